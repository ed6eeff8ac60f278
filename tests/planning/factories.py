"""Banks, users, runs and plans for tests. Each function enters the bank's scope by itself."""

import datetime as dt

from django.contrib.auth.models import User

from planning.core.actors import Actor
from planning.core.members import add_member
from planning.core.tenancy import in_bank
from planning.imports.problem import import_problem
from planning.runs.creating import create_run
from planning.runs.stored import problem_of
from planning.runs.storing import store_plan
from solvers.plan import EntrantResult, Holding, Plan, Sample
from solvers.problem import FED, Problem, Shipment
from tests.planning.copies import made_or_copied

DAY = dt.date(2027, 1, 11)
DAYS = [DAY, DAY + dt.timedelta(1), DAY + dt.timedelta(2)]
TESTER = Actor("test")


def noon(day):
    """A moment that is on this day in every US time zone."""
    return dt.datetime.combine(day, dt.time(17), dt.UTC)


def small_problem(**overrides):
    """A has $20s to spare, B needs them, and C needs $100s and has a custodial area."""
    fed_lanes = [
        {"from": source, "to": target, "fixed_cost": 300, "cost_per_brick": 0.05}
        for vault in "ABC"
        for source, target in ((FED, vault), (vault, FED))
    ]
    return Problem.model_validate(
        {
            "format": "cashops-problem/1",
            "name": "Small bank",
            "days": DAYS,
            "annual_rate": 0.04,
            "denominations": [
                {"code": "20", "brick_value": 20_000, "cross_shipping_fee": 6.5},
                {"code": "100", "brick_value": 100_000},
            ],
            "zones": [{"code": "Z", "de_minimis_left": 10}],
            "vaults": [
                {
                    **{"code": "A", "name": "Albany", "latitude": 42.65, "longitude": -73.76, "zone": "Z"},
                    **{"capacity_bricks": 500, "requirements": {"20": [60, 0, 10]}, "opening": {"20": 5}},
                },
                {
                    **{"code": "B", "name": "Buffalo", "latitude": 42.89, "longitude": -78.88, "zone": "Z"},
                    **{"requirements": {"20": [0, -40, -10]}, "process_balance": {"20": 3}},
                },
                {
                    **{"code": "C", "name": "Camden", "latitude": 39.93, "longitude": -75.12, "zone": "Z"},
                    **{"requirements": {"20": [8, 0, 0], "100": [-20, 0, -5]}, "custodial_capacity": {"20": 50}},
                },
            ],
            "lanes": [
                *fed_lanes,
                {"from": "A", "to": "B", "fixed_cost": 100},
                {"from": "A", "to": "C", "transit_days": 1, "fixed_cost": 80},
            ],
            **overrides,
        }
    )


def make_bank(code, problem=None):
    """It may be a copy of an earlier test's. A test that has patched how banks are stored calls `import_bank`."""
    problem = problem or small_problem()
    return made_or_copied((code, problem.model_dump_json()), lambda: import_bank(code, problem))


def import_bank(code, problem=None):
    return import_problem(actor=TESTER, code=code, problem=problem or small_problem(), name=f"{code.title()} Bank").bank


def make_user(bank, role, username=None):
    user = User.objects.create_user(username or f"{bank.code}-{role}")
    add_member(actor=TESTER, bank=bank, user=user, role=role)
    return user


def make_run(bank, **request):
    return create_run(bank=bank, **{"actor": TESTER, "day": DAY} | request)


def make_plan(bank, run=None):
    """A stored plan, made without a solver."""
    run = run or make_run(bank)
    with in_bank(bank):
        return store_plan(run=run, plan=fed_only_plan(problem_of(run)))


def fed_only_plan(problem):
    """Each vault orders each day's deficit and deposits each day's surplus, but for what custodial stock can hold.

    Valid for any problem with open, unlimited Fed lanes and nothing committed.
    """
    shipments, custodial = [], []
    for vault in problem.vaults:
        for index, day in enumerate(problem.days):
            own = {code: days[index] for code, days in vault.requirements.items() if not _is_kept(vault, code)}
            for source, target, sign in ((FED, vault.code, -1), (vault.code, FED, 1)):
                if bricks := {code: sign * each for code, each in own.items() if sign * each > 0}:
                    shipments.append(Shipment(source=source, target=target, day=day, arrives=day, bricks=bricks))
            custodial += [
                Holding(vault=vault.code, day=day, denomination=code, bricks=sum(days[: index + 1]))
                for code, days in vault.requirements.items()
                if _is_kept(vault, code) and sum(days[: index + 1])
            ]
    entrant = EntrantResult(
        name="tight", strategy="tight", outcome="finished", cost=2000, seconds=0.5, history=[Sample(seconds=0.1)]
    )
    return Plan(
        problem=problem.name,
        total_cost=0,
        shipments=shipments,
        custodial=custodial,
        status="feasible",
        strategy="tight",
        seconds=0.5,
        entrants=[entrant],
    )


def _is_kept(vault, code):
    cap, days = vault.custodial_capacity.get(code), vault.requirements[code]
    return isinstance(cap, int) and min(days) >= 0 and sum(days) <= cap


def coasts():
    """All the cash to spare is in the east, and all the need in the west. Each vault is a zone of its own."""
    needs = {"E1": 50, "E2": 30, "W1": -50, "W2": -30}
    fed = [{"from": a, "to": b, "fixed_cost": 900} for code in needs for a, b in ((FED, code), (code, FED))]
    return small_problem(
        zones=[{"code": code} for code in needs],
        vaults=[{"code": code, "zone": code, "requirements": {"20": [0, need, 0]}} for code, need in needs.items()],
        lanes=[*fed, {"from": "E1", "to": "W1", "fixed_cost": 10}, {"from": "E2", "to": "W2", "fixed_cost": 10}],
    )
