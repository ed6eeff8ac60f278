import datetime as dt

import pytest

from planning.core.calendar import business_days
from planning.core.errors import ServiceError
from planning.forecasts.safety_stock import apply_safety_stock, size_safety_stock
from planning.forecasts.service_level import buffer_for
from planning.models import StockLevel
from planning.snapshot import build_problem
from tests.planning.daily import flows, forecast_in_time, vault_in
from tests.planning.factories import DAY


@pytest.fixture
def history(bank):
    """Twelve days on which B drew 10 more or 10 fewer than its forecast, by turns."""
    days = business_days(bank=bank, start=dt.date(2026, 11, 2), count=12)
    version = forecast_in_time(bank, {("B", day, "20"): -50 for day in days})
    for number, day in enumerate(days):
        flows(bank, day, {"B": {"20": -60 if number % 2 else -40}})
    return version


def test_the_buffer_is_the_normal_quantile_of_the_errors_less_their_bias():
    # The standard deviation of these is 10.44, and the 97.5th percentile lies 1.96 of them out.
    assert buffer_for([-10, 10] * 6, 0.975) == 21
    assert buffer_for([-15, 5] * 6, 0.975) == 26
    assert buffer_for([30, 31] * 6, 0.975) == 0


def test_sizing_shows_its_cost_and_the_emergencies_that_it_prevents(bank, history):
    sizing = size_safety_stock(bank=bank, service_level=0.975)
    assert [(row.vault, row.observations, row.current, row.proposed) for row in sizing.rows] == [("B", 12, 0, 21)]
    assert float(sizing.yearly_cost) == pytest.approx(21 * 20_000 * 0.04 * 365 / 360, abs=0.01)
    assert (sizing.emergencies_without, sizing.emergencies_current, sizing.emergencies_with) == (6, 6, 0)


def test_applied_safety_stock_reaches_the_next_problem_and_the_history(bank, plan, history, actor):
    apply_safety_stock(bank=bank, actor=actor, sizing=size_safety_stock(bank=bank, service_level=0.975))
    b = vault_in(build_problem(bank=bank, day=DAY, forecast=plan.run.forecast), "B")
    assert (b.safety_stock, b.process_balance) == ({"20": 21}, {"20": 3})
    assert "97.50%" in StockLevel.objects.get(vault__code="B").history.first().history_change_reason


def test_each_day_is_judged_against_the_forecast_of_its_own_morning(bank, history):
    last = dt.date(2026, 11, 18)
    forecast_in_time(bank, {("B", last, "20"): -60})
    assert size_safety_stock(bank=bank).emergencies_without == 5


@pytest.mark.parametrize(("level", "cause"), [(0.99, "needs 10 days"), (95, "from 0.5"), (float("nan"), "from 0.5")])
def test_sizing_needs_errors_and_a_share(bank, level, cause):
    with pytest.raises(ServiceError, match=cause):
        size_safety_stock(bank=bank, service_level=level)
