#!/usr/bin/env python
"""Django's commands, and every `cashops` command."""

import os
import sys
from pathlib import Path

from typer.main import get_group

from cashops import cli


def is_for_cashops(name: str = "", *arguments: str) -> bool:
    if name == "check":  # Django's takes app labels, and ours takes files
        return any(argument.endswith(".json") or Path(argument).is_file() for argument in arguments)
    return name != "migrate" and name in get_group(cli.build_app()).commands


def main() -> None:
    if is_for_cashops(*sys.argv[1:]):
        cli.main()
        return

    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cashops.settings")
    execute_from_command_line(sys.argv)
    if sys.argv[1:] in ([], ["help"], ["--help"], ["-h"]):
        print("\nEvery command of `cashops --help` works here too.")


if __name__ == "__main__":
    main()
