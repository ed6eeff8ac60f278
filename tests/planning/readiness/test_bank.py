import datetime as dt

from django.contrib.auth.models import User
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from planning.models import ApiKey, Role, Vault, Webhook, Zone, ZoneOpening
from planning.readiness import check_readiness
from tests.planning.factories import make_user, noon
from tests.planning.readiness.changes import findings, found, later, undone


def test_findings_of_a_kind_are_one_line_and_more_vaults_take_no_more_queries(ready):
    with CaptureQueriesContext(connection) as few:
        assert check_readiness(bank=ready).ready
    Vault.objects.bulk_create(Vault(bank=ready, code=f"N{number:02}") for number in range(40))
    with CaptureQueriesContext(connection) as many:
        readiness = check_readiness(bank=ready)
    assert len(many) == len(few)
    codes = ["no_zone", "no_way_from_fed", "no_way_to_fed", "no_history", "no_count", "no_protection"]
    assert [finding.code for finding in readiness.findings] == codes
    for finding in readiness.findings:
        assert len(finding.vaults) == 40
        assert "N00, N01, N02, N03, N04 and 35 more" in finding.message


def test_a_bank_with_no_vaults_is_told_only_that_whatever_another_has(ready, other_bank):
    Vault.objects.update(active=False)
    assert found(ready) == {"no_vaults": ""}
    assert found(other_bank).keys() == {"no_protection", "no_fed_notice", "no_alert_recipient"}


def test_the_allowance_is_unknown_in_the_quarter_in_which_the_bank_began_late(ready):
    ZoneOpening.objects.all().delete()
    assert findings(ready)["unknown_allowance"].zones == ["Z"]
    assert "unknown_allowance" not in found(ready, dt.date(2027, 4, 12))
    with undone(ready):
        ZoneOpening.objects.create(bank=ready, zone=Zone.objects.get(), day=dt.date(2026, 12, 28), allowance_left=5)
        assert "unknown_allowance" in found(ready)
        Zone.objects.update(de_minimis=0)
        assert found(ready) == {}
    ready.created_at = noon(later(-3))  # in the quarter's first week
    assert found(ready) == {}


def test_a_second_approver_takes_two_people_of_whom_one_may_approve(ready):
    for roles, is_enough in (
        ([Role.ADMIN], False),
        ([Role.ADMIN, Role.VIEWER], False),
        ([Role.PLANNER, Role.PLANNER], False),
        ([Role.PLANNER, Role.APPROVER], True),
    ):
        with undone(ready):
            ready.separate_approver = True
            users = [make_user(ready, role, f"user{number}") for number, role in enumerate(roles)]
            assert found(ready) == ({} if is_enough else {"no_second_approver": ""}), roles
            User.objects.filter(pk=users[0].pk).update(is_active=False)
            assert found(ready) == {"no_second_approver": ""}


def test_an_operator_is_one_person_and_a_key_is_its_maker(ready):
    ready.separate_approver = True
    operator = make_user(ready, Role.ADMIN)
    User.objects.update(is_superuser=True)
    ApiKey.objects.create(bank=ready, name="desk", role=Role.PLANNER, created_by=operator)
    assert found(ready) == {"no_second_approver": ""}
    ApiKey.objects.update(created_by=None)
    assert found(ready) == {}
    ApiKey.objects.update(revoked_at=timezone.now())
    assert found(ready) == {"no_second_approver": ""}


def test_an_alert_needs_an_address_and_a_mail_server_while_the_bank_plans_every_night(ready, settings):
    ready.alert_emails = ""
    make_user(ready, Role.VIEWER)
    User.objects.update(email="viewer@example.com")
    planner = make_user(ready, Role.PLANNER)
    assert found(ready) == {"no_alert_recipient": ""}
    Webhook.objects.bulk_create([Webhook(bank=ready, url="https://example.com/")])
    assert "Webhooks are not told" in findings(ready)["no_alert_recipient"].message
    User.objects.filter(pk=planner.pk).update(email="planner@example.com")
    assert found(ready) == {}
    settings.EMAIL_BACKEND = "django.core.mail.backends.console.EmailBackend"
    assert found(ready) == {"no_mail_server": ""}
    ready.nightly_enabled = False
    assert found(ready) == {}
