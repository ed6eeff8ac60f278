"""The bank of the property test, and the events of its days and customers."""

import datetime as dt
import inspect
from contextlib import ExitStack
from decimal import Decimal

from django.db import transaction
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, rule

from planning.core.master_data import save_row
from planning.core.tenancy import in_bank
from planning.imports.tables import import_table
from planning.models import CalendarDay, Denomination, FitShare, Vault, Zone
from planning.verify import verify
from solvers.calendar import business_days, is_business_day
from tests.planning.books.desk import FED_LANES, MONDAY
from tests.planning.books.weeks.own_books import ALLOWANCE, VALUES, OwnBooks
from tests.planning.factories import TESTER, make_bank, small_problem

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


def bank_problem():
    vaults = [{"code": code, "zone": zone, "opening": dict.fromkeys(VALUES, PLENTY)} for code, zone in ZONES.items()]
    vaults[2] |= {"custodial_capacity": {"20": 2 * PLENTY}, "custodial_opening": {"20": PLENTY}}
    zones = [{"code": code, "de_minimis": ALLOWANCE} for code in ("Z1", "Z2")]
    return small_problem(days=business_days(MONDAY, 45), vaults=vaults, zones=zones, lanes=LANES)


def event(weight=1, when=lambda self: True, **strategies):
    """Mark a method as something that can happen.

    Hypothesis turns off about half of a machine's rules in each example, which would leave most with no second day. So
    the machine has one rule, which draws among these.
    """

    def marked(method):
        method.event = weight, when, strategies
        return method

    return marked


class Days(RuleBasedStateMachine):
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
        self.zones, self.settled_before = dict(ZONES), MONDAY
        self.give_flows(self.no_flows())

    @rule(data=st.data())
    def something_happens(self, data):
        possible = []
        for name, method in inspect.getmembers(type(self), lambda member: hasattr(member, "event")):
            weight, when, _ = method.event
            possible += [name] * weight if when(self) else []
        possible.sort(key=possible.copy().count, reverse=True)  # the first example always takes the first
        method = getattr(self, data.draw(st.sampled_from(possible)))
        method(**data.draw(st.fixed_dictionaries(method.event[2])))

    def teardown(self):
        try:
            assert verify(bank=self.bank).faults == []
        finally:
            transaction.set_rollback(True)
            self.contexts.close()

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

    def days_pass(self, days):
        flows = {}
        for _ in range(days):
            self.begin_day(self.today + ONE_DAY)
            flows |= self.no_flows()
        self.give_flows(flows)

    @event(vault=st.sampled_from("ABC"), ago=st.integers(0, 3), dollars=st.sampled_from([-45_000, 30_000, -200_000]))
    def customers_pay_or_draw(self, vault, ago, dollars):
        day = max(self.settled_before, self.today - ago * ONE_DAY)
        self.give_flows({(vault, day, code): dollars for code in VALUES})

    @event(when=lambda self: self.is_open, vault=st.sampled_from("ABC"))
    def a_vault_is_counted(self, vault):
        """The count is right, and has no custodial column. It ends the corrections to earlier days."""
        held = self.books.places(self.today)
        lines = [f"{vault},{self.today},{code},{held[vault, code]}\n" for code in VALUES]
        text = "vault,date,denomination,dollars\n" + "".join(lines)
        assert import_table(bank=self.bank, actor=TESTER, kind="positions", source=text.encode()).errors == []
        self.settled_before = self.today

    @event(zone=st.sampled_from(["Z1", "Z2"]), share=st.sampled_from([Decimal("0.5"), Decimal(1)]))
    def a_fit_share_changes(self, zone, share):
        place = {"zone": Zone.objects.get(code=zone), "denomination": Denomination.objects.get(code="20")}
        row = FitShare.objects.filter(**place).first() or FitShare(bank=self.bank, **place)
        row.share = share
        save_row(actor=TESTER, row=row)
        self.books.fit_shares.append((zone, self.today, share))

    @event(when=lambda self: self.notice and self.hour < 12)
    def the_cut_off_passes(self):
        self.hour = 13
        self.clock.move_to(dt.datetime.combine(self.today, dt.time(13), self.bank.tzinfo))

    @event(when=lambda self: self.approved and self.is_open)
    def a_storm_closes_the_day(self):
        save_row(actor=TESTER, row=CalendarDay(bank=self.bank, day=self.today, name="Storm"))
        self.is_open, self.proposal = False, None

    @event(vault=st.sampled_from("ABC"), zone=st.sampled_from(["Z1", "Z2"]))
    def a_vault_changes_zone(self, vault, zone):
        row = Vault.objects.get(code=vault)
        row.zone = Zone.objects.get(code=zone)
        save_row(actor=TESTER, row=row)
        self.zones[vault] = zone
