"""The optimum of a tiny problem, by trying every load on every truck.

It reads the rules afresh and uses nothing from the model, the search or the auditor. Partial plans that leave
the bank in the same state are merged, keeping the cheaper; nothing else is pruned.
"""

import datetime as dt
import math
from collections import Counter
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

from solvers.plan import Plan


class State(NamedTuple):
    """Each part is a frozen Counter."""

    at_hand: frozenset
    """By vault and denomination: what may still leave today."""
    senders: frozenset
    inbound: frozenset
    """By day, vault and denomination."""
    fed: frozenset
    """By side, zone, week and denomination."""
    may_order: frozenset
    """By denomination. Bricks ordered beyond every deficit, buffer and commitment could serve no purpose."""


def best_plan(problem):
    """An optimal plan with its cost, or None if there is no plan."""
    return BruteForce(problem).solve()


def on(daily, day):
    return daily[day] if isinstance(daily, list) else daily


def plus(counts, changes):
    total = dict(counts)
    for key, change in changes:
        total[key] = total.get(key, 0) + change
    return frozenset(item for item in total.items() if item[1])


def keep_cheapest(candidates):
    best = {}
    for state, cost, story in candidates:
        if state not in best or cost < best[state][0]:
            best[state] = cost, story
    return [(state, cost, story) for state, (cost, story) in best.items()]


