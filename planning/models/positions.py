"""Where the cash is on a morning: counted in vaults, on the road, or promised to a truck."""

from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import models

from planning.models.base import Ends, MasterRow, optional_key
from planning.models.constraints import ends_differ, exactly_one, unique
from planning.models.contracts import OR_THE_FED, Lane, Route
from planning.models.fields import BricksField, MoneyField
from planning.models.money import Denomination
from planning.models.vaults import Vault


class Position(MasterRow):
    vault = models.ForeignKey(Vault, models.PROTECT, related_name="positions")
    day = models.DateField(help_text="The count is of this morning, before any truck.")
    denomination = models.ForeignKey(Denomination, models.PROTECT, related_name="+")
    bricks = BricksField(help_text="The bank's own bricks that are free to use, so without the process balance.")
    custodial_bricks = BricksField(default=0, help_text="The Fed's bricks held in the vault.")
    loose_dollars = MoneyField(default=0, blank=True, help_text="The bank's own dollars beyond the whole bricks.")
    custodial_loose_dollars = MoneyField(default=0, blank=True, help_text="The Fed's dollars beyond the whole bricks.")
    custodial_counted = models.BooleanField(
        default=True, help_text="If not, custodial stock is carried forward from the last count that has it."
    )

    class Meta:
        constraints = [unique("vault", "day", "denomination")]
        indexes = [models.Index(fields=["bank", "day"])]

    def __str__(self) -> str:
        return f"{self.denomination} at {self.vault} on {self.day}"

    @property
    def dollars(self) -> Decimal:
        return self.bricks * self.denomination.brick_value + self.loose_dollars

    @property
    def custodial_dollars(self) -> Decimal | None:
        """None if custodial stock was not counted."""
        if not self.custodial_counted:
            return None
        return self.custodial_bricks * self.denomination.brick_value + self.custodial_loose_dollars

    def clean(self) -> None:
        super().clean()
        for name in ("loose_dollars", "custodial_loose_dollars"):
            loose = getattr(self, name) or 0
            # A total count below the process balance leaves no bricks, and what it lacks as dollars below 0.
            is_short = name == "loose_dollars" and loose < 0 and not self.bricks and self._was_short()
            if loose and self.denomination_id and not is_short and not 0 < loose < self.denomination.brick_value:
                raise ValidationError({name: "Give from 0 to less than one brick."})
            setattr(self, name, loose)
        if self.custodial_bricks or self.custodial_loose_dollars:
            self.custodial_counted = True

    def _was_short(self) -> bool:
        return Position.objects.filter(pk=self.pk, loose_dollars__lt=0).exists()


class Arrival(MasterRow):
    """Cash already on a truck that no recorded shipment accounts for."""

    vault = models.ForeignKey(Vault, models.PROTECT, related_name="arrivals")
    day = models.DateField(help_text="When it arrives. On a closed day it counts on the next business day.")
    denomination = models.ForeignKey(Denomination, models.PROTECT, related_name="+")
    bricks = BricksField(help_text="Bricks of 1,000 notes.")
    note = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["day", "id"]

    def __str__(self) -> str:
        return f"{self.denomination} arriving at {self.vault} on {self.day}"


class Commitment(Ends, MasterRow):
    """A shipment that every plan which covers its day must contain exactly."""

    lane = optional_key(Lane, models.PROTECT, related_name="commitments")
    route = optional_key(Route, models.PROTECT, related_name="commitments")
    source = optional_key(Vault, models.PROTECT, verbose_name="from", help_text=OR_THE_FED)
    target = optional_key(Vault, models.PROTECT, verbose_name="to", help_text=OR_THE_FED)
    day = models.DateField(help_text="When the truck leaves.")
    note = models.CharField(max_length=200, blank=True)

    class Meta:
        verbose_name = "committed shipment"
        ordering = ["day", "id"]
        constraints = [
            exactly_one("lane", "route"),
            ends_differ(),
            unique("day", nullable=("lane", "route", "source", "target")),
        ]

    def __str__(self) -> str:
        return f"{self.source_code} to {self.target_code} on {self.day}"

    def clean(self) -> None:
        super().clean()
        if self.lane and (self.source_id, self.target_id) != (self.lane.source_id, self.lane.target_id):
            raise ValidationError({"lane": f"This lane runs from {self.lane.source_code} to {self.lane.target_code}."})


class CommitmentLoad(MasterRow):
    commitment = models.ForeignKey(Commitment, models.CASCADE, related_name="loads")
    denomination = models.ForeignKey(Denomination, models.PROTECT, related_name="+")
    bricks = BricksField(help_text="Bricks of 1,000 notes.")

    class Meta:
        verbose_name = "committed load"
        constraints = [unique("commitment", "denomination")]

    def __str__(self) -> str:
        return f"{self.bricks:,} bricks of {self.denomination}"
