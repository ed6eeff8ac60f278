"""Invites colleagues to a bank, by a link that works once.

Following the link is the proof that someone owns the address, and later invitations from other banks go by that
address. So the link is for the invited person alone: no page shows it to a bank's admin.
"""

import datetime as dt

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import Max, Q, QuerySet
from django.utils import timezone
from django_scopes import scopes_disabled

from planning.core import log
from planning.core.actors import Actor
from planning.core.errors import Conflict, Forbidden, NotFound, validate
from planning.core.links import new_secret
from planning.core.members import accounts_at, add_member, clean_address, new_account, save_user
from planning.core.seals import sealing
from planning.core.tenancy import in_bank, require_role
from planning.models import Bank, Invitation, Membership, Role

VALID_FOR = dt.timedelta(days=7)


def unanswered_invitations(bank: Bank) -> QuerySet[Invitation]:
    """Those that are neither accepted nor revoked, expired ones included.

    Retiring the bank ends them all for good. One also lapses with its sender's role, or they could come back by it.
    """
    admins = Membership.objects.filter(bank=bank, role=Role.ADMIN).values("user")
    may_invite = Q(is_active=True) & (Q(is_superuser=True) | Q(pk__in=admins))
    invitations = Invitation.objects.filter(bank=bank, accepted_at=None, revoked_at=None).order_by("email")
    invitations = invitations.exclude(invited_by__in=User.objects.exclude(may_invite).values("username"))
    if not bank.active:
        return invitations.none()
    retired_at = Bank.history.filter(id=bank.pk, active=False).aggregate(last=Max("history_date"))["last"]
    return invitations.filter(created_at__gt=retired_at) if retired_at else invitations


def open_invitations(bank: Bank) -> QuerySet[Invitation]:
    """Those whose links still work."""
    return unanswered_invitations(bank).filter(expires_at__gt=timezone.now())


def address_to_invite(*, bank: Bank, address: str) -> str:
    """The address in lower case. Raises ServiceError if it cannot be invited, which tells nothing of other banks."""
    if not bank.active:
        raise Conflict(f"{bank} is retired, and takes no new members.", code="retired")
    address = clean_address(address)
    if Membership.objects.filter(bank=bank, user__in=accounts_at(address)).exists():
        raise Conflict("Nobody was invited.", fields={"email": ["They are a member already."]})
    return address


def invite(*, bank: Bank, actor: Actor, address: str, role: str) -> tuple[Invitation, str]:
    """Return a new invitation, which replaces any earlier one to the address, and its secret, which is not kept."""
    require_role(actor=actor, bank=bank, role=Role.ADMIN)
    with in_bank(bank, actor), sealing(bank):
        address = address_to_invite(bank=bank, address=address)
        for earlier in unanswered_invitations(bank).filter(email=address):
            revoke(invitation=earlier, actor=actor)
        secret, digest = new_secret()
        invitation = Invitation(bank=bank, email=address, role=role, digest=digest, invited_by=actor.label)
        invitation.expires_at = invitation.created_at + VALID_FOR
        validate(invitation)
        invitation.save()
        details = {"role": role, "expires_at": invitation.expires_at.isoformat()}
        log.append(bank=bank, action="invitation.created", subject=address, data=details)
    return invitation, secret


def revoke(*, invitation: Invitation, actor: Actor) -> None:
    bank = invitation.bank
    require_role(actor=actor, bank=bank, role=Role.ADMIN)
    with in_bank(bank, actor), sealing(bank):
        if not unanswered_invitations(bank).filter(pk=invitation.pk).update(revoked_at=timezone.now()):
            raise Conflict(f"The invitation of {invitation.email} was accepted or revoked meanwhile.")
        log.append(bank=bank, action="invitation.revoked", subject=invitation.email, data={"role": invitation.role})


def find_invitation(digest: str) -> Invitation | None:
    """The open invitation whose secret has this digest."""
    # It is the link that tells which bank is meant, so there is no scope yet.
    with scopes_disabled():
        found = Invitation.objects.select_related("bank").filter(digest=digest).first()
        return found if found and open_invitations(found.bank).filter(pk=found.pk).exists() else None


def accept_as_new(*, invitation: Invitation, password: str) -> User:
    """Make an account for the invited address, and accept with it. An account that exists is never given a password."""
    taken = Conflict("This address has an account now. Open the link again, and sign in.")
    try:
        with transaction.atomic():
            log.lock_bank(invitation.bank)
            if accounts_at(invitation.email).exists():
                raise taken
            user = save_user(actor=Actor("invitation"), user=new_account(invitation.email), password=password)
            accept(invitation=invitation, user=user)
    except IntegrityError:  # they accepted another bank's invitation at the same moment
        raise taken from None
    return user


def accept(*, invitation: Invitation, user: User) -> None:
    """Give the invited account its role. One that has become a member meanwhile keeps the role that it has."""
    bank = invitation.bank
    if not accounts_at(invitation.email).filter(pk=user.pk, is_active=True).exists():
        raise Forbidden(f"This invitation is for {invitation.email}. Sign in to the account with that address.")
    # The right to add the member is the inviting admin's, passed on by the link.
    actor = Actor(user.get_username(), Role.ADMIN, bank)
    with in_bank(bank, actor), sealing(bank):
        bank.refresh_from_db()
        if not open_invitations(bank).filter(pk=invitation.pk).update(accepted_at=timezone.now()):
            raise NotFound("This link no longer works.")
        member = Membership.objects.filter(user=user).first()
        member = member or add_member(bank=bank, actor=actor, user=user, role=invitation.role)
        details = {"role": member.role, "invited_by": invitation.invited_by}
        log.append(bank=bank, action="invitation.accepted", subject=invitation.email, data=details)
