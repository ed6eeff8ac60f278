"""The one place where an error becomes a message and an exit code."""

from collections.abc import Iterator
from contextlib import contextmanager

import typer

from cashops.cli.display import printable

FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130


class CommandError(Exception):
    """Ends a command with a message. Any other exception with an `exit_code` is treated alike."""

    def __init__(self, message: str, exit_code: int = BAD_INPUT) -> None:
        super().__init__(message)
        self.exit_code = exit_code


@contextmanager
def reporting() -> Iterator[None]:
    """Print an expected error without its traceback, and exit with its code."""
    try:
        yield
    except KeyboardInterrupt:
        typer.echo("Interrupted.", err=True)
        raise typer.Exit(INTERRUPTED) from None
    except Exception as error:
        if (reported := _message_and_code(error)) is None:
            raise
        message, exit_code = reported
        lines = [printable(line) for line in message.split("\n")]
        if len(lines) == 1 or lines[0].endswith(":"):
            lines[0] = f"Error: {lines[0]}"
        else:
            lines.insert(0, "Errors:")
        typer.echo("\n  ".join(lines), err=True)
        raise typer.Exit(exit_code) from None


def _message_and_code(error: Exception) -> tuple[str, int] | None:
    """The message and exit code for an error. None for what typer handles, and for bugs, which need a traceback."""
    if type(error).__module__.startswith("typer") or isinstance(error, BrokenPipeError):
        return None
    if isinstance(exit_code := getattr(error, "exit_code", None), int):
        return str(error), exit_code
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}" if error.filename else str(error), BAD_INPUT

    from solvers.errors import InvalidPlan, ProblemError, SolveError

    if isinstance(error, ProblemError):
        return str(error), BAD_INPUT
    if isinstance(error, SolveError | InvalidPlan):
        return str(error), FAILED
    return None
