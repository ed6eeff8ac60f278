"""Takes a bank from its history to a plan: a forecast job, and then a run. Workers do both."""

from django.db import transaction

from planning.core import log
from planning.core.actors import Actor
from planning.core.calendar import next_business_day
from planning.core.tenancy import in_bank, require_role
from planning.models import Bank, ForecastJob, Role, Run, Vault
from planning.runs.creating import create_run
from planning.workers.forecasting import own_forecast, request_forecast

Work = ForecastJob | Run

SECONDS_PER_VAULT, MIN_SECONDS = 2, 5
"""Someone waits for the first plan, and a small bank's is found long before it can be proven."""


def latest_work(*, bank: Bank, actor: Actor) -> Work | None:
    """The bank's last run, or the actor's last forecast job if that came later."""
    run = Run.objects.filter(bank=bank, what_if=False).order_by("pk").last()
    job = ForecastJob.objects.filter(bank=bank, requested_by=actor.label).order_by("pk").last()
    if job is None or (run and run.created_at >= job.created_at):
        return run
    return job


@transaction.atomic
def begin(*, bank: Bank, actor: Actor) -> Work:
    """Ask for a forecast, or start the run at once if an imported one covers it. Work under way is not begun twice."""
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    log.lock_bank(bank)
    with in_bank(bank, actor):
        work = latest_work(bank=bank, actor=actor)
        if work and not work.finished_at:
            return work
        day = next_business_day(bank=bank)
        if imported := own_forecast(bank=bank, day=day):
            return create_run(bank=bank, actor=actor, day=day, forecast=imported, options=_options(bank))
        return request_forecast(bank=bank, actor=actor, day=day)


@transaction.atomic
def go_on(*, bank: Bank, actor: Actor) -> Work | None:
    """Start the run if the actor's forecast is made and no run has followed it. Returns the latest work."""
    require_role(actor=actor, bank=bank, role=Role.PLANNER)
    log.lock_bank(bank)
    with in_bank(bank, actor):
        work = latest_work(bank=bank, actor=actor)
        if isinstance(work, ForecastJob) and work.version_id:
            return create_run(bank=bank, actor=actor, options=_options(bank))
        return work


def _options(bank: Bank) -> dict[str, int]:
    """A time limit that suits the bank's size, and is no longer than its own."""
    seconds = max(MIN_SECONDS, SECONDS_PER_VAULT * Vault.objects.filter(active=True).count())
    return {"time_limit": min(seconds, bank.time_limit)}
