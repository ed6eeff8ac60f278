"""A report's questions, laid out for an upload page. The site and the admin show the same cards."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from planning.tabular.asking import open_questions
from planning.tabular.questions import Question, short_digest, written_answer
from planning.tabular.report import ImportReport, RowError
from planning.text import listed

ANSWER_FIELD = "answer-"
"""How the name of each field that holds an answer begins. Its value is KEY=VALUE, or empty."""
MAX_CARDS = 30
"""Of each sort. Each card may list every vault, so hundreds would make a slow page."""
MAX_RADIOS = 5
_MAX_ROWS_NAMED = 5


class Pick(NamedTuple):
    value: str
    label: str
    is_selected: bool


@dataclass(frozen=True)
class Card:
    question: Question
    selected: str | None
    errors: list[RowError] = field(default_factory=list)
    default: str | None = None
    """The choice that is taken with no answer. It is sent as no answer, so that nobody is held to it tomorrow."""

    @property
    def name(self) -> str:
        return _field_name(self.question.key)

    @property
    def is_long(self) -> bool:
        return len(self.question.choices) > MAX_RADIOS

    @property
    def picks(self) -> list[Pick]:
        key = self.question.key
        return [
            Pick("" if value == self.default else written_answer(key, value), label, value == self.selected)
            for value, label in self.question.choices
        ]

    @property
    def rows(self) -> str:
        """The rows that wait for the answer."""
        rows = list(dict.fromkeys(error.row for error in self.errors if error.row))
        return f"{'Row' if len(rows) == 1 else 'Rows'} {listed(rows, _MAX_ROWS_NAMED)}" if rows else ""

    @property
    def cause(self) -> str:
        """What the first of those rows' errors adds to the question."""
        message = self.errors[0].message if self.errors else ""
        return "" if message in self.question.text else message.replace(self.question.text, "").strip()


class Cards:
    def __init__(self, report: ImportReport | None, given: Mapping[str, str]) -> None:
        """Sort the report's questions. `given` are the answers that the page sent, whether or not they came up."""
        self.open: list[Card] = []
        self.doubts: list[Card] = []
        self.settled: list[Card] = []
        report = report or ImportReport()
        stopping = {question.key for question in open_questions(report)}
        errors: dict[str | None, list[RowError]] = defaultdict(list)
        for error in report.errors:
            errors[error.question if error.question in stopping else None].append(error)
        self.errors = errors[None]
        """Those that no answer would settle."""
        for key, (question, answer) in report.questions.items():
            if question.is_doubt:
                self.doubts.append(Card(question, answer))
            elif answer is not None:
                self.settled.append(Card(question, answer))
            elif key in stopping or question.suggested not in (None, question.default):
                self.open.append(Card(question, question.suggested, errors[key]))
            else:
                self.settled.append(Card(question, question.default, default=question.default))
        self.open_count = len(self.open)
        del self.open[MAX_CARDS:], self.settled[MAX_CARDS:]
        shown = {card.question.key for card in (*self.open, *self.doubts, *self.settled)}
        self.carried = {
            _field_name(key): written_answer(key, answer) for key, answer in given.items() if key not in shown
        }
        """Hidden fields for the answers that have no card this time."""
        doubted = {card.question.text for card in self.doubts}
        self.notes = [note for note in report.notes if note not in doubted]

    @property
    def suggestions(self) -> list[str]:
        """The answers that are selected although nobody has given them."""
        return [pick.value for card in self.open for pick in card.picks if pick.is_selected]

    @property
    def answers(self) -> list[str]:
        """The answers that the report was made with, as the page will send them back."""
        picks = (pick for card in (*self.doubts, *self.settled) for pick in card.picks)
        return [*self.carried.values(), *(pick.value for pick in picks if pick.is_selected and pick.value)]

    @property
    def has_open_doubts(self) -> bool:
        return any(card.selected is None for card in self.doubts)


def _field_name(key: str) -> str:
    """A name for the question's field. Browsers would alter the quotes that a key can hold."""
    return ANSWER_FIELD + short_digest(key)
