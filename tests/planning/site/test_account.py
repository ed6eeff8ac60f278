import datetime as dt
import os
import re
import subprocess
import sys

import pytest
from axes.models import AccessAttempt
from django.contrib.auth.models import User
from django.utils import timezone

from tests.planning.factories import make_user

PASSWORD = "seven bricks of twenties"


@pytest.fixture
def analyst(db):
    return User.objects.create_user("analyst", "analyst@example.com", PASSWORD)


def try_password(client, password, username="analyst"):
    return client.post("/sign-in/", {"username": username, "password": password})


def lock_out(client):
    assert [try_password(client, "wrong").status_code for _ in range(5)] == [200, 200, 200, 200, 429]


def test_signing_in_over_plain_http_works_and_leads_home(client, analyst):
    response = try_password(client, PASSWORD)
    assert response.url == "/"
    assert not response.cookies["sessionid"]["secure"]
    assert "You belong to no bank yet" in client.get("/").text


def test_five_wrong_passwords_lock_that_user_out_and_nobody_else(client, analyst):
    User.objects.create_user("colleague", password=PASSWORD)
    lock_out(client)
    locked = try_password(client, PASSWORD).text
    assert "Try again in 15 minutes" in locked and 'href="/sign-in/"' in locked
    assert try_password(client, PASSWORD, "colleague").url == "/"


def test_a_lock_passes_after_a_quarter_of_an_hour(client, analyst):
    lock_out(client)
    AccessAttempt.objects.update(attempt_time=timezone.now() - dt.timedelta(minutes=16))
    assert try_password(client, PASSWORD).url == "/"


def test_a_reset_link_sets_the_password_lifts_the_lock_and_works_once(client, analyst, mailoutbox):
    lock_out(client)
    client.post("/password/reset/", {"email": analyst.email})
    link = re.search(r"http://testserver(\S+)", mailoutbox[0].body)[1]
    new = "a fresh long password"
    assert client.post(client.get(link).url, {"new_password1": new, "new_password2": new}).url == "/sign-in/"
    assert try_password(client, new).url == "/"
    assert "no longer works" in client.get(link, follow=True).text


def test_a_reset_does_not_tell_which_addresses_have_accounts(client, analyst, mailoutbox):
    known, unknown = (client.post("/password/reset/", {"email": to}) for to in (analyst.email, "x@example.com"))
    assert known.url == unknown.url
    assert len(mailoutbox) == 1


def test_a_short_password_is_refused(client, analyst):
    client.force_login(analyst)
    response = client.post("/password/", {"old_password": PASSWORD, "new_password1": "x7!q", "new_password2": "x7!q"})
    assert "too short" in response.text


@pytest.mark.parametrize("url", ["/", "/sign-in/", "/admin/"])
def test_pages_allow_no_inline_or_outside_script_and_are_never_cached(client, bank, url):
    client.force_login(make_user(bank, "admin"))
    response = client.get(url)
    assert "default-src 'self'" in response["Content-Security-Policy"]
    assert "unsafe" not in response["Content-Security-Policy"]
    assert "no-store" in response["Cache-Control"]


def test_the_deployment_check_is_clean_with_an_https_address(tmp_path):
    production = {"CASHOPS_SITE_URL": "https://cash.example.com", "CASHOPS_DATA_DIR": str(tmp_path)}
    environment = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"} | production
    command = [sys.executable, "manage.py", "check", "--deploy", "--fail-level", "WARNING"]
    checked = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert "no issues (0 silenced)" in checked.stdout, checked.stderr
