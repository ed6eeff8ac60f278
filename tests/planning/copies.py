"""Gives a test a copy of a bank that an earlier test made in the same way, in a tenth of the time.

A copy has the very rows of its original, with their IDs, history and seals. No test sees another's changes, since the
rows are read as soon as the original is made.
"""

import copy
import datetime as dt
from collections import defaultdict
from dataclasses import dataclass

from django.apps import apps
from django.db import IntegrityError, connection, transaction
from django.utils import timezone

from planning.core.digests import bank_column
from planning.models import Bank

MAX_AGE = dt.timedelta(minutes=1)
"""A copy keeps its original's times, so it serves only while the tests' clock is this close after them."""


@dataclass(frozen=True)
class Original:
    bank: Bank
    made_at: dt.datetime
    inserts: list[tuple[str, list[tuple]]]
    """A statement for each table, with its rows."""


_originals = defaultdict(list)


def made_or_copied(recipe, make):
    """The bank that `make` would store. `recipe` must say all that it depends on."""
    database = connection.settings_dict["NAME"], connection.settings_dict["PORT"]
    originals = _originals[database, recipe]
    now = timezone.now()
    originals[:] = [original for original in originals if original.made_at <= now < original.made_at + MAX_AGE]
    for original in originals:
        if _insert(original):
            return copy.deepcopy(original.bank)
    bank = make()
    originals.append(Original(copy.deepcopy(bank), timezone.now(), list(_read(bank))))
    return bank


def _read(bank):
    quote = connection.ops.quote_name
    with connection.cursor() as cursor:
        for model in apps.get_app_config("planning").get_models():
            columns = [field.column for field in model._meta.concrete_fields]
            owner = bank_column(model)
            if owner not in columns:
                continue
            table, names = quote(model._meta.db_table), ", ".join(map(quote, columns))
            cursor.execute(f"SELECT {names} FROM {table} WHERE {owner} = %s ORDER BY 1", [bank.pk])
            if rows := [tuple(map(_as_parameter, row)) for row in cursor.fetchall()]:
                yield f"INSERT INTO {table} ({names}) VALUES ({', '.join(['%s'] * len(columns))})", rows


def _as_parameter(value):
    """SQLite gives a time of day, but does not take one."""
    return value.isoformat() if isinstance(value, dt.time) else value


def _insert(original):
    """Store the original's rows, unless another bank has some of their IDs by now."""
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            for statement, rows in original.inserts:
                cursor.executemany(statement, rows)
    except IntegrityError:
        return False
    return True
