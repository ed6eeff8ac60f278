"""A problem file, imported as a bank, comes back as the same problem."""

import datetime as dt

import pytest

from planning import models
from planning.core.errors import Conflict, ServiceError
from planning.core.tenancy import in_bank
from planning.imports import problem as problems
from planning.imports.problem import import_problem
from planning.models import Bank, Closure, Lane
from planning.snapshot import build_problem
from solvers import generate
from solvers.problem import Route
from tests.planning.factories import DAY, TESTER, small_problem
from tests.solvers.examples import RULES
from tests.solvers.random_problems import random_problem

pytestmark = pytest.mark.django_db


def meaning(problem):
    """The problem with every default and daily value written out, so that equal meanings compare equal."""
    data, count = problem.model_dump(warnings=False), len(problem.days)
    codes = [denomination.code for denomination in problem.denominations]
    billed = [denomination.code for denomination in problem.denominations if denomination.cross_shipping_fee]

    def daily(value):
        return value if isinstance(value, list) else [value] * count

    def fill(record, field, default, shape=lambda value: value):
        record[field] = {code: shape(record[field].get(code, default)) for code in codes}

    data["annual_rate"] = daily(data["annual_rate"])
    for denomination in data["denominations"]:
        denomination["carry_per_brick"] = daily(denomination["carry_per_brick"])
    for zone in data["zones"]:
        # Volumes and the allowance count only where there is a fee.
        if zone["de_minimis_left"] is None or not billed:
            zone["de_minimis_left"] = zone["de_minimis"]
        for field, default in (("week_orders", 0), ("week_deposits", 0), ("fit_share", 1)):
            zone[field] = {code: zone[field].get(code, default) for code in billed}
    for vault in data["vaults"]:
        for field in ("opening", "custodial_opening"):
            fill(vault, field, 0)
        for field in ("requirements", "process_balance", "custodial_capacity", "safety_stock", "arriving"):
            fill(vault, field, 0, daily)
    for service in data["lanes"] + data["routes"]:
        service["fixed_cost"] = daily(service["fixed_cost"])
        if not isinstance(service["cost_per_brick"], dict):
            service["cost_per_brick"] = dict.fromkeys(codes, service["cost_per_brick"])
        fill(service, "cost_per_brick", 0, daily)
    return data


def assert_round_trip(problem):
    """All comes back but reserves and stock errors, and the import says so exactly when the file has those."""
    bank, import_notes = import_problem(actor=TESTER, code="imported", problem=problem)
    vaults = [vault.model_copy(update={"reserves": {}, "stock_error": {}}) for vault in problem.vaults]
    kept = problem.model_copy(update={"vaults": vaults})
    notes = []
    with in_bank(bank):
        assert meaning(build_problem(bank=bank, day=problem.days[0], notes=notes)) == meaning(kept)
    assert not [note for note in notes if "as 0" in note]
    assert any("are not kept" in note for note in import_notes) == (vaults != problem.vaults)


def test_emergency_costs_are_kept_and_the_vaults_that_lose_their_reserves_are_named():
    vaults = [
        {"code": "A", "emergency_cost": 0},
        {"code": "B", "emergency_cost": 950.5, "reserves": {"20": [{"bricks": 5, "penalty": 2}]}},
        {"code": "C"},
    ]
    assert_round_trip(small_problem(vaults=vaults))
    [note] = import_problem(actor=TESTER, code="again", problem=small_problem(vaults=vaults)).notes
    assert "reserves and stock errors are not kept, for B." in note


@pytest.mark.parametrize("name", RULES)
def test_each_rule_survives_the_round_trip(name):
    assert_round_trip(RULES[name][0])


@pytest.mark.parametrize("seed", range(12))
def test_random_problems_survive_the_round_trip(seed):
    assert_round_trip(random_problem(seed, days=3 + seed % 9))


def test_a_generated_bank_with_contracts_survives_the_round_trip():
    assert_round_trip(generate(vaults=8, seed=3, contracts=True))


