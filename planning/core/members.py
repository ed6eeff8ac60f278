"""Accounts, and their roles in banks. Nobody has a default password."""

import secrets

from django.contrib.auth.models import User
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction

from planning.core.actors import Actor
from planning.core.errors import ServiceError, validate
from planning.core.master_data import save_row
from planning.core.tenancy import in_bank, require_operator, require_role
from planning.models import Bank, Membership, Role

# Without the characters that are mistaken for each other on a screen.
_ALPHABET = "abcdefghijkmnpqrstuvwxyzACDEFGHJKLMNPQRTUVWXY34679"
_PASSWORD_LENGTH = 20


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


def account_to_invite(*, actor: Actor, address: str) -> User:
    """The account with this e-mail address, or else a new and unsaved one. Raises ValidationError.

    Only an operator may give a user name instead: a word on whether one exists would tell of other banks.
    """
    user = User.objects.filter(username__iexact=address).first()
    if not (user and actor.is_operator):
        validate_email(address)
    user = user or User.objects.filter(email__iexact=address).order_by("pk").first()
    if user and Membership.objects.filter(user=user).exists():
        raise ValidationError("They are a member already.")
    return user or User(username=address.lower(), email=address.lower())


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
