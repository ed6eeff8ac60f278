"""An approval is of what the approver read, by someone who had no hand in the plan, and by nobody without the role."""

import re

import pytest
from django.urls import reverse

from planning.core.actors import Actor
from planning.core.errors import Forbidden
from planning.core.keys import actor_of
from planning.core.tenancy import actor_for
from planning.forecasts.overrides import Figure, override_forecast
from planning.forecasts.versions import latest_forecast
from planning.imports.tables import import_table
from planning.models import Decision, Lane, LogEntry, Position, Role, Vault
from planning.review.decisions import approve
from planning.workers.cancelling import cancel
from tests.cashops.cli.test_daily_cycle import cashops
from tests.planning.api.client import Api, problem
from tests.planning.daily import TUESDAY, count, solved
from tests.planning.factories import DAY, TESTER, make_run, make_user

CHANGED = "Inputs have changed since this plan was made. The opening stock of B."


def recount(bank, bricks):
    count(bank, "B", DAY, "20", bricks)


def logged():
    return LogEntry.objects.get(action="plan.approved").data["acknowledged"]


def read(api, plan):
    [concern] = api.rows(f"plans/{plan.pk}/concerns/")
    assert concern["message"] == CHANGED
    return f"{concern['code']}:{concern['fingerprint']}"


def post_approval(api, plan, *acknowledge, **headers):
    return api.post(f"plans/{plan.pk}/approve/", {"acknowledge": list(acknowledge)}, headers=headers)


@pytest.mark.parametrize("by_code", [False, True])
def test_inputs_that_change_again_under_the_same_message_ask_the_approver_again(bank, plan, by_code):
    api = Api(bank, "approver")
    recount(bank, 7)
    first = read(api, plan)
    recount(bank, 700)
    refusal = problem(post_approval(api, plan, "inputs_changed" if by_code else first), 409)
    assert refusal["type"].endswith("acknowledgement_needed") and not Decision.objects.exists()
    second = read(api, plan)
    assert second != first
    assert post_approval(api, plan, "inputs_changed" if by_code else second).json()["notes"] == []
    assert logged() == {"inputs_changed": CHANGED}


def test_a_refusal_counts_as_reading_even_under_an_idempotency_key(bank, plan):
    api, once = Api(bank, "approver"), {"Idempotency-Key": "approval"}
    recount(bank, 7)
    assert post_approval(api, plan, **once).status_code == 409
    recount(bank, 700)
    assert [post_approval(api, plan, "inputs_changed", **once).status_code for _ in range(2)] == [409, 200]


def test_the_command_asks_again_and_says_what_to_give(bank, plan):
    command = f"approve --bank first {plan.pk}"
    recount(bank, 7)
    cashops(command, 2)
    recount(bank, 700)
    refusal = cashops(f"{command} --acknowledge inputs_changed", 2)
    cashops(f"{command} --acknowledge {re.search(r'inputs_changed:[0-9a-f]+', refusal)[0]}")
    assert logged() == {"inputs_changed": CHANGED}


def test_the_site_asks_again_whatever_another_tab_has_shown(bank, plan, client):
    client.force_login(make_user(bank, "approver"))
    address = reverse("site:decide", args=[bank.code, plan.pk])

    def tick(page):
        return re.search(r'name="acknowledge" value="([^"]+)"', page.text)[1]

    recount(bank, 7)
    stale = tick(client.get(address))
    recount(bank, 700)
    for _ in range(2):
        asked = client.post(address, {"verdict": "approve", "acknowledge": stale})
        assert "has changed since you read it" in asked.text
    assert client.post(address, {"verdict": "approve", "acknowledge": tick(asked)}).status_code == 302


def test_a_code_that_was_never_read_is_reported_and_the_log_claims_no_text(bank, plan):
    recount(bank, 7)
    read(Api(bank, "approver", name="another"), plan)
    answer = post_approval(Api(bank, "approver"), plan, "inputs_changed").json()
    assert answer["notes"] == [f"inputs_changed was acknowledged unread: {CHANGED}"]
    assert (logged(), Decision.objects.get().acknowledged) == ({"inputs_changed": ""}, ["inputs_changed"])


