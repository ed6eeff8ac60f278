"""Orders as the rows of a page, in a fixed number of queries."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils import timezone

from planning.core.denominations import brick_values
from planning.core.grouping import grouped
from planning.models import Actual, Bank, Order
from planning.orders.movements import Dollars, Movement, standing
from planning.site import figures


@dataclass(frozen=True)
class OrderRow:
    order: Movement
    state: str
    planned_load: str
    actual_load: str
    differs: bool
    """Whether its entry has another load than was released."""
    is_due: bool
    """Whether its day has come, so that it can have run."""
    is_past_cut_off: bool
    entries: list[Actual]
    """Oldest first, without the reversals."""
    seen: str


def order_rows(bank: Bank, orders: Iterable[Order]) -> list[OrderRow]:
    """A row for each of a page's orders, in their given order."""
    keys = [order.pk for order in orders]
    by_key = {order.pk: order for order in standing(Order.objects.filter(pk__in=keys))}
    made = Actual.objects.filter(order__in=keys, reverses=None).select_related("reversal").order_by("pk")
    entries = grouped(made, lambda entry: entry.order_id)
    values = brick_values(bank)
    return [_row(bank, by_key[key], entries[key], values) for key in keys]


def fingerprint(orders: Sequence[Movement]) -> str:
    """Stands for these orders and their loads in a form, so that a click records only what the page showed."""
    loads = [(order.number, sorted(order.dollars.items())) for order in orders]
    return hashlib.sha256(repr(loads).encode()).hexdigest()


def _row(bank: Bank, order: Movement, entries: list[Actual], values: Mapping[str, Decimal]) -> OrderRow:
    planned, recorded = order.planned, order.recorded
    return OrderRow(
        order=order,
        state=order.state(bank.today()).value,
        planned_load=_load_text(planned.dollars, values) if planned else "",
        actual_load=_load_text(recorded.dollars, values) if recorded else "",
        differs=bool(planned and recorded and planned.dollars != recorded.dollars),
        is_due=order.due <= bank.today(),
        is_past_cut_off=bool(planned and planned.cut_off and planned.cut_off <= timezone.now()),
        entries=entries,
        seen=fingerprint([order]),
    )


def _load_text(load: Dollars, values: Mapping[str, Decimal]) -> str:
    """A load in bricks, but for any denomination that is not whole bricks: that is given in dollars."""
    parts = []
    for code, dollars in load.items():
        bricks, loose = divmod(dollars, values[code])
        parts.append(figures.cash_load({code: dollars}) if loose else figures.load({code: int(bricks)}))
    return ", ".join(part.replace(" ", "\N{NO-BREAK SPACE}") for part in parts)
