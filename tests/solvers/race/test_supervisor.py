import pytest

from solvers import generate
from solvers.options import Options
from solvers.race.lineup import Entrant
from solvers.race.local import MemoryBoard
from solvers.race.result import conclude
from solvers.race.supervisor import run_entrant
from solvers.search.quick import quick_plan
from tests.solvers.examples import RULES
from tests.solvers.test_solving import entrant_processes

SEARCH = Entrant(name="search", strategy="search")


def test_an_entrant_over_its_memory_limit_crashes_with_that_reason():
    result = run_entrant(generate(vaults=8), SEARCH, MemoryBoard(), options=Options(), seconds=600, memory_limit_mb=20)
    assert (result.outcome, result.error) == ("crashed", "the solver passed its memory limit of 20 MB")


def test_a_failing_board_ends_the_entrant():
    class BrokenBoard(MemoryBoard):
        def standing(self):
            raise ConnectionError

    with pytest.raises(ConnectionError):
        run_entrant(generate(vaults=8), SEARCH, BrokenBoard(), options=Options(), seconds=600)
    assert entrant_processes() == []


def test_a_bound_above_an_audited_plan_counts_for_nothing():
    problem, optimum = RULES["paper-figure-1"]
    board = MemoryBoard()
    board.post_bound("mistaken", optimum + 1)
    board.post_bound("sound", optimum / 2)
    board.post_plan("search", plan := quick_plan(problem))
    assert board.standing().bound == optimum / 2

    final = conclude(problem, plan, bound=optimum + 1, options=Options(), strategy="auto", seconds=1, entrants=[])
    assert (final.status, final.lower_bound) == ("feasible", None)


@pytest.mark.parametrize(("bound", "status"), [(899.995, "optimal"), (895, "within_gap"), (880, "feasible")])
def test_the_status_says_what_is_proven(bound, status):
    problem, _ = RULES["paper-figure-1"]
    plan = conclude(
        problem, quick_plan(problem), bound=bound, options=Options(), strategy="auto", seconds=1, entrants=[]
    )
    assert plan.status == status
