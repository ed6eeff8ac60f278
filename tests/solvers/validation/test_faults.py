import datetime as dt
import math
import pickle
from decimal import Decimal

import numpy as np
import pytest

from solvers import Problem, ProblemError, limits, parse_problem
from solvers.problem import Denomination, Lane, Tier, Vault, checked
from tests.solvers.sketches import MON, TUE, WED, lane, problem_data, shipment, vault

TWENTY = {"code": "20", "brick_value": 20_000}
LOOP = {"code": "loop", "stops": ["FED", "A", "B", "FED"], "fixed_cost": 1}
TIER = {"bricks": 5, "penalty": 2}


def reserves(*tiers):
    return {"vaults": [vault("A", reserves={"20": list(tiers)})]}


def faults_of(**fields):
    with pytest.raises(ProblemError) as caught:
        parse_problem(problem_data(**fields))
    return caught.value.faults


@pytest.mark.parametrize(
    ("fields", "field", "cause"),
    [
        ({"format": "cashops-problem/2"}, "format", 'must be "cashops-problem/1"'),
        ({"anual_rate": 0.04}, "anual_rate", 'did you mean "annual_rate"'),
        ({"annual_rate": math.nan}, "annual_rate", "finite number, not NaN"),
        ({"annual_rate": "0.04"}, "annual_rate", "without quotes"),
        ({"annual_rate": [0.04]}, "annual_rate", "each day: 2, not 1"),
        ({"one_way_days": 1}, "one_way_days", "true or false"),
        ({"days": []}, "days", "must not be empty"),
        ({"days": [MON, "2027-01-16"]}, "days[1]", "Saturday"),
        ({"days": [TUE, MON]}, "days[1]", "ascending"),
        ({"days": [MON, MON]}, "days[1]", "listed twice"),
        ({"days": ["01/11/2027"]}, "days[0]", '"2027-01-31"'),
        ({"days": [1799971200]}, "days[0]", '"2027-01-31"'),
        ({"days": ["2027-02-30"]}, "days[0]", "exists"),
        ({"denominations": [TWENTY, TWENTY]}, "denominations[1].code", "duplicate"),
        ({"denominations": [TWENTY | {"code": 20}]}, "denominations[0].code", "text in quotes"),
        ({"denominations": [TWENTY | {"brick_value": 0}]}, "denominations[0].brick_value", "above 0"),
        ({"zones": [{"code": "Z", "fit_share": {"20": 80}}]}, 'zones[0].fit_share["20"]', "at most 1"),
        ({"vaults": [vault("FED")]}, "vaults[0].code", "Federal Reserve"),
        ({"vaults": [vault(" ")]}, "vaults[0].code", "blank"),
        ({"vaults": [vault("A\x1b[2J")]}, "vaults[0].code", "control characters"),
        ({"vaults": [vault("A"), vault("A")]}, "vaults[1].code", "duplicate"),
        ({"vaults": [vault("A", zone="Z")]}, "vaults[0].zone", 'unknown zone "Z" (in "A")'),
        ({"vaults": [vault("A", [1])]}, 'vaults[0].requirements["20"]', "each day: 2, not 1"),
        ({"vaults": [vault("A", [1, 2.5])]}, 'vaults[0].requirements["20"][1]', "whole number"),
        ({"vaults": [vault("A", [1, True])]}, 'vaults[0].requirements["20"][1]', "not true"),
        ({"vaults": [vault("A", [1, 10**400])]}, 'vaults[0].requirements["20"][1]', "at most"),
        ({"vaults": [vault("A", opening=-1)]}, 'vaults[0].opening["20"]', "negative"),
        ({"vaults": [vault("A", opening={"50": 1})]}, 'vaults[0].opening["50"]', "unknown denomination"),
        ({"vaults": [vault("A", safty_stock=1)]}, "vaults[0].safty_stock", 'did you mean "safety_stock"'),
        (reserves(TIER | {"bricks": [1]}), 'vaults[0].reserves["20"][0].bricks', "each day: 2, not 1"),
        (reserves(TIER, TIER | {"penalty": [1, 2, 3]}), 'vaults[0].reserves["20"][1].penalty', "each day: 2, not 3"),
        (reserves(TIER | {"bricks": 1.5}), 'vaults[0].reserves["20"][0].bricks', "whole number"),
        (reserves(TIER | {"penalty": [1, -1]}), 'vaults[0].reserves["20"][0].penalty[1]', "negative"),
        (reserves(TIER | {"penalti": 1}), 'vaults[0].reserves["20"][0].penalti', 'did you mean "penalty"'),
        (reserves({"bricks": 1}), 'vaults[0].reserves["20"][0].penalty', "missing"),
        (reserves(5), 'vaults[0].reserves["20"][0]', "an object"),
        (reserves(*[TIER] * (limits.TIERS + 1)), 'vaults[0].reserves["20"]', "limit of 20"),
        ({"vaults": [vault("A", reserves={"50": [TIER]})]}, 'vaults[0].reserves["50"]', "unknown denomination"),
        ({"vaults": [vault("A", reserves={"20": TIER})]}, 'vaults[0].reserves["20"]', "a list"),
        ({"vaults": [vault("A", stock_error=[1.5])]}, 'vaults[0].stock_error["20"]', "each day: 2, not 1"),
        ({"vaults": [vault("A") | {"emergency_cost": -1}]}, "vaults[0].emergency_cost", "negative"),
        ({"lanes": [lane("a", "B")]}, "lanes[0].from", 'unknown vault "a"; did you mean "A"'),
        ({"lanes": [lane("A", "A")]}, "lanes[0].to", "must differ"),
        ({"lanes": [lane("A", "B", -1)]}, "lanes[0].fixed_cost", "negative"),
        ({"lanes": [{"from": "A", "to": "B"}]}, "lanes[0].fixed_cost", "missing"),
        ({"lanes": [lane("A", "FED", transit_days=1)]}, "lanes[0].transit_days", "must be 0"),
        ({"lanes": [lane("A", "B"), lane("A", "B")]}, "lanes[1].code", "code of its own"),
        ({"lanes": [lane("A", "B", cost_per_brick={"20": [1]})]}, 'lanes[0].cost_per_brick["20"]', "each day"),
        ({"lanes": [lane("A", "B", max_trucks=0)]}, "lanes[0].max_trucks", "above 0"),
        ({"routes": [LOOP, LOOP]}, "routes[1].code", "duplicate"),
        ({"routes": [LOOP | {"stops": ["A", "B", "A", "FED"]}]}, "routes[0].stops[2]", "visited twice"),
        ({"routes": [LOOP | {"stops": ["A"]}]}, "routes[0].stops", "at least 2"),
        ({"committed": [shipment("A", "B", 1, WED, arrives=TUE)]}, "committed[0].day", "not one of the days"),
        ({"committed": [shipment("A", "B", 0)]}, "committed[0].bricks", "at least one brick"),
    ],
)
def test_a_fault_names_its_field_and_cause(fields, field, cause):
    [fault] = faults_of(**fields)
    assert fault.field == field
    assert cause in fault.cause


