import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from planning.core.members import add_member
from planning.models import Bank, Carrier, Denomination, Membership, Vault
from tests.planning.admin.pages import every_address, filled_in, url
from tests.planning.factories import TESTER, make_user


def test_every_address_sends_a_stranger_to_the_sites_sign_in(client, db):
    for address, _ in every_address(lambda model: 1):
        assert client.get(address).url.startswith(reverse("site:sign-in")), address


def test_the_admin_takes_no_password_of_its_own(client, db):
    User.objects.create_superuser("operator", password="a long password")
    client.post(reverse("admin:login"), {"username": "operator", "password": "a long password"})
    assert "_auth_user_id" not in client.session


def test_a_member_without_the_admin_role_is_refused_everywhere(client, bank):
    user = make_user(bank, "approver")
    User.objects.filter(pk=user.pk).update(is_staff=True)
    client.force_login(user)
    addresses = {address for address, _ in every_address(lambda model: 1)} - {reverse("admin:login")}
    assert {client.get(address).status_code for address in addresses} == {403}


def test_a_role_in_one_bank_opens_no_other(client, member, other_bank, row):
    add_member(actor=TESTER, bank=other_bank, user=member, role="viewer")
    assert client.post(reverse("admin:choose_bank"), {"bank": "second"}).status_code == 404
    session = client.session
    session["bank"] = "second"
    session.save()
    assert client.get(url(Vault, "change", row(Vault, bank=other_bank).pk)).status_code == 404


def test_a_form_is_not_saved_into_a_bank_chosen_since(client, member, other_bank, row):
    add_member(actor=TESTER, bank=other_bank, user=member, role="admin")
    form = filled_in(client, url(Carrier, "add")) | {"code": "ACME"}
    client.post(reverse("admin:choose_bank"), {"bank": "second"})
    assert client.post(url(Carrier, "add"), form).status_code == 409
    client.post(url(Carrier, "add"), form | {"_bank": "second"})
    assert [carrier.bank for carrier in Carrier._base_manager.filter(code="ACME")] == [other_bank]


def test_a_superuser_opens_the_first_bank_with_the_feds_defaults(admin_client):
    assert "There is no bank yet" in admin_client.get(reverse("admin:index")).text
    form = {"code": "new", "name": "New Bank", "time_zone": "America/Chicago"}
    assert "New Bank" in admin_client.post(url(Bank, "add"), form, follow=True).text
    assert Denomination._base_manager.filter(bank__code="new").count() == 7


def test_a_banks_admin_cannot_add_a_bank_or_raise_its_share_of_workers(client, member, bank):
    assert client.get(url(Bank, "add")).status_code == 403
    address = url(Bank, "change", bank.pk)
    client.post(address, filled_in(client, address) | {"time_limit": 90, "max_running_tasks": 99, "code": "x"})
    assert Bank.objects.values_list("code", "time_limit", "max_running_tasks").get() == ("first", 90, None)


def test_a_member_is_invited_by_address_whether_or_not_they_have_an_account(
    client, member, mailoutbox, django_capture_on_commit_callbacks
):
    User.objects.create_user("known", email="known@example.com")
    before = User.objects.count(), Membership._base_manager.count()
    for address in ("Known@example.com", "new@example.com"):
        with django_capture_on_commit_callbacks(execute=True):
            assert client.post(url(Membership, "add"), {"account": address, "role": "planner"}).status_code == 302
    assert [message.to for message in mailoutbox] == [["known@example.com"], ["new@example.com"]]
    assert all("/join/" in message.body for message in mailoutbox)
    assert (User.objects.count(), Membership._base_manager.count()) == before


def test_an_operator_adds_an_account_by_its_name_at_once(admin_client, bank, row):
    known = User.objects.create_user("known")
    assert admin_client.post(url(Membership, "add"), {"account": "known", "role": "planner"}).status_code == 302
    assert row(Membership, user=known).role == "planner"


@pytest.mark.parametrize("account", ["second-viewer", "nobody"])
def test_adding_a_member_does_not_tell_which_usernames_exist(client, member, other_bank, account):
    make_user(other_bank, "viewer")
    response = client.post(url(Membership, "add"), {"account": account, "role": "viewer"})
    assert response.context["adminform"].form.errors == {"account": ["Enter a valid email address."]}


def test_an_admin_cannot_remove_or_demote_themselves(client, member, row):
    own = row(Membership, user=member)
    assert client.post(url(Membership, "change", own.pk), {"role": "viewer"}).status_code == 403
    assert client.post(url(Membership, "delete", own.pk), {"post": "yes"}).status_code == 403
    client.post(url(Membership, "changelist"), {"action": "delete_selected", "_selected_action": own.pk, "post": "y"})
    assert row(Membership, user=member).role == "admin"