@pytest.mark.parametrize(
    "prices",
    [
        {"fixed_cost": None},
        {"fixed_cost": [0, 5, None]},
        {"fixed_cost": [5, 0, 5], "cost_per_brick": [1, 0, 1]},
        {"fixed_cost": 5, "cost_per_brick": None},
        {"fixed_cost": [5, 6, 7], "cost_per_brick": [None, 2, 0]},
        {"fixed_cost": [None, 6, 7], "cost_per_brick": [3, 2, 2]},
        {"fixed_cost": 5, "cost_per_brick": {"20": [None, 0, 0.125]}},
        {"fixed_cost": 5, "cost_per_brick": {"20": None, "100": 1e-9}},
    ],
)
def test_every_shape_of_price_survives_the_round_trip(prices):
    lane, route = {"from": "A", "to": "B"}, {"code": "R", "stops": ["FED", "A", "B", "FED"]}
    assert_round_trip(small_problem(lanes=[lane | prices], routes=[route | prices]))


def test_days_off_the_feds_calendar_survive_the_round_trip_and_are_reported():
    king_day = dt.date(2027, 1, 18)
    problem = small_problem(days=[dt.date(2027, 1, 14), king_day, dt.date(2027, 1, 19)])
    assert_round_trip(problem)
    [note] = import_problem(actor=TESTER, code="again", problem=problem).notes
    assert "2027-01-15 closed, 2027-01-18 open" in note


def test_a_weekday_closed_every_week_becomes_the_lanes_timetable():
    problem = generate(vaults=2, days=10, start=dt.date(2027, 2, 1))
    lane = problem.lanes[0].model_copy(update={"fixed_cost": [9, None, 9, None, 9, 9, None, 9, 9, 9]})
    bank, _ = import_problem(actor=TESTER, code="weekly", problem=problem.model_copy(update={"lanes": [lane]}))
    with in_bank(bank):
        assert Lane.objects.get().weekdays == "1345"
        assert Closure.objects.get().day == dt.date(2027, 2, 4)


def test_a_number_too_fine_to_store_is_rounded_and_reported():
    bank, [note] = import_problem(actor=TESTER, code="fine", problem=small_problem(annual_rate=1 / 30))
    assert "0.03333333333333333 to 0.033333333333" in note
    with in_bank(bank):
        assert build_problem(bank=bank, day=DAY).annual_rate == 0.033333333333


def test_a_bank_is_never_overwritten_in_any_letter_case(bank):
    with pytest.raises(Conflict, match="FIRST"):
        import_problem(actor=TESTER, code="FIRST", problem=small_problem())


def test_a_code_that_cannot_be_in_an_address_is_refused():
    with pytest.raises(ServiceError) as refusal:
        import_problem(actor=TESTER, code="a/b", problem=small_problem())
    assert list(refusal.value.fields) == ["code"]


def test_an_import_that_fails_leaves_no_bank(monkeypatch):
    monkeypatch.setattr(problems, "add_morning", lambda into: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        import_problem(actor=TESTER, code="half", problem=small_problem())
    assert not Bank.objects.exists()


def with_notice(days):
    problem = generate(4, 5, contracts=True, seed=2)
    lanes = [problem.lanes[0].model_copy(update={"notice_days": days}), *problem.lanes[1:]]
    routes = [Route(code="R", stops=["FED", problem.vaults[0].code], fixed_cost=1, notice_days=0)]
    return problem.model_copy(update={"lanes": lanes, "routes": routes})


def test_notice_is_stored_on_the_lanes_and_routes_that_give_it_and_the_bank_gets_none():
    bank, _ = import_problem(actor=TESTER, code="imported", problem=with_notice(2))
    with in_bank(bank):
        first, *others = Lane.objects.order_by("pk").values_list("notice_days", flat=True)
        assert (first, set(others), models.Route.objects.get().notice_days) == (2, {None}, 0)
    assert bank.fed_notice_days == 0


def test_more_notice_than_a_bank_can_store_is_refused():
    with pytest.raises(ServiceError, match=r"FED to \w+: notice_days can be at most 5"):
        import_problem(actor=TESTER, code="imported", problem=with_notice(6))
