import pytest

from planning.core.errors import Conflict
from planning.models import Plan
from planning.workers.cancelling import cancel
from planning.workers.claims import ClaimLost, claim_next
from planning.workers.progress import progress_of
from planning.workers.slot import work_until_idle
from planning.workers.sweeper import sweep
from tests.planning.factories import TESTER
from tests.planning.workers.steps import board_of, fall_silent, finish, prepared, solving


@pytest.mark.parametrize("keep_best", [False, True])
def test_a_queued_run_is_cancelled_at_once_and_never_claimed(run, keep_best):
    assert cancel(actor=TESTER, run=run, keep_best=keep_best).state == "cancelled"
    sweep()
    assert claim_next("worker") is None


def test_cancelling_takes_the_task_from_its_worker_and_stores_no_plan(bank):
    run, claim = solving(bank)
    assert cancel(actor=TESTER, run=run).state == "cancelled"
    with pytest.raises(ClaimLost):
        board_of(claim).standing()
    assert not Plan.objects.exists()
    assert run.entrants.get().outcome == "stopped"


def test_keeping_the_best_stops_the_solver_and_stores_its_plan(bank):
    run, claim = solving(bank, race=[])
    cancel(actor=TESTER, run=run, keep_best=True)
    assert board_of(claim).standing().stop
    assert progress_of(run).phase == "stopping"
    assert claim_next("worker") is None
    finish(claim)
    work_until_idle("worker")
    assert Plan.objects.get(run=run).status == "interrupted"


def test_the_best_plan_is_kept_even_if_its_worker_has_died(bank):
    run, claim = solving(bank)
    fall_silent(claim)
    cancel(actor=TESTER, run=run, keep_best=True)
    sweep()
    work_until_idle("another")
    assert Plan.objects.get(run=run).status == "interrupted"


def test_with_no_plan_to_keep_the_run_ends_cancelled(bank):
    run = prepared(bank)
    claim = claim_next("worker")
    cancel(actor=TESTER, run=run, keep_best=True)
    finish(claim)
    work_until_idle("worker")
    run.refresh_from_db()
    assert run.state == "cancelled"


def test_a_run_that_has_ended_cannot_be_cancelled(plan):
    with pytest.raises(Conflict):
        cancel(actor=TESTER, run=plan.run)
