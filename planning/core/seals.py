"""Has the log vouch for each new history record, order, entry, decision and baseline, in the transaction that adds it.

A seal names its rows by ID. It cannot take in a row that another writer, or somebody with SQL, added meanwhile.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.db import transaction
from django.db.models import Model

from planning.core import digests, log
from planning.core.actors import Actor
from planning.core.digests import Table
from planning.models import Bank, LogEntry, Seal

ACTION = "records.sealed"
EARLIER = "earlier records"
"""The subject of the log entry that seals what a bank held from before there were seals."""

Added = defaultdict[Table, set[int]]
_unsealed: ContextVar[defaultdict[int, Added] | None] = ContextVar("unsealed", default=None)
"""The rows that the open `sealing` block has added, by the ID of their bank."""


@contextmanager
def sealing(bank: Bank | None, actor: Actor | None = None) -> Iterator[None]:
    """A transaction whose new rows are sealed by one log entry at its end. Outside one, each write has its own.

    It starts by locking the bank, which is None only where the block creates it.
    """
    with transaction.atomic():
        if bank:
            log.lock_bank(bank)
        with _collecting(actor):
            yield


def seal(table: Table, rows: Iterable[Model]) -> None:
    """Seal rows that were just added: at the end of the open `sealing` block, or else now."""
    column = digests.bank_column(table)
    with transaction.atomic(savepoint=False), _collecting() as unsealed:
        for row in rows:
            unsealed[getattr(row, column)][table].add(row.pk)


def seal_saved(sender: Table, instance: Model, created: bool, raw: bool, **_: Any) -> None:
    if created and not raw:
        seal(sender, [instance])


def seal_bulk_created(sender: Table, rows: list[Model], **_: Any) -> None:
    seal(sender, rows)


@contextmanager
def _collecting(actor: Actor | None = None) -> Iterator[defaultdict[int, Added]]:
    if (unsealed := _unsealed.get()) is not None:
        yield unsealed
        return
    unsealed = defaultdict(lambda: defaultdict(set))
    token = _unsealed.set(unsealed)
    try:
        yield unsealed
    finally:
        _unsealed.reset(token)
    if not transaction.get_rollback():
        for bank_id, added in unsealed.items():
            _seal_added(Bank(pk=bank_id), added, actor)


def _seal_added(bank: Bank, added: Added, actor: Actor | None) -> None:
    log.lock_bank(bank)
    if not LogEntry._base_manager.filter(bank=bank, action=ACTION).exists():
        earlier = {
            table: set(digests.rows_of(table, bank.pk).values_list("pk", flat=True)) - added[table]
            for table in digests.sealed_tables().values()
        }
        _append(bank, earlier, actor, subject=EARLIER)
    _append(bank, added, actor)


def _append(bank: Bank, ids_by_table: Mapping[Table, set[int]], actor: Actor | None, subject: str = "") -> None:
    seals = []
    counts: Counter[str] = Counter()
    for table, ids in ids_by_table.items():
        columns = digests.sealed_columns(table)
        for chunk in digests.chunks(sorted(ids)):
            # Rows are read back, since a database rounds some values, and a savepoint may have undone some rows.
            if found := digests.row_digests(table, columns, chunk):
                seals.append(Seal(bank=bank, table=table._meta.db_table, columns=columns, digests=found))
                counts[str(table._meta.verbose_name)] += len(found)
    if not seals:
        return
    data = {"rows": counts, "digest": joint_digest(map(digests.seal_digest, seals))}
    log_entry = log.append(bank=bank, action=ACTION, subject=subject, data=data, actor=actor)
    for new_seal in seals:
        new_seal.sequence = log_entry.sequence
        new_seal.save()


def joint_digest(seal_digests: Iterable[str]) -> str:
    """What a log entry holds of its seals."""
    return log.sha256(",".join(sorted(seal_digests)))
