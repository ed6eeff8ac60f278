"""What the queue needs of the database: one clock, locks that a frozen process cannot keep, and reconnection."""

import datetime as dt
import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection, transaction
from django.utils import timezone

logger = logging.getLogger(__name__)

T = TypeVar("T")
OUTAGE = (OperationalError, InterfaceError)
RETRY_SECONDS = 0.5
QUEUE_LOCK = 0x63617368  # Any number will do, as long as every process uses the same.


def now() -> dt.datetime:
    """The database's time, so that leases and deadlines do not depend on the workers' clocks agreeing."""
    if connection.vendor != "postgresql":
        return timezone.now()
    with connection.cursor() as cursor:
        cursor.execute("SELECT clock_timestamp()")
        return cursor.fetchone()[0]


def lease() -> dt.timedelta:
    return dt.timedelta(seconds=settings.CASHOPS_LEASE_SECONDS)


def beat_seconds() -> float:
    """How often leases are renewed and swept."""
    return min(2.0, settings.CASHOPS_LEASE_SECONDS / 10)


@contextmanager
def brief_transaction(*, idle_seconds: int = 0) -> Iterator[None]:
    """A transaction that PostgreSQL ends, freeing its locks, if this process freezes inside it."""
    outermost = not connection.in_atomic_block
    with transaction.atomic():
        if outermost and connection.vendor == "postgresql":
            seconds = max(idle_seconds, settings.CASHOPS_LEASE_SECONDS)
            with connection.cursor() as cursor:
                cursor.execute("SELECT set_config('idle_in_transaction_session_timeout', %s, true)", [f"{seconds}s"])
        yield


@contextmanager
def queue_lock() -> Iterator[None]:
    """Allow one claim at a time, so that two workers cannot both take a bank's last place. SQLite does so anyway."""
    with brief_transaction():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [QUEUE_LOCK])
        yield


def is_outage(error: BaseException) -> bool:
    """Whether trying again on a new connection may help."""
    # PostgreSQL reports the end of an idle transaction as an internal error, with this state.
    return isinstance(error, OUTAGE) or getattr(error.__cause__, "sqlstate", None) == "25P03"


def retry_on_outage(work: Callable[[], T]) -> T:
    """Do work that is safe to repeat, reconnecting for as long as a lease lasts if the database goes away."""
    give_up_at = None
    while True:
        try:
            return work()
        except Exception as error:
            if not is_outage(error) or connection.in_atomic_block:
                raise
            connection.close()
            if give_up_at is None:
                logger.warning("The database did not answer, trying again: %s", error)
                give_up_at = time.monotonic() + settings.CASHOPS_LEASE_SECONDS
            elif time.monotonic() > give_up_at:
                raise
            else:
                time.sleep(RETRY_SECONDS)
