import datetime as dt
from decimal import Decimal

from planning.models import Denomination, Fee, FeePolicy
from planning.positions.ledger import bank_ledger
from planning.review.decisions import approve
from tests.planning.daily import TUESDAY, count, enter, entry, forecast, quiet_forecast
from tests.planning.factories import DAY, make_plan, make_run, noon

NEXT_WEEK = dt.date(2027, 1, 19)


def test_actual_stands_beside_planned_and_the_rest_of_the_plan_is_expected(bank, approved):
    enter(bank, entry("A", "FED", {"20": 30}), entry("FED", "B", {"20": 4}))
    ledger = bank_ledger(bank=bank, day=DAY)
    [row], [zone] = ledger.rows, ledger.zones
    assert (row.actual_orders, row.actual_deposits, row.planned_orders, row.planned_deposits) == (4, 30, 50, 70)
    assert (row.expected_orders, row.expected_deposits, row.exempt, row.billed, row.fee) == (54, 40, 10, 30, 195)
    assert (zone.allowance_used, zone.allowance_left, zone.fee_so_far) == (869, 6, 0)
    assert (zone.expected_allowance_left, zone.expected_fee) == (0, 195)


def test_each_day_is_planned_by_the_last_plan_approved_by_then(bank, approved, actor):
    quiet_forecast(bank)
    approve(plan=make_plan(bank, make_run(bank, day=TUESDAY)), actor=actor)
    [row] = bank_ledger(bank=bank, day=DAY).rows
    assert (row.planned_orders, row.planned_deposits, row.expected_deposits, row.actual_deposits) == (0, 60, 60, 0)


def test_an_actual_week_and_a_planned_week_together_alternate(bank, actor):
    enter(bank, entry("A", "FED", {"20": 5}))
    assert bank_ledger(bank=bank, day=DAY).warnings == []
    days = [NEXT_WEEK + dt.timedelta(d) for d in range(3)]
    forecast(bank, {(vault, day, "20"): -9 * (day > NEXT_WEEK) for vault in "ABC" for day in days})
    for vault in "ABC":
        count(bank, vault, NEXT_WEEK, "20", 0)
    plan = make_plan(bank, make_run(bank, day=NEXT_WEEK))
    approve(plan=plan, actor=actor)
    assert not plan.exceptions.exists()
    [warning] = bank_ledger(bank=bank, day=DAY).warnings
    assert "deposits 5 bricks in the week of 2027-01-11, then orders 54" in warning.message


def test_each_week_is_billed_at_its_own_fee_whichever_day_is_asked_for(bank, time_machine):
    policy = FeePolicy.objects.create(bank=bank, valid_from=NEXT_WEEK - dt.timedelta(1))
    Fee.objects.create(bank=bank, policy=policy, denomination=Denomination.objects.get(code="20"), per_brick=8)
    time_machine.move_to(noon(NEXT_WEEK))
    for day in (DAY, NEXT_WEEK):
        enter(bank, entry("A", "FED", {"20": 30}, day), entry("FED", "B", {"20": 30}, day))
    for day in (DAY, NEXT_WEEK):
        assert [row.fee for row in bank_ledger(bank=bank, day=day).rows] == [30 * Decimal("6.5"), 20 * 8]


def test_a_quarter_is_the_weeks_whose_mondays_it_holds(bank):
    ledger = bank_ledger(bank=bank, day=dt.date(2027, 4, 2))
    assert (ledger.quarter, ledger.start, ledger.end) == ("2027Q1", dt.date(2027, 1, 4), dt.date(2027, 4, 2))
    assert bank_ledger(bank=bank, day=dt.date(2027, 4, 5)).zones[0].allowance_left == 875
