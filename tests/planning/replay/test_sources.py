import datetime as dt

import pytest

from planning.actuals.flows import Flow, record_flows
from planning.replay.forecasting import cashops_forecast, plain_forecast
from planning.replay.history import history_pilot
from planning.replay.pilot import ReplayError
from planning.replay.run import replay
from planning.replay.series import read_series
from planning.replay.synthetic import shaped_pilot
from planning.tabular.options import ImportOptions
from solvers.calendar import business_days
from tests.planning.daily import forecast_in_time
from tests.planning.imports.importing import load

MONDAY = dt.date(2024, 1, 1)
PAST = business_days(dt.date(2026, 9, 1), 25)


def series(amounts, header="date,CashOut"):
    lines = [header, *(f"{MONDAY + dt.timedelta(d)},{amount}" for d, amount in enumerate(amounts))]
    return read_series("\n".join(lines).encode(), name="cash.csv", options=ImportOptions())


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


def test_shaped_flows_follow_the_series():
    fridays = series([0, 0, 0, 0, 7, 0, 0] * 8)
    pilot = shaped_pilot(vaults=3, days=5, seed=0, series=fridays, source="cash.csv")
    assert [f"{day:%a}" for d, day in enumerate(pilot.problem.days[:5]) if pilot.actual[:, d].any()] == ["Fri"]


def record_past(bank, actor, days):
    record_flows(bank=bank, actor=actor, flows=[Flow(v, day, "20", -day.day) for v in "ABC" for day in days])


def test_a_banks_history_is_replayed_with_its_own_forecasts_where_it_has_them(bank, actor):
    record_past(bank, actor, PAST)
    forecast_in_time(bank, {("B", PAST[-1], "20"): -777})
    pilot = history_pilot(bank=bank, days=None, usual_days=126)
    assert pilot.problem.days[:5] == PAST[-5:]
    assert pilot.actual[0, :, 0].tolist() == [-day.day for day in PAST[-5:]]
    for foreseen in (
        lambda day: cashops_forecast(pilot, day).bricks,
        lambda day: plain_forecast(pilot, pilot.horizon(day)),
    ):
        assert (foreseen(4)[1, 0, 0], foreseen(3)[1, 1, 0] > -50) == (-777, True)
    assert replay(pilot, time_limit=0.01, seed=0, service_level=0.9).policies["cashops"].trucks > 0


def test_a_banks_own_forecasts_get_the_error_that_they_had_before_that_morning(bank, actor):
    record_past(bank, actor, PAST)
    forecast_in_time(bank, {("B", day, "20"): -day.day + (900 if day == PAST[-1] else 60) for day in PAST})
    error = cashops_forecast(history_pilot(bank=bank, days=1, usual_days=126), 0).error
    assert error[1, 0, 0] == pytest.approx(60, rel=0.2)
    assert error[0, 0, 0] < 30


def test_a_gap_in_a_banks_history_is_never_taken_as_zero(bank, actor):
    record_past(bank, actor, [*PAST[:10], *PAST[11:]])
    with pytest.raises(ReplayError, match="on 21 in a row, and First Bank has 14"):
        history_pilot(bank=bank, days=None, usual_days=126)


def test_a_bank_is_replayed_with_its_own_notice_and_never_orders_by_its_emergency_lanes(bank, actor):
    record_past(bank, actor, PAST)
    assert history_pilot(bank=bank, days=2, usual_days=126).notice == 0
    bank.fed_notice_days = 1
    plain = history_pilot(bank=bank, days=2, usual_days=126)
    rush = "".join(f"FED,{vault},rush,500,0\n" for vault in "ABC")
    load(bank, "lanes", "from,to,code,fixed_cost,notice_days\n" + rush)
    pilot = history_pilot(bank=bank, days=2, usual_days=126)
    assert (pilot.notice, pilot.problem, pilot.emergency_costs["A"]) == (1, plain.problem, 900)
    assert history_pilot(bank=bank, days=2, usual_days=126, notice=0).notice == 0


def test_more_notice_than_a_replay_simulates_is_not_cut_in_silence(bank, actor):
    record_past(bank, actor, PAST)
    bank.fed_notice_days = 2
    with pytest.raises(ReplayError, match="orders 2 days ahead"):
        history_pilot(bank=bank, days=2, usual_days=126)
    assert history_pilot(bank=bank, days=2, usual_days=126, notice=1).notice == 1
