"""A bank's forecasts."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from planning.core import banks
from planning.forecasts.difference import forecast_difference
from planning.imports.kinds import export_table
from planning.models import ForecastVersion, Role
from planning.site.pages import BankRequest, as_file, bank_page, page, paged, wants_file

MAX_VERSIONS_OFFERED = 100


@bank_page()
def index(request: BankRequest) -> HttpResponse:
    return page(request, "inputs/forecasts", rows=paged(request, ForecastVersion.objects.order_by("-number")))


@bank_page()
def detail(request: BankRequest, number: int) -> HttpResponse:
    """A version, and how it differs from the one before it or from the one in `?against=`."""
    version = get_object_or_404(ForecastVersion, number=number)
    if wants_file(request):
        header, rows = export_table(bank=request.bank, kind="forecast", version=version)
        return as_file(request, f"forecast-{number}", header, rows)
    others = list(ForecastVersion.objects.exclude(number=number).order_by("-number")[:MAX_VERSIONS_OFFERED])
    asked = (other for other in others if str(other.number) == request.GET.get("against"))
    against = next(asked, None) or ForecastVersion.objects.filter(number__lt=number).order_by("number").last()
    changes = forecast_difference(old=against, new=version) if against else []
    revised = [change for change in changes if change.old is not None and change.new is not None]
    return page(
        request,
        "inputs/forecast",
        version=version,
        against=against,
        others=others,
        rows=paged(request, sorted(revised, key=lambda change: -abs(change.change or 0))),
        added=sum(change.old is None for change in changes),
        dropped=sum(change.new is None for change in changes),
    )


@bank_page(Role.ADMIN, methods=["POST"])
def turn_on_reserves(request: BankRequest) -> HttpResponse:
    banks.turn_on_reserves(bank=request.bank, actor=request.actor)
    messages.success(request, "Reserves and nightly forecasts are on. The next plan will keep reserves.")
    return redirect("site:today", request.bank.code)
