"""Vaults, their room, and the stock that they must keep."""

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q

from planning.models.base import CodedRow, DatedRow, MasterRow, optional_key
from planning.models.constraints import check, dates_in_order, not_negative, unique
from planning.models.fed import Zone
from planning.models.fields import BricksField, ExactDecimalField, active_field, address_field, name_field
from planning.models.money import Denomination
from planning.text import dollars
from solvers.problem import FED

PROCESS_BALANCE = "Bricks of working stock, which take up room but are never planned."
SAFETY_STOCK = "Bricks to keep at the close of each day, where possible."


class Vault(CodedRow):
    name = name_field()
    zone = optional_key(Zone, models.PROTECT, related_name="vaults", help_text="Without one it pays no fee.")
    address = address_field("Where trucks call. It is printed on the sheets.")
    city = models.CharField(max_length=100, blank=True)
    state = models.CharField(max_length=2, blank=True, help_text="Its two letters, such as TX.")
    fed_endpoint = models.CharField(
        "Fed endpoint", max_length=50, blank=True, help_text="The number by which the Fed knows this vault."
    )
    latitude = models.FloatField(
        null=True, blank=True, validators=[MinValueValidator(-90), MaxValueValidator(90)], help_text="Degrees north."
    )
    longitude = models.FloatField(
        null=True,
        blank=True,
        validators=[MinValueValidator(-180), MaxValueValidator(180)],
        help_text="Degrees east, so negative in the US.",
    )
    capacity_bricks = BricksField(null=True, blank=True, help_text="Space, in bricks. Leave it empty for no limit.")
    capacity_dollars = ExactDecimalField(
        null=True, blank=True, help_text="The insurance limit, in dollars. Leave it empty for no limit."
    )
    minimum_dollars = ExactDecimalField(
        "minimum balance",
        null=True,
        blank=True,
        help_text="Dollars that always stay in the vault. They are shared out as its process balance.",
    )
    emergency_cost = ExactDecimalField(
        null=True, blank=True, help_text="Dollars that it costs when it runs out. Leave it empty for the bank's figure."
    )
    active = active_field()

    class Meta:
        ordering = ["code"]
        constraints = [
            unique("bank", "code"),
            not_negative("capacity_dollars"),
            check("is_not_the_fed", ~Q(code=FED), "FED stands for the Federal Reserve, and cannot be a vault's code."),
            check(
                "on_earth",
                Q(latitude__gte=-90, latitude__lte=90, longitude__gte=-180, longitude__lte=180),
                "Latitude runs from -90 to 90, and longitude from -180 to 180.",
            ),
        ]

    def clean(self) -> None:
        super().clean()
        if fault := self.minimum_fault():
            raise ValidationError({"minimum_dollars": fault})

    @property
    def place(self) -> str:
        return ", ".join(filter(None, [self.city, self.state]))

    def minimum_fault(self) -> str | None:
        """Why the vault could not keep its minimum balance, if that is so."""
        minimum, limit = self.minimum_dollars, self.capacity_dollars
        if minimum and limit is not None and minimum > limit:
            return f"The minimum balance of {dollars(minimum)} is above the insurance limit of {dollars(limit)}."
        return None


class StockLevel(MasterRow):
    vault = models.ForeignKey(Vault, models.CASCADE, related_name="levels")
    denomination = models.ForeignKey(Denomination, models.CASCADE, related_name="+")
    process_balance = BricksField(default=0, help_text=PROCESS_BALANCE)
    safety_stock = BricksField(default=0, help_text=SAFETY_STOCK)

    class Meta:
        constraints = [unique("vault", "denomination")]

    def __str__(self) -> str:
        return f"{self.denomination} at {self.vault}"


class DatedStockLevel(DatedRow):
    """Levels in place of the standing ones. An empty figure leaves its level as it is."""

    vault = models.ForeignKey(Vault, models.CASCADE, related_name="dated_levels")
    denomination = models.ForeignKey(Denomination, models.CASCADE, related_name="+")
    process_balance = BricksField(null=True, blank=True, help_text=PROCESS_BALANCE)
    safety_stock = BricksField(null=True, blank=True, help_text=SAFETY_STOCK)

    class Meta:
        ordering = ["valid_from", "id"]
        constraints = [unique("vault", "denomination", "valid_from"), dates_in_order()]

    def __str__(self) -> str:
        return f"{self.denomination} at {self.vault} from {self.valid_from}"


class CustodialCap(DatedRow):
    """The Fed's terms for a vault in its Custodial Inventory Program, which it sets anew each week."""

    vault = models.ForeignKey(Vault, models.CASCADE, related_name="custodial_caps")
    denomination = models.ForeignKey(Denomination, models.CASCADE, related_name="+")
    cap = BricksField(help_text="The most bricks that may be held as the Fed's.")
    minimum = BricksField(
        default=0,
        help_text="Bricks to keep on the bank's own books. What the process balance does not cover is safety stock.",
    )

    class Meta:
        ordering = ["valid_from", "id"]
        constraints = [unique("vault", "denomination", "valid_from"), dates_in_order()]

    def __str__(self) -> str:
        return f"Custodial {self.denomination} at {self.vault} from {self.valid_from}"

    def clean(self) -> None:
        super().clean()
        if Denomination.objects.filter(pk=self.denomination_id, custodial_allowed=False).exists():
            raise ValidationError({"denomination": "This denomination is not marked as allowed in custodial stock."})
