"""Checks master data against its history, and that history and the other sealed records against their seals."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from planning.core import alterations, digests, seals
from planning.core.alterations import MAX_NAMED, Alteration
from planning.core.digests import Table
from planning.models import Actual, ActualLoad, Bank, Seal
from planning.verify.chain import Chain
from planning.verify.rows import column_words

Item = TypeVar("Item")


def master_faults(bank: Bank, model: Table) -> Iterator[str]:
    """Yield a fault for each row that is not as its last history record has it."""
    ids: set[int] = set()
    for table in (model, digests.histories()[model]):
        ids.update(digests.rows_of(table, bank.pk).values_list("id", flat=True))
    yield from _first_few(model, list(alterations.alterations(model, bank.pk, sorted(ids))), _describe)


def overwritten_faults(chain: Chain) -> Iterator[str]:
    """Yield a fault for each altered row that the product has written over since."""
    for link in chain.links:
        if link.action == alterations.ACTION:
            names = link.data["rows"]
            yield from (f"{name} was altered before log entry {link.sequence}." for name in names)
            if rest := link.data["count"] - len(names):
                yield f"{rest:,} more {link.subject} were altered before log entry {link.sequence}."


def _describe(alteration: Alteration) -> str:
    _, stored, recorded = alteration
    if stored is None:
        return f"{alteration.name} is missing: its history has no deletion."
    if recorded is None:
        return f"{alteration.name} is not in the history."
    changes = (
        f"{column_words(column)} is {_shown(stored[column])}, but was {_shown(value)}"
        for column, value in recorded.items()
        if stored[column] != value
    )
    return f"{alteration.name} has been altered: {'; '.join(changes)}."


def _shown(value: object) -> str:
    return "empty" if value in (None, "") else str(value)


class Seals:
    """Checks a bank's seals. Call `faults` for each, and then `closing_faults`."""

    def __init__(self, bank: Bank, chain: Chain) -> None:
        self.bank = bank
        self.links = {link.sequence: link for link in chain.links if link.action == seals.ACTION}
        self.digests: defaultdict[int, list[str]] = defaultdict(list)
        self.sealed: defaultdict[Table, set[int]] = defaultdict(set)
        self.sealed_when_added: defaultdict[Table, set[int]] = defaultdict(set)
        """The others are from before there were seals, and need something else to vouch for them."""

    def faults(self, seal: Seal) -> Iterator[str]:
        self.digests[seal.sequence].append(digests.seal_digest(seal))
        table = digests.sealed_tables()[seal.table]
        ids = sorted(map(int, seal.digests))
        self.sealed[table].update(ids)
        if (link := self.links.get(seal.sequence)) and link.subject != seals.EARLIER:
            self.sealed_when_added[table].update(ids)
        found = digests.row_digests(table, seal.columns, ids)

        def describe(pk: int) -> str:
            if str(pk) in found:
                return f"{_name(table, pk)} has been altered since log entry {seal.sequence} sealed it."
            return f"{_name(table, pk)} is missing: log entry {seal.sequence} sealed it."

        yield from _first_few(table, [pk for pk in ids if found.get(str(pk)) != seal.digests[str(pk)]], describe)

    def closing_faults(self) -> Iterator[str]:
        """Yield a fault for seals that the log does not vouch for, and for rows that no seal names."""
        for sequence in sorted(self.links.keys() | self.digests.keys()):
            if sequence not in self.links:
                yield f"A seal names log entry {sequence}, which sealed nothing."
            elif seals.joint_digest(self.digests[sequence]) != self.links[sequence].data["digest"]:
                yield f"The seals of log entry {sequence} have been altered or removed."
        if self.links:
            for table in digests.sealed_tables().values():
                yield from self._unsealed(table)

    def _unsealed(self, table: Table) -> Iterator[str]:
        ids = set(digests.rows_of(table, self.bank.pk).values_list("pk", flat=True)) - self.sealed[table]
        return _first_few(table, sorted(ids), lambda pk: f"{_name(table, pk)} was added with no seal.")


def _name(table: Any, pk: int) -> str:
    row = table._base_manager.filter(pk=pk).first()
    if model := getattr(table, "instance_type", None):
        subject = f"{model._meta.verbose_name} {row.id}" if row else model._meta.verbose_name_plural
        return f"History record {pk} of {subject}"
    if row:
        return "The bank" if table is Bank else str(row)
    noun = {Actual: "entry", ActualLoad: "entry's load"}.get(table, table._meta.verbose_name)
    return f"The {noun} with the ID {pk}"


def _first_few(table: Table, faulty: Sequence[Item], describe: Callable[[Item], str]) -> Iterator[str]:
    yield from map(describe, faulty[:MAX_NAMED])
    if len(faulty) > MAX_NAMED:
        yield f"{len(faulty) - MAX_NAMED:,} more {table._meta.verbose_name_plural} have such faults."
