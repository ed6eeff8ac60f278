"""Asks for the unit again when most of a file's amounts would round to no bricks at all."""

import numpy as np

from planning.tabular.captions import Unit
from planning.tabular.questions import Choice, Question, Stops
from planning.tabular.report import Unanswered
from planning.tabular.table import Table
from planning.tabular.units import UNIT_CHOICES, UNITS, subject_of
from planning.tabular.unknown import sample_of
from solvers.network import Floats

ROUNDS_TO_ZERO = 0.5
"""Bricks. If most amounts are smaller, the unit is in doubt: a quiet vault may really move so little."""
FAR_TOO_SMALL = 0.25
"""If their mean is smaller even than this, everyone is asked."""
_AS_READ = Choice("as-read", "They really are this small")


def corrected_unit(table: Table, columns: list[str], bricks: Floats, unit: str) -> Unit | None:
    """The unit that the amounts turn out to be in, if it is not the one that they were read in as `bricks`."""
    sizes = np.abs(bricks[np.isfinite(bricks) & (bricks != 0)])
    tiny = int((sizes < ROUNDS_TO_ZERO).sum())
    if 2 * tiny <= len(sizes):
        return None
    found = f"Read as {unit}, most amounts would round to 0 bricks ({tiny:,} of {len(sizes):,})."
    larger = ("thousands", "millions", "bricks") if unit == "dollars" else ("thousands", "millions")
    question = Question(
        topic="small amounts",
        subject=subject_of(table, columns),
        text=f"{found} What unit are they in?",
        choices=(*(choice for choice in UNIT_CHOICES if choice.value in larger), _AS_READ),
        sample=sample_of(table.columns[columns[-1]]),
        stops=Stops.EVERYONE if sizes.mean() < FAR_TOO_SMALL else Stops.STRICT,
        default=_AS_READ.value,
        default_note=f"{found} Check their unit.",
    )
    answer = table.ask(question)
    if answer is None:
        raise Unanswered
    if answer in UNITS:
        table.report.notes.append(f"Amounts were read as {UNITS[answer].name}.")
    return UNITS.get(answer)
