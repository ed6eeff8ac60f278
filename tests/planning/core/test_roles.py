"""Every service that writes checks the role itself, whichever interface calls it."""

import datetime as dt
from decimal import Decimal

import pytest
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError

from planning import demo, models
from planning.actuals.allowances import Week, set_allowance, set_office
from planning.actuals.flows import record_flows
from planning.actuals.openings import log_change, reverse_opening, set_opening
from planning.actuals.recording import confirm, record, reverse
from planning.core import invitations, rates
from planning.core.actors import Actor
from planning.core.banks import change_settings, create_bank, start_bank, turn_on_reserves
from planning.core.errors import Forbidden
from planning.core.first_account import issue_secret
from planning.core.keys import create_key, revoke_key
from planning.core.master_data import check_stops, delete_row, save_row, set_load, set_stops
from planning.core.members import add_member, change_role, remove_member, save_user
from planning.core.tenancy import actor_for
from planning.forecasts.making import make_forecast
from planning.forecasts.overrides import Figure, override_forecast
from planning.forecasts.safety_stock import Sizing, apply_safety_stock
from planning.forecasts.versions import create_forecast_version
from planning.imports.kinds import KINDS
from planning.imports.problem import import_problem
from planning.imports.tables import import_table
from planning.models import Role
from planning.positions.vaults import save_vault
from planning.review.adjust import replan
from planning.review.decisions import approve, reject
from planning.review.whatif import Scenario, what_if
from planning.runs.creating import create_run
from planning.webhooks.delivery import send_again
from planning.workers import first_plan
from planning.workers.cancelling import cancel
from planning.workers.forecasting import request_forecast
from tests.planning.daily import enter, entry
from tests.planning.factories import DAY, TESTER, make_plan, make_run, make_user, small_problem
from tests.planning.forecasts.flows import record_history


def first(model):
    return model.objects.order_by("pk").first()


def released(bank):
    return approve(plan=make_plan(bank), actor=TESTER).plan


def new_route(bank):
    return models.Route.objects.create(bank=bank, contract=first(models.Contract), code="R", fixed_cost=1)


def new_commitment(bank):
    lane = first(models.Lane)
    return models.Commitment.objects.create(bank=bank, lane=lane, source=lane.source, target=lane.target, day=DAY)


def new_delivery(bank):
    models.Webhook.objects.create(bank=bank, url="https://receiver.example/")
    make_plan(bank)
    return first(models.WebhookDelivery)


def new_member(bank):
    return models.Membership.objects.get(user=make_user(bank, "viewer"))


def invite(bank, actor):
    return invitations.invite(bank=bank, actor=actor, address="new@example.com", role="viewer")[0]


def one_line():
    return [(first(models.Vault).pk, first(models.Denomination).pk, DAY, 1)]


def with_history(bank):
    record_history(bank)
    return bank


