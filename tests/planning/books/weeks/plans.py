"""The plans of the property test. They are drawn, not solved, so that they keep, amend and drop orders at will."""

from hypothesis import strategies as st
from hypothesis.stateful import initialize

from planning.review.acknowledging import CONCERNS
from planning.review.decisions import approve
from planning.runs.stored import problem_of
from planning.runs.storing import store_plan
from solvers.alterations import on_day
from solvers.plan import Holding, Plan
from solvers.problem import Shipment
from tests.planning.books.weeks.days import LANES, LAST_DAY, Days, event
from tests.planning.books.weeks.own_books import Report, Truck
from tests.planning.factories import TESTER, make_run

loads = st.sampled_from([{"20": 20}, {"20": 30}, {"20": 50}, {"20": 20, "100": 3}])
trucks = st.tuples(st.integers(0, len(LANES) - 1), st.integers(0, 1))
"""A lane, and one of the plan's first two days."""
drafts = st.tuples(
    st.dictionaries(trucks, loads, min_size=6),
    st.sampled_from([0, 60, -15]),  # bricks into custodial stock
    st.booleans(),  # whether it keeps the open orders
    st.sampled_from([True, True, True, False]),  # whether it is approved at once
    st.booleans(),  # whether an order that it alters has left
)


class Plans(Days):
    @initialize(draft=drafts)
    def the_first_morning(self, draft):
        self.a_plan_is_made(draft)

    @event(
        5,
        when=lambda self: self.today < LAST_DAY,
        days=st.sampled_from([1, 1, 2, 4]),
        mornings=st.lists(drafts, min_size=1, max_size=2),
    )
    def a_new_day_begins(self, days, mornings):
        self.days_pass(days)
        for draft in mornings if self.is_open else ():
            self.a_plan_is_made(draft)

    @event(2, when=lambda self: self.is_open, draft=drafts)
    def a_plan_is_made(self, draft):
        wishes, custodial, keep, at_once, left = draft
        run = make_run(self.bank, day=self.today)
        problem = problem_of(run)
        self.assert_fixed_orders_are_held(problem)
        shipments = self.drawn_shipments(problem, wishes, keep)
        balance = problem.vaults[2].custodial_opening["20"] + custodial
        held = [Holding(vault="C", day=day, denomination="20", bricks=balance) for day in problem.days]
        plan = store_plan(run=run, plan=Plan(problem=problem.name, total_cost=0, shipments=shipments, custodial=held))
        committed = [(row.day, row.source, row.target, row.lane, row.bricks) for row in problem.committed]
        known = set()
        for number, truck in self.books.trucks.items():
            if truck.report and "CUSTODIAL" not in (truck.source, truck.target):
                as_asked = truck.asked and Report(**vars(truck.report) | {"entry": 0}) == truck.as_asked()
                if as_asked and (*truck.key, truck.asked) in committed:
                    committed.remove((*truck.key, truck.asked))
                else:
                    known.add(number)
        self.proposal = plan, self.wanted_trucks(shipments, custodial), known
        if at_once:
            self.the_plan_is_approved(left)

    def drawn_shipments(self, problem, wishes, keep):
        """What is committed; what is wished for, where its lane is open; and with `keep`, the open orders."""
        days = problem.days
        asked = {truck.key: truck.asked for truck in self.books.trucks.values() if keep and truck.is_open}
        shipments = {(row.day, row.source, row.target, row.lane): row for row in problem.committed}
        for n, lane in enumerate(problem.lanes):
            for d in (0, 1):
                key = days[d], lane.source, lane.target, lane.code
                bricks = asked.get(key) or wishes.get((n, d))
                if bricks and on_day(lane.fixed_cost, d) is not None and key not in shipments:
                    trip = {"source": lane.source, "target": lane.target, "lane": lane.code, "day": days[d]}
                    shipments[key] = Shipment(**trip, arrives=days[d + lane.transit_days], bricks=bricks)
        return list(shipments.values())

    def wanted_trucks(self, shipments, custodial):
        trucks = [Truck(row.day, row.source, row.target, row.arrives, row.lane, None, row.bricks) for row in shipments]
        if custodial:
            ends = ("C", "CUSTODIAL") if custodial > 0 else ("CUSTODIAL", "C")
            trucks.append(Truck(self.today, *ends, self.today, None, None, {"20": abs(custodial)}))
        return trucks

    def needs_notice(self, truck):
        return bool(self.notice) and truck.source == "FED" and truck.lane is None

    def assert_fixed_orders_are_held(self, problem):
        """Past its cut-off a Fed lane is closed, or has a committed load. An open order there is that load."""
        fixed_days = problem.days[: 2 if self.hour > 12 else 1] if self.notice else []
        committed = {(row.day, row.source, row.target, row.lane): row.bricks for row in problem.committed}
        for lane in (lane for lane in problem.lanes if lane.source == "FED" and lane.code is None):
            for d, day in enumerate(problem.days):
                if (day, "FED", lane.target, None) not in committed:
                    assert (on_day(lane.fixed_cost, d) is None) == (day in fixed_days)
        for truck in self.books.trucks.values():
            if truck.is_open and self.needs_notice(truck) and truck.day in fixed_days:
                rivals = [other for other in self.books.trucks.values() if other.key == truck.key and other.run()]
                assert committed[truck.key] in [other.asked for other in rivals]
                self.seen["fixed"] += 1

    @event(4, when=lambda self: self.proposal, left=st.booleans())
    def the_plan_is_approved(self, left):
        (plan, wanted, known), self.proposal = self.proposal, None
        live = {n: truck for n, truck in self.books.trucks.items() if truck.day >= self.today and truck.run()}
        unclaimed = {n: truck for n, truck in live.items() if n not in known and truck.asked is not None}
        pairs = self.paired(wanted, unclaimed)
        altered = {n: truck for n, truck in pairs.items() if live[n].is_open and live[n].asked != truck.asked}
        altered |= {n: None for n, truck in unclaimed.items() if n not in pairs and truck.is_open}
        gone = [n for n in altered if left and live[n].day == self.today][:1]
        approve(plan=plan, actor=TESTER, acknowledge=CONCERNS, left=gone)
        self.approved = plan

        for number in gone:
            self.note_entry(number, live[number].as_asked())
            pairs = self.paired(wanted, unclaimed)
        for number, truck in unclaimed.items():
            if truck.is_open and (number not in pairs or pairs[number].asked != truck.asked):
                self.seen["amended" if number in pairs else "cancelled"] += 1
                truck.asked, truck.cancelled = pairs.get(number, truck).asked, number not in pairs
        new = [truck for truck in wanted if not any(truck is other for other in pairs.values())]
        new = [truck for truck in new if truck.day == self.today or self.needs_notice(truck)]
        for release in plan.releases.filter(change="new").select_related("order"):
            order = release.order
            key = order.day, order.source_code, order.target_code, release.lane_code or None
            [truck] = [truck for truck in new if truck.key == key]
            new.remove(truck)
            self.add_truck(order.number, truck)
        assert new == []

    def paired(self, wanted, orders):
        """The plan's trucks by the number of their order: one on the same lane, or else one that left the same way."""
        pairs = {}
        for same_lane in (True, False):
            for truck in (truck for truck in wanted if not any(truck is other for other in pairs.values())):
                fitting = [
                    (order.asked == truck.asked, not order.is_open, -number)
                    for number, order in orders.items()
                    if number not in pairs
                    and (order.key == truck.key if same_lane else order.report and order.key[:3] == truck.key[:3])
                ]
                if fitting:
                    pairs[-max(fitting)[2]] = truck
        return pairs

    def add_truck(self, number, truck):
        assert number not in self.books.trucks
        if "FED" in (truck.source, truck.target):
            truck.zone = self.zones.get(truck.source) or self.zones[truck.target]
        self.books.trucks[number] = truck
