"""Keeps a change of master data from making cash vanish, or from restating it.

Plans leave out a retired vault or denomination, and its cash with it. Deleting one needs no check here, since its
counts, arrivals and orders protect it.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from planning.core.actors import Actor
from planning.core.calendar import previous_business_day
from planning.core.doubts import refuse_or_report
from planning.core.errors import Conflict
from planning.models import ActualFlow, ActualLoad, Arrival, Bank, Denomination, ForecastLine, Position, Vault
from planning.orders.movements import movements
from planning.positions.computed import last_known_stock
from planning.text import dollars, listed

REMEDY = (
    "Record or cancel open orders, let trucks arrive, and record the shipments that take the cash away. "
    "If it is gone already, import a count of 0."
)
_STORED_AMOUNTS = (Position, ActualFlow, ForecastLine, ActualLoad)


def check_vault(*, row: Vault, **_: Any) -> None:
    """Refuse to retire a vault whose cash is not accounted for."""
    if _is_being_retired(row) and (cause := retiring_faults(bank=row.bank, vaults=[row.code]).get(row.code)):
        raise Conflict(f"{row} cannot be retired yet.", fields={"active": [cause]}, code="holds_cash")


def check_denomination(*, row: Denomination, actor: Actor, **_: Any) -> list[str]:
    """Doubt the retiring of a denomination that is still held, and a brick value that restates stored amounts."""
    doubts = {"brick_value": _restating_doubts(row), "active": []}
    if _is_being_retired(row):
        vaults = Vault.objects.filter(bank=row.bank, active=True).values_list("code", flat=True)
        if found := [f"{vault} {fact}" for vault, code, fact in _cash_at(row.bank, list(vaults)) if code == row.code]:
            doubts["active"] = [f"Plans will leave out this cash: {listed(found)}. {REMEDY}"]
    return refuse_or_report(bank=row.bank, actor=actor, refusal=f"Denomination {row} was not changed.", doubts=doubts)


def retiring_faults(*, bank: Bank, vaults: Collection[str]) -> dict[str, str]:
    """Why each of these vaults cannot be retired, by its code. Those that can are left out."""
    if not vaults:
        return {}
    facts = defaultdict(list)
    for vault, _, fact in _cash_at(bank, vaults):
        facts[vault].append(fact)
    return {vault: f"{vault} {listed(dict.fromkeys(found))}. {REMEDY}" for vault, found in facts.items()}


def _is_being_retired(row: Vault | Denomination) -> bool:
    return not row.active and type(row).objects.filter(pk=row.pk, active=True).exists()


def _cash_at(bank: Bank, vaults: Collection[str]) -> Iterator[tuple[str, str, str]]:
    """The codes of a vault and a denomination, with words for cash that it holds, expects or is to send."""
    today = bank.today()
    stocks = last_known_stock(bank=bank, vaults=vaults)
    for vault, stock in stocks.items():
        for code in sorted(stock.own):
            if held := stock.own[code] + stock.custodial[code]:
                yield vault, code, f"holds {dollars(held)} of {code}"

    counted_on = {vault: stocks[vault].since if vault in stocks else dt.date.min for vault in vaults}
    for order in movements(bank=bank, since=min([today, *counted_on.values()]), until=dt.date.max):
        for vault in sorted({order.source, order.target} & counted_on.keys()):
            for code, amount in order.dollars.items():
                if order.is_open and order.arrives >= min(today, counted_on[vault]):
                    yield vault, code, f"has open order {order.number}"
                elif order.arrives > today:
                    yield vault, code, f"has {dollars(amount)} of {code} on the road"
                elif vault not in stocks:
                    yield vault, code, "has shipments but no count"

    since = previous_business_day(bank=bank, day=today)
    arrivals = Arrival.objects.filter(bank=bank, vault__code__in=vaults, day__gt=since, bricks__gt=0)
    for arrival in arrivals.select_related("vault", "denomination"):
        code, amount = arrival.denomination.code, arrival.bricks * arrival.denomination.brick_value
        yield arrival.vault.code, code, f"has {dollars(amount)} of {code} on the road"


def _restating_doubts(row: Denomination) -> list[str]:
    """Amounts are stored as bricks, so a new brick value changes their dollars. With loose dollars it is refused."""
    if not Denomination.objects.filter(pk=row.pk).exclude(brick_value=row.brick_value).exists():
        return []
    stored = [model.objects.filter(denomination=row) for model in _STORED_AMOUNTS]
    cause = "A new brick value restates the amounts that are stored. Add a new denomination instead."
    has_loose = any(rows.exclude(loose_dollars=0).exists() for rows in stored)
    if has_loose or Position.objects.filter(denomination=row).exclude(custodial_loose_dollars=0).exists():
        raise Conflict(f"Denomination {row} was not changed.", fields={"brick_value": [cause]}, code="holds_cash")
    return [cause] if any(rows.exclude(bricks=0).exists() for rows in stored) else []
