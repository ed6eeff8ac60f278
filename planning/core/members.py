"""Accounts, and their roles in banks. Nobody has a default password."""

import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib.auth.models import User
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.db.models import Q, QuerySet

from planning.core.actors import Actor
from planning.core.errors import Forbidden, NotFound, ServiceError, validate
from planning.core.master_data import delete_row, save_row
from planning.core.seals import sealing
from planning.core.tenancy import in_bank, require_operator, require_role, role_of
from planning.models import Bank, Membership, Role

# Without the characters that are mistaken for each other on a screen.
_ALPHABET = "abcdefghijkmnpqrstuvwxyzACDEFGHJKLMNPQRTUVWXY34679"
_PASSWORD_LENGTH = 20

MAX_ADDRESS_LENGTH = 150
"""That of a user name, which the address becomes."""
_PLAIN_ADDRESS = re.compile(r"[\w.+'-]+@[\w.-]+", re.ASCII)


def random_password() -> str:
    return "".join(secrets.choice(_ALPHABET) for _ in range(_PASSWORD_LENGTH))


def save_user(*, actor: Actor, user: User, password: str | None = None) -> User:
    """Check and store a new or changed account. With no `password` theirs stays as it is."""
    require_operator(actor)  # an account can be a member of several banks
    validate(user, exclude=["password"])
    if password is not None:
        try:
            validate_password(password, user)
        except ValidationError as error:
            raise ServiceError("The password cannot be used.", fields={"password": error.messages}) from None
        user.set_password(password)
    user.save()
    return user


def validate_address(address: str) -> None:
    """Raise ValidationError unless this is an e-mail address that an account can sign in with.

    It must be ASCII. Databases compare some other letters as equal to ASCII ones, such as the dotless i, so the owner
    of a look-alike domain could pass for somebody else.
    """
    validate_email(address)
    if not _PLAIN_ADDRESS.fullmatch(address):
        raise ValidationError("Use an address with only the letters A to Z, digits and . _ + - ' around its @.")
    if len(address) > MAX_ADDRESS_LENGTH:
        raise ValidationError(f"Use an address of at most {MAX_ADDRESS_LENGTH} characters.")


def clean_address(address: str) -> str:
    """The e-mail address in lower case. Raises ServiceError if no account could have it."""
    try:
        validate_address(address)
    except ValidationError as error:
        raise ServiceError("The address cannot be used.", fields={"email": error.messages}) from None
    return address.lower()


def new_account(address: str) -> User:
    """An unsaved account that signs in with this e-mail address."""
    address = clean_address(address)
    username = address.replace("'", "@")  # a user name holds no apostrophe, and no address has two of these
    return User(username=username, email=address)


def accounts_at(address: str) -> QuerySet[User]:
    """The accounts that have this e-mail address, or have it as their name, oldest first."""
    return User.objects.filter(Q(email__iexact=address) | Q(username__iexact=address)).order_by("pk")


@transaction.atomic
def add_member(*, bank: Bank, actor: Actor, user: User, role: str) -> Membership:
    """Give a user a role in the bank, in place of any that they have. A new account is stored too."""
    require_role(actor=actor, bank=bank, role=Role.ADMIN)
    if user.pk is None:
        user.set_password(random_password())  # nobody knows it, but an unusable one would rule out a reset
        user.save()
    with in_bank(bank):
        member = Membership.objects.filter(user=user).first() or Membership(bank=bank, user=user)
        if member.pk is None or member.role != role:
            member.role = role
            save_row(actor=actor, row=member)
    return member


def change_role(*, member: Membership, actor: Actor, role: str) -> None:
    with _managing(member, actor):
        add_member(bank=member.bank, actor=actor, user=member.user, role=role)


def remove_member(*, member: Membership, actor: Actor) -> None:
    """End a membership. The account stays, since records name it and it may belong to other banks."""
    with _managing(member, actor):
        delete_row(actor=actor, row=member)


@contextmanager
def _managing(member: Membership, actor: Actor) -> Iterator[None]:
    """Lock the bank and check the actor's role anew, so that two admins cannot remove each other at once."""
    bank = member.bank
    require_role(actor=actor, bank=bank, role=Role.ADMIN)
    with in_bank(bank, actor), sealing(bank):
        if actor.user and not actor.is_operator and role_of(user=actor.user, bank=bank) != Role.ADMIN:
            raise Forbidden(f"You are no longer an admin of {bank}.")
        if not Membership.objects.filter(pk=member.pk).exists():
            raise NotFound("They are no longer a member.")
        yield
