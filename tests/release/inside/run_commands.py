"""Runs several `cashops` commands in one process, which saves a second or two of start-up on each.

Reads a JSON list of argument lists, and prints a JSON list of what each command printed.
"""

import io
import json
import sys
from contextlib import redirect_stdout
from importlib import metadata


def cashops_main():
    """Return the function behind the `cashops` command."""
    return metadata.distribution("cashops").entry_points["cashops"].load()


def run(*arguments):
    """Run one command and return what it printed. If it fails, so does this process."""
    sys.argv = ["cashops", *arguments]
    output = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    try:
        with redirect_stdout(output):
            cashops_main()()
    except SystemExit as ending:
        if ending.code:
            sys.exit(f"`{' '.join(sys.argv)}` ended with {ending.code}:\n{output.buffer.getvalue().decode()}")
    return output.buffer.getvalue().decode()


if __name__ == "__main__":
    print(json.dumps([run(*arguments) for arguments in json.load(sys.stdin)]))
