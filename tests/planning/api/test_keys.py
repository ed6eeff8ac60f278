import datetime as dt
import re
from typing import get_args

from django.db import connection
from django.urls import reverse
from django.utils import timezone
from typer.testing import CliRunner

from cashops.cli import build_app
from cashops.cli.banks import RoleName
from planning.core.keys import find_key
from planning.models import Role
from tests.planning.api.client import problem
from tests.planning.factories import make_user

KEY = r"cashops_[0-9a-f]{12}_[0-9a-f]{64}"


def token(*arguments):
    return CliRunner().invoke(build_app(), ["token", *arguments])


def vaults(client, secret):
    return client.get("/api/v1/banks/first/vaults/", headers={"Authorization": f"Bearer {secret}"})


def test_the_command_prints_just_a_key_that_works_and_is_stored_nowhere(bank, client):
    result = token("--bank", "first", "--role", "viewer", "--name", "Accounting", "--days", "30")
    assert re.fullmatch(KEY + "\n", result.stdout)
    secret = result.stdout.strip()
    assert vaults(client, secret).status_code == 200
    key = find_key(secret)
    assert (key.name, key.role, round((key.expires_at - timezone.now()) / dt.timedelta(1))) == (
        "Accounting",
        "viewer",
        30,
    )
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            cursor.execute(f"SELECT * FROM {table}")
            assert secret[-64:] not in str(cursor.fetchall()), table


def test_the_command_offers_every_role_and_refuses_what_it_does_not_know(bank):
    assert list(get_args(RoleName)) == Role.values
    for arguments in (
        ["nobody", "--role", "admin"],
        ["first", "--role", "boss"],
        ["first", "--role", "admin", "--name", "\n"],
    ):
        result = token("--bank", *arguments)
        assert (result.exit_code, result.stdout) == (2, "")


def test_the_admin_shows_a_key_once_and_can_revoke_it(bank, client, api):
    admin = make_user(bank, "admin")
    client.force_login(admin)
    page = client.post(reverse("admin:planning_apikey_add"), {"name": "Orders", "role": "planner"})
    [secret] = re.findall(KEY, page.text)
    key = find_key(secret)
    assert (key.created_by, "no-store" in page["Cache-Control"]) == (admin, True)
    assert vaults(client, secret).status_code == 200

    keys, detail = reverse("admin:planning_apikey_changelist"), reverse("admin:planning_apikey_change", args=[key.pk])
    for address in (keys, detail):
        text = client.get(address).text
        assert key.prefix in text and secret not in text and key.digest not in text
    assert client.post(detail, {"name": "Orders", "role": "admin"}).status_code == 403

    client.post(keys, {"action": "revoke", "_selected_action": [key.pk]})
    assert "revoked" in problem(vaults(client, secret), 401)["detail"]
    logged = [(row["action"], row["actor"]) for row in api.rows("log/", subject=str(key))]
    assert logged == [("key.created", admin.username), ("key.revoked", admin.username)]


def test_a_key_cannot_be_made_already_expired(bank, client):
    client.force_login(make_user(bank, "admin"))
    form = {"name": "Old", "role": "viewer", "expires_at_0": "2020-01-01", "expires_at_1": "00:00"}
    assert "in the future" in client.post(reverse("admin:planning_apikey_add"), form).text
