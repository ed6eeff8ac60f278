"""Gives new orders their numbers."""

from collections.abc import Sequence

from django.db.models import Max

from planning.core import log
from planning.models import Bank, Order, Vault
from planning.models.orders import WITH_FED, kind_between
from planning.orders.movements import Trip


def create_orders(*, bank: Bank, trips: Sequence[Trip]) -> list[Order]:
    """Store an order for each trip, under the bank's next numbers. Call it in the transaction that uses them."""
    if not trips:
        return []
    log.lock_bank(bank)
    last = Order.objects.filter(bank=bank).aggregate(last=Max("number", default=0))["last"]
    vaults = {vault.code: vault for vault in Vault.objects.filter(bank=bank)}
    orders = []
    for number, (day, source, target) in enumerate(trips, start=last + 1):
        order = Order(bank=bank, number=number, kind=kind_between(source, target), day=day)
        order.source, order.target = vaults.get(source), vaults.get(target)
        if order.kind in WITH_FED:
            order.zone_id = (vaults.get(source) or vaults[target]).zone_id
        orders.append(order)
    return Order.objects.bulk_create(orders)
