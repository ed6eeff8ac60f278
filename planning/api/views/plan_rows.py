"""The rows of one plan."""

from collections import defaultdict
from typing import Any

from planning import models
from planning.api.base import PartListing
from planning.api.filters import by_choice, by_code, by_day, by_either_end, by_ends
from planning.api.serializers import plans as shapes
from planning.orders.listing import shipment_orders
from solvers.problem import FED

BY_HOLDING = by_code("vault", "denomination") | by_day()
BLANKS = {"source__code": FED, "target__code": FED, "lane_code": None, "route_code": None}


class PlanRows(PartListing):
    parent_model, parent_field = models.Plan, "plan"


class Shipments(PlanRows):
    model = models.Shipment
    serializer_class = shapes.ShipmentSerializer
    filters = by_day() | by_ends() | by_either_end() | by_code("carrier")
    completed = ("bricks", "order")

    def complete(self, rows: list[Any]) -> list[Any]:
        ids = [row["id"] for row in rows] or [0]
        # A range and not a list, which for a whole large plan would pass the database's limit on parameters.
        loads = models.ShipmentLoad.objects.filter(
            shipment__plan=self.kwargs["plan"], shipment__id__range=(min(ids), max(ids))
        )
        bricks: dict[int, dict[str, int]] = defaultdict(dict)
        for shipment, denomination, count in loads.values_list("shipment", "denomination__code", "bricks"):
            bricks[shipment][denomination] = count
        orders = shipment_orders(models.Plan.objects.select_related("run").get(pk=self.kwargs["plan"]))
        for row in rows:
            row["order"] = orders.get(row["id"])
            row.update({name: row[name] or blank for name, blank in BLANKS.items()}, bricks=bricks[row["id"]])
        return rows


class Stocks(PlanRows):
    model = models.Stock
    serializer_class = shapes.StockSerializer
    filters = BY_HOLDING


class CustodialMoves(PlanRows):
    model = models.CustodialMove
    serializer_class = shapes.CustodialMoveSerializer
    filters = BY_HOLDING


class Exceptions(PlanRows):
    model = models.PlanException
    serializer_class = shapes.ExceptionSerializer
    filters = BY_HOLDING | by_code("zone") | by_choice("kind", models.PlanException.Kind.values)


class Ledger(PlanRows):
    model = models.LedgerEntry
    serializer_class = shapes.LedgerEntrySerializer
    filters = by_code("zone", "denomination") | by_day("week")
