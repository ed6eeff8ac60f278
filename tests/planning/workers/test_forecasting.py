"""Forecast jobs and the nights that wait for them, driven one task at a time."""

import datetime as dt

import pytest
from django.core import mail

from planning.core.errors import ServiceError
from planning.forecasts.overrides import Figure, override_forecast
from planning.forecasts.versions import LINE_COLUMNS, create_forecast_version, latest_forecast
from planning.models import Bank, ForecastJob, ForecastVersion, Night, Position, Run
from planning.workers import alerts, forecasting, nightly
from planning.workers.claims import ClaimLost, claim_next
from planning.workers.forecasting import request_forecast
from planning.workers.pool import Pool
from planning.workers.slot import work_once
from planning.workers.sweeper import hand_back, sweep
from planning.workers.waiting import forecast_and_wait
from tests.planning.factories import DAY, DAYS, TESTER
from tests.planning.forecasts.flows import record_history
from tests.planning.workers.steps import fall_silent, queued

TUESDAY = DAYS[1]


@pytest.fixture
def job(bank):
    record_history(bank)
    return request_forecast(bank=bank, actor=TESTER)


@pytest.fixture
def night_of(bank, time_machine):
    """Looks for nightly work some minutes after four. The bank's own forecast covers Monday's plan and no later one."""
    Bank.objects.update(created_at=dt.datetime(2020, 1, 1, tzinfo=dt.UTC), alert_emails="desk@bank.example")
    for vault, denomination in Position.objects.values_list("vault", "denomination"):
        Position.objects.create(bank=bank, vault_id=vault, denomination_id=denomination, day=TUESDAY, bricks=5)

    def look(day, minutes=0):
        time_machine.move_to(dt.datetime.combine(day, bank.nightly_time, bank.tzinfo) + dt.timedelta(minutes=minutes))
        nightly.start_due()
        alerts.send_due()
        return Night.objects.get(day=day)

    return look


def import_from(bank, day):
    """Import the bank's first forecast again, moved to start on `day`."""
    lines = ForecastVersion.objects.get(number=1).lines.values_list(*LINE_COLUMNS)
    moved = [(vault, denomination, when + (day - DAY), bricks) for vault, denomination, when, bricks in lines]
    return create_forecast_version(bank=bank, actor=TESTER, lines=moved)


def test_a_job_whose_worker_fell_silent_is_done_by_another_and_makes_one_version(job):
    lost = claim_next("silent")
    fall_silent(lost)
    sweep()
    assert work_once("worker")
    with pytest.raises(ClaimLost):
        forecasting.make(lost)
    job.refresh_from_db()
    assert ForecastVersion.objects.exclude(method="").get() == job.version
    assert (job.state, job.version.created_by, job.task.failures) == ("succeeded", TESTER.label, 1)


def test_a_job_is_handed_back_at_no_cost_and_given_up_after_its_tries(job, settings):
    claim_next("stopping")
    hand_back("stopping")
    for _ in range(settings.CASHOPS_TASK_TRIES):
        fall_silent(claim_next("silent"))
        sweep()
    job.refresh_from_db()
    assert (job.state, claim_next("worker")) == ("failed", None)
    assert "no sign of life" in job.error


def test_jobs_and_new_runs_wait_in_one_line_and_a_commands_own_pool_takes_no_job(bank, job):
    run = queued(bank)
    request_forecast(bank=bank, actor=TESTER, days=1)
    assert claim_next("worker").task.job == job
    assert claim_next("worker").task.execution_id == run.pk
    assert claim_next("command", only_run=run.pk) is None


def test_a_command_forecasts_on_the_embedded_pool_if_there_is_one_and_else_by_itself(bank):
    def forecast():
        return forecast_and_wait(bank=bank, actor=TESTER, day=None, days=2, on_wait=print)

    record_history(bank, vaults="AB")
    with Pool(slots=1):
        with pytest.raises(ServiceError, match="business days"):
            forecast()
        record_history(bank)
        on_the_pool = forecast()
    assert forecast().digest == on_the_pool.digest
    assert [job.version for job in ForecastJob.objects.all()] == [on_the_pool, None]


def test_a_night_forecasts_first_and_then_plans_once(bank, night_of):
    record_history(bank)
    assert night_of(TUESDAY).run is None
    assert night_of(TUESDAY, 1).run is None
    assert work_once("worker")
    night = night_of(TUESDAY, 2)
    nightly._resume(night.pk)
    assert Run.objects.get() == night.run
    assert night.run.forecast == ForecastJob.objects.get().version
    assert (night.run.forecast.created_by, night.run.forecast.first_day, mail.outbox) == ("nightly", TUESDAY, [])


def test_a_night_leaves_an_imported_forecast_that_covers_its_days_even_if_overridden(bank, night_of):
    record_history(bank)
    figures = [Figure("A", DAY, "20", 1)]
    version = override_forecast(version=latest_forecast(bank=bank), actor=TESTER, figures=figures, reason="Strike")
    assert night_of(DAY).run.forecast == version
    assert not ForecastJob.objects.exists()


def test_a_forecast_imported_while_the_nights_is_being_made_is_not_superseded(bank, night_of):
    record_history(bank)
    night_of(TUESDAY)
    imported = import_from(bank, TUESDAY)
    assert work_once("worker")
    assert night_of(TUESDAY, 1).run.forecast == imported == latest_forecast(bank=bank)


def test_a_forecast_imported_ahead_of_its_days_is_used_when_they_come(bank, night_of):
    record_history(bank)
    imported = import_from(bank, TUESDAY)
    night_of(DAY)
    assert work_once("worker")
    assert night_of(DAY, 1).run.forecast.method
    assert night_of(TUESDAY).run.forecast == imported


def test_a_bank_that_has_not_turned_it_on_gets_no_nightly_forecast(bank, night_of):
    record_history(bank)
    Bank.objects.update(nightly_forecast=False)
    assert "Forecast 1 has nothing" in night_of(TUESDAY).refusal
    assert not ForecastJob.objects.exists()


def test_a_failed_forecast_is_mailed_as_a_failed_night(bank, night_of):
    record_history(bank, vaults="AB")
    night_of(TUESDAY)
    assert work_once("worker")
    assert night_of(TUESDAY, 1).run is None
    [message] = mail.outbox
    assert message.subject.endswith("failed")
    assert ForecastJob.objects.get().error in message.body


def test_a_night_whose_forecast_failed_plans_with_an_earlier_one_and_says_so(bank, job, night_of, settings):
    assert work_once("worker")
    settings.CASHOPS_TASK_TRIES = 1
    night_of(TUESDAY)
    fall_silent(claim_next("silent"))
    sweep()
    run = night_of(TUESDAY, 1).run
    assert (run.forecast.number, mail.outbox) == (2, [])
    assert run.notes[0].startswith("This uses Forecast 2, because the nightly forecast failed")


def test_a_night_that_still_waits_for_its_forecast_is_mailed_as_late(bank, night_of):
    record_history(bank)
    night_of(TUESDAY)
    night_of(TUESDAY, 61)
    [message] = mail.outbox
    assert message.subject.endswith("is late")
    assert "waited for its forecast" in message.body and "No worker" in message.body
