"""Describes a command line, from the tree of commands that Typer builds."""

from enum import Enum, EnumType
from typing import Literal, get_args, get_origin


def describe_command(surface, command):
    """Add a command's arguments and options, and its subcommands with theirs."""
    arguments = [parameter for parameter in command.params if parameter.param_type_name == "argument"]
    for position, argument in enumerate(arguments, start=1):
        name = f"argument {position}"
        _describe_parameter(surface.offer(name), argument)
        # Only the name tells that two arguments of one type have changed places.
        surface.offer(name).offer(f"named {(argument.metavar or argument.name).upper()}")
        if argument.required:
            surface.demand(f"{name} is required")

    options = [parameter for parameter in command.params if parameter.param_type_name == "option"]
    for option in options:
        for flag in [*option.opts, *option.secondary_opts]:
            _describe_parameter(surface.offer(f"option {flag}"), option)
        if option.required:
            surface.demand(f"option {option.opts[0]} is required")

    for flag in command.context_settings.get("help_option_names", []):
        surface.offer(f"option {flag}")
    for name, subcommand in getattr(command, "commands", {}).items():
        describe_command(surface.offer(f"command {name}"), subcommand)


def _describe_parameter(surface, parameter):
    surface.offer("takes no value" if getattr(parameter, "is_flag", False) else "takes a value")
    if parameter.multiple or parameter.nargs == -1:
        surface.offer("may be repeated")
    if not parameter.required:
        surface.offer(f"default {_default(parameter)}")

    kind = parameter.type_descriptor.annotation
    if get_origin(kind) is list:
        kind = get_args(kind)[0]
    for choice in _choices(kind):
        surface.offer(f"choice {choice}")
        surface.demand("only listed choices")
    if kind in (int, float):
        surface.demand("a number")
    if kind is int:
        surface.demand("a whole number")
    if parameter.min is not None:
        surface.demand("minimum", parameter.min)
    if parameter.max is not None:
        surface.demand("maximum", -parameter.max)


def _choices(kind):
    if isinstance(kind, EnumType):
        return [member.value for member in kind]
    return get_args(kind) if get_origin(kind) is Literal else []


def _default(parameter):
    """Return the default. Where that is filled in later, the help has it, unless it only explains it in words."""
    if parameter.default is None and isinstance(parameter.show_default, str) and " " not in parameter.show_default:
        return parameter.show_default
    return parameter.default.value if isinstance(parameter.default, Enum) else parameter.default
