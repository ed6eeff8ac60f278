"""The bank of the property test, and the events of its days and customers."""

import datetime as dt
from contextlib import ExitStack

from django.db import transaction
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    precondition,
    rule,
)

from planning.core.master_data import save_row
from planning.core.tenancy import in_bank
from planning.imports.kinds import import_table
from planning.models import CalendarDay, Vault, Zone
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
        self.zones = dict(ZONES)
        self.give_flows(self.no_flows())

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

    @rule(vault=st.sampled_from("ABC"), ago=st.integers(0, 3), dollars=st.sampled_from([-45_000, 30_000, -200_000]))
    def customers_pay_or_draw(self, vault, ago, dollars):
        day = max(MONDAY, self.today - ago * ONE_DAY)
        self.give_flows({(vault, day, code): dollars for code in VALUES})

    @precondition(lambda self: self.notice and self.hour < 12)
    @rule()
    def the_cut_off_passes(self):
        self.hour = 13
        self.clock.move_to(dt.datetime.combine(self.today, dt.time(13), self.bank.tzinfo))

    @precondition(lambda self: self.approved and self.is_open)
    @rule()
    def a_storm_closes_the_day(self):
        save_row(actor=TESTER, row=CalendarDay(bank=self.bank, day=self.today, name="Storm"))
        self.is_open, self.proposal = False, None

    @rule(vault=st.sampled_from("ABC"), zone=st.sampled_from(["Z1", "Z2"]))
    def a_vault_changes_zone(self, vault, zone):
        row = Vault.objects.get(code=vault)
        row.zone = Zone.objects.get(code=zone)
        save_row(actor=TESTER, row=row)
        self.zones[vault] = zone
