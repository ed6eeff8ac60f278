"""Makes a forecast version from a bank's recorded flows.

Drafting is slow, so it holds no transaction and no lock. Storing the draft is brief.
"""

import datetime as dt
import itertools
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
from django.db import transaction

from planning.core import log
from planning.core.actors import Actor
from planning.core.calendar import business_days
from planning.core.database import consistent_read
from planning.core.errors import Conflict, ServiceError
from planning.core.tenancy import in_bank, require_role
from planning.forecasts.cells import active_codes
from planning.forecasts.history import flows_before, history_digest, stored_events, stored_history
from planning.forecasts.overrides import apply_overrides, by_place
from planning.forecasts.versions import Row, latest_forecast, store_version
from planning.models import Bank, Denomination, ForecastVersion, Role, Vault
from planning.models.fields import cents
from solvers import limits
from solvers.forecasting import Forecast, ForecastError, History, forecast
from solvers.forecasting.tuning import MIN_DAYS

SPARE_DAYS = 5
"""Business days beyond the bank's horizon, so that the next days can be planned even if their own forecast fails."""

LABEL = "From history"
ERROR_PLACES = 3
BRICK_PLACES = 3
"""An expected flow is kept to the note, which is a thousandth of a brick."""


@dataclass(frozen=True)
class Draft:
    rows: list[Row]
    origin: dict[str, Any]
    """The version's fields that say how it was made."""


def make_forecast(*, bank: Bank, actor: Actor, day: dt.date | None = None, days: int | None = None) -> ForecastVersion:
    """Forecast `days` business days from `day` on, in this process, and store them as the latest version."""
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    with in_bank(bank, actor):
        draft = draft_forecast(bank=bank, days=days_to_forecast(bank=bank, day=day, days=days))
        return store_draft(bank=bank, draft=draft)


def days_to_forecast(*, bank: Bank, day: dt.date | None, days: int | None) -> list[dt.date]:
    """The business days that a request stands for. Refuses at once a request that cannot succeed."""
    if not bank.active:
        raise Conflict(f"{bank} is retired, and makes no new forecasts.", code="retired")
    if days is None:
        days = min(bank.horizon_days + SPARE_DAYS, limits.DAYS)
    if not 1 <= days <= limits.DAYS:
        raise ServiceError("The forecast cannot be made.", fields={"days": [f"Give from 1 to {limits.DAYS}."]})
    wanted = business_days(bank=bank, start=day or bank.today(), count=days)
    if not flows_before(bank=bank, before=wanted[0]).exists():
        raise ServiceError(
            f"A forecast needs at least {MIN_DAYS} business days of recorded flows, and {bank} has none in the two "
            f"years before {wanted[0]}. Import its flows first.",
            code="not_ready",
        )
    return wanted


def draft_forecast(*, bank: Bank, days: list[dt.date]) -> Draft:
    with consistent_read():
        history = stored_history(bank=bank, before=days[0])
        events = stored_events(bank=bank)
        vaults = list(active_codes(Vault))
        brick_values = dict(Denomination.objects.filter(active=True).order_by("id").values_list("pk", "brick_value"))
    try:
        made = forecast(history, days, events=events)
    except ForecastError as error:
        raise ServiceError(str(error), code="not_ready") from None
    origin = {"method": made.method, "notes": list(made.notes), "history_digest": history_digest(history, events)}
    return Draft(_rows(made, vaults, brick_values), origin | _extent(history))


@transaction.atomic
def store_draft(*, bank: Bank, draft: Draft) -> ForecastVersion:
    """Store the draft as a version. The latest version's overrides of days still ahead carry into it."""
    log.lock_bank(bank)
    latest = latest_forecast(bank=bank)
    ahead = {"day__gte": bank.today(), "vault__active": True, "denomination__active": True}
    overrides = list(latest.overrides.filter(**ahead)) if latest else []
    rows = by_place(draft.rows)
    apply_overrides(rows, overrides)
    return store_version(ForecastVersion(bank=bank, label=LABEL, **draft.origin), rows.values(), overrides)


def _rows(made: Forecast, vaults: list[int], brick_values: dict[int, Decimal]) -> list[Row]:
    """The forecast's rows. What its whole bricks leave over is kept as loose dollars, so a problem rounds only once."""
    places = itertools.product(vaults, made.days, brick_values)
    part_bricks = (made.expected - made.bricks).round(BRICK_PLACES)
    loose_dollars = part_bricks * np.array(list(brick_values.values()), float)
    columns = made.bricks, made.p10, made.p90, made.downside.round(ERROR_PLACES), loose_dollars
    figures = zip(*(column.ravel().tolist() for column in columns), strict=True)
    return [
        (vault, denomination, day, bricks, p10, p90, error, cents(loose))
        for (vault, day, denomination), (bricks, p10, p90, error, loose) in zip(places, figures, strict=True)
    ]


def _extent(history: History) -> dict[str, Any]:
    recorded = ~np.isnan(history.net[:, :, 0])
    days = [history.days[index] for index in np.flatnonzero(recorded.any(axis=0))]
    return {"history_first_day": days[0], "history_last_day": days[-1], "history_vault_days": int(recorded.sum())}
