"""Storing a forecast as a new version."""

import datetime as dt
import hashlib
from collections.abc import Iterable
from operator import itemgetter

from django.db import transaction

from planning.core import log
from planning.core.actors import Actor
from planning.core.database import insert
from planning.core.errors import ServiceError
from planning.core.tenancy import in_bank, require_role
from planning.models import Bank, Denomination, ForecastLine, ForecastVersion, Role, Vault
from planning.models.history import LABEL_LENGTH

Line = tuple[int, int, dt.date, int]
"""A vault's ID, a denomination's ID, the day and the bricks."""

LINE_COLUMNS = ("vault_id", "denomination_id", "day", "bricks")
LINE_ORDER = ("day", "vault_id", "denomination_id")


def latest_forecast(*, bank: Bank) -> ForecastVersion | None:
    return ForecastVersion.objects.filter(bank=bank).order_by("-number").first()


def create_forecast_version(*, bank: Bank, actor: Actor, lines: Iterable[Line], label: str = "") -> ForecastVersion:
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    ordered = sorted(lines, key=itemgetter(*map(LINE_COLUMNS.index, LINE_ORDER)))
    _check(bank, ordered)
    digest = digest_of(ordered)
    with in_bank(bank, actor), transaction.atomic():
        log.lock_bank(bank)
        latest = latest_forecast(bank=bank)
        version = ForecastVersion.objects.create(
            bank=bank,
            number=latest.number + 1 if latest else 1,
            label=label[:LABEL_LENGTH],
            first_day=ordered[0][2],
            last_day=ordered[-1][2],
            line_count=len(ordered),
            digest=digest,
        )
        owner = bank.pk, version.pk
        insert(ForecastLine, ("bank_id", "version_id", *LINE_COLUMNS), ((*owner, *line) for line in ordered))
        facts = forecast_facts(version)
        log.append(bank=bank, action="forecast.imported", subject=f"forecast {version.number}", data=facts)
    return version


def forecast_facts(version: ForecastVersion) -> dict[str, object]:
    """The facts about a version that the log records, and `verify` checks."""
    return {name: getattr(version, name) for name in ("label", "created_by", "line_count", "digest")}


def digest_of(ordered: Iterable[Line]) -> str:
    digest = hashlib.sha256()
    for vault, denomination, day, bricks in ordered:
        digest.update(b"%d,%d,%d,%d\n" % (vault, denomination, day.toordinal(), bricks))
    return digest.hexdigest()


def _check(bank: Bank, lines: list[Line]) -> None:
    if not lines:
        raise ServiceError("A forecast needs at least one line.")
    for column, model in enumerate((Vault, Denomination)):
        if {line[column] for line in lines} - set(model.objects.filter(bank=bank).values_list("pk", flat=True)):
            raise ServiceError(f"The forecast names a {model._meta.verbose_name} that this bank does not have.")