PLANNER = {
    "create_run": lambda bank, actor: create_run(bank=bank, actor=actor, day=DAY),
    "cancel": lambda bank, actor: cancel(run=make_run(bank), actor=actor),
    "replan": lambda bank, actor: replan(plan=make_plan(bank), actor=actor, adjustments=[]),
    "what_if": lambda bank, actor: what_if(bank=bank, actor=actor, scenario=Scenario(annual_rate=0.1)),
    "record": lambda bank, actor: record(bank=bank, actor=actor, entries=[entry("A", "B", {"20": 1})]),
    "confirm": lambda bank, actor: confirm(plan=released(bank), actor=actor),
    "reverse": lambda bank, actor: reverse(
        actual=enter(bank, entry("A", "B", {"20": 1})).created[0], actor=actor, reason="Mistyped"
    ),
    "record_flows": lambda bank, actor: record_flows(bank=bank, actor=actor, flows=[]),
    "set_opening": lambda bank, actor: set_opening(bank=bank, actor=actor, zone="Z", day=DAY, allowance_left=1),
    "set_allowance": lambda bank, actor: set_allowance(
        actor=actor, zone=first(models.Zone), week=Week(bank), left=Decimal(1)
    ),
    "reverse_opening": lambda bank, actor: reverse_opening(
        opening=first(models.ZoneOpening), actor=actor, reason="Typo"
    ),
    "log an opening": lambda bank, actor: log_change(
        opening=first(models.ZoneOpening), actor=actor, before=None, after={}
    ),
    "forecast": lambda bank, actor: create_forecast_version(bank=bank, actor=actor, lines=one_line()),
    "make_forecast": lambda bank, actor: make_forecast(bank=with_history(bank), actor=actor),
    "request_forecast": lambda bank, actor: request_forecast(bank=with_history(bank), actor=actor),
    "override_forecast": lambda bank, actor: override_forecast(
        version=first(models.ForecastVersion), actor=actor, figures=[Figure("A", DAY, "20", 1)], reason="Strike"
    ),
    "begin the first plan": lambda bank, actor: first_plan.begin(bank=with_history(bank), actor=actor),
    "go on with the first plan": lambda bank, actor: first_plan.go_on(bank=bank, actor=actor),
    "save a count": lambda bank, actor: save_row(actor=actor, row=first(models.Position)),
    "delete a count": lambda bank, actor: delete_row(actor=actor, row=first(models.Position)),
    "set_load": lambda bank, actor: set_load(
        actor=actor, commitment=new_commitment(bank), bricks={first(models.Denomination): 1}
    ),
}
APPROVER = {
    "approve": lambda bank, actor: approve(plan=make_plan(bank), actor=actor),
    "reject": lambda bank, actor: reject(plan=make_plan(bank), actor=actor, reason="Too dear"),
}
ADMIN = {
    "save the bank": lambda bank, actor: save_row(actor=actor, row=bank),
    "turn_on_reserves": lambda bank, actor: turn_on_reserves(bank=bank, actor=actor),
    "save a vault": lambda bank, actor: save_row(actor=actor, row=first(models.Vault)),
    "delete a lane": lambda bank, actor: delete_row(actor=actor, row=first(models.Lane)),
    "set_stops": lambda bank, actor: set_stops(actor=actor, route=new_route(bank), stops=[None, first(models.Vault)]),
    "add_member": lambda bank, actor: add_member(bank=bank, actor=actor, user=User(username="new"), role="viewer"),
    "change_role": lambda bank, actor: change_role(member=new_member(bank), actor=actor, role="planner"),
    "remove_member": lambda bank, actor: remove_member(member=new_member(bank), actor=actor),
    "invite": invite,
    "revoke an invitation": lambda bank, actor: invitations.revoke(invitation=invite(bank, TESTER), actor=actor),
    "change_settings": lambda bank, actor: change_settings(bank=bank, actor=actor, horizon_days=5),
    "save_vault": lambda bank, actor: save_vault(actor=actor, vault=first(models.Vault), values={"name": "Main"}),
    "set_office": lambda bank, actor: set_office(actor=actor, zone=first(models.Zone), office=None),
    "add_rate": lambda bank, actor: rates.add_rate(
        actor=actor, lane=models.Lane(bank=bank, target=first(models.Vault), code="new", fixed_cost=1), both_ways=True
    ),
    "change_rate": lambda bank, actor: rates.change_rate(
        actor=actor, lane=first(models.Lane), terms={"fixed_cost": 2}, both_ways=False
    ),
    "add_emergency_lanes": lambda bank, actor: rates.add_emergency_lanes(
        bank=bank, actor=actor, vault=None, price=None
    ),
    "save_contract": lambda bank, actor: rates.save_contract(
        actor=actor, contract=first(models.Contract), carrier=first(models.Carrier), carrier_name=""
    ),
    "create_key": lambda bank, actor: create_key(bank=bank, actor=actor, role="viewer", name="reports"),
    "revoke_key": lambda bank, actor: revoke_key(
        key=create_key(bank=bank, actor=TESTER, role="viewer", name="reports")[0], actor=actor
    ),
    "send_again": lambda bank, actor: send_again(delivery=new_delivery(bank), actor=actor),
    "safety stock": lambda bank, actor: apply_safety_stock(bank=bank, actor=actor, sizing=Sizing(0.9, [], *[0] * 6)),
}
OPERATOR = {
    "create_bank": lambda actor: create_bank(actor=actor, code="new"),
    "start_bank": lambda actor: start_bank(actor=actor, name="New"),
    "issue_secret": lambda actor: issue_secret(actor=actor),
    "import_problem": lambda actor: import_problem(actor=actor, code="new", problem=small_problem()),
    "save_user": lambda actor: save_user(actor=actor, user=User(username="new")),
    "load_samples": lambda actor: demo.load_samples(actor=actor),
}
SERVICES = [
    pytest.param(role, service, id=name)
    for role, services in {Role.PLANNER: PLANNER, Role.APPROVER: APPROVER, Role.ADMIN: ADMIN}.items()
    for name, service in services.items()
]


