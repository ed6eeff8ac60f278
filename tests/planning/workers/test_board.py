import pytest

from planning.models import Plan
from planning.runs.stored import problem_of
from planning.workers.claims import claim_next
from planning.workers.progress import progress_of
from planning.workers.slot import work_until_idle
from solvers.search.quick import quick_plan
from tests.planning.workers.steps import board_of, finish, prepared, solving, valid_plan


@pytest.fixture
def race(bank):
    run, first = solving(bank, race=[])
    return run, first, claim_next("another")


def test_entrants_see_the_cheapest_plan_and_the_highest_bound_whoever_posted_them(race):
    run, first, second = race
    plan = valid_plan(run)
    board_of(second).post_plan("bigm2", plan.model_copy(update={"total_cost": plan.total_cost + 1}))
    board_of(second).post_bound("bigm2", 200)
    board_of(first).post_bound("bigm1", 100)
    for claim in (first, second):
        standing = board_of(claim).standing()
        assert (standing.cost, standing.bound, standing.stop) == (plan.total_cost, 200, False)
        assert board_of(claim).best_plan() == plan
    assert progress_of(run).leader == "bigm1"


def test_a_bound_above_an_audited_plan_is_set_aside(race):
    run, first, second = race
    board_of(first).post_bound("bigm1", 100)
    board_of(second).post_bound("bigm2", valid_plan(run).total_cost + 1)
    assert board_of(first).standing().bound == 100


def test_a_proof_ends_the_race_and_every_entrant_is_on_record(race):
    run, first, second = race
    best = quick_plan(problem_of(run))
    cost = best.total_cost
    board_of(first).post_plan("bigm1", best)
    board_of(second).post_bound("bigm2", cost * 0.995)
    finish(second)
    assert claim_next("worker") is None
    finish(first)
    work_until_idle("worker")
    assert Plan.objects.get().status == "within_gap"
    entrants = {entrant.name: entrant for entrant in run.entrants.all()}
    assert [entrant.outcome for entrant in entrants.values()] == ["finished", "finished", "stopped", "stopped"]
    assert [sample["cost"] for sample in entrants["bigm1"].history] == [valid_plan(run).total_cost, cost]
    assert [sample["bound"] for sample in entrants["bigm2"].history] == [cost * 0.995]


def test_a_race_that_ends_without_a_plan_falls_back_on_the_search(bank):
    prepared(bank)
    finish(claim_next("worker"))
    assert claim_next("worker").task.entrant["strategy"] == "search"
