"""How a service refuses. Each door turns these into its own form: a status, an exit code or a message on a page."""

from collections.abc import Mapping
from typing import Self

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError


class ServiceError(Exception):
    status = 400
    exit_code = 2
    default_code = "invalid"

    def __init__(self, message: str, *, fields: Mapping[str, list[str]] | None = None, code: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.fields = dict(fields or {})
        self.code = code or self.default_code

    @classmethod
    def from_validation(cls, error: ValidationError) -> Self:
        if not hasattr(error, "error_dict"):
            return cls(" ".join(error.messages))
        fields = dict(error.message_dict)
        return cls(" ".join(fields.pop(NON_FIELD_ERRORS, ["Some values cannot be used."])), fields=fields)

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
