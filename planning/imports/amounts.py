"""Reads amounts of cash by vault, date and denomination, in any of the layouts that forecasts and positions take."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from planning.forecasts.difference import Place
from planning.imports.upload import Upload
from planning.models import Denomination, Vault
from planning.tabular.codes import Codes, DenominationCodes
from planning.tabular.header import heading_key
from planning.tabular.report import Unreadable, quoted
from planning.tabular.rows import MAX_WHOLE
from planning.tabular.table import Column, Row
from planning.tabular.units import UNITS, numbers_in, unit_of
from planning.text import counted, listed

_LOOKS_LIKE_A_DENOMINATION = re.compile(r"\d+(bricks|dollars)?")


def amount_column(name: str, *aliases: str) -> Column:
    """A column of amounts, whose heading may add the unit, as `Deposits ($)` does."""
    spellings = [name, *aliases]
    with_unit = [text for word in spellings for unit in UNITS for text in (f"{word} {unit}", f"{unit} {word}")]
    return Column(name, aliases=(*aliases, *with_unit))


_COLUMNS = [
    Column("vault", required=True, aliases=("vault code", "vault id")),
    Column("date", required=True, aliases=("day", "business date", "as of")),
    Column("denomination", aliases=("denom", "denominations", "denomination code", "denomination dollars")),
    Column("bricks", aliases=("bricks (1,000 notes)", "bricks of 1,000 notes", "net bricks", "own bricks")),
    Column("dollars", aliases=("net dollars",)),
    amount_column("amount", "requirement", "net"),
]
NETTED = [amount_column("deposits", "deposit", "cash in"), amount_column("withdrawals", "withdrawal", "cash out")]


class Amounts:
    """Iterates over a table's amounts. They are in `unit`, exactly as the file has them; `per_brick` converts."""

    def __init__(self, upload: Upload, extra: Sequence[Column]) -> None:
        self.denominations = {row.pk: row for row in Denomination.objects.all()}
        self.vaults: dict[int, str] = dict(Vault.objects.values_list("pk", "code"))
        own_columns = {pk: amount_column(row.code) for pk, row in self.denominations.items()}
        self.table = upload.table([*_COLUMNS, *extra, *own_columns.values()])
        self._wide = {pk: column.name for pk, column in own_columns.items() if self.table.has(column.name)}
        self._columns = self._amount_columns()
        self.unit = unit_of(self.table, self._columns)
        self._withdrawal_sign = self._sign_of_withdrawals()
        self.per_brick = {
            pk: row.brick_value if self.unit == "dollars" else Decimal(1) for pk, row in self.denominations.items()
        }
        self._first_lines: dict[Place, int] = {}
        self._repeats = 0

    def __iter__(self) -> Iterator[tuple[Row, Place, Decimal]]:
        vaults = Codes("vault", {code: pk for pk, code in self.vaults.items()})
        denominations = DenominationCodes({row.code: pk for pk, row in self.denominations.items()})
        for row in self.table:
            vault, day = row.code("vault", vaults), row.date("date")
            amounts: list[tuple[int | None, Decimal | None]]
            if self._wide:
                amounts = [(pk, row.number(column)) for pk, column in self._wide.items()]
            else:
                amounts = [(row.code("denomination", denominations), self._amount(row))]
            for denomination, amount in amounts:
                if vault is None or day is None or denomination is None or amount is None:
                    continue
                if abs(amount) > MAX_WHOLE * self.per_brick[denomination]:
                    row.error(None, f"{amount:,f} {self.unit} is more than {MAX_WHOLE:,} bricks.")
                elif self._is_allowed(row, (vault, day, denomination)):
                    yield row, (vault, day, denomination), amount
        if self._repeats:
            how = "added to" if self.table.options.repeats == "sum" else "taken in place of"
            self.table.report.notes.append(f"{counted(self._repeats, 'repeated amount')} {how} the earlier.")

    def name(self, place: Place) -> tuple[str, dt.date, str]:
        vault, day, denomination = place
        return self.vaults[vault], day, self.denominations[denomination].code

    def in_dollars(self, amount: Decimal, denomination: int) -> Decimal:
        return amount if self.unit == "dollars" else amount * self.denominations[denomination].brick_value

    def _is_allowed(self, row: Row, place: Place) -> bool:
        first = self._first_lines.setdefault(place, row.line)
        if first == row.line:
            return True
        if self.table.options.repeats:
            self._repeats += 1
        elif row.ok:
            message = f"This repeats the vault, date and denomination of row {first}. Add them up, or keep the last."
            row.error(None, message, "repeats")
        return bool(self.table.options.repeats)

    def _amount_columns(self) -> list[str]:
        table, header = self.table, self.table.header
        if not table.has("denomination"):
            if unknown := [text for text in header.ignored if _LOOKS_LIKE_A_DENOMINATION.fullmatch(heading_key(text))]:
                raise Unreadable(f"There is no denomination {listed(map(quoted, unknown))}.", row=header.row)
            if not self._wide:
                raise Unreadable("The header needs 'denomination', or a column for each one.", row=header.row)
            return list(self._wide.values())
        if self._wide:
            raise Unreadable("The header has both 'denomination' and columns for denominations.", row=header.row)
        layouts = (["bricks"], ["dollars"], ["deposits", "withdrawals"], ["amount"])
        for columns in layouts:
            if all(map(table.has, columns)):
                unused = [name for layout in layouts if layout != columns for name in layout]
                if others := [table.heading(name) for name in unused if table.has(name)]:
                    table.report.notes.append(f"Amounts come from {listed(columns)}, and not from {listed(others)}.")
                return columns
        raise Unreadable(
            "The header needs 'bricks' or 'dollars' (or, in a forecast, both 'deposits' and 'withdrawals'). "
            f"It has {listed(map(quoted, filter(None, header.headings)))}.",
            row=header.row,
        )

    def _sign_of_withdrawals(self) -> int:
        """-1 if the file writes every withdrawal as a negative amount, as some systems do, and otherwise 1."""
        amounts = list(numbers_in(self.table, ["withdrawals"])) if "withdrawals" in self._columns else []
        if amounts and min(amounts) < 0 and max(amounts) <= 0:
            self.table.report.notes.append("Withdrawals are all written as negative, and were read as cash going out.")
            return -1
        return 1

    def _amount(self, row: Row) -> Decimal | None:
        if len(self._columns) == 1:
            return row.number(self._columns[0])
        deposits, withdrawals = row.number("deposits"), row.number("withdrawals")
        withdrawals = withdrawals and withdrawals * self._withdrawal_sign
        for column, amount in (("deposits", deposits), ("withdrawals", withdrawals)):
            if amount and amount < 0:
                written = quoted(row.cell(column))
                row.error(column, f"{written} is negative. Write deposits and withdrawals as positive.")
        return None if deposits is None or withdrawals is None else deposits - withdrawals