class BruteForce:
    def __init__(self, problem):
        self.problem, self.days = problem, problem.days
        self.vaults = {vault.code: vault for vault in problem.vaults}
        self.notes = {denomination.code: denomination for denomination in problem.denominations}
        self.evenings = cache(self.evenings)

    def solve(self):
        opening = [
            ((vault.code, note), vault.opening.get(note, 0) + vault.custodial_opening.get(note, 0))
            for vault in self.problem.vaults
            for note in self.notes
        ]
        nothing = frozenset()
        may_order = plus((), ((note, self.uses(note)) for note in self.notes))
        states = [(State(plus((), opening), nothing, nothing, nothing, may_order), 0.0, ())]
        for day in range(len(self.days)):
            surplus = [(cell, max(0, self.given(*cell, "requirements", day))) for cell, _ in opening]
            states = [(state._replace(at_hand=plus(state.at_hand, surplus)), *rest) for state, *rest in states]
            for service in [*self.problem.lanes, *self.problem.routes]:
                states = self.dispatch(states, service, day)
            for vault in self.vaults:
                states = keep_cheapest(self.close(states, vault, day))
        if not states:
            return None
        cost, story = min(((cost + self.fees(state), story) for state, cost, story in states), key=lambda end: end[0])
        rows = {field: [] for field in ("shipments", "custodial", "shortfalls", "unplaced")}
        for field, row in story:
            rows[field].append(row)
        return Plan(problem=self.problem.name, total_cost=round(cost, 2), **rows)

    def given(self, vault, note, field, day):
        return on(getattr(self.vaults[vault], field).get(note, 0), day)

    def tiers(self, vault, note, day):
        return [(on(tier.bricks, day), on(tier.penalty, day)) for tier in self.vaults[vault].reserves.get(note, [])]

    def buffer(self, vault, note, day):
        levels = [bricks for bricks, penalty in self.tiers(vault, note, day) if penalty]
        return max([self.given(vault, note, "safety_stock", day), *levels])

    def uses(self, note):
        needs = (
            max(0, -self.given(vault, note, "requirements", day)) + self.buffer(vault, note, day)
            for vault in self.vaults
            for day in range(len(self.days))
        )
        return sum(needs) + sum(sent.bricks.get(note, 0) for sent in self.problem.committed if sent.source != "FED")

    def carry(self, note, day):
        if self.notes[note].carry_per_brick is not None:
            return on(self.notes[note].carry_per_brick, day)
        last = day == len(self.days) - 1
        nights = self.problem.closing_nights if last else (self.days[day + 1] - self.days[day]).days
        return self.notes[note].brick_value * on(self.problem.annual_rate, day) * nights / 360

    def worth(self, load):
        return sum(self.notes[note].brick_value * bricks for note, bricks in load.items())

    def monday(self, day):
        return self.days[day] - dt.timedelta(self.days[day].weekday())

    def dispatch(self, states, service, day):
        """Every way to load one lane or route on one day. The dollars on each leg ride along with the state."""
        is_route = hasattr(service, "stops")
        stops = service.stops if is_route else [service.source, service.target]
        arrives = day if is_route else day + service.transit_days
        if on(service.fixed_cost, day) is None or arrives >= len(self.days):
            return states
        loading = [((state, (0,) * (len(stops) - 1)), cost, story) for state, cost, story in states]
        for first, last in combinations(range(len(stops)), 2):
            if stops[first] != stops[last]:
                way = {"source": stops[first], "target": stops[last], "day": self.days[day]}
                way |= {"arrives": self.days[arrives], "lane": None, "route": None}
                way["route" if is_route else "lane"] = service.code
                loading = keep_cheapest(self.load(loading, service, way, range(first, last), day, arrives))
        priced = ((state, cost + self.truck_cost(service, legs, day), story) for (state, legs), cost, story in loading)
        return keep_cheapest(outcome for outcome in priced if outcome[1] < math.inf)

    def truck_cost(self, service, legs, day):
        dollars, fixed_cost = max(legs), on(service.fixed_cost, day)
        if not dollars:
            return 0
        trucks = math.ceil(dollars / service.truck_dollars) if service.truck_dollars else 1
        if hasattr(service, "stops"):
            return fixed_cost if trucks == 1 else math.inf
        if trucks > (service.max_trucks or math.inf):
            return math.inf
        return trucks * fixed_cost + sum(fee.cost for fee in service.surcharges if dollars > fee.above_dollars)

    def load(self, loading, service, way, ridden, day, arrives):
        prices = service.cost_per_brick
        prices = {note: on(prices.get(note, 0) if isinstance(prices, dict) else prices, day) for note in self.notes}
        unit_cost = {
            note: price + sum(self.carry(note, night) for night in range(day, arrives))
            for note, price in prices.items()
            if price is not None
        }
        committed = [sent.bricks for sent in self.problem.committed if way.items() <= dict(sent).items()]
        for (state, legs), cost, story in loading:
            at_hand, may_order = dict(state.at_hand), dict(state.may_order)
            if way["source"] == "FED":
                most = {note: math.inf if committed else may_order.get(note, 0) for note in unit_cost}
            else:
                most = {note: at_hand.get((way["source"], note), 0) for note in unit_cost}
            for load in committed or (
                dict(zip(most, counts, strict=True)) for counts in product(*(range(n + 1) for n in most.values()))
            ):
                load = {note: bricks for note, bricks in load.items() if bricks}
                if not load:
                    yield (state, legs), cost, story
                elif all(bricks <= most.get(note, 0) for note, bricks in load.items()):
                    on_board = tuple(dollars + self.worth(load) * (leg in ridden) for leg, dollars in enumerate(legs))
                    moved = self.move(state, way["source"], way["target"], load, day, arrives, bool(committed))
                    price = sum(unit_cost[note] * bricks for note, bricks in load.items())
                    yield (moved, on_board), cost + price, (*story, ("shipments", {**way, "bricks": load}))

    def move(self, state, source, target, load, day, arrives, committed):
        at_hand, senders, inbound, fed, may_order = state
        if source != "FED":
            at_hand = plus(at_hand, (((source, note), -bricks) for note, bricks in load.items()))
            senders |= {(source, note) for note in load if self.problem.one_way_days}
        elif not committed:
            may_order = plus(may_order, ((note, -bricks) for note, bricks in load.items()))
        if target != "FED":
            inbound = plus(inbound, (((arrives, target, note), bricks) for note, bricks in load.items()))
        if "FED" in (source, target):
            side, vault = ("orders", target) if source == "FED" else ("deposits", source)
            if zone := self.vaults[vault].zone:
                billed = [note for note in load if self.notes[note].cross_shipping_fee]
                fed = plus(fed, (((side, zone, self.monday(day), note), load[note]) for note in billed))
        return State(at_hand, senders, inbound, fed, may_order)

    def close(self, states, vault, day):
        for state, cost, story in states:
            at_hand, inbound = dict(state.at_hand), dict(state.inbound)
            came = [
                inbound.pop((day, vault, note), 0) + self.given(vault, note, "arriving", day) for note in self.notes
            ]
            if any(bricks and (vault, note) in state.senders for note, bricks in zip(self.notes, came, strict=True)):
                continue
            held = tuple(at_hand.pop((vault, note), 0) + bricks for note, bricks in zip(self.notes, came, strict=True))
            senders = frozenset(cell for cell in state.senders if cell[0] != vault)
            for closing, price, rows in self.evenings(vault, day, held):
                stock = plus(at_hand, closing)
                yield (
                    state._replace(at_hand=stock, senders=senders, inbound=plus(inbound, ())),
                    cost + price,
                    story + rows,
                )

    def evenings(self, vault, day, held):
        """Every way to end the day with `held` bricks before the deficits are paid."""
        limits = self.vaults[vault]
        working = {note: self.given(vault, note, "process_balance", day) for note in self.notes}
        bricks = math.inf if limits.capacity_bricks is None else max(0, limits.capacity_bricks - sum(working.values()))
        dollars = math.inf if limits.capacity_dollars is None else max(0, limits.capacity_dollars - self.worth(working))
        endings = []
        for choice in product(*(self.endings(vault, note, day, n) for note, n in zip(self.notes, held, strict=True))):
            own = {note: option[0] for note, option in zip(self.notes, choice, strict=True)}
            if sum(own.values()) <= bricks and self.worth(own) <= dollars:
                closing = tuple(((vault, note), option[1]) for note, option in zip(self.notes, choice, strict=True))
                endings.append(
                    (closing, sum(option[2] for option in choice), sum((option[3] for option in choice), ()))
                )
        return keep_cheapest(endings)

    def endings(self, vault, note, day, held):
        """For one denomination: own stock, closing stock, cost and the plan's rows."""
        problem, requirement = self.problem, self.given(vault, note, "requirements", day)
        unasked = max(0, requirement) + self.given(vault, note, "arriving", day)
        unasked += sum(
            c.bricks.get(note, 0) for c in problem.committed if (c.target, c.arrives) == (vault, self.days[day])
        )
        if day == 0:
            unasked += self.given(vault, note, "opening", 0) + self.given(vault, note, "custodial_opening", 0)
        cap, deficit = self.given(vault, note, "custodial_capacity", day), max(0, -requirement)
        for shortfall, unplaced, custodial in product(range(deficit + 1), range(unasked + 1), range(cap + 1)):
            closing = held - deficit + shortfall - unplaced
            if (own := closing - custodial) >= 0:
                cost = own * self.carry(note, day) + (shortfall + unplaced) * problem.penalty_per_brick
                cost += max(0, self.given(vault, note, "safety_stock", day) - own) * problem.safety_penalty_per_brick
                cost += sum(max(0, bricks - closing) * penalty for bricks, penalty in self.tiers(vault, note, day))
                amounts = {"shortfalls": shortfall, "unplaced": unplaced, "custodial": custodial}
                where = {"vault": vault, "day": self.days[day], "denomination": note}
                yield own, closing, cost, tuple((field, {**where, "bricks": n}) for field, n in amounts.items() if n)

    def fees(self, state):
        fed, total = Counter(dict(state.fed)), 0.0
        mondays = sorted({self.monday(day) for day in range(len(self.days))})
        quarter = {monday: (monday.year, (monday.month - 1) // 3) for monday in mondays}
        dearest_first = sorted(self.notes.values(), key=lambda denomination: -(denomination.cross_shipping_fee or 0))
        for zone in self.problem.zones:
            left = dict.fromkeys(quarter.values(), zone.de_minimis)
            if zone.de_minimis_left is not None:
                left[quarter[mondays[0]]] = zone.de_minimis_left
            for denomination, monday in product(dearest_first, mondays):
                first, note = monday == mondays[0], denomination.code
                orders = fed["orders", zone.code, monday, note] + first * zone.week_orders.get(note, 0)
                deposits = fed["deposits", zone.code, monday, note] + first * zone.week_deposits.get(note, 0)
                crossed = min(orders, deposits * zone.fit_share.get(note, 1))
                total += max(0, crossed - left[quarter[monday]]) * (denomination.cross_shipping_fee or 0)
                left[quarter[monday]] = max(0, left[quarter[monday]] - crossed)
        return total
