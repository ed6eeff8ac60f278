"""A plan's shipments, and why each of them runs."""

import datetime as dt

from django.db.models import Sum
from django.http import HttpResponse
from django.shortcuts import get_object_or_404

from planning.core.errors import ServiceError
from planning.core.tenancy import require_role
from planning.models import Role
from planning.review.why import CoveredDeficit, cost_without, purpose
from planning.site.forms.plans import AdjustShipmentForm, ShipmentFilter
from planning.site.pages import BankRequest, as_file, bank_page, form_page, page, paged, posted, refusals_on, wants_file
from planning.site.summary import get_plan
from planning.site.trucks import trucks_of
from planning.site.views.changes import replan_seconds, start_replan
from planning.site.views.plans import plan_page


@bank_page()
def index(request: BankRequest, pk: int) -> HttpResponse:
    plan = get_plan(pk)
    form = ShipmentFilter(request.GET, plan=plan)
    found = form.shipments()
    if wants_file(request) and form.is_valid():
        header = ["day", "arrives", "from", "from_name", "to", "to_name", "carrier", "lane", "route"]
        header += [*(f"bricks_{code}" for code in form.denominations), "bricks", "dollars"]
        rows = (
            [
                *(truck.day, truck.arrives, truck.source, truck.source_name, truck.target, truck.target_name),
                *(truck.carrier, truck.lane, truck.route),
                *(truck.bricks.get(code, 0) for code in form.denominations),
                *(truck.total_bricks, truck.dollars),
            ]
            for truck in trucks_of(plan, found)
        )
        return as_file(request, f"plan-{pk}-shipments", header, rows)
    shown = paged(request, found)
    return plan_page(
        request,
        "shipments",
        plan,
        form=form,
        sort=form.order(),
        rows=shown,
        trucks=trucks_of(plan, found[max(shown.start_index() - 1, 0) : shown.end_index()]),
        totals=found.aggregate(bricks=Sum("total_bricks"), dollars=Sum("dollars")),
    )


@form_page(Role.VIEWER)
def why(request: BankRequest, pk: int, shipment_pk: int) -> HttpResponse:
    plan = get_plan(pk)
    shipment = get_object_or_404(plan.shipments, pk=shipment_pk)
    [truck] = trucks_of(plan, plan.shipments.filter(pk=shipment_pk))
    form = AdjustShipmentForm(posted(request), load=truck.bricks, initial={"time_limit": replan_seconds(plan)})
    if form.is_valid():
        require_role(actor=request.actor, bank=request.bank, role=Role.PLANNER)
        with refusals_on(form):
            return start_replan(request, plan, [form.adjustment(truck)], seconds=form.cleaned_data["time_limit"])
    reasons = purpose(shipment=shipment)
    covered = _by_day(reasons.covers)
    return plan_page(request, "why", plan, shipment=shipment, truck=truck, purpose=reasons, covered=covered, form=form)


def _by_day(covers: list[CoveredDeficit]) -> dict[dt.date, dict[str, object]]:
    days = {day: [use for use in covers if use.day == day] for day in sorted({use.day for use in covers})}
    return {
        day: {"bricks": {use.denomination: use.bricks for use in uses}, "dollars": sum(use.dollars for use in uses)}
        for day, uses in days.items()
    }


@bank_page()
def without(request: BankRequest, pk: int, shipment_pk: int) -> HttpResponse:
    """Show what doing without a truck would cost. That takes a short search, so its page fetches this afterwards."""
    shipment = get_object_or_404(get_plan(pk).shipments, pk=shipment_pk)
    try:
        return page(request, "plans/without", without=cost_without(shipment=shipment))
    except ServiceError as error:
        return page(request, "plans/without", refusal=str(error))
