"""The first account of an installation, which is made through a link that only the server's output shows."""

import secrets

from django.contrib.auth.models import User
from django.db import transaction

from planning.core.actors import Actor
from planning.core.errors import NotFound
from planning.core.links import new_secret
from planning.core.members import new_account, save_user
from planning.core.tenancy import require_operator
from planning.models.invitations import FirstAccountLink


def has_accounts() -> bool:
    return User.objects.exists()


@transaction.atomic
def issue_secret(*, actor: Actor) -> str | None:
    """Return the secret of a new link, which replaces any earlier one. None if there is an account already."""
    require_operator(actor)
    if has_accounts():
        return None
    secret, digest = new_secret()
    FirstAccountLink.objects.all().delete()
    FirstAccountLink.objects.create(digest=digest)
    return secret


def can_claim(digest: str) -> bool:
    """Whether the link whose secret has this digest still makes the first account."""
    issued = FirstAccountLink.objects.values_list("digest", flat=True)
    return any(secrets.compare_digest(digest, known) for known in issued) and not has_accounts()


@transaction.atomic
def claim(*, digest: str, address: str, password: str) -> User:
    """Make the first account, a superuser. Raises NotFound unless the link still works."""
    # A second claim waits here for the first, and then finds the link gone. On SQLite it waits to begin.
    list(FirstAccountLink.objects.select_for_update().order_by("pk"))
    if not can_claim(digest):
        raise NotFound("This link no longer works.")
    user = new_account(address)
    user.is_superuser = user.is_staff = True
    return save_user(actor=Actor("first account"), user=user, password=password)
