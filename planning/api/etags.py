"""Entity tags: a hash of what a GET shows, so that a change through any interface alters it."""

import hashlib

from django.utils.http import parse_etags
from rest_framework.exceptions import APIException
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request


class Changed(APIException):
    status_code = 412
    default_code = "changed"
    default_detail = "This was changed after you read it. Read it again, and send its new ETag in If-Match."


class IfMatchRequired(APIException):
    status_code = 428
    default_code = "if_match_required"
    default_detail = "Send If-Match with the ETag that you read, or * to overwrite whatever is there."


def etag_of(representation: object) -> str:
    return f'"{hashlib.sha256(JSONRenderer().render(representation)).hexdigest()[:32]}"'


def require_match(request: Request, representation: object) -> None:
    """Raise unless If-Match names this representation. Call it with the row locked, or two writers could both pass."""
    if "If-Match" not in request.headers:
        raise IfMatchRequired
    # A proxy that compresses marks tags as weak, though ours still name the same content.
    offered = {tag.removeprefix("W/") for tag in parse_etags(request.headers["If-Match"])}
    if offered.isdisjoint({"*", etag_of(representation)}):
        raise Changed
