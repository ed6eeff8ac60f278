"""The books that the property test keeps itself, from the rules and with none of the product's code."""

import datetime as dt
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal

VALUES = {"20": 20_000, "100": 100_000}
FEE, ALLOWANCE = Decimal("6.5"), 10


@dataclass
class Report:
    day: dt.date
    arrives: dt.date
    dollars: dict
    entry: int = 0


@dataclass
class Truck:
    """An order. `asked` is None for a truck that no plan released."""

    day: dt.date
    source: str
    target: str
    arrives: dt.date
    lane: str | None
    zone: str | None
    asked: dict | None
    cancelled: bool = False
    was_reversed: bool = False
    report: Report | None = None

    @property
    def is_open(self):
        return self.asked is not None and not self.cancelled and not self.report

    @property
    def key(self):
        return self.day, self.source, self.target, self.lane

    def as_asked(self):
        return Report(self.day, self.arrives, {code: bricks * VALUES[code] for code, bricks in self.asked.items()})

    def run(self):
        """What it moves, and when: as reported, or else as asked. None if it moves nothing."""
        run = self.as_asked() if self.is_open else self.report
        return run if run and run.dollars else None


@dataclass
class OwnBooks:
    opening: dict
    """Dollars by vault and denomination."""
    trucks: dict = field(default_factory=dict)
    flows: dict = field(default_factory=dict)
    """Dollars by vault, day and denomination."""
    fit_shares: list = field(default_factory=list)
    """Each change of a zone's fit share, with its day."""

    def places(self, morning):
        """Dollars by place and denomination. A place is a vault, a vault's custodial area, the road, or the Fed."""
        held = Counter(self.opening)
        for (vault, day, code), dollars in self.flows.items():
            if day < morning:
                held[vault, code] += dollars
                held["customers", code] -= dollars
        for truck in self.trucks.values():
            run = truck.run()
            if run and run.day < morning:
                source = f"{truck.target} custodial" if truck.source == "CUSTODIAL" else truck.source
                target = f"{truck.source} custodial" if truck.target == "CUSTODIAL" else truck.target
                for code, dollars in run.dollars.items():
                    held[source, code] -= dollars
                    held[target if run.arrives < morning else "road", code] += dollars
        return {place: dollars for place, dollars in held.items() if dollars}

    def volumes(self):
        """The $20s recorded with the Fed, as bricks ordered and deposited, by zone and week."""
        sums = Counter()
        for truck in self.trucks.values():
            if truck.report and "FED" in (truck.source, truck.target):
                week = truck.report.arrives - dt.timedelta(truck.report.arrives.weekday())
                sums[truck.zone, week, truck.source == "FED"] += truck.report.dollars.get("20", 0)
        weeks = {(zone, week) for zone, week, _ in sums}
        bricks = {cell: tuple(round(sums[*cell, side] / VALUES["20"]) for side in (True, False)) for cell in weeks}
        return {cell: both for cell, both in bricks.items() if any(both)}

    def fees(self):
        crossed = Counter()
        for (zone, week), (orders, deposits) in self.volumes().items():
            shares = [share for its_zone, day, share in self.fit_shares if its_zone == zone and (day - week).days < 7]
            crossed[zone] += min(orders, deposits * (shares[-1] if shares else 1))
        return {zone: (bricks - ALLOWANCE) * FEE for zone, bricks in crossed.items() if bricks > ALLOWANCE}
