"""Reading and writing problem and plan files."""

import errno
import os
import secrets
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from solvers import limits
from solvers.errors import Fault, ProblemError
from solvers.plan import Plan
from solvers.problem import Problem
from solvers.validation.shapes import shape_faults
from solvers.validation.text import load_document

Source = bytes | str | Mapping[str, Any]
FilePath = str | os.PathLike[str]

_DECISIONS = {"format", "problem", "total_cost", "lower_bound", "shipments", "custodial", "shortfalls", "unplaced"}


def read_problem(path: FilePath) -> Problem:
    """Read a problem file. Raises ProblemError with every fault in it, or OSError."""
    return parse_problem(_read(path))


def read_plan(path: FilePath) -> Plan:
    """Read a plan file, without judging the plan: `audit` does that."""
    return parse_plan(_read(path))


def parse_problem(source: Source) -> Problem:
    """A problem from a file's content, or from the same data already parsed."""
    document, faults = _document(source, "problem", other="plan")
    try:
        problem = Problem.model_validate(document, by_name=False)
    except ProblemError as error:
        raise ProblemError(faults + error.faults) from None
    if faults:
        raise ProblemError(faults)
    return problem


def parse_plan(source: Source) -> Plan:
    """A plan from a file's content, or from the same data already parsed."""
    document, faults = _document(source, "plan", other="problem")
    if "format" not in document:
        faults.append(Fault("format", 'is missing; it must be "cashops-plan/1"'))
    try:
        plan = _plan(document)
    except ValidationError as error:
        raise ProblemError(faults + shape_faults(error, Plan)) from None
    if faults:
        raise ProblemError(faults)
    return plan


def write_problem(problem: Problem, path: FilePath) -> None:
    write_text(problem.to_json(), path)


def write_plan(plan: Plan, path: FilePath) -> None:
    write_text(plan.to_json(), path)


def write_text(text: str, path: FilePath) -> None:
    write_bytes(text.encode(), path)


def write_bytes(content: bytes, path: FilePath) -> None:
    """Replace the file in one step, so that a failure leaves the old one as it was."""
    require_writable(path)
    if _is_stream(Path(path)):
        Path(path).write_bytes(content)
        return
    target = Path(path).resolve()
    draft = target.with_name(f".cashops-{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        draft.unlink(missing_ok=True)


def require_writable(path: FilePath) -> None:
    """Raise now what writing would raise after a long solve."""
    if _is_stream(Path(path)):
        return
    target = Path(path).resolve()
    if target.is_dir():
        raise IsADirectoryError(errno.EISDIR, "This is a folder, not a file", os.fspath(path))
    if not target.parent.is_dir():
        raise FileNotFoundError(errno.ENOENT, "Its folder does not exist", os.fspath(path))
    if not os.access(target.parent, os.W_OK) or (target.exists() and not os.access(target, os.W_OK)):
        raise PermissionError(errno.EACCES, "Permission denied", os.fspath(path))


def _is_stream(path: Path) -> bool:
    """A pipe or a device such as /dev/null, which must be written to and never replaced."""
    return path.exists() and not path.is_file() and not path.is_dir()


def _read(path: FilePath) -> bytes:
    with Path(path).open("rb") as file:
        return file.read(limits.FILE_BYTES + 1)


def _document(source: Source, kind: str, *, other: str) -> tuple[dict[str, Any], list[Fault]]:
    document, faults = load_document(source) if isinstance(source, bytes | str) else (source, [])
    if not isinstance(document, Mapping):
        raise ProblemError.of("", f'a {kind} must be a JSON object with "format": "cashops-{kind}/1"')
    if str(document.get("format")).startswith(f"cashops-{other}/"):
        raise ProblemError.of("format", f"this is a {other} file, but a {kind} file is needed here")
    return dict(document), faults


def _plan(document: dict[str, Any]) -> Plan:
    try:
        return Plan.model_validate(document, extra="ignore")
    except ValidationError as error:
        # Another tool may explain its plan under the same names as we do, but in its own way.
        foreign = {detail["loc"][0] for detail in error.errors()} - _DECISIONS
        if not foreign:
            raise
    return _plan({key: value for key, value in document.items() if key not in foreign})
