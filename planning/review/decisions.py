"""A plan is proposed, then approved or rejected. Approving another plan for its day supersedes it."""

import datetime as dt
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Q, QuerySet

from planning.core import log, outbox
from planning.core.actors import Actor
from planning.core.errors import Conflict, Forbidden, ServiceError
from planning.core.tenancy import require_role
from planning.models import Bank, Decision, Plan, Role, Run
from planning.review.adjust import adjustments_of, rebuilt
from planning.review.compare import input_changes
from planning.runs.stored import problem_of

State = Decision.State
PLAN_STATES = ("proposed", *State.values, "what_if")
CONCERNS = ("inputs_changed", "shortfalls", "replaces_approved", "day_passed")
MAX_REASON_LENGTH = 2_000


@dataclass(frozen=True)
class Concern:
    code: str
    message: str


def state_of(plan: Plan) -> str:
    if decision := getattr(plan, "decision", None):
        return str(decision.state)
    return "what_if" if plan.run.what_if else "proposed"


def in_state(plans: QuerySet[Plan], state: str) -> QuerySet[Plan]:
    """Those of the plans for which `state_of` gives this state."""
    undecided = Q(decision=None, run__what_if=state == "what_if")
    return plans.filter(Q(decision__state=state) if state in State.values else undecided)


def plan_in_force(*, bank: Bank, day: dt.date) -> Plan | None:
    """The approved plan, or else the newest proposal, of `day`, of the next day that has one, or of the last."""
    plans = Plan.objects.filter(bank=bank, run__what_if=False).select_related("bank", "decision", "run__baseline")
    standing = plans.exclude(decision__state__in=[State.REJECTED, State.SUPERSEDED])
    nearest = standing.filter(day__gte=day).order_by("day", "-pk").first() or standing.order_by("-day", "-pk").first()
    return nearest and (standing.filter(day=nearest.day, decision__state=State.APPROVED).first() or nearest)


def latest_approved(*, bank: Bank, day: dt.date | None = None) -> Plan | None:
    plans = Plan.objects.filter(bank=bank, decision__state=State.APPROVED, day__lte=day or dt.date.max)
    return plans.select_related("run", "decision").order_by("day").last()


def concerns(*, plan: Plan) -> list[Concern]:
    """What an approver has to acknowledge."""
    found = []
    if changes := _changed_inputs(plan):
        found.append(Concern("inputs_changed", f"Inputs have changed since this plan was made. {changes}"))
    unmet = list(plan.exceptions.filter(kind__in=("shortfall", "unplaced")).values_list("kind", "dollars"))
    if unmet:
        wording = {"shortfall": "of deficits unmet", "unplaced": "with no room"}
        totals = {kind: sum(dollars or 0 for its_kind, dollars in unmet if its_kind == kind) for kind in wording}
        parts = [f"${total:,.0f} {wording[kind]}" for kind, total in totals.items() if total]
        found.append(Concern("shortfalls", f"This plan leaves {' and '.join(parts)}."))
    if (current := _approval_on(plan)) and current.plan_id != plan.pk:
        message = f"Plan {current.plan_id} is already approved for {plan.day}, and its sheets may have gone out."
        found.append(Concern("replaces_approved", message))
    if message := _why_past(plan):
        found.append(Concern("day_passed", message))
    return found


@transaction.atomic
def approve(*, plan: Plan, actor: Actor, acknowledge: Collection[str] = (), reason: str = "") -> Decision:
    if unknown := sorted(set(acknowledge) - set(CONCERNS)):
        advice = f"{', '.join(unknown)}: choose from {', '.join(CONCERNS)}."
        raise ServiceError("There is no such concern.", fields={"acknowledge": [advice]})
    _begin_decision(plan, actor, reason)
    if plan.bank.separate_approver and any(_asked_for(run, actor) for run in _shaped_by(plan.run)):
        message = "This bank needs someone other than who asked for a plan, or made its adjustments, to approve it."
        raise Forbidden(message, code="same_person")
    raised = concerns(plan=plan)
    if unanswered := [f"{item.code}: {item.message}" for item in raised if item.code not in acknowledge]:
        message = f"Approving plan {plan.pk} takes an acknowledgement."
        raise Conflict(message, fields={"acknowledge": unanswered}, code="acknowledgement_needed")

    if replaced := _approval_on(plan):
        replaced.state, replaced.superseded_by = State.SUPERSEDED, plan
        replaced.save()
        subject = f"plan {replaced.plan_id}"
        log.append(bank=plan.bank, action="plan.superseded", subject=subject, data={"by": plan.pk}, actor=actor)
    decision = _decide(plan, actor, State.APPROVED, reason, raised)
    outbox.plan_approved(plan=plan)
    return decision


