"""Rechecks the log's hash chain, and keeps what the log says for the other checks."""

import json
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from planning.core.grouping import grouped
from planning.core.log import canonical, hash_of
from planning.models import Bank, LogEntry, LogHead


class Chain:
    """A bank's log entries in order. Each is a link, whose hash covers the one before."""

    def __init__(self, bank: Bank) -> None:
        self.links = list(LogEntry.objects.filter(bank=bank).order_by("sequence"))
        self.head = LogHead.objects.filter(bank=bank).first() or LogHead()
        self._by_subject = grouped(self.links, lambda link: link.subject)

    def faults(self, known_hash: str | None) -> Iterator[str]:
        sequence, previous = 0, ""
        for link in self.links:
            if link.sequence != sequence + 1:
                yield _missing(sequence + 1, link.sequence - 1)
            elif link.previous_hash != previous:
                yield f"Log entry {link.sequence} does not follow from entry {sequence}: one of the two was rewritten."
            if link.at is None or link.hash != hash_of(link):
                yield f"Log entry {link.sequence} ({link.action}, {link.subject}) has been altered."
            sequence, previous = link.sequence, link.hash
        if self.head.sequence > sequence:
            yield _missing(sequence + 1, self.head.sequence)
        elif (self.head.sequence, self.head.hash) != (sequence, previous):
            yield f"Log entry {sequence} is not the one that the log last recorded as its end."
        if known_hash and all(link.hash != known_hash for link in self.links):
            yield f"No log entry has the hash {known_hash}: the log was rewritten, or cut back to an earlier state."

    def last(self, subject: str, *actions: str) -> LogEntry | None:
        return next((link for link in reversed(self._by_subject[subject]) if link.action in actions), None)

    def disagreements(
        self, subject: str, action: str, facts: Mapping[str, Any], if_logged: Collection[str] = ()
    ) -> Iterator[str]:
        """Yield a fault for each fact in which a row no longer says what the log recorded of it.

        `if_logged` names the facts that an earlier release did not record, and that its entries may therefore lack.
        """
        if (link := self.last(subject, action)) is None:
            yield f"{subject.capitalize()} has no {action} entry in the log."
            return
        logged = link.data if isinstance(link.data, dict) else {}
        for name, value in json.loads(canonical(facts)).items():
            if value != logged.get(name) and (name in logged or name not in if_logged):
                yield (
                    f"{subject.capitalize()}: {name.replace('_', ' ')} is {_brief(value)}, "
                    f"but log entry {link.sequence} recorded {_brief(logged.get(name))}."
                )

    def vanished(self, present: set[str], *actions: str) -> Iterator[str]:
        for link in self.links:
            if link.action in actions and link.subject not in present:
                yield f"{link.subject.capitalize()} is missing: log entry {link.sequence} recorded it."


def _missing(first: int, last: int) -> str:
    return f"Log entry {first} is missing." if first >= last else f"Log entries {first} to {last} are missing."


def _brief(value: object, max_length: int = 200) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= max_length else f"{text[:max_length]}..."
