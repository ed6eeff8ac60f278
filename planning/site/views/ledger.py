"""The bank's cross-shipping ledger for a quarter, and its opening figures."""

import dataclasses
import datetime as dt

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from planning.actuals import openings
from planning.core.calendar import next_business_day
from planning.models import Role, ZoneOpening
from planning.positions.ledger import WeekRow, bank_ledger
from planning.review.bans import remedies
from planning.review.decisions import plan_in_force
from planning.site.forms.actuals import ReversalForm
from planning.site.forms.fields import day_asked
from planning.site.pages import BankRequest, as_file, bank_page, form_page, page, paged, posted, refusals_on, wants_file

MID_QUARTER = dt.timedelta(days=45)


@bank_page()
def quarter(request: BankRequest) -> HttpResponse:
    day = day_asked(request.GET) or request.bank.today()
    ledger = bank_ledger(bank=request.bank, day=day)
    zone = request.GET.get("zone", "")
    weeks = [row for row in ledger.rows if zone in ("", row.zone)]
    if wants_file(request):
        header = [field.name for field in dataclasses.fields(WeekRow)]
        return as_file(request, f"ledger-{ledger.quarter}", header, map(dataclasses.astuple, weeks))
    totals = ("allowance", "allowance_used", "allowance_left", "fee_so_far", "expected_allowance_left", "expected_fee")
    coming = next_business_day(bank=request.bank)
    plan = plan_in_force(bank=request.bank, day=coming)
    warnings = [
        (warning, remedies(warning.weeks, plan) if plan and plan.day >= coming else []) for warning in ledger.warnings
    ]
    return page(
        request,
        "ledger/quarter",
        day=day,
        ledger=ledger,
        plan=plan,
        warnings=warnings,
        zone=zone,
        rows=paged(request, weeks),
        totals={name: sum(getattr(total, name) for total in ledger.zones) for name in totals},
        earlier=ledger.start - MID_QUARTER,
        later=ledger.end + MID_QUARTER,
    )


@form_page(Role.PLANNER)
def reverse_opening(request: BankRequest, pk: int) -> HttpResponse:
    opening = get_object_or_404(ZoneOpening, pk=pk)
    form = ReversalForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            openings.reverse_opening(opening=opening, actor=request.actor, reason=form.cleaned_data["reason"])
            messages.success(request, "The opening figures are reversed.")
            return redirect(f"{reverse('site:ledger', args=[request.bank.code])}?day={opening.day}")
    return page(request, "ledger/reverse_opening", opening=opening, openings=[opening], form=form)
