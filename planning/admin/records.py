"""Runs, plans, decisions and the log, which are never edited."""

from django.utils.html import format_html_join

from planning.admin.base import ReadOnlyAdmin, ReadOnlyInline, register
from planning.admin.lists import figure, list_link, source, target
from planning.costs import COST_ITEMS
from planning.models import (
    CustodialMove,
    Decision,
    Entrant,
    LedgerEntry,
    LogEntry,
    Plan,
    PlanException,
    Run,
    Shipment,
    ShipmentLoad,
    Stock,
)

COSTS = [item.column for item in COST_ITEMS.values()]


class EntrantInline(ReadOnlyInline):
    model = Entrant
    exclude = ["history"]


@register(Run)
class RunAdmin(ReadOnlyAdmin):
    list_display = ["__str__", "day", "state", "requested_by", "forecast", "purpose", "created_at"]
    list_select_related = ["forecast"]
    list_filter = ["state", "what_if"]
    search_fields = ["requested_by", "error"]
    date_hierarchy = "day"
    exclude = ["requested_by_user", "what_if"]
    readonly_fields = ["purpose"]
    inlines = [EntrantInline]

    def purpose(self, run: Run) -> str:
        return "what if" if run.what_if else "planning"


@register(Plan)
class PlanAdmin(ReadOnlyAdmin):
    list_display = [
        "__str__",
        "day",
        "last_day",
        "status",
        figure("total_cost", "total cost", dollars=True),
        "created_at",
    ]
    list_filter = ["status"]
    search_fields = ["run__requested_by"]
    date_hierarchy = "day"
    fieldsets = [
        (None, {"fields": ["run", "day", "last_day", "status", "strategy", "seconds", "created_at", "see_its"]}),
        ("Cost, in dollars", {"fields": ["total_cost", "lower_bound", *COSTS]}),
        ("Evidence", {"fields": ["file_hash"]}),
    ]
    readonly_fields = ["see_its"]

    def see_its(self, plan: Plan) -> str:
        parts = (Shipment, Stock, CustodialMove, PlanException, LedgerEntry)
        return format_html_join(", ", "{}", ((list_link(model, plan__id__exact=plan.pk),) for model in parts))


@register(Decision)
class DecisionAdmin(ReadOnlyAdmin):
    list_display = ["plan", "day", "state", "decided_by", "decided_at"]
    list_select_related = ["plan"]
    list_filter = ["state"]
    search_fields = ["decided_by", "reason"]
    date_hierarchy = "day"
    ordering = ["-id"]


class _PartOfAPlan(ReadOnlyAdmin):
    list_select_related = ["plan", "vault", "denomination"]
    list_filter = ["denomination"]
    search_fields = ["vault__code", "vault__name"]
    ordering = ["-plan_id", "id"]


class LoadInline(ReadOnlyInline):
    model = ShipmentLoad


@register(Shipment)
class ShipmentAdmin(_PartOfAPlan):
    list_display = [
        "day",
        source,
        target,
        "arrives",
        "carrier",
        figure("total_bricks", "bricks"),
        figure("dollars", "dollars", dollars=True),
        "plan",
    ]
    list_select_related = ["plan", "source", "target", "carrier"]
    list_filter = ["carrier"]
    search_fields = ["source__code", "target__code", "route_code"]
    inlines = [LoadInline]


@register(Stock)
class StockAdmin(_PartOfAPlan):
    about = "Planned closing stock."
    list_display = [
        "day",
        "vault",
        "denomination",
        figure("bricks", "own bricks"),
        figure("custodial_bricks", "custodial bricks"),
        "plan",
    ]


@register(CustodialMove)
class CustodialMoveAdmin(_PartOfAPlan):
    list_display = ["day", "vault", "denomination", figure("bricks", "bricks in"), figure("balance", "balance"), "plan"]


@register(PlanException)
class PlanExceptionAdmin(_PartOfAPlan):
    list_display = ["kind", "day", "message", "plan"]
    list_filter = ["kind"]
    search_fields = ["message", "vault__code", "zone__code"]


@register(LedgerEntry)
class LedgerEntryAdmin(_PartOfAPlan):
    about = "Planned cross-shipping. All but the fee is in bricks of 1,000 notes."
    list_display = [
        "week",
        "zone",
        "denomination",
        *(figure(name, name.replace("_", " ")) for name in ("orders", "deposits", "cross_shipped", "exempt", "billed")),
        figure("fee", "fee", dollars=True),
        "plan",
    ]
    list_select_related = ["plan", "zone", "denomination"]
    search_fields = ["zone__code", "zone__name"]


@register(LogEntry)
class LogEntryAdmin(ReadOnlyAdmin):
    about = "Runs, plans and decisions, in a chain of hashes. Changes to master data are in each list's history."
    list_display = ["sequence", "at", "actor", "action", "subject"]
    list_filter = ["action"]
    search_fields = ["actor", "action", "subject"]
    date_hierarchy = "at"
