import numpy as np
import pytest

from solvers.files import parse_problem
from solvers.model.big_m import paper_limits
from solvers.network import Network
from tests.solvers.examples import RULES
from tests.solvers.sketches import lane, problem_data, vault
from tests.solvers.test_properties import EXACT, assert_proves, finished


def big_m(problem, strategy, source, target, day):
    network = Network(problem)
    arcs, ends = network.arcs, (network.place_index(source), network.place_index(target))
    (arc, *_) = np.flatnonzero((arcs.source == ends[0]) & (arcs.target == ends[1]) & (arcs.day == day))
    return paper_limits(network, strategy).total[arc]


@pytest.mark.parametrize(
    ("strategy", "first", "second"), [("bigm1", 320, 320), ("bigm2", 180, 180), ("bigm3", 140, 180), ("bigm4", 100, 80)]
)
def test_the_four_strategies_give_the_papers_figures(strategy, first, second):
    problem, _ = RULES["paper-figure-1"]
    assert big_m(problem, strategy, "V1", "V2", day=0) == first
    assert big_m(problem, strategy, "V3", "V2", day=1) == second


def test_bigm4_adds_up_the_stops_of_a_route():
    route = {"code": "loop", "stops": ["FED", "A", "B", "FED"], "fixed_cost": 1}
    problem = parse_problem(problem_data(vaults=[vault("A", [-3, 0]), vault("B", [4, 0])], routes=[route]))
    assert big_m(problem, "bigm4", "FED", "A", day=0) == 7


@pytest.mark.parametrize("strategy", EXACT)
@pytest.mark.parametrize("buffer", [{"safety_stock": [5, 0]}, {"reserves": [{"bricks": [5, 0], "penalty": 100}]}])
def test_cash_ordered_for_a_buffer_can_go_back_together_with_a_surplus(strategy, buffer):
    data = problem_data(
        denominations=[{"code": "20", "brick_value": 20_000, "carry_per_brick": [0, 50]}],
        vaults=[vault("A", [0, 9], **buffer)],
        lanes=[lane("FED", "A", 1), lane("A", "FED", 1)],
    )
    assert_proves(finished(parse_problem(data), strategy), 2)
