import datetime as dt
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from solvers.calendar import fed_holidays
from solvers.forecasting import Event, ForecastError, History, forecast, weekday_means
from solvers.forecasting.tuning import MIN_DAYS
from tests.solvers.forecasting.histories import by_weekday, calendar, history_of, noisy, share_in_range

DAYS = calendar(310)
AHEAD = DAYS[-10:]
USUAL = -100 * by_weekday(DAYS)


def last_ten(net, withdrawals=None, **options):
    return forecast(history_of(DAYS, net, withdrawals), AHEAD, **options)


def assert_near(made, expected, share, vault=slice(None)):
    assert made.expected[vault, :, 0].mean(axis=0 if vault == slice(None) else ()) == pytest.approx(expected, rel=share)


@pytest.mark.parametrize("today", [MIN_DAYS, 40, 290])
def test_changing_later_days_never_changes_an_earlier_forecast(today):
    withdrawals = noisy(-USUAL)
    net = noisy(0.7 * -USUAL, seed=1) - withdrawals
    events = [Event("Fair", DAYS[3]), Event("Fair", DAYS[today + 2])]
    days = DAYS[today : today + 10]
    unseen = forecast(history_of(DAYS[:today], net[:, :today], withdrawals[:, :today]), days, events=events)
    for later in (0, 1e6, np.nan):
        net[:, today:] = later
        withdrawals[:, today:] = later
        made = forecast(history_of(DAYS, net, withdrawals), days, events=events)
        for field in ("expected", "error", "downside", "p10", "p90", "notes"):
            assert np.array_equal(getattr(made, field), getattr(unseen, field))
    net[:, today - 1] *= 1.2
    assert not np.array_equal(
        forecast(history_of(DAYS, net, withdrawals), days, events=events).expected, unseen.expected
    )


def test_asking_for_more_days_leaves_the_first_as_they_were():
    history = history_of(DAYS, noisy(USUAL))
    few, many = forecast(history, DAYS[280:283]), forecast(history, DAYS[280:])
    assert few.expected == pytest.approx(many.expected[:, :3])
    assert few.error == pytest.approx(many.error[:, :3])


def test_weekdays_are_learnt_and_the_error_is_the_noise():
    made = last_ten(noisy(USUAL))
    assert_near(made, USUAL[-10:], 0.05)
    assert made.error.mean() == pytest.approx(0.15 * np.abs(USUAL[-10:]).mean(), rel=0.2)


def test_the_range_holds_on_about_eight_days_in_ten():
    net = noisy(USUAL, vaults=60)
    assert 0.75 < share_in_range(last_ten(net), net[:, -10:]) < 0.86


def test_paydays_and_holidays_beat_weekday_means():
    days = calendar(500)
    holidays = {*fed_holidays(2025), *fed_holidays(2026), *fed_holidays(2027)}
    payday = np.array([day.month != before.month for before, day in zip([days[0], *days], days, strict=False)])
    eve = np.array([day + dt.timedelta(3 if day.weekday() == 4 else 1) in holidays for day in days])
    expected = -100 * by_weekday(days) * (1 + 0.6 * payday + 0.5 * eve)
    history = history_of(days, noisy(expected, vaults=20))
    november = [d for d, day in enumerate(days) if dt.date(2026, 11, 23) <= day][:10]
    wanted = [days[d] for d in november]
    assert payday[november].any() and eve[november].any()
    assert_near(forecast(history, wanted), expected[november], 0.1)
    assert weekday_means(history, wanted).mean(axis=0)[:, 0] != pytest.approx(expected[november], rel=0.25)


def test_a_net_flow_of_both_signs_is_forecast_with_or_without_its_sides():
    deposits = 100 * by_weekday(DAYS, [1.6, 1.2, 0.8, 0.7, 0.7])
    withdrawals = noisy(-USUAL, noise=0.1)
    net = noisy(deposits, noise=0.1, seed=1) - withdrawals
    for sides in (None, withdrawals):
        assert last_ten(net, sides).expected.mean(axis=0)[:, 0] == pytest.approx((deposits + USUAL)[-10:], abs=6)


def test_sides_that_move_together_do_not_widen_the_error():
    both = np.random.default_rng(0).exponential(500, (6, len(DAYS), 1))
    made = last_ten(noisy(USUAL), both - noisy(USUAL))
    assert_near(made, USUAL[-10:], 0.15)
    assert made.error.mean() < 30


def test_gaps_are_unknown_and_not_zero():
    net = noisy(USUAL)
    net[np.random.default_rng(0).random(net.shape) < 0.3] = np.nan
    net[0, -22:] = np.nan
    made = last_ten(net)
    assert_near(made, USUAL[-10:], 0.06)
    assert_near(made, USUAL[-10:], 0.15, vault=0)
    assert [note for note in made.notes if "stops early" in note and "V0 (" in note and "V1" not in note]


