"""Nine mornings of a stored bank, beside books that the test keeps by its own arithmetic."""

import datetime as dt
import random
from collections import Counter
from decimal import Decimal

from planning.actuals.openings import set_opening
from planning.actuals.recording import confirm, reverse
from planning.core.tenancy import in_bank
from planning.positions.ledger import bank_ledger
from planning.positions.stock import stock_differences
from planning.review.decisions import approve
from planning.runs.stored import plan_of, problem_of
from planning.verify import verify
from tests.planning.daily import count, enter, entry, flows, forecast, solved
from tests.planning.factories import make_bank, make_run, noon, small_problem

# Christmas and New Year's Day are closed, and the week of 28 December is the old quarter's last.
DAYS = [dt.date(2026, 12, d) for d in (22, 23, 24, 28, 29, 30, 31)] + [dt.date(2027, 1, d) for d in (4, 5, 6, 7, 8)]
MORNINGS, HORIZON = DAYS[:9], 4
WEEKS = [dt.date(2026, 12, 21), dt.date(2026, 12, 28), dt.date(2027, 1, 4)]
ZONE_OF = {"A": "EAST", "B": "EAST", "C": "WEST", "D": "WEST"}
USUAL = {"A": {"10": 30, "20": 70}, "B": {"10": -25, "20": -90}, "C": {"10": -10, "20": 60}, "D": {"10": 12, "20": -45}}
NOTES, FEES, ALLOWANCE = ("10", "20"), {"10": Decimal("4.00"), "20": Decimal("6.50")}, 200
FIT_SHARE = {("WEST", "20"): Decimal("0.5")}
JOINED_WITH = {"EAST": 120, "WEST": ALLOWANCE}


def the_bank():
    vaults = [
        {"code": code, "zone": zone, "capacity_bricks": 150, "opening": {"10": 20, "20": 40}}
        for code, zone in ZONE_OF.items()
    ]
    vaults[2] |= {"custodial_capacity": {"20": 30}, "custodial_opening": {"20": 10}}
    lanes = [{"from": a, "to": b, "fixed_cost": 60} for code in ZONE_OF for a, b in (("FED", code), (code, "FED"))]
    # Only cash that spends a night on the road can pass between vaults, and a truck holds 40 bricks of $20s.
    lanes += [{"from": "C", "to": "B", "transit_days": 1, "fixed_cost": 1, "truck_dollars": 800_000, "max_trucks": 1}]
    problem = small_problem(
        days=DAYS[:HORIZON],
        annual_rate=0.01,
        denominations=[
            {"code": code, "brick_value": int(code) * 1000, "cross_shipping_fee": float(FEES[code])} for code in NOTES
        ],
        zones=[
            {"code": "EAST", "de_minimis": ALLOWANCE},
            {"code": "WEST", "de_minimis": ALLOWANCE, "fit_share": {"20": 0.5}},
        ],
        vaults=vaults,
        lanes=lanes,
    )
    return make_bank("cycle", problem)


class World:
    """Where every brick really is."""

    def __init__(self):
        self.stock = Counter({(vault, code): bricks for vault in ZONE_OF for code, bricks in (("10", 20), ("20", 40))})
        self.stock["C", "20"] += 10
        self.on_the_road = Counter()
        self.orders, self.deposits = Counter({("EAST", WEEKS[0], "20"): 35}), Counter({("EAST", WEEKS[0], "10"): 9})
        self.expected_total = self.stock.total()

    def move(self, source, target, day, arrives, bricks):
        week = day - dt.timedelta(day.weekday())
        for code, n in bricks.items():
            if source == "FED":
                self.orders[ZONE_OF[target], week, code] += n
                self.expected_total += n
            else:
                self.stock[source, code] -= n
            if target == "FED":
                self.deposits[ZONE_OF[source], week, code] += n
                self.expected_total -= n
            elif arrives == day:
                self.stock[target, code] += n
            else:
                self.on_the_road[target, code, arrives] += n

    def customers(self, came):
        for vault, load in came.items():
            self.stock.update({(vault, code): n for code, n in load.items()})
            self.expected_total += sum(load.values())

    def land(self, day):
        for vault, code, arrives in [key for key in self.on_the_road if key[2] == day]:
            self.stock[vault, code] += self.on_the_road.pop((vault, code, arrives))

    def crossed(self, zone, week, code):
        return min(self.orders[zone, week, code], FIT_SHARE.get((zone, code), 1) * self.deposits[zone, week, code])

    def allowance_before(self, zone, week):
        if week == WEEKS[2]:
            return ALLOWANCE
        used = sum(self.crossed(zone, earlier, code) for earlier in WEEKS[: WEEKS.index(week)] for code in NOTES)
        return max(0, JOINED_WITH[zone] - used)

    def fee(self, zone, weeks):
        left, fee = self.allowance_before(zone, weeks[0]), 0
        for code in ("20", "10"):  # the dearer bricks are exempt first
            crossed = sum(self.crossed(zone, week, code) for week in weeks)
            fee += max(0, crossed - left) * FEES[code]
            left = max(0, left - crossed)
        return fee


