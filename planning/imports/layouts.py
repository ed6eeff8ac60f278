"""Finds the columns that hold a table's amounts, and what their headings say of each."""

from dataclasses import dataclass, replace
from itertools import product
from typing import NoReturn

from planning.imports.amount_headings import DATE, DENOMINATION, DEPOSITS, VAULT, WITHDRAWALS, Headings
from planning.imports.catalog import Catalog
from planning.imports.other_cash import names_other_cash
from planning.tabular import vocabulary
from planning.tabular.captions import Direction
from planning.tabular.grid import Cell
from planning.tabular.numbers import is_dash
from planning.tabular.questions import SKIP, Choice, Question, Stops
from planning.tabular.report import Unreadable, quoted
from planning.tabular.table import Table
from planning.tabular.unknown import column_question, holds_numbers, is_coin, list_unknown_columns, names_only_coin
from planning.tabular.writer import as_text
from planning.text import listed

NET_COLUMNS = ("bricks", "dollars", "amount")
SIDES = {DEPOSITS: Direction.IN, WITHDRAWALS: Direction.OUT}
_WAYS = {"net": (None, "Amounts"), "in": (Direction.IN, "Deposits"), "out": (Direction.OUT, "Withdrawals")}
"""The answers that make a column one of amounts, each with its direction and its label."""


@dataclass(frozen=True)
class AmountColumn:
    position: int
    direction: Direction | None
    values: dict[str, str]
    """The vault, date or denomination that its heading gives, where the table has no such column."""

    @property
    def place(self) -> tuple[str, ...]:
        """What columns share if their amounts add up to one."""
        return tuple(self.values.get(name, "") for name in (VAULT, DATE, DENOMINATION))


