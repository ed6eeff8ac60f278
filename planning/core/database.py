"""The two things that SQLite and PostgreSQL do differently: bulk inserts and consistent reads."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice
from typing import Any

from django.db import connection, models, transaction

_BATCH_ROWS = 10_000


def insert(model: type[models.Model], columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Insert rows of numbers, flags, dates and nulls, many times faster than `bulk_create`."""
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {_table(model, columns)} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
            return
        rows = iter(rows)
        while batch := list(islice(rows, _BATCH_ROWS)):
            filled = _for_sqlite(dict(zip(columns, zip(*batch, strict=True), strict=True)))
            statement = f"INSERT INTO {_table(model, filled)} VALUES ({', '.join(['%s'] * len(filled))})"
            cursor.executemany(statement, list(zip(*filled.values(), strict=True)))


def _table(model: type[models.Model], columns: Iterable[str]) -> str:
    quote = connection.ops.quote_name
    return f"{quote(model._meta.db_table)} ({', '.join(map(quote, columns))})"


def _for_sqlite(columns: dict[str, Sequence[Any]]) -> dict[str, Sequence[Any]]:
    """The columns that are not all null, with dates and decimals as text. SQLite is slow to bind those three."""
    filled: dict[str, Sequence[Any]] = {}
    for name, values in columns.items():
        kinds = set(map(type, values))
        if kinds & {dt.date, Decimal}:
            filled[name] = [None if value is None else str(value) for value in values]
        elif kinds != {type(None)}:
            filled[name] = values
    return filled


@contextmanager
def consistent_read() -> Iterator[None]:
    """Show all queries the database as of one moment, holding up no writer. An open transaction is left as it is."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            yield
    else:
        sqlite: Any = connection
        sqlite.ensure_connection()
        mode, sqlite.transaction_mode = sqlite.transaction_mode, "DEFERRED"
        try:
            with transaction.atomic():
                yield
        finally:
            sqlite.transaction_mode = mode
