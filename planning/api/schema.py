"""The OpenAPI document, drawn from the same `Operation` records that check each request."""

from http import HTTPStatus
from typing import Any

from django_scopes import scopes_disabled
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter
from rest_framework.serializers import BaseSerializer

from planning.api.errors import PROBLEM_JSON
from planning.api.operations import TABLES
from planning.api.parsers import CSVBody, WorkbookBody
from planning.api.tables import RENDERERS

FILE = {"schema": {"type": "string", "format": "binary"}}
ANY_REQUEST = [400, 401, 403, 404, 406, 429]
ERRORS = {
    "GET": ANY_REQUEST,
    "POST": [*ANY_REQUEST, 409, 411, 413, 415, 422],
    "PATCH": [*ANY_REQUEST, 409, 411, 412, 413, 415, 428],
    "DELETE": [*ANY_REQUEST, 409, 412, 428],
}
ERROR_MEANINGS = {
    400: "The request is not valid; `errors` names the fields.",
    401: "The key is missing, unknown, expired or revoked.",
    403: "The key's role, or the four-eyes rule, does not allow this.",
    404: "The key's bank has no such thing.",
    406: "No format in Accept is offered.",
    409: "The state of things does not allow this.",
    411: "The body has no Content-Length.",
    412: "The record was changed after it was read.",
    413: "The body is too large.",
    415: "The body's Content-Type is not accepted.",
    422: "The Idempotency-Key was used for a different request.",
    428: "If-Match is missing.",
    429: "The key has sent too many requests; see Retry-After.",
}
HEADERS = {"POST": "Idempotency-Key", "PATCH": "If-Match", "DELETE": "If-Match"}

PROBLEM = {
    "type": "object",
    "description": "An error, in the form of RFC 9457.",
    "required": ["type", "title", "status", "detail", "errors"],
    "properties": {
        "type": {"type": "string", "examples": ["urn:cashops:problem:invalid"]},
        "title": {"type": "string"},
        "status": {"type": "integer"},
        "detail": {"type": "string"},
        "errors": {
            "type": "array",
            "items": {
                "type": "object",
                "required": ["field", "message"],
                "properties": {
                    "field": {"type": ["string", "null"], "examples": ["adjustments[0].day"]},
                    "message": {"type": "string"},
                    "row": {"type": ["integer", "null"], "description": "In an import, the row at fault."},
                    "option": {"type": ["string", "null"], "description": "In an import, the option that settles it."},
                    "question": {"type": ["string", "null"], "description": "In an import, its question's key."},
                },
            },
        },
        "questions": {
            "type": "array",
            "description": "In an import, the open questions. Send `answers` by their keys.",
            "items": {"type": "object", "required": ["key", "text", "choices", "sample"]},
        },
    },
}
PARAMETERS: dict[str, dict[str, Any]] = {
    "Idempotency-Key": {
        "description": "Your own name for this request. A retry with it returns the first result.",
        "schema": {"type": "string", "pattern": "^[ -~]{1,255}$"},
    },
    "If-Match": {
        "description": "The ETag that you last read, or `*` to overwrite whatever is there.",
        "required": True,
        "schema": {"type": "string", "examples": ["*"]},
    },
}


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = "planning.api.access.BearerKey"
    name = "key"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class Generator(SchemaGenerator):
    def get_schema(self, *args: Any, **kwargs: Any) -> Any:
        # It asks each view for its queryset to learn the model, and reads no rows.
        with scopes_disabled():
            return super().get_schema(*args, **kwargs)


class Operations(AutoSchema):
    view: Any

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        described: Any = super().get_operation(*args, **kwargs)
        described["x-role"] = str(self.view.role)
        success = described["responses"][str(self.view.operation.status)]
        self._describe_success(success)
        if self.view.operation.upload:
            self._describe_upload(described["requestBody"])
            described["responses"]["200"] = {"description": "A dry run", "content": success["content"]}
        if header := HEADERS.get(self.method):
            described["parameters"].append({"$ref": f"#/components/parameters/{header}"})
        for status in sorted({*ERRORS[self.method], *self.view.operation.errors}):
            described["responses"][str(status)] = {"$ref": f"#/components/responses/{status}"}
        return described

    def get_description(self) -> str:  # type: ignore[override]
        return f"{super().get_description()}\n\nRole: {self.view.role}.".strip()

    def get_tags(self) -> list[str]:
        return [self._tokenize_path()[0] if self._tokenize_path() else "bank"]

    def get_operation_id(self) -> str:
        return f"{self.view.basename}_{self.view.action}".replace("-", "_")

    def get_override_parameters(self) -> list[Any]:
        path = [
            OpenApiParameter(name, str if name in ("bank", "name") else int, OpenApiParameter.PATH)
            for name in ("bank", "plan", "version", "id", "number", "name")
            if f"{{{name}}}" in self.path
        ]
        return [*path, *filter(None, [self.view.operation.query])]

    def get_filter_backends(self) -> list[Any]:
        return list(self.view.filter_backends) if self.view.action == "list" else []

    def get_request_serializer(self) -> Any:
        return self.view.operation.resolve(self.view.operation.body, self.view)

    def get_response_serializers(self) -> Any:
        return {self.view.operation.status: self.view.shown_as}

    def _get_serializer(self) -> BaseSerializer | None:
        return None

    def _is_list_view(self, serializer: Any = None) -> bool:
        return self.view.operation.paged

    def _insert_field_validators(self, field: Any, schema: dict[str, Any]) -> None:
        super()._insert_field_validators(field, schema)
        # The library would publish what a code must not match as what it must.
        if any(getattr(validator, "inverse_match", False) for validator in field.validators):
            schema.pop("pattern", None)

    def _describe_success(self, response: dict[str, Any]) -> None:
        operation = self.view.operation
        response["description"] = HTTPStatus(operation.status).phrase
        for name in TABLES:
            if name in operation.formats:
                response.setdefault("content", {})[RENDERERS[name].media_type] = FILE
        if operation.headers:
            response["headers"] = {name: {"schema": {"type": "string"}} for name in operation.headers}

    def _describe_upload(self, body: dict[str, Any]) -> None:
        """Add the kinds of body that carry a file. One serializer reads them all, but only JSON carries `rows`."""
        content = body["content"]
        content[CSVBody.media_type] = content[WorkbookBody.media_type] = FILE
        content["multipart/form-data"] = {
            "schema": {"type": "object", "required": ["file"], "properties": {"file": FILE["schema"]}}
        }
        body["required"] = True


def _describe_as_answer(schema: dict[str, Any]) -> None:
    """Mark every field of an answer as present, and drop the limits on input, which can differ between databases."""
    schema["required"] = sorted(schema["properties"])
    for field in schema["properties"].values():
        for limit in ("minimum", "maximum"):
            field.pop(limit, None)
        if field.get("format") == "int64":
            del field["format"]


def add_shared_parts(result: dict[str, Any], **context: Any) -> dict[str, Any]:
    components = result["components"]
    for name, schema in components["schemas"].items():
        if not name.endswith("Request"):
            _describe_as_answer(schema)
    components["schemas"]["Problem"] = PROBLEM
    components["parameters"] = {name: {"name": name, "in": "header", **rest} for name, rest in PARAMETERS.items()}
    components["responses"] = {
        str(status): {
            "description": ERROR_MEANINGS[status],
            "content": {PROBLEM_JSON: {"schema": {"$ref": "#/components/schemas/Problem"}}},
        }
        for status in ERROR_MEANINGS
    }
    return result
