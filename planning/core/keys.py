"""Making, finding and revoking API keys."""

import datetime as dt
import secrets

from django.db import transaction
from django.utils import timezone
from django_scopes import scopes_disabled

from planning.core import log
from planning.core.actors import Actor
from planning.core.errors import validate
from planning.core.tenancy import require_role
from planning.models import ApiKey, Bank, Receipt, Role

RECEIPTS_KEPT_FOR = dt.timedelta(days=7)


@transaction.atomic
def create_key(
    *, bank: Bank, actor: Actor, role: str, name: str, expires_at: dt.datetime | None = None
) -> tuple[ApiKey, str]:
    """Return the key's row and its secret, which is not kept and cannot be shown again."""
    require_role(actor=actor, bank=bank, role=Role.ADMIN)
    prefix = secrets.token_hex(6)
    secret = f"cashops_{prefix}_{secrets.token_hex(32)}"
    key = ApiKey(bank=bank, name=name, role=role, expires_at=expires_at, created_by=actor.user)
    # A secret is 256 random bits, so a slow password hash would add nothing but time to every request.
    key.prefix, key.digest = prefix, log.sha256(secret)
    validate(key)
    key.save()
    details = {"role": role, "expires_at": expires_at and expires_at.isoformat()}
    log.append(bank=bank, actor=actor, action="key.created", subject=str(key), data=details)
    return key, secret


@transaction.atomic
def revoke_key(*, key: ApiKey, actor: Actor) -> None:
    require_role(actor=actor, bank=key.bank, role=Role.ADMIN)
    if ApiKey.objects.filter(pk=key.pk, revoked_at=None).update(revoked_at=timezone.now()):
        log.append(bank=key.bank, actor=actor, action="key.revoked", subject=str(key))


def find_key(secret: str) -> ApiKey | None:
    # It is the key that tells which bank is asking, so this one query has no scope yet.
    with scopes_disabled():
        keys = ApiKey.objects.select_related("bank", "created_by")
        return keys.filter(digest=log.sha256(secret)).first()


def actor_of(key: ApiKey) -> Actor:
    """The actor that a key stands for. Its maker has seen the secret, so the four-eyes rule counts it as them."""
    return Actor(label=str(key), role=Role(key.role), bank=key.bank, user=key.created_by)


@scopes_disabled()
def delete_old_receipts() -> None:
    Receipt.objects.filter(created_at__lt=timezone.now() - RECEIPTS_KEPT_FOR).delete()
