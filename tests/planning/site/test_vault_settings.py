"""The pages for vaults and Fed offices, and a vault's page in the admin."""

import datetime as dt

import pytest
import time_machine
from django.urls import reverse

from planning.core.tenancy import in_bank
from planning.models import Denomination, LogEntry, Role, Vault, Zone, ZoneOpening
from planning.snapshot import build_problem
from tests.planning.factories import DAY, noon
from tests.planning.positions.test_minimums import free, process_balance
from tests.planning.site.reading import Page, at


@pytest.fixture
def admin(bank, sign_in):
    return sign_in(bank, Role.ADMIN)


def stored(bank, model, **filters):
    with in_bank(bank):
        return model.objects.get(**filters)


def as_shown(client, url):
    """What a browser would post for the page's forms as they stand."""
    context = client.get(url).context
    forms = [form for form, _ in context["forms"]] if "forms" in context else [context["form"]]
    return {field.html_name: field.value() for form in forms for field in form if field.value() is not None}


def openings(bank):
    with in_bank(bank):
        rows = ZoneOpening.objects.all()
        return {row.day: (row.allowance_left, sum(volume.orders for volume in row.volumes.all())) for row in rows}


def test_only_the_banks_admins_reach_the_pages(client, bank, other_bank, sign_in):
    own, others = (stored(owner, Vault, code="A") for owner in (bank, other_bank))
    sign_in(bank, Role.PLANNER)
    for url in (at(bank, "settings-add-vault"), at(bank, "settings-vault", own), at(bank, "settings-offices")):
        assert client.post(url).status_code == 403
    sign_in(bank, Role.ADMIN)
    assert client.get(at(bank, "settings-vault", others)).status_code == 404


def test_a_vault_is_added_with_its_place_office_and_dollars(client, bank, admin, read):
    values = {"code": "W", "city": "Waco", "state": "TX", "office": "office:Dallas", "capacity_dollars": "$2,000,000"}
    url = at(bank, "settings-add-vault")
    for wrong, cause in (
        ({"minimum_dollars": "3,000,000"}, "above the insurance limit"),
        ({"minimum_dollars": "1,5"}, "Enter dollars"),
        ({"minimum_dollars": "-5"}, "Enter dollars"),
        ({"code": "A"}, "already"),
    ):
        assert cause in Page(client.post(url, values | wrong)).text
    assert client.post(f"{url}?next=/on/", values | {"minimum_dollars": "250,000"}).url == "/on/"
    assert "W $2,000,000 $250,000 FRB Dallas Waco, TX" in read(bank, "settings-vaults").text
    assert round(stored(bank, Vault, code="W").latitude) == 32
    assert stored(bank, Zone, office="FRB Dallas").code == "DALLAS"
    assert client.post(f"{url}?next=//elsewhere.example/", {"code": "X"}).url == at(bank, "settings-vaults")


def test_a_vaults_minimum_and_process_balance_are_changed(client, bank, admin):
    url = at(bank, "settings-vault", stored(bank, Vault, code="A"))
    twenties = f"bricks_{stored(bank, Denomination, code='20').pk}"

    def save(**changes):
        return Page(client.post(url, as_shown(client, url) | changes, follow=True)).text

    assert "free stock falls" in save(minimum_dollars="40,000")
    assert "less than the minimum balance" in save(**{twenties: 1})
    assert "cannot be retired" in save(active="")
    assert "free stock falls" not in save(name="Akron")
    with in_bank(bank):
        assert (process_balance("A"), free("A")["20"]) == ({"20": 2}, 60_000)
        assert Vault.objects.values_list("latitude", "zone__code", "active").get(name="Akron") == (42.65, "Z", True)
    save(**{twenties: 4})
    save(minimum_dollars="20,000")
    with in_bank(bank):
        assert (process_balance("A"), free("A")["20"]) == ({"20": 4}, 20_000)


def test_offices_and_allowances_are_saved_together_or_not_at_all(client, bank, admin, read):
    with in_bank(bank):
        new = Zone.objects.create(bank=bank, code="Y")
    url, z, y = at(bank, "settings-offices"), f"zone{stored(bank, Zone, code='Z').pk}", f"zone{new.pk}"
    assert "This week's bricks" not in read(bank, "settings-offices").text
    changes = {f"{y}-office": "Denver", f"{z}-allowance_left": "9999"}
    assert "Give from 0 to" in Page(client.post(url, as_shown(client, url) | changes)).text
    assert stored(bank, Zone, code="Y").office == ""
    assert client.post(f"{url}?next=/on/", as_shown(client, url) | changes | {f"{z}-allowance_left": 7}).url == "/on/"
    assert (stored(bank, Zone, code="Y").office, openings(bank)) == ("FRB Denver", {DAY: (7, 0)})
    with in_bank(bank):
        assert build_problem(bank=bank, day=DAY).zones[0].de_minimis_left == 7
        entries = LogEntry.objects.count()
    assert client.post(url, as_shown(client, url)).status_code == 302
    assert "reverse it" in Page(client.post(url, as_shown(client, url) | {f"{z}-allowance_left": ""})).text
    with in_bank(bank):
        assert LogEntry.objects.count() == entries


def test_one_click_gives_the_whole_allowance_only_where_no_figure_is_known(client, bank, admin, read):
    with in_bank(bank):
        typed, _ = (Zone.objects.create(bank=bank, code=code) for code in "XY")
    url = at(bank, "settings-offices")
    assert "None is used yet" in read(bank, "settings-offices").text
    client.post(url, as_shown(client, url) | {f"zone{typed.pk}-allowance_left": 0, "unused": "yes"})
    with in_bank(bank):
        left = dict(ZoneOpening.objects.values_list("zone__code", "allowance_left"))
    assert left == {"X": 0, "Y": 875, "Z": 10}
    assert "None is used yet" not in read(bank, "settings-offices").text


def test_the_weeks_bricks_are_dated_today_and_a_weekend_looks_ahead(client, bank, admin):
    url, z = at(bank, "settings-offices"), f"zone{stored(bank, Zone, code='Z').pk}"
    wednesday, thursday, saturday, monday = (DAY + dt.timedelta(days) for days in (2, 3, 5, 7))
    for day, changes in (
        (wednesday, {f"{z}-orders_0": 12}),
        (thursday, {f"{z}-allowance_left": 8}),
        (saturday, {f"{z}-allowance_left": 5}),
    ):
        with time_machine.travel(noon(day)):
            client.force_login(admin)
            assert client.post(url, as_shown(client, url) | changes).status_code == 302
    assert openings(bank) == {DAY: (10, 0), wednesday: (8, 12), monday: (5, 0)}


def test_the_admin_places_a_vault_and_shares_out_its_minimum(client, bank, admin):
    vault = stored(bank, Vault, code="A")
    url = reverse("admin:planning_vault_change", args=[vault.pk])
    inlines = [inline.formset.prefix for inline in client.get(url).context["inline_admin_formsets"]]
    values = {f"{prefix}-{count}_FORMS": 0 for prefix in inlines for count in ("TOTAL", "INITIAL")}
    values |= {"code": "A", "active": "on", "city": "Waco, TX", "minimum_dollars": 40_000}
    assert client.post(url, values).status_code == 302
    vault = stored(bank, Vault, code="A")
    assert (vault.place, round(vault.latitude)) == ("Waco, TX", 32)
    with in_bank(bank):
        assert process_balance("A") == {"20": 2}
