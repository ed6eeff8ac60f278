"""A whole bank from a problem file. Its snapshot for the first day says what the file said, but for reserves."""

from typing import Any, NamedTuple

from planning.core.actors import Actor
from planning.core.banks import create_bank
from planning.core.calendar import require_known_year
from planning.core.errors import ServiceError
from planning.core.interest import doubt_rate
from planning.core.seals import sealing
from planning.core.tenancy import in_bank
from planning.imports.problem import fed
from planning.imports.problem.rows import Decimals, Importer, text
from planning.imports.problem.transport import add_transport
from planning.imports.problem.vaults import add_morning, add_vaults
from planning.models import Bank
from planning.models.banks import MAX_NOTICE_DAYS
from planning.models.fields import PLACES, SIGNIFICANT_DIGITS, exact
from planning.text import listed
from solvers.problem import Lane, Problem, Route

MAX_YEARS = 10


class Imported(NamedTuple):
    bank: Bank
    notes: list[str]


def import_problem(*, actor: Actor, code: str, problem: Problem, name: str = "", **settings: Any) -> Imported:
    """Create a bank that holds the problem, or nothing. `settings` are further fields of Bank."""
    _check(problem)
    decimal = Decimals()
    with sealing(None, actor):
        settings = _planning_defaults(problem, decimal) | settings
        bank = create_bank(actor=actor, code=code, name=name or text(problem.name), defaults=False, **settings)
        with in_bank(bank, actor):
            into = Importer(bank, actor, problem, decimal)
            highest_rate = max(map(decimal, into.daily(problem.annual_rate)))
            notes = doubt_rate(bank=bank, actor=actor, rate=highest_rate)
            exceptions = fed.add_calendar(into)
            fed.add_denominations(into)
            fed.add_rates(into)
            add_vaults(into, fed.add_zones(into))
            add_transport(into)
            add_morning(into)
    if exceptions:
        notes.append(f"The file's days differ from the Fed's, so the bank's calendar now has: {listed(exceptions)}.")
    if decimal.rounded:
        examples = listed(f"{number!r} to {kept:f}" for number, kept in decimal.rounded.items())
        notes.append(f"Numbers keep {SIGNIFICANT_DIGITS} digits and {PLACES} decimal places. Rounded: {examples}.")
    if with_reserves := [vault.code for vault in problem.vaults if vault.reserves or vault.stock_error]:
        notes.append(
            f"The file's reserves and stock errors are not kept, for {listed(with_reserves)}. A bank sizes its own "
            "each morning from its past flows, so import those: until then only safety stock protects these vaults. "
            "Emergency costs are kept."
        )
    return Imported(bank, notes)


def _planning_defaults(problem: Problem, decimal: Decimals) -> dict[str, Any]:
    rate = problem.annual_rate
    return {
        "horizon_days": len(problem.days),
        "annual_rate": decimal(rate[-1] if isinstance(rate, list) else rate),
        "closing_nights": decimal(problem.closing_nights),
        "penalty_per_brick": decimal(problem.penalty_per_brick),
        "safety_penalty_per_brick": decimal(problem.safety_penalty_per_brick),
        "one_way_days": problem.one_way_days,
    }


def _check(problem: Problem) -> None:
    require_known_year(problem.days[0])
    if problem.days[-1].year - problem.days[0].year > MAX_YEARS:
        raise ServiceError(f"The days of a bank's problem must lie within {MAX_YEARS} years.")
    services: list[Lane | Route] = [*problem.lanes, *problem.routes]
    for service in services:
        if (service.notice_days or 0) > MAX_NOTICE_DAYS:
            name = f"{service.source} to {service.target}" if isinstance(service, Lane) else service.code
            raise ServiceError(f"{name}: notice_days can be at most {MAX_NOTICE_DAYS} in a bank.")
    limits = [service.truck_dollars for service in services if service.truck_dollars]
    if not exact(least := min([*limits, *(denomination.brick_value for denomination in problem.denominations)])):
        raise ServiceError(f"A brick value or truck limit of {least!r} is 0 to the {PLACES} decimal places kept.")
