"""Every address in the route table, tried by outsiders and by each role."""

import pytest
from django.test import Client

from planning.core.tenancy import in_bank
from planning.models import Run
from tests.planning.factories import make_user
from tests.planning.site.reading import ONLY_POSTED, at, bank_routes

FOR_PLANNERS = {"new-run", "what-if", "plan-what-if", "replan", "stop", "upload", "record", "reverse", "settle"}
FOR_PLANNERS |= {"make-forecast", "override", "ban", "reverse-opening", "confirm", "first-plan"}
FOR_APPROVERS = {"decide"}
FOR_ADMINS = {"turn_on_reserves", *(name for name, route in bank_routes().items() if route.startswith("settings/"))}


def visit(client, name, url):
    return client.post(url) if name in ONLY_POSTED else client.get(url)


def test_every_page_sends_a_stranger_to_sign_in(client, bank, furnish):
    for name, url in {"home": "/", **furnish(bank).urls}.items():
        assert visit(client, name, url).url == f"/sign-in/?next={url}"


def test_a_part_of_a_page_reloads_the_whole_once_the_session_has_ended(client, bank):
    assert client.get(at(bank, "runs"), headers={"HX-Request": "true"})["HX-Refresh"] == "true"


def test_another_banks_addresses_answer_404(client, bank, other_bank, furnish, sign_in):
    sign_in(other_bank, "admin")
    for name, url in furnish(bank).urls.items():
        response = visit(client, name, url)
        assert response.status_code == 404, url
        assert bank.name not in response.text


def test_another_banks_rows_answer_404_under_ones_own_address(client, bank, other_bank, furnish, sign_in):
    theirs, ours = furnish(bank), furnish(other_bank)
    sign_in(other_bank, "admin")
    tried = {
        name: url.replace("/first/", "/second/") for name, url in theirs.urls.items() if "pk>" in bank_routes()[name]
    }
    tried |= {
        "their shipment": at(other_bank, "why", ours.plan, theirs.shipment),
        "their vault": at(other_bank, "vault", ours.plan, theirs.vault),
        "their plan": f"{ours.urls['compare']}?before={theirs.plan.pk}&after={ours.plan.pk}",
    }
    for name, url in tried.items():
        assert visit(client, name, url).status_code == 404, url


def test_no_list_shows_another_banks_rows(bank, other_bank, furnish, sign_in, read):
    theirs = furnish(bank)
    make_user(bank, "viewer")
    sign_in(other_bank, "admin")
    assert "No plans yet" in read(other_bank, "plans").text
    assert "No runs yet" in read(other_bank, "runs").text
    assert "Nothing recorded" in read(other_bank, "actuals").text
    assert "No entries match" in read(other_bank, "audit", subject=f"plan {theirs.plan.pk}").text
    for kind in ("Bank", "Membership"):
        trail = read(other_bank, "master-data", kind=kind).text.lower()
        assert "second" in trail and "first" not in trail


@pytest.mark.parametrize(
    ("role", "refused"),
    [
        ("viewer", FOR_PLANNERS | FOR_APPROVERS | FOR_ADMINS),
        ("planner", FOR_APPROVERS | FOR_ADMINS),
        ("approver", FOR_ADMINS),
        ("admin", set()),
    ],
)
def test_a_role_is_allowed_its_own_pages_and_no_more(client, bank, furnish, sign_in, role, refused):
    sign_in(bank, role)
    urls = {name: url for name, url in furnish(bank).urls.items() if name != "without"}  # that one starts a search
    statuses = {name: visit(client, name, url).status_code for name, url in urls.items()}
    assert {name for name, status in statuses.items() if status not in (200, 302)} == refused
    assert {statuses[name] for name in refused} <= {403}


def test_a_viewer_is_offered_nothing_that_they_may_not_do(bank, furnish, sign_in, read):
    rows = furnish(bank)
    sign_in(bank, "viewer")
    pages = [read(bank, name) for name in ("today", "plans", "runs", "forecasts", "positions", "actuals")]
    pages += [read(bank, "forecast", 1), read(bank, "plan", rows.plan), read(bank, "why", rows.plan, rows.shipment)]
    offered = {link.partition("?")[0] for page in pages for link in page.links}
    assert offered.isdisjoint({"/admin/", *(rows.urls[name] for name in FOR_PLANNERS | FOR_APPROVERS | FOR_ADMINS)})
    assert not any("Pin and replan" in page.text for page in pages)


def test_a_viewer_cannot_pin_by_posting_the_form(client, bank, furnish, sign_in):
    rows = furnish(bank)
    sign_in(bank, "viewer")
    assert client.post(rows.urls["why"], {"action": "forbid", "time_limit": 1}).status_code == 403
    with in_bank(bank):
        assert Run.objects.count() == 1


def test_master_data_is_uploaded_by_admins_alone(client, bank, sign_in):
    sign_in(bank, "approver")
    assert client.get(at(bank, "upload", "vaults")).status_code == 403


def test_a_post_without_its_csrf_token_is_refused(bank):
    client = Client(enforce_csrf_checks=True)
    client.force_login(make_user(bank, "planner"))
    response = client.post(at(bank, "new-run"), {"day": "2027-01-11", "time_limit": 1, "gap": 1, "method": "auto"})
    assert response.status_code == 403
    assert "That form has expired" in response.text
