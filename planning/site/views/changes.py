"""Approving, rejecting and replanning."""

from collections import Counter
from collections.abc import Sequence

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from planning.models import Plan, Role
from planning.orders.changes import order_changes
from planning.review import adjust, decisions
from planning.review.acknowledging import Unacknowledged
from planning.review.bans import WeekBan
from planning.review.whatif import changes_asked
from planning.runs.stored import options_of
from planning.site.forms.plans import DecisionForm, ReplanForm, WeekBanForm
from planning.site.pages import BankRequest, bank_page, form_page, page, posted, refusals_on
from planning.site.summary import get_plan
from planning.site.views.plans import first_exceptions, plan_page

MAX_SUGGESTED_SECONDS = 15
"""The longest time limit that a replan suggests: a warm start needs far less, and the analyst is waiting."""

TICK_EVERY_POINT = "Tick every point to approve the plan as it is. One that has changed since you read it is unticked."


def replan_seconds(plan: Plan) -> str:
    return f"{max(1, min(MAX_SUGGESTED_SECONDS, options_of(plan.run).time_limit)):g}"


def start_replan(
    request: BankRequest,
    plan: Plan,
    changes: Sequence[adjust.Adjustment | WeekBan],
    *,
    seconds: float,
    keep_earlier: bool = True,
) -> HttpResponse:
    options = options_of(plan.run).model_copy(update={"time_limit": seconds})
    run = adjust.replan(plan=plan, actor=request.actor, adjustments=changes, options=options, keep_earlier=keep_earlier)
    return redirect("site:run", request.bank.code, run.pk)


@form_page(Role.PLANNER)
def replan(request: BankRequest, pk: int) -> HttpResponse:
    plan = get_plan(pk)
    form = ReplanForm(posted(request), plan=plan, initial={"time_limit": replan_seconds(plan)})
    if form.is_valid():
        seconds, keep_earlier = form.cleaned_data["time_limit"], form.cleaned_data["keep_earlier"]
        with refusals_on(form):
            return start_replan(request, plan, form.adjustments(), seconds=seconds, keep_earlier=keep_earlier)
    return plan_page(request, "replan", plan, form=form, changes=changes_asked(plan.run))


@bank_page(Role.PLANNER, methods=["POST"])
def ban(request: BankRequest, pk: int) -> HttpResponse:
    """Replan with the remedy that was offered beside a warning of alternating weeks."""
    plan = get_plan(pk)
    form = WeekBanForm(request.POST)
    if form.is_valid():
        with refusals_on(form):
            return start_replan(request, plan, [WeekBan(**form.cleaned_data)], seconds=float(replan_seconds(plan)))
    for field, causes in form.errors.items():
        place = f"{form[field].label}: " if field in form.fields else ""
        messages.error(request, place + " ".join(map(str, causes)))
    return redirect("site:exceptions", request.bank.code, pk)


@form_page(Role.APPROVER)
def decide(request: BankRequest, pk: int) -> HttpResponse:
    plan = get_plan(pk)
    if (state := decisions.state_of(plan)) != "proposed":
        messages.warning(request, f"Only a proposed plan can be decided, and plan {pk} is {state.replace('_', '-')}.")
        return redirect("site:plan", request.bank.code, pk)
    orders = order_changes(plan)
    concerns = decisions.concerns(plan=plan, changes=orders)
    altered = [change for change in orders if change.alters_open_order and change.trip[0] <= request.bank.today()]
    form = DecisionForm(posted(request), concerns=concerns, altered=altered)
    if form.is_valid():
        with refusals_on(form):
            try:
                return _record_decision(request, plan, **form.cleaned_data)
            except Unacknowledged:
                form.add_error("acknowledge", TICK_EVERY_POINT)
    return plan_page(
        request,
        "decide",
        plan,
        form=form,
        concerns=concerns,
        changes=changes_asked(plan.run),
        orders=dict(Counter(change.change for change in orders)),
        altered=altered,
        **first_exceptions(plan),
    )


def _record_decision(
    request: BankRequest, plan: Plan, *, verdict: str, reason: str, acknowledge: list[str], left: list[int]
) -> HttpResponse:
    if verdict == "reject":
        decisions.reject(plan=plan, actor=request.actor, reason=reason)
        messages.success(request, f"Plan {plan.pk} is rejected.")
        return redirect("site:plan", request.bank.code, plan.pk)
    notes: list[str] = []
    decisions.approve(plan=plan, actor=request.actor, acknowledge=acknowledge, reason=reason, left=left, notes=notes)
    messages.success(request, f"Plan {plan.pk} is approved, and its orders are released.")
    for note in notes:
        messages.warning(request, note)
    return redirect("site:sheets", request.bank.code, plan.pk)


@bank_page()
def freshness(request: BankRequest, pk: int) -> HttpResponse:
    """Show whether the plan's inputs have changed. That takes a new snapshot, so pages fetch it afterwards."""
    plan = get_plan(pk)
    stale = [concern for concern in decisions.concerns(plan=plan) if concern.code == "inputs_changed"]
    return page(request, "plans/freshness", plan=plan, concerns=stale)
