"""Foresees which vaults `forecasts.protection.is_protected` would find bare, without the cost of building a problem."""

import datetime as dt
from collections.abc import Iterator

from django.db.models import Exists, OuterRef, Subquery
from django.db.models.functions import Coalesce

from planning.core.calendar import business_days_between
from planning.forecasts.misses import MEASURED_DAYS
from planning.models import CustodialCap, DatedStockLevel, StockLevel
from planning.readiness.findings import Code, Finding, about_vaults
from planning.readiness.records import DAYS_FOR_RESERVES, Records
from planning.snapshot.horizon import Horizon


def check(horizon: Horizon, records: dict[int, Records], with_stated_errors: set[int]) -> Iterator[Finding]:
    """`with_stated_errors` are the vaults whose forecast says how wrong it may be."""
    bank = horizon.bank
    known_errors = with_stated_errors | _with_measured_errors(horizon, records)
    with_reserves = {key for key in known_errors if key in records and _running_out_costs(horizon, key)}
    if bare := records.keys() - with_reserves:
        bare -= _with_safety_stock(horizon)
    if not bank.reserves_enabled:
        remedy = "Turn on reserves, or set safety stock."
    elif bare & known_errors:
        remedy = "Set an emergency cost above 0, without which no reserve is worth keeping, or set safety stock."
    else:
        remedy = f"Upload at least {DAYS_FOR_RESERVES} business days of flows to size reserves, or set safety stock."
    message = "Neither reserves nor safety stock protect {vaults}, so any error in the forecast can cause a run-out."
    yield from about_vaults(horizon, bare, Code.NO_PROTECTION, message, remedy)


def _running_out_costs(horizon: Horizon, vault_id: int) -> bool:
    """Whether plans put a price on this vault's running out, as they must to keep reserves for it."""
    own_cost = horizon.vaults[vault_id].emergency_cost
    cost = horizon.bank.emergency_cost if own_cost is None else own_cost
    return horizon.bank.reserves_enabled and cost != 0


def _with_measured_errors(horizon: Horizon, records: dict[int, Records]) -> set[int]:
    """The vaults with enough flows among the bank's latest, which are those that errors are measured on."""
    last = max((vault.last_flow for vault in records.values() if vault.last_flow), default=None)
    if last is None:
        return set()
    # At least half of any long run of days are business days.
    days = business_days_between(bank=horizon.bank, first=last - dt.timedelta(2 * MEASURED_DAYS), last=last)
    first = days[-MEASURED_DAYS - 1 :][0]
    return {
        key
        for key, vault in records.items()
        if vault.enough_for_reserves_from and vault.enough_for_reserves_from >= first
    }


def _with_safety_stock(horizon: Horizon) -> set[int]:
    """The vaults with safety stock that costs something to lack. The Fed's minimum for custodial stock is some."""
    if not horizon.bank.safety_penalty_per_brick:
        return set()
    same_cell = {"vault": OuterRef("vault"), "denomination": OuterRef("denomination")}
    dated = horizon.in_force(DatedStockLevel.objects.all())
    throughout = dated.filter(valid_from__lte=horizon.days[0]).exclude(valid_to__lt=horizon.days[-1])
    set_aside = throughout.filter(**same_cell, safety_stock=0)
    process_balance = Subquery(StockLevel.objects.filter(**same_cell).values("process_balance"))
    levels = (
        StockLevel.objects.filter(~Exists(set_aside), safety_stock__gt=0),
        dated.filter(safety_stock__gt=0),
        horizon.in_force(CustodialCap.objects.all()).filter(minimum__gt=Coalesce(process_balance, 0)),
    )
    return {key for rows in levels for key in rows.filter(denomination__active=True).values_list("vault", flat=True)}
