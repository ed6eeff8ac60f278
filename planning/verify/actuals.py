"""Checks decisions, entries and customer flows against what the bank's log says of them."""

import datetime as dt
from collections.abc import Iterator
from typing import Any

from planning.actuals.entries import entry_facts
from planning.actuals.flows import digest_of_day, flows_by_day
from planning.core.grouping import grouped
from planning.models import Actual, ActualFlow, Bank, Decision, Denomination, LogEntry
from planning.text import counted

_DECISIONS = [f"plan.{state}" for state in Decision.State.values]
_FLOWS = ["flows.recorded", "flows.sealed"]


def decision_and_entry_faults(*, bank: Bank) -> Iterator[str]:
    yield from _differing("The decision on {}", _decisions(bank), _logged_decisions(bank))
    yield from _differing("Entry {}", _entries(bank), _logged_entries(bank))
    yield from _flow_faults(bank)


def _flow_faults(bank: Bank) -> Iterator[str]:
    """Follow each day's digest through the log to its stored flows. Early log entries have only a count of flows."""
    count = 0
    digests: dict[str, str] = {}
    for log_entry in LogEntry.objects.filter(bank=bank, action__in=_FLOWS).order_by("sequence"):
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
    decisions: dict[str, object] = {}
    for row in Decision.objects.filter(bank=bank):
        as_decided = [row.day.isoformat(), row.decided_by, row.reason, sorted(row.acknowledged)]
        decisions[f"plan {row.plan_id}"] = [row.state, row.superseded_by_id, *as_decided]
    return decisions


def _logged_decisions(bank: Bank) -> dict[str, object]:
    logged: dict[str, list[object]] = {}
    for log_entry in LogEntry.objects.filter(bank=bank, action__in=_DECISIONS).order_by("sequence"):
        subject, data = log_entry.subject, log_entry.data
        state = log_entry.action.removeprefix("plan.")
        if state == Decision.State.SUPERSEDED:
            logged[subject] = [state, data.get("by"), *logged.get(subject, [])[2:]]
        else:
            acknowledged = sorted(data.get("acknowledged", ()))
            logged[subject] = [state, None, data.get("day"), log_entry.actor, data.get("reason"), acknowledged]
    return dict(logged)


def _entries(bank: Bank) -> dict[str, object]:
    """Each entry as the log would give it, with the codes that its denominations had then."""
    histories = grouped(Denomination.history.order_by("pk"), lambda record: record.id)
    entries: dict[str, object] = {}
    actuals = Actual.objects.filter(bank=bank).select_related("source", "target").prefetch_related("loads")
    for actual in actuals.iterator(chunk_size=500):
        loads = {_code_at(histories[load.denomination_id], actual.recorded_at): load for load in actual.loads.all()}
        facts = entry_facts(actual, {code: load.bricks for code, load in loads.items()})
        loose = {code: f"{load.loose_dollars:.2f}" for code, load in loads.items() if load.loose_dollars}
        entries[str(actual.pk)] = facts | {"loose_dollars": loose}
    return entries


def _code_at(history: list[Any], moment: dt.datetime) -> str:
    return next((record for record in reversed(history) if record.history_date <= moment), history[0]).code


def _logged_entries(bank: Bank) -> dict[str, object]:
    """An entry's order is left out, since earlier releases logged none. Its seal covers it."""
    entries: dict[str, object] = {}
    for log_entry in LogEntry.objects.filter(bank=bank, action__in=["actual.recorded", "actual.reversed"]):
        for facts in log_entry.data.get("entries", ()):
            facts.pop("order", None)
            entries[str(facts.get("entry"))] = {"loose_dollars": {}} | facts
    return entries
