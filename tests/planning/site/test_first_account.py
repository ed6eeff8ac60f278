"""The link that makes an installation's first account."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test import Client

from cashops.server import web
from planning.core import first_account
from planning.core.errors import NotFound
from planning.core.links import digest_of
from planning.models.invitations import FirstAccountLink
from tests.planning.factories import TESTER

PASSWORD = "seven bricks of twenties"
FORM = {"email": "Ann@Bank.example", "password": PASSWORD, "repeated": PASSWORD}


@pytest.fixture
def secret(db):
    return first_account.issue_secret(actor=TESTER)


def test_the_link_makes_an_operator_who_is_signed_in_and_led_to_add_a_bank(client, secret):
    assert "There is no account yet" in client.get("/sign-in/").text
    opened = client.get(f"/start/{secret}", follow=True)
    assert opened.redirect_chain == [("/start/", 302)]
    assert secret not in opened.text + str(dict(client.session)) + FirstAccountLink.objects.get().digest
    assert client.post("/start/", FORM, follow=True).redirect_chain[-1] == ("/new-bank/", 302)
    assert list(User.objects.values_list("username", "email", "is_superuser")) == [("ann@bank.example",) * 2 + (True,)]

    later = Client()
    assert "no account yet" not in later.get("/sign-in/").text
    assert "no longer works" in later.get(f"/start/{secret}", follow=True).text
    assert later.post("/sign-in/", {"username": FORM["email"], "password": PASSWORD}).url == "/"


def test_nobody_claims_it_without_the_latest_secret(client, secret):
    first_account.issue_secret(actor=TESTER)
    for wrong in ("0" * 64, "é", FirstAccountLink.objects.get().digest, secret):
        assert client.get(f"/start/{wrong}", follow=True).status_code == 404
        assert client.post("/start/", FORM).status_code == 404
    assert not User.objects.exists()


def test_a_bad_address_or_password_is_named_and_leaves_the_link_working(client, secret):
    client.get(f"/start/{secret}")
    for change, field, cause in [
        ({"password": "short", "repeated": "short"}, "password", "too short"),
        ({"password": "ann@bank.example", "repeated": "ann@bank.example"}, "password", "too similar"),
        ({"repeated": "another long password"}, "repeated", "differ"),
        ({"email": "ann"}, "email", "valid email"),
        ({"email": f"{'a' * 150}@bank.example"}, "email", "at most 150"),
    ]:
        assert cause in client.post("/start/", FORM | change).context["form"].errors[field][0]
    assert client.post("/start/", FORM | {"email": "o'neil@bank.example"}).url == "/"
    assert Client().post("/sign-in/", {"username": "O'Neil@bank.example", "password": PASSWORD}).url == "/"


def test_any_account_ends_the_link_for_good(client, secret):
    client.get(f"/start/{secret}")
    user = User.objects.create_user("from-a-command")
    assert first_account.issue_secret(actor=TESTER) is None
    user.delete()
    assert client.post("/start/", FORM).status_code == 404


def test_two_claims_at_once_make_one_account(transactional_db, monkeypatch):
    digest = digest_of(first_account.issue_secret(actor=TESTER))
    both_checked, new_account = threading.Barrier(2), first_account.new_account

    def once_the_other_has_checked_too(address):
        with suppress(threading.BrokenBarrierError):
            both_checked.wait(0.5)
        return new_account(address)

    def claim(name):
        try:
            return first_account.claim(digest=digest, address=f"{name}@bank.example", password=PASSWORD)
        except NotFound:
            return None
        finally:
            connection.close()

    monkeypatch.setattr(first_account, "new_account", once_the_other_has_checked_too)
    with ThreadPoolExecutor(2) as threads:
        made = list(filter(None, threads.map(claim, ["ann", "bob"])))
    assert made == [User.objects.get()]


def test_the_server_prints_a_link_that_a_browser_can_open_until_there_is_an_account(db, client, settings, capsys):
    for host, public, start in [
        ("127.0.0.1", "", "http://127.0.0.1:8123"),
        ("0.0.0.0", "", "http://127.0.0.1:8123"),
        ("::", "", "http://[::1]:8123"),
        ("cash.example", "", "http://cash.example:8123"),
        ("0.0.0.0", "https://localhost", "https://localhost"),
    ]:
        settings.CASHOPS_SITE_URL = public
        web._offer_first_account(host, 8123)
        printed = capsys.readouterr().out
        assert client.get(re.search(re.escape(start) + r"(/\S+)", printed)[1], follow=True).status_code == 200
        assert ("Set CASHOPS_SITE_URL" in printed) == (host == "cash.example")
    User.objects.create_user("ann")
    web._offer_first_account("127.0.0.1", 8123)
    assert capsys.readouterr().out == ""
