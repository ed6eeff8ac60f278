"""Gives amounts their sign, where a heading, a title or a column says that they are paid out."""

from collections.abc import Mapping
from decimal import Decimal

import numpy as np

from planning.imports.amount_headings import DEPOSITS, WITHDRAWALS, Headings
from planning.imports.layouts import SIDES, AmountColumn
from planning.imports.lines import NET, Figures, Mask
from planning.imports.qualifiers import row_directions
from planning.tabular.captions import Direction, read_caption
from planning.tabular.questions import Choice, Question, Stops
from planning.tabular.report import Unanswered, quoted
from planning.tabular.table import Row, Table
from planning.tabular.titles import direction_words
from planning.tabular.units import subject_of
from planning.tabular.unknown import sample_of
from solvers.network import Floats

_CHOICES = (Choice("out", "Above 0 is cash paid out"), Choice("in", "Above 0 is cash coming in"))
_NEARLY_ALL = 0.9
"""The share of amounts above 0 from which the others may be mere corrections."""


class Signs:
    """Which of a table's amounts come in and which go out. Arrays are [row, column], or can be broadcast to that."""

    def __init__(self, table: Table, columns: Mapping[str, AmountColumn], headings: Headings, written: Floats) -> None:
        self._table, self._columns, self._headings = table, columns, headings
        self.written = written
        of_columns = [column.direction for column in columns.values()]
        is_open = set(of_columns).isdisjoint(SIDES.values())
        of_rows = row_directions(table, is_signed=bool((written < 0).any()), is_open=is_open)
        directions = np.array([of_columns], object) if of_rows is None else np.array(of_rows, object)[:, None]
        self._is_in: Mask = directions == Direction.IN
        self._is_out: Mask = directions == Direction.OUT
        self.rows_out = None if of_rows is None else self._is_out
        """Which rows are withdrawals, if a column says so."""
        self._has_sides = of_rows is not None or (not is_open and len(set(of_columns)) > 1)
        self._is_reversed = not self._has_sides and WITHDRAWALS in table.header.columns and self._find_reversal()
        self.are_as_written = of_rows is None and not self._is_reversed

    def figures(self, numbers: Figures, skipped: Mask) -> dict[str, Figures]:
        """Each cell's net amount, and its withdrawals if the table has both sides."""
        if not self._has_sides:
            return {NET: 0 - numbers if self._is_reversed else numbers}
        sides = self._as_sides(numbers, np.where(skipped, 0, self.written))
        zero, unknown = np.array([Decimal(0), Decimal("nan")], numbers.dtype)
        withdrawals = np.where(self._is_out, sides, np.where(self._is_in, zero, unknown))
        return {NET: np.where(self._is_out, 0 - sides, sides), WITHDRAWALS: withdrawals}

    def _as_sides(self, numbers: Figures, written: Floats) -> Figures:
        """The amounts with withdrawals above 0. Some systems write them all below 0, and that is taken too."""
        is_out = self._is_out
        if (is_out & (written < 0)).any() and not (is_out & (written > 0)).any():
            self._table.report.notes.append("Withdrawals are all written as negative, and were read as cash going out.")
            numbers, written = np.where(is_out, 0 - numbers, numbers), np.where(is_out, -written, written)
        names = list(self._columns)
        for index, column in np.argwhere((self._is_in | is_out) & (written < 0)).tolist():
            row, name = Row(self._table, index), names[column]
            row.error(name, f"{quoted(row.cell(name))} is negative. Write deposits and withdrawals as positive.")
        return numbers

    def _find_reversal(self) -> bool:
        """Whether amounts above 0 are paid out, in a table whose amounts all go the same way."""
        header, columns = self._table.header, self._columns.values()
        if list(self._columns) == [DEPOSITS]:
            return self._ask("The header needs both 'deposits' and 'withdrawals', unless nothing at all is paid out.")
        of_headings = next((column.direction for column in columns if column.direction), None)
        direction = of_headings or header.title_caption().direction
        above, below = int((self.written > 0).sum()), int((self.written < 0).sum())
        upper_texts = (text for column in columns for text in header.above.get(column.position, ()))
        if direction is None and not below and any(map(self._is_unknown_wording, upper_texts)):
            direction = Direction.UNCLEAR
        if direction == Direction.REVERSED or (direction == Direction.OUT and above and not below):
            self._table.report.notes.append("The file says that amounts above 0 are paid out, and they were read so.")
            return True
        if not above or direction in (None, Direction.IN):
            return False
        if direction == Direction.UNCLEAR and not of_headings and above < _NEARLY_ALL * (above + below):
            return False
        text = "The words above the amounts leave open whether those above 0 are cash coming in, or cash paid out."
        return self._ask(text, Stops.EVERYONE if not below or of_headings else Stops.STRICT)

    def _is_unknown_wording(self, text: str) -> bool:
        """Whether an upper row's text could be a direction. One with a figure, such as `Week 2`, is none."""
        return bool(self._headings.read(text).rest) and all(map(str.isalpha, read_caption(text).rest))

    def _ask(self, text: str, stops: Stops = Stops.EVERYONE) -> bool:
        names = list(self._columns)
        question = Question(
            topic="sign",
            subject=", ".join([subject_of(self._table, names), *direction_words(self._table.header.remarks)]),
            text=text,
            choices=_CHOICES,
            sample=sample_of(self._table.columns[names[0]]),
            stops=stops,
            default="in",
            default_note=f"{text} They were read as coming in.",
        )
        answer = self._table.ask(question, row=self._table.header.row)
        if answer is None:
            raise Unanswered
        return answer == "out"
