"""The columns that lanes and routes share: a truck's prices, limit, days and notice."""

import re
from decimal import Decimal
from typing import Any

from planning.imports.master import checked, unambiguous
from planning.imports.upload import Upload
from planning.imports.weekdays import parse_weekdays
from planning.models import Lane, Route
from planning.models.fields import PLACES, plain
from planning.tabular.grid import Cell
from planning.tabular.numbers import parse_share
from planning.tabular.questions import Choice, Question, Stops
from planning.tabular.report import Unreadable, quoted
from planning.tabular.table import Column, Measure, Row, Table
from planning.tabular.times import parse_time
from planning.tabular.writer import as_text
from planning.text import dollars, listed

MAX_USUAL_PER_THOUSAND = 2
"""Dollars. Carriers charge some cents for each $1,000, so a larger figure may well be in cents."""
_CHARGES = ("rate", "price", "cost", "charge", "fee")
_PERCENT_HEADING = re.compile(r"%|percent|pct", re.IGNORECASE)
_FUEL_IN_TITLE = re.compile(
    r"(\d{1,2}(?:\.\d{1,4})?) ?% ?(?:fuel|fsc)\b|\b(?:fuel|fsc)\b[^\d%.;]{0,30}(\d{1,2}(?:\.\d{1,4})?) ?%",
    re.IGNORECASE,
)


def _in_dollars(*headings: str) -> tuple[str, ...]:
    return (*headings, *(f"{heading} dollars" for heading in headings))


def _per(*units: str) -> list[str]:
    """The headings of a price for each of these, as in `Rate per Trip`, `Rate/Trip` and `Per Trip`."""
    patterns = ["per {}", "dollars per {}"]
    for charge in _CHARGES:
        patterns += [f"{charge} per {{}}", f"{charge} {{}}", f"per {{}} {charge}", f"{{}} {charge}"]
    return [pattern.format(unit) for pattern in patterns for unit in units]


FIXED_COST = Column(
    "fixed_cost",
    aliases=_in_dollars("fixed cost", "base rate", "flat rate", *_per("truck", "trip", "run", "shipment")),
    measure=Measure.PRICE,
)
COST_PER_BRICK = Column("cost_per_brick", aliases=_in_dollars(*_per("brick", "1,000 notes")), measure=Measure.PRICE)
TRUCK_DOLLARS = Column(
    "truck_dollars",
    aliases=_in_dollars(
        *("truck limit", "liability limit", "liability cap", "limit of liability", "limit per truck", "limit per trip"),
        *(f"{most} {what}" for most in ("max", "maximum") for what in ("liability", "value", "liability per trip")),
    ),
    measure=Measure.DOLLARS,
)
WEEKDAYS = Column("weekdays", aliases=("service days", "days of service", "days of week", "run days", "delivery days"))
ACTIVE = Column("active")
NOTICE_COLUMNS = [Column("notice_days", aliases=("days of notice",)), Column("cut_off", aliases=("cut off time",))]
EXTRA_PRICE_COLUMNS = [
    Column(
        "cost_per_thousand",
        aliases=_in_dollars("ad valorem", *_per("$1,000", "$1000", "$1k", "thousand", "M", "mille")),
        check_spelling=False,
    ),
    Column(
        "fuel_surcharge",
        aliases=tuple(
            f"{name} {unit}" for name in ("fuel", "fuel surcharge", "fsc") for unit in ("", "percent", "pct", "rate")
        ),
        check_spelling=False,
    ),
]
LAST_COLUMNS = [*NOTICE_COLUMNS, *EXTRA_PRICE_COLUMNS]
"""An export has these after its prices by denomination."""
_WITH_FUEL_POSITION = 2
"""Where a preview shows a truck's price with fuel: after the two columns that name its lane or route."""


def last_cells(service: Lane | Route) -> list[object]:
    fuel = f"{plain(100 * service.fuel_surcharge)}%" if service.fuel_surcharge else 0
    return [service.notice_days, as_text(service.cut_off), unambiguous(service.cost_per_thousand), fuel]


def layout_of(table: Table) -> str:
    """The headings by which the next sheet of this kind is known, as the subject of a question about all of it."""
    return ", ".join(table.heading(name) for name in ("from", "to", "stops", "stop", "fixed_cost") if table.has(name))


