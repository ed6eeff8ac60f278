"""Forecasts. A correction is a new version."""

from django.db import models
from django.utils import timezone

from planning.models.base import FrozenRow
from planning.models.constraints import unique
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

    class Meta:
        constraints = [unique("version", "day", "vault", "denomination")]

    def __str__(self) -> str:
        return f"{self.denomination} at {self.vault} on {self.day}"
