"""A problem's vaults as master data, a position and a forecast."""

from collections.abc import Iterator

from planning.forecasts.versions import create_forecast_version
from planning.imports.problem.rows import Importer, text
from planning.models import Arrival, CustodialCap, DatedStockLevel, Position, StockLevel, Vault, Zone
from solvers import problem as file


def add_vaults(into: Importer, zones: dict[str, Zone]) -> None:
    rows = into.save(
        Vault(
            code=vault.code,
            name=text(vault.name),
            zone=zones[vault.zone] if vault.zone else None,
            latitude=vault.latitude,
            longitude=vault.longitude,
            capacity_bricks=vault.capacity_bricks,
            capacity_dollars=into.decimal(vault.capacity_dollars),
            emergency_cost=into.decimal(vault.emergency_cost),
        )
        for vault in into.problem.vaults
    )
    into.vaults = {row.code: row for row in rows}
    _add_levels(into)
    into.save(
        CustodialCap(**place, **dates, cap=cap)
        for vault, code, place in _cells(into)
        for dates, cap in into.spans(into.daily(vault.custodial_capacity.get(code, 0)))
        if cap
    )


def _add_levels(into: Importer) -> None:
    standing, dated = [], []
    for vault, code, place in _cells(into):
        process, safety = (into.daily(levels.get(code, 0)) for levels in (vault.process_balance, vault.safety_stock))
        for dates, (balance, buffer) in into.spans(zip(process, safety, strict=True)):
            if dates["valid_to"]:
                dated.append(DatedStockLevel(**place, **dates, process_balance=balance, safety_stock=buffer))
            elif balance or buffer:
                standing.append(StockLevel(**place, process_balance=balance, safety_stock=buffer))
    into.save(standing)
    into.save(dated)


def add_morning(into: Importer) -> None:
    """Add the first day's position, the cash on the road, and the forecast with its zeros written out."""
    into.save(
        Position(
            **place,
            day=into.days[0],
            bricks=vault.opening.get(code, 0),
            custodial_bricks=vault.custodial_opening.get(code, 0),
        )
        for vault, code, place in _cells(into)
    )
    into.save(
        Arrival(**place, day=day, bricks=bricks)
        for vault, code, place in _cells(into)
        for day, bricks in zip(into.days, into.daily(vault.arriving.get(code, 0)), strict=True)
        if bricks
    )
    lines = (
        (place["vault_id"], place["denomination_id"], day, bricks)
        for vault, code, place in _cells(into)
        for day, bricks in zip(into.days, into.daily(vault.requirements.get(code, 0)), strict=True)
    )
    create_forecast_version(bank=into.bank, actor=into.actor, lines=lines, label=text(into.problem.name))


def _cells(into: Importer) -> Iterator[tuple[file.Vault, str, dict[str, int]]]:
    for vault in into.problem.vaults:
        for code, denomination in into.denominations.items():
            yield vault, code, {"vault_id": into.vaults[vault.code].pk, "denomination_id": denomination.pk}
