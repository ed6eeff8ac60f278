import math

import pytest

from solvers import exact, generate
from solvers.errors import ProblemError
from solvers.files import parse_problem
from solvers.network import Network
from solvers.search.quick import quick_plan
from solvers.solution import to_plan
from tests.solvers.examples import RULES
from tests.solvers.sketches import MON, TUE, lane, problem_data, shipment, vault
from tests.solvers.test_properties import EXACT, RecordingJob, assert_proves, finished


@pytest.mark.parametrize("strategy", [*EXACT, "bigm4", "bounds"])
def test_only_the_committed_shipments_that_leave_no_plan_are_named(strategy):
    data = problem_data(
        vaults=[vault("A", opening=5), vault("B"), vault("C"), vault("D")],
        lanes=[lane("A", "B"), lane("A", "C"), lane("B", "D"), lane("C", "D"), lane("FED", "D")],
        committed=[shipment("B", "D", 4, TUE), shipment("FED", "D", 1, MON), shipment("C", "D", 4, TUE)],
    )
    with pytest.raises(ProblemError) as refusal:
        finished(parse_problem(data), strategy)
    assert [fault.field for fault in refusal.value.faults] == ["committed[0]", "committed[2]"]


def test_bigm4_does_not_blame_the_problem_for_its_own_small_m():
    data = problem_data(lanes=[lane("FED", "A"), lane("A", "B")], committed=[shipment("A", "B", 4, TUE)])
    assert finished(parse_problem(data), "bigm4").plan is None
    assert_proves(finished(parse_problem(data), "bigm3"), 200)


def test_a_huge_m_lets_no_brick_ride_for_free():
    data = problem_data(vaults=[vault("A", [900_000] * 2), vault("B", [-1, 0])], lanes=[lane("A", "B")])
    assert_proves(finished(parse_problem(data), "bigm1"), 100)


def test_a_rivals_plan_is_taken_in_during_the_solve():
    problem = generate(3, paper=True, denominations=3)
    rival = quick_plan(problem)

    class Overtaken(RecordingJob):
        gap = 0.9

        def prove(self, bound):
            self.plan = rival

        def offer(self, solution):
            offered.append(self.auditor.certify(to_plan(self.network, solution)).total_cost)

    offered = []
    exact.run(Overtaken(problem), "bigm1")
    assert min(offered) <= rival.total_cost


def test_a_stop_ends_the_solve_before_its_proof():
    class Impatient(RecordingJob):
        def should_stop(self):
            return self.bound > 0

    job = Impatient(generate(3, paper=True))
    exact.run(job, "bigm1")
    assert 0 < job.bound < 0.9 * job.best_cost()


def test_an_error_inside_a_callback_is_not_swallowed():
    class Broken(RecordingJob):
        def offer(self, solution):
            if not offers:
                offers.append(solution)
                raise OSError("the pipe is gone")
            return math.inf

    offers = []
    with pytest.raises(OSError, match="pipe"):
        exact.run(Broken(generate(2, paper=True, denominations=2)), "bigm2")


def test_strong_branching_reaches_the_same_optimum():
    problem, optimum = RULES["paper-figure-1"]
    job = RecordingJob(problem)
    job.strong_branching = True
    exact.run(job, "bigm1")
    assert_proves(job, optimum)


def test_the_size_counts_each_kind_of_variable():
    problem = parse_problem(problem_data(vaults=[vault("A", [-3, -4])], lanes=[lane("FED", "A")]))
    # Each day has a balance and a fixed charge; own stock; a truck; a load and a shortfall.
    assert exact.size(Network(problem), "bigm1") == exact.Size(rows=4, continuous=2, binary=2, integer=4, nonzeros=11)
