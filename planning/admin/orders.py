"""Orders. Approvals release them and entries settle them, so they are only read here."""

from typing import Any, ClassVar

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from planning.admin.base import ReadOnlyAdmin, ReadOnlyInline, register
from planning.admin.lists import source, target
from planning.models import Actual, Order, Release
from planning.orders.listing import with_state
from planning.orders.movements import State
from planning.text import load_text, money_load_text


class StateFilter(admin.SimpleListFilter):
    title = parameter_name = "state"

    def lookups(self, request: HttpRequest, model_admin: admin.ModelAdmin) -> list[tuple[str, str]]:
        return [(state.value, state.label.capitalize()) for state in State]

    def queryset(self, request: HttpRequest, queryset: QuerySet) -> QuerySet:
        return queryset.filter(state=self.value()) if self.value() else queryset


class ReleaseInline(ReadOnlyInline):
    model = Release
    fields: ClassVar[Any] = ["plan", "change", "load", "arrives", "carrier", "cut_off", "released_at"]
    readonly_fields = ["load"]

    @admin.display(description="bricks")
    def load(self, release: Release) -> str:
        return load_text(release.bricks)


class EntryInline(ReadOnlyInline):
    model = Actual
    verbose_name_plural = "entries"
    fields: ClassVar[Any] = ["day", "arrives", "load", "reference", "reverses", "note", "recorded_by"]
    readonly_fields = ["load"]

    def load(self, entry: Actual) -> str:
        return money_load_text(entry.dollars)


@register(Order)
class OrderAdmin(ReadOnlyAdmin):
    about = "Each truck and custodial move, with what was released and what was recorded."
    list_display = ["number", "day", "kind", source, target, "zone", "state"]
    list_select_related = ["source", "target", "zone"]
    list_filter = [StateFilter, "kind"]
    search_fields = ["=number", "source__code", "target__code"]
    date_hierarchy = "day"
    ordering = ["-number"]
    fields: ClassVar[Any] = ["number", "state", "kind", "day", source, target, "zone"]
    readonly_fields = fields
    inlines = [ReleaseInline, EntryInline]

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        return with_state(super().get_queryset(request), today=self.bank(request).today())

    def state(self, order: Order) -> str:
        return State(order.state).label.capitalize()  # type: ignore[attr-defined]
