"""The separate-approver rule: nobody approves a plan that they asked for, or whose trucks they dictated."""

from collections.abc import Iterator
from typing import Any

from planning.core.actors import Actor
from planning.core.errors import Forbidden
from planning.models import ApiKey, Commitment, CommitmentLoad, ForecastOverride, Plan, Run, Snapshot
from planning.review.adjust import adjustments_of
from planning.runs.stored import problem_of
from planning.snapshot.references import References

Author = tuple[str, int | None]
"""An actor's label, and their user's ID where it was recorded."""


def require_second_person(*, plan: Plan, actor: Actor) -> None:
    """Raise Forbidden if the bank has the rule, and the actor had a hand in the plan."""
    if not plan.bank.separate_approver:
        return
    labels = _labels_of(actor)
    parts = {
        "asked for a plan, or made its adjustments,": _requesters,
        "made or changed a plan's committed shipments": _committers,
        "overrode a plan's forecast": _overriders,
    }
    for part, authors in parts.items():
        if any(label in labels or (actor.user and actor.user.pk == user) for label, user in authors(plan)):
            raise Forbidden(f"This bank needs someone other than who {part} to approve it.", code="same_person")


def _labels_of(actor: Actor) -> set[str]:
    """The names under which this person acts: their own, and those of the keys that they made."""
    if actor.user is None:
        return {actor.label}
    return {actor.label, actor.user.get_username(), *map(str, ApiKey.objects.filter(created_by=actor.user))}


def _requesters(plan: Plan) -> Iterator[Author]:
    return ((run.requested_by, run.requested_by_user_id) for run in _shaped_by(plan.run))


def _shaped_by(run: Run) -> Iterator[Run]:
    """The run, and each earlier one that brought in an adjustment which it still carries."""
    yield run
    carried = adjustments_of(run)
    while carried and run.parent:
        earlier = adjustments_of(run.parent.run)
        if any(adjustment not in earlier for adjustment in carried):
            yield run
        run, carried = run.parent.run, [adjustment for adjustment in carried if adjustment in earlier]


def _committers(plan: Plan) -> Iterator[Author]:
    """Whoever wrote a commitment that the plan carries, or its load. History has them even if it is deleted since."""
    run = plan.run
    vaults = References.from_json(Snapshot.objects.values_list("references", flat=True).get(run=run)).vaults
    carried = {(truck.day, vaults.get(truck.source), vaults.get(truck.target)) for truck in problem_of(run).committed}
    records: Any = Commitment.history.filter(history_date__lte=run.finished_at)
    deleted_before = records.filter(history_type="-", history_date__lt=run.created_at).values("id")
    versions = records.filter(day__range=(plan.day, plan.last_day)).exclude(id__in=deleted_before)
    ids = {pk for pk, *trip in versions.values_list("id", "day", "source_id", "target_id") if tuple(trip) in carried}
    loads = CommitmentLoad.history.filter(commitment_id__in=ids, history_date__lte=run.finished_at)
    for written in (records.filter(id__in=ids), loads):
        yield from written.values_list("history_actor", "history_user_id")


def _overriders(plan: Plan) -> Iterator[Author]:
    overrides = ForecastOverride.objects.filter(version=plan.run.forecast_id, day__range=(plan.day, plan.last_day))
    return ((label, None) for label in overrides.values_list("made_by", flat=True))
