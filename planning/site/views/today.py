"""The first page of the morning."""

from django.contrib.auth.decorators import login_required
from django.db.models import Count, Min, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from planning.core.calendar import next_business_day
from planning.core.tenancy import chosen_bank
from planning.positions.ledger import bank_ledger
from planning.review.decisions import plan_in_force
from planning.site.attention import alerts
from planning.site.pages import BankRequest, bank_page, page
from planning.site.summary import summary_of
from planning.site.trucks import trucks_of
from planning.site.views.guide import guide_page
from planning.site.views.plans import first_exceptions

MAX_TRUCKS_SHOWN = 12


@login_required
def home(request: HttpRequest) -> HttpResponse:
    if bank := chosen_bank(request):
        return today(request, bank=bank.code)
    return redirect("site:new-bank") if request.user.is_superuser else render(request, "site/account/no_bank.html")


@bank_page()
def today(request: BankRequest) -> HttpResponse:
    bank = request.bank
    day = next_business_day(bank=bank)
    plan = plan_in_force(bank=bank, day=day)
    if plan is None:
        return guide_page(request)
    truck_day = max(day, plan.day)
    leaving = plan.shipments.filter(day=truck_day)
    ledger = bank_ledger(bank=bank, day=truck_day)
    this_quarter = plan.ledger.filter(week__range=(ledger.start, ledger.end)).order_by()
    return page(
        request,
        "today/today",
        day=day,
        is_today=day == bank.today(),
        alerts=alerts(bank, day, plan),
        plan=plan,
        summary=summary_of(plan),
        truck_day=truck_day,
        leaving=leaving.aggregate(count=Count("pk"), dollars=Sum("dollars", default=0)),
        trucks=trucks_of(plan, leaving.order_by("-dollars", "pk")[:MAX_TRUCKS_SHOWN]),
        ledger=ledger,
        zones=sorted(ledger.zones, key=lambda zone: (zone.allowance_left, zone.zone)),
        planned_left=dict(this_quarter.values_list("zone__code").annotate(Min("allowance_left"))),
        **first_exceptions(plan),
    )
