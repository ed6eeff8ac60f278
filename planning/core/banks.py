"""Opening a bank, and giving people a role in it."""

import datetime as dt
from decimal import Decimal
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from planning.core import log
from planning.core.errors import Conflict, ServiceError
from planning.core.history import create_rows
from planning.core.tenancy import find_bank, in_bank
from planning.models import Bank, Denomination, Fee, FeePolicy, Membership
from planning.models.banks import DEFAULT_TIME_ZONE

NOTES = (1, 2, 5, 10, 20, 50, 100)
RECIRCULATED = (10, 20)
"""The only notes that the Fed bills for cross-shipping, or lets a vault hold as custodial stock."""
FED_FEE, FED_FEE_SINCE = Decimal("6.5"), dt.date(2024, 1, 1)


def create_bank(
    *, code: str, name: str = "", time_zone: str = DEFAULT_TIME_ZONE, defaults: bool = True, **settings: Any
) -> Bank:
    """`settings` are further fields of Bank."""
    taken = Conflict(f"There is a bank with the code {code!r} already.", code="exists")
    if find_bank(code):
        raise taken
    bank = Bank(code=code, name=name, time_zone=time_zone, **settings)
    try:
        bank.full_clean()
        with transaction.atomic():
            bank.save()
            log.append(bank=bank, action="bank.created", subject=f"bank {code}")
            if defaults:
                add_fed_defaults(bank=bank)
    except ValidationError as error:
        raise ServiceError.from_validation(error) from None
    except IntegrityError:
        raise taken from None
    return bank


def add_fed_defaults(*, bank: Bank) -> None:
    """The US notes and the Fed's fee, as ordinary rows that the bank can edit."""
    with in_bank(bank):
        notes = create_rows(
            Denomination(bank=bank, code=str(note), brick_value=1000 * note, custodial_allowed=note in RECIRCULATED)
            for note in NOTES
        )
        policy = FeePolicy.objects.create(bank=bank, name="Fed schedule of 2024", valid_from=FED_FEE_SINCE)
        create_rows(
            Fee(bank=bank, policy=policy, denomination=note, per_brick=FED_FEE)
            for note in notes
            if note.custodial_allowed
        )


def add_member(*, bank: Bank, user: User, role: str) -> Membership:
    """Changes the role of someone who is a member already."""
    with in_bank(bank):
        member = Membership.objects.filter(user=user).first() or Membership(bank=bank, user=user)
        if member.pk is None or member.role != role:
            member.role = role
            try:
                member.full_clean()
            except ValidationError as error:
                raise ServiceError.from_validation(error) from None
            member.save()
    return member
