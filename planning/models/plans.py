"""A stored plan: its file, and the same content as rows to query. Nothing here is ever edited."""

from django.db import models
from django.db.models import F, Q
from django.utils import timezone

from planning.models.base import Ends, FrozenRow, optional_key
from planning.models.constraints import check, ends_differ, not_negative, unique
from planning.models.contracts import Carrier, Lane, Route
from planning.models.fed import Zone
from planning.models.fields import CodeField, ExactDecimalField, MoneyField
from planning.models.money import Denomination
from planning.models.runs import Run
from planning.models.vaults import Vault
from solvers.plan import relative_gap
from solvers.shipment_keys import ShipmentKey


class Plan(FrozenRow):
    class Status(models.TextChoices):
        OPTIMAL = "optimal"
        WITHIN_GAP = "within_gap"
        FEASIBLE = "feasible"
        INTERRUPTED = "interrupted"

    run = models.OneToOneField(Run, models.PROTECT, related_name="plan")
    day = models.DateField(help_text="The first day planned.")
    last_day = models.DateField()
    status = models.CharField(max_length=12, choices=Status)
    strategy = models.CharField(max_length=50, blank=True)
    seconds = models.FloatField(null=True, blank=True)
    total_cost = MoneyField()
    lower_bound = MoneyField(null=True, blank=True, help_text="No plan can cost less, as far as was proven.")
    truck_cost = MoneyField()
    surcharge_cost = MoneyField()
    per_brick_cost = MoneyField()
    carrying_cost = MoneyField()
    fee_cost = MoneyField()
    penalty_cost = MoneyField()
    risk_cost = MoneyField(default=0, help_text="The expected cost of running out. It is not money paid.")
    file_hash = models.CharField(max_length=64, help_text="SHA-256 of the plan file.")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["bank", "day"])]
        constraints = [not_negative("total_cost")]

    def __str__(self) -> str:
        return f"Plan {self.pk}"

    @property
    def gap(self) -> float | None:
        return None if self.lower_bound is None else relative_gap(float(self.total_cost), float(self.lower_bound))


class PlanFile(FrozenRow):
    """A plan's file. It is stored apart from the plan, so that lists of plans stay light."""

    plan = models.OneToOneField(Plan, models.PROTECT, primary_key=True, related_name="file")
    text = models.TextField()

    def __str__(self) -> str:
        return f"File of plan {self.pk}"


class PlanRow(FrozenRow):
    """A row of a plan's content. It is read by plan, never by bank alone, so `bank` needs no index."""

    part_of_plan = True

    bank = models.ForeignKey("planning.Bank", models.PROTECT, related_name="+", db_index=False)

    class Meta:
        abstract = True


class Shipment(Ends, PlanRow):
    plan = models.ForeignKey(Plan, models.PROTECT, related_name="shipments")
    source = optional_key(Vault, models.PROTECT, verbose_name="from")
    target = optional_key(Vault, models.PROTECT, verbose_name="to")
    day = models.DateField()
    arrives = models.DateField()
    lane = optional_key(Lane, models.PROTECT)
    route = optional_key(Route, models.PROTECT)
    carrier = optional_key(Carrier, models.PROTECT)
    lane_code = CodeField(blank=True)
    route_code = CodeField(blank=True)
    total_bricks = models.PositiveBigIntegerField()
    dollars = MoneyField()

    class Meta:
        ordering = ["id"]
        constraints = [
            ends_differ(),
            check("arrives_after_leaving", Q(arrives__gte=F("day")), "A truck cannot arrive before it leaves."),
        ]

    def __str__(self) -> str:
        return f"{self.source_code} to {self.target_code} on {self.day}"

    @property
    def key(self) -> ShipmentKey:
        return ShipmentKey(self.day, self.source_code, self.target_code, self.arrives, self.lane_code, self.route_code)

    @property
    def bricks(self) -> dict[str, int]:
        return {load.denomination.code: load.bricks for load in self.loads.all()}


