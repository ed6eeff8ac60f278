"""One error format, RFC 9457, whichever layer found the fault."""

import logging
from collections.abc import Iterable, Iterator, Mapping
from http import HTTPStatus
from typing import Any

import pydantic
from django.core import exceptions as django
from django.core.signals import got_request_exception
from django.db import IntegrityError, OperationalError
from django.db.models import ProtectedError, RestrictedError
from django.http import Http404, HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions as rest

from planning.api.serializers.imports import listed_questions
from planning.core.errors import ServiceError
from planning.tabular.asking import open_questions
from planning.tabular.report import ImportReport
from solvers.errors import ProblemError

logger = logging.getLogger(__name__)

PROBLEM_JSON = "application/problem+json"
RETRY_AFTER_SECONDS = 5
WHOLE_BODY = {"non_field_errors", django.NON_FIELD_ERRORS}
# Python cannot name a field `from`, so the models call the two ends otherwise.
PUBLIC_NAMES = {"source": "from", "target": "to"}

Fault = dict[str, Any]


class ImportRefused(Exception):
    def __init__(self, report: ImportReport) -> None:
        super().__init__(report.summary)
        self.report = report


def problem(status: int, code: str, detail: str, errors: Iterable[Fault] = (), **more: Any) -> JsonResponse:
    body = {
        "type": f"urn:cashops:problem:{code}",
        "title": HTTPStatus(status).phrase,
        "status": status,
        "detail": detail,
        "errors": list(errors),
        **more,
    }
    return JsonResponse(body, status=status, content_type=PROBLEM_JSON)


@csrf_exempt
def no_such_route(request: HttpRequest) -> JsonResponse:
    return problem(404, "not_found", "There is no such route. Routes end with a slash; /api/v1/docs/ lists them.")


def handle(error: Exception, context: Mapping[str, Any]) -> JsonResponse:
    names = PUBLIC_NAMES | getattr(context["view"], "public_names", {})
    if response := _bad_input(error, names) or _refusal(error):
        return response
    request = context["request"]
    logger.error("%s %r failed", request.method, request.path, exc_info=error)
    if isinstance(error, OperationalError):
        response = problem(503, "unavailable", "The database is busy or away. Retry with the same Idempotency-Key.")
        response["Retry-After"] = str(RETRY_AFTER_SECONDS)
        return response
    got_request_exception.send(sender=None, request=request)
    return problem(500, "server_error", "The server failed, and has logged why.")


def _bad_input(error: Exception, names: Mapping[str, str]) -> JsonResponse | None:
    match error:
        case ServiceError():
            return problem(error.status, error.code, error.message, _faults(error.fields, names))
        case ImportRefused(report=report):
            return _import_refused(report)
        case rest.ValidationError():
            return _invalid(_faults(error.detail, names))
        case django.ValidationError():
            return _invalid(_faults(_messages(error), names))
        case pydantic.ValidationError():
            return _bad_input(ProblemError.from_pydantic(error), names)
        case ProblemError():
            return _invalid(found for field, cause in error.faults for found in _faults({field: cause}, names))
    return None


def _import_refused(report: ImportReport) -> JsonResponse:
    faults = (
        {"field": e.column, "message": e.message, "row": e.row, "option": e.option, "question": e.question}
        for e in report.errors
    )
    questions = listed_questions([report.questions[question.key] for question in open_questions(report)])
    return problem(400, "import_refused", report.summary, faults, questions=questions)


def _refusal(error: Exception) -> JsonResponse | None:
    match error:
        case rest.APIException():
            response = problem(error.status_code, str(error.get_codes()), str(error.detail))
            if challenge := getattr(error, "auth_header", None):
                response["WWW-Authenticate"] = challenge
            if wait := getattr(error, "wait", None):
                response["Retry-After"] = str(wait)
            return response
        case Http404():
            return problem(404, "not_found", "This bank has no such thing.")
        case django.RequestDataTooBig():
            return problem(413, "too_large", "The form's fields are too large. Send the data as a file.")
        case django.TooManyFieldsSent() | django.TooManyFilesSent() | django.BadRequest():
            return problem(400, "parse_error", "The request has too many fields, or is malformed.")
        case ProtectedError() | RestrictedError():
            return problem(409, "in_use", "Other records refer to this, so it can be retired but not deleted.")
        case IntegrityError():
            logger.warning("A write lost a race: %s", error)
            return problem(409, "conflict", "Another change got there first. Read the data again, and retry.")
    return None


def _messages(error: django.ValidationError) -> Any:
    return error.message_dict if hasattr(error, "error_dict") else error.messages


def _invalid(found: Iterable[Fault]) -> JsonResponse:
    faults = list(found)
    first = ": ".join(filter(None, [faults[0]["field"], faults[0]["message"]]))
    more = f" (and {len(faults) - 1} more in `errors`)" if len(faults) > 1 else ""
    return problem(400, "invalid", first + more, faults)


def _faults(detail: Any, names: Mapping[str, str], path: str = "") -> Iterator[Fault]:
    """Flatten nested messages, naming each field by its path, as in `adjustments[0].day`."""
    if isinstance(detail, Mapping):
        for name, inner in detail.items():
            step = "" if name in WHOLE_BODY else f"[{name}]" if isinstance(name, int) else f".{names.get(name, name)}"
            yield from _faults(inner, names, path + step)
    elif isinstance(detail, list | tuple):
        for index, inner in enumerate(detail):
            yield from _faults(inner, names, path if isinstance(inner, str) else f"{path}[{index}]")
    else:
        yield {"field": path.removeprefix(".") or None, "message": str(detail)}
