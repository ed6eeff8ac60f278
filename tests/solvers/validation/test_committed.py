import pytest

from solvers import ProblemError, parse_problem
from tests.solvers.sketches import MON, TUE, lane, problem_data, shipment, vault

A_TO_B = shipment("A", "B", 10)
STOCKED = [vault("A", opening=10), vault("B", opening=10)]
OPEN = [lane("A", "B"), lane("FED", "A")]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"lanes": []}, "No such lane"),
        ({"lanes": [lane("A", "B", [None, 1])]}, "no truck runs"),
        ({"lanes": [lane("A", "B", cost_per_brick={"20": None})]}, "does not take 20"),
        ({"lanes": [lane("A", "B", truck_dollars=100_000, max_trucks=1)]}, "needs 2 trucks"),
        ({"committed": [A_TO_B, A_TO_B]}, "more than once"),
        ({"vaults": [vault("A", opening=9), vault("B")]}, "at most 9"),
        ({"committed": [A_TO_B, shipment("FED", "A", 1)], "one_way_days": True}, "one-way days"),
    ],
)
def test_an_impossible_commitment_is_named(fields, cause):
    with pytest.raises(ProblemError) as caught:
        parse_problem(problem_data(vaults=STOCKED, lanes=OPEN, committed=[A_TO_B]) | fields)
    [fault] = caught.value.faults
    assert fault.field.startswith("committed[")
    assert f"A to B on {MON}" in fault.cause
    assert cause in fault.cause


def test_a_later_commitment_may_rely_on_a_truck_that_is_not_booked_yet():
    later = shipment("A", "B", 10, TUE)
    assert parse_problem(problem_data(lanes=OPEN, committed=[later])).committed
    with pytest.raises(ProblemError, match="at most 4"):
        parse_problem(problem_data(lanes=OPEN, committed=[later, shipment("FED", "A", 4)]))


def test_a_commitment_may_take_cash_that_a_deficit_needs():
    vaults = [vault("A", [-10, 0], opening=10), vault("B")]
    assert parse_problem(problem_data(vaults=vaults, lanes=OPEN[:1], committed=[shipment("A", "B", 10, TUE)])).committed
