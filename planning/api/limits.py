"""The fixed limits on a request. The rate and a run's time are settings."""

from rest_framework.exceptions import APIException
from rest_framework.request import Request

MAX_BODY_BYTES = 1024 * 1024
MAX_DISCARDED_BYTES = 256 * MAX_BODY_BYTES
MAX_NESTING = 16
PAGE_SIZE = 100
MAX_PAGE_SIZE = 1000
MAX_ID = 2**63 - 1


class TooLarge(APIException):
    status_code = 413
    default_code = "too_large"


class LengthRequired(APIException):
    status_code = 411
    default_code = "length_required"
    default_detail = "Send the body with a Content-Length header, not in chunks."


def check_size(request: Request, max_bytes: int) -> None:
    """Refuse a large body before parsing. Django reads no further than the stated length, so lying gains nothing."""
    stated = request.headers.get("Content-Length", "")
    if not (stated.isascii() and stated.isdigit()):
        # Django would take a chunked body for an empty one, and an empty body is a valid request for a run.
        if "Transfer-Encoding" in request.headers:
            raise LengthRequired
    elif int(stated) > max_bytes:
        # Most clients read no answer until they have sent everything, and would see a broken pipe instead.
        while int(stated) <= MAX_DISCARDED_BYTES and request.read(MAX_BODY_BYTES):
            pass
        raise TooLarge(f"The body is {int(stated):,} bytes, and this route takes at most {max_bytes:,}.")
