"""Small seeded problems that between them use every rule, and always have a plan."""

import datetime as dt
from itertools import permutations
from random import Random

from solvers.audit import certify
from solvers.errors import InvalidPlan, ProblemError
from solvers.files import parse_problem
from solvers.plan import Holding, Plan

# A Monday, a Thursday before a long weekend, and a Thursday in a quarter's last week.
STARTS = [dt.date(2027, 1, 11), dt.date(2027, 1, 14), dt.date(2027, 4, 1)]
HOLIDAY = dt.date(2027, 1, 18)
BRICK_VALUES = {"20": 20_000, "10": 10_000, "100": 100_000, "5": 5_000, "50": 50_000, "1": 1_000, "2": 2_000}


def random_problem(seed, *, vaults=3, days=3, denominations=2, most=4):
    """`most` is the largest requirement; limits and prices are scaled so that they matter at that size."""
    dice = Dice(seed, vaults, days, denominations, most)
    data = dice.problem()
    problem = parse_problem(data)
    for _ in range(dice.choice([0, 0, 2, 4])):
        if shipment := dice.shipment(problem):
            try:
                candidate = parse_problem({**data, "committed": [*problem.committed, shipment]})
                certify(candidate, idle_plan(candidate))
            except (ProblemError, InvalidPlan):
                continue
            problem = candidate
    return problem


def idle_plan(problem):
    """Runs only committed trucks and keeps nothing overnight. Valid unless a committed load needs earlier stock."""
    shortfalls, unplaced = [], []
    for vault in problem.vaults:
        for code in (denomination.code for denomination in problem.denominations):
            for index, day in enumerate(problem.days):
                net = sum(table[code][index] for table in (vault.requirements, vault.arriving) if code in table)
                if index == 0:
                    net += vault.opening.get(code, 0) + vault.custodial_opening.get(code, 0)
                for sent in problem.committed:
                    net += sent.bricks.get(code, 0) * ((sent.target, sent.arrives) == (vault.code, day))
                    net -= sent.bricks.get(code, 0) * ((sent.source, sent.day) == (vault.code, day))
                if net:
                    row = Holding(vault=vault.code, day=day, denomination=code, bricks=abs(net))
                    (unplaced if net > 0 else shortfalls).append(row)
    return Plan(
        problem=problem.name, total_cost=0, shipments=problem.committed, shortfalls=shortfalls, unplaced=unplaced
    )


