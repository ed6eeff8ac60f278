"""What really moved: confirming released trucks, recording others, and reversing mistakes."""

import datetime as dt

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from planning.actuals import recording
from planning.core.calendar import next_business_day
from planning.core.errors import ServiceError
from planning.models import Actual, Role
from planning.orders.movements import open_orders
from planning.review.decisions import latest_approved
from planning.site.forms.actuals import EntryForm, ReversalForm
from planning.site.forms.fields import DayForm, day_asked
from planning.site.pages import BankRequest, bank_page, form_page, page, paged, posted, refusals_on
from planning.site.summary import get_plan


def _back_to(request: BankRequest, day: dt.date) -> HttpResponse:
    return redirect(f"{reverse('site:actuals', args=[request.bank.code])}?day={day}")


@bank_page()
def index(request: BankRequest) -> HttpResponse:
    asked = day_asked(request.GET)
    today = next_business_day(bank=request.bank)
    plan = latest_approved(bank=request.bank, day=asked or today)
    day = asked or (plan.day if plan else today)
    entries = Actual.objects.filter(day=day).select_related("source", "target", "reversal").order_by("-pk")
    return page(
        request,
        "inputs/actuals",
        day=day,
        form=DayForm(initial={"day": day}),
        plan=plan,
        waiting=open_orders(bank=request.bank, day=day),
        rows=paged(request, entries.prefetch_related("loads__denomination")),
    )


@bank_page(Role.PLANNER, methods=["POST"])
def confirm(request: BankRequest, pk: int) -> HttpResponse:
    plan = get_plan(pk)
    try:
        recorded = recording.confirm(plan=plan, actor=request.actor)
        messages.success(request, f"Movements recorded as planned: {len(recorded.created)}.")
    except ServiceError as error:
        messages.error(request, str(error))
    return _back_to(request, plan.day)


@form_page(Role.PLANNER)
def record(request: BankRequest) -> HttpResponse:
    """Record one shipment. `?day=&source=&target=` fills the form from a released truck."""
    day = day_asked(request.GET) or next_business_day(bank=request.bank)
    ends = {end: request.GET.get(end) for end in ("source", "target")}
    released = open_orders(bank=request.bank, day=day)
    loads = (
        move.planned.bricks
        for move in released
        if move.planned and (move.source, move.target) == (ends["source"], ends["target"])
    )
    form = EntryForm(posted(request), initial={"day": day, **ends}, load=next(loads, None))
    if form.is_valid():
        with refusals_on(form):
            recorded = recording.record(bank=request.bank, actor=request.actor, entries=[form.entry()])
            if recorded.created:
                messages.success(request, "The movement is recorded.")
            else:
                messages.warning(request, "That movement was already on the books, and is not counted twice.")
            return _back_to(request, form.cleaned_data["day"])
    return page(request, "inputs/record", form=form)


@form_page(Role.PLANNER)
def reverse_entry(request: BankRequest, pk: int) -> HttpResponse:
    actual = get_object_or_404(Actual, pk=pk)
    form = ReversalForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            recording.reverse(actual=actual, actor=request.actor, reason=form.cleaned_data["reason"])
            messages.success(request, "The entry is reversed. Record the right figures if the truck did run.")
            return _back_to(request, actual.day)
    return page(request, "inputs/reverse", actual=actual, form=form)
