"""Doubts an interest rate that looks like a percentage typed where a share is wanted: 4.3 for 0.043."""

from decimal import Decimal
from typing import Any

from planning.core.actors import Actor
from planning.core.doubts import refuse_or_report
from planning.models import Bank, InterestRate
from planning.models.fields import plain
from planning.text import dollars

MAX_LIKELY_RATE = Decimal("0.2")
"""About the highest that the federal funds rate has been."""
_EXAMPLE_DOLLARS = 1_000_000


def doubt_rate(*, bank: Bank, actor: Actor, rate: Decimal, accept_doubts: bool = False) -> list[str]:
    """The doubt about a rate, given as a share, if there is one. Raises Conflict with it where doubts refuse."""
    if rate <= MAX_LIKELY_RATE:
        return []
    cause = (
        f"The interest rate is taken as {plain(rate * 100):,f}% a year, so that holding {dollars(_EXAMPLE_DOLLARS)} "
        f"would cost {dollars(rate * _EXAMPLE_DOLLARS)}. Was {plain(rate):,f}% meant? "
        f"As a share, that is {plain(rate / 100):f}."
    )
    if accept_doubts:
        return [cause]
    return refuse_or_report(bank=bank, actor=actor, refusal="Nothing was saved.", doubts={"annual_rate": [cause]})


def check_rate(*, row: Bank | InterestRate, actor: Actor, accept_doubts: bool = False, **_: Any) -> list[str]:
    """Doubt the rate of a row that is about to be saved, if it is new or changed."""
    if type(row)._base_manager.filter(pk=row.pk, annual_rate=row.annual_rate).exists():
        return []
    bank = row if isinstance(row, Bank) else row.bank
    return doubt_rate(bank=bank, actor=actor, rate=row.annual_rate, accept_doubts=accept_doubts)
