"""Describes a Python package, from the names in its `__all__`."""

import dataclasses
import inspect
import typing
from inspect import Parameter


def describe_library(surface, package):
    """Add each public name: a function with its signature, a class with its members, a constant with its values."""
    for name in package.__all__:
        value = getattr(package, name)
        part = surface.offer(name)
        if inspect.isclass(value):
            _describe_class(part, value, package.__name__)
        elif callable(value):
            _describe_signature(part, value)
        else:
            for item in value if isinstance(value, tuple | list) else [value]:
                part.offer(f"value {item!r}")


def _describe_signature(surface, function):
    for position, parameter in enumerate(inspect.signature(function).parameters.values(), start=1):
        if parameter.kind in (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD):
            surface.offer(f"{parameter.kind.description} arguments")
            continue
        part = surface.offer(f"argument {parameter.name}")
        if parameter.kind != Parameter.KEYWORD_ONLY:
            part.offer(f"at position {position}")
        if parameter.kind != Parameter.POSITIONAL_ONLY:
            part.offer("by keyword")
        if parameter.default is Parameter.empty:
            surface.demand(f"argument {parameter.name} is required")
        else:
            part.offer(f"default {parameter.default!r}")


def _describe_class(surface, cls, package):
    """Add a class's members. Those of the classes in its fields are public too, although the classes' names are not."""
    for base in cls.__mro__:
        if base.__module__ == "builtins":
            surface.offer(f"is a {base.__name__}")
    if inspect.isfunction(cls.__init__) or hasattr(cls, "model_fields"):
        _describe_signature(surface.offer("constructor"), cls)

    for name, annotation in _fields(cls).items():
        part = surface.offer(f"attribute {name}")
        for inner in _classes_in(annotation):
            if _belongs(inner, package):
                _describe_class(part, inner, package)

    own_names = {name for base in cls.__mro__ if _belongs(base, package) for name in vars(base)}
    for name in sorted(own_names):
        if not name.startswith("_"):
            member = getattr(cls, name, None)
            part = surface.offer(f"attribute {name}")
            if inspect.isfunction(member) or inspect.ismethod(member):
                _describe_signature(part, member)


def _fields(cls):
    if hasattr(cls, "model_fields"):
        return {name: field.annotation for name, field in cls.model_fields.items()}
    return typing.get_type_hints(cls) if dataclasses.is_dataclass(cls) else {}


def _classes_in(annotation):
    """Yield `Vault` for `list[Vault] | None`, among others."""
    if inspect.isclass(annotation):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from _classes_in(argument)


def _belongs(cls, package):
    return cls.__module__.partition(".")[0] == package.partition(".")[0]