class AmountLayout:
    def __init__(self, table: Table, catalog: Catalog, headings: Headings) -> None:
        self._table, self._header = table, table.header
        self._codes, self._headings = catalog.headings(), headings
        self._has_directions = WITHDRAWALS in table.header.columns
        held = {name for position in table.others for name in self._values(position)} | {DENOMINATION}
        self.across = [name for name in (VAULT, DATE, DENOMINATION) if name in held and not table.has(name)]
        """The columns whose values stand in the headings."""

    def amount_columns(self) -> dict[str, AmountColumn]:
        """The columns by name. Raises Unreadable if there are none, or a question about one is open."""
        self._drop_what_is_not_planned()
        named = [] if self.across else self._named_columns()
        others = [self._column(position) for position in self._table.others if self._may_hold_amounts(position)]
        has_net = any(column.direction is None for column in named)
        plain = named + [column for column in others if not has_net and self._is_plain(column)]
        if self.across and any(map(self._table.has, [*NET_COLUMNS, *SIDES])) and not any(c.values for c in others):
            self._refuse()
        questions = {column.position: self._question(column, plain) for column in others}
        columns = named + [self._as_answered(column, questions[column.position]) for column in others]
        self._table.report.stop_if_unanswered()
        names = {position: name for name, position in self._header.positions.items()}
        if not (kept := [column for column in columns if column]):
            self._refuse()
        return {names.get(column.position) or self._table.adopt(column.position): column for column in kept}

    def _named_columns(self) -> list[AmountColumn]:
        """With a row for each vault, date and denomination: the net amount, or else the sides that there are."""
        table, positions = self._table, self._header.positions
        for position in table.others:
            values, rest = self._headings.read(self._header.headings[position])
            if DENOMINATION in values and not rest:
                raise Unreadable("The header has both 'denomination' and columns for them.", row=self._header.row)
        net = [name for name in NET_COLUMNS if table.has(name)]
        sides = [name for name in SIDES if table.has(name)]
        if net and not (net == ["amount"] and len(sides) == len(SIDES)):
            return [self._column(positions[net[0]])]
        return [AmountColumn(positions[name], SIDES[name], {}) for name in sides]

    def _drop_what_is_not_planned(self) -> None:
        dropped: dict[str, list[str]] = {}
        for position, cells in list(self._table.others.items()):
            heading, values = self._header.full_heading(position), self._values(position)
            if (DENOMINATION not in values and is_coin(heading)) or self._is_in_coin_group(position):
                reason = "as coin, which is not planned"
            elif self.across and not set(self.across) <= values.keys() and vocabulary.TOTAL.search(heading.casefold()):
                reason = "as totals"
            elif values.get(DENOMINATION, "") not in ("", *self._codes) and all(map(is_nothing, set(cells))):
                reason = "as all zeros, and none of the bank's denominations"
            else:
                continue
            self._table.adopt(position)
            dropped.setdefault(reason, []).append(quoted(heading))
        self._table.report.notes += [f"Skipped {reason}: {listed(names)}." for reason, names in dropped.items()]

    def _is_under_coin(self, position: int) -> bool:
        return any(map(names_only_coin, self._header.above.get(position, ())))

    def _is_in_coin_group(self, position: int) -> bool:
        """A lone `Coin` above the headings leaves open how far to the right it reaches."""
        has_other_groups = any(texts and not self._is_under_coin(at) for at, texts in self._header.above.items())
        return self._is_under_coin(position) and (has_other_groups or position not in self._header.borrowed)

    def _values(self, position: int) -> dict[str, str]:
        """What a heading and the rows above it hold. The nearest counts."""
        texts = reversed(self._header.texts(position))
        return {name: value for text in texts for name, value in self._headings.read(text).values.items()}

    def _column(self, position: int) -> AmountColumn:
        values = {name: value for name, value in self._values(position).items() if name in self.across}
        return AmountColumn(position, self._header.caption(position).direction, values)

    def _may_hold_amounts(self, position: int) -> bool:
        column = self._column(position)
        return holds_numbers(self._table.others[position]) or bool(column.values and not self._rest(position))

    def _rest(self, position: int) -> tuple[str, ...]:
        return self._headings.read(self._header.headings[position]).rest

    def _is_plain(self, column: AmountColumn) -> bool:
        """Whether the heading says all that is needed, and nothing else."""
        is_other_cash = any(map(names_other_cash, self._header.above.get(column.position, ())))
        if is_other_cash or (column.direction and not self._has_directions):
            return False
        is_complete = len(column.values) == len(self.across) and bool(column.values or column.direction)
        return is_complete and self._is_planned(column) and not self._rest(column.position)

    def _is_planned(self, column: AmountColumn) -> bool:
        return column.values.get(DENOMINATION, "") in ("", *self._codes)

    def _refuse(self) -> NoReturn:
        list_unknown_columns(self._table)
        needs = "'denomination', or a column for each one" if self.across else "'bricks' or 'dollars'"
        has = listed(map(quoted, filter(None, self._header.headings)))
        raise Unreadable(f"The header needs {needs}. It has {has}.", row=self._header.row)

    def _question(self, column: AmountColumn, plain: list[AmountColumn]) -> Question | None:
        """What to ask about a column of numbers. None if it is plainly one of the amounts."""
        heading = quoted(self._header.full_heading(column.position))
        rivals = [other for other in plain if other is not column and other.place == column.place]
        sides = {other.direction for other in plain if other.direction}.intersection(SIDES.values())
        stops, text = Stops.EVERYONE, f"The column {heading} holds numbers, and is not known."
        if not self._is_planned(column):
            text = f"There is no denomination {heading}."
        elif any(other.direction == column.direction for other in rivals) and column.values:
            text = f"The column {heading} names the same as {quoted(self._header.full_heading(rivals[0].position))}."
        elif column in plain:
            is_twin = any(other.direction == column.direction for other in rivals)
            if not is_twin and (column.direction in sides or not sides):
                return None
            text = f"It is not clear whether the column {heading} is cash in, cash out or their net."
        elif plain and not (column.values or self._is_needed(column, sides)):
            stops = Stops.STRICT
        cells = self._table.others[column.position]
        choices = [Choice(answer, label) for answer, (label, _) in self._readings(column).items()]
        question = column_question(self._header, column.position, cells, extra=choices, without=[*NET_COLUMNS, *SIDES])
        return replace(question, text=f"{text} Say what it is, or skip it.", stops=stops, default=SKIP)

    def _is_needed(self, column: AmountColumn, sides: set[Direction]) -> bool:
        """Whether a column may be a missing side, or more of a side or denomination, so that skipping it is wrong."""
        if self.across:
            return self._headings.names_a_denomination(self._header.full_heading(column.position))
        return len(sides) == 1 or bool(sides and column.direction)

    def _readings(self, column: AmountColumn) -> dict[str, tuple[str, AmountColumn]]:
        """The ways to read a column as amounts, by their answers, each with its label."""
        if set(self.across) - {DENOMINATION} - column.values.keys():
            return {}
        own = column.values.get(DENOMINATION)
        codes = [""] if DENOMINATION not in self.across else [own] if own in self._codes else self._codes
        readings = {}
        for code, way in product(codes, _WAYS if self._has_directions else ["net"]):
            direction, label = _WAYS[way]
            values = column.values | {DENOMINATION: code} if code else column.values
            answer = f"{code} {way}".strip()
            readings[answer] = f"{label} of {code}" if code else label, AmountColumn(column.position, direction, values)
        return readings

    def _as_answered(self, column: AmountColumn, question: Question | None) -> AmountColumn | None:
        if question is None:
            return column
        reading = self._readings(column).get(self._table.ask(question, row=self._header.row) or "")
        return reading[1] if reading else None


def is_nothing(cell: Cell) -> bool:
    """Whether a cell is blank, a dash or a zero, however it is written."""
    return is_dash(cell) or not as_text(cell).strip("$ 0.,")
