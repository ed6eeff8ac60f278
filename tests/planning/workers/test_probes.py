import pytest
from django.db import OperationalError, connection, transaction
from django.db.migrations.recorder import MigrationRecorder
from prometheus_client.parser import text_string_to_metric_families

from planning.runs.stored import problem_of
from planning.workers.cancelling import cancel
from planning.workers.claims import claim_next
from planning.workers.slot import work_until_idle
from planning.workers.sweeper import sweep
from solvers.search.quick import quick_plan
from tests.planning.factories import TESTER
from tests.planning.workers.steps import add_worker, board_of, fall_silent, finish, queued, solving


@pytest.mark.parametrize("path", ["/healthz", "/readyz"])
def test_probes_answer_by_address_and_over_plain_http(client, db, settings, path):
    settings.SECURE_SSL_REDIRECT = True
    assert client.get(path, headers={"Host": "container:8000"}).json()["status"] == "ok"


def test_without_its_database_the_server_is_alive_but_not_ready(client, db):
    def refuse(*_):
        raise OperationalError("connection refused")

    with connection.execute_wrapper(refuse):
        assert (client.get("/healthz").status_code, client.get("/readyz").status_code) == (200, 503)


def test_with_migrations_to_apply_the_server_is_not_ready(client, db):
    with transaction.atomic():
        MigrationRecorder.Migration.objects.filter(app="planning").delete()
        assert client.get("/readyz").status_code == 503
        transaction.set_rollback(True)


@pytest.mark.parametrize(
    ("token", "header", "status"), [("", "Bearer ", 404), ("secret", "", 401), ("secret", "Bearer wrong", 401)]
)
def test_metrics_are_not_public(client, settings, token, header, status):
    settings.CASHOPS_METRICS_TOKEN = token
    response = client.get("/metrics", headers={"Authorization": header})
    assert (response.status_code, response.content) == (status, b"")


def test_metrics_count_the_queue_outcomes_failures_times_and_gaps(client, bank, settings):
    settings.CASHOPS_METRICS_TOKEN = "secret"
    add_worker(slots=3)
    run, claim = solving(bank)
    best = quick_plan(problem_of(run))
    board_of(claim).post_plan("tight", best)
    board_of(claim).post_bound("tight", best.total_cost * 0.8)
    fall_silent(claim)
    sweep()
    finish(claim_next("worker"))
    work_until_idle("worker")
    cancel(actor=TESTER, run=queued(bank))
    queued(bank)
    text = client.get("/metrics", headers={"Authorization": "Bearer secret"}).text
    samples = [sample for family in text_string_to_metric_families(text) for sample in family.samples]
    found = {(sample.name.removeprefix("cashops_"), *sample.labels.values()): sample.value for sample in samples}
    expected = {
        ("queue_depth", "first"): 1,
        ("runs_total", "first", "succeeded"): 1,
        ("runs_total", "first", "cancelled"): 1,
        ("task_failures_total", "first"): 1,
        ("run_wait_seconds_bucket", "3600.0"): 1,
        ("solve_seconds_bucket", "3600.0"): 1,
        ("plan_gap_ratio_bucket", "0.1"): 0,
        ("plan_gap_ratio_bucket", "0.25"): 1,
    }
    assert {key: found[key] for key in expected} == expected
