import datetime as dt

import numpy as np
import pytest

from planning.actuals.flows import Flow, record_flows
from planning.replay.history import history_pilot
from planning.replay.pilot import ReplayError
from planning.replay.run import replay
from planning.replay.series import read_series
from planning.replay.synthetic import generated_pilot, shaped_pilot
from planning.tabular.options import ImportOptions
from solvers.calendar import business_days
from tests.planning.daily import forecast

MONDAY = dt.date(2024, 1, 1)
PAST = business_days(dt.date(2026, 9, 1), 25)


def series(amounts, header="date,CashOut"):
    lines = [header, *(f"{MONDAY + dt.timedelta(d)},{amount}" for d, amount in enumerate(amounts))]
    return read_series("\n".join(lines).encode(), name="cash.csv", options=ImportOptions())


def test_a_generated_forecast_errs_by_about_its_stated_share_and_twice_that_at_the_horizon():
    pilot = generated_pilot(vaults=10, days=60, seed=3)
    twenties = pilot.network.denomination_index["20"]
    usual = np.abs(pilot.network.requirement).mean(axis=1, keepdims=True)

    def spread(errors):
        return (errors[..., twenties] / usual[..., twenties]).std()

    def errors(lead):
        return np.stack([pilot.actual[:, day + lead] - pilot.forecast(day)[:, lead] for day in range(50)], axis=1)

    found = [spread(sample) for sample in (pilot.past_errors, errors(0), errors(9))]
    assert found == pytest.approx([0.15, 0.15, 0.30], rel=0.12)


def test_a_series_gives_weekends_and_holidays_to_the_next_business_day_and_fills_gaps():
    [week] = series(["", *[1, 1, 1, 1, 1, 1, 1] * 8])
    days = business_days(dt.date(2027, 1, 14), 4)
    assert week.on(days, first_week=7) * 7 / 5 == pytest.approx([1, 1, 4, 1])


def test_a_heading_tells_deposits_from_withdrawals():
    assert [column.is_deposits for column in series(["1,2"] * 56, "Date,Cash In,ATM 7")] == [True, False]


@pytest.mark.parametrize(
    ("amounts", "cause"),
    [
        ([1] * 20, "8 whole weeks"),
        ([0] * 56, "no amount above zero"),
        (["x", *[1] * 56], "Row 2"),
        ([-1] * 56, "below zero"),
    ],
)
def test_a_series_that_cannot_shape_anything_is_refused(amounts, cause):
    with pytest.raises(ReplayError, match=cause):
        series(amounts)


def test_shaped_flows_follow_the_series_and_are_forecast_from_their_past():
    fridays = series([0, 0, 0, 0, 7, 0, 0] * 8)
    pilot = shaped_pilot(vaults=3, days=5, seed=0, series=fridays, source="cash.csv")
    assert [f"{day:%a}" for d, day in enumerate(pilot.problem.days[:5]) if pilot.actual[:, d].any()] == ["Fri"]
    assert (pilot.forecast(0)[:, :5] == pilot.actual).all()


def test_a_replay_reports_every_policy_on_the_same_pilot():
    report = replay(generated_pilot(vaults=3, days=6, seed=1), time_limit=0.02, seed=1, service_level=0.99)
    for outcome in report.policies.values():
        parts = outcome.transport_cost + outcome.carrying_cost + outcome.fees + outcome.emergency_cost
        assert outcome.total_cost == pytest.approx(parts, abs=0.05)
    kept, bare = report.policies["cashops"], report.policies["cashops_without_safety_stock"]
    assert report.safety_stock.emergency_orders_prevented == bare.emergency_orders - kept.emergency_orders > 0


def record_past(bank, actor, days):
    record_flows(bank=bank, actor=actor, flows=[Flow(v, day, "20", -day.day) for v in "ABC" for day in days])


def test_a_banks_history_is_replayed_with_its_own_forecasts_where_it_has_them(bank, actor):
    record_past(bank, actor, PAST)
    forecast(bank, {("B", PAST[-1], "20"): -777})
    pilot = history_pilot(bank=bank, days=None, usual_days=126)
    assert pilot.problem.days[:5] == PAST[-5:]
    assert pilot.actual[0, :, 0].tolist() == [-day.day for day in PAST[-5:]]
    assert (pilot.forecast(4)[1, 0, 0], pilot.forecast(3)[1, 1, 0] > -32) == (-777, True)
    assert replay(pilot, time_limit=0.01, seed=0, service_level=0.9).policies["cashops"].trucks > 0


def test_a_gap_in_a_banks_history_is_never_taken_as_zero(bank, actor):
    record_past(bank, actor, [*PAST[:10], *PAST[11:]])
    with pytest.raises(ReplayError, match="on 21 in a row, and First Bank has 14"):
        history_pilot(bank=bank, days=None, usual_days=126)
