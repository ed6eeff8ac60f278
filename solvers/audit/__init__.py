"""Judges and costs a plan from its shipments alone. It shares no logic with the model or the search."""

import datetime as dt
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from solvers.audit.causes import Causes
from solvers.audit.index import ProblemIndex
from solvers.audit.transport import Transport, describe
from solvers.audit.vaults import Stocks
from solvers.errors import InvalidPlan
from solvers.ledger import Volume, alternations, monday_of, quarter_of, settle, total_fee
from solvers.plan import Costs, LedgerRow, Plan, PlanWarning
from solvers.records import ProblemData, Shipment
from solvers.shipment_keys import shipment_key

HALF_CENT = 0.005001
"""How far a claimed cost may be from the true one: it is rounded to the cent, with a tie broken either way."""


@dataclass(frozen=True)
class Audit:
    """What a plan really does and costs. The plan is valid if `faults` is empty."""

    faults: list[str]
    total_cost: float
    costs: Costs
    ledger: list[LedgerRow]
    stocks: dict[str, dict[str, list[int]]]
    """Own closing stock by vault, denomination and day."""
    warnings: list[PlanWarning]


def audit(problem: ProblemData, plan: Plan) -> Audit:
    """Check a plan, its claimed cost and bound included, against every rule."""
    return Auditor(problem).audit(plan)


def certify(problem: ProblemData, plan: Plan, *, explain: bool = False) -> Plan:
    return Auditor(problem).certify(plan, explain=explain)


class Auditor:
    """Reads a problem once, to judge many plans."""

    def __init__(self, problem: ProblemData) -> None:
        self.problem = problem
        self.index = ProblemIndex(problem)
        self.zones = {zone.code: zone for zone in problem.zones}
        self.weeks = sorted({monday_of(day) for day in problem.days})
        self.committed_arrivals = Transport(self.index, problem.committed).arrivals

    def audit(self, plan: Plan) -> Audit:
        review = _Review(self, plan)
        return review.explain(review.faults + list(review.false_claims()))

    def certify(self, plan: Plan, *, explain: bool = False) -> Plan:
        """The plan with its true cost in place of the claimed one. Raises InvalidPlan if it breaks a rule."""
        review = _Review(self, plan)
        if review.faults:
            raise InvalidPlan(review.faults)
        if not explain:
            return plan.model_copy(update={"total_cost": round(review.cost, 2)})
        findings = vars(review.explain([]))
        return plan.model_copy(update={key: value for key, value in findings.items() if key != "faults"})

    def allowance(self, code: str, quarter: dt.date) -> float:
        zone = self.zones[code]
        if quarter == quarter_of(self.weeks[0]) and zone.de_minimis_left is not None:
            return zone.de_minimis_left
        return zone.de_minimis

    def volumes(self, transport: Transport) -> Iterator[Volume]:
        for zone, week, denomination in product(self.problem.zones, self.weeks, self.problem.denominations):
            if fee := denomination.cross_shipping_fee:
                code = denomination.code
                key = zone.code, week, code
                orders, deposits = transport.orders.get(key, 0), transport.deposits.get(key, 0)
                if week == self.weeks[0]:
                    orders += zone.week_orders.get(code, 0)
                    deposits += zone.week_deposits.get(code, 0)
                yield Volume(*key, orders, deposits, fee, zone.fit_share.get(code, 1))


class _Review:
    def __init__(self, auditor: Auditor, plan: Plan) -> None:
        self.auditor = auditor
        self.plan = plan
        self.transport = transport = Transport(auditor.index, plan.shipments)
        self.stocks = stocks = Stocks(auditor.index, plan, transport)
        self.volumes = list(auditor.volumes(transport))
        self.faults = [
            *(breach for _, breach in transport.breaches),
            *self.missing_commitments(),
            *stocks.breaches(auditor.committed_arrivals),
        ]
        self.parts = {
            "trucks": transport.trucks,
            "surcharges": transport.surcharges,
            "per_brick": transport.per_brick,
            "carrying": transport.carrying + stocks.carrying(),
            "fees": total_fee(self.volumes, auditor.allowance),
            "risk": stocks.risk(),
            "penalties": stocks.penalties(),
        }
        self.cost = math.fsum(self.parts.values())

    def missing_commitments(self) -> Iterator[str]:
        committed = self.auditor.problem.committed
        present = {_identity(shipment) for shipment in self.plan.shipments} if committed else set()
        for shipment in committed:
            if _identity(shipment) not in present:
                yield f"Committed: {describe(shipment)}: the plan does not contain this shipment with its exact load"

    def false_claims(self) -> Iterator[str]:
        plan = self.plan
        slack = HALF_CENT + 1e-13 * abs(self.cost)
        if not abs(plan.total_cost - self.cost) <= slack:
            yield f"Total cost: the plan claims ${plan.total_cost:,.2f}, but the rules give ${self.cost:,.2f}"
        if plan.lower_bound is not None and not plan.lower_bound <= self.cost + slack:
            yield f"Lower bound: ${plan.lower_bound:,.2f} is above the plan's own cost of ${self.cost:,.2f}"

    def explain(self, faults: list[str]) -> Audit:
        ledger = settle(self.volumes, self.auditor.allowance)
        causes = Causes(self.auditor.index, self.transport, self.stocks)
        patterns = [pattern.warning() for pattern in alternations(self.volumes)]
        warnings = [] if self.faults else [*causes.warnings(self.plan), *patterns]
        total = round(self.cost, 2)
        return Audit(faults, total, _in_cents(self.parts, total), ledger, self.stocks.by_code(), warnings)


def _identity(shipment: Shipment) -> tuple[object, ...]:
    load = frozenset((code, bricks) for code, bricks in shipment.bricks.items() if bricks)
    return shipment_key(shipment), load


def _in_cents(parts: dict[str, float], total: float) -> Costs:
    """The parts rounded so that they add up to the total: the odd cents go to those that rounding moved most."""
    cents = {name: round(cost * 100) for name, cost in parts.items()}
    odd = round(total * 100) - sum(cents.values())
    step = 1 if odd > 0 else -1
    for name in sorted(parts, key=lambda name: step * (cents[name] - parts[name] * 100))[: abs(odd)]:
        cents[name] += step
    return Costs(**{name: amount / 100 for name, amount in cents.items()})
