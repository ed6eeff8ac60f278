"""Lets answers stand in for the options for reading a file, but only where the file itself leaves them open.

An option that is given outright overrules the file. An answer does not, so it is safe to keep for tomorrow's file.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from planning.tabular.asking import answer_to
from planning.tabular.option_questions import option_question
from planning.tabular.options import ImportOptions
from planning.tabular.questions import Asked, Question
from planning.tabular.report import ImportReport
from planning.tabular.table import Source


class Fallbacks:
    def __init__(self, source: Source, options: ImportOptions) -> None:
        self._source = source
        self.options = options
        """What to read the file with next."""
        self.taken: dict[str, Asked] = {}
        """The questions whose answers are in those options."""
        # A file in the wrong code page often reads without an error, so that answer cannot wait for one.
        if (encoding := options.answers.get("encoding")) and (question := self._question("encoding")):
            self._take(question, encoding, "encoding")

    def settle(self, report: ImportReport, headings: Sequence[str]) -> bool:
        """Put the options that the errors ask for as questions. Says whether an answer calls for another reading."""
        has_news = False
        for option in report.options_asked:
            question = self._question(option, headings)
            if question is None:
                continue
            if answer := answer_to(question, self.options, report):
                self._take(question, answer, option)
                has_news = True
            report.errors = [
                replace(error, question=question.key) if error.option == option and not error.question else error
                for error in report.errors
            ]
        return has_news

    def _question(self, option: str, headings: Sequence[str] = ()) -> Question | None:
        if getattr(self.options, option):
            return None
        return option_question(option, self._source, headings, named=self.options.answers.get(option))

    def _take(self, question: Question, answer: str, option: str) -> None:
        change: dict[str, Any] = {option: answer}
        self.options = replace(self.options, **change)
        self.taken[question.key] = Asked(question, answer)
