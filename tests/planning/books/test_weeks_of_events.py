"""Weeks of everyday events in any order, after each of which the books must equal those that the test keeps itself.

Plans are drawn, not solved, so that they keep, amend and drop orders at will. CASHOPS_TEST_SEEDS=100 digs deeper.
"""

import datetime as dt
import os
from collections import Counter
from contextlib import ExitStack
from decimal import Decimal

import pytest
from django.db import transaction
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule, run_state_machine_as_test

from planning.actuals.entries import Entry
from planning.actuals.recording import confirm, record, reverse
from planning.core.master_data import save_row
from planning.core.tenancy import in_bank
from planning.imports.kinds import import_table
from planning.models import Actual, ActualFlow, CalendarDay, Order, Vault, Zone
from planning.orders.movements import standing
from planning.positions.ledger import bank_ledger
from planning.positions.stock import computed_stock
from planning.review.decisions import CONCERNS, approve
from planning.runs.stored import problem_of
from planning.runs.storing import store_plan
from planning.verify import verify
from solvers.alterations import on_day
from solvers.calendar import business_days, is_business_day
from solvers.plan import Holding, Plan
from solvers.problem import Shipment
from tests.planning.books.desk import FED_LANES, MONDAY
from tests.planning.books.own_books import ALLOWANCE, VALUES, OwnBooks, Report, Truck
from tests.planning.factories import TESTER, make_bank, make_run, small_problem

EXAMPLES = int(os.environ.get("CASHOPS_TEST_SEEDS", "10")) // 3
STEPS = 40
PLENTY = 10_000  # bricks, so that no vault ever runs out
LAST_DAY = MONDAY + dt.timedelta(50)
ONE_DAY = dt.timedelta(1)
ZONES = {"A": "Z1", "B": "Z1", "C": "Z2"}
LANES = [
    *(lane for lane in FED_LANES if "B" not in lane.values()),
    {"from": "FED", "to": "A", "code": "emergency", "fixed_cost": 900, "notice_days": 0},
    {"from": "B", "to": "FED", "fixed_cost": 300},
    {"from": "B", "to": "C", "transit_days": 1, "fixed_cost": 80},
]

picks = st.integers(0, 999)
loads = st.sampled_from([{"20": 20}, {"20": 30}, {"20": 50}, {"20": 20, "100": 3}])
odd_loads = st.sampled_from([{"20": 600_000}, {"20": 1_004_000, "100": 250_000}, {"100": Decimal("45000.50")}])


def bank_problem():
    vaults = [{"code": code, "zone": zone, "opening": dict.fromkeys(VALUES, PLENTY)} for code, zone in ZONES.items()]
    vaults[2] |= {"custodial_capacity": {"20": 2 * PLENTY}, "custodial_opening": {"20": PLENTY}}
    zones = [{"code": code, "de_minimis": ALLOWANCE} for code in ("Z1", "Z2")]
    return small_problem(days=business_days(MONDAY, 45), vaults=vaults, zones=zones, lanes=LANES)


