from types import SimpleNamespace

import pytest
from django.contrib.auth.models import User

from planning.actuals.entries import Entry
from planning.actuals.recording import record
from planning.core.invitations import invite
from planning.core.tenancy import in_bank
from planning.models import Lane, Membership, Vault, ZoneOpening
from tests.planning.factories import DAY, TESTER, make_bank, make_plan, make_user
from tests.planning.site.reading import Page, at, bank_routes


@pytest.fixture
def bank(db):
    """A bank whose scope is not entered, so that a page which forgets to enter it fails."""
    return make_bank("first")


@pytest.fixture
def sign_in(client):
    def as_member(bank, role):
        user = make_user(bank, role)
        client.force_login(user)
        return user

    return as_member


@pytest.fixture
def read(client):
    def page(bank, name, *rows, **query):
        response = client.get(at(bank, name, *rows), query, follow=True)
        assert response.status_code == 200
        return Page(response)

    return page


@pytest.fixture
def furnish():
    """Gives a bank one row of each kind that an address can name, and lists all its addresses."""

    def addresses(bank):
        plan = make_plan(bank)
        with in_bank(bank):
            entry = Entry(day=DAY, source="A", target="B", bricks={"20": 2})
            [actual] = record(bank=bank, actor=TESTER, entries=[entry]).created
            shipment, vault = plan.shipments.first(), Vault.objects.get(code="A")
            opening, lane = ZoneOpening.objects.first(), Lane.objects.first()
        member = Membership(bank=bank, user=User.objects.create_user(f"{bank.code}-colleague"))
        member.save()
        resent, revoked = (
            invite(bank=bank, actor=TESTER, address=f"{name}@{bank.code}.example", role="viewer")[0] for name in "ab"
        )
        numbers = {
            "plans/<int:pk>": plan.pk,
            "runs/<int:pk>": plan.run_id,
            "actuals/<int:pk>": actual.pk,
            "openings/<int:pk>": opening.pk,
            "settings/vaults/<int:pk>": vault.pk,
            "rates/<int:pk>": lane.pk,
            "contracts/<int:pk>": lane.contract_id,
            "members/<int:pk>": member.pk,
            "<int:pk>/resend": resent.pk,
            "<int:pk>/revoke": revoked.pk,
            "<int:shipment_pk>": shipment.pk,
            "<int:vault_pk>": vault.pk,
            "<int:number>": 1,
            "<slug:kind>": "forecast",
        }
        urls = {
            name: at(bank, name, *(number for part, number in numbers.items() if part in route))
            for name, route in bank_routes().items()
        }
        return SimpleNamespace(plan=plan, shipment=shipment, vault=vault, urls=urls)

    return addresses
