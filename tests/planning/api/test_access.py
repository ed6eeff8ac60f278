"""Who may use each route. The cases come from the route table, so a new route is tried as soon as it exists."""

import datetime as dt
import re

import pytest
from django.utils import timezone
from django_scopes import scopes_disabled

from planning.api.fields import ByCode, ById
from planning.core.keys import revoke_key
from planning.core.tenancy import in_bank
from planning.models import ApiKey, Role
from tests.planning.api.client import DATE, Api, faulty_fields, problem
from tests.planning.api.world import HOOK_HOST, World, routes, undone
from tests.planning.factories import TESTER, make_user

ROUTES = list(routes())
NOBODYS_ID = 999_999_999
# Written apart from the views, so that a view with the wrong role fails here. The first match holds.
ROLE_NEEDED = {
    r"\w+ (members|webhooks|webhook-deliveries)/": "admin",
    r"GET ": "viewer",
    r"POST plans/\{id\}/(approve|reject)/": "approver",
    r"\w+ (positions|forecasts|forecast-jobs|runs|plans|actuals|flows|openings|arrivals|commitments)/": "planner",
    r"": "admin",
}


@pytest.fixture(scope="module")
def worlds(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), undone():
        yield World("ours"), World("theirs")


@pytest.fixture
def ours(worlds, db, settings):
    settings.CASHOPS_WEBHOOK_HOSTS = [HOOK_HOST]
    settings.CASHOPS_API_RATE = 10**6
    return worlds[0]


@pytest.fixture
def theirs(worlds):
    return worlds[1]


def attempt(client, route, path):
    with undone():
        return client.generic(route.method, path, "{}", "application/json", headers={"If-Match": "*"})


def test_the_route_table_is_found():
    assert {"GET ", "POST runs/", "DELETE vaults/{id}/", "GET plans/{plan}/ledger/"} <= set(map(str, ROUTES))


@pytest.mark.parametrize("role", Role.values)
def test_a_role_opens_its_routes_and_no_others(ours, role):
    client = Api(ours.bank, role)
    for route in ROUTES:
        needed = next(needed for pattern, needed in ROLE_NEEDED.items() if re.match(pattern, str(route)))
        response = attempt(client, route, ours.path(route))
        expected = (200, 201, 202, 204, 400, 409) if Role(role).includes(needed) else (403,)
        assert response.status_code in expected, (str(route), response.content)
        assert b"theirs" not in response.content, str(route)


def test_every_route_refuses_a_revoked_key_an_expired_key_a_made_up_key_and_none(ours, client):
    revoked, expired, made_up = (Api(ours.bank) for _ in range(3))
    with in_bank(ours.bank):
        revoke_key(key=revoked.key, actor=TESTER)
        ApiKey.objects.filter(pk=expired.key.pk).update(expires_at=timezone.now() - dt.timedelta(seconds=1))
    made_up.credentials(HTTP_AUTHORIZATION=f"Bearer {made_up.secret[:-1]}x")
    for route in ROUTES:
        for stranger in (revoked, expired, made_up, client):
            response = attempt(stranger, route, ours.path(route))
            assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer"), str(route)


def test_a_signed_in_browser_is_not_a_key(ours, client):
    client.force_login(make_user(ours.bank, "admin"))
    problem(client.get("/api/v1/banks/ours/vaults/"), 401)


def test_to_another_banks_key_the_bank_does_not_exist(ours, theirs):
    no_such_bank = problem(theirs.api.get("/api/v1/banks/nobody/"), 404)
    for route in ROUTES:
        assert problem(attempt(theirs.api, route, ours.path(route)), 404) == no_such_bank, str(route)


def test_another_banks_id_in_an_address_is_not_found(ours, theirs):
    for route in ROUTES:
        if "{" in route.path and "{number}" not in route.path:  # each bank counts its orders from 1
            assert attempt(ours.api, route, ours.path(route, theirs.ids)).status_code == 404, str(route)


def test_a_method_that_a_route_lacks_is_refused(ours):
    for path in {route.path for route in ROUTES}:
        own = [route for route in ROUTES if route.path == path]
        for method in {"GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"} - {route.method for route in own}:
            assert ours.api.generic(method, ours.path(own[0])).status_code == 405, (method, path)


def reference_to(world, model):
    """The ID and code of the world's latest row of that model."""
    with in_bank(world.bank):
        row = model.objects.order_by("pk").last()
    return row.pk, getattr(row, "code", None)


def test_another_banks_row_in_a_body_is_refused_like_one_that_does_not_exist(ours, theirs):
    tried = 0
    for route in ROUTES:
        operation = getattr(route.view, route.action).operation
        if operation.body is None:
            continue
        with scopes_disabled():
            fields = operation.resolve(operation.body, route.view)().fields
        for name, field in fields.items():
            if isinstance(field, ById | ByCode):
                pk, code = reference_to(theirs, field.queryset.model)
                foreign, unknown = (pk, NOBODYS_ID) if isinstance(field, ById) else (code, "unheard-of")
                send = ours.api.change if route.method == "PATCH" else ours.api.post
                first, second = (send(ours.path(route), {name: value}) for value in (foreign, unknown))
                assert name in faulty_fields(first), (str(route), name)
                assert first.text == second.text.replace(str(unknown), str(foreign))
                tried += 1
    assert tried > 60


def test_another_banks_codes_inside_a_body_are_refused(ours, theirs):
    vault, note, plan = "theirs-vault", "theirs-note", ours.ids["plans"]
    trip = {"day": DATE, "from": vault, "to": "FED"}
    row = {"vault": vault, "date": DATE, "denomination": "20", "bricks": 1}
    for path, body, field in [
        ("routes/", ours.bodies["routes"] | {"code": "New", "stops": ["A", vault]}, "stops[1]"),
        ("commitments/", ours.bodies["commitments"] | {"bricks": {note: 1}}, "bricks"),
        (f"plans/{plan}/replan/", {"adjustments": [trip | {"action": "forbid"}]}, "adjustments"),
        ("runs/what-if/", {"date": DATE, "scenario": {"closed_vaults": [vault]}}, "scenario.closed_vaults"),
        ("actuals/", {"entries": [trip | {"bricks": {"20": 1}}]}, "entries[0].from"),
        ("openings/", {"zone": "Z", "day": DATE, "week_orders": {note: 1}}, "week_orders"),
        *((path, {"rows": [row]}, "vault") for path in ("forecasts/", "positions/", "flows/")),
    ]:
        assert field in faulty_fields(ours.api.post(path, body)), path


def test_another_banks_row_in_a_filter_matches_nothing(ours, theirs):
    tried = 0
    for route in ROUTES:
        for name, query_filter in route.view.filters.items() if route.action == "list" else ():
            relation = (query_filter.field_name or "").partition("__")[0]
            fields = {field.name: field for field in route.view.model._meta.fields}
            if relation in fields and fields[relation].is_relation:
                pk, code = reference_to(theirs, fields[relation].related_model)
                value = code if query_filter.field_name.endswith("__code") else pk
                assert ours.api.rows(ours.path(route), **{name: value}) == [], (str(route), name)
                tried += 1
    assert tried > 50


def test_another_banks_plan_or_forecast_cannot_be_compared_with(ours, theirs):
    for resource, action in (("plans", "compare"), ("forecasts", "difference")):
        path = f"{resource}/{ours.ids[resource]}/{action}/"
        ours.api.read(path, against=ours.ids[resource])
        problem(ours.api.get(path, {"against": theirs.ids[resource]}), 404)
