"""Environment variables that need checking, so that a slip is named at start-up."""

import os
from contextlib import suppress
from urllib.parse import SplitResult, urlsplit

from django.core.exceptions import ImproperlyConfigured


def whole_number(name: str, *, default: int, minimum: int = 1) -> int:
    text = os.environ.get(name, "").strip() or str(default)
    if not text.isdecimal() or int(text) < minimum:
        raise ImproperlyConfigured(f"{name} must be a whole number of at least {minimum}, not {text!r}.")
    return int(text)


def site_address() -> SplitResult:
    """The parts of CASHOPS_SITE_URL, all empty if it is not set. It needs a scheme, or TLS would stay off unnoticed."""
    text = os.environ.get("CASHOPS_SITE_URL", "").strip().rstrip("/")
    with suppress(ValueError):
        address = urlsplit(text)
        if not text or (address.scheme in ("http", "https") and address.hostname):
            return address
    raise ImproperlyConfigured(f"CASHOPS_SITE_URL must look like https://HOST, not {text!r}.")
