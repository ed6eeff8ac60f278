"""Whether a row of the lanes file holds for the way back too. A lane runs one way, but carriers often quote both."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from planning.imports.truck_terms import layout_of
from planning.models import Lane
from planning.tabular.questions import Choice, Question, Stops
from planning.tabular.report import quoted
from planning.tabular.table import Column, Row, Table
from planning.tabular.writer import as_text
from planning.text import bare_words, counted, listed

ONE, BOTH = "one", "both"
COLUMNS = [
    Column("direction", aliases=("directions", "ways", "one way or both"), check_spelling=False),
    Column(
        "both_ways",
        aliases=("both directions", "either direction", "either way", "bidirectional", "two way"),
        check_spelling=False,
    ),
]
FEW_WITH_WAY_BACK = 0.25
"""With up to this share of its rows in pairs, a sheet may well be quoted once for both directions."""

_CHOICES = (
    Choice(BOTH, "Both ways: cash can go in either direction at this price"),
    Choice(ONE, "One way: only from the first place to the second"),
)
_BOTH_WAYS = r"(either|both|each|any) (way|direction)s?|bi ?directional|(two|2) way|vice versa"
_TITLE_SAYS_BOTH = re.compile(rf"\b({_BOTH_WAYS})\b")
# "One-way rates" says only that a price is for a single leg.
_TITLE_SAYS_ONE = re.compile(r"\b(one (way|direction) only|only (in )?one (way|direction)|direction (shown|listed))\b")
_NEGATION = re.compile(r"\b(not|no|never|t|except|unless)\b")
_CELL_SAYS_BOTH = re.compile(rf"both|either|2|{_BOTH_WAYS}")
_CELL_SAYS_ONE = re.compile(r"(one|1|single)( ?way| direction)?( only)?|(in|out)(bound)?|delivery|pick ?up")
_ARROWS = {"⇄": BOTH, "↔": BOTH, "<->": BOTH, "<>": BOTH, "→": ONE, "->": ONE, ">": ONE}
_SAMPLE_ROWS = 3


class LaneKey(NamedTuple):
    """What tells one lane from another."""

    contract: str
    source: str
    target: str
    transit_days: int
    code: str

    @classmethod
    def of(cls, lane: Lane) -> "LaneKey":
        return cls(lane.contract.code, lane.source_code, lane.target_code, lane.transit_days, lane.code)

    @property
    def back(self) -> "LaneKey":
        return self._replace(source=self.target, target=self.source)


def rows_for_both_ways(
    table: Table, lanes: Mapping[Row, Lane], stored_ends: Collection[tuple[str, str]], *, is_export: bool
) -> set[Row]:
    """The rows that hold for the way back too: as their cell says, or else the title, or else the answer.

    A way back with a row of its own keeps that. `stored_ends` are those of the bank's lanes.
    """
    lone = _without_way_back(lanes)
    of_title = _way_of_title(table.header.title)
    said = {row: _way_of_row(table, row) or of_title for row in lone}
    unsaid = {row: lanes[row] for row in lone if said[row] is None}
    stranded = {
        row: lane
        for row, lane in unsaid.items()
        if not lane.pk and (lane.target_code, lane.source_code) not in stored_ends
    }
    if is_export:  # it lists each way by itself, so its stored lanes stay as they are whatever was answered before
        unsaid = stranded
    if unsaid:
        paired_share = 1 - len(lone) / len(lanes)
        question = _question(table, unsaid, stranded, paired_share, is_export=is_export)
        said |= dict.fromkeys(unsaid, table.ask(question))
    return {row for row, way in said.items() if way == BOTH}


def _without_way_back(lanes: Mapping[Row, Lane]) -> list[Row]:
    """The rows whose way back the file lacks. That may have another code or transit time, if it is no other's."""
    keys = {row: LaneKey.of(lane) for row, lane in lanes.items()}
    in_file = set(keys.values())
    unpaired = {row: key for row, key in keys.items() if key.back not in in_file}
    ends = {(key.contract, key.source, key.target) for key in unpaired.values()}
    return [row for row, key in unpaired.items() if (key.contract, key.target, key.source) not in ends]


def _way_of_title(title: str) -> str | None:
    ways = set()
    for clause in map(bare_words, re.split(r"[.;,()]", title)):
        for way, pattern in ((BOTH, _TITLE_SAYS_BOTH), (ONE, _TITLE_SAYS_ONE)):
            if pattern.search(clause):
                ways.add(None if _NEGATION.search(clause) else way)
    return ways.pop() if len(ways) == 1 else None


def _way_of_row(table: Table, row: Row) -> str | None:
    if row.has("both_ways") and row.is_blank("direction"):
        return BOTH if row.flag("both_ways", required=False) else ONE
    text = as_text(row.cell("direction"))
    if not text or text in _ARROWS:
        return _ARROWS.get(text)
    if _CELL_SAYS_BOTH.fullmatch(bare_words(text)):
        return BOTH
    if _CELL_SAYS_ONE.fullmatch(bare_words(text)):
        return ONE
    # A "round trip" may be the price of a truck that comes back empty.
    question = Question(
        topic="direction",
        subject=text,
        text=f"Where the direction is {quoted(text)}, can cash go one way or both?",
        choices=_CHOICES,
        stops=Stops.STRICT,
        default=ONE,
        default_note=f"Where the direction is {quoted(text)}, a row was read as one way. Write 'both' for both.",
    )
    return table.ask(question, row=row.line) or ONE


def _question(
    table: Table, unsaid: Mapping[Row, Lane], stranded: Mapping[Row, Lane], paired_share: float, *, is_export: bool
) -> Question:
    looks_quoted_once = paired_share <= FEW_WITH_WAY_BACK and not is_export
    lacking = f"{counted(len(stranded), 'new lane')} with no way back: {listed(stranded.values(), _SAMPLE_ROWS)}."
    return Question(
        topic="ways",
        subject="an export" if is_export else layout_of(table),
        text=f"Do these rates hold one way or both? The file lists no way back for {counted(len(unsaid), 'lane')}.",
        choices=_CHOICES,
        sample=tuple(map(str, list(unsaid.values())[:_SAMPLE_ROWS])),
        stops=Stops.STRICT if stranded and looks_quoted_once else Stops.NOBODY,
        default=ONE,
        default_note=f"Each row was read as one way, which leaves {lacking}" if stranded else "",
        suggested=None if paired_share or is_export else BOTH,
    )
