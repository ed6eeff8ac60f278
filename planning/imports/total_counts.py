"""Whether a count is of all the cash in a vault or only of its free stock, and what is kept out of a total."""

import datetime as dt
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from decimal import Decimal
from operator import attrgetter

import numpy as np

from planning.core.grouping import grouped
from planning.imports.amounts import Amounts
from planning.imports.exact import DOLLARS
from planning.imports.lines import Figures, Lines
from planning.imports.master import Changes
from planning.imports.upload import Upload
from planning.models import DatedStockLevel
from planning.positions.minimums import store_shares
from planning.positions.shares import kept_cash, missing_bricks
from planning.tabular.questions import Choice, Question, Stops
from planning.tabular.table import Table
from planning.tabular.writer import Rows
from planning.text import bare_words, dollars, listed

TOTAL, FREE = "total", "free"
_KEPT = r"(the |its |their )?(vault |required )?(process|minimums?|min|working)\b"
_SAYS_FREE = re.compile(
    rf"\b(exclud\w*|excl|exclusive of|not includ\w*|not counting|net of|less|minus|without|after|above|over) {_KEPT}"
    r"|(?<!not )\b(free|available) (stock|cash|balances?|bricks|dollars|currency|inventory|to (use|ship|plan))\b"
    r"|\b(stock|cash|balances?|currency) available\b"
)
_SAYS_TOTAL = re.compile(rf"(?<!not )\b(including|includes|incl|inclusive of|with|before) {_KEPT}")
_FREE_HEADING = re.compile(r"\b(free|available)\b")


class KeptCash:
    """The process balances of a file's vaults. A minimum that is not shared out yet gets its shares here."""

    def __init__(self, upload: Upload, totals: Lines) -> None:
        self._upload = upload
        latest: defaultdict[int, dict[int, Decimal]] = defaultdict(dict)
        for (vault, _, denomination), amount in zip(totals.places(), totals.figures[DOLLARS], strict=True):
            latest[vault][denomination] = amount
        self._kept = kept_cash(bank=upload.bank, vaults=list(latest))
        self._missing = missing_bricks(bank=upload.bank, kept=self._kept, counted=latest)
        first, last = (dt.date.fromordinal(day) for day in (totals.day.min(), totals.day.max()))
        dated = DatedStockLevel.objects.filter(vault__in=latest, process_balance__isnull=False, valid_from__lte=last)
        in_force = dated.exclude(valid_to__lt=first).order_by("-valid_from")
        self._dated = grouped(in_force, attrgetter("vault_id", "denomination_id"))

    def exists(self) -> bool:
        has_standing = any(kept.bricks or kept.minimum for kept in self._kept.values())
        return has_standing or any(level.process_balance for levels in self._dated.values() for level in levels)

    def bricks(self, totals: Lines) -> Figures:
        """The process balance of each line, on its own day."""
        return np.array([self._bricks_on(*place) for place in totals.places()], object)

    def _bricks_on(self, vault: int, day: dt.date, denomination: int) -> int:
        for level in self._dated.get((vault, denomination), ()):
            if level.covers(day):
                return level.process_balance or 0
        return self._kept[vault].bricks[denomination] + self._missing.get(vault, Counter())[denomination]

    def save_with(self, counts: Changes) -> None:
        """Store the counts, and in the same transaction the shares that they were read with."""
        upload = self._upload
        if not (upload.should_save and self._missing):
            counts.save(upload)
            return
        with upload.saving():
            counts.save(upload)
            store_shares(bank=upload.bank, kept=self._kept, missing=self._missing)


def is_total(upload: Upload, amounts: Amounts, export_header: Sequence[str]) -> bool:
    """Whether the counts include the process balance. An export's never do."""
    table = amounts.table
    if table.header.headings[: len(export_header)] == list(export_header):
        return False
    if said := _said(table):
        return said == TOTAL
    is_documented = table.has("bricks") or not isinstance(upload.source, bytes)
    question = Question(
        topic="count",
        # What was answered for the bank's own sheets says nothing of a program that writes the documented layout.
        subject="documented layout" if is_documented else "",
        text="Is this a count of all the cash in each vault, or only of what is free above its minimum balance?",
        choices=(
            Choice(TOTAL, "All the cash: take off the minimum (the process balance), which is never shipped"),
            Choice(FREE, "Only the free stock: the minimum is left out already"),
        ),
        stops=Stops.NOBODY if is_documented else Stops.STRICT,
        default=FREE,
        default_note="" if is_documented else "The counts were read as free stock, without the process balance.",
        suggested=FREE if is_documented else TOTAL,
    )
    return upload.ask(question) == TOTAL


def total_preview(amounts: Amounts, totals: Lines, free: Figures) -> tuple[list[str], Rows]:
    """A table of each total, what is kept of it and what is free."""
    figures = zip(totals.places(), totals.figures[DOLLARS], free, strict=True)
    rows = ((*amounts.name(place), *map(dollars, (total, total - left, left))) for place, total, left in figures)
    return ["vault", "date", "denomination", "total", "kept", "free"], rows


def total_notes(amounts: Amounts, totals: Lines, free: Figures) -> list[str]:
    """What was taken off the totals, and where a vault holds less than that."""
    total, left = totals.figures[DOLLARS].sum(), free.sum()
    notes = [
        f"Of the {dollars(total)} counted, {dollars(total - left)} is kept as process balance "
        f"and {dollars(left)} is free."
    ]
    short = [
        f"{vault} ({dollars(-amount)} of {code} on {day})"
        for (vault, day, code), amount in zip(map(amounts.name, totals.places()), free, strict=True)
        if amount < 0
    ]
    if short:
        notes.append(f"These are below their process balance, and the next plan makes it up: {listed(short)}.")
    return notes


def _said(table: Table) -> str | None:
    """What the title and the headings that were read say. "Total" alone says nothing, since it often heads a sum."""
    headings = " ; ".join(bare_words(table.heading(name)) for name in table.header.positions)
    text = f"{bare_words(table.header.title)} ; {headings}"
    says_free = bool(_SAYS_FREE.search(text) or _FREE_HEADING.search(headings))
    says_total = bool(_SAYS_TOTAL.search(text))
    if says_free == says_total:
        return None
    return FREE if says_free else TOTAL
