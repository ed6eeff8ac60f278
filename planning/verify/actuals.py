"""Checks decisions and entries against what the bank's log says of them."""

from collections.abc import Iterator

from planning.actuals.entries import entry_facts
from planning.models import Actual, Bank, Decision, LogEntry

_DECISIONS = [f"plan.{state}" for state in Decision.State.values]


def decision_and_entry_faults(*, bank: Bank) -> Iterator[str]:
    yield from _differing("The decision on {}", _decisions(bank), _logged_decisions(bank))
    yield from _differing("Entry {}", _entries(bank), _logged_entries(bank))


def _differing(subject: str, stored: dict[str, object], logged: dict[str, object]) -> list[str]:
    def fault(key: str) -> str:
        return "is missing" if key not in stored else "differs from the log" if key in logged else "is not in the log"

    return [f"{subject.format(key)} {fault(key)}." for key in stored | logged if stored.get(key) != logged.get(key)]


def _decisions(bank: Bank) -> dict[str, object]:
    return {
        f"plan {each.plan_id}": [
            each.state,
            each.day.isoformat(),
            each.decided_by,
            each.reason,
            sorted(each.acknowledged),
        ]
        for each in Decision.objects.filter(bank=bank)
    }


def _logged_decisions(bank: Bank) -> dict[str, object]:
    logged: dict[str, list[object]] = {}
    for entry in LogEntry.objects.filter(bank=bank, action__in=_DECISIONS).order_by("sequence"):
        state, data = entry.action.removeprefix("plan."), entry.data
        if state == Decision.State.SUPERSEDED:
            logged[entry.subject] = [state, *logged.get(entry.subject, [])[1:]]
        else:
            logged[entry.subject] = [
                state,
                data.get("day"),
                entry.actor,
                data.get("reason"),
                sorted(data.get("acknowledged", ())),
            ]
    return dict(logged)


def _entries(bank: Bank) -> dict[str, object]:
    actuals = (
        Actual.objects.filter(bank=bank).select_related("source", "target").prefetch_related("loads__denomination")
    )
    return {str(each.pk): entry_facts(each, each.bricks) for each in actuals.iterator(chunk_size=500)}


def _logged_entries(bank: Bank) -> dict[str, object]:
    entries = LogEntry.objects.filter(bank=bank, action__in=["actual.recorded", "actual.reversed"])
    return {str(facts.get("entry")): facts for entry in entries for facts in entry.data.get("entries", ())}
