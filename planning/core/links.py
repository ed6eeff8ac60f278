"""Links that carry a secret. Only the secret's digest is stored, so the database cannot give a link away."""

import secrets

from planning.core.log import sha256

SECRET_BYTES = 32


def new_secret() -> tuple[str, str]:
    """Return a secret that can stand in a link, and its digest."""
    secret = secrets.token_hex(SECRET_BYTES)
    return secret, digest_of(secret)


def digest_of(secret: str) -> str:
    return sha256(secret)
