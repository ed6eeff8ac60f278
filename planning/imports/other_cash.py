"""Finds amounts that are not what the file is for: coin, running totals, or stock that the bank cannot ship."""

import re

from planning.imports.amount_headings import WITHDRAWALS
from planning.imports.qualifiers import few_values
from planning.tabular.captions import Direction, read_caption
from planning.tabular.questions import SKIP, Choice, Question
from planning.tabular.report import Unanswered, Unreadable, quoted
from planning.tabular.table import Table
from planning.tabular.unknown import names_only_coin
from planning.tabular.writer import as_text
from planning.text import listed

_KEEP = "keep"
_NET = re.compile(r"net( (flow|amount|change|movement|cash))?|totals?", re.IGNORECASE)
_OTHER_STOCK = re.compile(
    r"((fed|frb) )?(custodial|custody|ci|unfit|mutilated|in.transit|closing)( (inventory|stock|holdings?|account))?"
)
_CUSTODIAL = re.compile(r"\W*((fed|frb|vault) )?(custodial|ci) *($|inventory|stock|holdings?|balances?|counts?)")
_RUNNING_TOTAL = re.compile(r"\W*(cumulative|running total|(year|month).to.date)\b")
_NEGATION = re.compile(r"\b(not|no|exclud\w+|separately)\b")


def drop_other_rows(table: Table) -> None:
    """Leave out the rows that a further column marks as coin, as the net of other rows, or as other stock."""
    for position in list(table.others):
        values = few_values(table.others[position])
        if dropped := {value for value in values if _is_dropped(table, position, value, values)}:
            heading = quoted(table.header.full_heading(position))
            table.report.notes.append(f"Skipped the rows with {listed(sorted(map(quoted, dropped)))} under {heading}.")
            table.keep_rows([as_text(cell) not in dropped for cell in table.others[position]])
    if not table.lines and table.report.ok:
        raise Unreadable("Every row is skipped, so there is nothing to import.")


def ask_about_title(table: Table) -> None:
    """Stop a file of running totals, or a count of custodial stock alone."""
    header = table.header
    if WITHDRAWALS in header.columns:
        pattern, seems, meant = _RUNNING_TOTAL, "running totals", "each day's own amounts"
    elif any("custodial" in name for name in header.positions):
        return
    else:
        pattern, seems, meant = _CUSTODIAL, "custodial stock", "the bank's own stock"
    if any(_opens_with(pattern, text) for text in header.remarks):
        text = f"The file speaks of {seems}, but its amounts would be read as {meant}. Is that what they are?"
        choice = Choice(_KEEP, f"They are {meant}")
        if table.ask(Question(topic="title", subject=seems, text=text, choices=(choice,))) is None:
            raise Unanswered


def names_other_cash(text: str) -> bool:
    """Whether an upper row's text keeps the columns below it from being plain amounts."""
    return names_only_coin(text) or _opens_with(_CUSTODIAL, text) or _opens_with(_RUNNING_TOTAL, text)


def _opens_with(pattern: re.Pattern[str], text: str) -> bool:
    return bool(pattern.match(text.casefold())) and not _NEGATION.search(text.casefold())


def _is_dropped(table: Table, position: int, value: str, values: list[str]) -> bool:
    if names_only_coin(value):
        return "" not in table.others[position]  # among blanks it is a remark
    if WITHDRAWALS in table.header.columns:
        directions = {read_caption(other).direction for other in values}
        return bool(_NET.fullmatch(value)) and {Direction.IN, Direction.OUT} <= directions
    if not _OTHER_STOCK.fullmatch(value.casefold()):
        return False
    question = Question(
        topic="stock",
        subject=value,
        text=(
            f"Are the rows with {quoted(value)} under {quoted(table.header.full_heading(position))} the bank's own "
            "stock, fit to ship that morning? Custodial stock goes in a column of its own, 'custodial_bricks'."
        ),
        choices=(Choice(SKIP, "Skip these rows"), Choice(_KEEP, "Count them as the bank's own stock")),
    )
    if (answer := table.ask(question)) is None:
        raise Unanswered
    return answer == SKIP
