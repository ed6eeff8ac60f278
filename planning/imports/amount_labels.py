"""Reads the vault, date and denomination of each amount: from a column, a heading or the title."""

import re
from collections.abc import Callable, Mapping
from functools import cache

import numpy as np

from planning.imports.amount_headings import DATE, DENOMINATION, VAULT, WITHDRAWALS
from planning.imports.catalog import Catalog
from planning.imports.layouts import AmountColumn, is_nothing
from planning.tabular.asking import doubt
from planning.tabular.codes import face_value, fold_code
from planning.tabular.dates import dates_in
from planning.tabular.grid import Cell
from planning.tabular.header_search import COLUMN
from planning.tabular.questions import SKIP, Choice, Question, question_key
from planning.tabular.report import Unanswered, Unreadable, quoted
from planning.tabular.table import Row, Table
from planning.tabular.unknown import is_coin, sample_of
from planning.tabular.unknown_codes import SkippedCode
from planning.tabular.writer import as_text
from planning.text import listed
from solvers.network import Ints

UNREADABLE, SKIPPED = -1, -2
"""In place of an ID or a day."""
_AS_OF = re.compile(r"\bas (?:of|at)\b(?=(.{0,40}))", re.IGNORECASE)
_CLOSING = re.compile(r"\b(?:clos(?:e|ing)|cob|eod|end of (?:the )?(?:day|business))\b", re.IGNORECASE)


class Labels:
    def __init__(self, table: Table, catalog: Catalog, columns: Mapping[str, AmountColumn]) -> None:
        self._table, self._catalog, self._columns = table, catalog, columns
        self._unplanned = self._unplanned_denominations() if table.has(DENOMINATION) else set()
        self._parsers: dict[str, Callable[[Cell], int]] = {
            VAULT: lambda cell: table.look_up(catalog.vault_codes, cell),
            DATE: lambda cell: table.as_date(cell).toordinal(),
            DENOMINATION: self._denomination,
        }

    def read(self, name: str) -> Ints:
        """IDs or ordinals, to be broadcast to [row, column]."""
        parse = self._parsers[name]
        if not self._table.has(name):
            texts = [column.values[name] for column in self._columns.values() if name in column.values] or [
                self._vault_of_title() if name == VAULT else self._day_of_title()
            ]
            try:
                return np.array([[parse(text) for text in texts]])
            except Unreadable as fault:
                raise Unreadable(str(fault), option=fault.option, row=self._table.header.row) from None

        @cache
        def found(cell: Cell) -> int:
            try:
                return UNREADABLE if cell in ("", None) else parse(cell)
            except SkippedCode:
                return SKIPPED
            except Unreadable:
                return UNREADABLE

        return np.fromiter(map(found, self._table.columns[name]), np.int64)[:, None]

    def report(self, row: Row) -> None:
        """Put the faults of a row's labels in the report."""
        for name, parse in self._parsers.items():
            if self._table.has(name):
                row.read(name, parse)

    def _denomination(self, cell: Cell) -> int:
        if cell in self._unplanned:
            return SKIPPED
        return self._table.look_up(self._catalog.denomination_codes, cell)

    def _unplanned_denominations(self) -> set[Cell]:
        """The cells that name coin, or a note that the bank does not have and whose rows are all zeros."""
        table, cells = self._table, self._table.columns[DENOMINATION]
        known = {fold_code(code) for code in self._catalog.headings()}
        texts = {cell: fold_code(as_text(cell)) for cell in set(cells)}
        others = {cell: text for cell, text in texts.items() if known.isdisjoint({text, face_value(text)})}
        coin = {cell for cell, text in others.items() if is_coin(text)}
        idle = {cell for cell, text in others.items() if face_value(text)} - coin
        for column in self._columns if idle else ():
            idle -= {cell for cell, amount in zip(cells, table.columns[column], strict=True) if not is_nothing(amount)}
        for skipped, reason in ((coin, "coin, which is not planned"), (idle, "all zeros, and not the bank's")):
            if skipped:
                table.report.notes.append(f"Skipped as {reason}: the rows of {listed(sorted(map(quoted, skipped)))}.")
        return coin | idle

    def _ask_about_rivals(self, name: str, could_be: Callable[[str], object]) -> None:
        """Keep the title from standing in for a column that the file may have under an unknown heading."""
        table, faults = self._table, len(self._table.report.errors)
        for position, cells in table.others.items():
            heading = table.header.full_heading(position)
            key = question_key(COLUMN, heading)
            if table.options.answers.get(key) != SKIP and any(map(could_be, sample_of(cells))):
                message = f"Either the title gives the {name}, or the column {quoted(heading)} does."
                table.report.error(table.header.row, None, f"{message} Say what it is, or skip it.", question=key)
        if len(table.report.errors) > faults:
            raise Unanswered

    def _vault_of_title(self) -> str:
        words = set(self._table.header.title_words)
        named = [code for code in self._catalog.vaults.values() if code in words]
        if len(named) != 1:
            raise Unreadable("The column 'vault' is missing, and the title does not give one vault's code.")
        self._ask_about_rivals(VAULT, lambda text: True)
        self._table.report.notes.append(f"The vault comes from the title: {named[0]}.")
        return named[0]

    def _day_of_title(self) -> str:
        """The date that the title gives. Of several, such as a day of printing too, the one after `as of` counts."""
        table, title = self._table, self._table.header.title
        self._ask_about_rivals(DATE, dates_in)
        as_of = [date for following in _AS_OF.findall(title) for date in dates_in(following)[:1]]
        dates = list(dict.fromkeys(as_of or dates_in(title)))
        day: str | None = dates[0]
        if len(dates) > 1:
            text = f"The table has no column of dates, and its title has several: {listed(dates)}. Which is it for?"
            choices = tuple(Choice(date, date) for date in dates)
            day = table.ask(Question(topic="title date", subject=" ".join(dates), text=text, choices=choices))
        if day is None:
            raise Unanswered
        table.report.notes.append(f"The date comes from the title: {table.as_date(day)}.")
        if WITHDRAWALS not in table.header.columns and _CLOSING.search(title):
            message = "The title speaks of the close of the day, but a count is of the morning of its date."
            doubt(f"{message} Date a closing count with the next business day.", table.options, table.report)
        return day
