"""Forecasts. A correction is a new version."""

from django.db import models
from django.utils import timezone

from planning.models.base import FrozenRow, MasterRow, optional_key
from planning.models.constraints import unique
from planning.models.fields import MoneyField
from planning.models.history import LABEL_LENGTH, author_label
from planning.models.money import Denomination
from planning.models.vaults import Vault


class ForecastVersion(FrozenRow):
    number = models.PositiveIntegerField(help_text="Counts from 1 in each bank. The highest is the latest.")
    label = models.CharField(max_length=LABEL_LENGTH, blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    created_by = models.CharField(max_length=LABEL_LENGTH, default=author_label)
    first_day = models.DateField()
    last_day = models.DateField()
    line_count = models.PositiveIntegerField()
    digest = models.CharField(max_length=64, help_text="SHA-256 of the lines. Versions that say the same share it.")

    method = models.TextField(blank=True, help_text="How it was made from history. An imported forecast has none.")
    history_first_day = models.DateField(null=True, blank=True)
    history_last_day = models.DateField(null=True, blank=True)
    history_vault_days = models.PositiveIntegerField(null=True, blank=True, help_text="Vault-days of recorded flows.")
    history_digest = models.CharField(max_length=64, blank=True, help_text="SHA-256 of the flows and events used.")
    notes = models.JSONField(default=list, blank=True, help_text="What the forecaster found or assumed.")
    based_on = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="The version that this one repeats, with other overrides.",
    )

    class Meta:
        ordering = ["-number"]
        constraints = [unique("bank", "number")]

    def __str__(self) -> str:
        return f"Forecast {self.number}"


class ForecastLine(FrozenRow):
    """One vault's forecast for a day and denomination. This large table is read by version, so it has one index."""

    bank = models.ForeignKey("planning.Bank", models.PROTECT, related_name="+", db_index=False)
    version = models.ForeignKey(ForecastVersion, models.PROTECT, related_name="lines", db_index=False)
    vault = models.ForeignKey(Vault, models.PROTECT, related_name="+", db_index=False)
    denomination = models.ForeignKey(Denomination, models.PROTECT, related_name="+", db_index=False)
    day = models.DateField()
    bricks = models.IntegerField(help_text="Above 0 a surplus comes in; below 0 a deficit must be paid out.")
    loose_dollars = MoneyField(default=0, help_text="Dollars to add to the whole bricks. They may be below 0.")
    p10 = models.IntegerField(null=True, blank=True, help_text="One day in ten is expected to fall below this.")
    p90 = models.IntegerField(null=True, blank=True, help_text="One day in ten is expected to rise above this.")
    error = models.FloatField(null=True, blank=True, help_text="The day's standard error below the forecast.")

    class Meta:
        constraints = [unique("version", "day", "vault", "denomination")]

    def __str__(self) -> str:
        return f"{self.denomination} at {self.vault} on {self.day}"


class ForecastOverride(FrozenRow):
    """An analyst's figure in place of the forecast's. Each version has its own copy of those that stand in it."""

    version = models.ForeignKey(ForecastVersion, models.PROTECT, related_name="overrides", db_index=False)
    vault = models.ForeignKey(Vault, models.PROTECT, related_name="+")
    denomination = models.ForeignKey(Denomination, models.PROTECT, related_name="+")
    day = models.DateField()
    old = models.IntegerField(
        null=True, blank=True, help_text="Bricks without the override. It is empty if the version has no such line."
    )
    old_loose_dollars = MoneyField(default=0, help_text="Loose dollars without the override.")
    new = models.IntegerField(help_text="The analyst's bricks.")
    reason = models.TextField()
    made_by = models.CharField(max_length=LABEL_LENGTH)
    made_in = models.PositiveIntegerField(help_text="The number of the first version that had it.")

    class Meta:
        ordering = ["day", "vault_id", "denomination_id"]
        constraints = [unique("version", "day", "vault", "denomination")]

    def __str__(self) -> str:
        return f"Override of {self.denomination} at {self.vault} on {self.day}"


class DatedEvent(MasterRow):
    """A day on which customers behave unusually, such as a fair or a benefit payment."""

    name = models.CharField(
        max_length=100, help_text="Events of one name share an effect, which is learned from those in the past."
    )
    day = models.DateField()
    vault = optional_key(Vault, models.CASCADE, help_text="Leave it empty for every vault.")

    class Meta:
        ordering = ["day", "id"]
        constraints = [unique("bank", "name", "day", nullable=("vault",))]

    def __str__(self) -> str:
        return f"{self.name} on {self.day}"
