"""What becomes of a row that may not be data: it is skipped with a note, or someone is asked."""

from typing import NamedTuple

from planning.tabular.asking import ask
from planning.tabular.dates import without_dates
from planning.tabular.layout import Cells
from planning.tabular.options import ImportOptions
from planning.tabular.questions import SKIP, Choice, Question, Stops, question_key
from planning.tabular.report import ImportReport, quoted
from planning.tabular.writer import as_text
from planning.text import listed

ROW, KEEP = "row", "keep"
"""The topic of the question whether a row is data, and the answer that it is."""
_CHOICES = (Choice(SKIP, "Skip it: it is a total, a heading or a remark"), Choice(KEEP, "Read it like the other rows"))
_MAX_QUESTIONS = 100
_SAMPLE_CELLS = 8


class Suspect(NamedTuple):
    """A row that seems not to be data."""

    position: int
    """Of the cell that names it."""
    seems: str
    """What it seems to be, such as `a total`."""
    stops: Stops | None = None
    """Whose import stops to ask. None if it is too plain to ask about."""
    default: str = SKIP


class Verdicts:
    def __init__(self, options: ImportOptions, report: ImportReport) -> None:
        self._options = options
        self._report = report
        self._skipped: list[str] = []
        self._kept: list[str] = []

    def skip(self, number: int, label: str = "") -> None:
        self._skipped.append(f"{number} ({quoted(label)})" if label else str(number))

    def skips(self, number: int, cells: Cells, suspect: Suspect) -> bool:
        """Whether the row is left out. One that is waiting for an answer is left out too."""
        label = as_text(cells[suspect.position])
        given = self._options.answers.get(question_key(ROW, without_dates(label)))
        if suspect.stops is None:
            answer: str | None = KEEP if given == KEEP else SKIP
        elif given is None and self._has_asked_enough(suspect):
            answer = suspect.default
        else:
            answer = ask(_question(label, cells, suspect), self._options, self._report, row=number)
        if answer == SKIP:
            self.skip(number, label)
        elif answer == KEEP and given != KEEP:
            self._kept.append(f"{number} ({quoted(label)})")
        return answer != KEEP

    def add_notes(self) -> None:
        if self._skipped:
            self._report.notes.append(f"Skipped as totals, headings, comments or rules: row {listed(self._skipped)}.")
        if self._kept:
            self._report.notes.append(f"Read as data, but perhaps a total or a heading: row {listed(self._kept)}.")

    def _has_asked_enough(self, suspect: Suspect) -> bool:
        """Whether more questions would only swell the report. One that alone would stop the import is always put."""
        would_stop = self._options.strict or suspect.stops == Stops.EVERYONE
        return len(self._report.questions) >= _MAX_QUESTIONS and not (would_stop and self._report.ok)


def _question(label: str, cells: Cells, suspect: Suspect) -> Question:
    return Question(
        topic=ROW,
        subject=without_dates(label),
        text=f"{quoted(label)} looks like {suspect.seems}. Should its row be skipped, or read as data?",
        choices=_CHOICES,
        sample=tuple(as_text(cell) for cell in cells if cell != "")[:_SAMPLE_CELLS],
        stops=suspect.stops or Stops.NOBODY,
        default=suspect.default,
        suggested=suspect.default,
    )
