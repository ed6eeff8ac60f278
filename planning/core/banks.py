"""Opens a bank, changes its settings, and turns on what an upgrade left off."""

import datetime as dt
import itertools
from decimal import Decimal
from typing import Any

from django.db import IntegrityError
from django.utils.text import slugify

from planning.core import log
from planning.core.actors import Actor, acting_as
from planning.core.errors import Conflict, validate
from planning.core.history import create_rows
from planning.core.master_data import save_row
from planning.core.members import add_member
from planning.core.seals import sealing
from planning.core.tenancy import find_bank, in_bank, require_operator, require_role
from planning.models import Bank, Denomination, Fee, FeePolicy, Role

BRICK = 1000  # notes
NOTES = (1, 2, 5, 10, 20, 50, 100)
RECIRCULATED = (10, 20)
"""The only notes that the Fed bills for cross-shipping, or lets a vault hold as custodial stock."""
FED_FEE, FED_FEE_SINCE = Decimal("6.5"), dt.date(2024, 1, 1)

MAX_DERIVED_CODE_LENGTH = 40
SAFE_SERVICE_LEVEL = Decimal("0.99")
"""With none, running out costs only a few trucks, and the cheapest plan lets it happen on many days."""
SAFE_SETTINGS: dict[str, Any] = {
    "strict_checks": True,
    "fed_notice_days": 1,
    "reserves_enabled": True,
    "service_level": SAFE_SERVICE_LEVEL,
    "nightly_forecast": True,
}
"""What a bank starts with on the site. The model's own defaults are those that released programs count on."""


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


def start_bank(*, actor: Actor, name: str, **settings: Any) -> Bank:
    """Open a bank with the safe settings and a code made from its name. The actor is its admin, and gets its alerts."""
    require_operator(actor)
    if Bank.objects.filter(name__iexact=name).exists():
        raise Conflict("The bank was not added.", fields={"name": ["There is a bank of this name already."]})
    alerts: dict[str, Any] = {"alert_emails": actor.user.email if actor.user else ""}
    with sealing(None, actor):
        bank = create_bank(actor=actor, code=_free_code(name), name=name, **SAFE_SETTINGS | alerts | settings)
        if actor.user:
            add_member(bank=bank, actor=actor, user=actor.user, role=Role.ADMIN)
    return bank


def _free_code(name: str) -> str:
    """A code that no bank has, such as `first-national` or `first-national-2`."""
    stem = slugify(name)[:MAX_DERIVED_CODE_LENGTH].strip("-_") or "bank"
    numbered = (f"{stem}-{number}" for number in itertools.count(2))
    return next(code for code in itertools.chain([stem], numbered) if not find_bank(code))


def change_settings(*, bank: Bank, actor: Actor, accept_doubts: bool = False, **settings: Any) -> None:
    """Change these fields of the bank, and leave the others as they are stored."""
    require_role(actor=actor, bank=bank, role=Role.ADMIN)
    with sealing(bank, actor):
        bank.refresh_from_db()
        changed = {name: value for name, value in settings.items() if getattr(bank, name) != value}
        for name, value in changed.items():
            setattr(bank, name, value)
        if changed:
            validate(bank)
            save_row(actor=actor, row=bank, accept_doubts=accept_doubts)


def turn_on_reserves(*, bank: Bank, actor: Actor) -> None:
    """Have the bank's plans keep reserves, and its nights begin with a forecast."""
    change_settings(bank=bank, actor=actor, reserves_enabled=True, nightly_forecast=True)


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
