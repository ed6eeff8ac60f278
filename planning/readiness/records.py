"""How far each vault's flows and counts reach. Each figure is a short walk along an index, however long the history."""

import datetime as dt
from typing import NamedTuple

from django.db.models import Count, OuterRef, Subquery

from planning.core.calendar import business_days_between
from planning.forecasts.history import MAX_HISTORY
from planning.models import ActualFlow, Position, Vault
from planning.snapshot.horizon import Horizon
from solvers.forecasting.tuning import MIN_DAYS, MIN_MISSES

DAYS_FOR_RESERVES = MIN_MISSES + 1
"""The days of flows that show a vault's errors. The first has no earlier one to be measured against."""


class Records(NamedTuple):
    """Days before the plan, each None if the vault's records do not reach so far."""

    last_count: dt.date | None
    last_flow: dt.date | None
    enough_to_forecast_from: dt.date | None
    """The latest day from which on it has the MIN_DAYS of flows that the forecaster needs."""
    enough_for_reserves_from: dt.date | None
    """The same for DAYS_FOR_RESERVES."""


def records_of(horizon: Horizon) -> dict[int, Records]:
    """The records of each vault in service, by its ID. Only flows of business days count."""
    day = horizon.days[0]
    first = day - MAX_HISTORY
    open_days = set(business_days_between(bank=horizon.bank, first=first, last=day))
    closed_days = {first + dt.timedelta(days) for days in range(MAX_HISTORY.days)} - open_days
    # The vault settles the bank. A filter on that too would draw the database to the index of the whole bank's days.
    counts = Position._base_manager.filter(vault=OuterRef("pk"), day__lte=day)
    flows = ActualFlow._base_manager.filter(vault=OuterRef("pk"), day__gte=first, day__lt=day)
    # Grouped, because with DISTINCT an older SQLite answers even where the offset lies beyond the last row.
    flow_days = flows.exclude(day__in=closed_days).values("day").annotate(Count("pk")).order_by("-day").values("day")
    rows = Vault.objects.filter(active=True).values_list(
        "pk",
        Subquery(counts.order_by("-day").values("day")[:1]),
        *(Subquery(flow_days[count - 1 : count]) for count in (1, MIN_DAYS, DAYS_FOR_RESERVES)),
    )
    return {key: Records(*days) for key, *days in rows if key in horizon.vaults}
