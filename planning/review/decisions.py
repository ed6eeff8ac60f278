"""A plan is proposed, then approved or rejected. Approving another plan for its day supersedes it."""

import datetime as dt
from collections.abc import Collection, Iterator, Sequence

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from planning.actuals.recording import record_as_released
from planning.core import log, outbox
from planning.core.actors import Actor
from planning.core.errors import Conflict, ServiceError
from planning.core.seals import sealing
from planning.core.tenancy import require_role
from planning.models import Bank, Decision, Plan, Role
from planning.orders.changes import OrderChange, order_changes
from planning.orders.movements import Movement
from planning.orders.notice import moment_text
from planning.orders.releasing import release
from planning.review.acknowledging import Concern, Unacknowledged, accepted, note_shown, require_known
from planning.review.adjust import rebuilt
from planning.review.compare import input_changes, input_digest
from planning.review.separate_approver import require_second_person
from planning.runs.stored import problem_of
from planning.text import listed

State = Decision.State
PLAN_STATES = ("proposed", *State.values, "what_if")
MAX_REASON_LENGTH = 2_000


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


def concerns(*, plan: Plan, changes: Sequence[OrderChange] | None = None) -> list[Concern]:
    """What an approver has to acknowledge. `changes` are those that the approval would make to orders."""
    found = _input_concerns(plan)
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
    if state_of(plan) == "proposed":
        found += _order_concerns(plan.bank, order_changes(plan) if changes is None else changes)
    return found


def approve(
    *,
    plan: Plan,
    actor: Actor,
    acknowledge: Collection[str] = (),
    reason: str = "",
    left: Collection[int] = (),
    notes: list[str] | None = None,
) -> Decision:
    """Approve the plan, and release its orders. What the approver should know is added to `notes`.

    `left` are the numbers of open orders that it would amend or cancel, but that have already left as released.
    """
    require_known(acknowledge)
    try:
        return _approve(plan, actor, acknowledge, reason, left, [] if notes is None else notes)
    except Unacknowledged as refusal:
        note_shown(plan=plan, actor=actor, concerns=refusal.concerns)
        raise


@transaction.atomic
def _approve(
    plan: Plan, actor: Actor, acknowledge: Collection[str], reason: str, left: Collection[int], notes: list[str]
) -> Decision:
    _begin_decision(plan, actor, reason)
    require_second_person(plan=plan, actor=actor)
    changes = order_changes(plan)
    gone = _orders_that_left(plan.bank, changes, left)
    # A concern keeps the text that was shown, unless it is only about orders that have left.
    remaining = _order_codes(plan.bank, [change for change in changes if change.order not in gone])
    settled = _order_codes(plan.bank, changes) - remaining
    raised = [concern for concern in concerns(plan=plan, changes=changes) if concern.code not in settled]
    messages = accepted(plan=plan, actor=actor, raised=raised, acknowledge=acknowledge, notes=notes)

    if replaced := _approval_on(plan):
        replaced.state, replaced.superseded_by = State.SUPERSEDED, plan
        replaced.save()
        subject = f"plan {replaced.plan_id}"
        log.append(bank=plan.bank, action="plan.superseded", subject=subject, data={"by": plan.pk}, actor=actor)
    if gone:
        record_as_released(bank=plan.bank, actor=actor, orders=gone)
        changes = order_changes(plan)
        notes.append(f"Recorded as having left: orders {listed(sorted(left))}. Plan again, to allow for them.")
    with sealing(plan.bank, actor):
        orders = release(plan=plan, changes=changes)
        decision = _decide(plan, actor, State.APPROVED, reason, messages, orders=orders)
    outbox.plan_approved(plan=plan, orders=orders)
    return decision


@transaction.atomic
def reject(*, plan: Plan, actor: Actor, reason: str) -> Decision:
    _begin_decision(plan, actor, reason)
    if not reason.strip():
        raise ServiceError("A rejection needs a reason.", fields={"reason": ["Say why the plan is rejected."]})
    return _decide(plan, actor, State.REJECTED, reason, {})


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


def _decide(
    plan: Plan, actor: Actor, state: Decision.State, reason: str, messages: dict[str, str], **facts: object
) -> Decision:
    decision = Decision.objects.create(
        bank=plan.bank,
        plan=plan,
        day=plan.day,
        state=state,
        decided_by=actor.label,
        reason=reason.strip(),
        acknowledged=list(messages),
    )
    data = {"day": plan.day, "reason": decision.reason, "acknowledged": messages, **facts}
    log.append(bank=plan.bank, action=f"plan.{state}", subject=f"plan {plan.pk}", data=data, actor=actor)
    return decision


def _order_concerns(bank: Bank, changes: Sequence[OrderChange]) -> Iterator[Concern]:
    if altered := [change.describe() for change in changes if change.alters_open_order]:
        message = f"This changes orders that are already out: {'; '.join(altered)}. Name any that has left."
        yield Concern("alters_orders", message)
    if late := [change for change in changes if change.is_late(timezone.now())]:
        first = moment_text(min(change.terms.cut_off for change in late if change.terms.cut_off), bank)
        described = "; ".join(change.describe() for change in late)
        yield Concern("cut_off_missed", f"The cut-off of {first} has passed, so these may not be taken: {described}.")


def _order_codes(bank: Bank, changes: Sequence[OrderChange]) -> set[str]:
    return {concern.code for concern in _order_concerns(bank, changes)}


def _orders_that_left(bank: Bank, changes: Sequence[OrderChange], numbers: Collection[int]) -> list[Movement]:
    altered = {change.order.number: change.order for change in changes if change.order and change.alters_open_order}
    faults = [f"This plan does not amend or cancel order {number}." for number in numbers if number not in altered]
    gone = [order for number, order in altered.items() if number in numbers]
    faults += [f"Order {order.number} is for {order.due}, still to come." for order in gone if order.due > bank.today()]
    if faults:
        raise ServiceError("These orders cannot be taken to have left.", fields={"left": faults})
    return gone


def _approval_on(plan: Plan) -> Decision | None:
    return Decision.objects.filter(bank=plan.bank_id, day=plan.day, state=State.APPROVED).first()


def _why_past(plan: Plan) -> str:
    reasons = []
    if plan.day < plan.bank.today():
        reasons.append(f"{plan.day} has passed. This plan releases that day's trucks, and none of today's.")
    if (latest := latest_approved(bank=plan.bank)) and latest.day > plan.day:
        reasons.append(f"Plan {latest.pk} is already approved for {latest.day}, and was made without this approval.")
    return " ".join(reasons)


def _input_concerns(plan: Plan) -> list[Concern]:
    if plan.run.what_if:
        return []
    changed = "Inputs have changed since this plan was made."
    try:
        now = rebuilt(plan.run)
    except ServiceError as error:
        return [Concern("inputs_changed", f"{changed} It could not be made again: {error}")]
    if where := " ".join(f"{change}." for change in input_changes(problem_of(plan.run), now)):
        return [Concern("inputs_changed", f"{changed} {where}", substance=input_digest(now))]
    return []
