"""The parts of a guide. A test holds each guide to the columns that its importer reads."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from planning.core.tenancy import in_bank
from planning.imports.guides.sample import Sample
from planning.models import Bank

REQUIRED = "Required"

Example = Sequence[Sequence[object]]
"""The rows of a file, from its first."""


class Heading(NamedTuple):
    """A line in a table of columns."""

    name: str
    """A name that ends in `_20` stands for a column for each denomination."""
    meaning: str
    spellings: tuple[str, ...] = ()
    """A few other headings that name the same column."""
    need: str = ""
    """`REQUIRED`, or when it is needed. An optional column has nothing."""


class Guide(NamedTuple):
    kind: str
    rules: str
    """A sentence or two on what an import does, which the table of columns cannot say."""
    headings: Sequence[Heading]
    fill: Callable[[Sample], Example]

    def example(self, bank: Bank) -> Example:
        """A small file of made-up figures, for the bank's own codes and days."""
        with in_bank(bank):
            return self.fill(Sample(bank))
