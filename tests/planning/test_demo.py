import dataclasses
import datetime as dt
from collections import Counter

import pytest
from django.contrib.auth.models import User

from planning import demo
from planning.core.errors import Conflict
from planning.core.tenancy import in_bank
from planning.models import ActualFlow, Bank, ForecastVersion, Lane, Zone
from planning.snapshot import build_problem
from planning.verify import verify
from solvers.search.quick import quick_plan
from tests.planning.factories import TESTER, make_bank, make_user

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def one_small_sample(monkeypatch):
    monkeypatch.setattr(demo, "SAMPLES", [dataclasses.replace(demo.SAMPLES[0], vaults=3)])


@pytest.fixture
def load_on(time_machine):
    def load(*date):
        time_machine.move_to(dt.datetime(*date, 17, tzinfo=dt.UTC))
        [(bank, day)] = demo.load_samples(actor=TESTER)
        with in_bank(bank):
            demo.forecast_sample(bank=bank, actor=TESTER, day=day)
            problem = build_problem(bank=bank, notes=(notes := []))
            assert problem.days[0] == day and all(vault.reserves for vault in problem.vaults)
            cut_off, source = notes  # so nothing was assumed about the opening stock
            assert "had to be ordered by 12:00" in cut_off
            assert "errors estimated with forecast" in source
            assert not Zone.objects.filter(region=None).exists()
            assert verify(bank=bank).faults == []
            return day, ForecastVersion.objects.exclude(method="").count()

    return load


def test_the_samples_can_be_planned_today_however_long_ago_they_were_loaded(load_on):
    assert load_on(2027, 1, 16) == load_on(2027, 1, 17) == (dt.date(2027, 1, 19), 1)
    assert ActualFlow._base_manager.values("day").distinct().count() >= 248
    assert load_on(2027, 1, 25) == (dt.date(2027, 1, 25), 2)
    assert load_on(2029, 6, 1) == (dt.date(2029, 6, 1), 3)
    assert Bank.objects.count() == 1


def test_each_demo_gives_its_users_a_new_password():
    banks = [bank for bank, _ in demo.load_samples(actor=TESTER)]
    first, second = demo.add_sample_users(actor=TESTER, banks=banks), demo.add_sample_users(actor=TESTER, banks=banks)
    user = User.objects.get(username="demo")
    assert (user.check_password(first), user.check_password(second), user.is_superuser) == (False, True, False)


def test_a_real_bank_called_demo_is_left_alone():
    make_bank("demo")
    with pytest.raises(Conflict, match="not the demo's"):
        demo.load_samples(actor=TESTER)


def test_a_real_user_called_demo_keeps_their_password():
    make_user(make_bank("real"), "admin", "demo")
    with pytest.raises(Conflict, match="not the demo's"):
        demo.add_sample_users(actor=TESTER, banks=[bank for bank, _ in demo.load_samples(actor=TESTER)])


@pytest.mark.parametrize("moment", [(2027, 1, 11, 13), (2027, 1, 15, 22)], ids=["before the cut-off", "after it"])
def test_the_first_plan_needs_no_earlier_orders_and_no_emergency_trucks(time_machine, moment):
    time_machine.move_to(dt.datetime(*moment, tzinfo=dt.UTC))
    [(bank, day)] = demo.load_samples(actor=TESTER)
    assert (bank.fed_notice_days, bank.strict_checks) == (1, True)
    with in_bank(bank):
        demo.forecast_sample(bank=bank, actor=TESTER, day=day)
        problem = build_problem(bank=bank)
    from_fed = Counter((lane.code, lane.notice_days) for lane in problem.lanes if lane.source == "FED")
    assert from_fed == {(None, 1): 3, ("emergency", None): 3}
    plan = quick_plan(problem)
    assert not plan.shortfalls and not plan.unplaced
    assert {shipment.lane for shipment in plan.shipments if shipment.source == "FED"} == {None}


def test_a_demo_from_before_notice_keeps_its_settings():
    [(bank, _)] = demo.load_samples(actor=TESTER)
    Bank.objects.update(fed_notice_days=0, strict_checks=False)
    with in_bank(bank):
        Lane.objects.filter(code="emergency").delete()
        [(bank, _)] = demo.load_samples(actor=TESTER)
        assert (bank.fed_notice_days, bank.strict_checks, Lane.objects.exclude(code="").count()) == (0, False, 0)
