"""The columns of a sheet's table, each as its heading and how a line fills it.

Programs read them by position. Nothing up to `status` may move, and a new column goes after it.
"""

from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import partial

from planning.models.fields import cents, plain
from planning.sheets.lines import Line
from planning.text import load_text

Columns = dict[str, Callable[[Line], object]]

BRICK_PLACES = 9
"""Decimals of a part brick: enough to give back its dollars to the cent."""

_CARRIER: Columns = {"carrier": lambda line: line.carrier.code if line.carrier else ""}
_SERVICE: Columns = {"lane or route": lambda line: line.route or line.lane}

FED_ENDS: Columns = {
    "date": lambda line: line.day,
    "zone": lambda line: line.zone,
    "transaction": lambda line: line.kind,
    "vault": lambda line: line.vault.code,
    "vault name": lambda line: line.vault.name,
    **_CARRIER,
}
TRUCK_ENDS: Columns = {
    "date": lambda line: line.day,
    "arrives": lambda line: line.arrives,
    "from": lambda line: line.source.code,
    "from name": lambda line: line.source.name,
    "to": lambda line: line.target.code,
    "to name": lambda line: line.target.name,
    **_SERVICE,
    "stops": lambda line: " > ".join(line.stops),
}
TOTALS: Columns = {
    "total bricks": lambda line: sum(line.bricks.values()),
    "dollars": lambda line: line.dollars,
    "status": lambda line: line.status.value,
}
ORDER: Columns = {
    "order": lambda line: line.number,
    "action": lambda line: line.action,
    "was": lambda line: load_text(line.was) if line.was else "",
    "trucks": lambda line: line.trucks,
    "cut-off": lambda line: line.cut_off,
    "cut-off missed": lambda line: line.cut_off and ("yes" if line.missed_cut_off else "no"),
}
FED_DETAILS: Columns = {
    "endpoint": lambda line: line.vault.endpoint,
    "vault address": lambda line: line.vault.address,
}
TRUCK_DETAILS: Columns = {
    "from address": lambda line: line.source.address,
    "to address": lambda line: line.target.address,
}
VAULT_DETAILS: Columns = {"movement": lambda line: line.movement, **_CARRIER}


def planned_load(codes: Iterable[str]) -> Columns:
    return {f"bricks of {code}": partial(_planned_bricks, code) for code in codes}


def actual_load(brick_values: dict[str, Decimal]) -> Columns:
    """What the order's entry says. These are blank until it has one."""
    return {
        **{f"actual bricks of {code}": partial(_actual_bricks, code, value) for code, value in brick_values.items()},
        "actual dollars": lambda line: line.actual and cents(sum(line.actual.dollars.values())),
        "actual date": lambda line: line.actual and line.actual.day,
        "actual arrives": lambda line: line.actual and line.actual.arrives,
    }


def as_bricks(dollars: Decimal, brick_value: Decimal) -> int | Decimal:
    """Dollars as bricks, with decimals only for a part brick."""
    whole, loose = divmod(dollars, brick_value)
    return plain(round(dollars / brick_value, BRICK_PLACES)) if loose else int(whole)


def _planned_bricks(code: str, line: Line) -> int:
    return line.bricks.get(code, 0)


def _actual_bricks(code: str, brick_value: Decimal, line: Line) -> int | Decimal | None:
    return as_bricks(line.actual.dollars.get(code, Decimal(0)), brick_value) if line.actual else None
