"""Which denominations each vault deals in."""

import datetime as dt

from planning.models import ActualFlow, Bank, Position

LOOK_BACK = dt.timedelta(weeks=5)
"""Long enough to take in cash that moves once a month."""


def dealt_in(*, bank: Bank, day: dt.date) -> set[tuple[int, int]]:
    """The IDs of each vault and denomination in service with a count or flow other than 0 shortly before `day`."""
    since = max(day, dt.date.min + LOOK_BACK) - LOOK_BACK
    cells: set[tuple[int, int]] = set()
    for model in (Position, ActualFlow):
        rows = model.objects.filter(bank=bank, day__range=(since, day), vault__active=True, denomination__active=True)
        cells.update(rows.exclude(bricks=0, loose_dollars=0).values_list("vault", "denomination").distinct())
    return cells