class ShipmentLoad(PlanRow):
    shipment = models.ForeignKey(Shipment, models.PROTECT, related_name="loads", db_index=False)
    denomination = models.ForeignKey(Denomination, models.PROTECT, related_name="+", db_index=False)
    bricks = models.PositiveBigIntegerField()

    class Meta:
        ordering = ["id"]
        constraints = [unique("shipment", "denomination")]

    def __str__(self) -> str:
        return f"{self.bricks:,} bricks of {self.denomination}"


class Stock(PlanRow):
    plan = models.ForeignKey(Plan, models.PROTECT, related_name="stocks", db_index=False)
    vault = models.ForeignKey(Vault, models.PROTECT, related_name="+", db_index=False)
    day = models.DateField()
    denomination = models.ForeignKey(Denomination, models.PROTECT, related_name="+", db_index=False)
    bricks = models.PositiveBigIntegerField(help_text="The bank's own closing stock.")
    custodial_bricks = models.PositiveBigIntegerField(help_text="The Fed's closing stock in the vault.")

    class Meta:
        ordering = ["id"]
        constraints = [unique("plan", "vault", "day", "denomination")]

    def __str__(self) -> str:
        return f"{self.denomination} at {self.vault} on {self.day}"


class CustodialMove(PlanRow):
    plan = models.ForeignKey(Plan, models.PROTECT, related_name="custodial_moves", db_index=False)
    vault = models.ForeignKey(Vault, models.PROTECT, related_name="+", db_index=False)
    day = models.DateField()
    denomination = models.ForeignKey(Denomination, models.PROTECT, related_name="+", db_index=False)
    bricks = models.BigIntegerField(help_text="Above 0 into custodial stock, below 0 out of it.")
    balance = models.PositiveBigIntegerField(help_text="Custodial bricks after the move.")

    class Meta:
        ordering = ["id"]
        constraints = [unique("plan", "vault", "day", "denomination")]

    def __str__(self) -> str:
        return f"{self.denomination} at {self.vault} on {self.day}"


class PlanException(PlanRow):
    class Kind(models.TextChoices):
        SHORTFALL = "shortfall"
        UNPLACED = "unplaced"
        ALTERNATING_WEEKS = "alternating_weeks"

    plan = models.ForeignKey(Plan, models.PROTECT, related_name="exceptions")
    kind = models.CharField(max_length=20, choices=Kind)
    message = models.TextField()
    cause = models.TextField(blank=True)
    vault = optional_key(Vault, models.PROTECT)
    zone = optional_key(Zone, models.PROTECT)
    day = models.DateField(null=True, blank=True)
    denomination = optional_key(Denomination, models.PROTECT)
    bricks = models.BigIntegerField(null=True, blank=True)
    dollars = MoneyField(null=True, blank=True)

    class Meta:
        verbose_name = "exception"
        ordering = ["id"]

    def __str__(self) -> str:
        return self.message


class LedgerEntry(PlanRow):
    """Cross-shipping of one denomination in one zone and week. All but the fee is in bricks."""

    plan = models.ForeignKey(Plan, models.PROTECT, related_name="ledger", db_index=False)
    zone = models.ForeignKey(Zone, models.PROTECT, related_name="+")
    week = models.DateField(help_text="Its Monday.")
    denomination = models.ForeignKey(Denomination, models.PROTECT, related_name="+", db_index=False)
    orders = models.PositiveBigIntegerField()
    deposits = models.PositiveBigIntegerField()
    cross_shipped = ExactDecimalField()
    exempt = ExactDecimalField()
    billed = ExactDecimalField()
    fee = MoneyField()
    allowance_left = ExactDecimalField(help_text="The zone's, at the end of the week.")

    class Meta:
        verbose_name_plural = "ledger entries"
        ordering = ["id"]
        constraints = [unique("plan", "zone", "week", "denomination")]

    def __str__(self) -> str:
        return f"{self.denomination} in {self.zone}, week of {self.week}"
