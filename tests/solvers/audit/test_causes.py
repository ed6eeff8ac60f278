import pytest

from solvers import audit, parse_problem
from tests.solvers.brute_force import best_plan
from tests.solvers.sketches import TUE, lane, problem_data, shipment, vault

SHORT, OVERFULL = vault("A", [0, -3]), vault("A", [0, 3], capacity_bricks=0)
ONE_SMALL_TRUCK = {"truck_dollars": 20_000, "max_trucks": 1}
RESERVES, CHEAP_SHORTFALL = [{"bricks": 2, "penalty": 30}], {"penalty_per_brick": 10}


def warnings_of(vaults, lanes=(), **fields):
    problem = parse_problem(problem_data(vaults=vaults, lanes=lanes, **fields))
    return audit(problem, best_plan(problem)).warnings


@pytest.mark.parametrize(
    ("kind", "cause", "vaults", "lanes", "fields"),
    [
        ("shortfall", "no open lane", [SHORT], [lane("FED", "A", None)], {}),
        ("shortfall", "no open lane", [SHORT, vault("B"), vault("C", opening=3)], [lane("B", "A")], {}),
        ("shortfall", "no cash anywhere", [SHORT, vault("B", opening=1)], [lane("B", "A")], {}),
        ("shortfall", "no room", [SHORT | {"capacity_bricks": 1}], [lane("FED", "A", [1, None])], {}),
        ("shortfall", "truck limit", [SHORT], [lane("FED", "A", **ONE_SMALL_TRUCK)], {}),
        ("shortfall", "penalty is cheaper", [SHORT], [lane("FED", "A")], {"penalty_per_brick": 10}),
        ("shortfall", "penalty is cheaper", [vault("A", [0, -3], opening=3, reserves=RESERVES)], [], CHEAP_SHORTFALL),
        ("shortfall", "penalty is cheaper", [vault("A", [0, -3], opening=3, safety_stock=2)], [], CHEAP_SHORTFALL),
        ("shortfall", "no open lane", [vault("A", [0, -3], reserves=RESERVES)], [], CHEAP_SHORTFALL),
        (
            "shortfall",
            "one-way day",
            [vault("A", [0, -3], opening=1)],
            [lane("FED", "A", [None, 1]), lane("A", "FED")],
            {"one_way_days": True, "committed": [shipment("A", "FED", 1, TUE)]},
        ),
        ("unplaced", "no open lane", [OVERFULL], [lane("A", "FED", [1, None])], {}),
        ("unplaced", "no room", [OVERFULL, vault("B", capacity_bricks=1)], [lane("A", "B")], {}),
        ("unplaced", "no room", [vault("A", arriving=[0, 3], capacity_bricks=0)], [lane("A", "FED")], {}),
        ("unplaced", "truck limit", [OVERFULL], [lane("A", "FED", **ONE_SMALL_TRUCK)], {}),
        ("unplaced", "penalty is cheaper", [vault("A", [0, 3])], [], {"annual_rate": 0.1, "penalty_per_brick": 1}),
    ],
)
def test_a_warning_gives_the_cause(kind, cause, vaults, lanes, fields):
    assert [(warning.kind, warning.cause) for warning in warnings_of(vaults, lanes, **fields)] == [(kind, cause)]


def test_a_warning_names_the_vault_day_and_dollars():
    [warning] = warnings_of([SHORT])
    assert (warning.vault, str(warning.day), warning.bricks, warning.dollars) == ("A", TUE, 3, 60_000)
    assert warning.message.startswith(f"A is short of 3 bricks of denomination 20 ($60,000) on {TUE}: no open lane")
