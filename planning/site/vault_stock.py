"""A vault's planned stock beside the limits that its plan was made under."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from planning.models import Plan, Vault
from planning.site import figures
from planning.site.charts.stock import Limit, Series, draw_stock
from solvers import problem as frozen
from solvers.alterations import on_day

ByDenomination = dict[str, list[int]]


@dataclass(frozen=True)
class StockChart:
    title: str
    drawing: str


@dataclass(frozen=True)
class StockLine:
    label: str
    values: Sequence[float]
    style: str = ""


@dataclass(frozen=True)
class VaultStock:
    vault: Vault
    terms: frozen.Vault
    days: list[dt.date]
    brick_values: dict[str, float]
    own: ByDenomination
    custodial: ByDenomination

    @classmethod
    def for_vaults(cls, plan: Plan, problem: frozen.Problem, vaults: Iterable[Vault]) -> list["VaultStock"]:
        vaults = list(vaults)
        own: dict[int, ByDenomination] = defaultdict(lambda: defaultdict(list))
        custodial: dict[int, ByDenomination] = defaultdict(lambda: defaultdict(list))
        cells = plan.stocks.filter(vault__in=vaults).order_by("denomination__brick_value", "day")
        for vault, code, bricks, held in cells.values_list("vault", "denomination__code", "bricks", "custodial_bricks"):
            own[vault][code].append(bricks)
            custodial[vault][code].append(held)
        terms = {vault.code: vault for vault in problem.vaults}
        values = {denomination.code: denomination.brick_value for denomination in problem.denominations}
        return [
            cls(vault, terms[vault.code], problem.days, values, dict(own[vault.pk]), dict(custodial[vault.pk]))
            for vault in vaults
        ]

    def _daily(self, amounts: Mapping[str, int | list[int]]) -> ByDenomination:
        return {code: n if isinstance(n, list) else [n] * len(self.days) for code, n in amounts.items()}

    def _totals(self, amounts: ByDenomination, *, in_dollars: bool = False) -> list[float]:
        weight = self.brick_values if in_dollars else dict.fromkeys(amounts, 1)
        return [sum(daily[n] * weight[code] for code, daily in amounts.items()) for n in range(len(self.days))]

    def _room(self, capacity: float | None, *, in_dollars: bool = False) -> list[float] | None:
        """What the process balance leaves of a capacity."""
        if capacity is None:
            return None
        working = self._totals(self._daily(self.terms.process_balance), in_dollars=in_dollars)
        return [max(0, capacity - used) for used in working]

    @cached_property
    def bricks(self) -> list[float]:
        return self._totals(self.own)

    @cached_property
    def dollars(self) -> list[float]:
        return self._totals(self.own, in_dollars=True)

    @cached_property
    def room_bricks(self) -> list[float] | None:
        return self._room(self.terms.capacity_bricks)

    @cached_property
    def room_dollars(self) -> list[float] | None:
        return self._room(self.terms.capacity_dollars, in_dollars=True)

    @property
    def average_dollars(self) -> float:
        return sum(self.dollars) / len(self.days)

    @property
    def peak_bricks(self) -> float:
        return max(self.bricks)

    @cached_property
    def fullest(self) -> float | None:
        """The largest share of either limit that any day uses."""
        limits = ((self.bricks, self.room_bricks), (self.dollars, self.room_dollars))
        shares = (
            used / room if room else 1
            for uses, rooms in limits
            if rooms
            for used, room in zip(uses, rooms, strict=True)
        )
        return max(shares, default=None)

    @cached_property
    def custodial_caps(self) -> ByDenomination:
        return {code: caps for code, caps in self._daily(self.terms.custodial_capacity).items() if any(caps)}

    def _reserves(self) -> ByDenomination:
        """The highest tier of each denomination's reserves. Stock above it carries no risk."""
        days = range(len(self.days))
        return {
            code: [max((on_day(tier.bricks, day) for tier in tiers), default=0) for day in days]
            for code, tiers in self.terms.reserves.items()
        }

    def requirements(self, denomination: str | None = None) -> list[float]:
        return self._totals(_only(self.terms.requirements, denomination))

    def closing(self, denomination: str | None = None) -> list[float]:
        """Own and custodial stock together, which is what is carried overnight."""
        own, held = (self._totals(_only(stock, denomination)) for stock in (self.own, self.custodial))
        return [first + second for first, second in zip(own, held, strict=True)]

    def table(self) -> list[StockLine]:
        lines = [StockLine(figures.denomination(code), daily) for code, daily in self.own.items()]
        lines.append(StockLine("Own stock", self.bricks, "total"))
        if self.room_bricks:
            lines.append(StockLine("Room", self.room_bricks, "soft"))
        if any(safety := self._totals(self._daily(self.terms.safety_stock))):
            lines.append(StockLine("Safety stock", safety, "soft"))
        if any(reserves := self._totals(self._reserves())):
            lines.append(StockLine("Reserves reach up to", reserves, "soft"))
        for code, caps in self.custodial_caps.items():
            lines.append(StockLine(f"Custodial {figures.denomination(code)}", self.custodial[code]))
            lines.append(StockLine(f"Cap on {figures.denomination(code)}", caps, "soft"))
        return lines

    def charts(self) -> list[StockChart]:
        styles = {code: style for style, code in enumerate(self.own)}

        def chart(title: str, stock: ByDenomination, limit: Limit | None, *, in_dollars: bool = False) -> StockChart:
            series = [
                Series(figures.denomination(code), styles[code], self._totals({code: daily}, in_dollars=in_dollars))
                for code, daily in stock.items()
            ]
            return StockChart(title, draw_stock(self.days, series, limit, label=title, in_dollars=in_dollars))

        room = Limit("Room", self.room_bricks) if self.room_bricks else None
        insured = Limit("Insured room", self.room_dollars) if self.room_dollars else None
        charts = [
            chart("Closing stock, bricks", self.own, room),
            chart("Closing stock, dollars", self.own, insured, in_dollars=True),
        ]
        for code, caps in self.custodial_caps.items():
            title = f"Custodial {figures.denomination(code)}, bricks"
            charts.append(chart(title, _only(self.custodial, code), Limit("Cap", caps)))
        return charts


def _only(amounts: ByDenomination, denomination: str | None) -> ByDenomination:
    return {code: daily for code, daily in amounts.items() if denomination in (None, code)}
