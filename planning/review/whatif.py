"""Runs on changed assumptions. They alter the frozen problem only, and their plans cannot be approved."""

import datetime as dt
from collections.abc import Mapping
from itertools import accumulate, pairwise
from operator import attrgetter
from typing import Annotated, Any

from pydantic import Field

from planning.core.actors import Actor
from planning.core.errors import NotFound, ServiceError
from planning.core.tenancy import require_role
from planning.forecasts.reserves import flow_error, sized
from planning.forecasts.versions import latest_forecast
from planning.models import Bank, ForecastVersion, Plan, Role, Run
from planning.review.adjust import adjustments_of, inherited_options
from planning.runs.creating import create_run
from planning.runs.stored import problem_of
from planning.snapshot import build_problem
from planning.text import listed
from solvers.alterations import TruckService, repriced
from solvers.errors import ProblemError
from solvers.options import Options
from solvers.problem import Lane, Problem, Record, Route, Shipment, Vault, checked
from solvers.shipment_keys import ShipmentKey, shipment_key

Price = Annotated[float, Field(ge=0, le=1e9, allow_inf_nan=False)]
Scale = Annotated[float, Field(ge=0, le=100, allow_inf_nan=False)]


_reserves = attrgetter("reserves", "stock_error")


class LanePrice(Record):
    source: str = Field(alias="from")
    target: str = Field(alias="to")
    fixed_cost: Price | None = None
    cost_per_brick: Price | None = None


class Scenario(Record):
    annual_rate: Annotated[float, Field(ge=0, le=1, allow_inf_nan=False)] | None = None
    cross_shipping_fee: Price | None = None
    contract_scale: Scale | None = None
    """Multiplies every truck price, price per brick and surcharge."""
    lane_prices: list[LanePrice] = []
    closed_vaults: list[str] = []
    """No truck calls at these on any day."""
    forecast_scale: Scale | None = None

    def describe(self) -> list[str]:
        amounts = (
            ("Interest at {:.2%} a year", self.annual_rate),
            ("Cross-shipping fee of ${:,.2f} a brick", self.cross_shipping_fee),
            ("Contract prices times {:g}", self.contract_scale),
            ("Forecast times {:g}", self.forecast_scale),
        )
        lines = [text.format(amount) for text, amount in amounts if amount is not None]
        for lane in self.lane_prices:
            prices = (("truck", lane.fixed_cost), ("brick", lane.cost_per_brick))
            lines += [f"{lane.source} to {lane.target} at ${p:,.2f} a {unit}" for unit, p in prices if p is not None]
        return lines + [f"{code} closed to trucks" for code in self.closed_vaults]


def what_if(
    *,
    bank: Bank,
    actor: Actor,
    scenario: Scenario,
    plan: Plan | None = None,
    day: dt.date | None = None,
    options: Options | Mapping[str, Any] | None = None,
) -> Run:
    """Create a run on the scenario. With `plan`, it alters that plan's problem, and the search starts at that plan."""
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    if plan and plan.bank_id != bank.pk:
        raise NotFound(f"There is no plan {plan.pk}.")
    if plan and day not in (None, plan.day):
        raise _refusal("date", f"Plan {plan.pk} is for {plan.day}. Give a plan or a date.")
    forecast, notes = (plan.run.forecast, list(plan.run.notes)) if plan else (latest_forecast(bank=bank), [])
    base = problem_of(plan.run) if plan else build_problem(bank=bank, day=day, forecast=forecast, notes=notes)
    problem = _altered(base, scenario)
    if forecast and any(vault.stock_error for vault in base.vaults):
        problem = _resized(bank, plan, forecast, base, problem, scenario, notes)
    return create_run(
        bank=bank,
        actor=actor,
        day=problem.days[0],
        options=inherited_options(plan, options) if plan else options,
        forecast=forecast,
        notes=notes,
        problem=problem,
        parent=plan,
        what_if=True,
        changes={"scenario": scenario.model_dump(mode="json", exclude_defaults=True)},
    )


def scenario_of(run: Run) -> Scenario | None:
    return Scenario.model_validate(run.changes["scenario"]) if "scenario" in run.changes else None


def _altered(problem: Problem, scenario: Scenario) -> Problem:
    _check(problem, scenario)
    closed, scale = set(scenario.closed_vaults), scenario.contract_scale
    lanes = [_lane_priced(_scaled(lane, scale), scenario) for lane in problem.lanes if _avoids(lane, closed)]
    routes = [_scaled(short, scale) for route in problem.routes if (short := _skipping(route, closed))]
    update: dict[str, Any] = {
        "lanes": lanes,
        "routes": routes,
        "committed": [shipment for shipment in problem.committed if _avoids(shipment, closed)],
    }
    if scenario.annual_rate is not None:
        update["annual_rate"] = scenario.annual_rate
    if (fee := scenario.cross_shipping_fee) is not None:
        update["denominations"] = [
            old if old.cross_shipping_fee is None else old.model_copy(update={"cross_shipping_fee": fee})
            for old in problem.denominations
        ]
    if (factor := scenario.forecast_scale) is not None:
        update["vaults"] = [
            vault.model_copy(update={"requirements": {k: _times(v, factor) for k, v in vault.requirements.items()}})
            for vault in problem.vaults
        ]
    try:
        return checked(problem.model_copy(update=update))
    except ProblemError as error:
        raise _refusal("scenario", *(f"{fault.field}: {fault.cause}" for fault in error.faults)) from error


