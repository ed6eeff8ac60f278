"""Runs, plans, decisions and the log, which are never edited."""

from django.utils.html import format_html_join

from planning import models
from planning.admin.base import ReadOnlyAdmin, ReadOnlyInline, register
from planning.admin.lists import STOCK_COLUMNS, figure, list_link, money, source, target
from planning.costs import COST_ITEMS

COSTS = [item.column for item in COST_ITEMS.values()]
LEDGER_BRICKS = ["orders", "deposits", "cross_shipped", "exempt", "billed"]


class EntrantInline(ReadOnlyInline):
    model = models.Entrant
    exclude = ["history"]


@register(models.Run)
class RunAdmin(ReadOnlyAdmin):
    list_display = ["__str__", "day", "state", "requested_by", "forecast", "purpose", "created_at"]
    list_select_related = ["forecast"]
    list_filter = ["state", "what_if"]
    search_fields = ["requested_by", "error"]
    date_hierarchy = "day"
    exclude = ["requested_by_user", "what_if"]
    readonly_fields = ["purpose"]
    inlines = [EntrantInline]

    def purpose(self, run: models.Run) -> str:
        return "what if" if run.what_if else "planning"


@register(models.Plan)
class PlanAdmin(ReadOnlyAdmin):
    list_display = ["__str__", "day", "last_day", "status", money("total_cost"), "created_at"]
    list_filter = ["status"]
    search_fields = ["run__requested_by"]
    date_hierarchy = "day"
    fieldsets = [
        (None, {"fields": ["run", "day", "last_day", "status", "strategy", "seconds", "created_at", "see_its"]}),
        ("Cost, in dollars", {"fields": ["total_cost", "lower_bound", *COSTS]}),
        ("Evidence", {"fields": ["file_hash"]}),
    ]
    readonly_fields = ["see_its"]

    def see_its(self, plan: models.Plan) -> str:
        parts = (models.Shipment, models.Stock, models.CustodialMove, models.PlanException, models.LedgerEntry)
        return format_html_join(", ", "{}", ((list_link(model, plan__id__exact=plan.pk),) for model in parts))


@register(models.Decision)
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
    model = models.ShipmentLoad


@register(models.Shipment)
class ShipmentAdmin(_PartOfAPlan):
    list_display = [
        "day",
        source,
        target,
        "arrives",
        "carrier",
        figure("total_bricks", "bricks"),
        money("dollars"),
        "plan",
    ]
    list_select_related = ["plan", "source", "target", "carrier"]
    list_filter = ["carrier"]
    search_fields = ["source__code", "target__code", "route_code"]
    inlines = [LoadInline]


@register(models.Stock)
class StockAdmin(_PartOfAPlan):
    about = "Planned closing stock."
    list_display = [*STOCK_COLUMNS, "plan"]


@register(models.CustodialMove)
class CustodialMoveAdmin(_PartOfAPlan):
    list_display = ["day", "vault", "denomination", figure("bricks", "bricks in"), figure("balance"), "plan"]


@register(models.PlanException)
class PlanExceptionAdmin(_PartOfAPlan):
    list_display = ["kind", "day", "message", "plan"]
    list_filter = ["kind"]
    search_fields = ["message", "vault__code", "zone__code"]


@register(models.LedgerEntry)
class LedgerEntryAdmin(_PartOfAPlan):
    about = "Planned cross-shipping. All but the fee is in bricks of 1,000 notes."
    list_display = ["week", "zone", "denomination", *map(figure, LEDGER_BRICKS), money("fee"), "plan"]
    list_select_related = ["plan", "zone", "denomination"]
    search_fields = ["zone__code", "zone__name"]


@register(models.LogEntry)
class LogEntryAdmin(ReadOnlyAdmin):
    about = "Runs, plans and decisions, in a chain of hashes. Changes to master data are in each list's history."
    list_display = ["sequence", "at", "actor", "action", "subject"]
    list_filter = ["action"]
    search_fields = ["actor", "action", "subject"]
    date_hierarchy = "at"
