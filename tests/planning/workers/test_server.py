"""`cashops serve` on its own: SQLite and no broker."""

import socket

import pytest
from typer.testing import CliRunner

from benchmarks.installation import eventually, free_port
from cashops.cli import build_app
from planning.models import Worker
from tests.planning.workers.processes import (
    assert_gone,
    entrant_of,
    make_busy_bank,
    solver_at_work,
    start_endless,
    stop_with_one_plan,
    wait_for_retry,
    wait_until_ready,
)


def serve(installation, port):
    server = installation.start("cashops", "serve", "--port", str(port))
    wait_until_ready(port)
    return server


@pytest.mark.services
def test_a_run_survives_the_death_of_the_embedded_server_and_of_its_runner(embedded):
    port = free_port()
    server = serve(embedded, port)
    run = start_endless(make_busy_bank("busy"))
    solver_at_work(run, [server])
    family, attempt = server.children(recursive=True), entrant_of(run).attempt
    server.kill()
    server.wait()
    assert_gone(family)

    server = serve(embedded, port)
    wait_for_retry(run, attempt)
    _, solver = solver_at_work(run, [server])
    attempt = entrant_of(run).attempt
    solver.parent().kill()
    assert_gone([solver])
    wait_for_retry(run, attempt)
    stop_with_one_plan(run, [server])

    family, runner = server.children(recursive=True), Worker.objects.latest("seen_at")
    server.terminate()
    assert server.wait() == 0
    assert_gone(family)
    eventually(lambda: not Worker.objects.filter(pk=runner.pk).exists(), "the runner to sign off")


def test_a_port_that_is_taken_is_named(db):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = CliRunner().invoke(build_app(), ["serve", "--port", str(port)])
    assert result.exit_code == 2
    assert f"port {port}" in result.stderr
