import threading

import pytest
from django.db import IntegrityError, connection

from planning.core.actors import Actor
from planning.core.errors import Conflict, Forbidden, ServiceError
from planning.core.tenancy import actor_for, in_bank
from planning.models import Decision, LogEntry, Plan, Role, Vault, Webhook, WebhookDelivery
from planning.review.adjust import Adjustment, replan
from planning.review.decisions import approve, concerns, latest_approved, reject, state_of
from planning.review.whatif import Scenario, what_if
from planning.verify.actuals import decision_and_entry_faults
from tests.planning.daily import TUESDAY, count, quiet_forecast, solved
from tests.planning.factories import DAY, make_bank, make_plan, make_run, make_user, noon, small_problem


def test_a_plan_is_proposed_until_it_is_approved(bank, plan, actor):
    assert (state_of(plan), latest_approved(bank=bank), concerns(plan=plan)) == ("proposed", None, [])
    approve(plan=plan, actor=actor)
    assert (state_of(plan), latest_approved(bank=bank)) == ("approved", plan)
    assert LogEntry.objects.filter(action="plan.approved", subject=f"plan {plan.pk}", actor="test").exists()


def test_approval_queues_a_webhook(bank, plan, actor):
    Webhook.objects.create(bank=bank, url="https://receiver.example/hook")
    approve(plan=plan, actor=actor)
    assert [delivery.event for delivery in WebhookDelivery.objects.all()] == ["plan.approved"]


def test_a_rejection_needs_a_reason_and_is_final(plan, actor):
    with pytest.raises(ServiceError, match="reason"):
        reject(plan=plan, actor=actor, reason="  ")
    assert reject(plan=plan, actor=actor, reason="Too many trucks").state == "rejected"
    with pytest.raises(Conflict, match="already rejected"):
        approve(plan=plan, actor=actor)


def test_only_an_approver_of_that_bank_decides(bank, other_bank, plan):
    for actor in (Actor("planner", Role.PLANNER, bank), Actor("stranger", Role.ADMIN, other_bank)):
        with pytest.raises(ServiceError) as refusal:
            approve(plan=plan, actor=actor)
        assert refusal.value.status in (403, 404)
    assert not Decision.objects.exists()


def test_a_bank_can_require_a_second_person_even_behind_a_key(bank):
    bank.separate_approver = True
    bank.save()
    asker, second = (make_user(bank, Role.APPROVER, name) for name in ("asker", "second"))
    plan = make_plan(bank, make_run(bank, actor=actor_for(user=asker, bank=bank)))
    for same in (actor_for(user=asker, bank=bank), Actor("key:theirs", Role.APPROVER, bank, asker)):
        with pytest.raises(Forbidden, match="someone other"):
            approve(plan=plan, actor=same)
    assert approve(plan=plan, actor=actor_for(user=second, bank=bank)).state == "approved"


def test_replacing_the_days_plan_takes_an_acknowledgement_and_supersedes_it(bank, approved, actor):
    second = make_plan(bank)
    with pytest.raises(Conflict, match="replaces_approved"):
        approve(plan=second, actor=actor, acknowledge=["shortfalls"])
    approve(plan=second, actor=actor, acknowledge=["replaces_approved", "shortfalls"])
    first = Decision.objects.get(plan=approved)
    assert (first.state, first.superseded_by, latest_approved(bank=bank)) == ("superseded", second, second)
    assert second.decision.acknowledged == ["replaces_approved"]
    assert list(decision_and_entry_faults(bank=bank)) == []


def test_the_next_days_approval_leaves_the_day_before_approved(bank, approved, actor):
    quiet_forecast(bank)
    tuesday = make_plan(bank, make_run(bank, day=TUESDAY))
    approve(plan=tuesday, actor=actor)
    assert (latest_approved(bank=bank), latest_approved(bank=bank, day=DAY)) == (tuesday, approved)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        (quiet_forecast, "The forecast of A, B, C"),
        (lambda bank: count(bank, "B", DAY, "20", 7), "The opening stock of B"),
        (lambda bank: Vault.objects.filter(code="A").update(capacity_bricks=9), "The limits of A"),
        (lambda bank: Vault.objects.create(bank=bank, code="NEW"), "could not be made again"),
    ],
)
def test_changed_inputs_are_named_and_take_an_acknowledgement(bank, plan, actor, change, named):
    change(bank)
    with pytest.raises(Conflict, match=named):
        approve(plan=plan, actor=actor)
    assert approve(plan=plan, actor=actor, acknowledge=["inputs_changed"]).acknowledged == ["inputs_changed"]


