"""Drives the queue by hand, one task at a time and without solvers."""

import datetime as dt

from django_scopes import scopes_disabled

from planning.core.tenancy import in_bank
from planning.models import Task, Worker
from planning.runs import database
from planning.runs.dispatch import submit
from planning.runs.stored import problem_of
from planning.workers import lifecycle
from planning.workers.board import StoredBoard
from planning.workers.claims import claim_next
from planning.workers.slot import work_once
from solvers.audit import certify
from tests.planning.factories import fed_only_plan, make_run


def add_worker(name="worker", slots=1, **values):
    return Worker.objects.create(name=name, slots=slots, **{"seen_at": database.now()} | values)


def queued(bank, **options):
    run = make_run(bank, options={"strategy": "tight"} | options)
    submit(run)
    return run


def prepared(bank, **options):
    """A run whose entrants are waiting."""
    run = queued(bank, **options)
    assert work_once("worker", only_run=run.pk)
    return run


def board_of(claim):
    return StoredBoard(claim, claim.task.execution)


def valid_plan(run):
    problem = problem_of(run)
    return certify(problem, fed_only_plan(problem))


def solving(bank, **options):
    """A run, and the claim of an entrant that has posted a plan."""
    run = prepared(bank, **options)
    claim = claim_next("worker")
    board_of(claim).post_plan(claim.task.name, valid_plan(run))
    return run, claim


def finish(claim):
    with in_bank(claim.task.bank), claim.writing() as execution:
        claim.end(Task.State.FINISHED)
        lifecycle.advance(execution)


@scopes_disabled()
def fall_silent(claim):
    claim.row().update(heartbeat_at=database.now() - dt.timedelta(hours=1))


def state_of(claim):
    return Task.objects.get(pk=claim.task.pk).state
