"""Departures from a lane's or route's standing terms: by denomination, by day, and closures."""

from django.db import models
from django.db.models import Q

from planning.models.base import MasterRow, optional_key
from planning.models.constraints import check, exactly_one, not_negative, unique
from planning.models.contracts import Lane, Route
from planning.models.fields import ExactDecimalField
from planning.models.money import Denomination
from planning.models.vaults import Vault


class DenominationPrice(MasterRow):
    lane = optional_key(Lane, models.CASCADE, related_name="denomination_prices")
    route = optional_key(Route, models.CASCADE, related_name="denomination_prices")
    denomination = models.ForeignKey(Denomination, models.CASCADE, related_name="+")
    cost_per_brick = ExactDecimalField(
        null=True, blank=True, help_text="Dollars for each brick. Leave it empty if this denomination is not carried."
    )

    class Meta:
        constraints = [
            exactly_one("lane", "route"),
            unique("denomination", nullable=("lane", "route")),
            not_negative("cost_per_brick"),
        ]

    def __str__(self) -> str:
        return f"{self.denomination} on {self.lane or self.route}"


class DayPrice(MasterRow):
    """Prices for one day. An empty figure leaves its price as it is."""

    lane = optional_key(Lane, models.CASCADE, related_name="day_prices")
    route = optional_key(Route, models.CASCADE, related_name="day_prices")
    day = models.DateField()
    denomination = optional_key(
        Denomination, models.CASCADE, help_text="Leave it empty for every denomination that has no price of its own."
    )
    fixed_cost = ExactDecimalField(null=True, blank=True, help_text="Dollars for each truck.")
    cost_per_brick = ExactDecimalField(null=True, blank=True, help_text="Dollars for each brick carried.")

    class Meta:
        ordering = ["day", "id"]
        constraints = [
            exactly_one("lane", "route"),
            unique("day", nullable=("lane", "route", "denomination")),
            not_negative("fixed_cost", "cost_per_brick"),
            check(
                "truck_is_shared",
                Q(denomination__isnull=True) | Q(fixed_cost__isnull=True),
                "A truck's fixed cost is for all denominations.",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.lane or self.route} on {self.day}"


class Closure(MasterRow):
    """A day on which no truck uses a lane or route, or calls at a vault. A closed vault's forecast still holds."""

    vault = optional_key(Vault, models.CASCADE, related_name="closures")
    lane = optional_key(Lane, models.CASCADE, related_name="closures")
    route = optional_key(Route, models.CASCADE, related_name="closures")
    day = models.DateField()
    denomination = optional_key(
        Denomination, models.CASCADE, help_text="Closes a lane or route to this denomination alone."
    )
    reason = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["day", "id"]
        constraints = [
            exactly_one("vault", "lane", "route"),
            unique("day", nullable=("vault", "lane", "route", "denomination")),
            check(
                "whole_vault",
                Q(vault__isnull=True) | Q(denomination__isnull=True),
                "A vault closes to all denominations.",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.vault or self.lane or self.route} closed on {self.day}"
