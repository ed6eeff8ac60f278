"""What a file leaves open, put as a question that a person or a program can answer."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from planning.text import only_printable

MAX_SUBJECT_LENGTH = 200
_DIGEST_LENGTH = 12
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

    @property
    def is_doubt(self) -> bool:
        return self.topic == DOUBT

    def label_of(self, answer: str) -> str:
        return next((choice.label for choice in self.choices if choice.value == answer), answer)

    def offers(self, answer: str | None) -> bool:
        return any(choice.value == answer for choice in self.choices)


class Asked(NamedTuple):
    """A question that came up in an import."""

    question: Question
    answer: str | None
    """None if nobody gave one, whether or not a default was taken."""


def question_key(topic: str, subject: str = "") -> str:
    """What answers are filed under, such as `column:amt`. Case and spacing do not matter."""
    folded = " ".join(only_printable(" ".join(subject.split())).casefold().split())
    # An answer is written KEY=VALUE, so a key cannot hold that sign.
    folded = folded.replace("=", "%3d")[:MAX_SUBJECT_LENGTH].rstrip()
    return f"{topic}:{folded}" if folded else topic


def typed_key(text: str) -> str:
    """The key that someone means by typing this, such as `column:amt` by `Column: Amt`."""
    topic, _, subject = text.partition(":")
    return question_key(topic.strip().casefold(), subject)


def written_answer(key: str, answer: str) -> str:
    return f"{key}={answer}"


def read_answers(texts: Iterable[str]) -> dict[str, str]:
    """Answers by key, from texts such as `column:amt=skip`. Raises ValueError for any other text."""
    answers = {}
    for text in texts:
        key, _, answer = text.partition("=")
        if not (key.strip() and answer):
            raise ValueError(f"Write {text!r} as KEY=VALUE.")
        answers[typed_key(key)] = answer
    return answers


def short_digest(text: str) -> str:
    """Stands for a text that is too long to be a subject."""
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:_DIGEST_LENGTH]
