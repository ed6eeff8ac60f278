"""Signatures in the Standard Webhooks form, so that a receiver can check them with a stock library."""

import base64
import hmac

from planning.models.webhooks import SECRET_PREFIX, new_secret  # noqa: F401 - migration 0001 finds `new_secret` here


def signed_headers(*, secret: str, event_id: str, timestamp: int, body: bytes) -> dict[str, str]:
    key = base64.b64decode(secret.removeprefix(SECRET_PREFIX))
    signature = hmac.digest(key, f"{event_id}.{timestamp}.".encode() + body, "sha256")
    return {
        "webhook-id": event_id,
        "webhook-timestamp": str(timestamp),
        "webhook-signature": "v1," + base64.b64encode(signature).decode(),
    }
