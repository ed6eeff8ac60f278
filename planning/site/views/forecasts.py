"""A bank's forecasts: its versions, making one from history, overriding figures, and how accurate they were."""

from dataclasses import asdict, fields
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.http import urlencode
from django_htmx.http import HttpResponseClientRefresh

from planning.core import banks
from planning.core.calendar import next_business_day
from planning.core.errors import ServiceError
from planning.forecasts.accuracy import DEFAULT_WEEKS, Score, forecast_accuracy
from planning.forecasts.difference import forecast_difference
from planning.forecasts.overrides import override_forecast
from planning.forecasts.versions import latest_forecast
from planning.imports.tables import export_table
from planning.models import Denomination, ForecastJob, ForecastVersion, Role, Vault
from planning.site.forms.forecasts import OverrideForm, PeriodForm, PlaceForm
from planning.site.pages import (
    BankRequest,
    as_file,
    bank_page,
    form_page,
    page,
    paged,
    posted,
    refusals_on,
    wants_file,
)
from planning.workers.forecasting import request_forecast
from planning.workers.progress import job_wait_reason

MAX_VERSIONS_OFFERED = 100


@bank_page()
def index(request: BankRequest) -> HttpResponse:
    """The versions, below the job that is making one, or the last job if it failed and no version has come since."""
    job = ForecastJob.objects.filter(finished_at=None).last()
    waiting = {"job": job, "wait_reason": job and job_wait_reason(job)}
    if request.htmx:
        return page(request, "inputs/forecast_job", **waiting) if job else HttpResponseClientRefresh()
    versions = ForecastVersion.objects.select_related("based_on").order_by("-number")
    failed = ForecastJob.objects.exclude(error="").first()
    if failed and versions.filter(created_at__gt=failed.created_at).exists():
        failed = None
    return page(request, "inputs/forecasts", rows=paged(request, versions), failed=failed, **waiting)


@bank_page(Role.PLANNER, methods=["POST"])
def make(request: BankRequest) -> HttpResponse:
    try:
        request_forecast(bank=request.bank, actor=request.actor)
    except ServiceError as error:
        messages.warning(request, str(error))
    return redirect("site:forecasts", request.bank.code)


@bank_page()
def detail(request: BankRequest, number: int) -> HttpResponse:
    version = get_object_or_404(ForecastVersion, number=number)
    if wants_file(request):
        header, rows = export_table(bank=request.bank, kind="forecast", version=version)
        return as_file(request, f"forecast-{number}", header, rows)
    return page(
        request,
        "inputs/forecast",
        version=version,
        is_latest=version == latest_forecast(bank=request.bank),
        today=request.bank.today(),
        overrides=version.overrides.select_related("vault", "denomination"),
        **_figures(request, version),
        **_differences(request, version),
    )


def _figures(request: BankRequest, version: ForecastVersion) -> dict[str, Any]:
    """The lines of the vault in `?vault=`, or of the first, by day and then denomination."""
    vaults = list(Vault.objects.filter(pk__in=version.lines.values("vault")).order_by("name", "code"))
    vault = next((vault for vault in vaults if vault.code == request.GET.get("vault")), vaults[0])
    lines = version.lines.filter(vault=vault)
    denominations = list(Denomination.objects.filter(pk__in=lines.values("denomination")).order_by("brick_value"))
    overridden = set(version.overrides.filter(vault=vault).values_list("day", "denomination_id"))
    brick_values = {denomination.pk: denomination.brick_value for denomination in denominations}
    by_day: dict[Any, dict[int, Any]] = {}
    for line in lines.order_by("day").values("day", "denomination_id", "bricks", "loose_dollars", "p10", "p90"):
        day, denomination = line["day"], line["denomination_id"]
        dollars = line["bricks"] * brick_values[denomination] + line["loose_dollars"]
        by_day.setdefault(day, {})[denomination] = {
            **line,
            "dollars": dollars,
            "overridden": (day, denomination) in overridden,
        }
    return {
        "vaults": vaults,
        "vault": vault,
        "denominations": denominations,
        "lines_by_day": by_day,
        "has_ranges": lines.filter(p10__isnull=False).exists(),
    }


def _differences(request: BankRequest, version: ForecastVersion) -> dict[str, Any]:
    """How the version differs from the one before it, or from the one in `?against=`."""
    others = list(ForecastVersion.objects.exclude(pk=version.pk).order_by("-number")[:MAX_VERSIONS_OFFERED])
    asked = (other for other in others if str(other.number) == request.GET.get("against"))
    against = next(asked, None) or ForecastVersion.objects.filter(number__lt=version.number).order_by("number").last()
    changes = forecast_difference(old=against, new=version) if against else []
    revised = [change for change in changes if change.old is not None and change.new is not None]
    return {
        "against": against,
        "others": others,
        "rows": paged(request, sorted(revised, key=lambda change: -abs(change.change or 0))),
        "added": sum(change.old is None for change in changes),
        "dropped": sum(change.new is None for change in changes),
    }


@form_page(Role.PLANNER)
def override(request: BankRequest, number: int) -> HttpResponse:
    """Override the figure that the query string names, or any other, or withdraw its override."""
    bank = request.bank
    version = get_object_or_404(ForecastVersion, number=number)
    place = PlaceForm(request.GET)
    line = version.lines.filter(**place.lookups()).first() if place.is_valid() else None
    standing = version.overrides.filter(**place.lookups()).first() if place.is_valid() else None
    initial = {"day": next_business_day(bank=bank), **place.cleaned_data, "bricks": line and line.bricks}
    form = OverrideForm(posted(request), initial=initial)
    if form.is_valid():
        with refusals_on(form):
            figure, reason = form.figure(), form.cleaned_data["reason"]
            new = override_forecast(version=version, actor=request.actor, figures=[figure], reason=reason)
            messages.success(request, f"Stored version {new.number}. The next run will use it.")
            address = reverse("site:forecast", args=[bank.code, new.number])
            return redirect(f"{address}?{urlencode({'vault': figure.vault})}")
    return page(request, "inputs/override", version=version, form=form, line=line, standing=standing)


@bank_page()
def accuracy(request: BankRequest) -> HttpResponse:
    form = PeriodForm({"weeks": DEFAULT_WEEKS, "day": request.bank.today()} | request.GET.dict())
    if not form.is_valid():
        return page(request, "inputs/accuracy", form=form)
    found = forecast_accuracy(bank=request.bank, **form.cleaned_data)
    if wants_file(request):
        header = ["vault", *(field.name for field in fields(Score))]
        return as_file(request, "accuracy", header, ([asdict(row)[name] for name in header] for row in found.vaults))
    worst_first = sorted(found.vaults, key=lambda score: -(score.miss or 0))
    return page(request, "inputs/accuracy", form=form, accuracy=found, rows=paged(request, worst_first))


@bank_page(Role.ADMIN, methods=["POST"])
def turn_on_reserves(request: BankRequest) -> HttpResponse:
    banks.turn_on_reserves(bank=request.bank, actor=request.actor)
    messages.success(request, "Reserves and nightly forecasts are on. The next plan will keep reserves.")
    return redirect("site:today", request.bank.code)