def test_days_on_which_a_vault_was_shut_do_not_lower_its_forecast():
    net = noisy(USUAL)
    plain = last_ten(net)
    net[0, -13:-10] = 0
    assert_near(last_ten(net), plain.expected[0, :, 0], 0.05, vault=0)


def test_a_weekday_on_which_a_vault_is_always_shut_has_no_flow():
    net = noisy(USUAL)
    net[0, [day.weekday() == 2 for day in DAYS]] = 0
    made = last_ten(net)
    wednesdays = np.array([day.weekday() == 2 for day in AHEAD])
    assert not made.expected[0, wednesdays].any()
    assert (made.error[0, wednesdays] < 1).all()
    assert made.expected[0, ~wednesdays, 0] == pytest.approx(USUAL[-10:][~wednesdays], rel=0.12)


@pytest.mark.parametrize("spike", [-5000, 5000])
@pytest.mark.parametrize(("known_days", "age"), [(300, 1), (300, 30), (25, 3)])
def test_a_one_off_spike_moves_neither_forecast_nor_error_much(spike, known_days, age):
    net = noisy(USUAL)
    net[:, : -10 - known_days] = np.nan
    plain = last_ten(net)
    net[0, -10 - age] = spike
    made = last_ten(net)
    assert_near(made, plain.expected[0, :, 0], 0.2, vault=0)
    assert made.error[0].mean() < 2 * plain.error[0].mean()


@pytest.mark.parametrize("factor", [0.3, 2.5])
@pytest.mark.parametrize("age", [6, 30])
def test_a_shift_of_level_is_followed(factor, age):
    net = noisy(USUAL)
    net[0, -10 - age :] *= factor
    made = last_ten(net)
    assert made.expected[0].sum() == pytest.approx(factor * USUAL[-10:].sum(), rel=0.15)
    assert made.expected[1:].mean() == pytest.approx(USUAL[-10:].mean(), rel=0.06)


def test_a_vault_that_stopped_is_forecast_no_flow():
    net = noisy(USUAL)
    net[0, -20:] = 0
    assert not last_ten(net).bricks[0].any()


def test_a_sparse_denomination_keeps_its_mean_and_has_an_error():
    drawn = 4.0 * (np.random.default_rng(0).random((30, len(DAYS), 1)) < 0.08)
    made = last_ten(np.concatenate([noisy(USUAL, vaults=30), -drawn, drawn], axis=2))
    assert made.expected[:, :, 1].mean() == pytest.approx(-0.32, rel=0.25)
    assert made.bricks[:, :, 1].mean() == pytest.approx(-0.32, rel=0.25)
    assert np.median(made.error[:, :, 1]) == pytest.approx(drawn.std(), rel=0.35)
    assert made.p90[:, :, 1].max() == made.p10[:, :, 2].min() == 0
    # Only the denomination that is drawn can empty a vault.
    assert made.downside[:, :, 2].mean() < 0.2 < 1 < made.downside[:, :, 1].mean()


def test_a_denomination_that_never_moves_has_no_flow_and_no_error():
    made = last_ten(np.concatenate([noisy(USUAL), 0 * noisy(USUAL), np.nan * noisy(USUAL)], axis=2))
    assert not made.expected[:, :, 1].any()
    assert not made.error[:, :, 1].any()
    assert [note for note in made.notes if "Nothing is known" in note and "100 at V0" in note and "50" not in note]


@pytest.mark.parametrize("known_days", [1, 3, 10])
def test_a_new_vault_borrows_the_others_shape_and_has_a_wider_error(known_days):
    net = noisy(USUAL, vaults=60)
    actual = net[:30, -10:].copy()
    net[:30, : -10 - known_days] = np.nan
    made = last_ten(net)
    assert made.expected[:30].mean(axis=0)[:, 0] == pytest.approx(USUAL[-10:], rel=0.1)
    assert made.error[:30].mean() > made.error[30:].mean()
    assert 0.72 < np.mean((made.quantile(0.1)[:30] <= actual) & (actual <= made.quantile(0.9)[:30])) < 0.95
    assert [note for note in made.notes if "rough" in note and "V0" in note and "and 20 more" in note]


@pytest.mark.parametrize("known_days", [MIN_DAYS, 10, 20])
def test_a_short_history_has_a_range_that_holds(known_days):
    net = noisy(USUAL, vaults=60)
    net[:, : -10 - known_days] = np.nan
    assert 0.72 < share_in_range(last_ten(net), net[:, -10:]) < 0.97


