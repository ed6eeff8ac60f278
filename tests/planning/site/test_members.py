"""Inviting colleagues, accepting, and changing who is a member."""

import datetime as dt
import re
import smtplib

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.utils import timezone

from planning.core import invitations, mail
from planning.core.banks import change_settings
from planning.core.errors import Conflict, Forbidden, NotFound
from planning.core.members import remove_member
from planning.core.tenancy import actor_for, role_of
from planning.models import Invitation, LogEntry, Membership
from tests.planning.factories import TESTER, make_user
from tests.planning.site.reading import Page, at

ADDRESS, PASSWORD = "bob@bank.example", "seven bricks of twenties"
CHOSEN = {"password": PASSWORD, "repeated": PASSWORD}
LINK = re.compile(r"/join/\w+")


@pytest.fixture
def invite(client, bank, sign_in, mailoutbox):
    """Has the bank's admin invite someone, and returns the link in the e-mail."""
    sign_in(bank, "admin")

    def link(address=ADDRESS, role="approver"):
        assert client.post(at(bank, "settings-members"), {"email": address, "role": role}).status_code == 302
        return LINK.search(mailoutbox[-1].body)[0]

    return link


def answer(link, form, browser=None):
    browser = browser or Client()
    return browser.post(browser.get(link).url, form, follow=True)


def logged(bank):
    entries = LogEntry._base_manager.filter(bank=bank, action__startswith="invitation.").order_by("sequence")
    return list(entries.values_list("action", "actor"))


def test_someone_new_chooses_a_password_and_the_link_works_once(bank, invite):
    link = invite("Bob@Bank.example")
    secret = link.rpartition("/")[2]
    opened = Client().get(link, follow=True)
    stored = [*Invitation._base_manager.values(), *LogEntry._base_manager.values()]
    assert secret not in f"{opened.text} {opened.redirect_chain} {stored}"
    assert "too short" in answer(link, {"password": "x", "repeated": "x"}).text
    assert not User.objects.filter(email=ADDRESS).exists()

    assert "You are now a member of First Bank" in answer(link, CHOSEN).text
    bob = User.objects.get(username=ADDRESS, is_superuser=False)
    assert role_of(user=bob, bank=bank) == "approver" and bob.check_password(PASSWORD)
    assert answer(link, CHOSEN).status_code == 404
    assert logged(bank) == [("invitation.created", "first-admin"), ("invitation.accepted", ADDRESS)]


def test_someone_with_an_account_must_sign_in_to_it(bank, invite):
    bob = User.objects.create_user("bob", "Bob@bank.example", PASSWORD)
    stranger = Client()
    stranger.force_login(User.objects.create_user("eve", "eve@bank.example", PASSWORD))
    link = invite()
    for form in ({}, {"password": "a new long password", "repeated": "a new long password"}):
        assert answer(link, form, stranger).context["form"].errors
    assert "This invitation is for bob@" in answer(link, {"username": "eve", "password": PASSWORD}).text
    with pytest.raises(Conflict):
        invitations.accept_as_new(invitation=Invitation._base_manager.get(), password="a new long password")
    assert Membership._base_manager.count() == 1

    answer(link, {"username": "bob", "password": PASSWORD})
    assert role_of(user=bob, bank=bank) == "approver"


def test_someone_signed_in_accepts_with_a_post_and_never_with_a_get(bank, invite):
    bob, browser = User.objects.create_user("bob", ADDRESS), Client()
    browser.force_login(bob)
    link = invite()
    browser.get(link, follow=True)
    assert role_of(user=bob, bank=bank) is None
    assert Client().post(browser.get(link).url, CHOSEN).status_code == 404
    answer(link, {}, browser)
    assert role_of(user=bob, bank=bank) == "approver"


def test_an_inviter_learns_nothing_of_accounts_and_cannot_use_a_look_alike_address(client, bank, invite):
    def answer_to(address):
        response = client.post(at(bank, "settings-members"), {"email": address, "role": "viewer"}, follow=True)
        Invitation._base_manager.all().delete()
        return re.sub(r"\d\d:\d\d", "", Page(response).text.replace(address, ""))

    User.objects.create_user("known", ADDRESS)
    assert answer_to(ADDRESS) == answer_to("new@bank.example")
    assert "only the letters A to Z" in answer_to("bob@gma\N{LATIN SMALL LETTER DOTLESS I}l.example")
    assert "valid email" in answer_to("a@bank.example\nBcc: b@bank.example")
    answer(invite("new@bank.example"), CHOSEN)
    assert "a member already" in answer_to("NEW@bank.example")


