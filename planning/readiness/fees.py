"""Whether plans can know the cross-shipping fee: each vault's zone, and each zone's allowance."""

import datetime as dt
from collections.abc import Iterator

from planning.models import Actual, ZoneOpening
from planning.readiness.findings import MAX_NAMED, Code, Finding, about_vaults
from planning.snapshot.horizon import Horizon
from planning.text import listed
from solvers.ledger import monday_of, quarter_of


def check(horizon: Horizon) -> Iterator[Finding]:
    yield from about_vaults(
        horizon,
        (key for key, vault in horizon.vaults.items() if vault.zone is None),
        Code.NO_ZONE,
        "No Fed office is set for {vaults}, so plans leave out the cross-shipping fees that the Fed will bill.",
        "Choose each vault's Fed office, which gives it a zone.",
    )
    if zones := _zones_of_unknown_allowance(horizon):
        yield Finding(
            Code.UNKNOWN_ALLOWANCE,
            f"The bank's records begin in mid-quarter, and the allowance left is unknown for {listed(zones, MAX_NAMED)}"
            ". Plans take all of it to be left, so they may cross-ship at a fee that they do not show.",
            "Enter the allowance left this quarter.",
            zones=zones,
        )


def _zones_of_unknown_allowance(horizon: Horizon) -> list[str]:
    """The codes of the zones in use whose quarter neither the bank's entries nor opening figures account for."""
    bank, day = horizon.bank, horizon.days[0]
    first_monday = monday_of(quarter_of(monday_of(day)) + dt.timedelta(6))
    second_monday = first_monday + dt.timedelta(7)
    opened_on = bank.created_at.astimezone(bank.tzinfo).date()
    if min(opened_on, day) < second_monday or Actual.objects.filter(arrives__lt=second_monday).exists():
        return []
    known = set(ZoneOpening.objects.filter(day__range=(first_monday, day)).values_list("zone", flat=True))
    zones = {vault.zone for vault in horizon.vaults.values() if vault.zone}
    return sorted(zone.code for zone in zones if zone.pk not in known and zone.de_minimis != 0)
