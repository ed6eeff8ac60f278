"""Opens a bank, and turns on what an upgrade left off."""

import datetime as dt
from decimal import Decimal
from typing import Any

from django.db import IntegrityError

from planning.core import log
from planning.core.actors import Actor, acting_as
from planning.core.errors import Conflict, validate
from planning.core.history import create_rows
from planning.core.seals import sealing
from planning.core.tenancy import find_bank, in_bank, require_operator, require_role
from planning.models import Bank, Denomination, Fee, FeePolicy, Role

BRICK = 1000  # notes
NOTES = (1, 2, 5, 10, 20, 50, 100)
RECIRCULATED = (10, 20)
"""The only notes that the Fed bills for cross-shipping, or lets a vault hold as custodial stock."""
FED_FEE, FED_FEE_SINCE = Decimal("6.5"), dt.date(2024, 1, 1)


def create_bank(*, actor: Actor, code: str, defaults: bool = True, **settings: Any) -> Bank:
    """Open a bank, with the Fed's notes and fee unless `defaults` is off. `settings` are further fields of Bank."""
    require_operator(actor)
    taken = Conflict(f"There is a bank with the code {code!r} already.", code="exists")
    if find_bank(code):
        raise taken
    bank = Bank(code=code, **settings)
    validate(bank)
    try:
        with acting_as(actor), sealing(None):
            bank.save()
            log.append(bank=bank, action="bank.created", subject=f"bank {code}")
            if defaults:
                _add_fed_defaults(bank)
    except IntegrityError:
        raise taken from None
    return bank


def turn_on_reserves(*, bank: Bank, actor: Actor) -> None:
    """Have the bank's plans keep reserves, and its nights begin with a forecast."""
    require_role(actor=actor, bank=bank, role=Role.ADMIN)
    with acting_as(actor), sealing(bank):
        bank.refresh_from_db()
        if not (bank.reserves_enabled and bank.nightly_forecast):
            bank.reserves_enabled = True
            bank.nightly_forecast = True
            bank.save()


def _add_fed_defaults(bank: Bank) -> None:
    """Add the US notes and the Fed's fee, as ordinary rows that the bank can edit."""
    with in_bank(bank):
        notes = create_rows(
            Denomination(bank=bank, code=str(note), brick_value=BRICK * note, custodial_allowed=note in RECIRCULATED)
            for note in NOTES
        )
        policy = FeePolicy.objects.create(bank=bank, name="Fed schedule of 2024", valid_from=FED_FEE_SINCE)
        create_rows(
            Fee(bank=bank, policy=policy, denomination=note, per_brick=FED_FEE)
            for note in notes
            if note.custodial_allowed
        )
