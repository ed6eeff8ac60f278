"""Adds and changes what carriers charge: a lane with its way back, emergency deliveries, and contracts."""

from collections.abc import Iterable
from copy import copy
from decimal import Decimal
from typing import Any, TypeVar

from django.db.models import Q, QuerySet

from planning.core.actors import Actor, acting_as
from planning.core.errors import Conflict, ServiceError, validate
from planning.core.history import create_rows
from planning.core.master_data import role_to_edit, save_row
from planning.core.seals import sealing
from planning.core.tenancy import require_role
from planning.models import Bank, Carrier, Contract, DenominationPrice, Lane, Surcharge, Vault
from planning.models.base import MasterRow
from planning.models.contracts import DEFAULT_CODE, LANE_TERMS
from planning.models.fields import EVERY_WEEKDAY, cents
from solvers import limits

EMERGENCY = "emergency"
"""The code of a lane from the Fed that needs no notice."""
EMERGENCY_PRICE_FACTOR = 3
"""How many ordinary trucks such a lane costs, unless its price is given."""

Row = TypeVar("Row", bound=MasterRow)


def paired(lanes: QuerySet[Lane]) -> dict[int, bool]:
    """The IDs of the lanes in their order, each with whether its way back has the same terms and so is left out."""
    unpaired: dict[tuple[Any, ...], int] = {}
    is_both_ways = {}
    fields = ("pk", "source_id", "target_id", "contract_id", "transit_days", "code", *LANE_TERMS)
    for pk, source, target, *terms in lanes.values_list(*fields):
        if (first := unpaired.get((target, source, *terms))) is not None:
            is_both_ways[first] = True
        else:
            unpaired[source, target, *terms] = pk
            is_both_ways[pk] = False
    return is_both_ways


def way_back(lane: Lane) -> Lane | None:
    """The stored lane that has this one's contract, transit days and code, and its ends the other way round."""
    return _like(lane).filter(source=lane.target, target=lane.source).first()


def add_rate(*, actor: Actor, lane: Lane, both_ways: bool) -> None:
    """Add a lane, and with `both_ways` its way back. A lane with no contract gets the default one."""
    require_role(actor=actor, bank=lane.bank, role=role_to_edit(Lane))
    with sealing(lane.bank, actor):
        if lane.contract_id is None:
            lane.contract = _default_contract(actor, lane.bank)
        lanes = [lane, _turned(lane)] if both_ways else [lane]
        for new in lanes:
            if _like(new).filter(source=new.source, target=new.target).exists():
                raise Conflict(f"{new} has a rate already, which may be retired. Change that one instead.")
        for new in lanes:
            _save(actor, new)


def change_rate(*, actor: Actor, lane: Lane, terms: dict[str, Any], both_ways: bool) -> None:
    """Change a lane. With `both_ways` its way back gets the same terms, and is added if there is none."""
    require_role(actor=actor, bank=lane.bank, role=role_to_edit(Lane))
    with sealing(lane.bank, actor):
        back = way_back(lane) if both_ways else None
        for stored in filter(None, (lane, back)):
            for name, value in terms.items():
                setattr(stored, name, value)
            _save(actor, stored)
        if both_ways and not back:
            new = _turned(lane)
            _save(actor, new)
            _copy_further_prices({lane.pk: new})


def add_emergency_lanes(*, bank: Bank, actor: Actor, vault: Vault | None, price: Decimal | None) -> list[Lane]:
    """Put a lane that needs no notice beside the cheapest from the Fed, to this vault or to each that has none."""
    require_role(actor=actor, bank=bank, role=role_to_edit(Lane))
    with sealing(bank, actor), acting_as(actor):
        added = {usual.pk: _emergency_lane(usual, price) for usual in _without_emergency_lane(bank, vault)}
        if not added:
            raise ServiceError("Nothing to add: a vault needs a rate from the Fed, and no emergency delivery yet.")
        if any(lane.fixed_cost > limits.DOLLARS or lane.fixed_cost <= 0 for lane in added.values()):
            raise ServiceError("The price cannot be used.", fields={"price": ["Give a trip's price, above 0."]})
        create_rows(added.values())
        _copy_further_prices(added)
    return list(added.values())


