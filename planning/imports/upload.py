"""One import under way: who sent which file for which bank, and what has come of it so far."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.db import IntegrityError, transaction

from planning.core.actors import Actor
from planning.core.seals import sealing
from planning.imports.amounts import Amounts
from planning.imports.catalog import Catalog, Note
from planning.models import Bank, Denomination, Vault
from planning.tabular.asking import ask, doubt
from planning.tabular.header_search import Spread
from planning.tabular.options import ImportOptions
from planning.tabular.questions import Question
from planning.tabular.report import ImportReport, Unreadable
from planning.tabular.table import Column, Source, Table, read_table


@dataclass(frozen=True)
class Upload:
    bank: Bank
    actor: Actor
    source: Source
    name: str
    options: ImportOptions
    report: ImportReport
    on_save: Callable[["Upload"], None] = lambda upload: None
    """Stores what belongs with the file's data, in the same transaction."""
    headings: list[str] = field(default_factory=list)
    """The file's headings, once its table has been read."""

    def table(self, columns: Sequence[Column], *, may_be_empty: bool = False, spread: Spread | None = None) -> Table:
        table = read_table(
            self.source, columns, options=self.options, report=self.report, may_be_empty=may_be_empty, spread=spread
        )
        self.headings[:] = table.header.headings
        return table

    def amounts(self, extra: Sequence[Column]) -> Amounts:
        """The file's amounts, for the bank's vaults and denominations."""
        vaults = dict(Vault.objects.values_list("pk", "code"))
        denominations = {row.pk: Note(row.code, row.brick_value) for row in Denomination.objects.all()}
        return Amounts(self.table, Catalog(vaults, denominations), extra)

    def doubt(self, message: str) -> None:
        doubt(message, self.options, self.report)

    def ask(self, question: Question) -> str | None:
        return ask(question, self.options, self.report)

    @property
    def should_save(self) -> bool:
        return self.report.ok and not self.report.dry_run

    @contextmanager
    def saving(self) -> Iterator[None]:
        """A transaction that is undone after an error or a dry run. Read first: on SQLite it holds up other writers."""
        try:
            with sealing(self.bank, self.actor):
                yield
                if self.should_save:
                    self.on_save(self)
                else:
                    transaction.set_rollback(True)
        except IntegrityError as error:
            raise Unreadable("Someone changed the same data during the import. Import the file again.") from error
