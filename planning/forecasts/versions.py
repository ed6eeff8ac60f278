"""Storing a forecast as a new version."""

import datetime as dt
import hashlib
from collections.abc import Iterable, Mapping
from operator import itemgetter

from django.db import transaction

from planning.core import log
from planning.core.actors import Actor
from planning.core.database import insert
from planning.core.errors import ServiceError
from planning.core.tenancy import in_bank, require_role
from planning.forecasts.difference import Place
from planning.models import Bank, Denomination, ForecastLine, ForecastVersion, Role, Vault
from planning.models.history import LABEL_LENGTH

Line = tuple[int, int, dt.date, int]
"""A vault's ID, a denomination's ID, the day and the bricks."""

Range = tuple[int, int, float]
"""A line's p10, p90 and standard error."""

Row = tuple[int, int, dt.date, int, int | None, int | None, float | None]
"""A line and its range, as they are stored."""

NO_RANGE = None, None, None
LINE_COLUMNS = ("vault_id", "denomination_id", "day", "bricks")
ROW_COLUMNS = (*LINE_COLUMNS, "p10", "p90", "error")
LINE_ORDER = ("day", "vault_id", "denomination_id")


def latest_forecast(*, bank: Bank) -> ForecastVersion | None:
    return ForecastVersion.objects.filter(bank=bank).order_by("-number").first()


def create_forecast_version(
    *, bank: Bank, actor: Actor, lines: Iterable[Line], label: str = "", ranges: Mapping[Place, Range] | None = None
) -> ForecastVersion:
    """Store a forecast that the bank made itself. Any of its lines may have a range."""
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    ranges = ranges or {}
    rows: list[Row] = [
        (vault, denomination, day, bricks, *ranges.get((vault, day, denomination), NO_RANGE))
        for vault, denomination, day, bricks in lines
    ]
    ordered = sorted(rows, key=itemgetter(*map(LINE_COLUMNS.index, LINE_ORDER)))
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
        insert(ForecastLine, ("bank_id", "version_id", *ROW_COLUMNS), ((*owner, *line) for line in ordered))
        facts = forecast_facts(version)
        log.append(bank=bank, action="forecast.imported", subject=f"forecast {version.number}", data=facts)
    return version


def forecast_facts(version: ForecastVersion) -> dict[str, object]:
    """The facts about a version that the log records, and `verify` checks."""
    return {name: getattr(version, name) for name in ("label", "created_by", "line_count", "digest")}


def digest_of(ordered: Iterable[Row]) -> str:
    """The hash of a version's lines. That of a line with no range must never change, since old logs hold it."""
    digest = hashlib.sha256()
    for vault, denomination, day, bricks, p10, p90, error in ordered:
        digest.update(b"%d,%d,%d,%d\n" % (vault, denomination, day.toordinal(), bricks))
        if (p10, p90, error) != NO_RANGE:
            digest.update(b"%d,%d,%.17g\n" % (p10, p90, error))
    return digest.hexdigest()


def _check(bank: Bank, lines: list[Row]) -> None:
    if not lines:
        raise ServiceError("A forecast needs at least one line.")
    for column, model in enumerate((Vault, Denomination)):
        if {line[column] for line in lines} - set(model.objects.filter(bank=bank).values_list("pk", flat=True)):
            raise ServiceError(f"The forecast names a {model._meta.verbose_name} that this bank does not have.")