class Weeks(RuleBasedStateMachine):
    def __init__(self, clock, notice, seen):
        super().__init__()
        self.clock, self.notice, self.seen = clock, notice, seen
        self.contexts = ExitStack()
        self.contexts.enter_context(transaction.atomic())
        self.begin_day(MONDAY)
        self.bank = make_bank("first", bank_problem())
        self.contexts.enter_context(in_bank(self.bank, TESTER))
        self.bank.horizon_days, self.bank.fed_notice_days, self.bank.reserves_enabled = 3, notice, False
        self.bank.save()
        opening = {(vault, code): PLENTY * value for vault in ZONES for code, value in VALUES.items()}
        self.books = OwnBooks(opening | {("C custodial", "20"): PLENTY * VALUES["20"]})
        self.zones = dict(ZONES)
        self.give_flows(self.no_flows())

    def teardown(self):
        try:
            assert verify(bank=self.bank).faults == []
        finally:
            transaction.set_rollback(True)
            self.contexts.close()

    # Days and customers

    def begin_day(self, day):
        self.today, self.is_open, self.hour = day, is_business_day(day), 5
        self.proposal = self.approved = None
        self.clock.move_to(dt.datetime.combine(day, dt.time(10), dt.UTC))

    def no_flows(self):
        return {(vault, self.today, code): 0 for vault in ZONES for code in VALUES}

    def give_flows(self, flows):
        lines = [f"{vault},{day},{code},{dollars}\n" for (vault, day, code), dollars in flows.items()]
        text = "vault,date,denomination,dollars\n" + "".join(lines)
        assert import_table(bank=self.bank, actor=TESTER, kind="flows", source=text.encode()).errors == []
        self.books.flows |= flows

    @precondition(lambda self: self.today < LAST_DAY)
    @rule(days=st.sampled_from([1, 1, 1, 2, 4]))
    def days_pass(self, days):
        flows = {}
        for _ in range(days):
            self.begin_day(self.today + ONE_DAY)
            flows |= self.no_flows()
        self.give_flows(flows)

    @rule(vault=st.sampled_from("ABC"), ago=st.integers(0, 3), dollars=st.sampled_from([-45_000, 30_000, -200_000]))
    def customers_pay_or_draw(self, vault, ago, dollars):
        day = max(MONDAY, self.today - ago * ONE_DAY)
        self.give_flows({(vault, day, code): dollars for code in VALUES})

    @precondition(lambda self: self.notice and self.hour < 12)
    @rule()
    def the_cut_off_passes(self):
        self.hour = 13
        self.clock.move_to(dt.datetime.combine(self.today, dt.time(13), self.bank.tzinfo))

    @precondition(lambda self: self.approved and self.is_open and not self.is_due_today("arrives"))
    @rule()
    def a_storm_closes_the_day(self):
        save_row(actor=TESTER, row=CalendarDay(bank=self.bank, day=self.today, name="Storm"))
        self.is_open, self.proposal = False, None

    def is_due_today(self, name):
        return any(truck.day < getattr(truck, name) == self.today for truck in self.books.trucks.values())

    @rule(vault=st.sampled_from("ABC"), zone=st.sampled_from(["Z1", "Z2"]))
    def a_vault_changes_zone(self, vault, zone):
        row = Vault.objects.get(code=vault)
        row.zone = Zone.objects.get(code=zone)
        save_row(actor=TESTER, row=row)
        self.zones[vault] = zone

    # Plans

    @precondition(lambda self: self.is_open)
    @rule(
        wishes=st.dictionaries(st.tuples(st.integers(0, len(LANES) - 1), st.integers(0, 1)), loads, min_size=3),
        custodial=st.sampled_from([0, 0, 60, -15]),
        keep=st.booleans(),
        at_once=st.sampled_from([True, True, True, False]),
        left=st.booleans(),
    )
    def a_plan_is_made(self, wishes, custodial, keep, at_once, left):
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
                is_free = on_day(lane.fixed_cost, d) is not None and (day, "FED", lane.target, None) not in committed
                assert is_free == (day not in fixed_days) or (day, "FED", lane.target, None) in committed
        for truck in self.books.trucks.values():
            if truck.is_open and self.needs_notice(truck) and truck.day in fixed_days:
                assert truck.key in committed
                self.seen["fixed"] += 1

    @precondition(lambda self: self.proposal)
    @rule(left=st.booleans())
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

    # Entries

    def open_trucks(self):
        """Those that were due in the last few days."""
        since = self.today - 3 * ONE_DAY
        return [n for n, truck in self.books.trucks.items() if truck.is_open and since <= truck.day <= self.today]

    def reported_trucks(self):
        return [number for number, truck in self.books.trucks.items() if truck.report]

    def note_entry(self, number, report):
        report.entry = Actual.objects.filter(order__number=number).latest("pk").pk
        self.books.trucks[number].report = report

    def enter(self, number, report, *, by_number=True, **more):
        truck = self.books.trucks[number]
        ends = {"source": truck.source, "target": truck.target, "day": report.day, "arrives": report.arrives}
        entry = Entry(order=number if by_number else None, dollars=report.dollars, **ends, **more)
        return record(bank=self.bank, actor=TESTER, entries=[entry])

    @precondition(open_trucks)
    @rule(pick=picks, load=st.just("as asked") | st.just({}) | odd_loads, late=st.booleans())
    def a_truck_is_recorded(self, pick, load, late):
        number = _picked(self.open_trucks(), pick)
        truck = self.books.trucks[number]
        report = truck.as_asked()
        if "CUSTODIAL" not in (truck.source, truck.target):
            report.dollars = report.dollars if load == "as asked" else load
            if late:
                report.day, report.arrives = self.today, max(self.today, truck.arrives)
        same_way = [other for other in self.books.trucks.values() if other.key[1:3] == truck.key[1:3]]
        rivals = [other for other in same_way if other.is_open or (other.report and other.report.day == report.day)]
        only_one_fits = rivals == [truck] and (report.day == truck.day or report.dollars == truck.as_asked().dollars)
        assert len(self.enter(number, report, by_number=not only_one_fits).created) == 1
        self.note_entry(number, report)
        self.seen["with no number"] += only_one_fits

    @precondition(lambda self: self.approved)
    @rule()
    def the_day_is_confirmed(self):
        confirm(plan=self.approved, actor=TESTER)
        for number in self.open_trucks():
            if self.books.trucks[number].day == self.today:
                self.note_entry(number, self.books.trucks[number].as_asked())

    @precondition(reported_trucks)
    @rule(pick=picks)
    def a_truck_is_reported_again(self, pick):
        number = _picked(self.reported_trucks(), pick)
        assert self.enter(number, self.books.trucks[number].report, reference="The Fed's").repeated == 1

    @precondition(reported_trucks)
    @rule(pick=picks, corrected=st.none() | odd_loads)
    def an_entry_is_reversed(self, pick, corrected):
        number = _picked(self.reported_trucks(), pick)
        truck = self.books.trucks[number]
        wrong, truck.report = truck.report, None
        reverse(actual=Actual.objects.get(pk=wrong.entry), actor=TESTER, reason="Mistyped")
        self.seen["reversed"] += 1
        if corrected and "CUSTODIAL" not in (truck.source, truck.target):
            right = Report(wrong.day, wrong.arrives, corrected)
            self.enter(number, right)
            self.note_entry(number, right)

    @rule(ends=st.sampled_from([("FED", "A"), ("A", "FED"), ("B", "FED"), ("A", "B")]), load=odd_loads)
    def an_extra_truck_runs(self, ends, load):
        reference = f"Seal {Actual.objects.count()}"
        entry = Entry(day=self.today, source=ends[0], target=ends[1], dollars=load, extra=True, reference=reference)
        [actual] = record(bank=self.bank, actor=TESTER, entries=[entry]).created
        self.books.trucks.pop(actual.order.number, None)
        self.add_truck(actual.order.number, Truck(self.today, *ends, self.today, None, None, None))
        self.note_entry(actual.order.number, Report(self.today, self.today, load))

    # The books

    @invariant()
    def every_dollar_is_somewhere(self):
        morning = self.today + ONE_DAY
        while not is_business_day(morning):
            morning += ONE_DAY
        held = Counter()
        for vault, stock in computed_stock(bank=self.bank, day=morning).items():
            held.update({(vault, code): dollars for code, dollars in stock.own.items()})
            held.update({(f"{vault} custodial", code): dollars for code, dollars in stock.custodial.items()})
        for order in standing(Order.objects.filter(bank=self.bank)):
            for code, dollars in order.dollars.items() if order.day < morning else ():
                held["road", code] += dollars * (order.arrives >= morning)
                held["FED", code] += dollars * (order.target == "FED" and order.arrives < morning)
                held["FED", code] -= dollars * (order.source == "FED")
        for code, bricks, loose in ActualFlow.objects.values_list("denomination__code", "bricks", "loose_dollars"):
            held["customers", code] -= bricks * VALUES[code] + loose
        assert sum(held.values()) == sum(self.books.opening.values())
        assert {place: dollars for place, dollars in held.items() if dollars} == self.books.places(morning)

    @invariant()
    def the_ledger_is_the_tests_own(self):
        ledger = bank_ledger(bank=self.bank, day=MONDAY)
        volumes = {(row.zone, row.week): (row.actual_orders, row.actual_deposits) for row in ledger.rows}
        assert {cell: both for cell, both in volumes.items() if any(both)} == self.books.volumes()
        assert {zone.zone: zone.fee_so_far for zone in ledger.zones if zone.fee_so_far} == self.books.fees()
        self.seen["fee"] += bool(self.books.fees())


def _picked(numbers, pick):
    return numbers[pick % len(numbers)]


@pytest.mark.django_db
@pytest.mark.parametrize("notice", [0, 1])
def test_the_books_stay_right_through_weeks_of_events(time_machine, notice):
    seen = Counter()
    limits = settings(
        max_examples=EXAMPLES,
        stateful_step_count=STEPS,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(seed(13)(lambda: Weeks(time_machine, notice, seen)), settings=limits, _min_steps=STEPS)
    print(seen)
    events = {"amended", "cancelled", "reversed", "with no number", "fee", *(["fixed"] if notice else [])}
    assert events <= set(+seen), "The examples no longer reach every kind of event."
