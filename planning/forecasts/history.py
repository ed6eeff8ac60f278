"""A bank's recorded flows and dated events, as the forecaster takes them."""

import datetime as dt
import hashlib
from collections.abc import Sequence

import numpy as np
from django.db.models import Min, QuerySet

from planning.core.calendar import business_days_between
from planning.core.database import consistent_read
from planning.core.log import canonical
from planning.core.tenancy import in_bank
from planning.forecasts.cells import Cells
from planning.models import ActualFlow, Bank, DatedEvent
from solvers.forecasting.history import Event, History, events_of

MAX_HISTORY = dt.timedelta(days=760)
"""Two years and a month, so that each coming holiday has been seen twice."""


def stored_history(*, bank: Bank, before: dt.date, span: dt.timedelta = MAX_HISTORY) -> History:
    """The flows of active vaults and denominations on each business day before a day, from the first in `span`."""
    with in_bank(bank), consistent_read():
        cells = Cells.in_service(bank)
        flows = flows_before(bank=bank, before=before, span=span)
        first = flows.aggregate(day=Min("day"))["day"] or before
        days = business_days_between(bank=bank, first=first, last=before - dt.timedelta(1))
        sums = cells.read(flows, days, "withdrawals")
    withdrawals = sums.columns[0]
    withdrawals[np.isnan(sums.where_given(0)).all(axis=2)] = np.nan
    return History(
        days=days,
        vaults=cells.vaults,
        denominations=cells.denominations,
        net=sums.net,
        withdrawals=None if np.isnan(withdrawals).all() else withdrawals,
    )


def flows_before(*, bank: Bank, before: dt.date, span: dt.timedelta = MAX_HISTORY) -> QuerySet[ActualFlow]:
    in_service = ActualFlow.objects.filter(bank=bank, vault__active=True, denomination__active=True)
    return in_service.filter(day__gte=before - span, day__lt=before)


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
