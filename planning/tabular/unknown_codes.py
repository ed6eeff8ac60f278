"""Asks what a vault, denomination or other code stands for, when a file has one that is not known."""

from typing import TypeVar

from planning.tabular.asking import answer_to
from planning.tabular.cells import as_code
from planning.tabular.codes import Codes, UnknownCode
from planning.tabular.grid import Cell
from planning.tabular.options import ImportOptions
from planning.tabular.questions import SKIP, Choice, Question, question_key
from planning.tabular.report import ImportReport, Unreadable, quoted

T = TypeVar("T")

MAX_OPEN_QUESTIONS = 30
"""A file with more unknown codes than this is the wrong file, or has its columns mixed up."""


class OpenCode(Unreadable):
    """A code is not known, and nobody has said what it stands for."""

    def __init__(self, message: str, question: str) -> None:
        super().__init__(message)
        self.question = question


class SkippedCode(Unreadable):
    """The rows with this code are to be left out."""


class UnknownCodes:
    def __init__(self, options: ImportOptions, report: ImportReport) -> None:
        self._options, self._report = options, report
        self._answers: dict[str, str | None] = {}
        self._open = 0

    def look_up(self, codes: Codes[T], cell: Cell) -> T:
        """What the cell names, by its code or by an answer. Raises Unreadable otherwise."""
        text = as_code(cell)
        try:
            return codes.find(text)
        except UnknownCode as unknown:
            key = question_key(codes.noun, text)
            if key not in self._answers:
                if self._open >= MAX_OPEN_QUESTIONS and key not in self._options.answers:
                    raise
                self._answers[key] = self._ask(codes, text, str(unknown))
            if (answer := self._answers[key]) is None:
                raise OpenCode(str(unknown), key) from None
            if answer == SKIP:
                raise SkippedCode(str(unknown)) from None
            return codes.find(answer)

    def _ask(self, codes: Codes[T], text: str, cause: str) -> str | None:
        question = Question(
            topic=codes.noun,
            subject=text,
            text=f"{cause} Say which {codes.noun} it is, or skip its rows.",
            choices=(*(Choice(code, code) for code in codes.known), Choice(SKIP, "Skip its rows")),
        )
        answer = answer_to(question, self._options, self._report)
        self._open += answer is None
        if answer == SKIP:
            self._report.notes.append(f"The rows of the {codes.noun} {quoted(text)} were skipped.")
        return answer
