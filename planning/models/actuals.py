"""What really happened: the cash that moved, and what customers paid in and drew."""

from django.db import models
from django.db.models import F, Q

from planning.models.base import BankRow, FrozenRow, optional_key
from planning.models.fed import Zone
from planning.models.history import LABEL_LENGTH
from planning.models.vaults import Vault
from solvers.problem import FED

CUSTODIAL = "CUSTODIAL"
"""Stands for a vault's own custodial area at the other end of a movement."""


class Actual(FrozenRow):
    """Cash that really moved. A mistake is undone by a reversing entry, whose loads are negative."""

    part_of_plan = True

    class Kind(models.TextChoices):
        ORDER = "order"
        DEPOSIT = "deposit"
        TRANSFER = "transfer"
        TO_CUSTODIAL = "to_custodial"
        FROM_CUSTODIAL = "from_custodial"

    kind = models.CharField(max_length=14, choices=Kind)
    day = models.DateField()
    arrives = models.DateField()
    source = optional_key(Vault, models.PROTECT)
    target = optional_key(Vault, models.PROTECT)
    zone = optional_key(
        Zone,
        models.PROTECT,
        help_text="Where an order or deposit was booked; it stays there if the vault changes zone.",
    )
    extra = models.BooleanField(default=False, help_text="A further truck, beside the one released for the same trip.")
    reference = models.CharField(max_length=100, blank=True)
    note = models.TextField(blank=True)
    reverses = models.OneToOneField("self", models.PROTECT, null=True, blank=True, related_name="reversal")
    recorded_by = models.CharField(max_length=LABEL_LENGTH)
    recorded_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name = "actual shipment"
        indexes = [models.Index(fields=["bank", "arrives"])]
        constraints = [
            models.CheckConstraint(condition=Q(arrives__gte=F("day")), name="actual_arrives_after_leaving"),
            models.CheckConstraint(
                condition=Q(kind__in=["order", "from_custodial"], source__isnull=True, target__isnull=False)
                | Q(kind__in=["deposit", "to_custodial"], source__isnull=False, target__isnull=True)
                | Q(kind="transfer", source__isnull=False, target__isnull=False) & ~Q(source=F("target")),
                name="actual_ends_suit_its_kind",
            ),
        ]

    def __str__(self) -> str:
        return f"Entry {self.pk}"

    @property
    def source_code(self) -> str:
        return self.source.code if self.source else outside_end(self.kind)

    @property
    def target_code(self) -> str:
        return self.target.code if self.target else outside_end(self.kind)

    @property
    def bricks(self) -> dict[str, int]:
        return {load.denomination.code: load.bricks for load in self.loads.all()}


def outside_end(kind: str) -> str:
    """The name of the end that is not a vault."""
    return CUSTODIAL if kind in (Actual.Kind.TO_CUSTODIAL, Actual.Kind.FROM_CUSTODIAL) else FED


class ActualLoad(FrozenRow):
    actual = models.ForeignKey(Actual, models.PROTECT, related_name="loads")
    denomination = models.ForeignKey("planning.Denomination", models.PROTECT, related_name="+")
    bricks = models.IntegerField(help_text="Bricks of 1,000 notes; negative in a reversing entry.")

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["actual", "denomination"], name="one_load_a_denomination")]

    def __str__(self) -> str:
        return f"Load of entry {self.actual_id}"


class ActualFlow(BankRow):
    """What customers really paid in or drew on a day: the figure that a forecast tried to foresee."""

    vault = models.ForeignKey(Vault, models.PROTECT, related_name="+")
    day = models.DateField()
    denomination = models.ForeignKey("planning.Denomination", models.PROTECT, related_name="+")
    bricks = models.IntegerField(help_text="Bricks of 1,000 notes: above 0 a surplus, below 0 a deficit.")
    withdrawals = models.FloatField(
        null=True, blank=True, help_text="Bricks that customers drew. It is empty where only the net is known."
    )

    class Meta:
        indexes = [models.Index(fields=["bank", "day"])]
        constraints = [models.UniqueConstraint(fields=["vault", "day", "denomination"], name="one_actual_flow_a_day")]

    def __str__(self) -> str:
        return f"Flow on {self.day}"