def test_a_link_lapses_when_its_sender_is_no_longer_an_admin(bank, invite):
    link = invite(role="admin")
    assert Client().get(link, follow=True).status_code == 200
    remove_member(member=Membership._base_manager.get(bank=bank), actor=TESTER)
    assert Client().get(link, follow=True).status_code == 404


def test_a_link_dies_when_resent_revoked_expired_or_its_bank_is_retired(client, bank, invite, mailoutbox, time_machine):
    def works(link):
        return Client().get(link, follow=True).status_code == 200

    first = invite()
    client.post(at(bank, "resend-invitation", Invitation._base_manager.get()))
    second = LINK.search(mailoutbox[-1].body)[0]
    assert (works(first), works(second)) == (False, True)
    opened = Invitation._base_manager.get(revoked_at=None)
    client.post(at(bank, "revoke-invitation", opened))
    assert not works(second) and logged(bank)[-1] == ("invitation.revoked", "first-admin")
    with pytest.raises(NotFound):
        invitations.accept_as_new(invitation=opened, password=PASSWORD)
    assert not User.objects.filter(email=ADDRESS).exists()

    third = invite()
    for active in (False, True):
        change_settings(bank=bank, actor=TESTER, active=active)
        assert not works(third)
    fourth = invite()
    assert works(fourth)
    time_machine.move_to(timezone.now() + invitations.VALID_FOR + dt.timedelta(minutes=1))
    assert not works(fourth)


@pytest.mark.parametrize("fault", ["has no mail server", "could not be reached"])
def test_when_nothing_was_sent_only_an_operator_sees_the_link(
    client, admin_user, bank, sign_in, settings, monkeypatch, fault
):
    def refuse(*_):
        raise smtplib.SMTPException

    if fault == "has no mail server":
        settings.EMAIL_BACKEND = "django.core.mail.backends.console.EmailBackend"
    else:
        monkeypatch.setattr(mail, "send_mail", refuse)
    form = {"email": ADDRESS, "role": "viewer"}
    sign_in(bank, "admin")
    told = client.post(at(bank, "settings-members"), form, follow=True).text
    assert fault in told and "An invitation was sent" not in told and not LINK.search(told)

    client.force_login(admin_user)
    told = client.post(at(bank, "resend-invitation", Invitation._base_manager.get())).text
    assert fault in told
    assert "You are now a member" in answer(LINK.search(told)[0], CHOSEN).text


def test_links_in_email_go_to_the_public_address_whatever_host_was_asked(client, bank, invite, settings, mailoutbox):
    settings.CASHOPS_SITE_URL = "https://cash.example"
    change_settings(bank=bank, actor=TESTER, name="A\nBcc: x@bank.example")
    answer(invite(), CHOSEN)
    client.post("/password/reset/", {"email": ADDRESS})
    assert [re.search(r"http\S+?//[^/]+", message.body)[0] for message in mailoutbox] == ["https://cash.example"] * 2
    assert mailoutbox[0].subject == "Join A Bcc: x@bank.example on Cashops"


def test_an_admin_changes_and_removes_other_members_of_their_own_bank(client, bank, other_bank, sign_in):
    def page_of(user):
        return at(bank, "settings-member", Membership._base_manager.get(user=user))

    admin, second = sign_in(bank, "admin"), make_user(bank, "admin", "second")
    in_flight = actor_for(user=second, bank=bank)
    client.post(page_of(second), {"role": "planner"})
    assert role_of(user=second, bank=bank) == "planner"
    with pytest.raises(Forbidden):
        remove_member(member=Membership._base_manager.get(user=admin), actor=in_flight)
    client.post(page_of(second), {"role": "planner", "remove": ""})
    assert role_of(user=second, bank=bank) is None
    for form in ({"role": "viewer"}, {"role": "admin", "remove": ""}):
        assert "your own membership" in client.post(page_of(admin), form).text

    theirs, _ = invitations.invite(bank=other_bank, actor=TESTER, address=ADDRESS, role="admin")
    urls = [at(bank, f"{action}-invitation", theirs) for action in ("resend", "revoke")]
    urls.append(page_of(make_user(other_bank, "viewer")))
    assert {client.post(url, {"role": "admin"}).status_code for url in urls} == {404}
    sign_in(bank, "approver")
    assert {client.post(url).status_code for url in [*urls, at(bank, "settings-members")]} == {403}
