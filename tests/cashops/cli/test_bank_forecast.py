import datetime as dt
from decimal import Decimal

import pytest

from planning.models import Bank
from tests.planning.factories import DAY, make_bank
from tests.planning.forecasts.flows import record, record_history
from tests.planning.test_commands import cashops


@pytest.fixture
def bank(db):
    return make_bank("first")


def test_a_bank_is_forecast_once_it_has_history_and_the_file_is_the_version(bank, tmp_path):
    assert "Import its flows first" in cashops("forecast", "--bank", "first", exit_code=2)
    days = record_history(bank)
    printed = cashops("forecast", "--bank", "first", "--days", 2, "--out", tmp_path / "made.csv")
    assert f"Stored forecast 2, from {DAY} to {DAY + dt.timedelta(1)}." in printed
    assert f"History: {3 * len(days)} vault-days, from {days[0]} to {days[-1]}" in printed
    exported = cashops("export", "--bank", "first", "forecast")
    assert (tmp_path / "made.csv").read_text("utf-8-sig").split() == exported.split()


def test_an_override_is_listed_until_it_is_withdrawn(bank):
    command = ["override", "--bank", "first", "--vault", "A", "--denomination", "20", "--reason", "Strike"]
    assert "either" in cashops(*command, exit_code=2)
    assert f"A {DAY} 20 60 -5" in " ".join(cashops(*command, "--bricks", -5).split())
    assert cashops(*command, "--withdraw") == "Stored forecast 3.\n"


def test_accuracy_is_printed_by_vault_and_week(bank):
    assert cashops("accuracy", "--bank", "first").startswith("No day from")
    record(bank, ("A", DAY, "20", 56))
    lines = [" ".join(line.split()) for line in cashops("accuracy", "--bank", "first").splitlines()]
    assert {f"{name} 1 4.0 - - -4.0 -" for name in ("A", "All", DAY)} <= set(lines)


def test_a_new_bank_takes_the_terms_of_its_reserves(db):
    for option, bad in [("--service-level", 99), ("--emergency-cost", -1), ("--emergency-cost", "nan")]:
        assert option[2:].replace("-", "_") in cashops("add-bank", "--bank", "new", option, bad, exit_code=2)
    cashops("add-bank", "--bank", "new", "--emergency-cost", 2500, "--service-level", 0.99)
    bank = Bank.objects.get()
    assert (bank.emergency_cost, bank.service_level) == (2500, Decimal("0.99"))
    assert bank.reserves_enabled and bank.nightly_forecast
