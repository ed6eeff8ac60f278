"""The custodial caps file: a row for each vault, denomination and span of days, in bricks or dollars."""

from decimal import ROUND_CEILING, ROUND_FLOOR
from typing import Any

from django.core.exceptions import ValidationError

from planning.imports.master import Changes, checked, count, without_repeats
from planning.imports.places import Places
from planning.imports.qualifiers import settle_unit_by_rows
from planning.imports.upload import Upload
from planning.models import CustodialCap, Denomination
from planning.tabular.codes import DenominationCodes
from planning.tabular.report import quoted
from planning.tabular.table import Column, Measure, Row
from planning.tabular.writer import Rows
from planning.text import listed

LAYOUT = (
    "A row changes the cap that starts on its day, or else adds one. Dollars become whole bricks: a cap rounds down, "
    "and a minimum up."
)
HEADER = ["vault", "denomination", "valid_from", "valid_to", "cap_bricks", "minimum_bricks"]
_ROUNDING = {"cap": ROUND_FLOOR, "minimum": ROUND_CEILING}
"""Dollars become whole bricks on the side that keeps to the Fed's terms."""


def _amount(name: str, *aliases: str, required: bool = False) -> Column:
    return Column(name, required=required, aliases=aliases, measure=Measure.CASH)


COLUMNS = [
    Column("vault", required=True, aliases=("vault code", "vault id", "vault name", "location"), is_label=True),
    Column("denomination", required=True, aliases=("denom",)),
    Column(
        "valid_from",
        required=True,
        aliases=("from", "date", "first day", "start", "start date", "effective", "effective date", "week of"),
        is_label=True,
    ),
    Column("valid_to", aliases=("to", "last day", "end", "end date", "through", "thru", "expires")),
    _amount("cap", "custodial cap", "inventory cap", "CI cap", "maximum", "max", required=True),
    _amount("minimum", "min", "minimum holding", "minimum balance", "required minimum"),
]


def load(upload: Upload) -> None:
    _Reader(upload).read().save(upload)


def export() -> tuple[list[str], Rows]:
    return HEADER, list(map(_cells, CustodialCap.objects.select_related("vault", "denomination")))


class _Reader:
    def __init__(self, upload: Upload) -> None:
        self.bank, self.report = upload.bank, upload.report
        self.table = upload.table(COLUMNS, may_be_empty=True)
        self.unit = settle_unit_by_rows(self.table, list(filter(self.table.has, _ROUNDING)))
        self.places = Places(with_fed=False)
        self.denominations = DenominationCodes({row.code: row for row in Denomination.objects.all()})
        self.stored = {_key(cap): cap for cap in CustodialCap.objects.select_related("vault", "denomination")}
        self.rounded_lines: set[int] = set()

    def read(self) -> Changes:
        changes = Changes(CustodialCap)
        self.report.preview_header = HEADER
        named = {row: self._cap(row) for row in self.table}
        for row in without_repeats(self.table, [(cap and _key(cap), row) for row, cap in named.items()], "cap"):
            if (cap := named[row]) and (values := self._values(row, cap)) and row.ok:
                changed = changes.put(cap, values)
                if changed:
                    _check_denomination(row, cap)
                count(self.report, new=not cap.pk, changed=changed)
                self.report.show(_cells(cap))
        if self.rounded_lines:
            lines = listed(sorted(self.rounded_lines))
            self.report.notes.append(f"Caps were rounded down to whole bricks, and minimums up, in row {lines}.")
        return changes

    def _cap(self, row: Row) -> CustodialCap | None:
        """The stored or new cap that the row is about."""
        code, denomination = row.code("vault", self.places), row.code("denomination", self.denominations)
        first = row.date("valid_from")
        if not (code and denomination and first):
            return None
        new = CustodialCap(bank=self.bank, vault=self.places.vaults[code], denomination=denomination, valid_from=first)
        return self.stored.get(_key(new), new)

    def _values(self, row: Row, cap: CustodialCap) -> dict[str, Any]:
        last = row.date("valid_to", required=False)
        if last and last < cap.valid_from:
            row.error("valid_to", "The last day cannot come before the first.")
        bricks = {column: self._bricks(row, column, cap.denomination) for column in _ROUNDING}
        return checked(row, CustodialCap, {"valid_to": last, **bricks})

    def _bricks(self, row: Row, column: str, denomination: Denomination) -> int | None:
        is_cap = column == "cap"
        if self.unit == "bricks":
            return row.whole(column, required=is_cap, minimum=0)
        amount = row.number(column, required=is_cap)
        if amount is None:
            return None
        exact = amount / denomination.brick_value
        if exact < 0:
            row.error(column, f"{quoted(row.cell(column))} is negative.")
        elif is_cap and 0 < exact < 1:
            row.error(column, f"${amount:,f} is less than one brick. Write the dollars in full, or give bricks.")
        elif exact != int(exact):
            self.rounded_lines.add(row.line)
        return int(exact.to_integral_value(_ROUNDING[column])) if row.ok else None


def _check_denomination(row: Row, cap: CustodialCap) -> None:
    if not cap.denomination.custodial_allowed:  # spares the model's own check, a query, for every other row
        try:
            cap.clean()
        except ValidationError as error:
            row.error("denomination", " ".join(error.messages))


def _key(cap: CustodialCap) -> tuple[object, ...]:
    return cap.vault_id, cap.denomination_id, cap.valid_from


def _cells(cap: CustodialCap) -> list[object]:
    return [cap.vault.code, cap.denomination.code, cap.valid_from, cap.valid_to, cap.cap, cap.minimum]