def _resized(
    bank: Bank,
    plan: Plan | None,
    forecast: ForecastVersion,
    base: Problem,
    altered: Problem,
    scenario: Scenario,
    notes: list[str],
) -> Problem:
    """The altered problem, with new reserves for the vaults where the scenario calls for others.

    The rest keep those of `base`, so that flows recorded since it was frozen do not pass for the scenario's effect.
    """
    earlier_scale, pins = _inherited(plan)
    error = earlier_scale * flow_error(bank=bank, problem=base, forecast=forecast, notes=[])

    def resized(problem: Problem, scale: float) -> list[Vault]:
        committed = [shipment for shipment in problem.committed if shipment_key(shipment) not in pins]
        return sized(bank=bank, problem=problem.model_copy(update={"committed": committed}), error=scale * error).vaults

    vaults, drifted = [], []
    for frozen, old, new in zip(altered.vaults, resized(base, 1), resized(altered, _scale(scenario)), strict=True):
        changed = bool(frozen.stock_error) and _reserves(old) != _reserves(new)
        vaults.append(new if changed else frozen)
        if changed and _reserves(old) != _reserves(frozen):
            drifted.append(frozen.code)
    if drifted:
        notes.append(f"Flows or settings that changed after the plan also alter the reserves of {listed(drifted)}.")
    return altered.model_copy(update={"vaults": vaults})


def _inherited(plan: Plan | None) -> tuple[float, set[ShipmentKey]]:
    """What earlier what-ifs have multiplied a plan's forecast by, and the pins of the plan that they began with."""
    scale = 1.0
    while plan and (scenario := scenario_of(plan.run)):
        scale *= _scale(scenario)
        plan = plan.run.parent
    adjustments = adjustments_of(plan.run) if plan else []
    return scale, {shipment_key(adjustment) for adjustment in adjustments if adjustment.action == "pin"}


def _scale(scenario: Scenario) -> float:
    return 1 if scenario.forecast_scale is None else scenario.forecast_scale


def _check(problem: Problem, scenario: Scenario) -> None:
    """Refuse a scenario that names something unknown or changes nothing, since its plan would pass for an answer."""
    if not scenario.describe():
        raise _refusal("scenario", "Change a rate, a fee, a price, a vault or the forecast.")
    if unknown := set(scenario.closed_vaults) - {vault.code for vault in problem.vaults}:
        raise _refusal("closed_vaults", *(f"There is no vault {code!r}." for code in sorted(unknown)))
    served = {(lane.source, lane.target) for lane in problem.lanes}
    if missing := [lane for lane in scenario.lane_prices if (lane.source, lane.target) not in served]:
        raise _refusal("lane_prices", *(f"There is no lane from {lane.source} to {lane.target}." for lane in missing))
    if scenario.cross_shipping_fee and all(row.cross_shipping_fee is None for row in problem.denominations):
        raise _refusal("cross_shipping_fee", "No denomination of this bank bears a fee.")
    if scenario.annual_rate is not None and all(row.carry_per_brick is not None for row in problem.denominations):
        raise _refusal("annual_rate", "Every denomination has a carrying cost of its own, in place of the rate.")


def _avoids(trip: Lane | Shipment, closed: set[str]) -> bool:
    return closed.isdisjoint((trip.source, trip.target))


def _skipping(route: Route, closed: set[str]) -> Route | None:
    stops = [stop for stop in route.stops if stop not in closed]
    return route.model_copy(update={"stops": stops}) if len(set(stops)) > 1 else None


def _scaled(service: TruckService, scale: float | None) -> TruckService:
    if scale is None:
        return service
    update = {name: repriced(getattr(service, name), scale.__mul__) for name in ("fixed_cost", "cost_per_brick")}
    if isinstance(service, Lane):
        update["surcharges"] = [tier.model_copy(update={"cost": tier.cost * scale}) for tier in service.surcharges]
    return service.model_copy(update=update)


def _lane_priced(lane: Lane, scenario: Scenario) -> Lane:
    for price in scenario.lane_prices:
        if (price.source, price.target) == (lane.source, lane.target):
            for name, amount in price.model_dump(include={"fixed_cost", "cost_per_brick"}, exclude_none=True).items():
                lane = lane.model_copy(update={name: repriced(getattr(lane, name), lambda _, new=amount: new)})  # type: ignore[misc]
    return lane


def _times(requirements: list[int], factor: float) -> list[int]:
    """Multiply daily amounts by a factor. The running total is rounded, so that small amounts are scaled too."""
    totals = [round(total * factor) for total in accumulate(requirements, initial=0)]
    return [after - before for before, after in pairwise(totals)]


def _refusal(field: str, *causes: str) -> ServiceError:
    return ServiceError("This what-if cannot be run.", fields={field: list(causes)})


def changes_asked(run: Run) -> list[str]:
    """A run's scenario or adjustments, in words."""
    scenario = scenario_of(run)
    return [*(scenario.describe() if scenario else []), *(change.describe() for change in adjustments_of(run))]
