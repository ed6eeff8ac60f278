"""How a service refuses. Each interface turns these into a status, an exit code or a message on a page."""

from collections.abc import Collection, Mapping

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db.models import Model


class ServiceError(Exception):
    status = 400
    exit_code = 2
    default_code = "invalid"

    def __init__(self, message: str, *, fields: Mapping[str, list[str]] | None = None, code: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.fields = dict(fields or {})
        self.code = code or self.default_code

    def __str__(self) -> str:
        details = [f"{field}: {cause}" for field, causes in self.fields.items() for cause in causes]
        return "\n".join([f"{self.message.rstrip('.:')}:", *details]) if details else self.message


class Forbidden(ServiceError):
    status = 403
    default_code = "forbidden"


class NotFound(ServiceError):
    status = 404
    default_code = "not_found"


class Conflict(ServiceError):
    status = 409
    default_code = "conflict"


def validate(row: Model, *, exclude: Collection[str] = ()) -> None:
    """Run a row's own checks, and raise ServiceError with all that they find."""
    try:
        row.full_clean(exclude=exclude)
    except ValidationError as error:
        fields = dict(error.message_dict)
        message = " ".join(fields.pop(NON_FIELD_ERRORS, ["Some values cannot be used."]))
        raise ServiceError(message, fields=fields) from None