def test_strict_checks_refuse_a_code_that_was_never_read(bank, plan):
    bank.strict_checks = True
    bank.save()
    recount(bank, 7)
    assert post_approval(Api(bank, "approver"), plan, "inputs_changed").status_code == 409


def test_a_vaults_new_name_does_not_ask_again(bank, plan):
    api = Api(bank, "approver")
    recount(bank, 7)
    seen = read(api, plan)
    Vault.objects.filter(code="A").update(name="Albany North")
    assert post_approval(api, plan, seen).status_code == 200


@pytest.fixture
def approver(bank):
    """An approver of a bank with the separate-approver rule."""
    bank.separate_approver = True
    bank.save()
    return actor_for(user=make_user(bank, "approver"), bank=bank)


def commit(api, bricks=1000, day=TUESDAY):
    """Commits to an order for C, of $20m unless said."""
    lane = Lane.objects.get(source=None, target__code="C")
    shipment = {"lane": lane.pk, "to": "C", "from": "FED", "day": day.isoformat(), "bricks": {"20": bricks}}
    return f"commitments/{api.send('commitments/', shipment, 201)['id']}/"


def test_an_approver_who_added_a_commitment_cannot_approve_anothers_run(bank, approver):
    theirs = Api(bank, "approver", maker=Actor("admin", user=approver.user))
    commit(theirs)
    plan = solved(make_run(bank))
    assert problem(post_approval(theirs, plan), 403)["type"].endswith("same_person")
    with pytest.raises(Forbidden, match="committed shipments"):
        approve(plan=plan, actor=approver)
    assert post_approval(Api(bank, "approver", name="colleague"), plan).status_code == 200


def test_nor_can_one_who_changed_its_load_and_deleted_it_after_the_run(bank, approver):
    theirs = Api(bank, "approver")
    address = commit(Api(bank, "planner"), bricks=1)
    assert theirs.change(address, {"bricks": {"20": 1000}}).status_code == 200
    plan = solved(make_run(bank))
    assert theirs.remove(address).status_code == 204
    assert problem(post_approval(theirs, plan, "inputs_changed"), 403)["type"].endswith("same_person")


def test_a_commitment_that_the_plan_does_not_carry_bars_nobody(bank, approver):
    theirs = Api(bank, "approver")
    theirs.remove(commit(theirs))
    commit(theirs, day=DAY.replace(day=20))
    commit(Api(bank, "planner"), bricks=1)
    assert post_approval(theirs, solved(make_run(bank))).status_code == 200


def test_whoever_overrode_the_forecast_cannot_approve_until_it_is_withdrawn(bank, approver):
    their_key = actor_of(Api(bank, "planner", maker=Actor("admin", user=approver.user)).key)

    def plan_after(actor, bricks):
        figures = [Figure("C", DAY, "20", bricks)]
        override_forecast(version=latest_forecast(bank=bank), actor=actor, figures=figures, reason="A fair")
        return solved(make_run(bank))

    with pytest.raises(Forbidden, match="overrode"):
        approve(plan=plan_after(their_key, -1000), actor=approver)
    assert approve(plan=plan_after(TESTER, None), actor=approver).state == "approved"


def test_an_import_or_a_cancellation_called_for_a_viewer_writes_nothing(bank, run):
    viewer, entries = Actor("reader", Role.VIEWER, bank), LogEntry.objects.count()
    counts = b"vault,date,denomination,bricks\nA,2027-01-11,20,999\n"
    with pytest.raises(Forbidden):
        import_table(bank=bank, actor=viewer, kind="positions", source=counts)
    with pytest.raises(Forbidden):
        cancel(run=run, actor=viewer)
    run.refresh_from_db()
    assert (run.state, LogEntry.objects.count()) == ("queued", entries)
    assert not Position.objects.filter(bricks=999).exists()
