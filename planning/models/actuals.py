"""What really happened: the cash that moved, and what customers paid in and drew."""

from decimal import Decimal

from django.db import models
from django.db.models import F, Q

from planning.models.base import BankRow, FrozenRow, optional_key
from planning.models.fed import Zone
from planning.models.fields import MoneyField
from planning.models.history import LABEL_LENGTH
from planning.models.orders import ENDS_SUIT_KIND, Kind, MovementEnds, Order
from planning.models.vaults import Vault


class Actual(MovementEnds, FrozenRow):
    """An entry: what really became of an order. A mistake is undone by a reversing entry, whose loads are negative."""

    part_of_plan = True

    order = models.ForeignKey(Order, models.PROTECT, null=True, related_name="entries")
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
            models.CheckConstraint(condition=ENDS_SUIT_KIND, name="actual_ends_suit_its_kind"),
        ]

    def __str__(self) -> str:
        return f"Entry {self.pk}"

    @property
    def bricks(self) -> dict[str, int]:
        return {load.denomination.code: load.bricks for load in self.loads.all()}

    @property
    def dollars(self) -> dict[str, Decimal]:
        return {load.denomination.code: load.dollars for load in self.loads.all()}


class ActualLoad(FrozenRow):
    actual = models.ForeignKey(Actual, models.PROTECT, related_name="loads")
    denomination = models.ForeignKey("planning.Denomination", models.PROTECT, related_name="+")
    bricks = models.IntegerField(help_text="Bricks of 1,000 notes; negative in a reversing entry.")
    loose_dollars = MoneyField(default=0, help_text="Dollars beyond the whole bricks.")

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["actual", "denomination"], name="one_load_a_denomination")]

    def __str__(self) -> str:
        return f"Load of entry {self.actual_id}"

    @property
    def dollars(self) -> Decimal:
        return self.bricks * self.denomination.brick_value + self.loose_dollars


class ActualFlow(BankRow):
    """What customers really paid in or drew on a day: the figure that a forecast tried to foresee."""

    vault = models.ForeignKey(Vault, models.PROTECT, related_name="+")
    day = models.DateField()
    denomination = models.ForeignKey("planning.Denomination", models.PROTECT, related_name="+")
    bricks = models.IntegerField(help_text="Bricks of 1,000 notes: above 0 a surplus, below 0 a deficit.")
    loose_dollars = MoneyField(default=0, help_text="Dollars to add to the whole bricks. They may be below 0.")
    withdrawals = models.FloatField(
        null=True, blank=True, help_text="Bricks that customers drew. It is empty where only the net is known."
    )
    as_given = models.BooleanField(
        default=False, help_text="If not, an earlier release stored it: rounded, and perhaps with a weekend added."
    )

    class Meta:
        indexes = [models.Index(fields=["bank", "day"])]
        constraints = [models.UniqueConstraint(fields=["vault", "day", "denomination"], name="one_actual_flow_a_day")]

    def __str__(self) -> str:
        return f"Flow on {self.day}"

    @property
    def dollars(self) -> Decimal:
        return self.bricks * self.denomination.brick_value + self.loose_dollars
