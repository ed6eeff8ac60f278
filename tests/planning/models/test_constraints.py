"""Bad master data is refused by forms in words, and by the database whatever the interface."""

import datetime as dt
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from planning import models
from tests.planning.factories import DAY


def lane(**values):
    return models.Lane(contract=models.Contract.objects.get(), **{"fixed_cost": 1} | values)


def vault(code):
    return models.Vault.objects.get(code=code)


def twenty():
    return models.Denomination.objects.get(code="20")


BAD_ROWS = {
    "a vault called FED": lambda: models.Vault(code="FED"),
    "a vault's code twice": lambda: models.Vault(code="A"),
    "a latitude off the earth": lambda: models.Vault(code="D", latitude=91),
    "negative room": lambda: models.Vault(code="D", capacity_bricks=-1),
    "a worthless brick": lambda: models.Denomination(code="0", brick_value=0),
    "a lane from the Fed to the Fed": lambda: lane(),
    "a lane from a vault to itself": lambda: lane(source=vault("B"), target=vault("B")),
    "a Fed lane twice": lambda: lane(target=vault("A")),
    "a slow Fed lane": lambda: lane(target=vault("A"), transit_days=1),
    "a negative price": lambda: lane(source=vault("B"), target=vault("C"), fixed_cost=Decimal("-0.01")),
    "a lane on Saturdays": lambda: lane(source=vault("B"), target=vault("C"), weekdays="16"),
    "no trucks": lambda: lane(source=vault("B"), target=vault("C"), max_trucks=0),
    "a closure of nothing": lambda: models.Closure(day=DAY),
    "a closure of two things": lambda: models.Closure(day=DAY, vault=vault("A"), lane=models.Lane.objects.first()),
    "an open Saturday": lambda: models.CalendarDay(day=dt.date(2027, 1, 9), is_open=True),
    "dates out of order": lambda: models.InterestRate(valid_from=DAY, valid_to=dt.date(2027, 1, 1), annual_rate=0),
    "a share above 1": lambda: models.FitShare(zone=models.Zone.objects.get(), denomination=twenty(), share=2),
    "a count twice": lambda: models.Position(vault=vault("A"), day=DAY, denomination=twenty(), bricks=1),
}


@pytest.mark.parametrize("name", BAD_ROWS)
def test_a_bad_row_is_refused(bank, name):
    row = BAD_ROWS[name]()
    row.bank = bank
    with pytest.raises(ValidationError):
        row.full_clean()
    with pytest.raises(IntegrityError), transaction.atomic():
        row.save()


def test_the_rows_of_an_imported_bank_are_all_valid(bank):
    for model in (models.Vault, models.Lane, models.Contract, models.CustodialCap, models.ZoneOpening, models.Fee):
        rows = list(model.objects.all())
        assert rows
        for row in rows:
            row.full_clean()


def test_only_some_denominations_may_be_custodial(bank):
    hundred = models.Denomination.objects.get(code="100")
    with pytest.raises(ValidationError, match="custodial"):
        models.CustodialCap(bank=bank, vault=vault("A"), denomination=hundred, valid_from=DAY, cap=1).full_clean()


def test_a_code_is_fixed_once_a_plan_uses_it(bank, plan):
    spare, used = models.Vault.objects.create(bank=bank, code="D"), vault("A")
    spare.code = used.code = "E"
    spare.full_clean()
    with pytest.raises(ValidationError, match="Plans use this code"):
        used.full_clean()


@pytest.mark.parametrize("price", ["0", "300", "0.05", "1234567.12345678", "999999999999999"])
def test_a_price_reads_back_as_it_was_typed(bank, price):
    models.Lane.objects.update(fixed_cost=Decimal(price))
    assert str(models.Lane.objects.first().fixed_cost) == price
