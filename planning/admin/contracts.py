"""Carriers, contracts, lanes, routes and closures."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db import models
from django.http import HttpRequest
from django.utils.html import format_html

from planning.admin.base import BankAdmin, BankInline, register
from planning.admin.editing import BankForm
from planning.admin.files import WithFiles
from planning.admin.lists import figure, list_link, money, source, target
from planning.admin.widgets import WeekdaysField
from planning.core.master_data import check_stops
from planning.imports.weekdays import name_weekdays
from planning.models import Carrier, Closure, Contract, DayPrice, DenominationPrice, Lane, Route, RouteStop, Surcharge
from solvers.problem import FED

PRICES = [
    money("fixed_cost", "per truck"),
    money("cost_per_brick", "per brick"),
    money("cost_per_thousand", "per $1,000"),
    figure("fuel_surcharge"),
    money("truck_dollars", "truck limit"),
]
PRICE_FIELDS = ["fixed_cost", "cost_per_brick", "cost_per_thousand", "fuel_surcharge"]
NOTICE: Any = ("Notice", {"fields": ["notice_days", "cut_off"]})


@admin.display(ordering="weekdays")
def runs_on(service: Lane | Route) -> str:
    return name_weekdays(service.weekdays)


@register(Carrier)
class CarrierAdmin(BankAdmin):
    section = "Carriers and contracts"
    list_display = ["code", "name", "active"]
    list_filter = ["active"]
    search_fields = ["code", "name"]


@register(Contract)
class ContractAdmin(BankAdmin):
    section = "Carriers and contracts"
    about = "A contract's lanes and routes can be used between its dates."
    list_display = ["code", "carrier", "valid_from", "valid_to", "active"]
    list_select_related = ["carrier"]
    list_filter = ["active", "carrier"]
    search_fields = ["code", "carrier__code", "carrier__name"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["see_its"] if obj else []

    def see_its(self, contract: Contract) -> str:
        return format_html("{} and {}", *(list_link(model, contract__id__exact=contract.pk) for model in (Lane, Route)))


class TruckServiceForm(BankForm):
    weekdays = WeekdaysField(help_text="The days on which trucks leave.")


class SurchargeInline(BankInline):
    model = Surcharge


class DenominationPriceInline(BankInline):
    model = DenominationPrice
    fields = ["denomination", "cost_per_brick"]
    verbose_name_plural = "prices for certain denominations"


class DayPriceInline(BankInline):
    model = DayPrice
    fields = ["day", "denomination", "fixed_cost", "cost_per_brick"]
    verbose_name_plural = "prices for certain days"


class ClosureInline(BankInline):
    model = Closure
    fields = ["day", "denomination", "reason"]


@register(Lane)
class LaneAdmin(WithFiles):
    section = "Carriers and contracts"
    about = "A lane runs one way. The way back is a lane of its own."
    file_kind = "lanes"
    form = TruckServiceForm
    list_display = [source, target, "code", "contract", "transit_days", *PRICES, runs_on, "active"]
    list_display_links = [source, target]
    list_select_related = ["source", "target", "contract"]
    list_filter = ["active", "transit_days", "contract__carrier", "contract"]
    search_fields = ["source__code", "source__name", "target__code", "target__name", "code", "contract__code"]
    ordering = ["source__code", "target__code", "transit_days"]
    fieldsets = [
        (None, {"fields": ["contract", "source", "target", "transit_days", "code", "weekdays", "active"]}),
        ("Prices and limits", {"fields": [*PRICE_FIELDS, "truck_dollars", "max_trucks"]}),
        NOTICE,
    ]
    inlines = [SurchargeInline, DenominationPriceInline, DayPriceInline, ClosureInline]


class StopsFormSet(forms.BaseInlineFormSet):
    def clean(self) -> None:
        super().clean()
        if any(self.errors):
            return
        kept = [form.cleaned_data for form in self.forms if form.cleaned_data and not form.cleaned_data["DELETE"]]
        check_stops([stop["vault"] for stop in sorted(kept, key=lambda stop: stop["position"])])


class StopInline(BankInline):
    model = RouteStop
    formset = StopsFormSet
    verbose_name, verbose_name_plural = "stop", "stops"


@register(Route)
class RouteAdmin(WithFiles):
    section = "Carriers and contracts"
    about = "One truck's same-day trip. Cash may go from any stop to any later stop."
    file_kind = "routes"
    form = TruckServiceForm
    list_display = ["code", "calls_at", "contract", *PRICES, runs_on, "active"]
    list_select_related = ["contract"]
    list_filter = ["active", "contract__carrier", "contract"]
    search_fields = ["code", "contract__code", "stops__vault__code"]
    ordering = ["code"]
    fieldsets = [
        (None, {"fields": ["contract", "code", "weekdays", "active"]}),
        ("Prices and limits", {"fields": [*PRICE_FIELDS, "truck_dollars"]}),
        NOTICE,
    ]
    inlines = [StopInline, DenominationPriceInline, DayPriceInline, ClosureInline]

    def get_queryset(self, request: HttpRequest) -> models.QuerySet:
        return super().get_queryset(request).prefetch_related("stops__vault")

    def calls_at(self, route: Route) -> str:
        return " → ".join(stop.vault.code if stop.vault else FED for stop in route.stops.all())


@register(Closure)
class ClosureAdmin(WithFiles):
    section = "Carriers and contracts"
    about = "No truck calls at a closed vault, or leaves on a closed lane or route. A vault's forecast still holds."
    file_kind = "closures"
    list_display = ["day", "vault", "lane", "route", "denomination", "reason"]
    list_select_related = ["vault", "lane__source", "lane__target", "route", "denomination"]
    search_fields = ["vault__code", "lane__source__code", "lane__target__code", "route__code", "reason"]
    date_hierarchy = "day"
    ordering = ["-day"]
    fieldsets = [
        ("What is closed (choose one)", {"fields": ["vault", "lane", "route"]}),
        ("When and why", {"fields": ["day", "denomination", "reason"]}),
    ]
