"""Sends invitations by e-mail, and says when one did not go out."""

import logging

from django.conf import settings
from django.core.mail import send_mail
from django.template.loader import render_to_string
from django.urls import reverse

from planning.models import Invitation

logger = logging.getLogger(__name__)

_BACKENDS_THAT_SEND_NOTHING = {
    f"django.core.mail.backends.{name}.EmailBackend" for name in ("console", "dummy", "filebased")
}


def has_mail_server() -> bool:
    return settings.EMAIL_BACKEND not in _BACKENDS_THAT_SEND_NOTHING


def site_root(requested_root: str) -> str:
    """What a link in an e-mail starts with. The public address comes first, since a request can name any host."""
    return str(settings.CASHOPS_SITE_URL or requested_root).rstrip("/")


def invitation_link(secret: str, *, requested_root: str) -> str:
    return site_root(requested_root) + reverse("site:invitation-link", args=[secret])


def send_invitation(invitation: Invitation, link: str) -> str:
    """E-mail the link. Returns why it was not sent, or an empty text if the mail server took it."""
    subject = " ".join(f"Join {invitation.bank} on Cashops".split())  # a header is one line
    expires_at = invitation.expires_at.astimezone(invitation.bank.tzinfo)
    facts = {"invitation": invitation, "link": link, "expires": f"{expires_at:%b %d, %Y, %H:%M %Z}"}
    body = render_to_string("site/account/invitation_email.txt", facts)
    not_sent = f"No email was sent to {invitation.email}, because"
    try:
        send_mail(subject, body, None, [invitation.email])
    except (OSError, ValueError) as error:
        logger.error("The invitation of %s could not be sent: %s", invitation.email, error)
        return f"{not_sent} the mail server could not be reached or refused it."
    return "" if has_mail_server() else f"{not_sent} this installation has no mail server."
