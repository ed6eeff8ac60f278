import datetime as dt

from solvers import audit, parse_plan
from solvers.ledger import Volume, alternations, settle
from tests.solvers.examples import RULES
from tests.solvers.sketches import plan_data, shipment

MARCH_22, MARCH_29, APRIL_5 = dt.date(2027, 3, 22), dt.date(2027, 3, 29), dt.date(2027, 4, 5)


def ledger(*volumes):
    return settle([Volume("Z", *volume) for volume in volumes], lambda zone, quarter: 100)


def warnings(*volumes):
    return [pattern.warning() for pattern in alternations(Volume("Z", *volume) for volume in volumes)]


def test_the_allowance_covers_a_quarters_dearest_bricks_first_and_starts_afresh_in_the_next():
    rows = ledger((MARCH_22, "10", 70, 90, 5), (MARCH_29, "20", 80, 60, 8), (APRIL_5, "10", 30, 30, 5))
    assert [(row.cross_shipped, row.exempt, row.billed, row.fee, row.allowance_left) for row in rows] == [
        (70, 40, 30, 150, 60),
        (60, 60, 0, 0, 0),
        (30, 30, 0, 0, 70),
    ]


def test_only_fit_deposits_count():
    [row] = ledger((MARCH_22, "20", 450, 501, 6.5, 0.5))
    assert (row.cross_shipped, row.fee) == (250.5, 978.25)


def test_a_plans_ledger_includes_the_week_so_far():
    plan = parse_plan(plan_data(shipment("A", "FED", 200, "2027-01-14")))
    [row] = audit(RULES["week-so-far"][0], plan).ledger
    assert (row.week, row.orders, row.deposits, row.fee) == (dt.date(2027, 1, 11), 300, 200, 1300)


def test_an_order_week_next_to_a_deposit_week_is_flagged_once():
    [warning] = warnings((MARCH_22, "20", 500, 10, 5), (MARCH_29, "20", 0, 400, 5), (APRIL_5, "20", 300, 0, 5))
    assert (warning.zone, warning.denomination, warning.day) == ("Z", "20", MARCH_22)
    assert "deposits 400 bricks in the week of 2027-03-29, then orders 300" in warning.message


def test_the_fed_could_bill_the_fit_deposits_of_each_deposit_week_at_its_own_fee_less_those_cross_shipped():
    weeks = (MARCH_22, "20", 10, 400, 5, 0.5), (MARCH_29, "20", 30, 0, 6), (APRIL_5, "20", 0, 100, 7)
    [warning] = warnings(*weeks)
    assert warning.dollars == (200 - 10) * 5 + 100 * 7


def test_mixed_idle_and_distant_weeks_do_not_alternate():
    orders = (MARCH_22, "20", 500, 0, 5)
    for other in [(MARCH_29, "20", 200, 400), (MARCH_29, "20", 0, 0), (APRIL_5, "20", 0, 9), (MARCH_29, "10", 0, 9)]:
        assert warnings(orders, (*other, 5)) == []
