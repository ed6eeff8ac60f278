"""Which tables are sealed, and the digests of their rows. Logs hold these digests, so they must never change."""

import datetime as dt
import json
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cache
from typing import Any

from django.apps import apps
from django.db.models import Model, QuerySet

from planning import models
from planning.core.log import canonical, sha256
from planning.models.fields import plain

Table = type[Model]

RECORDS: tuple[Table, ...] = (
    models.Bank,
    models.Baseline,
    models.Decision,
    models.Order,
    models.Release,
    models.Actual,
    models.ActualLoad,
)
"""The tables, beside the histories, whose rows are sealed when they are added."""
DIGEST_LENGTH = 32
CHUNK = 5_000
"""The most rows that are read at once, or kept in one seal."""


@cache
def histories() -> dict[Table, Table]:
    """The table that holds the history of each kind of master data."""
    tables: Any = apps.get_app_config("planning").get_models()
    return {table.instance_type: table for table in tables if hasattr(table, "instance_type")}


@cache
def sealed_tables() -> dict[str, Table]:
    return {table._meta.db_table: table for table in (*histories().values(), *RECORDS)}


def sealed_columns(table: Table) -> list[str]:
    """The columns that never change once a row is written."""
    if table is models.Bank:  # its history has the others
        changing = {field.attname for field in histories()[table]._meta.fields}
    elif table is models.Decision:  # the log says which were superseded
        changing = {"state", "superseded_by_id"}
    else:  # emptied when an account is deleted, while `history_actor` keeps the name
        changing = {"history_user_id"}
    return [field.attname for field in table._meta.fields if field.attname not in changing]


def bank_column(table: Table) -> str:
    return "id" if table in (models.Bank, histories()[models.Bank]) else "bank_id"


def rows_of(table: Table, bank_id: int) -> QuerySet[Any]:
    return table._base_manager.filter(**{bank_column(table): bank_id}).order_by()


def chunks(ids: Sequence[int]) -> Iterator[Sequence[int]]:
    return (ids[start : start + CHUNK] for start in range(0, len(ids), CHUNK))


def row_digests(table: Table, columns: Sequence[str], ids: Sequence[int]) -> dict[str, str]:
    """The digest of each of these rows as the database has it, by its ID as text."""
    rows = table._base_manager.filter(pk__in=ids).order_by().values_list("pk", *columns)
    return {str(row[0]): sha256(_encoder.encode(row))[:DIGEST_LENGTH] for row in rows}


def seal_digest(seal: models.Seal) -> str:
    return sha256(canonical([seal.table, seal.columns, seal.digests]))


def _as_text(value: Decimal | dt.date | dt.time) -> str:
    """A value spelt the same from SQLite and from PostgreSQL."""
    if isinstance(value, Decimal):
        return f"{plain(value):f}" if value else "0"
    if isinstance(value, dt.datetime):
        return value.astimezone(dt.UTC).isoformat()
    return value.isoformat()


_encoder = json.JSONEncoder(sort_keys=True, separators=(",", ":"), default=_as_text)
