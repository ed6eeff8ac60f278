#!/usr/bin/env python
"""Django's commands, and those of `cashops`."""

import os
import sys


def main() -> None:
    from cashops import cli

    if sys.argv[1:2] == ["check"] or not cli_has(sys.argv[1:2]):
        from django.core.management import execute_from_command_line

        os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cashops.settings")
        execute_from_command_line(sys.argv)
    else:
        cli.main()


def cli_has(names: list[str]) -> bool:
    from typer.main import get_group

    from cashops.cli import build_app

    return any(name in get_group(build_app()).commands for name in names)


if __name__ == "__main__":
    main()
