"""Checks of sense, which catch a wrong unit or a slipped digit that no heading gives away. Each is a doubt."""

from collections import defaultdict
from decimal import Decimal

from planning.imports.amounts import Amounts
from planning.imports.exact import DOLLARS
from planning.imports.lines import Lines
from planning.imports.upload import Upload
from planning.positions.plausible import Counts, count_doubts


def doubt_counts(upload: Upload, amounts: Amounts, totals: Lines) -> None:
    """Report the dollars that the counts hold, and doubt those that their vaults could hardly hold.

    `totals` has a line for each place, with the figure `DOLLARS`. Call this before the counts are saved.
    """
    counts: Counts = defaultdict(dict)
    for place, amount in zip(totals.places(), totals.figures[DOLLARS], strict=True):
        vault, day, code = amounts.name(place)
        counts[vault, day][code] = amount
    latest = {vault: count for (vault, _), count in sorted(counts.items())}
    upload.report.dollars_held = round(sum((sum(count.values()) for count in latest.values()), Decimal(0)), 2)
    for message in count_doubts(bank=upload.bank, counts=counts):
        upload.doubt(message)
