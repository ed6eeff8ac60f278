"""JSON Schemas of the two file formats. docs/schemas/ publishes them."""

import json
from typing import Any, Literal

from pydantic.json_schema import GenerateJsonSchema

from solvers.plan import Plan
from solvers.problem import Problem


class _WithoutFieldTitles(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def schema_text(kind: Literal["problem", "plan"]) -> str:
    schema = (Problem if kind == "problem" else Plan).model_json_schema(schema_generator=_WithoutFieldTitles)
    if kind == "plan":
        schema["required"].insert(0, "format")
        for record in schema["$defs"].values():
            del record["additionalProperties"]  # readers of plans pass over fields that they do not know
    return json.dumps({"$schema": GenerateJsonSchema.schema_dialect, **schema}, indent=2) + "\n"
