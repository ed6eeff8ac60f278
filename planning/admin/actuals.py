"""Actual shipments and customer flows. They are recorded on the site, and only read here."""

from planning.admin.base import ReadOnlyAdmin, ReadOnlyInline, register
from planning.models import Actual, ActualFlow, ActualLoad


class ActualLoadInline(ReadOnlyInline):
    model = ActualLoad


@register(Actual)
class ActualAdmin(ReadOnlyAdmin):
    list_display = ["__str__", "day", "kind", "source", "target", "reference", "reverses", "recorded_by", "order"]
    list_select_related = ["source", "target", "reverses", "order"]
    list_filter = ["kind"]
    search_fields = ["source__code", "target__code", "reference", "note"]
    date_hierarchy = "day"
    ordering = ["-id"]
    inlines = [ActualLoadInline]


@register(ActualFlow)
class ActualFlowAdmin(ReadOnlyAdmin):
    list_display = ["day", "vault", "denomination", "bricks", "loose_dollars"]
    list_select_related = ["vault", "denomination"]
    list_filter = ["denomination"]
    search_fields = ["vault__code", "vault__name"]
    date_hierarchy = "day"
    ordering = ["-day", "id"]
