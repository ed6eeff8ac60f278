"""What the Today page tells an analyst to look at: anything stale or failed."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass

from django.urls import reverse
from django.utils import timezone

from planning.core.calendar import business_days
from planning.costs import money_of
from planning.forecasts.versions import latest_forecast
from planning.models import Bank, Plan, Position, Role, Run, RunState
from planning.orders.changes import order_changes
from planning.orders.movements import open_orders
from planning.positions.stock import stock_shortages
from planning.review.decisions import latest_approved, state_of
from planning.site import figures
from planning.text import counted, listed
from planning.workers.progress import progress_of


@dataclass(frozen=True)
class Alert:
    level: str
    message: str
    action: str
    url: str
    role: Role = Role.VIEWER


def alerts(bank: Bank, day: dt.date, plan: Plan | None) -> list[Alert]:
    found = [*run_alerts(bank), *stock_alerts(bank, day), *_about_inputs(bank, day), *_about_actuals(bank, day)]
    if plan:
        found += _about_plan(bank, day, plan)
    return sorted(found, key=lambda alert: ["error", "warning", "info"].index(alert.level))


def run_alerts(bank: Bank) -> Iterator[Alert]:
    runs = Run.objects.filter(what_if=False).order_by("-pk")
    last = runs.filter(state__in=[RunState.SUCCEEDED, RunState.FAILED]).first()
    if last and last.state == RunState.FAILED:
        message = f"Run {last.pk} for {figures.day(last.day)} failed: {last.error}"
        yield Alert("error", message, "See the run", reverse("site:run", args=[bank.code, last.pk]))
    if live := runs.filter(state__in=[RunState.QUEUED, RunState.RUNNING]).first():
        message = f"Run {live.pk} for {figures.day(live.day)} is {live.state}. {progress_of(live).wait_reason or ''}"
        yield Alert("info", message, "Watch it", reverse("site:run", args=[bank.code, live.pk]))


def _about_plan(bank: Bank, day: dt.date, plan: Plan) -> Iterator[Alert]:
    if plan.day < day:
        message = f"This plan is stale: it was made for {figures.day(plan.day)}, and {figures.day(day)} has none."
        yield Alert("warning", message, "Start a run", reverse("site:new-run", args=[bank.code]), Role.PLANNER)
    elif plan.day > day:
        message = f"{figures.day(day)} has no plan. The one shown here starts on {figures.day(plan.day)}."
        yield Alert("warning", message, "Start a run", reverse("site:new-run", args=[bank.code]), Role.PLANNER)
    elif state_of(plan) == "approved" and latest_forecast(bank=bank) != plan.run.forecast:
        message = "A newer forecast has come in than the one behind the approved plan."
        yield Alert("warning", message, "Replan", reverse("site:replan", args=[bank.code, plan.pk]), Role.PLANNER)
    if state_of(plan) == "proposed" and plan.day >= day:
        yield from _about_cut_offs(bank, plan)
    proposals = Plan.objects.filter(day=plan.day, pk__gt=plan.pk, run__what_if=False, decision__isnull=True)
    if newer := proposals.order_by("pk").last():
        message = f"Plan {newer.pk} is newer, costs {figures.cost(money_of(newer))} and awaits a decision."
        yield Alert("info", message, "Open it", reverse("site:plan", args=[bank.code, newer.pk]))


def _about_cut_offs(bank: Bank, plan: Plan) -> Iterator[Alert]:
    if late := [change for change in order_changes(plan) if change.is_late(timezone.now())]:
        message = f"The cut-off has passed for {counted(len(late), 'order')} in this plan, which is not approved yet."
        yield Alert("error", message, "Replan", reverse("site:replan", args=[bank.code, plan.pk]), Role.PLANNER)


def stock_alerts(bank: Bank, day: dt.date) -> Iterator[Alert]:
    shortages = stock_shortages(bank=bank, day=day)
    if run_outs := [shortage for shortage in shortages if shortage.is_run_out]:
        message = (
            f"Ran out, and paid out this much beyond their stock: {listed(run_outs)}. The next plan makes it up. "
            "If an emergency delivery did so already, record it."
        )
        yield Alert("error", message, "Record actuals", reverse("site:actuals", args=[bank.code]), Role.PLANNER)
    if overdrawn := [shortage for shortage in shortages if not shortage.is_run_out]:
        message = f"Computed stock is below zero, so an entry or a count is missing: {listed(overdrawn)}."
        yield Alert("warning", message, "Upload positions", _upload(bank, "positions"), Role.PLANNER)


def _about_inputs(bank: Bank, day: dt.date) -> Iterator[Alert]:
    forecast = latest_forecast(bank=bank)
    horizon = business_days(bank=bank, start=day, count=bank.horizon_days)[-1]
    if forecast and forecast.last_day < horizon:
        message = (
            f"The forecast ends on {figures.day(forecast.last_day)}, and a plan for {figures.day(day)} "
            f"needs one to {figures.day(horizon)}."
        )
        yield Alert("warning", message, "Make or upload one", reverse("site:forecasts", args=[bank.code]), Role.PLANNER)
    last_count = Position.objects.order_by("day").values_list("day", flat=True).last()
    if last_count and last_count < day:
        message = f"Stock was last counted on {figures.day(last_count)}."
        yield Alert("warning", message, "Upload positions", _upload(bank, "positions"), Role.PLANNER)


def _about_actuals(bank: Bank, day: dt.date) -> Iterator[Alert]:
    previous = latest_approved(bank=bank, day=day - dt.timedelta(days=1))
    if previous and (waiting := open_orders(bank=bank, day=previous.day)):
        message = f"Movements released on {figures.day(previous.day)} with no record of what ran: {len(waiting)}."
        url = reverse("site:actuals", args=[bank.code])
        yield Alert("warning", message, "Record actuals", f"{url}?day={previous.day}", Role.PLANNER)


def _upload(bank: Bank, kind: str) -> str:
    return reverse("site:upload", args=[bank.code, kind])