def assert_morning_is_true(problem, world):
    day = problem.days[0]
    week = day - dt.timedelta(day.weekday())
    stock, arriving = Counter(), Counter()
    for vault in problem.vaults:
        for code in NOTES:
            stock[vault.code, code] = vault.opening.get(code, 0) + vault.custodial_opening.get(code, 0)
            arriving.update(
                {
                    (vault.code, code, when): n
                    for when, n in zip(problem.days, vault.arriving.get(code, ()), strict=False)
                }
            )
    assert stock == world.stock
    assert arriving == world.on_the_road
    assert stock.total() + arriving.total() == world.expected_total
    for zone in problem.zones:
        left = zone.de_minimis if zone.de_minimis_left is None else zone.de_minimis_left
        assert left == world.allowance_before(zone.code, week)
        for code in NOTES:
            assert zone.week_orders.get(code, 0) == world.orders[zone.code, week, code]
            assert zone.week_deposits.get(code, 0) == world.deposits[zone.code, week, code]


def test_every_brick_and_fee_is_accounted_for_across_a_holiday_a_week_and_a_quarter(db, actor, time_machine):
    time_machine.move_to(noon(DAYS[0]))
    bank, world, dice = the_bank(), World(), random.Random(1)
    seen = Counter()
    with in_bank(bank, actor):
        set_opening(
            bank=bank,
            actor=actor,
            zone="EAST",
            day=DAYS[0],
            allowance_left=120,
            week_orders={"20": 35},
            week_deposits={"10": 9},
        )
        for number, day in enumerate(MORNINGS):
            time_machine.move_to(noon(day))
            ahead = DAYS[number : number + HORIZON]
            forecast(bank, {(v, d, code): n for v, load in USUAL.items() for code, n in load.items() for d in ahead})
            if number == 4:
                world.stock["D", "10"] += 2
                world.expected_total += 2
                count(bank, "D", day, "10", world.stock["D", "10"])
                count(bank, "D", day, "20", world.stock["D", "20"])
                assert [
                    (d.vault, d.denomination, d.difference, d.dollars) for d in stock_differences(bank=bank, day=day)
                ] == [("D", "10", 2, 20_000)]
            plan = solved(make_run(bank, day=day))
            problem = problem_of(plan.run)
            assert problem.days == ahead
            assert_morning_is_true(problem, world)
            seen["over a holiday"] += day in (DAYS[3], DAYS[7]) and bool(world.on_the_road)
            seen["custodial"] += number > 0 and bool(problem.vaults[2].custodial_opening)
            approve(plan=plan, actor=actor)

            came = {v: {code: n + dice.randint(-6, 6) for code, n in load.items()} for v, load in USUAL.items()}
            flows(bank, day, came)
            world.customers(came)
            world.land(day)
            for shipment in [each for each in plan_of(plan).shipments if each.day == day]:
                load, ends = shipment.bricks, (shipment.source, shipment.target)
                if shipment.source != "FED":
                    load = {code: max(0, min(n, world.stock[shipment.source, code])) for code, n in load.items()}
                if load != shipment.bricks:
                    seen["short load"] += 1
                    enter(bank, entry(*ends, load, day))
                world.move(*ends, day, shipment.arrives, load)
            for (vault, code), bricks in list(world.stock.items()):
                if bricks < 0:
                    seen["emergency"] += 1
                    rush = entry("FED", vault, {code: -bricks}, day, extra=True, reference=f"rush {code}")
                    mistyped = enter(bank, rush.model_copy(update={"bricks": {code: 999}})).created[0]
                    reverse(actual=mistyped, actor=actor, reason="Mistyped", replacement=rush)
                    assert enter(bank, rush).repeated == 1
                    world.move("FED", vault, day, day, rush.bricks)
            confirm(plan=plan, actor=actor)
            assert confirm(plan=plan, actor=actor).created == []

        assert all(seen[each] for each in ("over a holiday", "custodial", "short load", "emergency")), seen
        old, new = bank_ledger(bank=bank, day=dt.date(2027, 1, 1)), bank_ledger(bank=bank, day=DAYS[8])
        assert (old.quarter, new.quarter) == ("2026Q4", "2027Q1")
        for ledger, weeks in ((old, WEEKS[:2]), (new, WEEKS[2:])):
            rows = {(row.zone, row.week, row.denomination): row for row in ledger.rows}
            for side, book in (("actual_orders", world.orders), ("actual_deposits", world.deposits)):
                booked = {cell: n for cell, row in rows.items() if (n := getattr(row, side))}
                assert booked == {cell: n for cell, n in book.items() if cell[1] in weeks and n}
            for zone in ledger.zones:
                crossed = sum(world.crossed(zone.zone, week, code) for week in weeks for code in NOTES)
                assert zone.allowance_left == max(0, world.allowance_before(zone.zone, weeks[0]) - crossed)
                assert zone.fee_so_far == world.fee(zone.zone, weeks)
        assert [zone.expected_fee for zone in old.zones] == [zone.fee_so_far for zone in old.zones]
        assert old.zones[0].fee_so_far > 0
        assert verify(bank=bank).faults == []
