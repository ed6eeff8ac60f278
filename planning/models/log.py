"""The append-only log of runs, plans and decisions. Each entry's hash covers the one before it."""

from django.db import models

from planning.models.base import BankRow, FrozenRow
from planning.models.constraints import positive, unique
from planning.models.history import LABEL_LENGTH


class LogEntry(FrozenRow):
    sequence = models.PositiveBigIntegerField(help_text="Counts from 1 in each bank, with no gaps.")
    at = models.DateTimeField()
    actor = models.CharField(max_length=LABEL_LENGTH)
    action = models.CharField(max_length=50)
    subject = models.CharField(max_length=LABEL_LENGTH, blank=True)
    data = models.JSONField(default=dict, blank=True)
    previous_hash = models.CharField(max_length=64, blank=True)
    hash = models.CharField(max_length=64)

    class Meta:
        verbose_name_plural = "log entries"
        ordering = ["-sequence"]
        constraints = [unique("bank", "sequence"), positive("sequence")]

    def __str__(self) -> str:
        return f"Log entry {self.sequence}"


class LogHead(BankRow):
    """The end of a bank's chain. Writers take turns on this row, and it shows when the newest log entries are gone."""

    sequence = models.PositiveBigIntegerField(default=0)
    hash = models.CharField(max_length=64, blank=True)

    class Meta:
        constraints = [unique("bank")]

    def __str__(self) -> str:
        return f"Log head {self.sequence}"


class Seal(FrozenRow):
    """A digest of each of some rows of one table. The log holds the seal's own digest, and so vouches for them."""

    sequence = models.PositiveBigIntegerField(help_text="The log entry that vouches for it.")
    table = models.CharField(max_length=100)
    columns = models.JSONField(help_text="What the digests cover, so that they hold when the table gains a column.")
    digests = models.JSONField(help_text="By the ID of the row.")

    def __str__(self) -> str:
        return f"Seal of log entry {self.sequence}"
