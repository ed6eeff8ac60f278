"""An analyst's figures in place of a forecast's. Setting or withdrawing any makes a new version."""

import datetime as dt
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction

from planning.core import log
from planning.core.actors import Actor
from planning.core.errors import Conflict, ServiceError
from planning.core.tenancy import in_bank, require_role
from planning.forecasts.cells import active_codes
from planning.forecasts.difference import Place
from planning.forecasts.versions import (
    NO_DOLLARS,
    NO_RANGE,
    ORIGIN_FIELDS,
    ROW_COLUMNS,
    Row,
    latest_forecast,
    store_version,
)
from planning.models import Denomination, ForecastOverride, ForecastVersion, Role, Vault
from solvers import limits

MAX_REASON_LENGTH = 500

Rows = dict[Place, Row]


class Figure(NamedTuple):
    vault: str
    day: dt.date
    denomination: str
    bricks: int | None
    """None withdraws the override that stands there."""


def override_forecast(
    *, version: ForecastVersion, actor: Actor, figures: Sequence[Figure], reason: str
) -> ForecastVersion:
    """Make a new version from the latest one, with these figures overridden or their overrides withdrawn."""
    bank = version.bank
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    reason = _checked_reason(reason)
    with in_bank(bank, actor), transaction.atomic():
        log.lock_bank(bank)
        if (latest := latest_forecast(bank=bank)) != version:
            raise Conflict(f"{latest} has replaced {version}. Look at that one, and override it.", code="stale")
        rows = by_place(version.lines.values_list(*ROW_COLUMNS))
        standing = {_place(override): override for override in version.overrides.all()}
        wanted = _checked(version, figures, rows, standing)
        changes = [_change(figure, rows.get(place), standing.get(place)) for place, figure in wanted.items()]
        _lift(rows, standing.values())
        for place, figure in wanted.items():
            standing.pop(place, None)
            if figure.bricks is not None:
                vault, day, denomination = place
                standing[place] = ForecastOverride(
                    vault_id=vault,
                    day=day,
                    denomination_id=denomination,
                    new=figure.bricks,
                    reason=reason,
                    made_by=actor.label,
                    made_in=version.number + 1,
                )
        overrides = list(standing.values())
        apply_overrides(rows, overrides)
        origin = {name: getattr(version, name) for name in ORIGIN_FIELDS}
        successor = ForecastVersion(bank=bank, label=version.label, based_on=version, **origin)
        return store_version(successor, rows.values(), overrides, {"reason": reason, "changes": changes})


def by_place(rows: Iterable[Row]) -> Rows:
    return {(row[0], row[2], row[1]): row for row in rows}


def apply_overrides(rows: Rows, overrides: Iterable[ForecastOverride]) -> None:
    """Put the overrides' figures into the rows, and note in each override the figure that it replaced.

    An override of a vault-day that the rows do not reach changes nothing, and waits for a version that does.
    """
    covered = {(vault, day) for vault, day, _ in rows}
    for override in overrides:
        place = _place(override)
        if place in rows:
            override.old, override.old_loose_dollars = rows[place][3], rows[place][-1]
            rows[place] = _moved(rows[place], override.new, NO_DOLLARS)
            continue
        override.old, override.old_loose_dollars = None, NO_DOLLARS
        vault, day, denomination = place
        if (vault, day) in covered:
            rows[place] = (vault, denomination, day, override.new, *NO_RANGE, NO_DOLLARS)


def _lift(rows: Rows, overrides: Iterable[ForecastOverride]) -> None:
    """Undo `apply_overrides`."""
    for override in overrides:
        place = _place(override)
        if override.old is None:
            rows.pop(place, None)
        else:
            rows[place] = _moved(rows[place], override.old, override.old_loose_dollars)


def _moved(row: Row, bricks: int, loose: Decimal) -> Row:
    """The row with another figure. Its range moves by as much, and its error stays."""
    vault, denomination, day, old, p10, p90, error, _ = row
    if p10 is None or p90 is None:
        return vault, denomination, day, bricks, *NO_RANGE, loose
    return vault, denomination, day, bricks, p10 + bricks - old, p90 + bricks - old, error, loose


def _place(override: ForecastOverride) -> Place:
    return override.vault_id, override.day, override.denomination_id


def _change(figure: Figure, row: Row | None, standing: ForecastOverride | None) -> dict[str, object]:
    """What the log says of one figure: its bricks in the old version and in the new."""
    withdrawn = figure.bricks is None
    return {
        "vault": figure.vault,
        "day": figure.day,
        "denomination": figure.denomination,
        "old": row[3] if row else None,
        "new": standing.old if withdrawn and standing else figure.bricks,
        "withdrawn": withdrawn,
    }


def _checked_reason(reason: str) -> str:
    reason = reason.strip()
    if not 0 < len(reason) <= MAX_REASON_LENGTH or not " ".join(reason.split()).isprintable():
        advice = f"Say why, in at most {MAX_REASON_LENGTH} characters of plain text."
        raise ServiceError("Nothing was overridden.", fields={"reason": [advice]})
    return reason


def _checked(
    version: ForecastVersion, figures: Sequence[Figure], rows: Rows, standing: dict[Place, ForecastOverride]
) -> dict[Place, Figure]:
    """The figures by their place. Raises ServiceError with all that is wrong with them."""
    vaults = {code: pk for pk, code in active_codes(Vault).items()}
    denominations = {code: pk for pk, code in active_codes(Denomination).items()}
    covered = {(vault, day) for vault, day, _ in rows}
    today = version.bank.today()
    wanted: dict[Place, Figure] = {}

    def fault_of(figure: Figure) -> tuple[str, str] | None:
        if figure.vault not in vaults:
            return "vault", f"There is no active vault {figure.vault!r}."
        if figure.denomination not in denominations:
            return "denomination", f"There is no active denomination {figure.denomination!r}."
        place = vaults[figure.vault], figure.day, denominations[figure.denomination]
        if place in wanted:
            return "day", "This figure is given twice."
        wanted[place] = figure
        if figure.day < today:
            return "day", f"{figure.day} has passed."
        if figure.bricks is None:
            return None if place in standing else ("bricks", "There is no override here to withdraw.")
        if place[:2] not in covered:
            return "day", f"{version} has nothing for {figure.vault} on {figure.day}."
        if abs(figure.bricks) > limits.BRICKS:
            return "bricks", f"The limit is {limits.BRICKS:,} bricks."
        return None

    faults = {} if figures else {"figures": ["Give at least one."]}
    for index, figure in enumerate(figures):
        if fault := fault_of(figure):
            faults[f"figures[{index}].{fault[0]}"] = [fault[1]]
    if faults:
        raise ServiceError("Nothing was overridden.", fields=faults)
    return wanted
