"""Carriers, their contracts, and the lanes and routes that the contracts price."""

from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models import Q

from planning.models import fields
from planning.models.banks import MAX_NOTICE_DAYS
from planning.models.base import CodedRow, Ends, MasterRow, optional_key
from planning.models.constraints import check, dates_in_order, ends_differ, not_negative, positive, unique
from planning.models.vaults import Vault
from planning.text import counted
from solvers import limits
from solvers.problem import FED

OR_THE_FED = "Leave it empty for the Fed."
WEEKDAYS_PATTERN = r"^1?2?3?4?5?$"
DEFAULT_CODE = "default"
"""The code of the carrier and the contract that are made for rates which name none."""
LANE_TERMS = (
    *("fixed_cost", "fuel_surcharge", "cost_per_brick", "cost_per_thousand", "truck_dollars", "max_trucks"),
    *("weekdays", "notice_days", "cut_off", "active"),
)
"""A lane's fields, but for those that tell it from another lane."""


def with_fuel(price: Decimal, fuel_surcharge: Decimal) -> Decimal:
    """The price of a truck with its fuel surcharge. Charges by brick or by value bear none."""
    return fields.plain(price * (1 + fuel_surcharge))


class Carrier(CodedRow):
    name = fields.name_field()
    active = fields.active_field()

    class Meta:
        ordering = ["code"]
        constraints = [unique("bank", "code")]

    @property
    def is_unnamed(self) -> bool:
        return self.code == DEFAULT_CODE and not self.name


class Contract(CodedRow):
    carrier = models.ForeignKey(Carrier, models.PROTECT, related_name="contracts")
    valid_from = models.DateField(null=True, blank=True, help_text="The first day on which a truck may leave.")
    valid_to = models.DateField(null=True, blank=True, help_text="The last such day. Leave it empty for no end.")
    active = fields.active_field()

    class Meta:
        ordering = ["code"]
        constraints = [unique("bank", "code"), dates_in_order()]


class TruckService(MasterRow):
    """What lanes and routes have in common."""

    fixed_cost = fields.ExactDecimalField(help_text="Dollars for each truck.")
    cost_per_brick = fields.ExactDecimalField(default=Decimal(0), help_text="Dollars for each brick carried.")
    cost_per_thousand = fields.ExactDecimalField(
        "cost per $1,000", default=Decimal(0), blank=True, help_text="Dollars for each $1,000 carried."
    )
    fuel_surcharge = fields.ExactDecimalField(
        default=Decimal(0),
        blank=True,
        validators=[MaxValueValidator(1)],
        help_text="The share that is added to the price of each truck: 0.08 is 8%.",
    )
    truck_dollars = fields.ExactDecimalField(
        null=True,
        blank=True,
        validators=[fields.validate_positive],
        help_text="The most that one truck may hold, in dollars. Leave it empty for no limit.",
    )
    weekdays = models.CharField(
        max_length=5,
        default=fields.EVERY_WEEKDAY,
        validators=[RegexValidator(WEEKDAYS_PATTERN, "List the digits 1 (Monday) to 5 (Friday) in order, as in 135.")],
        help_text="The days on which trucks leave, from 1 for Monday to 5 for Friday: 135 is every other day.",
    )
    notice_days = models.PositiveSmallIntegerField(
        null=True,
        blank=True,
        validators=[MaxValueValidator(MAX_NOTICE_DAYS)],
        help_text="Business days ahead that a truck is ordered. Empty is the bank's figure for Fed orders, or else 0.",
    )
    cut_off = models.TimeField(
        null=True,
        blank=True,
        help_text="The bank's local time by which a truck is ordered. Empty is the bank's cut-off for Fed orders, "
        "or else noon; with no notice it is no cut-off.",
    )
    active = fields.active_field()

    class Meta:
        abstract = True
        constraints = [
            not_negative("fixed_cost", "cost_per_brick"),
            check("weekdays", Q(weekdays__regex=WEEKDAYS_PATTERN), "Weekdays are the digits 1 to 5, in order."),
        ]

    @property
    def truck_price(self) -> Decimal:
        """Dollars for each truck on an ordinary day, with fuel."""
        return with_fuel(self.fixed_cost, self.fuel_surcharge)

    def clean(self) -> None:
        super().clean()
        # A form gives None for a blank, which here means that there is no such charge.
        self.cost_per_thousand = self.cost_per_thousand or Decimal(0)
        self.fuel_surcharge = self.fuel_surcharge or Decimal(0)


class Lane(Ends, TruckService):
    contract = models.ForeignKey(Contract, models.PROTECT, related_name="lanes")
    source = optional_key(Vault, models.PROTECT, verbose_name="from", help_text=OR_THE_FED)
    target = optional_key(Vault, models.PROTECT, verbose_name="to", help_text=OR_THE_FED)
    code = fields.CodeField(
        blank=True, help_text="Needed only to tell apart lanes with the same ends and transit days."
    )
    transit_days = models.PositiveIntegerField(
        default=0,
        validators=[MaxValueValidator(limits.BRICKS)],
        help_text="Business days on the road: 0 is the same day, as it always is with the Fed.",
    )
    max_trucks = models.PositiveIntegerField(
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(limits.BRICKS)],
        help_text="Trucks a day. Leave it empty for no limit.",
    )

    class Meta:
        constraints = [
            *TruckService.Meta.constraints,
            unique("contract", "transit_days", "code", nullable=("source", "target")),
            ends_differ(),
            positive("truck_dollars", "max_trucks"),
            check(
                "fed_is_same_day",
                Q(transit_days=0) | Q(source__isnull=False, target__isnull=False),
                "A lane to or from the Fed has 0 transit days.",
            ),
        ]

    def __str__(self) -> str:
        details = [self.code, counted(self.transit_days, "day") if self.transit_days else ""]
        detail = ", ".join(filter(None, details))
        return f"{self.source_code} to {self.target_code}" + (f" ({detail})" if detail else "")


class Surcharge(MasterRow):
    """An extra charge on a shipment worth more than a threshold, such as for a third guard."""

    lane = models.ForeignKey(Lane, models.CASCADE, related_name="surcharges")
    above_dollars = fields.ExactDecimalField(help_text="A shipment worth more than this pays the surcharge.")
    cost = fields.ExactDecimalField(help_text="Dollars, paid once by the shipment.")

    class Meta:
        constraints = [not_negative("above_dollars", "cost")]

    def __str__(self) -> str:
        return f"${self.cost:,} above ${self.above_dollars:,}"


class Route(TruckService):
    """One truck's same-day trip. Cash may go from any stop to any later stop."""

    contract = models.ForeignKey(Contract, models.PROTECT, related_name="routes")
    code = fields.CodeField(help_text="What plans call it.")

    class Meta:
        constraints = [*TruckService.Meta.constraints, unique("contract", "code"), positive("truck_dollars")]

    def __str__(self) -> str:
        return self.code


class RouteStop(MasterRow):
    route = models.ForeignKey(Route, models.CASCADE, related_name="stops")
    position = models.PositiveSmallIntegerField(help_text="The truck calls in this order.")
    vault = optional_key(Vault, models.PROTECT, help_text=OR_THE_FED)

    class Meta:
        ordering = ["position", "id"]
        constraints = [unique("route", "position")]

    def __str__(self) -> str:
        return f"Stop {self.position}: {self.vault or FED}"
