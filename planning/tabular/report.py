"""What an import did, or would do, and why it could not."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from planning.tabular.questions import Asked
from planning.tabular.writer import as_text
from planning.text import counted

MAX_ERRORS = 1_000
PREVIEW_ROWS = 20
MAX_CHANGES = 100
_MAX_QUOTED = 60


class Unreadable(Exception):
    """A cell or a whole file cannot be read. `option` names the import option that would settle it."""

    def __init__(self, message: str, *, option: str | None = None, row: int | None = None) -> None:
        super().__init__(message)
        self.option = option
        self.row = row


class Unanswered(Unreadable):
    """Reading cannot go on until the report's questions are answered."""

    def __init__(self) -> None:
        super().__init__("The file leaves a question open.")


@dataclass(frozen=True)
class RowError:
    row: int | None
    column: str | None
    message: str
    option: str | None = None
    question: str | None = None
    """The key of the question whose answer would settle it."""

    def __str__(self) -> str:
        place = ", ".join(filter(None, [f"Row {self.row}" if self.row else None, self.column]))
        return f"{place}: {self.message}" if place else self.message


class ValueChange(NamedTuple):
    """A stored value that an import changes, in words for a person. A value that is not there is empty."""

    row: str
    """The name of what it belongs to, such as `ATL` or `20 at ATL on 2027-01-11`."""
    column: str
    old: str
    new: str


@dataclass(kw_only=True)
class ImportReport:
    dry_run: bool = False
    rows: int = 0
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    notes: list[str] = field(default_factory=list)
    errors: list[RowError] = field(default_factory=list)
    error_count: int = 0
    questions: dict[str, Asked] = field(default_factory=dict)
    """Every question and doubt that came up, answered or not, by its key."""
    preview_header: list[str] = field(default_factory=list)
    preview: list[list[str]] = field(default_factory=list)
    dollars_in: Decimal | None = None
    """The cash that the file has coming into vaults, if it is a file of cash that moves."""
    dollars_out: Decimal | None = None
    """The cash that it has leaving them, as a positive amount."""
    dollars_held: Decimal | None = None
    """For a file of counts: what its vaults hold, each on the last morning that it gives."""
    changes: list[ValueChange] = field(default_factory=list)
    """The first `MAX_CHANGES` of the `change_count` stored values that get another value."""
    change_count: int = 0
    cleared: list[ValueChange] = field(default_factory=list)
    """The first `MAX_CHANGES` of the `cleared_count` stored values that are wiped. These are not among `changes`."""
    cleared_count: int = 0
    version: Any = None
    """The stored version that holds the file's content, for a kind of file that keeps versions."""

    @property
    def ok(self) -> bool:
        return not self.error_count

    @property
    def summary(self) -> str:
        if not self.ok:
            return f"Nothing was imported: {counted(self.error_count, 'error')}."
        counts = f"{self.created:,} new, {self.updated:,} changed, {self.unchanged:,} unchanged"
        if self.dry_run:
            return f"Dry run of {counted(self.rows, 'row')}: {counts}. Nothing was saved."
        return f"Imported {counted(self.rows, 'row')}: {counts}."

    @property
    def options_asked(self) -> list[str]:
        """The options that would settle some of the errors."""
        return list(dict.fromkeys(error.option for error in self.errors if error.option))

    def error(
        self, row: int | None, column: str | None, message: str, option: str | None = None, question: str | None = None
    ) -> None:
        self.error_count += 1
        if len(self.errors) < MAX_ERRORS:
            self.errors.append(RowError(row, column, message, option, question))

    def stop_if_unanswered(self) -> None:
        """Raise Unanswered if any question has stopped the import. Call it once a round of them has been put."""
        if any(error.question for error in self.errors):
            raise Unanswered

    def refuse(self, fault: Unreadable) -> None:
        """Add the fault that ended the reading. A question has its error already."""
        if self.ok or not isinstance(fault, Unanswered):
            self.error(fault.row, None, str(fault), fault.option)

    def show(self, values: Iterable[object]) -> None:
        """Add a row, as it was understood, to the preview."""
        if len(self.preview) < PREVIEW_ROWS:
            self.preview.append([as_text(value) for value in values])


def quoted(value: object) -> str:
    """A user's value for a message: short, and with control characters spelt out."""
    text = as_text(value)
    return repr(text if len(text) <= _MAX_QUOTED else text[: _MAX_QUOTED - 3] + "...")
