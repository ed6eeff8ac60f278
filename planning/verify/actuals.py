"""Checks decisions, entries and customer flows against what the bank's log says of them."""

import datetime as dt
from collections.abc import Iterator

from planning.actuals.entries import entry_facts
from planning.actuals.flows import digest_of_day, flows_by_day
from planning.models import Actual, ActualFlow, Bank, Decision, LogEntry
from planning.text import counted

_DECISIONS = [f"plan.{state}" for state in Decision.State.values]


def decision_and_entry_faults(*, bank: Bank) -> Iterator[str]:
    yield from _differing("The decision on {}", _decisions(bank), _logged_decisions(bank))
    yield from _differing("Entry {}", _entries(bank), _logged_entries(bank))
    yield from _flow_faults(bank)


def _flow_faults(bank: Bank) -> Iterator[str]:
    """Follow each day's digest through the log to its stored flows. Early log entries have only a count of flows."""
    count = 0
    digests: dict[str, str] = {}
    for log_entry in LogEntry.objects.filter(bank=bank, action="flows.recorded").order_by("sequence"):
        count += log_entry.data.get("new", 0)
        for day, (before, after) in log_entry.data.get("digests", {}).items():
            if digests.get(day, before) != before:
                yield f"The flows of {day} were altered before log entry {log_entry.sequence}."
            digests[day] = after
    flows = ActualFlow.objects.filter(bank=bank)
    for text, digest in sorted(digests.items()):
        day = dt.date.fromisoformat(text)
        if digest_of_day(flows_by_day(flows.filter(day=day)).get(day, {})) != digest:
            yield f"The flows of {day} differ from the log."
    if (stored := flows.count()) != count:
        yield f"The log records {counted(count, 'flow')}, but the bank has {stored:,}."


def _differing(subject: str, stored: dict[str, object], logged: dict[str, object]) -> list[str]:
    def fault(key: str) -> str:
        return "is missing" if key not in stored else "differs from the log" if key in logged else "is not in the log"

    return [f"{subject.format(key)} {fault(key)}." for key in stored | logged if stored.get(key) != logged.get(key)]


def _decisions(bank: Bank) -> dict[str, object]:
    return {
        f"plan {row.plan_id}": [row.state, row.day.isoformat(), row.decided_by, row.reason, sorted(row.acknowledged)]
        for row in Decision.objects.filter(bank=bank)
    }


def _logged_decisions(bank: Bank) -> dict[str, object]:
    logged: dict[str, list[object]] = {}
    for log_entry in LogEntry.objects.filter(bank=bank, action__in=_DECISIONS).order_by("sequence"):
        subject, data = log_entry.subject, log_entry.data
        state = log_entry.action.removeprefix("plan.")
        if state == Decision.State.SUPERSEDED:
            logged[subject] = [state, *logged.get(subject, [])[1:]]
        else:
            acknowledged = sorted(data.get("acknowledged", ()))
            logged[subject] = [state, data.get("day"), log_entry.actor, data.get("reason"), acknowledged]
    return dict(logged)


def _entries(bank: Bank) -> dict[str, object]:
    actuals = Actual.objects.select_related("source", "target").prefetch_related("loads__denomination")
    return {str(row.pk): entry_facts(row, row.bricks) for row in actuals.filter(bank=bank).iterator(chunk_size=500)}


def _logged_entries(bank: Bank) -> dict[str, object]:
    logged = LogEntry.objects.filter(bank=bank, action__in=["actual.recorded", "actual.reversed"])
    return {
        str(facts.get("entry")): {
            name: value for name, value in facts.items() if name not in ("order", "loose_dollars")
        }
        for log_entry in logged
        for facts in log_entry.data.get("entries", ())
    }
