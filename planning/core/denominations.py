"""What a bank's bricks are worth."""

from decimal import Decimal

from planning.models import Bank, Denomination


def brick_values(bank: Bank) -> dict[str, Decimal]:
    """The dollars in a brick of each denomination, from the lowest."""
    return dict(Denomination.objects.filter(bank=bank).values_list("code", "brick_value"))
