"""Describes JSON: by an OpenAPI document, by a JSON Schema, or by an example."""

import re

LOWER_LIMITS = ("minimum", "exclusiveMinimum", "minLength", "minItems")
UPPER_LIMITS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems")


def describe_api(surface, document):
    """Add each operation of an OpenAPI document, with its parameters, request body and successful responses."""
    for path, operations in document["paths"].items():
        route = re.sub(r"\{\w+\}", "{}", path)  # A client never sees the name of a placeholder.
        for method, operation in operations.items():
            _describe_operation(surface.offer(f"{method.upper()} {route}"), operation, document)


def _describe_operation(surface, operation, document):
    if "x-role" in operation:
        surface.demand("role", ["viewer", "planner", "approver", "admin"].index(operation["x-role"]))

    for parameter in operation.get("parameters", []):
        parameter = _resolved(parameter, document)
        if parameter["in"] != "path":
            name = f"{parameter['in']} parameter {parameter['name']}"
            describe_input(surface.offer(name), parameter["schema"], document)
            if parameter.get("required"):
                surface.demand(f"{name} is required")

    body = _resolved(operation.get("requestBody", {}), document)
    if body.get("required"):
        surface.demand("a body is required")
    for media_type, content in body.get("content", {}).items():
        describe_input(surface.offer(f"request {media_type}"), content["schema"], document)

    for status, response in operation["responses"].items():
        if status.startswith("2"):
            _describe_response(surface.offer(f"response {status}"), response, document)


def _describe_response(surface, response, document):
    response = _resolved(response, document)
    for header in response.get("headers", {}):
        surface.offer(f"header {header}")
    for media_type, content in response.get("content", {}).items():
        describe_output(surface.offer(media_type), content["schema"], document)


def describe_input(surface, schema, document):
    """Add what a program may send. A later version may accept more, but not less."""
    for option in _alternatives(schema, document):
        _describe_values(surface, option)
        if "default" in option:
            surface.offer(f"default {option['default']!r}")
        if "enum" in option or "const" in option:
            surface.demand("only listed values")
        for limit in LOWER_LIMITS:
            if limit in option:
                surface.demand(limit, option[limit])
        for limit in UPPER_LIMITS:
            if limit in option:
                surface.demand(limit, -option[limit])
        for name in option.get("required", []):
            surface.demand(f"field {name} is required")
        for name, inner in _inner_schemas(option):
            describe_input(surface.offer(name), inner, document)


def describe_output(surface, schema, document):
    """Add what a program may read. A later version may add fields, but not give an old one a new type such as null."""
    for option in _alternatives(schema, document):
        _describe_values(surface, option)
        for kind in _types(option):
            surface.demand(f"readers must expect {kind}")
        for name, inner in _inner_schemas(option):
            describe_output(surface.offer(name), inner, document)
        for name in option.get("required", []):
            surface.offer(f"field {name}").offer("always present")


def describe_example(surface, value):
    """Add the fields and types of one JSON value, for output that has no schema."""
    if isinstance(value, dict):
        for name, inner in value.items():
            describe_example(surface.offer(f"field {name}"), inner)
    elif isinstance(value, list):
        for inner in value:
            describe_example(surface.offer("items"), inner)
    elif value is not None:
        surface.offer(f"type {type(value).__name__}")


def _describe_values(surface, schema):
    for kind in _types(schema):
        surface.offer(f"type {kind}")
    if "format" in schema:
        surface.offer(f"format {schema['format']}")
    for value in [schema["const"]] if "const" in schema else schema.get("enum", []):
        surface.offer(f"value {value!r}")


def _types(schema):
    kinds = schema.get("type", [])
    return [kinds] if isinstance(kinds, str) else kinds


def _inner_schemas(schema):
    for name, inner in schema.get("properties", {}).items():
        yield f"field {name}", inner
    for keyword in ("items", "additionalProperties"):
        if isinstance(schema.get(keyword), dict):
            yield keyword, schema[keyword]


def _alternatives(schema, document):
    """Yield the schema and all that it is combined from."""
    schema = _resolved(schema, document)
    yield schema
    for keyword in ("allOf", "anyOf", "oneOf"):
        for inner in schema.get(keyword, []):
            yield from _alternatives(inner, document)


def _resolved(item, document):
    """Follow a `$ref`, so that the name of a component does not matter."""
    if "$ref" not in item:
        return item
    target = document
    for key in item["$ref"].split("/")[1:]:
        target = target[key]
    beside = {key: value for key, value in item.items() if key != "$ref"}
    return _resolved(target, document) | beside
