"""Celery workers on PostgreSQL and Redis, all real, and all made to fail."""

import datetime as dt
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import redis
from django.db import connection
from django.utils import timezone

from benchmarks.installation import eventually, free_port, solvers_of
from planning.core.tenancy import in_bank
from planning.models import Bank, ForecastJob, ForecastVersion, Night, Region, Run, Task, Zone
from planning.runs import dispatch
from planning.verify import verify
from planning.workers import nightly
from planning.workers.cancelling import cancel
from planning.workers.capacity import live_workers
from planning.workers.forecasting import request_forecast
from solvers.generate import generate
from tests.planning.factories import DAY, TESTER, coasts, make_bank, make_run
from tests.planning.forecasts.flows import record_history
from tests.planning.workers.processes import (
    assert_gone,
    assert_one_plan,
    entrant_of,
    make_busy_bank,
    solver_at_work,
    start_endless,
    stop_with_one_plan,
    wait_for_retry,
    wait_until_ready,
)

pytestmark = pytest.mark.services

QUICK = {"strategy": "search", "time_limit": 1}
PLAIN_CELERY = ["celery", "-A", "cashops", "worker"]


@pytest.fixture(scope="module")
def fleet():
    return {}


@pytest.fixture
def workers(cluster, compose, fleet):
    """Two idle workers of one slot: one as Compose starts it, and one plain Celery. Dead ones are replaced."""
    logged = cluster.log.stat().st_size
    for name, command in {"compose": compose["services"]["worker"]["command"], "plain": PLAIN_CELERY}.items():
        if name not in fleet or fleet[name].poll() is not None:
            settings = {"CASHOPS_CONCURRENCY": "1", "CASHOPS_HEARTBEAT_FILE": str(cluster.folder / name)}
            fleet[name] = cluster.start(*command, settings=settings)
    ours = {str(worker.pid) for worker in fleet.values()}
    eventually(lambda: {worker.name.split(":")[1] for worker in live_workers()} == ours, "two workers")
    yield list(fleet.values())
    print(cluster.log.read_bytes()[logged:].decode())
    for task in Task.objects.filter(state__in=Task.OPEN, job=None).distinct("execution"):
        cancel(actor=TESTER, run=task.execution.run)


@pytest.fixture(scope="module")
def busy(cluster):
    return make_busy_bank("busy")


def test_a_four_way_race_on_two_workers_records_every_entrant(workers):
    bank = make_bank("race", generate(vaults=6, days=5, denominations=3, start=DAY))
    run = make_run(bank, options={"race": [], "time_limit": 10, "gap": 0})
    plan = assert_one_plan(run, workers)
    assert [entrant.name for entrant in plan.entrants][:4] == ["bigm1", "bigm2", "bigm3", "bigm4"]
    assert run.entrants.count() == len(plan.entrants)
    assert plan.entrants[3].bound is None
    assert plan.total_cost == min(entrant.cost for entrant in plan.entrants if entrant.history and entrant.cost)
    assert len(set(Task.objects.filter(execution=run.pk, kind="entrant", attempt__gt=0).values_list("worker"))) == 2


def test_the_first_proof_stops_an_entrant_on_another_worker(workers, busy):
    run = make_run(busy, options={"race": ["search", "bigm3"], "time_limit": 3600, "gap": 0.9})
    plan = assert_one_plan(run, workers)
    assert plan.status == "within_gap"
    assert (plan.entrants[0].name, plan.entrants[0].outcome) == ("search", "stopped")


def test_a_regional_run_uses_the_lanes_between_the_banks_regions(workers):
    bank = make_bank("regional", coasts())
    with in_bank(bank):
        for side in "EW":
            Zone.objects.filter(code__startswith=side).update(region=Region.objects.create(bank=bank, code=side))
    run = make_run(bank, options={"by_region": True, "time_limit": 28, "gap": 0})
    plan = assert_one_plan(run, workers)
    first_round = Task.objects.filter(execution=run.pk, kind="region", round=0).order_by("pk")
    assert [task.vaults for task in first_round] == [["E1", "E2"], ["W1", "W2"]]
    assert {(shipment.source, shipment.target) for shipment in plan.shipments} == {("E1", "W1"), ("E2", "W2")}
    assert 0 < plan.lower_bound <= plan.total_cost


def test_cancelling_ends_the_solver(workers, busy):
    run = start_endless(busy)
    _, solver = solver_at_work(run, workers)
    assert cancel(actor=TESTER, run=run).state == "cancelled"
    assert_gone([solver])


@pytest.mark.parametrize(("victim", "reason"), [("solver", "SIGKILL"), ("pool process", "no sign of life")])
def test_a_task_is_tried_again_when_a_child_of_its_worker_is_killed(workers, busy, victim, reason):
    run = start_endless(busy)
    _, solver = solver_at_work(run, workers)
    attempt = entrant_of(run).attempt
    (solver if victim == "solver" else solver.parent()).kill()
    assert_gone([solver])
    wait_for_retry(run, attempt)
    assert reason in entrant_of(run).error
    stop_with_one_plan(run, workers)


def test_a_message_delivered_twice_starts_nothing_twice(cluster, workers, busy):
    run = start_endless(busy)
    dispatch.submit(run)
    solver_at_work(run, workers)
    dispatch.wake(4)
    with redis.Redis.from_url(cluster.settings["REDIS_URL"]) as broker:
        eventually(lambda: not broker.llen("cashops"), "the messages to be taken")
    assert sum(len(solvers_of(worker)) for worker in workers) == 1
    stop_with_one_plan(run, workers)
    assert list(Task.objects.filter(execution=run.pk).order_by("pk").values_list("kind", flat=True)) == [
        *("prepare", "entrant", "store")
    ]


