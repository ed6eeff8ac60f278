"""Synthetic past flows for the small bank."""

import datetime as dt
import random

from planning.actuals.flows import Flow, record_flows
from planning.core.calendar import business_days_between
from planning.core.tenancy import in_bank
from tests.planning.factories import DAY, TESTER

USUAL = {("A", "20"): 30, ("B", "20"): -20, ("C", "100"): -10}


def record(bank, *flows):
    with in_bank(bank):
        record_flows(bank=bank, actor=TESTER, flows=[Flow(*flow) for flow in flows])


def record_history(bank, *, weeks=6, vaults="ABC", before=DAY):
    """Record flows within three bricks of USUAL on each business day of these weeks. Returns the days."""
    rng = random.Random(0)
    with in_bank(bank):
        days = business_days_between(bank=bank, first=before - dt.timedelta(weeks=weeks), last=before - dt.timedelta(1))
    usual = [(vault, code, bricks) for (vault, code), bricks in USUAL.items() if vault in vaults]
    record(bank, *((vault, day, code, bricks + rng.randint(-3, 3)) for day in days for vault, code, bricks in usual))
    return days


def figures_of(version):
    """The version's bricks, p10, p90 and error, by vault, day and denomination."""
    with in_bank(version.bank):
        lines = version.lines.values_list("vault__code", "day", "denomination__code", "bricks", "p10", "p90", "error")
        return {line[:3]: line[3:] for line in lines}