@transaction.atomic
def reject(*, plan: Plan, actor: Actor, reason: str) -> Decision:
    _begin_decision(plan, actor, reason)
    if not reason.strip():
        raise ServiceError("A rejection needs a reason.", fields={"reason": ["Say why the plan is rejected."]})
    return _decide(plan, actor, State.REJECTED, reason, [])


def require_approved(plan: Plan) -> None:
    if not Decision.objects.filter(plan=plan, state=State.APPROVED).exists():
        raise Conflict(f"Plan {plan.pk} is not the approved plan, so it releases nothing.", code="not_approved")


def _begin_decision(plan: Plan, actor: Actor, reason: str) -> None:
    require_role(actor=actor, bank=plan.bank, role=Role.APPROVER)
    if len(reason) > MAX_REASON_LENGTH or "\0" in reason:
        raise ServiceError(
            "The reason cannot be kept.", fields={"reason": [f"Use up to {MAX_REASON_LENGTH:,} characters."]}
        )
    log.lock_bank(plan.bank)
    if plan.run.what_if:
        raise Conflict(f"Plan {plan.pk} is a what-if, which cannot be approved or rejected.", code="what_if")
    if earlier := Decision.objects.filter(plan=plan).first():
        raise Conflict(f"Plan {plan.pk} is already {earlier.state}.", code="already_decided")


def _decide(plan: Plan, actor: Actor, state: Decision.State, reason: str, accepted: list[Concern]) -> Decision:
    decision = Decision.objects.create(
        bank=plan.bank,
        plan=plan,
        day=plan.day,
        state=state,
        decided_by=actor.label,
        reason=reason.strip(),
        acknowledged=[concern.code for concern in accepted],
    )
    messages = {concern.code: concern.message for concern in accepted}
    data = {"day": plan.day, "reason": decision.reason, "acknowledged": messages}
    log.append(bank=plan.bank, action=f"plan.{state}", subject=f"plan {plan.pk}", data=data, actor=actor)
    return decision


def _approval_on(plan: Plan) -> Decision | None:
    return Decision.objects.filter(bank=plan.bank_id, day=plan.day, state=State.APPROVED).first()


def _why_past(plan: Plan) -> str:
    reasons = []
    if plan.day < plan.bank.today():
        reasons.append(f"{plan.day} has passed. This plan releases that day's trucks, and none of today's.")
    if (latest := latest_approved(bank=plan.bank)) and latest.day > plan.day:
        reasons.append(f"Plan {latest.pk} is already approved for {latest.day}, and was made without this approval.")
    return " ".join(reasons)


def _shaped_by(run: Run) -> Iterator[Run]:
    """The run, and each earlier one that brought in an adjustment which it still carries."""
    yield run
    carried = adjustments_of(run)
    while carried and run.parent:
        earlier = adjustments_of(run.parent.run)
        if any(adjustment not in earlier for adjustment in carried):
            yield run
        run, carried = run.parent.run, [adjustment for adjustment in carried if adjustment in earlier]


def _asked_for(run: Run, actor: Actor) -> bool:
    same_user = actor.user is not None and actor.user.pk == run.requested_by_user_id
    return same_user or actor.label == run.requested_by


def _changed_inputs(plan: Plan) -> str:
    if plan.run.what_if:
        return ""
    try:
        now = rebuilt(plan.run)
    except ServiceError as error:
        return f"It could not be made again: {error}"
    return " ".join(f"{change}." for change in input_changes(problem_of(plan.run), now))
