"""Sizes a bank's safety stock from its past forecast errors, and shows what that costs and prevents."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal

from django.db import transaction

from planning.core.actors import Actor, acting_as
from planning.core.errors import ServiceError
from planning.core.history import create_rows, update_rows
from planning.core.seals import sealing
from planning.core.tenancy import require_role
from planning.forecasts.misses import forecast_errors
from planning.forecasts.service_level import (
    DEFAULT_SERVICE_LEVEL,
    MAX_SERVICE_LEVEL,
    MIN_ERRORS,
    MIN_SERVICE_LEVEL,
    buffer_for,
)
from planning.models import Bank, Denomination, Role, StockLevel, Vault
from planning.models.fields import cents

LOOK_BACK = dt.timedelta(182)
BUSINESS_DAYS_A_YEAR = 251


@dataclass(frozen=True)
class Buffer:
    vault: str
    denomination: str
    observations: int
    current: int
    proposed: int


@dataclass(frozen=True)
class Sizing:
    """Proposed safety stock, with its yearly cost and the emergencies that it would have prevented.

    An emergency is a vault-day on which the error in some denomination was more than its safety stock.
    That is the most there could have been, since a vault often holds more than its safety stock.
    """

    service_level: float
    rows: list[Buffer]
    yearly_cost: Decimal
    current_yearly_cost: Decimal
    emergencies_without: int
    emergencies_current: int
    emergencies_with: int
    days: int


def size_safety_stock(
    *, bank: Bank, service_level: float = DEFAULT_SERVICE_LEVEL, day: dt.date | None = None
) -> Sizing:
    """Propose safety stock from the half year of flows before `day`, by default the latest. Nothing is changed."""
    if not MIN_SERVICE_LEVEL <= service_level <= MAX_SERVICE_LEVEL:
        advice = f"Give a share from {MIN_SERVICE_LEVEL} to {MAX_SERVICE_LEVEL}."
        raise ServiceError("The service level cannot be used.", fields={"service_level": [advice]})
    errors = {
        cell: by_day
        for cell, by_day in forecast_errors(bank=bank, before=day, span=LOOK_BACK).items()
        if len(by_day) >= MIN_ERRORS
    }
    if not errors:
        message = f"Sizing needs {MIN_ERRORS} days with both a forecast and recorded flows, and no vault has them."
        raise ServiceError(message, code="not_ready")
    levels = StockLevel.objects.filter(bank=bank).values_list("vault__code", "denomination__code", "safety_stock")
    current = defaultdict(int, {(vault, code): bricks for vault, code, bricks in levels})
    proposed = {cell: buffer_for(list(by_day.values()), service_level) for cell, by_day in errors.items()}
    denominations = {row.code: row for row in Denomination.objects.filter(bank=bank)}

    def yearly_cost(buffers: dict[tuple[str, str], int]) -> Decimal:
        return cents(sum(buffers[cell] * _carry_a_year(bank, denominations[cell[1]]) for cell in errors))

    def emergencies(buffers: dict[tuple[str, str], int]) -> int:
        days = ((cell, when, error) for cell, by_day in errors.items() for when, error in by_day.items())
        return len({(cell[0], when) for cell, when, error in days if -error > buffers[cell]})

    order = sorted(errors, key=lambda cell: (cell[0], denominations[cell[1]].brick_value))
    return Sizing(
        service_level=service_level,
        rows=[Buffer(*cell, len(errors[cell]), current[cell], proposed[cell]) for cell in order],
        yearly_cost=yearly_cost(proposed),
        current_yearly_cost=yearly_cost(current),
        emergencies_without=emergencies(defaultdict(int)),
        emergencies_current=emergencies(current),
        emergencies_with=emergencies(proposed),
        days=len({when for by_day in errors.values() for when in by_day}),
    )


@transaction.atomic
def apply_safety_stock(*, bank: Bank, actor: Actor, sizing: Sizing) -> None:
    """Make the proposed figures the vaults' standing safety stock."""
    require_role(actor=actor, bank=bank, role=Role.ADMIN)
    vaults = dict(Vault.objects.filter(bank=bank).values_list("code", "pk"))
    denominations = dict(Denomination.objects.filter(bank=bank).values_list("code", "pk"))
    levels = {(level.vault_id, level.denomination_id): level for level in StockLevel.objects.filter(bank=bank)}
    new: list[StockLevel] = []
    changed: list[StockLevel] = []
    for row in sizing.rows:
        vault, denomination = vaults[row.vault], denominations[row.denomination]
        level = levels.get((vault, denomination)) or StockLevel(bank=bank, vault_id=vault, denomination_id=denomination)
        if level.safety_stock != row.proposed:
            level.safety_stock = row.proposed
            (changed if level.pk else new).append(level)
    reason = f"Sized for a service level of {sizing.service_level:.2%}"
    with acting_as(actor), sealing(bank):
        create_rows(new, reason=reason)
        update_rows(changed, ["safety_stock"], reason=reason)


def _carry_a_year(bank: Bank, denomination: Denomination) -> float:
    """The cost of holding a brick for a year: its own cost each business day, or else interest at actual/360."""
    if denomination.carry_per_brick is not None:
        return float(denomination.carry_per_brick) * BUSINESS_DAYS_A_YEAR
    return float(denomination.brick_value * bank.annual_rate) * 365 / 360
