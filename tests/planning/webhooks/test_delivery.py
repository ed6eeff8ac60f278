import datetime as dt
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection, transaction
from django.urls import reverse
from django.utils import timezone

from planning.models import Webhook, WebhookDelivery
from planning.runs.states import cancel_run, fail_run
from planning.webhooks import delivery
from planning.webhooks.delivery import deliver_due
from planning.webhooks.signing import new_secret
from tests.planning.api.client import Api, body, faulty_fields, problem
from tests.planning.factories import make_bank, make_plan, make_run, make_user
from tests.planning.webhooks.receiver import Receiver


@pytest.fixture
def api(bank):
    return Api(bank)


@pytest.fixture(autouse=True)
def _clock_stands_still(time_machine):
    time_machine.move_to(timezone.now(), tick=False)


@pytest.fixture
def webhook(api, receiver):
    return api.send("webhooks/", {"url": receiver.url}, 201)


def test_each_ending_and_approval_reaches_the_receiver_signed_and_once(api, bank, webhook, receiver):
    plan, failed, cancelled = make_plan(bank), make_run(bank), make_run(bank)
    fail_run(run=failed, error="Out of memory")
    cancel_run(run=cancelled)
    api.send(f"plans/{plan.pk}/approve/")
    assert receiver.notices == []

    assert (deliver_due(), deliver_due()) == (4, 0)
    events = [notice.json for notice in receiver.notices]
    assert [(event["type"], event["data"]["run"], event["data"]["plan"]) for event in events] == [
        ("run.finished", plan.run_id, plan.pk),
        ("run.failed", failed.pk, None),
        ("run.cancelled", cancelled.pk, None),
        ("plan.approved", plan.run_id, plan.pk),
    ]
    assert (events[0]["bank"], events[1]["data"]["error"]) == ("first", "Out of memory")
    assert all(notice.is_signed_with(webhook["secret"]) for notice in receiver.notices)
    assert not receiver.notices[0].is_signed_with(new_secret())
    assert [notice.headers["webhook-id"] for notice in receiver.notices] == [event["id"] for event in events]


def test_a_change_that_is_rolled_back_announces_nothing(run, webhook):
    with transaction.atomic():
        fail_run(run=run, error="Undone")
        transaction.set_rollback(True)
    assert deliver_due() == 0


def test_a_webhook_hears_only_its_own_banks_events_that_it_chose_while_it_is_active(api, bank, receiver):
    api.send("webhooks/", {"url": receiver.url, "events": ["run.failed"]}, 201)
    api.send("webhooks/", {"url": receiver.url, "active": False}, 201)
    Api(make_bank("second")).send("webhooks/", {"url": receiver.url}, 201)
    make_plan(bank)
    assert deliver_due() == 0


def test_a_failure_is_retried_ever_later_then_given_up_and_can_be_sent_again(api, run, webhook, receiver, time_machine):
    receiver.answer = lambda handler: handler.reply(503)
    cancel_run(run=run)
    assert deliver_due() == 1
    assert sorted(set(delivery.BACK_OFF)) == delivery.BACK_OFF
    for wait in delivery.BACK_OFF:
        time_machine.shift(wait - dt.timedelta(seconds=1))
        assert deliver_due() == 0
        time_machine.shift(dt.timedelta(seconds=1))
        assert deliver_due() == 1
    time_machine.shift(dt.timedelta(days=30))
    assert deliver_due() == 0
    [failed] = api.rows("webhook-deliveries/", state="failed")
    assert [attempt["status"] for attempt in failed["attempts"]] == [503] * 10

    receiver.answer = lambda handler: handler.reply(200)
    api.send(f"webhook-deliveries/{failed['id']}/retry/", status=202)
    assert deliver_due() == 1
    assert api.read(f"webhook-deliveries/{failed['id']}/")["state"] == "delivered"
    assert len({(notice.headers["webhook-id"], notice.body) for notice in receiver.notices}) == 1


def test_what_a_dead_sender_had_claimed_is_sent_after_its_lease(run, webhook, receiver, time_machine, monkeypatch):
    cancel_run(run=run)
    with monkeypatch.context() as dying, pytest.raises(TypeError):
        dying.setattr(delivery.sending, "post", None)
        deliver_due()
    assert deliver_due() == 0
    time_machine.shift(delivery.LEASE)
    assert (deliver_due(), len(receiver.notices)) == (1, 1)


@pytest.mark.django_db(transaction=True)
def test_two_senders_that_see_the_same_delivery_send_it_once(run, webhook, receiver, monkeypatch):
    cancel_run(run=run)
    both_have_seen_it, claim = threading.Barrier(2), delivery._claim

    def claim_together(due):
        both_have_seen_it.wait(60)
        return claim(due)

    def send(_):
        try:
            return deliver_due()
        finally:
            connection.close()

    monkeypatch.setattr(delivery, "_claim", claim_together)
    with ThreadPoolExecutor(2) as senders:
        assert sorted(senders.map(send, range(2))) == [0, 1]
    assert len(receiver.notices) == 1


def test_a_silent_receiver_does_not_keep_another_from_hearing(api, run, webhook, receiver, settings):
    heard, waited = threading.Event(), []
    with Receiver() as healthy:
        settings.CASHOPS_WEBHOOK_HOSTS = [receiver.host, healthy.host]
        api.send("webhooks/", {"url": healthy.url}, 201)
        receiver.answer = lambda handler: (waited.append(heard.wait(9)), handler.reply(200))
        healthy.answer = lambda handler: (heard.set(), handler.reply(200))
        cancel_run(run=run)
        assert (deliver_due(), waited) == (2, [True])


def test_a_webhook_cannot_be_pointed_at_an_unlisted_host(api, webhook):
    with Receiver() as unlisted:
        assert faulty_fields(api.post("webhooks/", {"url": unlisted.url})) == ["url"]
        assert faulty_fields(api.change(f"webhooks/{webhook['id']}/", {"url": unlisted.url})) == ["url"]


def test_a_host_taken_off_the_list_hears_no_more_and_can_be_switched_off(api, run, webhook, receiver, settings):
    cancel_run(run=run)
    settings.CASHOPS_WEBHOOK_HOSTS = []
    deliver_due()
    [waiting] = api.rows("webhook-deliveries/")
    assert (receiver.notices, "may not go" in waiting["attempts"][0]["error"]) == ([], True)
    body(api.change(f"webhooks/{webhook['id']}/", {"active": False}), 200)
    problem(api.post(f"webhook-deliveries/{waiting['id']}/retry/", {}), 409)


def test_the_admin_makes_a_webhook_keeps_its_secret_out_of_history_and_deletes_it(bank, run, receiver, client):
    client.force_login(make_user(bank, "admin"))
    form = {"url": receiver.url, "events": ["run.cancelled"], "active": "on"}
    assert client.post(reverse("admin:planning_webhook_add"), form).status_code == 302
    webhook = Webhook.objects.get()
    assert webhook.secret in client.get(reverse("admin:planning_webhook_change", args=[webhook.pk])).text
    assert webhook.secret not in str(list(webhook.history.values()))

    cancel_run(run=run)
    deliver_due()
    selected = {"action": "retry", "_selected_action": [WebhookDelivery.objects.get().pk]}
    client.post(reverse("admin:planning_webhookdelivery_changelist"), selected)
    assert (deliver_due(), len(receiver.notices)) == (1, 2)
    client.post(reverse("admin:planning_webhook_delete", args=[webhook.pk]), {"post": "yes"})
    assert not Webhook.objects.exists()
