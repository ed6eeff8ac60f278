"""Storing a forecast as a new version."""

import datetime as dt
import hashlib
import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from operator import itemgetter

from django.db import transaction

from planning.core import log
from planning.core.actors import Actor
from planning.core.calendar import business_days
from planning.core.database import insert
from planning.core.errors import ServiceError
from planning.core.tenancy import in_bank, require_role
from planning.forecasts.difference import Place
from planning.models import Bank, Denomination, ForecastLine, ForecastOverride, ForecastVersion, Role, Vault
from planning.models.history import LABEL_LENGTH

Line = tuple[int, int, dt.date, int]
"""A vault's ID, a denomination's ID, the day and the bricks."""

Range = tuple[int, int, float]
"""A line's p10, p90 and standard error."""

Row = tuple[int, int, dt.date, int, int | None, int | None, float | None, Decimal]
"""A line, its range and its loose dollars, as they are stored."""

NO_RANGE = None, None, None
NO_DOLLARS = Decimal(0)
LINE_COLUMNS = ("vault_id", "denomination_id", "day", "bricks")
ROW_COLUMNS = (*LINE_COLUMNS, "p10", "p90", "error", "loose_dollars")
LINE_ORDER = ("day", "vault_id", "denomination_id")
OVERRIDE_COLUMNS = ("vault_id", "denomination_id", "day", "old", "new", "reason", "made_by", "made_in")

ORIGIN_FIELDS = ("method", "history_first_day", "history_last_day", "history_vault_days", "history_digest", "notes")
"""How a version was made from history. A version that only overrides figures repeats them."""
DATE_FIELDS = ("created_at", "first_day", "last_day")
"""The first release did not log these."""
ACTIONS = IMPORTED, MADE, OVERRIDDEN = "forecast.imported", "forecast.made", "forecast.overridden"


def latest_forecast(*, bank: Bank) -> ForecastVersion | None:
    return ForecastVersion.objects.filter(bank=bank).order_by("-number").first()


def covers(version: ForecastVersion, day: dt.date) -> bool:
    """Whether the version runs from the first to the last day of a plan that starts on `day`."""
    days = business_days(bank=version.bank, start=day, count=version.bank.horizon_days)
    return version.first_day <= days[0] and days[-1] <= version.last_day


def create_forecast_version(
    *,
    bank: Bank,
    actor: Actor,
    lines: Iterable[Line],
    label: str = "",
    ranges: Mapping[Place, Range] | None = None,
    loose_dollars: Mapping[Place, Decimal] | None = None,
) -> ForecastVersion:
    """Store a forecast that the bank made itself. Any of its lines may have a range, and loose dollars."""
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    ranges, loose_dollars = ranges or {}, loose_dollars or {}
    rows = []
    for line in lines:
        place = line[0], line[2], line[1]
        rows.append(_row(line, ranges.get(place), loose_dollars.get(place)))
    with in_bank(bank, actor):
        return store_version(ForecastVersion(bank=bank, label=label[:LABEL_LENGTH]), rows)


def _row(line: Line, range_: Range | None, loose: Decimal | None) -> Row:
    """The line as the database will give it back, since the digest must come out the same."""
    loose = round(loose, 2) if loose else NO_DOLLARS
    if range_ is None:
        return *line, *NO_RANGE, loose
    p10, p90, error = range_
    if p10 > p90 or not 0 <= error < math.inf:
        raise ServiceError(f"The range on {line[2]} cannot be used: p10 {p10}, p90 {p90}, error {error}.")
    return *line, int(p10), int(p90), abs(float(error)), loose


def store_version(
    version: ForecastVersion,
    rows: Iterable[Row],
    overrides: Sequence[ForecastOverride] = (),
    details: Mapping[str, object] | None = None,
) -> ForecastVersion:
    """Number a new version and store it, for a service that has checked the role. `details` go into its log entry."""
    bank = version.bank
    ordered = sorted(rows, key=itemgetter(*map(LINE_COLUMNS.index, LINE_ORDER)))
    _check(bank, ordered)
    version.first_day, version.last_day = ordered[0][2], ordered[-1][2]
    version.line_count = len(ordered)
    version.digest = digest_of(ordered)
    with transaction.atomic():
        log.lock_bank(bank)
        latest = latest_forecast(bank=bank)
        version.number = latest.number + 1 if latest else 1
        version.save()
        owner = bank.pk, version.pk
        insert(ForecastLine, ("bank_id", "version_id", *ROW_COLUMNS), ((*owner, *row) for row in ordered))
        copied = (*OVERRIDE_COLUMNS, "old_loose_dollars")
        ForecastOverride.objects.bulk_create(
            ForecastOverride(bank=bank, version=version, **{name: getattr(row, name) for name in copied})
            for row in overrides
        )
        facts = {name: value for name, value in forecast_facts(version).items() if value is not None}
        data = {**facts, **(details or {})}
        log.append(bank=bank, action=action_of(version), subject=f"forecast {version.number}", data=data)
    return version


def action_of(version: ForecastVersion) -> str:
    """What the log calls the making of this version."""
    if version.based_on_id:
        return OVERRIDDEN
    return MADE if version.method else IMPORTED


def forecast_facts(version: ForecastVersion) -> dict[str, object]:
    """The facts about a version that the log records, and `verify` checks. The log leaves out those that are None."""
    facts = {name: getattr(version, name) for name in ("label", "created_by", "line_count", "digest", *DATE_FIELDS)}
    facts |= {name: getattr(version, name) or None for name in ORIGIN_FIELDS}
    facts["based_on"] = version.based_on.number if version.based_on else None
    stored = version.overrides.values_list(*OVERRIDE_COLUMNS, "old_loose_dollars")
    overrides = [[*row, f"{loose:.2f}"] if loose else row for *row, loose in stored]
    facts["overrides_digest"] = log.sha256(log.canonical(overrides)) if overrides else None
    return facts


def digest_of(ordered: Iterable[Row]) -> str:
    """The hash of a version's lines. That of a line in whole bricks must never change, since old logs hold it."""
    digest = hashlib.sha256()
    for vault, denomination, day, bricks, p10, p90, error, loose in ordered:
        digest.update(b"%d,%d,%d,%d\n" % (vault, denomination, day.toordinal(), bricks))
        if (p10, p90, error) != NO_RANGE:
            digest.update(f"{p10},{p90},{error}\n".encode())
        if loose:
            digest.update(f"${loose:.2f}\n".encode())
    return digest.hexdigest()


def _check(bank: Bank, rows: list[Row]) -> None:
    if not rows:
        raise ServiceError("A forecast needs at least one line.")
    for column, model in enumerate((Vault, Denomination)):
        if {row[column] for row in rows} - set(model.objects.filter(bank=bank).values_list("pk", flat=True)):
            raise ServiceError(f"The forecast names a {model._meta.verbose_name} that this bank does not have.")
