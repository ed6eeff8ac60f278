"""The one way in which each kind of figure is written, on pages and in charts."""

import datetime as dt
import math
from collections.abc import Mapping
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal

from solvers.problem import FED

Figure = int | float | Decimal

MISSING = "—"
MINUS = "−"
MAX_PLAIN_SECONDS = 120  # from here on, a time is written with minutes
OTHER_ENDS = {FED: "Fed", "CUSTODIAL": "Custodial stock"}


def _written(value: Figure | None, *, places: int, unit: str = "", plus: str = "") -> str:
    if value is None:
        return MISSING
    rounded = value if isinstance(value, int) else Decimal(str(value)).quantize(Decimal(10) ** -places, ROUND_HALF_UP)
    sign = MINUS if rounded < 0 else plus if rounded > 0 else ""
    return f"{sign}{unit}{abs(rounded):,.{places}f}"


def cost(value: Figure | None) -> str:
    """What the bank pays, to the cent."""
    return _written(value, places=2, unit="$")


def bound(value: Figure | None) -> str:
    """A lower bound on cost. Rounded down, so that it stays one."""
    return MISSING if value is None else cost(Decimal(str(value)).quantize(Decimal("0.01"), ROUND_FLOOR))


def cost_change(value: Figure | None) -> str:
    return _written(value, places=2, unit="$", plus="+")


def cash(value: Figure | None) -> str:
    """The face value of notes, in whole dollars."""
    return _written(value, places=0, unit="$")


def number(value: Figure | None) -> str:
    """A count. A fit share can leave a part of a brick, which shows as one decimal."""
    return _written(value, places=0 if value is None or value == int(value) else 1)


def signed(value: Figure | None) -> str:
    return _written(value, places=0, plus="+")


def bricks(value: Figure | None) -> str:
    return MISSING if value is None else f"{number(value)} {'brick' if abs(value) == 1 else 'bricks'}"


def percent(share: Figure | None) -> str:
    return MISSING if share is None else f"{_written(share * 100, places=1)}%"


def gap(share: Figure | None) -> str:
    """A proven gap as a percentage. Rounded up, so that it never claims more than was proven."""
    return MISSING if share is None else percent(math.ceil(round(float(share) * 1000, 6)) / 1000)


def short_dollars(value: float) -> str:
    """Dollars such as $1.5M, for a chart's axis, where there is no room for every digit."""
    for size, letter in ((1e9, "B"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= size:
            return f"${value / size:.4g}{letter}"
    return f"${value:.4g}"


def seconds(value: float | None) -> str:
    if value is None:
        return MISSING
    if value < MAX_PLAIN_SECONDS:
        return f"{value:.1f} s"
    return "{} min {} s".format(*divmod(round(value), 60))


def day(value: dt.date | None) -> str:
    return MISSING if value is None else f"{value:%a, %b} {value.day}"


def full_day(value: dt.date | None) -> str:
    return MISSING if value is None else f"{day(value)}, {value.year}"


def denomination(code: str) -> str:
    return f"${code}" if code.isdecimal() else code


def load(bricks_by_denomination: Mapping[str, int]) -> str:
    return ", ".join(f"{number(n)} × {denomination(code)}" for code, n in bricks_by_denomination.items() if n)


def cash_load(dollars_by_denomination: Mapping[str, Decimal]) -> str:
    """A load in dollars, with cents only where it has any."""
    return ", ".join(
        f"{cost(dollars) if dollars % 1 else cash(dollars)} in {denomination(code)}"
        for code, dollars in dollars_by_denomination.items()
    )


def place(code: str) -> str:
    return OTHER_ENDS.get(code, code)


def words(code: str) -> str:
    """`what_if` and `run.created` as a person would write them."""
    return code.replace("what_if", "what-if").replace("_", " ").replace(".", " ").capitalize()


def plainly(value: object) -> str:
    """A stored value of any shape, for the audit trail."""
    if value in (None, "", [], {}):
        return MISSING
    if isinstance(value, dict):
        return "; ".join(f"{key}: {plainly(item)}" for key, item in value.items())
    if isinstance(value, list):
        return ", ".join(map(plainly, value))
    return {True: "yes", False: "no"}[value] if isinstance(value, bool) else str(value)