def save_contract(*, actor: Actor, contract: Contract, carrier: Carrier | None, carrier_name: str) -> None:
    """Save a contract with its carrier, which gets the name if one is given. With no carrier, one is added."""
    require_role(actor=actor, bank=contract.bank, role=role_to_edit(Contract))
    if not (carrier or carrier_name):
        raise ServiceError("The contract has no carrier.", fields={"carrier_name": ["Name the new carrier."]})
    carrier = carrier or Carrier(bank=contract.bank)
    with sealing(contract.bank, actor):
        if carrier_name and carrier_name != carrier.name:
            _name_carrier(actor, carrier, carrier_name)
        contract.carrier = carrier
        _save(actor, contract)


def _name_carrier(actor: Actor, carrier: Carrier, name: str) -> None:
    """Name a carrier. The name is also its code, unless it has one of its own or plans use the default."""
    if Carrier.objects.filter(Q(name__iexact=name) | Q(code__iexact=name)).exclude(pk=carrier.pk).exists():
        raise Conflict("There is such a carrier already.", fields={"carrier_name": ["Choose it from the list."]})
    if not carrier.pk or (carrier.code == DEFAULT_CODE and not carrier.is_in_a_plan()):
        carrier.code = name
    carrier.name = name
    _save(actor, carrier)


def _default_contract(actor: Actor, bank: Bank) -> Contract:
    if contract := Contract.objects.filter(code=DEFAULT_CODE).first():
        return contract
    carrier = Carrier.objects.filter(code=DEFAULT_CODE).first() or _save(actor, Carrier(bank=bank, code=DEFAULT_CODE))
    return _save(actor, Contract(bank=bank, code=DEFAULT_CODE, carrier=carrier))


def _without_emergency_lane(bank: Bank, vault: Vault | None) -> Iterable[Lane]:
    """For each vault and contract that has none, the cheapest lane from the Fed that is in service."""
    from_fed = Lane.objects.filter(bank=bank, source=None, target__active=True, contract__active=True)
    from_fed = from_fed.exclude(contract__valid_to__lt=bank.today()).filter(**{"target": vault} if vault else {})
    served = set(from_fed.filter(code__iexact=EMERGENCY).values_list("contract_id", "target_id"))
    dearest_first = sorted(from_fed.filter(active=True), key=lambda lane: lane.truck_price, reverse=True)
    cheapest = {(lane.contract_id, lane.target_id): lane for lane in dearest_first}
    return [lane for key, lane in cheapest.items() if key not in served]


def _emergency_lane(usual: Lane, price: Decimal | None) -> Lane:
    fixed_cost = cents(EMERGENCY_PRICE_FACTOR * usual.fixed_cost if price is None else price)
    return _copied(usual, code=EMERGENCY, fixed_cost=fixed_cost, weekdays=EVERY_WEEKDAY, notice_days=0, cut_off=None)


def _copy_further_prices(copies: dict[int, Lane]) -> None:
    """Give new lanes the surcharges and the prices by denomination of the lanes whose IDs they are under."""
    for model in (Surcharge, DenominationPrice):
        prices: Iterable[Any] = model.objects.filter(lane__in=list(copies))
        create_rows(_copied(price, lane=copies[price.lane_id]) for price in prices)


def _like(lane: Lane) -> QuerySet[Lane]:
    return Lane.objects.filter(contract=lane.contract, transit_days=lane.transit_days, code=lane.code)


def _turned(lane: Lane) -> Lane:
    return _copied(lane, source=lane.target, target=lane.source)


def _copied(row: Row, **changes: object) -> Row:
    """A new row like this one."""
    new = copy(row)
    new._state.adding = True
    for name, value in {"pk": None, **changes}.items():
        setattr(new, name, value)
    return new


def _save(actor: Actor, row: Row) -> Row:
    validate(row)
    save_row(actor=actor, row=row)
    return row
