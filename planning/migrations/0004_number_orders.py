"""Gives a numbered order to everything that was released or recorded before there were orders.

Stock and fees stay as they were. Nothing is added to the log, and only new columns are written.
"""

from collections.abc import Iterator
from itertools import count
from typing import Any

from django.apps.registry import Apps
from django.db import migrations

from planning.migrations._first_orders import DayOfOrders, Order
from planning.migrations._old_days import OldBooks
from planning.migrations._old_matching import Shipment

ROWS_AT_ONCE = 2_000


def number_orders(apps: Apps, schema_editor: Any) -> None:
    for bank in apps.get_model("planning", "Bank").objects.values_list("pk", flat=True):
        books = OldBooks(apps, bank)
        writer = _Writer(apps, schema_editor.connection, bank, books.zones)
        for days in books.batches():
            for day in days:
                writer.write(DayOfOrders(day, books.committed))


class _Writer:
    """Stores one bank's orders, a day at a time."""

    def __init__(self, apps: Apps, connection: Any, bank: int, zones: dict[int | None, int | None]) -> None:
        self._orders: Any = apps.get_model("planning", "Order")
        self._releases: Any = apps.get_model("planning", "Release")
        self._runs: Any = apps.get_model("planning", "Run")
        self._connection = connection
        self._bank = bank
        self._zones = zones
        self._numbers = count(1)

    def write(self, day: DayOfOrders) -> None:
        rows = {order: self._order_row(day, order) for order in day.orders()}
        self._orders.objects.bulk_create(rows.values(), batch_size=ROWS_AT_ONCE)
        releases = [release for order, row in rows.items() for release in self._release_rows(day, order, row.pk)]
        self._releases.objects.bulk_create(releases, batch_size=ROWS_AT_ONCE)

        entries = [(row.pk, entry.pk, entry.reversal) for order, row in rows.items() for entry in order.entries]
        with self._connection.cursor() as cursor:
            # `bulk_update` would take many times as long.
            cursor.executemany("UPDATE planning_actual SET order_id = %s WHERE id IN (%s, %s)", entries)
        for run in day.stored.runs:
            if numbers := sorted({rows[order].number for order in day.counted_by(run)}):
                self._runs.objects.filter(pk=run).update(counted_orders=numbers)

    def _order_row(self, day: DayOfOrders, order: Order) -> Any:
        return self._orders(
            bank_id=self._bank,
            number=next(self._numbers),
            kind=order.trip.kind,
            day=day.stored.date,
            source_id=order.trip.source,
            target_id=order.trip.target,
            zone_id=self._zone_of(order),
        )

    def _zone_of(self, order: Order) -> int | None:
        """An entry counted in its own zone, even if that was none. A Fed truck with no entry followed its vault."""
        if order.entries:
            return (order.standing_entry or order.entries[0]).zone
        if order.trip.kind in ("order", "deposit"):
            return self._zones[order.trip.source or order.trip.target]
        return None

    def _release_rows(self, day: DayOfOrders, order: Order, pk: int) -> Iterator[Any]:
        """One release for each plan that had the order, and a last one with no plan if it was taken not to run."""
        last = None
        for plan in day.stored.plans:
            if shipment := order.shipments.get(plan):
                change = _change(last, shipment)
                yield self._release_row(pk, shipment, plan_id=plan.pk, change=change, released_at=plan.approved_at)
                last = shipment
        if last and (cancelled_at := day.cancelled_at(order)):
            yield self._release_row(pk, last, change="cancelled", released_at=cancelled_at)

    def _release_row(self, order: int, shipment: Shipment, **fields: Any) -> Any:
        return self._releases(
            bank_id=self._bank,
            order_id=order,
            arrives=shipment.arrives,
            bricks=shipment.bricks,
            carrier_id=shipment.carrier,
            lane_code=shipment.truck.lane,
            route_code=shipment.truck.route,
            **fields,
        )


def _change(before: Shipment | None, after: Shipment) -> str:
    if before is None:
        return "new"
    return "kept" if vars(before) == vars(after) else "amended"


class Migration(migrations.Migration):
    dependencies = [("planning", "0003_orders")]

    operations = [migrations.RunPython(number_orders)]
