"""Which bank's rows can be seen, and what an actor may do with them."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from django.contrib.auth.models import AnonymousUser, User
from django.http import HttpRequest
from django_scopes import scope, scopes_disabled

from planning.core.actors import Actor, acting_as
from planning.core.errors import Forbidden, NotFound
from planning.models import Bank, Membership, Role

SESSION_KEY = "bank"


@contextmanager
def in_bank(bank: Bank, actor: Actor | None = None) -> Iterator[None]:
    """Limit queries to this bank, and attribute changes to the actor."""
    with scope(bank=bank), acting_as(actor) if actor else nullcontext():
        yield


def find_bank(code: str) -> Bank | None:
    return Bank.objects.filter(code__iexact=code).first() if code.isprintable() else None


def get_bank(code: str) -> Bank:
    if bank := find_bank(code):
        return bank
    raise _no_such_bank(code)


def _no_such_bank(code: str) -> NotFound:
    return NotFound(f"There is no bank with the code {code!r}.")


def banks_of(user: User | AnonymousUser) -> list[Bank]:
    if not (isinstance(user, User) and user.is_active):
        return []
    if user.is_superuser:
        return list(Bank.objects.all())
    with scopes_disabled():
        return list(Bank.objects.filter(pk__in=Membership.objects.filter(user=user).values("bank")))


def role_of(*, user: User | AnonymousUser, bank: Bank) -> Role | None:
    if not (isinstance(user, User) and user.is_active):
        return None
    if user.is_superuser:
        return Role.ADMIN
    with scope(bank=bank):
        role = Membership.objects.filter(user=user).values_list("role", flat=True).first()
    return Role(role) if role else None


def actor_for(*, user: User | AnonymousUser, bank: Bank | None) -> Actor:
    """The user with their role in the bank. An outsider gets NotFound, as if the bank did not exist."""
    if isinstance(user, User) and user.is_active and user.is_superuser:
        return Actor(user.get_username(), user=user, on_site=True)
    role = role_of(user=user, bank=bank) if bank else None
    if role is None or not isinstance(user, User):
        raise _no_such_bank(bank.code if bank else "")
    return Actor(user.get_username(), role, bank, user, on_site=True)


def has_role(*, actor: Actor, bank: Bank, role: str) -> bool:
    return actor.bank in (None, bank) and Role(actor.role).includes(role)


def require_role(*, actor: Actor, bank: Bank, role: str) -> None:
    if not has_role(actor=actor, bank=bank, role=role):
        raise Forbidden(f"This takes the {role} role in {bank}.")


def require_operator(actor: Actor) -> None:
    if not actor.is_operator:
        raise Forbidden("Only an operator of the installation may do this.")


def chosen_bank(request: HttpRequest) -> Bank | None:
    """The bank that the user last worked in, or else their first."""
    banks = banks_of(request.user)
    chosen = request.session.get(SESSION_KEY)
    return next((bank for bank in banks if bank.code == chosen), banks[0] if banks else None)


def choose_bank(request: HttpRequest, bank: Bank) -> None:
    if request.session.get(SESSION_KEY) != bank.code:
        request.session[SESSION_KEY] = bank.code
