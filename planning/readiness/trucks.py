"""Whether trucks join each vault to the Fed in both directions, will go on doing so, and are ordered in time."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from planning.core.calendar import business_days_between
from planning.models import Contract, Lane, Route, RouteStop
from planning.orders.notice import Notice, Notices
from planning.readiness.findings import MAX_NAMED, Code, Finding, about_vaults, codes_of
from planning.snapshot.horizon import Horizon
from planning.text import listed

CONTRACT_WARNING = dt.timedelta(30)
"""How long before its last day a contract is about to end."""
LONGEST_CLOSURE = dt.timedelta(14)
"""A business day is sure to come within this time."""

Leg = tuple[int | None, int | None]
"""The IDs of two vaults between which a truck can carry cash, from the first to the second. None is the Fed."""


class Offers:
    """The contracts in service, and by its ID the legs that each offers on some weekday between places in service."""

    def __init__(self, horizon: Horizon) -> None:
        self.contracts = list(Contract.objects.filter(active=True, carrier__active=True))
        self.legs: defaultdict[int, set[Leg]] = defaultdict(set)
        self.legs_with_notice: defaultdict[int, set[Leg]] = defaultdict(set)
        places = {None, *horizon.vaults}
        for contract_id, stops, notice in _truck_services(horizon):
            if places.issuperset(stops):
                legs = list(combinations(stops, 2))
                self.legs[contract_id].update(legs)
                if notice and notice.days:
                    self.legs_with_notice[contract_id].update(legs)

    def in_force(self, first: dt.date, last: dt.date) -> list[Contract]:
        """The contracts under which a truck may leave on some day from `first` to `last`."""
        return [
            contract
            for contract in self.contracts
            if (contract.valid_from or last) <= last and (contract.valid_to or first) >= first
        ]

    def legs_between(self, first: dt.date, last: dt.date) -> set[Leg]:
        return {leg for contract in self.in_force(first, last) for leg in self.legs[contract.pk]}


def _truck_services(horizon: Horizon) -> Iterator[tuple[int, Sequence[int | None], Notice | None]]:
    """The contract's ID, the stops and the notice of each lane and route that is in service and has a weekday."""
    notices = Notices(horizon.bank, horizon.days)
    lanes = Lane.objects.filter(active=True).exclude(weekdays="")
    for key, contract_id, *ends in lanes.values_list("pk", "contract", "source", "target"):
        yield contract_id, ends, notices.lanes.get(key)
    stops = defaultdict(list)
    for key, vault_id in RouteStop.objects.values_list("route", "vault"):
        stops[key].append(vault_id)
    for key, contract_id in Route.objects.filter(active=True).exclude(weekdays="").values_list("pk", "contract"):
        yield contract_id, stops[key], notices.routes.get(key)


def check(horizon: Horizon) -> Iterator[Finding]:
    offers = Offers(horizon)
    legs = offers.legs_between(*horizon.span)
    yield from about_vaults(
        horizon,
        horizon.vaults.keys() - _reached_from_fed(legs),
        Code.NO_WAY_FROM_FED,
        "No truck under contract can bring cash from the Fed to {vaults}, so plans cannot prevent a run-out there.",
        "Add a rate from the Fed, or from a vault that has one.",
    )
    yield from about_vaults(
        horizon,
        horizon.vaults.keys() - _reaching_fed(legs),
        Code.NO_WAY_TO_FED,
        "No truck under contract can take cash from {vaults} to the Fed, so surplus cash piles up there.",
        "Add a rate to the Fed, or to a vault that has one.",
    )
    yield from _ending_contracts(horizon, offers)
    with_notice = {leg for contract in offers.in_force(*horizon.span) for leg in offers.legs_with_notice[contract.pk]}
    yield from about_vaults(
        horizon,
        (target for source, target in legs - with_notice if source is None and target is not None),
        Code.NO_FED_NOTICE,
        "No notice is set for Fed orders to {vaults}, so plans count on cash coming on the day that it is ordered.",
        "The Fed asks for one business day. Set that for the bank, and clear any notice of 0 on the usual lanes.",
    )


def _ending_contracts(horizon: Horizon, offers: Offers) -> Iterator[Finding]:
    """Find the contracts that end soon, if that cuts a vault off from the Fed or no other has any of their legs."""
    first = horizon.days[0]
    last = max(horizon.days[-1], first + CONTRACT_WARNING)
    by_end = defaultdict(list)
    for contract in offers.contracts:
        if contract.valid_to and first <= contract.valid_to <= last and offers.legs[contract.pk]:
            by_end[contract.valid_to].append(contract)
    if not by_end:
        return

    open_days = business_days_between(bank=horizon.bank, first=first, last=last + LONGEST_CLOSURE)
    ending: dict[str, dt.date] = {}
    cut_off: set[int] = set()
    for end, contracts in sorted(by_end.items()):
        next_day = next((day for day in open_days if day > end), end + dt.timedelta(1))
        before, after = offers.legs_between(end, end), offers.legs_between(next_day, next_day)
        no_way_in = _reached_from_fed(before) - _reached_from_fed(after)
        no_way_out = _reaching_fed(before) - _reaching_fed(after)
        cut_off |= no_way_in | no_way_out
        for contract in contracts:
            lost = offers.legs[contract.pk] - after
            cuts_off = any(source in no_way_out or target in no_way_in for source, target in lost)
            if cuts_off or lost == offers.legs[contract.pk]:
                ending[contract.code] = end
    if ending:
        vaults = codes_of(horizon, cut_off)
        contracts_named = listed((f"{code} on {end}" for code, end in ending.items()), MAX_NAMED)
        result = f"{listed(vaults, MAX_NAMED)} will be cut off from the Fed" if vaults else "plans lose those trucks"
        yield Finding(
            Code.CONTRACT_ENDING,
            f"A contract is about to end with nothing to follow it: {contracts_named}. After that, {result}.",
            "Extend the contract, or add the rates that follow it.",
            vaults=vaults,
            contracts=list(ending),
        )


def _reaching_fed(legs: Iterable[Leg]) -> set[int]:
    return _reached_from_fed((target, source) for source, target in legs)


def _reached_from_fed(legs: Iterable[Leg]) -> set[int]:
    """The vaults to which some chain of these legs leads from the Fed."""
    targets = defaultdict(list)
    for source, target in legs:
        targets[source].append(target)
    reached: set[int] = set()
    waiting = targets.pop(None, [])
    while waiting:
        if (vault := waiting.pop()) is not None:
            reached.add(vault)
            waiting += targets.pop(vault, [])
    return reached
