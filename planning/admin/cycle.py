"""Decisions and what really happened. They are made on the site, and only read here."""

from planning.admin.base import ReadOnlyAdmin, ReadOnlyInline, register
from planning.models import Actual, ActualFlow, ActualLoad, Decision


@register(Decision)
class DecisionAdmin(ReadOnlyAdmin):
    list_display = ["plan", "day", "state", "decided_by", "decided_at"]
    list_select_related = ["plan"]
    list_filter = ["state"]
    search_fields = ["decided_by", "reason"]
    date_hierarchy = "day"
    ordering = ["-id"]


class ActualLoadInline(ReadOnlyInline):
    model = ActualLoad


@register(Actual)
class ActualAdmin(ReadOnlyAdmin):
    list_display = ["__str__", "day", "kind", "source", "target", "reference", "reverses", "recorded_by"]
    list_select_related = ["source", "target", "reverses"]
    list_filter = ["kind"]
    search_fields = ["source__code", "target__code", "reference", "note"]
    date_hierarchy = "day"
    ordering = ["-id"]
    inlines = [ActualLoadInline]


@register(ActualFlow)
class ActualFlowAdmin(ReadOnlyAdmin):
    list_display = ["day", "vault", "denomination", "bricks"]
    list_select_related = ["vault", "denomination"]
    list_filter = ["denomination"]
    search_fields = ["vault__code", "vault__name"]
    date_hierarchy = "day"
    ordering = ["-day", "id"]
