"""Where webhooks may go: a bank chooses the address, but only on a host that the operator has listed."""

import re
from dataclasses import dataclass
from urllib.parse import urlsplit, urlunsplit

from django.conf import settings
from django.core.exceptions import ValidationError

STANDARD_PORTS = {"http": 80, "https": 443}
# Printable ASCII less the backslash, which programs disagree about.
PLAIN_URL = re.compile(r"[!-\[\]-~]+")


@dataclass(frozen=True)
class Address:
    secure: bool
    host: str
    port: int
    path: str


def allowed_address(url: str) -> Address:
    """Split `url` into exactly what the sender connects to, or raise ValidationError."""
    address = _split(url)
    host = f"[{address.host}]" if ":" in address.host else address.host
    names = {f"{host}:{address.port}"}
    # A bare host allows HTTPS on its usual port alone: other ports, and plain HTTP, must be asked for.
    if address.secure and address.port == STANDARD_PORTS["https"]:
        names.add(host)
    if names.isdisjoint(listed.strip().lower() for listed in settings.CASHOPS_WEBHOOK_HOSTS):
        raise ValidationError(
            f"Webhooks may not go to {host}:{address.port}. The operator can add it to CASHOPS_WEBHOOK_HOSTS."
        )
    return address


def _split(url: str) -> Address:
    malformed = ValidationError("Give an http or https address in plain ASCII, with no user name or password.")
    try:
        parts = urlsplit(url)
        port = parts.port
    except ValueError:
        raise malformed from None
    if not PLAIN_URL.fullmatch(url) or parts.scheme not in STANDARD_PORTS or not parts.hostname or "@" in parts.netloc:
        raise malformed
    return Address(
        secure=parts.scheme == "https",
        host=parts.hostname,
        port=STANDARD_PORTS[parts.scheme] if port is None else port,
        path=urlunsplit(("", "", parts.path or "/", parts.query, "")),
    )
