"""Orders, by their numbers. Approvals and entries change them, so these routes only read."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from planning.api.base import TableListing
from planning.api.filters import by_choice, by_code, by_day, by_either_end, whole_number
from planning.api.operations import operation
from planning.api.serializers import orders as shapes
from planning.api.tables import as_table
from planning.core.grouping import grouped
from planning.models import Actual, Order, Release
from planning.models.orders import Kind
from planning.orders.listing import with_state
from planning.orders.movements import State, standing


class Orders(TableListing):
    model = Order
    serializer_class = shapes.OrderWithHistorySerializer
    lookup_url_kwarg = "number"
    filters = {
        **by_choice("state", State.values),
        **by_choice("kind", Kind.values),
        **by_day(),
        **by_day("actual_day"),
        **by_either_end(),
        **by_code("zone"),
        "plan": whole_number("releases__plan", "The ID of a plan that released, kept, amended or cancelled it."),
    }

    @operation()
    def retrieve(self, request: Request, **path: str) -> Response:
        """One order, with its releases and entries."""
        return self.show(*self.complete([get_object_or_404(Order, number=path["number"])]))

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        return super().filter_queryset(with_state(queryset, today=self.bank.today()))

    def show_all(self, rows: Any, *, name: str) -> HttpResponseBase:
        """A download leaves out each order's releases and entries, which do not fit in a row."""
        if self.wants_table:
            return self.download(name, *as_table(shapes.OrderSerializer(), self.complete(list(rows.order_by("pk")))))
        return super().show_all(rows, name=name)

    def complete(self, rows: list[Order]) -> list[dict[str, Any]]:
        if not rows:
            return []
        # A range and not a list, which for a whole download would pass the database's limit on parameters.
        orders = self.filter_queryset(Order.objects.filter(pk__range=(rows[0].pk, rows[-1].pk)))
        today = self.bank.today()
        shown = [vars(order) | {"state": order.state(today)} for order in standing(orders)]
        return shown if self.wants_table else _with_history(shown)


def _with_history(orders: list[dict[str, Any]]) -> list[dict[str, Any]]:
    keys = [order["pk"] for order in orders]
    release_rows = Release.objects.filter(order__in=keys).select_related("carrier")
    entry_rows = Actual.objects.filter(order__in=keys).select_related("order", "source", "target", "reversal")
    releases = grouped(release_rows, lambda release: release.order_id)
    entries = grouped(entry_rows.prefetch_related("loads__denomination").order_by("pk"), lambda entry: entry.order_id)
    return [order | {"releases": releases[order["pk"]], "entries": entries[order["pk"]]} for order in orders]
