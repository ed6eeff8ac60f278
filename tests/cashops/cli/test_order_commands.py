"""`orders`, and `record` and `reverse` by an order's number."""

import pytest

from planning.core.banks import change_settings
from planning.core.tenancy import in_bank
from planning.models import Order
from tests.cashops.cli.test_daily_cycle import cashops
from tests.planning.factories import DAYS, TESTER, make_bank, make_plan, noon


@pytest.fixture
def numbers(db):
    """An approved plan's orders, by kind."""
    bank = make_bank("first")
    cashops(f"approve --bank first {make_plan(bank).pk}")
    with in_bank(bank):
        return dict(Order.objects.values_list("kind", "number"))


def test_orders_are_recorded_by_number_and_listed_with_planned_beside_actual(numbers, time_machine):
    order, deposit = numbers["order"], numbers["deposit"]
    time_machine.move_to(noon(DAYS[1]))
    cashops(f"record --bank first --order {deposit} 20=0")
    said = cashops(f"record --bank first --order {order} --date 2027-01-12 --dollars 100=250,000 '20=$40000.50'")
    assert f"Order {order}: $40,000.50 in 20s, $250,000.00 in 100s." in said
    assert "which was due on 2027-01-11" in said

    listing = cashops("orders --bank first")
    assert f"{order} received FED C 2027-01-11 - 2027-01-12 2027-01-12" in listing
    assert "$2,000,000.00 $290,000.50 $40,000.50 in 20s, $250,000.00 in 100s" in listing
    assert f"{numbers['to_custodial']} released C CUSTODIAL" in listing
    assert "cancelled" not in listing
    assert f"{deposit} cancelled A FED" in cashops("orders --bank first --date 2027-01-11 --state cancelled")
    assert cashops("orders --bank first --state on_its_way") == "There are no such orders."

    entry = said.split()[-1].rstrip(".")
    assert f"Order {order} is open again" in cashops(f"reverse --bank first {entry} --reason Mistyped")
    assert f"{order} released FED C" in cashops("orders --bank first --state released")


def test_a_record_that_lacks_its_load_or_mistakes_its_order_is_refused(numbers):
    order = numbers["order"]
    for line, cause in {
        f"--order {order}": "and then the load",
        "FED C": "and then the load",
        "100=20": "Give FROM TO or --order",
        f"--order {order} A B 20=1": "goes from FED to C",
        "--order 99 20=1": "no order 99",
        f"--order {order} --dollars 100=250,00": "write dollars as",
    }.items():
        assert cause in cashops(f"record --bank first {line}", 2)
    assert "received" not in cashops("orders --bank first")


def test_a_strict_bank_records_an_outsize_load_only_once_its_doubt_is_accepted(db):
    change_settings(bank=make_bank("first"), actor=TESTER, strict_checks=True)
    assert "has room for 500" in cashops("record --bank first FED A 100=4000", exit_code=2)
    assert "has room for 500" in cashops("record --bank first FED A 100=4000 --accept-doubts")