def role_below(role):
    return Role.values[Role.values.index(role) - 1]


@pytest.mark.parametrize(("role", "service"), SERVICES)
def test_a_service_takes_its_role(bank, role, service):
    service(bank, Actor("member", role, bank))


@pytest.mark.parametrize(("role", "service"), SERVICES)
def test_a_service_refuses_the_role_below(bank, role, service):
    with pytest.raises(Forbidden):
        service(bank, Actor("member", role_below(role), bank))


@pytest.mark.parametrize(("role", "service"), SERVICES)
def test_a_service_refuses_another_banks_admin(bank, other_bank, role, service):
    with pytest.raises(Forbidden):
        service(bank, Actor("stranger", Role.ADMIN, other_bank))


@pytest.mark.parametrize("kind", KINDS)
def test_an_import_checks_the_role_even_for_a_dry_run(bank, kind):
    role = Role.ADMIN if kind in ("vaults", "lanes", "routes", "closures", "custodial-caps") else Role.PLANNER
    request = {"bank": bank, "kind": kind, "source": b"", "dry_run": True}
    assert not import_table(actor=Actor("member", role, bank), **request).ok
    with pytest.raises(Forbidden):
        import_table(actor=Actor("member", role_below(role), bank), **request)


@pytest.mark.parametrize("service", OPERATOR.values(), ids=OPERATOR)
def test_a_banks_admin_is_no_operator(bank, service):
    with pytest.raises(Forbidden):
        service(Actor("member", Role.ADMIN, bank))


@pytest.mark.parametrize("change", [{"max_running_tasks": 99}, {"active": False}])
def test_only_an_operator_changes_a_banks_share_of_the_workers_or_retires_it(bank, change):
    vars(bank).update(change)
    with pytest.raises(Forbidden):
        save_row(actor=Actor("member", Role.ADMIN, bank), row=bank)
    save_row(actor=actor_for(user=User.objects.create_superuser("root"), bank=bank), row=bank)
    assert models.Bank.objects.filter(pk=bank.pk, **change).exists()


def test_an_admin_neither_changes_nor_removes_their_own_membership(bank):
    user = make_user(bank, "admin")
    actor = actor_for(user=user, bank=bank)
    with pytest.raises(Forbidden):
        add_member(bank=bank, actor=actor, user=user, role="viewer")
    with pytest.raises(Forbidden):
        delete_row(actor=actor, row=models.Membership.objects.get())
    assert models.Membership.objects.get().role == "admin"


def test_a_saved_row_is_checked_and_put_down_to_its_actor(bank):
    rate = models.InterestRate(bank=bank, valid_from=DAY, valid_to=DAY - dt.timedelta(1), annual_rate=0)
    with pytest.raises(ValidationError, match="last day"):
        save_row(actor=TESTER, row=rate)
    rate.valid_to = None
    save_row(actor=Actor("treasurer", Role.ADMIN, bank), row=rate)
    assert rate.history.get().history_actor == "treasurer"


@pytest.mark.parametrize("stops", ["AB", "ABC", "ABA", "ABCA"])
def test_a_route_may_end_where_it_began(stops):
    assert check_stops(list(stops)) is None


@pytest.mark.parametrize("stops", ["", "A", "AA", "AAA", "ABB", "AABA", "ABAC", "ABCB"])
def test_a_route_calls_at_two_places_or_more_and_at_each_once(stops):
    with pytest.raises(ValidationError):
        check_stops(list(stops))
