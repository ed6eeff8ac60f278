"""Stores what an approval does with orders."""

from collections.abc import Sequence

from django.utils import timezone

from planning.core.errors import Conflict
from planning.models import Decision, Plan, Release
from planning.orders.changes import OrderChange
from planning.orders.numbering import create_orders


def release(*, plan: Plan, changes: Sequence[OrderChange]) -> list[dict[str, object]]:
    """Number the new orders, and store each change. Returns them as the log and the webhook give them."""
    made = iter(create_orders(bank=plan.bank, trips=[change.trip for change in changes if change.order is None]))
    orders = [change.order or next(made) for change in changes]
    now = timezone.now()
    Release.objects.bulk_create(
        Release(
            bank=plan.bank,
            order_id=order.pk,
            plan=plan,
            change=change.change,
            arrives=change.terms.arrives,
            bricks=change.terms.bricks,
            carrier_id=change.terms.carrier,
            lane_code=change.terms.lane or "",
            route_code=change.terms.route or "",
            cut_off=change.terms.cut_off,
            released_at=now,
        )
        for order, change in zip(orders, changes, strict=True)
    )
    return [_facts(order.number, change) for order, change in zip(orders, changes, strict=True)]


def require_approved(plan: Plan) -> None:
    if not Decision.objects.filter(plan=plan, state=Decision.State.APPROVED).exists():
        raise Conflict(f"Plan {plan.pk} is not the approved plan, so it releases nothing.", code="not_approved")


def _facts(number: int, change: OrderChange) -> dict[str, object]:
    day, source, target = change.trip
    terms = change.terms
    return {
        "number": number,
        "change": change.change.value,
        "day": day.isoformat(),
        "arrives": terms.arrives.isoformat(),
        "from": source,
        "to": target,
        "bricks": terms.bricks,
        "cut_off": terms.cut_off and terms.cut_off.isoformat(),
    }
