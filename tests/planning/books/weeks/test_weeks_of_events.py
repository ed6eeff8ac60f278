"""Weeks of everyday events in any order, after each of which the books must equal those that the test keeps itself.

CASHOPS_TEST_SEEDS=100 digs deeper.
"""

import os
from collections import Counter

import pytest
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis.stateful import (
    invariant,
    run_state_machine_as_test,
)

from planning.models import ActualFlow, Order
from planning.orders.movements import standing
from planning.positions.ledger import bank_ledger
from planning.positions.stock import computed_stock
from solvers.calendar import is_business_day
from tests.planning.books.desk import MONDAY
from tests.planning.books.weeks.days import ONE_DAY
from tests.planning.books.weeks.entries import Entries
from tests.planning.books.weeks.own_books import VALUES

EXAMPLES = int(os.environ.get("CASHOPS_TEST_SEEDS", "10")) // 3
STEPS = 30


class Weeks(Entries):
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
        self.seen["third week"] += (self.today - MONDAY).days > 14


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
    events = {"amended", "cancelled", "third week", *(["fixed"] if notice else [])}
    assert events <= set(+seen), "The examples no longer span weeks in which plans alter orders."