def test_an_event_moves_only_its_own_vaults_and_days():
    fairs = [50, 120, 190, 260, 304]
    net = noisy(USUAL)
    net[:2, fairs] *= 3
    made = last_ten(net, events=[Event("Fair", DAYS[d], frozenset({"V0", "V1"})) for d in fairs])
    with_fair = USUAL[-10:] * np.where(np.arange(10) == 4, 3, 1)
    assert made.expected[:2, :, 0].mean(axis=0) == pytest.approx(with_fair, rel=0.15)
    assert made.expected[2:, :, 0].mean(axis=0) == pytest.approx(USUAL[-10:], rel=0.08)
    assert not made.notes


def test_an_event_never_seen_widens_the_range_and_is_named():
    plain, made = last_ten(noisy(USUAL)), last_ten(noisy(USUAL), events=[Event("Final", AHEAD[4])])
    assert made.expected == pytest.approx(plain.expected)
    assert (made.error[:, 4] > 1.5 * plain.error[:, 4]).all()
    assert [note for note in made.notes if note.endswith("Final.")]


def test_a_holiday_never_seen_widens_the_range_and_is_named():
    days = calendar(70, dt.date(2026, 8, 24))
    made = forecast(history_of(days, noisy(np.full(70, -100.0))), days[55:])
    error = dict(zip(made.days, made.error.mean(axis=(0, 2)), strict=True))
    assert error[dt.date(2026, 11, 25)] > 1.1 * error[dt.date(2026, 11, 18)]
    assert [note for note in made.notes if "Thanksgiving" in note]


def test_too_little_history_says_how_much_is_needed():
    history = history_of(DAYS, noisy(USUAL))
    with pytest.raises(ForecastError, match=rf"needs {MIN_DAYS} business days .* no vault has more than 3\b"):
        forecast(history, DAYS[3:5])
    with pytest.raises(ForecastError, match=r"no vault has more than 0\b"):
        forecast(history, DAYS[:5])
    history.net[4] = np.nan
    with pytest.raises(ForecastError, match=r"at least one for each vault\. There is none for V4\."):
        forecast(history, AHEAD)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: history_of(DAYS[::-1], noisy(USUAL)), "must ascend"),
        (lambda: history_of(DAYS[1:], noisy(USUAL)), "has the shape"),
        (lambda: history_of(DAYS, np.inf * noisy(USUAL)), "infinite"),
        (lambda: forecast(history_of(DAYS, noisy(USUAL)), []), "no days"),
        (lambda: forecast(history_of(DAYS, noisy(USUAL)), AHEAD[::-1]), "must ascend"),
    ],
)
def test_faulty_input_is_refused_with_its_cause(make, cause):
    with pytest.raises(ForecastError, match=cause):
        make()


AMOUNTS = st.sampled_from([np.nan, 0, 0, 0.001, 1, 7, 1e9]) | st.floats(0, 500, allow_subnormal=False, width=16)


@pytest.mark.filterwarnings("error")
@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    arrays(float, st.tuples(st.just(2), st.just(2), st.integers(5, 30), st.just(2)), elements=AMOUNTS), st.booleans()
)
def test_any_history_gives_finite_figures_in_order_or_a_refusal(flows, apart):
    deposits, withdrawals = flows
    count = deposits.shape[1]
    history = history_of(DAYS[:count], deposits - withdrawals, withdrawals if apart else None)
    try:
        made = forecast(history, DAYS[count : count + 5], events=[Event("Fair", DAYS[2]), Event("Fair", DAYS[count])])
    except ForecastError:
        assert (~np.isnan(history.net).all(axis=2)).sum(axis=1).min() < MIN_DAYS
        return
    assert np.isfinite([made.expected, made.error, made.downside]).all()
    assert (made.error >= 0).all()
    assert (made.p10 <= made.bricks).all() and (made.bricks <= made.p90).all()
    assert np.abs(made.expected).max() <= 100 * np.nanmax(flows)


def test_weekday_means_use_the_last_eight_weeks_and_leave_unknown_days_out():
    days = calendar(60, dt.date(2026, 3, 2))
    net = np.arange(60.0)[None, :, None].repeat(2, axis=0)
    net[0, 45] = net[1] = np.nan
    means = weekday_means(History(days, ["A", "B"], ["20"], net), days[50:52])
    assert means[0, :, 0] == pytest.approx([np.mean(range(10, 45, 5)), np.mean(range(11, 50, 5))])
    assert np.isnan(means[1]).all()


def test_forecasting_needs_no_django():
    check = "import sys, solvers.forecasting; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