class Dice(Random):
    def __init__(self, seed, vaults, days, denominations, most):
        super().__init__(seed)
        self.name, self.most, self.days = f"random-{seed}", most, days
        self.vaults = [f"V{number}" for number in range(1, vaults + 1)]
        self.codes = list(BRICK_VALUES)[:denominations]
        self.zones = ["Y", "Z"][: self.choice([1, 1, 2])]
        self.reserve_dice = Random(f"reserves-{seed}")

    def maybe(self, chance, **fields):
        return fields if self.random() < chance else {}

    def bricks(self):
        return self.randint(0, self.most)

    def dollars(self):
        return self.randint(2, 4 * self.most) * 10_000

    def daily(self, draw):
        return [draw() for _ in range(self.days)] if self.random() < 0.4 else draw()

    def some(self, draw):
        return {code: draw() for code in self.codes if self.random() < 0.7}

    def price(self, low, high):
        return lambda: None if self.random() < 0.12 else self.randint(low * 4, high * 4) / 4

    def problem(self):
        start = self.choice(STARTS)
        calendar = (start + dt.timedelta(offset) for offset in range(2 * self.days + 7))
        return {
            "format": "cashops-problem/1",
            "name": self.name,
            "days": [day for day in calendar if day.weekday() < 5 and day != HOLIDAY][: self.days],
            "annual_rate": self.daily(lambda: self.choice([0, 0.036, 0.09])),
            "closing_nights": self.choice([0, 1, 1, 3]),
            "penalty_per_brick": self.choice([40, 1000, 1000, 100_000]),
            "safety_penalty_per_brick": self.choice([3, 25, 100]),
            "one_way_days": self.random() < 0.3,
            "denominations": [self.denomination(code) for code in self.codes],
            "zones": [self.zone(code) for code in self.zones],
            "vaults": [self.vault(code) for code in self.vaults],
            "lanes": list(self.lanes()),
            "routes": [self.route(f"R{number}") for number in range(self.choice([0, 0, 1, 2]))],
        }

    def denomination(self, code):
        return {
            "code": code,
            "brick_value": BRICK_VALUES[code],
            **self.maybe(0.75, cross_shipping_fee=self.choice([6.5, 15, 40])),
            **self.maybe(0.25, carry_per_brick=self.daily(lambda: self.randint(0, 12))),
        }

    def zone(self, code):
        allowance = self.bricks()
        return {
            "code": code,
            "de_minimis": allowance,
            **self.maybe(0.7, de_minimis_left=self.choice([0, self.randint(0, allowance)])),
            **self.maybe(0.4, week_orders=self.some(self.bricks)),
            **self.maybe(0.4, week_deposits=self.some(self.bricks)),
            **self.maybe(0.3, fit_share=self.some(lambda: self.choice([0.5, 0.8, 0]))),
        }

    def vault(self, code):
        def few():
            return self.randint(0, (self.most + 1) // 2)

        def series(draw):
            return [draw() if self.random() < 0.75 else 0 for _ in range(self.days)]

        return {
            "code": code,
            "requirements": {code: series(lambda: self.randint(-self.most, self.most)) for code in self.codes},
            **self.maybe(0.85, zone=self.choice(self.zones)),
            **self.maybe(0.4, capacity_bricks=self.randint(0, 2 * self.most)),
            **self.maybe(0.3, capacity_dollars=self.dollars()),
            **self.maybe(0.5, opening=self.some(self.bricks)),
            **self.maybe(0.3, process_balance=self.some(lambda: self.daily(few))),
            **self.maybe(0.3, custodial_opening=self.some(few), custodial_capacity=self.some(lambda: self.daily(few))),
            **self.maybe(0.3, safety_stock=self.some(lambda: self.daily(few))),
            **self.maybe(0.2, arriving=self.some(lambda: series(few))),
            "reserves": self.reserves(),
        }

    def reserves(self):
        """Tiers in any order, some equal and some zero. They have dice of their own, and leave the rest as it is."""
        dice = self.reserve_dice

        def daily(choices):
            return dice.choices(choices, k=self.days) if dice.random() < 0.4 else dice.choice(choices)

        def tier():
            return {"bricks": daily(range(self.most + 1)), "penalty": daily([0, 0.5, 3, 12, 70])}

        if dice.random() < 0.55:
            return {}
        return {code: [tier() for _ in range(dice.randint(0, 3))] for code in self.codes if dice.random() < 0.8}

    def terms(self):
        per_brick = self.price(0, 3)
        by_denomination = self.random() < 0.4
        return {
            "fixed_cost": self.daily(self.price(0, 60)),
            "cost_per_brick": self.some(lambda: self.daily(per_brick)) if by_denomination else self.daily(per_brick),
            **self.maybe(0.4, truck_dollars=self.dollars() // self.choice([1, 2])),
        }

    def lanes(self):
        for source, target in permutations(["FED", *self.vaults], 2):
            with_fed = "FED" in (source, target)
            for transit in [0] if with_fed else [0, 1, 2]:
                if self.random() < (0.8 if with_fed else [0.55, 0.35, 0.08][transit]):
                    for code in self.choice([[None]] * 6 + [["a"], ["a", "b"]]):
                        guards = [{"above_dollars": self.dollars(), "cost": self.randint(1, 40)} for _ in range(2)]
                        yield {
                            "from": source,
                            "to": target,
                            "code": code,
                            "transit_days": transit,
                            **self.terms(),
                            **self.maybe(0.3, max_trucks=self.randint(1, 2)),
                            **self.maybe(0.25, surcharges=guards[: self.randint(1, 2)]),
                        }

    def route(self, code):
        places = ["FED", *self.vaults]
        stops = self.sample(places, self.randint(2, min(3, len(places))))
        return {"code": code, "stops": stops + stops[:1] * (self.random() < 0.6), **self.terms()}

    def shipment(self, problem):
        if not (services := [*problem.lanes, *problem.routes]):
            return None
        service, day = self.choice(services), self.randrange(self.days)
        if service in problem.routes:
            on, off = sorted(self.sample(range(len(service.stops)), 2))
            transit, way = 0, {"from": service.stops[on], "to": service.stops[off], "route": service.code}
        else:
            transit, way = service.transit_days, {"from": service.source, "to": service.target, "lane": service.code}
        if day + transit >= self.days:
            return None
        load = {self.choice(self.codes): self.randint(1, (self.most + 1) // 2)}
        return {**way, "day": problem.days[day], "arrives": problem.days[day + transit], "bricks": load}
