"""`serve`, `worker` and `beat`: the long-running processes."""

from typing import Annotated

import typer

from cashops.cli.database import set_up
from cashops.cli.errors import CommandError


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on.")] = 8000,
    host: Annotated[str, typer.Option(help="The address to listen on; 0.0.0.0 for all.")] = "127.0.0.1",
) -> None:
    """Serve the site and the API. Without REDIS_URL, also execute runs and keep the schedule.

    While there is no account, it prints a link that makes the first.
    """
    set_up()
    from cashops.server import web

    try:
        web.serve(host=host, port=port)
    except OSError as error:
        raise CommandError(f"Cannot listen on {host}, port {port}: {error.strerror}") from error


def worker(
    concurrency: Annotated[
        int | None, typer.Option(min=1, max=1024, help="Solvers to run at once. Default: one for each core.")
    ] = None,
) -> None:
    """Execute runs: as a Celery worker with REDIS_URL, and straight from the database without."""
    set_up()
    from django.conf import settings

    from cashops.server.service import run_until_stopped
    from planning.workers.heartbeat import default_slots
    from planning.workers.pool import Pool

    slots = concurrency or default_slots()
    if not settings.REDIS_URL:
        run_until_stopped(Pool(slots=slots))
        return
    from cashops.celery import app

    # Workers learn of each other from the database, and start sooner without Celery's own discovery.
    no_discovery = ["--without-mingle", "--without-gossip", "--without-heartbeat"]
    app.worker_main(["--quiet", "worker", f"--concurrency={slots}", *no_discovery])


def beat() -> None:
    """Keep the schedule: nightly runs, alerts and webhooks. Running more than one is safe."""
    set_up()
    from cashops.server.service import run_until_stopped
    from planning.workers.scheduler import scheduling

    run_until_stopped(scheduling())