class TruckTerms:
    """Reads the terms of a file's lanes or routes, and at the end says what they have in common."""

    def __init__(self, table: Table, model: type[Lane | Route], shown: list[Column]) -> None:
        """`shown` are the columns that the preview starts with."""
        self._table, self._model = table, model
        self._fuel_of_title = self._read_title()
        self._shows_fuel = table.has("fuel_surcharge") or bool(self._fuel_of_title)
        table.report.preview_header = [column.name for column in shown + LAST_COLUMNS]
        if self._shows_fuel:
            table.report.preview_header.insert(_WITH_FUEL_POSITION, "truck_with_fuel")
        self._weekend_lines: list[int] = []
        self._dear_lines: list[int] = []
        self._with_fuel: list[Decimal] = []

    def read(self, row: Row) -> dict[str, Any]:
        """The values of the columns that the row has."""
        read = {
            "fixed_cost": row.number("fixed_cost", required=row.has("fixed_cost")),
            "cost_per_brick": row.number("cost_per_brick", required=False, fine=True),
            "cost_per_thousand": row.number("cost_per_thousand", required=False, fine=True),
            "fuel_surcharge": row.read("fuel_surcharge", self._parse_fuel, required=False),
            "truck_dollars": row.number("truck_dollars", required=False),
            "weekdays": None,
            "active": row.flag("active", required=False),
            "notice_days": row.whole("notice_days", required=False, minimum=0),
            "cut_off": row.read("cut_off", parse_time, required=False),
        }
        values = self._fuel_of_title | checked(row, self._model, read)
        if (weekdays := self._read_weekdays(row)) is not None:
            values["weekdays"] = weekdays
        return values

    def for_new(self, row: Row) -> dict[str, Any]:
        """What a new lane or route needs beyond its row: a price for each trip, unless the carrier charges none."""
        if row.has("fixed_cost"):
            return {}
        if row.is_blank("cost_per_brick") and row.is_blank("cost_per_thousand"):
            row.error(None, f"This {self._model._meta.verbose_name} is new, so it needs the column 'fixed_cost'.")
            return {}
        question = Question(
            topic="trip-price",
            subject=layout_of(self._table),
            text="The file has no price for each trip. Add the column 'fixed_cost', or say that there is none.",
            choices=(Choice("none", "The carrier charges only for what is carried"),),
        )
        self._table.ask(question)
        return {"fixed_cost": Decimal(0)}

    def show(self, row: Row, service: Lane | Route, cells: list[object], *, changed: bool) -> None:
        """Add a lane or route to the preview, after the `cells` of its own."""
        cells = cells + last_cells(service)
        if self._shows_fuel:
            cells.insert(_WITH_FUEL_POSITION, dollars(service.truck_price))
        self._table.report.show(cells)
        if service.fuel_surcharge:
            self._with_fuel.append(service.truck_price)
        if changed and not row.is_blank("cost_per_thousand") and service.cost_per_thousand > MAX_USUAL_PER_THOUSAND:
            self._dear_lines.append(row.line)

    def conclude(self, upload: Upload) -> None:
        notes = upload.report.notes
        if self._with_fuel:
            ends = sorted({min(self._with_fuel), max(self._with_fuel)})
            notes.append(f"With its fuel surcharge, a truck costs {' to '.join(map(dollars, ends))}.")
        if self._weekend_lines:
            notes.append(f"No truck is planned on a Saturday or Sunday, as in row {listed(self._weekend_lines)}.")
        if self._dear_lines:
            upload.doubt(
                f"The price for each $1,000 is over ${MAX_USUAL_PER_THOUSAND} in row "
                f"{listed(dict.fromkeys(self._dear_lines))}. It is read as dollars, so write 25 cents as 0.25."
            )

    def _read_weekdays(self, row: Row) -> str | None:
        cell = as_text(row.cell("weekdays"))
        if len(cell) == 1 and cell.isdigit() and "weekdays" not in self._table.heading("weekdays").casefold():
            row.error("weekdays", f"{quoted(cell)} could be a number of days. Name them, as in Tue, Thu.")
            return None
        weekdays = row.read("weekdays", parse_weekdays, required=False)
        if weekdays and weekdays.has_weekend:
            self._weekend_lines.append(row.line)
        return weekdays.digits if weekdays else None

    def _parse_fuel(self, cell: Cell) -> Decimal:
        def mark(digits: str) -> str:  # a percentage has no thousands to separate
            return self._table.options.decimal_mark or ("comma" if "," in digits else "point")

        is_percent_heading = bool(_PERCENT_HEADING.search(self._table.heading("fuel_surcharge")))
        share = parse_share(cell, mark, is_percent_heading=is_percent_heading)
        if not 0 <= share <= 1:
            raise Unreadable(f"{quoted(cell)} is not between 0% and 100%.")
        return plain(round(share, PLACES))

    def _read_title(self) -> dict[str, Decimal]:
        """The fuel surcharge of every row, if the title gives one that the prices do not have in them yet."""
        table = self._table
        found = _FUEL_IN_TITLE.search(table.header.title)
        if not found or table.has("fuel_surcharge"):
            return {}
        percent = Decimal(found[1] or found[2])
        question = Question(
            topic="fuel",
            subject=layout_of(table),
            text=f"The title gives a fuel surcharge of {percent}%. Is it to be added to the price of each trip?",
            choices=(Choice("add", "Add it"), Choice("included", "The prices include it already")),
            stops=Stops.STRICT,
            default_note=f"The title's fuel surcharge of {percent}% was not added. Give it a column, 'fuel_surcharge'.",
        )
        answer = table.ask(question)
        return {"fuel_surcharge": percent / 100 if answer == "add" else Decimal(0)} if answer else {}
