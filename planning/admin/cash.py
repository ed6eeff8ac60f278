"""Where the cash is, what is forecast, and what holding it costs."""

from typing import Any

from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html

from planning import models
from planning.admin.base import BankAdmin, BankInline, ReadOnlyAdmin, ReadOnlyInline, register
from planning.admin.files import WithFiles
from planning.admin.lists import STOCK_COLUMNS, figure, money, source, target


class OverrideInline(ReadOnlyInline):
    model = models.ForecastOverride


@register(models.ForecastVersion)
class ForecastVersionAdmin(ReadOnlyAdmin, WithFiles):
    section = "Cash"
    about = "A forecast never changes: make or import a new version instead. Runs use the latest."
    file_kind = "forecast"
    list_display = [
        "__str__",
        "label",
        "first_day",
        "last_day",
        figure("line_count", "lines"),
        "created_by",
        "created_at",
    ]
    search_fields = ["label", "created_by"]
    date_hierarchy = "created_at"
    readonly_fields = ["download"]
    inlines = [OverrideInline]

    def download(self, version: models.ForecastVersion) -> str:
        csv, xlsx = (reverse("admin:planning_forecastversion_export", args=[format]) for format in ("csv", "xlsx"))
        link = '<a href="{1}?version={0}">CSV</a> or <a href="{2}?version={0}">xlsx</a>'
        return format_html(link, version.number, csv, xlsx)


@register(models.DatedEvent)
class DatedEventAdmin(BankAdmin):
    section = "Cash"
    about = "Days on which customers behave unusually. List past ones too: a forecast learns their effect from those."
    list_display = ["day", "name", "vault"]
    list_select_related = ["vault"]
    search_fields = ["name", "vault__code", "vault__name"]
    date_hierarchy = "day"
    ordering = ["-day", "name"]


class _AtAVault(BankAdmin):
    section = "Cash"
    list_select_related = ["vault", "denomination"]
    list_filter = ["denomination"]
    search_fields = ["vault__code", "vault__name"]
    date_hierarchy = "day"
    ordering = ["-day", "vault__code", "denomination__brick_value"]


@register(models.Position)
class PositionAdmin(WithFiles, _AtAVault):
    about = "Each morning's count, in bricks of 1,000 notes. A plan starts from it."
    file_kind = "positions"
    list_display = STOCK_COLUMNS


@register(models.Arrival)
class ArrivalAdmin(_AtAVault):
    about = "Cash that is already on a truck, and that no recorded shipment accounts for."
    list_display = ["day", "vault", "denomination", figure("bricks"), "note"]


class LoadInline(BankInline):
    model = models.CommitmentLoad
    min_num = 1

    def get_formset(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> Any:
        return super().get_formset(request, obj, validate_min=True, **kwargs)


@register(models.Commitment)
class CommitmentAdmin(BankAdmin):
    section = "Cash"
    about = "Shipments that are already promised. Every plan that covers the day contains them exactly."
    list_display = ["day", source, target, "lane", "route", "note"]
    list_select_related = ["source", "target", "lane__source", "lane__target", "route"]
    search_fields = ["source__code", "target__code", "route__code", "note"]
    date_hierarchy = "day"
    ordering = ["-day"]
    fieldsets = [
        (None, {"fields": ["day", "source", "target", "note"]}),
        ("Which truck (choose one)", {"fields": ["lane", "route"]}),
    ]
    inlines = [LoadInline]


class CarryCostInline(BankInline):
    model = models.CarryCost
    verbose_name_plural = "carrying costs for certain days"


@register(models.Denomination)
class DenominationAdmin(BankAdmin):
    section = "Cash"
    list_display = ["code", money("brick_value", "a brick of 1,000 notes"), "custodial_allowed", "active"]
    list_filter = ["active", "custodial_allowed"]
    search_fields = ["code"]
    inlines = [CarryCostInline]


@register(models.InterestRate)
class InterestRateAdmin(BankAdmin):
    section = "Cash"
    about = "Rates for certain days. On other days the rate in the bank's settings holds."
    list_display = ["valid_from", "valid_to", "annual_rate"]
    date_hierarchy = "valid_from"