def test_a_dropped_database_connection_is_made_again(workers, busy):
    run = start_endless(busy)
    solver_at_work(run, workers)
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT pg_terminate_backend(pid), now() FROM pg_stat_activity"
            " WHERE pid <> pg_backend_pid() AND backend_type = 'client backend'"
        )
        (_, dropped_at), *_ = cursor.fetchall()
    eventually(lambda: entrant_of(run).heartbeat_at > dropped_at + dt.timedelta(seconds=1), "a heartbeat")
    stop_with_one_plan(run, workers)


def test_a_paused_worker_that_wakes_after_its_lease_drops_its_work(workers, busy):
    run = start_endless(busy)
    worker, stale_solver = solver_at_work(run, workers)
    family, attempt = [worker, *worker.children(recursive=True)], entrant_of(run).attempt
    for process in family:
        process.suspend()
    try:
        wait_for_retry(run, attempt)
    finally:
        for process in reversed(family):
            process.resume()
    assert_gone([stale_solver])
    stop_with_one_plan(run, workers)


def test_redis_restarted_empty_loses_neither_a_running_nor_a_waiting_run(cluster, workers, busy):
    running = [start_endless(busy), start_endless(busy)]
    for run in running:
        solver_at_work(run, workers)
    waiting = make_run(busy, options=QUICK)
    cluster.kill_redis()
    cluster.start_redis()
    for run in running:
        cancel(actor=TESTER, run=run, keep_best=True)
    for run in (waiting, *running):
        assert_one_plan(run, workers)


def test_a_run_submitted_while_redis_is_down_starts_when_it_is_back(cluster, workers, busy):
    cluster.kill_redis()
    try:
        run = make_run(busy, options=QUICK)
    finally:
        cluster.start_redis()
    assert_one_plan(run, workers)


def test_a_killed_workers_run_is_finished_by_another(workers, busy):
    run = make_run(busy, options={"strategy": "search", "time_limit": 6})
    worker = eventually(lambda: next(filter(solvers_of, workers), None), "a solver")
    family = worker.children(recursive=True)
    worker.kill()
    worker.wait()
    assert_gone(family)
    assert_one_plan(run, workers)
    assert "no sign of life" in entrant_of(run).error


def test_a_stopping_worker_hands_its_work_back(cluster, workers, busy):
    run = start_endless(busy)
    worker, _ = solver_at_work(run, workers)
    family, task = worker.children(recursive=True), entrant_of(run)
    worker.terminate()
    assert_gone([worker, *family])
    wait_for_retry(run, task.attempt)
    assert f"bank=busy run={run.pk} Handing search back" in cluster.log.read_text()
    stop_with_one_plan(run, workers)


def test_the_commands_that_compose_names_work_and_pass_their_health_checks(cluster, compose, workers):
    services, port = compose["services"], str(free_port())

    def local(words):
        return [word.replace("8000", port).replace("0.0.0.0", "127.0.0.1").replace("$$", "$") for word in words]

    def is_healthy(service, heartbeat="none"):
        kind, *check = local(services[service]["healthcheck"]["test"])
        command = ["sh", "-c", *check] if kind == "CMD-SHELL" else check
        return cluster.start(*command, settings={"CASHOPS_HEARTBEAT_FILE": heartbeat}).wait() == 0

    bank = make_bank("alerted")
    Bank.objects.filter(pk=bank.pk).update(alert_emails="desk@bank.example")
    Night.objects.create(bank=bank, day=DAY, due_at=timezone.now(), refusal="No forecast today.")
    started = [cluster.start(*local(services["web"]["command"]))]
    for name in ("beat", "second-beat"):
        started.append(cluster.start(*services["beat"]["command"], settings={"CASHOPS_HEARTBEAT_FILE": name}))
    assert not is_healthy("beat")
    wait_until_ready(port)
    assert is_healthy("web")
    assert is_healthy("worker", "compose")
    for name in ("beat", "second-beat"):
        eventually(lambda name=name: is_healthy("beat", name), "a healthy scheduler")
    eventually(lambda: "No forecast today." in cluster.log.read_text(), "the alert")
    for process in started:
        process.terminate()
    assert [process.wait() for process in started] == [0, 0, 0]
    assert cluster.log.read_text().count("No forecast today.") == 1


def test_a_forecast_asked_for_while_redis_is_down_is_made_once_when_it_is_back(cluster, workers):
    bank = make_bank("forecast")
    record_history(bank)
    cluster.kill_redis()
    try:
        job = request_forecast(bank=bank, actor=TESTER)
    finally:
        cluster.start_redis()
    eventually(ForecastJob.objects.filter(pk=job.pk, finished_at__isnull=False).exists, "the end of the job")
    job.refresh_from_db()
    assert job.error == ""
    assert ForecastVersion.objects.filter(bank=bank).exclude(method="").get() == job.version
    assert verify(bank=bank).faults == []


def test_schedulers_that_wake_together_forecast_and_plan_a_night_once(workers):
    bank = make_bank("nightly")
    record_history(bank)
    Bank.objects.update(nightly_enabled=False)
    Bank.objects.filter(pk=bank.pk).update(nightly_enabled=True, created_at="2020-01-01T00:00Z", **QUICK)
    Bank.objects.filter(pk=bank.pk).update(horizon_days=4)  # a day more than its imported forecast has
    together = threading.Barrier(4)

    def schedule(_):
        together.wait()
        try:
            nightly.start_due()
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as schedulers:
        list(schedulers.map(schedule, range(4)))
        eventually(ForecastJob.objects.filter(bank=bank, finished_at__isnull=False).exists, "the forecast")
        list(schedulers.map(schedule, range(4)))
    run = Run.objects.get(bank=bank)
    assert run.forecast == ForecastJob.objects.get(bank=bank).version
    assert_one_plan(run, workers)