def test_tiers_built_in_python_are_checked_like_a_files():
    tiers = [Tier(bricks=[1, 2, 3], penalty=1)]
    [fault] = faults_of(vaults=[Vault(code="A", reserves={"20": tiers})])
    assert fault.field == 'vaults[0].reserves["20"][0].bricks'


def test_the_most_tiers_count_towards_the_limit_on_size(monkeypatch):
    monkeypatch.setattr(limits, "TIER_CELLS", 5)
    [fault] = faults_of(**reserves(TIER, TIER, TIER))
    assert "tiers of reserves x days x denominations is 6, over the limit of 5" in fault.cause


def test_faults_of_values_and_of_references_are_reported_together():
    faults = faults_of(name=None, vaults=[vault("A", [math.inf]), 7], lanes=[lane("A", "X", -5)])
    assert [fault.field for fault in faults] == [
        "name",
        'vaults[0].requirements["20"][0]',
        'vaults[0].requirements["20"]',
        "vaults[1]",
        "lanes[0].fixed_cost",
        "lanes[0].to",
    ]


def places_in(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from places_in(item, (*path, key))


def replaced(value, path, new):
    if not path:
        return new
    copy = value.copy()
    copy[path[0]] = replaced(value[path[0]], path[1:], new)
    return copy


@pytest.mark.parametrize("junk", [None, True, -1, 10**400, math.nan, "", "\ud800", [], [[]], {}, {"code": []}])
def test_junk_anywhere_is_accepted_or_explained_but_never_a_crash(junk):
    data = problem_data(
        zones=[{"code": "Z", "week_orders": {"20": 1}}],
        vaults=[vault("A", [1, 1], zone="Z", safety_stock=[1, 1]), vault("B")],
        lanes=[lane("A", "B", code="x", transit_days=0, surcharges=[{"above_dollars": 1, "cost": 1}])],
        routes=[LOOP | {"cost_per_brick": {"20": [1, None]}}],
        committed=[shipment("FED", "A", 1, route="loop")],
    )
    refused = 0
    for path in list(places_in(data))[1:]:
        try:
            parse_problem(replaced(data, path, junk))
        except ProblemError as error:
            refused += bool(str(error).encode())
    assert refused > 40


@pytest.mark.parametrize(
    "fields",
    [
        {"vaults": [vault("A", [1.0, -2.0], opening=9, capacity_bricks=1, custodial_opening=5)]},
        {"lanes": [lane("A", "B", None, cost_per_brick=None), lane("B", "A", [None, 0], cost_per_brick={})]},
        {"lanes": [lane("A", "B"), lane("A", "B", code="x"), lane("A", "B", transit_days=5), lane("B", "A", code="x")]},
        {"routes": [LOOP | {"stops": ["A", "FED", "B", "A"]}]},
        {"days": ["2026-12-25", "2027-06-01"], "closing_nights": 0, "penalty_per_brick": 0, "name": ""},
        {"vaults": [vault("Zürich <b> & 東京"), vault("fed", zone=None)]},
    ],
)
def test_whatever_the_format_allows_is_accepted_and_survives_a_round_trip(fields):
    problem = parse_problem(problem_data(**fields))
    assert parse_problem(problem.to_json()) == problem


def test_python_values_are_accepted():
    problem = Problem(
        format="cashops-problem/1",
        name="script",
        days=(dt.date(2027, 1, 11), dt.date(2027, 1, 12)),
        annual_rate=Decimal("0.04"),
        denominations=[Denomination(code="20", brick_value=20_000)],
        vaults=[{"code": "A", "requirements": {"20": np.array([1, -2])}}],
        lanes=[Lane(source="FED", target="A", fixed_cost=np.float64(3))],
    )
    assert (problem.annual_rate, problem.vaults[0].requirements) == (0.04, {"20": [1, -2]})


@pytest.mark.parametrize("short", [[1], (1,), np.array([1])])
def test_a_problem_built_in_python_gets_the_same_checks(short):
    with pytest.raises(ProblemError) as caught:
        Problem(**problem_data(vaults=[vault("A") | {"requirements": {"20": short}}], lanes=[Lane(**lane("A", "X"))]))
    assert [fault.field for fault in caught.value.faults] == ['vaults[0].requirements["20"]', "lanes[0].to"]


def test_a_problem_changed_afterwards_can_be_checked_again():
    broken = Vault(code="A").model_copy(update={"capacity_bricks": -1})
    with pytest.raises(ProblemError, match="capacity_bricks"):
        checked(parse_problem(problem_data()).model_copy(update={"vaults": [broken]}))


def test_too_many_records_are_refused_before_any_is_looked_at():
    [fault] = faults_of(vaults=[{}] * (limits.VAULTS + 1))
    assert "over the limit of 50,000" in fault.cause


def test_a_flood_of_faults_is_cut_short_and_counted():
    faults = faults_of(lanes=[{}] * 4000)
    assert (len(faults), faults[0].cause) == (10_001, "2,000 further faulty values are not listed")


def test_a_small_file_cannot_describe_a_huge_problem():
    [fault] = faults_of(vaults=[{}] * limits.VAULTS, days=[MON] * 300, denominations=[TWENTY] * 7)
    assert "vaults x days x denominations" in fault.cause


def test_the_error_keeps_its_faults_between_processes():
    error = ProblemError(faults_of(days=[]))
    assert pickle.loads(pickle.dumps(error)).faults == error.faults
