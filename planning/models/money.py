"""Denominations, and what it costs to hold them."""

from django.db import models

from planning.models.base import CodedRow, DatedRow
from planning.models.constraints import dates_in_order, not_negative, positive, unique
from planning.models.fields import ExactDecimalField, active_field, validate_positive


class Denomination(CodedRow):
    brick_value = ExactDecimalField(validators=[validate_positive], help_text="Dollars in a brick of 1,000 notes.")
    carry_per_brick = ExactDecimalField(
        null=True,
        blank=True,
        help_text="Dollars to hold a brick until the next planning day. Leave it empty to use the interest rate.",
    )
    custodial_allowed = models.BooleanField(default=False, help_text="The Fed lets vaults hold it as custodial stock.")
    active = active_field()

    class Meta:
        ordering = ["brick_value", "id"]
        constraints = [unique("bank", "code"), positive("brick_value"), not_negative("carry_per_brick")]


class InterestRate(DatedRow):
    """A rate in place of the bank's own."""

    annual_rate = ExactDecimalField(help_text="What idle cash costs a year, actual/360: 0.04 is 4%.")

    class Meta:
        ordering = ["valid_from"]
        constraints = [unique("bank", "valid_from"), dates_in_order(), not_negative("annual_rate")]

    def __str__(self) -> str:
        return f"{self.annual_rate:.2%} from {self.valid_from}"


class CarryCost(DatedRow):
    """A cost in place of the denomination's own."""

    denomination = models.ForeignKey(Denomination, models.CASCADE, related_name="carry_costs")
    carry_per_brick = ExactDecimalField(help_text="Dollars to hold a brick until the next planning day.")

    class Meta:
        ordering = ["valid_from", "id"]
        constraints = [unique("denomination", "valid_from"), dates_in_order(), not_negative("carry_per_brick")]

    def __str__(self) -> str:
        return f"Carrying {self.denomination} from {self.valid_from}"
