"""Ways to change the small bank, and to read what is then found."""

import datetime as dt
from contextlib import contextmanager

from django.db import transaction

from planning.core.calendar import business_days_between
from planning.models import ActualFlow, Denomination, Vault
from planning.readiness import check_readiness
from tests.planning.factories import DAY


def later(days):
    return DAY + dt.timedelta(days)


def vault(code):
    return None if code == "FED" else Vault.objects.get(code=code)


def level_of(bank, code):
    return {"bank": bank, "vault": vault(code), "denomination": Denomination.objects.get(code="20")}


def add_flows(bank, codes, count, last=DAY - dt.timedelta(1)):
    """Record flows on the last `count` business days up to `last`."""
    days = business_days_between(bank=bank, first=last - dt.timedelta(2 * count + 7), last=last)[-count:]
    for cell in [level_of(bank, code) for code in codes]:
        ActualFlow.objects.bulk_create(ActualFlow(**cell, day=day, bricks=-(day.day % 7) * 9) for day in days)


def findings(bank, day=None):
    return {finding.code: finding for finding in check_readiness(bank=bank, day=day).findings}


def found(bank, day=None):
    """Each finding's code, with the codes of its vaults run together."""
    return {code: "".join(finding.vaults) for code, finding in findings(bank, day).items()}


@contextmanager
def undone(bank):
    """Take back what the block changes, so that one bank serves many cases."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
    bank.refresh_from_db()
