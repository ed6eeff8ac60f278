import pytest
from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import ValidationError
from django_scopes.exceptions import ScopeError

from planning.core.errors import NotFound, ServiceError
from planning.core.tenancy import actor_for, banks_of, has_role, in_bank
from planning.forecasts.versions import create_forecast_version
from planning.models import Role, Vault, Zone
from tests.planning.factories import DAY, TESTER, make_user


def test_a_query_outside_a_scope_raises(other_bank):
    for query in (lambda: list(Vault.objects.all()), lambda: list(Vault.history.all())):
        with pytest.raises(ScopeError):
            query()


def test_a_scope_shows_one_banks_rows_and_history(bank, other_bank):
    assert {row.bank_id for row in (*Vault.objects.all(), *Vault.history.all())} == {bank.pk}


def test_a_row_cannot_point_into_another_bank(bank, other_bank):
    with in_bank(other_bank):
        zone = Zone.objects.get()
    for vault in (Vault(bank=bank, code="D", zone=zone), Vault(bank=bank, code="D", zone_id=zone.pk)):
        for write in (vault.clean, vault.save):
            with pytest.raises(ValidationError, match="this bank's"):
                write()


def test_a_forecast_cannot_name_another_banks_vault(bank, other_bank):
    with in_bank(other_bank):
        position = Vault.objects.first().positions.first()
    with pytest.raises(ServiceError, match="does not have"):
        create_forecast_version(actor=TESTER, bank=bank, lines=[(position.vault_id, position.denomination_id, DAY, 1)])


def test_a_role_includes_those_below_it_in_its_own_bank_alone(bank, other_bank):
    actor = actor_for(user=make_user(bank, "approver"), bank=bank)
    assert [role for role in Role if has_role(actor=actor, bank=bank, role=role)] == ["viewer", "planner", "approver"]
    assert not has_role(actor=actor, bank=other_bank, role=Role.VIEWER)


def test_a_bank_does_not_exist_for_outsiders(bank, other_bank):
    gone = make_user(bank, "admin")
    gone.is_active = False
    for user in (make_user(other_bank, "admin"), gone, AnonymousUser()):
        assert bank not in banks_of(user)
        with pytest.raises(NotFound):
            actor_for(user=user, bank=bank)


def test_a_superuser_is_an_admin_of_every_bank(bank, other_bank):
    root = User.objects.create_superuser("operator")
    assert [actor_for(user=root, bank=bank).role for bank in banks_of(root)] == ["admin", "admin"]