def test_a_vaults_new_name_is_no_changed_input(plan):
    Vault.objects.filter(code="A").update(name="Albany North")
    assert concerns(plan=plan) == []


def test_shortfalls_take_an_acknowledgement(db, actor):
    bank = make_bank("stranded", small_problem(lanes=[]))
    with in_bank(bank):
        plan = solved(make_run(bank))
        with pytest.raises(Conflict, match=r"shortfalls: This plan leaves \$3,500,000 of deficits unmet"):
            approve(plan=plan, actor=actor)
        assert approve(plan=plan, actor=actor, acknowledge=["shortfalls"]).state == "approved"


def test_a_misspelt_acknowledgement_is_refused(plan, actor):
    with pytest.raises(ServiceError, match="choose from"):
        approve(plan=plan, actor=actor, acknowledge=["shortfall"])


def test_a_what_if_cannot_be_approved(bank, actor):
    plan = make_plan(bank, what_if(bank=bank, actor=actor, day=DAY, scenario=Scenario(annual_rate=0.1)))
    assert state_of(plan) == "what_if"
    with pytest.raises(Conflict, match="what-if"):
        approve(plan=plan, actor=actor)


def test_the_database_itself_allows_one_approval_a_day(bank, approved):
    second = make_plan(bank)
    with pytest.raises(IntegrityError):
        Decision.objects.create(bank=bank, plan=second, day=DAY, state="approved", decided_by="test")


def test_two_approvals_at_once_leave_one_approved_plan(transactional_db, actor):
    bank = make_bank("first")
    plans, barrier, outcomes = [make_plan(bank), make_plan(bank)], threading.Barrier(2), []

    def click(pk):
        try:
            with in_bank(bank):
                plan = Plan.objects.get(pk=pk)
                barrier.wait(60)
                outcomes.append(approve(plan=plan, actor=actor).state)
        except Conflict as conflict:
            outcomes.append(conflict.code)
        finally:
            connection.close()

    threads = [threading.Thread(target=click, args=[plan.pk]) for plan in plans]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(outcomes) == ["acknowledgement_needed", "approved"]
    with in_bank(bank):
        assert Decision.objects.count() == 1


def test_a_decision_altered_behind_the_log_is_found(bank, plan, actor):
    reject(plan=plan, actor=actor, reason="No")
    Decision.objects.update(state="approved")
    assert list(decision_and_entry_faults(bank=bank)) == [f"The decision on plan {plan.pk} differs from the log."]


def test_a_plan_whose_day_has_passed_takes_an_acknowledgement(plan, actor, time_machine):
    time_machine.move_to(noon(DAY))
    assert concerns(plan=plan) == []
    time_machine.move_to(noon(TUESDAY))
    with pytest.raises(Conflict, match="day_passed: 2027-01-11 has passed"):
        approve(plan=plan, actor=actor)
    assert approve(plan=plan, actor=actor, acknowledge=["day_passed"]).acknowledged == ["day_passed"]


def test_approving_an_earlier_day_after_a_later_one_takes_an_acknowledgement(bank, approved, actor):
    monday = make_plan(bank)
    quiet_forecast(bank)
    tuesday = make_plan(bank, make_run(bank, day=TUESDAY))
    approve(plan=tuesday, actor=actor)
    with pytest.raises(Conflict, match=f"day_passed: Plan {tuesday.pk} is already approved for 2027-01-12"):
        approve(plan=monday, actor=actor, acknowledge=["inputs_changed", "replaces_approved"])


def test_nobody_approves_their_own_adjustment_in_anothers_replan(bank, plan):
    bank.separate_approver = True
    bank.save()
    pinner, keeper, last = (Actor(name, Role.ADMIN, bank) for name in ("pinner", "keeper", "last"))
    pin = Adjustment(action="pin", source="A", target="FED", day=DAY)
    pinned = solved(replan(plan=plan, actor=pinner, adjustments=[pin]))
    carried = solved(replan(plan=pinned, actor=keeper, adjustments=[]))
    again = solved(replan(plan=carried, actor=last, adjustments=[]))
    for replanned in (carried, again):
        with pytest.raises(Forbidden, match="made its adjustments"):
            approve(plan=replanned, actor=pinner)
    assert approve(plan=again, actor=keeper).state == "approved"
    cleared = solved(replan(plan=again, actor=last, adjustments=[], keep_earlier=False))
    assert approve(plan=cleared, actor=pinner, acknowledge=["replaces_approved"]).state == "approved"
