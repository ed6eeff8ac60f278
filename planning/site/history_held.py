"""How much history of customer flows a bank holds."""

import datetime as dt
from dataclasses import dataclass

from django.db.models import Exists, OuterRef

from planning.models import ActualFlow, Bank, Vault
from planning.text import counted


@dataclass(frozen=True)
class HistoryHeld:
    days: int
    last_day: dt.date
    vaults: int
    """Those in service that have any."""

    def __str__(self) -> str:
        last = self.last_day
        return f"{counted(self.days, 'day')} to {last:%b} {last.day}, {last.year}, for {counted(self.vaults, 'vault')}"


def history_held(bank: Bank) -> HistoryHeld | None:
    days = list(ActualFlow.objects.filter(bank=bank).order_by("day").values_list("day", flat=True).distinct())
    if not days:
        return None
    has_flows = Exists(ActualFlow._base_manager.filter(vault=OuterRef("pk")))
    return HistoryHeld(len(days), days[-1], Vault.objects.filter(has_flows, bank=bank, active=True).count())
