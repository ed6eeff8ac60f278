"""What a file leaves open, put as a question that a person or a program can answer."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

MAX_SUBJECT_LENGTH = 200
SKIP = "skip"
"""The answer that leaves out a column, or the rows that hold a value."""
DOUBT, ACCEPT = "doubt", "accept"
"""The topic of a doubt, and its only answer."""


class Stops(StrEnum):
    """Whose import stops while a question has no answer. Anyone else gets its default, with a note."""

    EVERYONE = "everyone"
    STRICT = "strict"
    """The site, and a bank with strict checks."""
    NOBODY = "nobody"


class Choice(NamedTuple):
    value: str
    label: str


@dataclass(frozen=True, kw_only=True)
class Question:
    topic: str
    """What kind of thing is open, such as `column`, `unit` or `vault`."""
    subject: str = ""
    """The heading or value as the file spells it, or nothing for the whole file."""
    text: str
    """The question, in words that also serve as an error."""
    choices: tuple[Choice, ...]
    sample: tuple[str, ...] = ()
    """A few of the cells that it is about."""
    stops: Stops = Stops.EVERYONE
    default: str | None = None
    default_note: str = ""
    """What the report says when the default is taken."""
    suggested: str | None = None
    """The choice for a page to offer first. Nothing is read on its strength."""

    @property
    def key(self) -> str:
        return question_key(self.topic, self.subject)

    def offers(self, answer: str | None) -> bool:
        return any(choice.value == answer for choice in self.choices)


class Asked(NamedTuple):
    """A question that came up in an import."""

    question: Question
    answer: str | None
    """None if nobody gave one, whether or not a default was taken."""


def question_key(topic: str, subject: str = "") -> str:
    """What answers are filed under, such as `column:amt`. Case and spacing do not matter."""
    folded = " ".join("".join(filter(str.isprintable, " ".join(subject.split()))).casefold().split())
    return f"{topic}:{folded[:MAX_SUBJECT_LENGTH]}" if folded else topic
