"""Checks of sense, which catch a wrong unit or a slipped digit that no heading gives away. Each is a doubt."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from planning.imports.amounts import Amounts
from planning.imports.exact import DOLLARS
from planning.imports.lines import Lines
from planning.imports.upload import Upload
from planning.models.fields import cents
from planning.positions.plausible import Counts, count_doubts
from planning.tabular.asking import doubt
from planning.tabular.report import ImportReport, RowError
from planning.text import counted

MAX_DOUBTS = 4


def doubt_counts(upload: Upload, amounts: Amounts, totals: Lines) -> None:
    """Report the dollars that the counts hold, and doubt those that their vaults could hardly hold.

    `totals` has a line for each place, with the figure `DOLLARS`. Call this before the counts are saved.
    """
    counts: Counts = defaultdict(dict)
    for place, amount in zip(totals.places(), totals.figures[DOLLARS], strict=True):
        vault, day, code = amounts.name(place)
        counts[vault, day][code] = amount
    latest = {vault: count for (vault, _), count in sorted(counts.items())}
    held = [amount for count in latest.values() for amount in count.values()]
    upload.report.dollars_held = cents(sum(held, Decimal(0)))
    doubt_first_few(upload, count_doubts(bank=upload.bank, counts=counts))


def doubt_first_few(upload: Upload, messages: Sequence[str]) -> None:
    """Put the first few doubts one by one, and the rest as one, so that a wrong unit does not raise hundreds."""
    for message in messages[:MAX_DOUBTS]:
        upload.doubt(message)
    if rest := messages[MAX_DOUBTS:]:
        upload.doubt(f"{rest[0]} The same goes for {counted(len(rest) - 1, 'more place')}." if rest[1:] else rest[0])


def doubt_rows(upload: Upload, message: str, causes: Sequence[RowError]) -> None:
    """Put one doubt about these rows. If it stops the import, each row gets its own error."""
    put = ImportReport()
    doubt(message, upload.options, put)
    upload.report.questions |= put.questions
    upload.report.notes += put.notes
    for refusal in put.errors:
        for cause in causes:
            upload.report.error(cause.row, cause.column, cause.message, question=refusal.question)
