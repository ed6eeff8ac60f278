"""Prints every row of every table as JSON, read with plain SQL so that no model has a say.

Reads a JSON object of further queries by table name. Each takes the place of `SELECT *` for its table.
"""

import json
import os
import sys

import django
from django.db import connection


def as_text(value):
    return bytes(value).hex() if isinstance(value, bytes | memoryview) else str(value)


os.environ["DJANGO_SETTINGS_MODULE"] = "cashops.settings"
django.setup()
queries = {table: f'SELECT * FROM "{table}"' for table in connection.introspection.table_names()}
queries.update(json.load(sys.stdin))
tables = {}
with connection.cursor() as cursor:
    for table, query in queries.items():
        cursor.execute(query)
        columns = [column[0] for column in cursor.description]
        rows = [dict(zip(columns, row, strict=True)) for row in cursor.fetchall()]
        tables[table] = {"columns": columns, "rows": rows}
print(json.dumps(tables, default=as_text))
