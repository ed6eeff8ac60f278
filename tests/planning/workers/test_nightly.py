import datetime as dt

import pytest
import time_machine
from django.core import mail

from planning.models import Bank, Night, Run
from planning.runs.states import fail_run
from planning.workers import alerts, nightly
from tests.planning.factories import DAY, make_plan, make_user


def utc(text):
    return dt.datetime.fromisoformat(text).replace(tzinfo=dt.UTC)


DUE = utc("2027-01-11 10:00")
LATER = DUE + dt.timedelta(hours=2)


def start_due_at(moment):
    with time_machine.travel(moment, tick=False):
        nightly.start_due()


def send_due_at(moment):
    with time_machine.travel(moment, tick=False):
        alerts.send_due()


def configure(bank, **values):
    Bank.objects.filter(pk=bank.pk).update(**values)


@pytest.fixture(autouse=True)
def _in_chicago(bank):
    configure(bank, time_zone="America/Chicago", created_at=utc("2020-01-01"), alert_emails="desk@bank.example")


def test_a_bank_is_planned_at_four_by_its_own_clock_and_only_once():
    start_due_at(DUE - dt.timedelta(seconds=1))
    assert not Run.objects.exists()
    for moment in (DUE, DUE, LATER):
        start_due_at(moment)
    assert list(Run.objects.values_list("day", "requested_by")) == [(DAY, "nightly")]


def test_a_scheduler_that_was_down_at_four_catches_up():
    start_due_at(LATER)
    assert Night.objects.get().run.day == DAY


def test_a_second_scheduler_that_also_found_the_night_free_makes_no_second_run(bank):
    nightly._start(bank, DAY, DUE)
    nightly._start(bank, DAY, DUE)
    assert Run.objects.count() == 1


@pytest.mark.parametrize("day", ["2027-01-09", "2027-01-18"], ids=["Saturday", "Fed holiday"])
def test_closed_days_have_no_run(day):
    start_due_at(utc(f"{day} 15:00"))
    assert not Night.objects.exists()


@pytest.mark.parametrize("values", [{"nightly_enabled": False}, {"active": False}, {"created_at": LATER}])
def test_a_bank_that_opted_out_retired_or_joined_after_four_has_no_run(bank, values):
    configure(bank, **values)
    start_due_at(LATER)
    assert not Night.objects.exists()


@pytest.mark.parametrize(
    ("zone", "time", "start", "expected"),
    [
        ("America/Chicago", "04:00", "2027-03-14 22:00", "2027-03-15 09:00"),
        ("America/Chicago", "04:00", "2027-11-07 22:00", "2027-11-08 10:00"),
        ("Asia/Jerusalem", "02:30", "2025-03-27 22:00", "2025-03-28 00:30"),
        ("Africa/Cairo", "23:30", "2024-10-31 12:00", "2024-10-31 20:30"),
    ],
    ids=["after spring", "after autumn", "a time that is skipped", "a time that comes twice"],
)
def test_a_clock_change_neither_skips_nor_repeats_a_night(bank, zone, time, start, expected):
    configure(bank, time_zone=zone, nightly_time=time)
    started = []
    for half_hours in range(30):
        moment = utc(start) + dt.timedelta(minutes=30 * half_hours)
        start_due_at(moment)
        started += [moment] * (Night.objects.count() - len(started))
    assert started == [utc(expected)]


def test_a_night_that_cannot_start_is_mailed_once_with_its_reason(bank):
    configure(bank, name="")
    beyond_the_forecast = utc("2027-01-20 10:00")
    for _ in range(2):
        start_due_at(beyond_the_forecast)
        send_due_at(beyond_the_forecast)
    [message] = mail.outbox
    assert message.to == ["desk@bank.example"]
    assert message.subject.endswith("2027-01-20 failed")
    assert message.body.startswith(f"The nightly run of {bank.code} was due")
    assert "forecast" in message.body


def test_a_failed_run_is_mailed_to_those_who_can_start_another(bank, other_bank, settings):
    settings.CASHOPS_SITE_URL = "https://cash.example"
    configure(bank, alert_emails="")
    for owner, role in ((bank, "viewer"), (bank, "planner"), (other_bank, "admin")):
        user = make_user(owner, role)
        user.email = f"{role}@bank.example"
        user.save()
    configure(other_bank, nightly_enabled=False)
    start_due_at(DUE)
    run = Run.objects.get()
    fail_run(run=run, error="Out of memory.")
    send_due_at(LATER)
    [message] = mail.outbox
    assert message.to == ["planner@bank.example"]
    assert "Out of memory." in message.body
    assert f"https://cash.example/banks/first/runs/{run.pk}/" in message.body


def test_a_late_run_is_mailed_once_with_why_it_waits():
    start_due_at(DUE)
    send_due_at(DUE + dt.timedelta(minutes=59))
    assert not mail.outbox
    send_due_at(LATER)
    send_due_at(LATER)
    [message] = mail.outbox
    assert message.subject.endswith("is late")
    assert "No worker" in message.body


def test_a_run_that_ended_in_time_sends_nothing(bank):
    start_due_at(DUE)
    with time_machine.travel(DUE + dt.timedelta(minutes=1)):
        make_plan(bank, Run.objects.get())
    send_due_at(LATER)
    assert not mail.outbox


def test_an_alert_that_the_mail_server_refused_is_sent_later(monkeypatch):
    def refuse(*_):
        raise ConnectionRefusedError

    start_due_at(DUE)
    with monkeypatch.context() as down:
        down.setattr(alerts, "send_mail", refuse)
        send_due_at(LATER)
    send_due_at(LATER)
    assert len(mail.outbox) == 1
