"""A POST that carries an Idempotency-Key takes effect once, however often and however soon it is retried.

The receipt is inserted first, and commits in one transaction with the work. A concurrent retry therefore waits at
the unique constraint until the first request has finished, and a request that fails or dies leaves nothing behind.
"""

import hashlib
import json
import re
from collections.abc import Callable
from contextlib import nullcontext

from django.core.files.uploadedfile import UploadedFile
from django.db import IntegrityError, OperationalError, connection, transaction
from django.http import QueryDict
from rest_framework.exceptions import APIException, ValidationError
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response

from planning.core.database import consistent_read
from planning.models import ApiKey, Receipt

HEADER = "Idempotency-Key"
WELL_FORMED = re.compile(r"[ -~]{1,255}")
# PostgreSQL's serialization failure: a transaction that reads as of one moment found the log longer when it wrote.
SERIALIZATION_FAILURE = "40001"
MAX_TRIES = 25


class KeyReused(APIException):
    status_code = 422
    default_code = "idempotency_key_reused"
    default_detail = "This Idempotency-Key was used for a different request. Give each new request its own."


class _Repeated(Exception):
    pass


def once(key: ApiKey, request: Request, work: Callable[[], Response], *, freezes_problem: bool) -> Response:
    name = request.headers.get(HEADER)
    if name is None:
        return work()
    if not WELL_FORMED.fullmatch(name):
        raise ValidationError({HEADER: ["Give 1 to 255 printable ASCII characters."]})
    # Read the whole body before taking a lock, so that a slow upload holds nobody up.
    fingerprint = _fingerprint(request)
    tries_left = MAX_TRIES
    # A problem is read as of one moment, which PostgreSQL must be told at the start. SQLite's write lock sees to it.
    needs_snapshot = freezes_problem and connection.vendor == "postgresql"
    while True:
        try:
            with consistent_read() if needs_snapshot else nullcontext(), transaction.atomic():
                return _first_time(Receipt(bank=key.bank, key=key, name=name, fingerprint=fingerprint), work)
        except _Repeated:
            return _replay(Receipt.objects.get(key=key, name=name), fingerprint)
        except OperationalError as error:
            tries_left -= 1
            if not tries_left or getattr(error.__cause__, "sqlstate", None) != SERIALIZATION_FAILURE:
                raise


def _first_time(receipt: Receipt, work: Callable[[], Response]) -> Response:
    try:
        receipt.save()
    except IntegrityError:
        raise _Repeated from None
    response = work()
    receipt.status = response.status_code
    receipt.headers = {header: response[header] for header in ("Location", "ETag") if header in response}
    receipt.body = JSONRenderer().render(response.data).decode()
    receipt.save()
    return response


def _replay(receipt: Receipt, fingerprint: str) -> Response:
    if receipt.fingerprint != fingerprint:
        raise KeyReused
    return Response(json.loads(receipt.body), receipt.status, headers=receipt.headers | {"Idempotent-Replayed": "true"})


def _fingerprint(request: Request) -> str:
    """A hash of what the request means: clients pick a new form boundary, or order of fields, when they retry."""
    body = dict(request.data.lists()) if isinstance(request.data, QueryDict) else request.data
    meaning = [request.path, dict(request.query_params.lists()), body]
    return hashlib.sha256(json.dumps(meaning, sort_keys=True, default=_as_text).encode()).hexdigest()


def _as_text(value: object) -> str:
    if not isinstance(value, UploadedFile):
        return str(value)
    digest = hashlib.sha256()
    for chunk in value.chunks():
        digest.update(chunk)
    value.seek(0)
    return digest.hexdigest()
