"""A bank, its planning defaults and its members."""

import datetime as dt
from decimal import Decimal
from functools import cache
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, validate_email
from django.db import models, transaction
from django.db.models import Q
from django.db.models.functions import Lower
from django.utils import timezone

from planning.models.base import MasterRow
from planning.models.constraints import check, not_negative, one_of, positive, unique
from planning.models.fields import ExactDecimalField, name_field
from planning.models.history import history
from solvers import limits
from solvers.options import MAX_TIME_LIMIT, STRATEGIES

DEFAULT_TIME_ZONE = "America/New_York"
MIN_SERVICE_LEVEL, MAX_SERVICE_LEVEL = Decimal("0.5"), Decimal("0.9999")
MAX_NOTICE_DAYS = 5
NOON = dt.time(12)

_time_zones = cache(available_timezones)


def validate_time_zone(name: str) -> None:
    if name not in _time_zones():
        raise ValidationError("Give a time zone by its full name, such as America/Chicago.")


def _addresses(text: str) -> list[str]:
    return text.replace(",", " ").replace(";", " ").split()


def validate_addresses(text: str) -> None:
    for address in _addresses(text):
        validate_email(address)


class Bank(models.Model):
    code = models.SlugField(max_length=50, unique=True, help_text="What addresses and commands call the bank.")
    name = name_field()
    time_zone = models.CharField(
        max_length=64, default=DEFAULT_TIME_ZONE, validators=[validate_time_zone], help_text="Such as America/Chicago."
    )
    annual_rate = ExactDecimalField(
        default=Decimal("0.04"), help_text="What idle cash costs a year, actual/360: 0.04 is 4%."
    )

    date_order = models.CharField(
        max_length=12,
        blank=True,
        choices=[("month-first", "Month first: 3/4 is March 4"), ("day-first", "Day first: 3/4 is 3 April")],
        help_text="How the bank's files write dates, where a file does not show it. Leave it empty to be asked.",
    )

    horizon_days = models.PositiveSmallIntegerField(
        default=10,
        validators=[MinValueValidator(1), MaxValueValidator(limits.DAYS)],
        help_text="Business days in a plan.",
    )
    closing_nights = ExactDecimalField(default=Decimal(1), help_text="Nights charged on stock left after the last day.")
    penalty_per_brick = ExactDecimalField(
        default=Decimal(100_000), help_text="Dollars for each brick of shortfall or of unplaced cash."
    )
    safety_penalty_per_brick = ExactDecimalField(
        default=Decimal(100), help_text="Dollars for closing a day one brick below safety stock."
    )
    reserves_enabled = models.BooleanField(
        "keep reserves", default=True, help_text="Plans hold extra stock where it costs less than running out."
    )
    emergency_cost = ExactDecimalField(
        null=True,
        blank=True,
        help_text="Dollars that it costs when a vault runs out. Leave it empty for three of the vault's Fed trucks.",
    )
    service_level = ExactDecimalField(
        null=True,
        blank=True,
        validators=[MinValueValidator(MIN_SERVICE_LEVEL), MaxValueValidator(MAX_SERVICE_LEVEL)],
        help_text="The least share of days that reserves are to cover: 0.99 is 99%. Leave it empty to let cost decide.",
    )
    one_way_days = models.BooleanField(
        default=False, help_text="A vault never both receives and sends one denomination on one day."
    )
    fed_notice_days = models.PositiveSmallIntegerField(
        default=0,
        validators=[MaxValueValidator(MAX_NOTICE_DAYS)],
        help_text="Business days ahead that a Fed order is placed, unless its lane or route says. The Fed asks for 1.",
    )
    fed_cut_off = models.TimeField(
        default=NOON, help_text="The local time by which a Fed order that needs notice is placed."
    )
    strategy = models.CharField(
        max_length=10,
        default="auto",
        choices=[(name, name) for name in STRATEGIES],
        help_text="How a run solves, unless it says otherwise.",
    )
    time_limit = models.PositiveIntegerField(
        default=60,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_TIME_LIMIT)],
        help_text="Seconds that a run may solve for, unless it says otherwise.",
    )
    gap = ExactDecimalField(
        default=Decimal("0.01"),
        validators=[MaxValueValidator(1)],
        help_text="A run stops once it is proven this close to the optimum: 0.01 is 1%.",
    )

    nightly_enabled = models.BooleanField("plan every night", default=True)
    nightly_forecast = models.BooleanField(
        "forecast every night",
        default=True,
        help_text="Forecast from recorded flows before the nightly run, unless an imported forecast covers its days.",
    )
    nightly_time = models.TimeField(default=dt.time(4), help_text="Local time, on business days.")
    alert_emails = models.TextField(
        blank=True,
        validators=[validate_addresses],
        help_text="Addresses to tell of a failed or late nightly run, separated by commas.",
    )
    max_running_tasks = models.PositiveSmallIntegerField(
        null=True,
        blank=True,
        validators=[MinValueValidator(1)],
        help_text="Solver tasks that may run at once. Leave it empty for the installation's default.",
    )
    separate_approver = models.BooleanField(
        default=False, help_text="Four eyes: whoever asked for a plan may not approve it."
    )
    strict_checks = models.BooleanField(
        default=False, help_text="The API and the command refuse a doubtful request, as the site does."
    )
    active = models.BooleanField(default=True, help_text="A retired bank keeps its records and makes no new runs.")
    created_at = models.DateTimeField(default=timezone.now, editable=False)
    terms_kept_from = models.DateTimeField(
        default=timezone.now,
        editable=False,
        help_text="When the bank was opened or upgraded. Earlier weeks keep the fee terms that it had then.",
    )

    history = history(scoped=False, excluded_fields=["terms_kept_from"])

    class Meta:
        ordering = ["code"]
        constraints = [
            models.UniqueConstraint(
                Lower("code"), name="bank_code_in_any_case", violation_error_message="This code is taken."
            ),
            not_negative("annual_rate", "closing_nights", "penalty_per_brick", "safety_penalty_per_brick", "gap"),
            positive("horizon_days", "time_limit", "max_running_tasks"),
            check("gap_is_a_share", Q(gap__lte=1), "The gap cannot be above 1."),
        ]

    def __str__(self) -> str:
        return self.name or self.code

    def save(self, *args: Any, **kwargs: Any) -> None:
        with transaction.atomic(savepoint=False):  # with its history and its seal
            super().save(*args, **kwargs)

    @property
    def tzinfo(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @property
    def alert_addresses(self) -> list[str]:
        return _addresses(self.alert_emails)

    def today(self) -> dt.date:
        return timezone.now().astimezone(self.tzinfo).date()


class Role(models.TextChoices):
    """What a member or a key may do. Each role may do all that those before it may."""

    VIEWER = "viewer"
    PLANNER = "planner"
    APPROVER = "approver"
    ADMIN = "admin"

    def includes(self, other: str) -> bool:
        return Role.values.index(self) >= Role.values.index(other)


class Membership(MasterRow):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    role = models.CharField(
        max_length=10,
        choices=Role,
        default=Role.VIEWER,
        help_text="A viewer reads, a planner also imports and runs, an approver also decides, "
        "and an admin also edits master data.",
    )

    class Meta:
        verbose_name = "member"
        constraints = [unique("bank", "user"), one_of("role", Role.values)]

    def __str__(self) -> str:
        return f"{self.user} ({self.role})"
