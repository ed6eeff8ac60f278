"""A bank's recorded flows and dated events, as the forecaster takes them."""

import datetime as dt
import hashlib
import itertools
from collections.abc import Sequence

import numpy as np
from django.db.models import Min, QuerySet
from numpy.typing import NDArray

from planning.core.calendar import business_days_between
from planning.core.database import consistent_read
from planning.core.log import canonical
from planning.core.tenancy import in_bank
from planning.models import ActualFlow, Bank, DatedEvent, Denomination, Vault
from solvers.forecasting.history import Event, History, events_of

MAX_HISTORY = dt.timedelta(days=760)
"""Two years and a month, so that each coming holiday has been seen twice."""

ROWS_AT_ONCE = 50_000


def stored_history(*, bank: Bank, before: dt.date, span: dt.timedelta = MAX_HISTORY) -> History:
    """The flows of active vaults and denominations on each business day before a day, from the first in `span`.

    A vault-day with no rows is unknown. A denomination that a recorded vault-day leaves out is 0.
    """
    with in_bank(bank), consistent_read():
        vaults, denominations = active_codes(Vault), active_codes(Denomination)
        flows = flows_before(bank=bank, before=before, span=span)
        first = flows.aggregate(day=Min("day"))["day"] or before
        days = business_days_between(bank=bank, first=first, last=before - dt.timedelta(1))
        vault, ordinal, denomination, bricks, drawn = _columns(flows)

    # The bank may have closed a day after its flows were recorded. As in a plan, they count on the next open one.
    ordinals = np.array([day.toordinal() for day in days])
    index = np.searchsorted(ordinals, ordinal)
    kept = index < len(days)
    cells = (
        np.searchsorted(list(vaults), vault[kept]),
        index[kept],
        np.searchsorted(list(denominations), denomination[kept]),
    )
    shape = len(vaults), len(days), len(denominations)
    net, withdrawals = np.zeros(shape), np.zeros(shape)
    np.add.at(net, cells, bricks[kept])
    np.add.at(withdrawals, cells, drawn[kept])

    on_open_day = np.isin(ordinal[kept], ordinals)
    net[~_vault_days(shape, cells, on_open_day)] = np.nan
    withdrawals[~_vault_days(shape, cells, on_open_day & ~np.isnan(drawn[kept]))] = np.nan
    return History(
        days=days,
        vaults=list(vaults.values()),
        denominations=list(denominations.values()),
        net=net,
        withdrawals=None if np.isnan(withdrawals).all() else withdrawals,
    )


def flows_before(*, bank: Bank, before: dt.date, span: dt.timedelta = MAX_HISTORY) -> QuerySet[ActualFlow]:
    in_service = ActualFlow.objects.filter(bank=bank, vault__active=True, denomination__active=True)
    return in_service.filter(day__gte=before - span, day__lt=before)


def active_codes(model: type[Vault | Denomination]) -> dict[int, str]:
    """The codes of the active rows by their IDs, in the order of a history's axis."""
    return dict(model.objects.filter(active=True).order_by("id").values_list("pk", "code"))


def _columns(flows: QuerySet[ActualFlow]) -> NDArray[np.float64]:
    """The flows' vault IDs, days as ordinals, denomination IDs, bricks and withdrawals. A null becomes NaN."""
    rows = flows.values_list("vault_id", "day", "denomination_id", "bricks", "withdrawals").iterator(ROWS_AT_ONCE)
    numbers = itertools.chain.from_iterable(
        (vault, day.toordinal(), denomination, bricks, drawn) for vault, day, denomination, bricks, drawn in rows
    )
    return np.fromiter(numbers, float).reshape(-1, 5).T


def _vault_days(
    shape: tuple[int, int, int], cells: tuple[NDArray[np.intp], ...], chosen: NDArray[np.bool_]
) -> NDArray[np.bool_]:
    """Whether each vault and day has one of the chosen cells."""
    found = np.zeros(shape[:2], bool)
    found[cells[0][chosen], cells[1][chosen]] = True
    return found


def stored_events(*, bank: Bank) -> list[Event]:
    """The bank's dated events, past and future. Rows that share a name and a day are one event."""
    with in_bank(bank):
        return events_of(DatedEvent.objects.exclude(vault__active=False).values_list("name", "day", "vault__code"))


def history_digest(history: History, events: Sequence[Event]) -> str:
    """The SHA-256 of all that the forecaster is given. Two forecasts from the same records share it."""
    listed = sorted((event.name, event.day, sorted(event.vaults or ())) for event in events)
    digest = hashlib.sha256(canonical([history.days, history.vaults, history.denominations, listed]).encode())
    for amounts in (history.net, history.withdrawals):
        if amounts is not None:
            digest.update(np.isnan(amounts).tobytes())
            digest.update(np.nan_to_num(amounts).astype("<f8").tobytes())
    return digest.hexdigest()
