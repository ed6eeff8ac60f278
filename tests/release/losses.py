"""Compares stored data before and after an upgrade. Fields and tables may be added, but nothing may go or change."""

import json
import re
from collections import Counter

SHEETS = re.compile(r"plans/\d+/sheets/")


def lost_values(before, after, path=()):
    """Return a line for each part of the JSON value `before` that `after` lacks or has changed."""
    where = " > ".join(path)
    found = []
    if isinstance(before, dict) and isinstance(after, dict):
        for name, value in before.items():
            if name in after:
                found += lost_values(value, after[name], (*path, name))
            else:
                found.append("gone: " + " > ".join((*path, name)))
    elif isinstance(before, list) and isinstance(after, list):
        if len(before) != len(after):
            return [f"changed: {where} had {len(before)} items, and has {len(after)}"]
        for index, (old, new) in enumerate(zip(before, after, strict=True)):
            found += lost_values(old, new, (*path, f"[{index}]"))
    elif before != after or type(before) is not type(after):
        found.append(f"changed: {where} was {before!r:.200}, and is {after!r:.200}")
    return found


def lost_answers(before, after):
    """Return `lost_values` for the API's answers by address, where a plan's sheets may have grown at their ends.

    A sheet may have more columns after the released ones, and a plan more sheets after the released ones.
    """
    trimmed = dict(after)
    for address in filter(SHEETS.match, before.keys() & after.keys()):
        old, new = before[address]["body"], after[address].get("body")
        if isinstance(new, dict):  # CSV is read by column name, and needs no trimming.
            trim = _released_sheets if "results" in old else _released_columns
            trimmed[address] = after[address] | {"body": trim(old, new)}
    return lost_values(before, trimmed)


def _released_sheets(old, new):
    pairs = zip(old["results"], new["results"], strict=False)
    return new | {"results": [_released_columns(*pair) for pair in pairs]}


def _released_columns(old, new):
    width = len(old["header"])
    return new | {"header": new["header"][:width], "rows": [row[:width] for row in new["rows"]]}


def lost_rows(before, after):
    """Return a line for each table, column or row that is gone or changed. Both come from inside/dump_rows.py."""
    found = []
    for table, old in before.items():
        if table not in after:
            found.append(f"gone: table {table}")
            continue
        new = after[table]
        kept = [column for column in old["columns"] if column in new["columns"]]
        found += [f"gone: column {table}.{column}" for column in old["columns"] if column not in kept]
        for row in _unmatched(old["rows"], new["rows"], kept):
            found += _explain(table, row, new["rows"], key=kept[0])
    return found


def _unmatched(old_rows, new_rows, columns):
    def counted(rows):
        return Counter(json.dumps({column: row[column] for column in columns}) for row in rows)

    return [json.loads(row) for row in counted(old_rows) - counted(new_rows)]


def _explain(table, row, new_rows, key):
    """Name the changed columns, if there is one row that this one must have become."""
    key = "history_id" if "history_id" in row else key
    name = f"{table} row with {key} {row[key]}"
    successors = [new for new in new_rows if new[key] == row[key]]
    changes = lost_values(row, successors[0], (name,)) if len(successors) == 1 else []
    return changes or [f"gone: {name}"]
