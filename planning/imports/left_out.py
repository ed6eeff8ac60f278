"""Points out the denominations that a file leaves out, though their vaults deal in them."""

import datetime as dt
from collections import Counter
from collections.abc import Iterator

import numpy as np

from planning.imports.amounts import Amounts
from planning.imports.lines import NET, Lines
from planning.imports.upload import Upload
from planning.positions.dealings import dealt_in
from planning.text import counted, listed


def note_left_out(upload: Upload, amounts: Amounts, lines: Lines, outcome: str) -> None:
    """Name what these lines' vault-days lack, and its `outcome`. The lines must not repeat a place.

    It is a note and no doubt, since many systems leave out lines of 0.
    """
    if not len(lines):
        return
    _, first_lines = np.unique(lines.vault_days(), return_index=True)
    days_of_vault = Counter(lines.vault[first_lines].tolist())
    days_of_cell = Counter(_cells(lines))
    moving = set(_cells(lines.take(lines.figures[NET] != 0)))
    dealt = moving | dealt_in(bank=upload.bank, day=dt.date.fromordinal(lines.day.max()))
    vaults, denominations = amounts.catalog.vaults, amounts.catalog.denominations
    lacking = [
        f"{denominations[denomination].code} at {vaults[vault]} on {counted(days, 'day')}"
        for vault, denomination in sorted(dealt)
        if (days := days_of_vault[vault] - days_of_cell[vault, denomination])
    ]
    if lacking:
        upload.report.notes.append(f"The file leaves out {listed(lacking)}. {outcome}")


def _cells(lines: Lines) -> Iterator[tuple[int, int]]:
    return zip(lines.vault.tolist(), lines.denomination.tolist(), strict=True)
