"""The Federal Reserve's side: its calendar, its cross-shipping fee and its zones."""

from decimal import Decimal

from django.core.validators import MaxValueValidator
from django.db import models
from django.db.models import Q

from planning.models.base import CodedRow, MasterRow, optional_key
from planning.models.constraints import check, not_negative, unique
from planning.models.fields import BricksField, ExactDecimalField, active_field, address_field, name_field
from planning.models.money import Denomination
from solvers import limits

DE_MINIMIS = Decimal(875)


class CalendarDay(MasterRow):
    """An exception to the Fed's holiday calendar, which is worked out for every year."""

    day = models.DateField()
    is_open = models.BooleanField(
        "open", default=False, help_text="Clear to close a business day; set to plan on one of the Fed's holidays."
    )
    name = name_field()

    class Meta:
        verbose_name = "calendar exception"
        ordering = ["day"]
        constraints = [
            unique("bank", "day"),
            check("weekday", Q(day__iso_week_day__lte=5), "Saturdays and Sundays are always closed."),
        ]

    def __str__(self) -> str:
        return f"{self.day} {'open' if self.is_open else 'closed'}"


class FeePolicy(MasterRow):
    """The cross-shipping terms from a day on, until the next policy starts."""

    name = name_field()
    valid_from = models.DateField(help_text="The first day. Each week is priced by the policy of its Monday.")
    de_minimis = ExactDecimalField(default=DE_MINIMIS, help_text="Bricks a quarter that each zone may cross-ship free.")

    class Meta:
        verbose_name_plural = "fee policies"
        ordering = ["valid_from"]
        constraints = [unique("bank", "valid_from"), not_negative("de_minimis")]

    def __str__(self) -> str:
        return self.name or f"Fees from {self.valid_from}"


class Fee(MasterRow):
    policy = models.ForeignKey(FeePolicy, models.CASCADE, related_name="fees")
    denomination = models.ForeignKey(Denomination, models.CASCADE, related_name="+")
    per_brick = ExactDecimalField(help_text="Dollars for each brick cross-shipped beyond the allowance.")

    class Meta:
        constraints = [unique("policy", "denomination"), not_negative("per_brick")]

    def __str__(self) -> str:
        return f"Fee on {self.denomination}"


class Region(CodedRow):
    """Whole zones that a regional run solves together."""

    name = name_field()

    class Meta:
        ordering = ["code"]
        constraints = [unique("bank", "code")]


class Zone(CodedRow):
    """A Federal Reserve zone or sub-zone."""

    name = name_field()
    office = models.CharField(
        max_length=limits.TEXT_LENGTH, blank=True, help_text="The Fed office that serves the zone."
    )
    address = address_field("Where trucks call at that office. It is printed on the sheets.")
    region = optional_key(Region, models.PROTECT, related_name="zones")
    de_minimis = ExactDecimalField(
        null=True, blank=True, help_text="Bricks a quarter that are free. Leave it empty for the fee policy's."
    )
    active = active_field()

    class Meta:
        ordering = ["code"]
        constraints = [unique("bank", "code"), not_negative("de_minimis")]


class FitShare(MasterRow):
    zone = models.ForeignKey(Zone, models.CASCADE, related_name="fit_shares")
    denomination = models.ForeignKey(Denomination, models.CASCADE, related_name="+")
    share = ExactDecimalField(
        validators=[MaxValueValidator(1)], help_text="The part of deposits that is fit, and so counts: 0 to 1."
    )

    class Meta:
        constraints = [
            unique("zone", "denomination"),
            check("is_a_share", Q(share__gte=0, share__lte=1), "A share is between 0 and 1."),
        ]

    def __str__(self) -> str:
        return f"Fit share of {self.denomination} in {self.zone}"


class ZoneOpening(MasterRow):
    """How a zone stood one morning, for a bank that starts in mid-quarter."""

    zone = models.ForeignKey(Zone, models.CASCADE, related_name="openings")
    day = models.DateField(help_text="The figures are as of this morning.")
    allowance_left = ExactDecimalField(
        null=True, blank=True, help_text="Free bricks left before that week's Monday. Leave it empty for all of them."
    )

    class Meta:
        ordering = ["day", "id"]
        constraints = [unique("zone", "day"), not_negative("allowance_left")]

    def __str__(self) -> str:
        return f"{self.zone} on {self.day}"


class WeekVolume(MasterRow):
    opening = models.ForeignKey(ZoneOpening, models.CASCADE, related_name="volumes")
    denomination = models.ForeignKey(Denomination, models.PROTECT, related_name="+")
    orders = BricksField(default=0, help_text="Bricks ordered from the Fed earlier in that week.")
    deposits = BricksField(default=0, help_text="Bricks deposited with the Fed earlier in that week.")

    class Meta:
        constraints = [unique("opening", "denomination")]

    def __str__(self) -> str:
        return f"{self.denomination} in {self.opening}"
