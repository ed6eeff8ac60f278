"""One sheet: its title, its lines, and those lines as a table."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from planning.models import Decision
from planning.sheets import columns
from planning.sheets.directory import Directory
from planning.sheets.lines import Line
from planning.tabular.printing import Printing
from planning.text import counted


class Reader(Enum):
    """Whom a sheet is for."""

    FED = auto()
    OFFICE = auto()
    CARRIER = auto()
    VAULT = auto()


@dataclass(frozen=True)
class Sheet:
    name: str
    """Safe as a file name, and unique among the plan's sheets."""
    subject: str
    reader: Reader
    lines: list[Line]
    details: list[str]
    """Such as the address of the office or vault."""
    decision: Decision
    directory: Directory

    @property
    def superseded_by(self) -> int | None:
        return self.decision.superseded_by_id

    @property
    def is_for_fed(self) -> bool:
        return self.reader in (Reader.FED, Reader.OFFICE)

    @property
    def title(self) -> str:
        mark = f"SUPERSEDED by plan {self.superseded_by}: " if self.superseded_by else ""
        unit = "a brick is 1,000 notes, the Fed's bundle"
        return f"{mark}{self.subject}, {self.decision.day}, plan {self.decision.plan_id} ({unit})"

    @property
    def file_name(self) -> str:
        return f"{self.name}-superseded" if self.superseded_by else self.name

    @property
    def facts(self) -> list[str]:
        """What goes under the title: the counts of orders and trucks, and the details."""
        trucks = [line.trucks for line in self.lines]
        count = counted(sum(filter(None, trucks)), "truck")
        return [counted(len(self.lines), "order"), f"at least {count}" if None in trucks else count, *self.details]

    @property
    def printing(self) -> Printing:
        to_fill_in = [heading for heading in self.header if heading.startswith("actual ")]
        return Printing(self.title, " · ".join([self.directory.bank.name, *self.facts]), to_fill_in)

    @cached_property
    def held_codes(self) -> set[str]:
        """The denominations that its orders or their entries have."""
        return {code for line in self.lines for code in (*line.bricks, *(line.actual.dollars if line.actual else ()))}

    @cached_property
    def codes(self) -> list[str]:
        """The plan's denominations, and then any others that it holds."""
        planned = self.directory.planned_codes
        return planned + sorted(self.held_codes.difference(planned))

    @cached_property
    def header(self) -> list[str]:
        return list(self._columns)

    @cached_property
    def rows(self) -> list[list[object]]:
        return [[cell(line) for cell in self._columns.values()] for line in self.lines]

    @cached_property
    def _columns(self) -> columns.Columns:
        planned = self.directory.planned_codes
        ends = columns.FED_ENDS if self.is_for_fed else columns.TRUCK_ENDS
        chosen = ends | columns.planned_load(planned) | columns.TOTALS | columns.ORDER
        chosen |= columns.FED_DETAILS if self.is_for_fed else columns.TRUCK_DETAILS
        if self.reader == Reader.VAULT:
            chosen |= columns.VAULT_DETAILS
        chosen |= columns.planned_load(self.codes[len(planned) :])
        chosen |= columns.actual_load({code: self.directory.brick_values[code] for code in self.codes})
        if self.superseded_by:
            chosen["superseded by"] = lambda _: f"plan {self.superseded_by}"
        return chosen
