"""Vaults: their room, their opening stock and the stock that they must keep."""

import math
from collections.abc import Mapping
from decimal import Decimal
from operator import add, attrgetter

from django.db.models import Max, Q

from planning.core.calendar import previous_business_day
from planning.core.grouping import grouped
from planning.models import Arrival, Bank, CustodialCap, DatedStockLevel, Position, StockLevel, Vault
from planning.positions.counts import Stock
from planning.snapshot.bricks import in_bricks, loose_on_trucks
from planning.snapshot.forecast import Requirements
from planning.snapshot.horizon import Data, Horizon, compact, number
from planning.snapshot.minimums import Missing, Opening, note_days_below_minimum, unshared_minimums, without_unshared
from planning.text import listed

_EMPTY = Stock(Decimal(0), Decimal(0), is_uncounted=True)


def vaults(horizon: Horizon, requirements: Requirements, opening: Opening) -> list[Data]:
    if not horizon.vaults:
        horizon.missing["vaults"].append("The bank has no vault in service.")
    missing = unshared_minimums(horizon, opening)
    opening = without_unshared(horizon, opening, missing)
    loose = loose_on_trucks(horizon)
    records = {
        key: _vault(horizon, vault) | _cash(horizon, vault, requirements[key], opening.get(vault.code, {}), loose)
        for key, vault in horizon.vaults.items()
    }
    _add_levels(horizon, records, missing)
    note_days_below_minimum(horizon, records)
    _add_arrivals(horizon, records)
    _refuse_stale(horizon, opening)
    _note_uncounted(horizon, records, opening)
    _note_retired(horizon)
    return list(records.values())


def _vault(horizon: Horizon, vault: Vault) -> Data:
    return {
        "code": vault.code,
        "name": vault.name or None,
        "latitude": vault.latitude,
        "longitude": vault.longitude,
        "zone": vault.zone.code if vault.zone else None,
        "capacity_bricks": vault.capacity_bricks,
        "capacity_dollars": number(vault.capacity_dollars),
        "emergency_cost": _emergency_cost(horizon.bank, vault),
    }


def _cash(
    horizon: Horizon,
    vault: Vault,
    needs: dict[int, list[Decimal]],
    stocks: Mapping[str, Stock],
    loose: Mapping[tuple[str, str], list[Decimal]],
) -> Data:
    """A vault's requirements and opening stock, in whole bricks."""
    nothing = [Decimal(0)] * len(horizon.days)
    cash: Data = {"requirements": {}, "opening": {}, "custodial_opening": {}}
    for key, denomination in horizon.denominations.items():
        code, stock = denomination.code, stocks.get(denomination.code, _EMPTY)
        daily = list(map(add, needs.get(key, nothing), loose.get((vault.code, code), nothing)))
        own, requirements = in_bricks(stock.own, daily, denomination.brick_value)
        if any(requirements):
            cash["requirements"][code] = requirements
        if own:
            cash["opening"][code] = own
        if custodial := math.floor(stock.custodial / denomination.brick_value):
            cash["custodial_opening"][code] = custodial
    return cash


def _emergency_cost(bank: Bank, vault: Vault) -> float | None:
    """The vault's own figure, or else the bank's. None leaves it to the price of the vault's Fed trucks."""
    if not bank.reserves_enabled:
        return None
    return number(bank.emergency_cost if vault.emergency_cost is None else vault.emergency_cost)


def _add_levels(horizon: Horizon, records: dict[int, Data], missing: Missing) -> None:
    levels = StockLevel.objects.filter(bank=horizon.bank)
    rows = levels.values_list("vault_id", "denomination_id", "process_balance", "safety_stock")
    standing = {(vault, denomination): (process, safety) for vault, denomination, process, safety in rows}
    for key, bricks in missing.items():
        process, safety = standing.get(key, (0, 0))
        standing[key] = process + bricks, safety
    key_of = attrgetter("vault_id", "denomination_id")
    dated = grouped(horizon.in_force(DatedStockLevel.objects.all()), key_of)
    caps = grouped(horizon.in_force(CustodialCap.objects.all()), key_of)
    for key in sorted({*standing, *dated, *caps}):
        vault, denomination = key
        if vault in records and denomination in horizon.denominations:
            for field, values in _levels(horizon, standing.get(key, (0, 0)), dated[key], caps[key]).items():
                if any(values):
                    records[vault].setdefault(field, {})[horizon.denominations[denomination].code] = compact(values)


