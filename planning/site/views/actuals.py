"""What really moved: a day's orders, recording what became of each, and reversing mistakes."""

import datetime as dt

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from planning.actuals import recording
from planning.actuals.entries import Entry
from planning.core.calendar import next_business_day
from planning.core.errors import Conflict, ServiceError
from planning.models import Actual, Order, Role
from planning.orders.listing import of_day, with_state
from planning.orders.movements import Movement, State, open_orders, standing
from planning.site.forms.actuals import EntryForm, OrderForm, ReversalForm, SettleForm
from planning.site.forms.fields import DayForm, day_asked
from planning.site.history_held import history_held
from planning.site.order_rows import fingerprint, order_rows
from planning.site.pages import BankRequest, bank_page, form_page, page, paged, posted, refusals_on
from planning.site.summary import get_plan

MAX_OTHER_DAYS_SHOWN = 50
"""Of the open orders of earlier days, and again of those for later days."""


@bank_page()
def index(request: BankRequest) -> HttpResponse:
    """A day's orders, and the open ones of other days."""
    bank = request.bank
    day = day_asked(request.GET) or next_business_day(bank=bank)
    still_open = with_state(Order.objects.all(), today=bank.today()).filter(state=State.RELEASED)
    earlier = still_open.filter(day__lt=day).order_by("-day", "number")
    later = still_open.filter(day__gt=day).order_by("day", "number")
    orders = paged(request, of_day(Order.objects.all(), day).order_by("number"))
    waiting = open_orders(bank=bank, day=day) if day <= bank.today() else []
    return page(
        request,
        "inputs/actuals",
        day=day,
        form=DayForm(initial={"day": day}),
        rows=orders,
        orders=order_rows(bank, orders),
        waiting=len(waiting),
        seen=fingerprint(waiting),
        earlier=order_rows(bank, earlier[:MAX_OTHER_DAYS_SHOWN]),
        earlier_count=earlier.count(),
        later=order_rows(bank, later[:MAX_OTHER_DAYS_SHOWN]),
        later_count=later.count(),
        history=history_held(bank),
    )


@bank_page(Role.PLANNER, methods=["POST"])
def settle(request: BankRequest) -> HttpResponse:
    """Record that one open order, or all of a day's, ran as released; or that one did not run."""
    form = SettleForm(request.POST)
    if not form.is_valid():
        messages.error(request, "Nothing was recorded. Use the buttons on this page.")
        return _back_to(request, request.bank.today())
    given = form.cleaned_data
    try:
        orders = _as_seen(number=given["order"], day=given["day"], seen=given["seen"])
        if given["order"] and given["did_not_run"]:
            recorded = recording.record(bank=request.bank, actor=request.actor, entries=[Entry(order=given["order"])])
        else:
            recorded = recording.record_as_released(bank=request.bank, actor=request.actor, orders=orders)
        _report(request, recorded)
    except ServiceError as error:
        messages.error(request, str(error))
    return _back_to(request, given["day"], page=given["page"])


@bank_page(Role.PLANNER, methods=["POST"])
def confirm(request: BankRequest, pk: int) -> HttpResponse:
    """Record that a plan's open orders ran as released. No page posts here, but released addresses keep working."""
    plan = get_plan(pk)
    try:
        _report(request, recording.confirm(plan=plan, actor=request.actor))
    except ServiceError as error:
        messages.error(request, str(error))
    return _back_to(request, plan.day)


def _as_seen(*, number: int | None, day: dt.date, seen: str) -> list[Movement]:
    """The open order with this number, or else those of the day. Raises Conflict unless the page showed just these."""
    chosen = Order.objects.filter(number=number) if number else Order.objects.filter(day=day)
    orders = [order for order in standing(chosen) if order.is_open]
    if fingerprint(orders) != seen:
        raise Conflict("The orders changed after you opened the page, so nothing was recorded. Look again.")
    return orders


@form_page(Role.PLANNER)
def record(request: BankRequest) -> HttpResponse:
    """Record one movement. `?order=`, or else `?day=&source=&target=`, fills the form from an order."""
    day = day_asked(request.GET) or request.bank.today()
    initial: dict[str, object] = {"day": day, **{end: request.GET.get(end) for end in ("source", "target")}}
    load = None
    if order := _order_asked(request, day):
        initial = {"order": order.number, "day": order.due, "source": order.source, "target": order.target}
        load = order.planned.bricks if order.planned else None
    form = EntryForm(posted(request), initial=initial, load=load)
    is_doubted = False
    if form.is_valid():
        accepts = form.cleaned_data["accept_doubts"]
        with refusals_on(form):
            try:
                recorded = recording.record(
                    bank=request.bank, actor=request.actor, entries=[form.entry()], accept_doubts=accepts
                )
            except recording.BadEntries as bad:
                is_doubted = accepts or any(fault.is_doubt for fault in bad.faults)
                raise
            _report(request, recorded)
            return _back_to(request, recorded.created[0].day if recorded.created else form.cleaned_data["day"] or day)
    return page(request, "inputs/record", form=form, is_doubted=is_doubted)


def _order_asked(request: BankRequest, day: dt.date) -> Movement | None:
    asked = OrderForm(request.GET)
    if asked.is_valid() and (number := asked.cleaned_data["order"]):
        return next(iter(standing(Order.objects.filter(number=number))), None)
    ends = request.GET.get("source"), request.GET.get("target")
    fitting = [order for order in open_orders(bank=request.bank, day=day) if (order.source, order.target) == ends]
    return fitting[0] if len(fitting) == 1 else None


@form_page(Role.PLANNER)
def reverse_entry(request: BankRequest, pk: int) -> HttpResponse:
    actual = get_object_or_404(Actual, pk=pk)
    form = ReversalForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            notes: list[str] = []
            recording.reverse(actual=actual, actor=request.actor, reason=form.cleaned_data["reason"], notes=notes)
            messages.success(request, " ".join(["The entry is reversed.", *notes]))
            return _back_to(request, actual.order.day if actual.order else actual.day)
    return page(request, "inputs/reverse", actual=actual, form=form)


def _report(request: BankRequest, recorded: recording.Recorded) -> None:
    if numbers := [actual.order.number for actual in recorded.created if actual.order]:
        what = f"Order {numbers[0]} is" if len(numbers) == 1 else f"{len(numbers):,} orders are"
        messages.success(request, f"{what} recorded.")
    else:
        messages.warning(request, "That was on the books already, and is not counted twice.")
    for note in recorded.notes:
        messages.warning(request, note)


def _back_to(request: BankRequest, day: dt.date, page: int | None = None) -> HttpResponse:
    address = f"{reverse('site:actuals', args=[request.bank.code])}?day={day}"
    return redirect(f"{address}&page={page}" if page else address)
