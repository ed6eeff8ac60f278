"""Reads the loads of an actuals file in dollars, and checks them against the totals beside them."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from planning.imports.qualifiers import settle_unit_by_rows
from planning.orders.movements import Dollars
from planning.tabular.captions import read_caption
from planning.tabular.codes import DenominationCodes
from planning.tabular.columns import heading_key
from planning.tabular.header_search import COLUMN
from planning.tabular.questions import question_key
from planning.tabular.report import Unreadable, quoted
from planning.tabular.scales import scale_dollars
from planning.tabular.table import Column, Measure, Row, Table
from planning.tabular.unknown import holds_numbers, is_coin
from planning.text import listed
from solvers import limits

CENT = Decimal("0.01")
_ONLY_PRINTED = ("zone", "vault name", "from name", "to name", "carrier", "trucks", "endpoint")
"""The columns of a sheet that may hold numbers, and say nothing of its loads."""
_LOOKS_LIKE_A_DENOMINATION = re.compile(r"(actual)?(bricksof|bricks|dollars)?\d+(bricks|dollars)?")


def load_columns(codes: Sequence[str]) -> list[Column]:
    return [
        Column("denomination", aliases=("denom",)),
        Column("bricks", aliases=("bricks (1,000 notes)",), measure=Measure.CASH),
        Column("dollars", measure=Measure.CASH),
        Column("amount", check_spelling=False, measure=Measure.CASH),
        Column("total bricks", check_spelling=False),
        Column("actual dollars", check_spelling=False, measure=Measure.DOLLARS),
        *(Column(f"bricks of {code}", aliases=(code, f"{code} bricks"), measure=Measure.CASH) for code in codes),
        *(Column(f"actual bricks of {code}", check_spelling=False, measure=Measure.BRICKS) for code in codes),
        *(Column(name, check_spelling=False, is_unused=True) for name in _ONLY_PRINTED),
    ]


def without_zeros(load: Dollars) -> Dollars:
    return {code: dollars for code, dollars in load.items() if dollars}


class Loads:
    """A file has a row for each denomination, or else a column for each, as a sheet has."""

    def __init__(self, table: Table, brick_values: Dollars) -> None:
        self._table = table
        self._values = brick_values
        self._codes = DenominationCodes({code: code for code in brick_values})
        self._planned = {code: name for code in brick_values if table.has(name := f"bricks of {code}")}
        self._actual = {code: name for code in brick_values if table.has(name := f"actual bricks of {code}")}
        self.is_wide = bool(self._planned or self._actual)
        self._column = next(filter(table.has, ("bricks", "dollars", "amount")), "")
        """Where the load is, in a file with a row for each denomination."""
        self._check_layout()
        amounts = list(self._planned.values()) if self.is_wide else [self._column]
        self._in_dollars = bool(amounts) and settle_unit_by_rows(table, amounts) == "dollars"
        if table.has("dollars") and amounts != ["dollars"]:
            scale_dollars(table, "dollars")

    def given(self, row: Row) -> Dollars:
        """The load in the ordinary columns, which on a sheet are the planned ones. It keeps its zeros."""
        if self.is_wide:
            return {code: self._amount(row, column, code) for code, column in self._planned.items()}
        code = row.code("denomination", self._codes)
        if code is None:
            return {}
        if self._in_dollars or (row.is_blank("bricks") and not row.is_blank("dollars")):
            return {code: self._dollars(row, self._column if self._in_dollars else "dollars", code)}
        whole = self._amount(row, self._column, code)
        exact = row.number("dollars", required=False)
        has_loose = exact is not None and whole < exact < whole + self._values[code]
        return {code: self._dollars(row, "dollars", code) if has_loose else whole}

    def actual(self, row: Row, planned: Dollars) -> Dollars | None:
        """The load in a sheet's actual columns, or None if they are blank. Where none was planned, a blank is 0."""
        if (self._planned and all(map(row.is_blank, self._actual.values()))) or not self._actual:
            return None
        load = {}
        for code, column in self._actual.items():
            bricks = row.number(column, required=bool(planned.get(code)) or not self._planned, fine=True) or 0
            if not 0 <= bricks <= limits.BRICKS:
                row.error(column, f"{quoted(row.cell(column))} is not between 0 and {limits.BRICKS:,} bricks.")
            else:
                load[code] = (bricks * self._values[code]).quantize(CENT)
        if missing := without_zeros(planned).keys() - self._actual.keys():
            row.error(None, f"The load has {listed(sorted(missing))}, for which the file has no actual column.")
        return load

    def disagreements(self, row: Row, load: Dollars, columns: Iterable[str]) -> dict[str, str]:
        """Those of the row's totals that are not the load's, each with what is wrong. A blank total is not checked."""
        bricks = sum(dollars / self._values[code] for code, dollars in load.items())
        found = {}
        for column in columns:
            total = row.number(column, required=False, fine="bricks" in column)
            made = Decimal(bricks if "bricks" in column else sum(load.values()))
            if total is not None and abs(total - made) >= CENT:
                found[column] = f"This says {total:,}, but the row's load makes {made.quantize(CENT).normalize():,f}."
        return found

    @property
    def totals(self) -> list[str]:
        """The columns that sum up the ordinary ones."""
        if self.is_wide:
            return ["total bricks", "bricks", "dollars"] if self._planned else []
        return [] if self._in_dollars else ["dollars"]

    def _check_layout(self) -> None:
        table, header = self._table, self._table.header
        if unknown := [text for text in header.ignored if _LOOKS_LIKE_A_DENOMINATION.fullmatch(heading_key(text))]:
            raise Unreadable(f"{listed(map(quoted, unknown))}: not the bricks of any denomination.", row=header.row)
        if self.is_wide and table.has("denomination"):
            raise Unreadable("The header has both 'denomination' and columns for denominations.", row=header.row)
        if not self.is_wide and not (table.has("denomination") and self._column):
            message = "The header needs 'denomination' with 'bricks' or 'dollars', or a column for each denomination."
            raise Unreadable(message, row=header.row)
        for position, cells in table.others.items() if self.is_wide else ():
            heading = header.full_heading(position)
            key = question_key(COLUMN, heading)
            names_a_note = not is_coin(heading) and any(map(self._codes.get, read_caption(heading).rest))
            # A strict import has this question already, as it has for any unknown column of numbers.
            if names_a_note and holds_numbers(cells) and not (table.options.strict or key in table.options.answers):
                message = f"The column {quoted(heading)} names a denomination. Say what it is, or skip it."
                table.report.error(header.row, None, message, question=key)

    def _amount(self, row: Row, column: str, code: str) -> Decimal:
        if self._in_dollars:
            return self._dollars(row, column, code)
        return (row.whole(column, minimum=0) or 0) * self._values[code]

    def _dollars(self, row: Row, column: str, code: str) -> Decimal:
        dollars, most = row.number(column) or Decimal(0), limits.BRICKS * self._values[code]
        if not 0 <= dollars <= most or dollars % CENT:
            row.error(column, f"{quoted(row.cell(column))} is not dollars and cents from 0 to {most:,}.")
            return Decimal(0)
        return dollars
