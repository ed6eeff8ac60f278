"""Brings columns of dollars or bricks to their full size, where a heading or title gives them in thousands."""

from dataclasses import replace
from decimal import Decimal

from planning.tabular.asking import doubt
from planning.tabular.captions import MILLION, THOUSAND, Caption, read_caption
from planning.tabular.columns import Measure
from planning.tabular.questions import Choice, Question
from planning.tabular.report import Unanswered, Unreadable, quoted
from planning.tabular.rows import Table
from planning.tabular.unknown import sample_of

SCALES = {"ones": Decimal(1), "thousands": THOUSAND, "millions": MILLION, "billions": THOUSAND * MILLION}


def scale_name(scale: Decimal) -> str:
    return next((name for name, size in SCALES.items() if size == scale), f"units of {scale:,f}")


def refuse_other_currency(caption: Caption, table: Table) -> None:
    if caption.currency:
        raise Unreadable(f"The amounts are in {quoted(caption.currency)}. Give them in dollars.", row=table.header.row)


def apply_scales(table: Table) -> None:
    """Scale every column of dollars, prices or bricks. Columns that may be either wait for `units.settle_unit`."""
    measures = {name: table.header.columns[name].measure for name in table.header.positions}
    money = [name for name, measure in measures.items() if measure in (Measure.DOLLARS, Measure.PRICE)]
    factors = {name: _factor_of_money(table, name, is_alone=len(money) == 1) for name in money}
    factors |= {name: _factor_of_bricks(table, name) for name in measures if measures[name] == Measure.BRICKS}
    _multiply(table, factors)


def scale_dollars(table: Table, name: str) -> None:
    """Scale a column of dollars that stands beside the amounts proper."""
    _multiply(table, {name: _factor_of_money(table, name, is_alone=True)})


def _multiply(table: Table, factors: dict[str, Decimal | None]) -> None:
    for name, factor in factors.items():
        if factor is None:
            raise Unanswered
        if factor != 1:
            table.rescale(name, factor)
            table.report.notes.append(f"The column {quoted(table.heading(name))} was multiplied by {factor:,f}.")


def _factor_of_money(table: Table, name: str, *, is_alone: bool) -> Decimal | None:
    header = table.header
    position = header.positions[name]
    own = read_caption(header.headings[position]) if position in header.borrowed else header.caption(position)
    refuse_other_currency(own, table)
    if own.unit and own.unit.base != "dollars":
        message = f"The column {quoted(table.heading(name))} is in {own.unit.name}, but must be in dollars."
        raise Unreadable(message, row=header.row)
    size = own.unit.size if own.unit else Decimal(1)
    if own.has_scale or size != 1:
        return _asked_scale(table, name, own) if own.has_unclear_scale else size * (own.scale or 1)
    if (borrowed := header.caption(position)).has_scale:
        return _asked_scale(table, name, borrowed)
    title = header.title_caption()
    if not title.has_scale or (title.unit and title.unit.base != "dollars") or not any(table.columns[name]):
        return Decimal(1)
    # `Amounts in thousands` is meant for every sum. `Limits in millions` leaves open which columns are limits.
    is_plain = header.columns[name].measure != Measure.PRICE and (is_alone or not title.rest)
    return title.scale if is_plain and title.scale else _asked_scale(table, name, title)


def _factor_of_bricks(table: Table, name: str) -> Decimal | None:
    header, heading = table.header, quoted(table.heading(name))
    position = header.positions[name]
    own = read_caption(header.headings[position]) if position in header.borrowed else header.caption(position)
    if own.unit and own.unit.base != "bricks":
        raise Unreadable(f"The column {heading} is in dollars, but must be in bricks.", row=header.row)
    if own.has_scale:
        return _asked_scale(table, name, own)
    outer = header.caption(position).under(header.title_caption())
    if not own.unit and outer.unit and outer.unit.base != "bricks" and any(table.columns[name]):
        if not table.others and all(header.columns[other].measure in (None, Measure.BRICKS) for other in table.columns):
            raise Unreadable(f"The file speaks of dollars, but the column {heading} must be in bricks.", row=header.row)
        doubt(f"The file speaks of dollars, but the column {heading} is read as bricks.", table.options, table.report)
    return own.unit.size if own.unit else Decimal(1)


def _asked_scale(table: Table, name: str, caption: Caption) -> Decimal | None:
    heading = table.header.full_heading(table.header.positions[name])
    said = scale_name(caption.scale) if caption.scale else "thousands or millions"
    offered = [
        scale for scale, size in SCALES.items() if size in (1, caption.scale or THOUSAND, caption.scale or MILLION)
    ]
    question = Question(
        topic="scale",
        subject=f"{heading}, {said}",
        text=f"The file speaks of {said}. Is the column {quoted(heading)} in {said}, or written in full?",
        choices=tuple(Choice(scale, "Written in full" if scale == "ones" else f"In {scale}") for scale in offered),
        sample=sample_of(table.columns[name]),
    )
    if table.header.columns[name].measure == Measure.PRICE:
        question = replace(question, suggested="ones")
    answer = table.ask(question, row=table.header.row)
    return SCALES[answer] if answer else None
