"""Rechecks the log's hash chain, and keeps what its entries say for the other checks."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from planning.core.log import canonical, hash_of
from planning.models import Bank, LogEntry, LogHead


class Chain:
    def __init__(self, bank: Bank) -> None:
        self.entries = list(LogEntry.objects.filter(bank=bank).order_by("sequence"))
        self.head = LogHead.objects.filter(bank=bank).first() or LogHead()
        self._by_subject: dict[str, list[LogEntry]] = defaultdict(list)
        for entry in self.entries:
            self._by_subject[entry.subject].append(entry)

    def faults(self, known_hash: str | None) -> Iterator[str]:
        sequence, previous = 0, ""
        for entry in self.entries:
            if entry.sequence != sequence + 1:
                yield _missing(sequence + 1, entry.sequence - 1)
            elif entry.previous_hash != previous:
                yield f"Log entry {entry.sequence} does not follow from entry {sequence}: one of the two was rewritten."
            if entry.at is None or entry.hash != hash_of(entry):
                yield f"Log entry {entry.sequence} ({entry.action}, {entry.subject}) has been altered."
            sequence, previous = entry.sequence, entry.hash
        if self.head.sequence > sequence:
            yield _missing(sequence + 1, self.head.sequence)
        elif (self.head.sequence, self.head.hash) != (sequence, previous):
            yield f"Log entry {sequence} is not the one that the log last recorded as its end."
        if known_hash and all(entry.hash != known_hash for entry in self.entries):
            yield f"No log entry has the hash {known_hash}: the log was rewritten, or cut back to an earlier state."

    def last(self, subject: str, *actions: str) -> LogEntry | None:
        return next((entry for entry in reversed(self._by_subject[subject]) if entry.action in actions), None)

    def disagreements(self, subject: str, action: str, facts: Mapping[str, Any]) -> Iterator[str]:
        """Where a row no longer says what the log recorded of it."""
        if (entry := self.last(subject, action)) is None:
            yield f"{subject.capitalize()} has no {action} entry in the log."
            return
        logged = entry.data if isinstance(entry.data, dict) else {}
        for name, value in json.loads(canonical(facts)).items():
            if value != logged.get(name):
                yield (
                    f"{subject.capitalize()}: {name.replace('_', ' ')} is {_brief(value)}, "
                    f"but log entry {entry.sequence} recorded {_brief(logged.get(name))}."
                )

    def vanished(self, action: str, present: set[str]) -> Iterator[str]:
        for entry in self.entries:
            if entry.action == action and entry.subject not in present:
                yield f"{entry.subject.capitalize()} is missing: log entry {entry.sequence} recorded it."


def _missing(first: int, last: int) -> str:
    return f"Log entry {first} is missing." if first >= last else f"Log entries {first} to {last} are missing."


def _brief(value: object, most: int = 200) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= most else f"{text[:most]}..."
