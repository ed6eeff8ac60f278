"""Where a stored bank's reserves come from."""

import datetime as dt

import numpy as np
import pytest
from django.db import connection

from planning.core.tenancy import in_bank
from planning.forecasts.reserves import flow_error
from planning.forecasts.versions import create_forecast_version, latest_forecast
from planning.models import Denomination, StockLevel, Vault
from planning.snapshot import build_problem
from solvers.forecasting import with_reserves
from solvers.forecasting.reserves import EMERGENCY_TRUCKS
from tests.planning.daily import vault_in
from tests.planning.factories import DAY, DAYS, TESTER, make_bank, small_problem
from tests.planning.reserved import add_history, add_past_forecast, add_ranges, past_days


def snapshot(bank, day=DAY):
    notes = []
    return build_problem(bank=bank, day=day, notes=notes), " ".join(notes)


def errors(bank, day=DAY):
    """Each vault's error for $20s on each day."""
    problem, _ = snapshot(bank, day)
    error = flow_error(bank=bank, problem=problem, forecast=latest_forecast(bank=bank), notes=[])
    return {vault.code: error[v, :, 0].round(6).tolist() for v, vault in enumerate(problem.vaults)}


def mark_as_made_here(version):
    with connection.cursor() as cursor:
        cursor.execute("UPDATE planning_forecastversion SET method = 'test' WHERE id = %s", [version.pk])


def test_with_no_flows_or_the_setting_off_the_problem_has_nothing_of_reserves(bank):
    plain, notes = snapshot(bank)
    assert not {"reserves", "stock_error", "emergency_cost"} & set(plain.to_json().split('"'))
    assert "Too few past flows" in notes and "Neither reserves nor safety stock protect any vault" in notes
    add_history(bank)
    add_ranges(bank, 4)
    bank.emergency_cost = 700
    assert snapshot(bank)[0] != plain
    bank.reserves_enabled = False
    problem, notes = snapshot(bank)
    assert (problem.to_json(), notes) == (plain.to_json(), "")


def test_each_vault_takes_its_own_past_errors_or_else_its_range_or_else_its_history(bank):
    add_history(bank, swing=6)
    add_past_forecast(bank, vaults="A")
    add_ranges(bank, 4, vaults="AB")
    found = errors(bank)
    assert (found["A"], found["B"]) == ([6] * 3, [4] * 3)
    assert 6 < found["C"][0] < 12  # a weekday's mean is near 0, or on the wrong side of it
    notes = snapshot(bank)[1]
    assert "past errors of the bank's own forecasts, for A." in notes
    assert "ranges imported with forecast 4, for B." in notes
    assert "up to 2027-01-08 strayed from their weekday means, for C." in notes


def test_a_version_made_here_brings_its_own_errors(bank):
    add_history(bank, swing=6)
    add_past_forecast(bank)
    mark_as_made_here(add_ranges(bank, 4))
    assert errors(bank) == {vault: [4] * 3 for vault in "ABC"}
    assert snapshot(bank)[1] == "Reserves are sized from the errors estimated with forecast 4, for every vault."


def test_the_misses_of_a_version_made_here_are_not_the_banks_own(bank):
    add_history(bank)
    mark_as_made_here(add_past_forecast(bank))
    assert "own forecasts" not in snapshot(bank)[1]


def test_a_range_for_some_days_is_not_taken_as_no_error_on_the_others(bank):
    add_ranges(bank, 4)
    on_all_days, _ = snapshot(bank)
    add_ranges(bank, 4, days=[DAYS[1]])
    assert snapshot(bank)[0] == on_all_days


def test_the_error_of_a_closed_day_counts_on_the_open_day_before(db):
    friday, saturday, monday = (DAY + dt.timedelta(n) for n in (-3, -2, 0))
    bank = make_bank("weekend", small_problem(days=[friday, monday], vaults=[{"code": "A"}], lanes=[]))
    with in_bank(bank):
        vault, note = Vault.objects.get().pk, Denomination.objects.get(code="20").pk
        ranges = {(vault, day, note): (-9, 9, error) for day, error in ((friday, 4), (saturday, 3), (monday, 1))}
        lines = [(vault, note, day, 0) for _, day, _ in ranges]
        create_forecast_version(bank=bank, actor=TESTER, lines=lines, ranges=ranges)
        assert errors(bank, friday) == {"A": [5, 1]}


def test_vaults_and_denominations_with_too_few_flows_are_named(bank):
    add_history(bank, vaults="AC", codes=["20"])
    add_history(bank, vaults="B", days=past_days(bank, 3))
    problem, notes = snapshot(bank)
    assert [list(vault.reserves) for vault in problem.vaults] == [["20"], [], ["20"]]
    assert "to size reserves for B." in notes and "to size reserves of 100 at C." in notes
    assert "Neither reserves nor safety stock protect B." in notes


def test_an_old_history_still_counts_after_a_gap(bank):
    add_history(bank, days=past_days(bank, before=DAY - dt.timedelta(200)))
    add_history(bank, days=past_days(bank, 1))
    assert all(vault.reserves for vault in snapshot(bank)[0].vaults)


def test_flows_of_the_plans_own_day_and_of_other_banks_change_nothing(bank, other_bank):
    add_history(bank)
    before = snapshot(bank)
    add_history(bank, swing=90, days=[DAY])
    add_history(other_bank, swing=90)
    assert snapshot(bank) == before


def test_an_emergency_costs_the_vaults_figure_or_else_the_banks_or_else_three_fed_trucks(bank):
    add_ranges(bank, 4)
    Vault.objects.filter(code="A").update(emergency_cost=5000)
    assert [vault.emergency_cost for vault in snapshot(bank)[0].vaults] == [5000, *[EMERGENCY_TRUCKS * 300] * 2]
    bank.emergency_cost = 700
    assert [vault.emergency_cost for vault in snapshot(bank)[0].vaults] == [5000, 700, 700]


@pytest.mark.parametrize("level", [None, 0.9999])
def test_reserves_follow_the_least_service_level_and_leave_safety_stock_as_it_is(bank, level):
    StockLevel.objects.filter(vault__code="B").update(safety_stock=7)
    plain, _ = snapshot(bank)
    add_ranges(bank, 4)
    bank.service_level = level
    problem, _ = snapshot(bank)
    assert problem == with_reserves(plain, np.full((3, 3, 2), 4.0), service_level=level)
    assert vault_in(problem, "B").safety_stock == {"20": 7}
