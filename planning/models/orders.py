"""Orders: each truck or custodial move under a permanent number, and what each approved plan said of it."""

from typing import Any

from django.db import models
from django.db.models import F, Q
from django.utils import timezone

from planning.models.base import FrozenRow, optional_key
from planning.models.constraints import check, one_of, unique
from planning.models.contracts import Carrier
from planning.models.fed import Zone
from planning.models.fields import CodeField
from planning.models.vaults import Vault
from solvers.problem import FED

CUSTODIAL = "CUSTODIAL"
"""Stands for a vault's own custodial area at the other end of a movement."""


class Kind(models.TextChoices):
    ORDER = "order"
    DEPOSIT = "deposit"
    TRANSFER = "transfer"
    TO_CUSTODIAL = "to_custodial"
    FROM_CUSTODIAL = "from_custodial"


WITH_FED = (Kind.ORDER, Kind.DEPOSIT)
WITH_CUSTODIAL = (Kind.TO_CUSTODIAL, Kind.FROM_CUSTODIAL)
ENDS_SUIT_KIND = (
    Q(kind__in=["order", "from_custodial"], source__isnull=True, target__isnull=False)
    | Q(kind__in=["deposit", "to_custodial"], source__isnull=False, target__isnull=True)
    | Q(kind="transfer", source__isnull=False, target__isnull=False) & ~Q(source=F("target"))
)


def outside_end(kind: str) -> str:
    """The name of the end that is not a vault."""
    return CUSTODIAL if kind in WITH_CUSTODIAL else FED


def kind_between(source: str, target: str) -> Kind:
    """The kind of a movement between two ends, of which at least one is a vault."""
    by_source = {FED: Kind.ORDER, CUSTODIAL: Kind.FROM_CUSTODIAL}
    by_target = {FED: Kind.DEPOSIT, CUSTODIAL: Kind.TO_CUSTODIAL}
    return by_source.get(source) or by_target.get(target) or Kind.TRANSFER


class MovementEnds:
    """Gives the codes of a row's `source` and `target`, where none is the Fed or custodial stock, by its `kind`."""

    @property
    def source_code(self: Any) -> str:
        return self.source.code if self.source_id else outside_end(self.kind)

    @property
    def target_code(self: Any) -> str:
        return self.target.code if self.target_id else outside_end(self.kind)


class Order(MovementEnds, FrozenRow):
    """One shipment or custodial move. Its releases say what was asked for, and its entries what happened."""

    part_of_plan = True

    number = models.PositiveIntegerField(help_text="Counts from 1 in each bank, and is never used again.")
    kind = models.CharField(max_length=14, choices=Kind)
    day = models.DateField(help_text="When it is due to leave.")
    source = optional_key(Vault, models.PROTECT, verbose_name="from")
    target = optional_key(Vault, models.PROTECT, verbose_name="to")
    zone = optional_key(
        Zone, models.PROTECT, help_text="Where a Fed order or deposit counts, even if its vault changes zone."
    )

    class Meta:
        indexes = [models.Index(fields=["bank", "day"])]
        constraints = [
            unique("bank", "number"),
            check("ends_suit_its_kind", ENDS_SUIT_KIND, "The ends do not suit the kind of order."),
        ]

    def __str__(self) -> str:
        return f"Order {self.number}"


class Release(FrozenRow):
    """What one approval did with an order, and its terms from then on. An order's last release holds."""

    class Change(models.TextChoices):
        NEW = "new"
        KEPT = "kept"
        AMENDED = "amended"
        CANCELLED = "cancelled"

    order = models.ForeignKey(Order, models.PROTECT, related_name="releases")
    plan = models.ForeignKey(
        "planning.Plan",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="releases",
        help_text="Empty where an upgrade cancelled an order that was taken not to have run.",
    )
    change = models.CharField(max_length=10, choices=Change)
    arrives = models.DateField()
    bricks = models.JSONField(help_text="The load, by denomination. A cancellation keeps the load that it withdraws.")
    carrier = optional_key(Carrier, models.PROTECT)
    lane_code = CodeField(blank=True)
    route_code = CodeField(blank=True)
    cut_off = models.DateTimeField(null=True, blank=True, help_text="By when it had to be placed or changed.")
    released_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["bank", "arrives"])]
        constraints = [unique("order", "plan"), one_of("change", ["new", "kept", "amended", "cancelled"])]

    def __str__(self) -> str:
        return f"{self.order} {self.change}"
