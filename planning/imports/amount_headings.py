"""The headings of a file of amounts: those that name a column, and those that are a vault, date or denomination."""

import re
from typing import NamedTuple

from planning.imports.catalog import US_NOTES, Catalog
from planning.tabular.captions import read_caption
from planning.tabular.codes import DenominationCodes, face_value, fold_code
from planning.tabular.dates import dates_in
from planning.tabular.table import Column, Measure
from planning.tabular.unknown import is_coin

VAULT, DATE, DENOMINATION = "vault", "date", "denomination"
DEPOSITS, WITHDRAWALS = "deposits", "withdrawals"


def _amount_column(name: str, *aliases: str) -> Column:
    return Column(name, aliases=aliases, measure=Measure.CASH)


COLUMNS = [
    Column(VAULT, required=True, aliases=("vault code", "vault id"), is_label=True),
    Column(DATE, required=True, aliases=("day", "business date", "as of"), is_label=True),
    Column(
        DENOMINATION, aliases=("denom", "denominations", "denomination code", "denomination dollars"), is_label=True
    ),
    _amount_column("bricks", "bricks (1,000 notes)", "bricks of 1,000 notes", "net bricks", "own bricks"),
    _amount_column("dollars", "net dollars"),
    _amount_column("amount", "requirement", "net", "net amount"),
]
NETTED = [_amount_column(DEPOSITS, "deposit", "cash in"), _amount_column(WITHDRAWALS, "withdrawal", "cash out")]
"""The further columns of a file of cash that moves. A file of counts lacks them."""

_DATE_AS_NUMBER = re.compile(r"4[3-9]\d{3}|20\d\d[01]\d[0-3]\d")
"""A spreadsheet's serial number for a day from 2017 to 2036, or a date such as 20270111."""
_COPY_NUMBER = re.compile(r"\.\d$")
"""What a program adds to the second of two like headings, as in `$20.1`."""
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


class HeadingValues(NamedTuple):
    values: dict[str, str]
    """The vault, date or denomination that a heading holds, by the name of its column."""
    rest: tuple[str, ...]
    """Its other words, apart from those on unit, scale and direction."""


class Headings:
    """Reads values from headings such as `$20 out`, `Mon 1/11/2027` or `ATL`."""

    def __init__(self, catalog: Catalog) -> None:
        self._denominations = DenominationCodes({code: code for code in catalog.headings()})
        self._vaults = {fold_code(code): code for code in catalog.vaults.values()}

    def read(self, heading: str) -> HeadingValues:
        values = {VAULT: vault} if (vault := self._vaults.get(fold_code(heading))) else {}
        if not values and _DATE_AS_NUMBER.fullmatch(heading) and not self._denominations.get(heading):
            return HeadingValues({DATE: heading}, ())
        if code := self._denominations.get(heading) or face_value(fold_code(heading)):
            return HeadingValues(values | {DENOMINATION: code}, ())
        if values or is_coin(heading):
            return HeadingValues(values, ())
        rest = read_caption(heading).rest
        if len(dates := dates_in(heading)) == 1:
            values[DATE] = dates[0]
            rest = tuple(word for word in rest if not any(day.startswith(word) for day in _WEEKDAYS))
        notes = {word: code for word in rest if (code := self._denomination(word))}
        if len(notes) == 1:
            values[DENOMINATION] = next(iter(notes.values()))
            rest = tuple(word for word in rest if word not in notes)
        return HeadingValues(values, rest)

    def columns_in(self, heading: str) -> set[str]:
        """The columns of which a heading holds a value. Not every number counts as a denomination here."""
        values = self.read(heading).values
        return {name for name, value in values.items() if name != DENOMINATION or self._denomination(value)}

    def names_a_denomination(self, heading: str) -> bool:
        words = read_caption(_COPY_NUMBER.sub("", heading)).rest
        return not is_coin(heading) and any(map(self._denomination, words))

    def _denomination(self, word: str) -> str | None:
        note = face_value(word)
        return self._denominations.get(word) or (note if note in US_NOTES else None)