def _levels(
    horizon: Horizon, standing: tuple[int, int], dated: list[DatedStockLevel], caps: list[CustodialCap]
) -> dict[str, list[int]]:
    process = horizon.daily(standing[0], dated, "process_balance")
    safety = horizon.daily(standing[1], dated, "safety_stock")
    minimums = horizon.daily(0, caps, "minimum")
    return {
        "process_balance": process,
        "custodial_capacity": horizon.daily(0, caps, "cap"),
        # The process balance is the bank's own cash, so it counts towards the Fed's minimum.
        "safety_stock": [max(own, least - held) for own, least, held in zip(safety, minimums, process, strict=True)],
    }


def _add_arrivals(horizon: Horizon, records: dict[int, Data]) -> None:
    since = previous_business_day(bank=horizon.bank, day=horizon.days[0])
    for arrival in Arrival.objects.filter(bank=horizon.bank, day__gt=since, day__lte=horizon.days[-1], bricks__gt=0):
        if arrival.vault_id in records and arrival.denomination_id in horizon.denominations:
            arriving = records[arrival.vault_id].setdefault("arriving", {})
            by_day = arriving.setdefault(horizon.denominations[arrival.denomination_id].code, [0] * len(horizon.days))
            by_day[horizon.index_from(arrival.day)] += arrival.bricks


def _refuse_stale(horizon: Horizon, opening: Opening) -> None:
    day = horizon.days[0]
    if not (stale := [vault for vault in horizon.vaults.values() if vault.code not in opening]):
        return
    earlier = Position.objects.filter(bank=horizon.bank, day__lt=day)
    last_count = dict(earlier.values_list("vault_id").annotate(Max("day")))
    for last, group in grouped(stale, lambda vault: last_count.get(vault.pk)).items():
        since = f"The position is stale: the last count is of {last}." if last else "There is no earlier count either."
        horizon.missing["positions"].append(f"No opening stock on {day} for {listed(group)}. {since}")
    horizon.missing["positions"].append(
        "Import that morning's count" + (", or the customer flows since the last one." if last_count else ".")
    )


def _note_uncounted(horizon: Horizon, records: dict[int, Data], opening: Opening) -> None:
    uncounted = [
        f"{denomination} at {record['code']}"
        for vault, record in records.items()
        for key, denomination in horizon.denominations.items()
        if opening.get(record["code"], {}).get(denomination.code, _EMPTY).is_uncounted
        and (denomination.code in record["requirements"] or (vault, key) in horizon.dealt_in)
    ]
    if uncounted:
        horizon.notes.append(f"Opening stock taken as 0, because the count leaves it out: {listed(uncounted)}.")


def _note_retired(horizon: Horizon) -> None:
    retired = Q(vault__active=False) | Q(denomination__active=False)
    counts = Position.objects.filter(retired, bank=horizon.bank, day=horizon.days[0])
    arrivals = Arrival.objects.filter(retired, bank=horizon.bank, day__range=horizon.span)
    names = ("vault__code", "denomination__code")
    left_out = {
        *counts.exclude(bricks=0, custodial_bricks=0, loose_dollars=0, custodial_loose_dollars=0).values_list(*names),
        *arrivals.exclude(bricks=0).values_list(*names),
    }
    if left_out:
        places = listed(f"{code} at {vault}" for vault, code in sorted(left_out))
        horizon.notes.append(f"Cash counted or arriving for retired vaults or denominations is left out: {places}.")
