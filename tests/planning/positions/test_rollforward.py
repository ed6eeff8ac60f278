import datetime as dt

import pytest

from planning.actuals.openings import set_opening
from planning.actuals.recording import confirm
from planning.core.errors import ServiceError
from planning.models import Arrival, Denomination, Vault, Zone
from planning.orders.movements import open_orders
from planning.positions.stock import stock_differences
from planning.review.decisions import approve
from planning.snapshot import build_problem
from tests.planning.daily import TUESDAY, WEDNESDAY, count, enter, entry, flows, quiet_forecast, solved, vault_in
from tests.planning.factories import DAY, make_plan, make_run, noon

NOTHING = {vault: {"20": 0} for vault in "ABC"}


def morning(bank, day, notes=None):
    quiet_forecast(bank)
    return build_problem(bank=bank, day=day, notes=notes)


def test_with_no_records_the_approved_plan_stands_in_and_the_run_says_so(bank, approved):
    notes = []
    problem = morning(bank, TUESDAY, notes)
    assert [(v.opening, v.custodial_opening) for v in problem.vaults] == [({"20": 5}, {}), ({}, {}), ({}, {"20": 8})]
    assert (problem.zones[0].week_deposits, problem.zones[0].de_minimis_left) == ({"20": 60}, 10)
    assert "forecasts stand in" in " ".join(notes)
    assert "taken to have run as planned, for A, C" in " ".join(notes)


def test_a_day_that_nothing_accounts_for_leaves_the_position_stale(bank, approved):
    flows(bank, DAY, NOTHING)
    with pytest.raises(ServiceError, match="No opening stock on 2027-01-13 for A, B, C"):
        morning(bank, WEDNESDAY)


def test_forecasts_stand_in_for_five_days_and_no_more(bank, actor):
    quiet_forecast(bank)
    for day in (11, 12, 13, 14, 15, 19):
        approve(plan=make_plan(bank, make_run(bank, day=dt.date(2027, 1, day))), actor=actor)
    with pytest.raises(ServiceError, match="stale"):
        morning(bank, dt.date(2027, 1, 20))


def test_a_count_overrides_computed_stock_and_the_difference_is_reported(bank, approved, actor):
    confirm(plan=approved, actor=actor)
    flows(bank, DAY, {"A": {"20": 63}})
    count(bank, "A", TUESDAY, "20", 6)
    notes = []
    assert vault_in(morning(bank, TUESDAY, notes), "A").opening == {"20": 6}
    [found] = stock_differences(bank=bank, day=TUESDAY)
    assert (found.vault, found.counted, found.computed, found.dollars, found.estimated) == ("A", 6, 8, -40_000, False)
    assert "overrides it, for A" in " ".join(notes)


def test_stock_that_a_truck_took_below_zero_is_reported(bank):
    flows(bank, DAY, NOTHING)
    enter(bank, entry("B", "FED", {"20": 4}))
    notes = []
    assert vault_in(morning(bank, TUESDAY, notes), "B").opening == {}
    assert "an entry is missing: B (4 × 20)" in " ".join(notes)


def test_cash_on_the_road_arrives_once(bank, time_machine):
    enter(bank, entry("A", "C", {"20": 3}, arrives=WEDNESDAY))
    Arrival.objects.create(
        bank=bank,
        vault=Vault.objects.get(code="C"),
        day=TUESDAY,
        denomination=Denomination.objects.get(code="20"),
        bricks=10,
    )
    seen = []
    for day, following in ((DAY, TUESDAY), (TUESDAY, WEDNESDAY), (WEDNESDAY, WEDNESDAY + dt.timedelta(1))):
        time_machine.move_to(noon(day))
        flows(bank, day, NOTHING)
        c = vault_in(morning(bank, following), "C")
        seen.append((c.opening.get("20", 0), c.arriving.get("20")))
    assert seen == [(0, [10, 3, 0]), (10, [3, 0, 0]), (13, None)]


def test_a_truck_that_left_as_planned_is_committed_in_a_later_plan_for_the_day(bank, approved, actor):
    confirm(plan=approved, actor=actor)
    problem = build_problem(bank=bank, day=DAY)
    assert [(truck.source, truck.bricks) for truck in problem.committed] == [("A", {"20": 60}), ("FED", {"100": 20})]
    assert problem.zones[0].week_deposits == {}
    approve(plan=solved(make_run(bank)), actor=actor, acknowledge=["replaces_approved"])
    assert ("A", "FED") not in [(truck.source, truck.target) for truck in open_orders(bank=bank, day=DAY)]
    assert morning(bank, TUESDAY).zones[0].week_deposits == {"20": 60}


def test_any_other_truck_that_left_today_is_taken_out_of_stock_and_counted_once(bank, actor):
    enter(bank, entry("A", "FED", {"20": 12}), entry("FED", "B", {"20": 2}))
    problem = build_problem(bank=bank, day=DAY)
    a = vault_in(problem, "A")
    assert (a.opening["20"], a.requirements["20"], vault_in(problem, "B").arriving) == (
        0,
        [53, 0, 10],
        {"20": [2, 0, 0]},
    )
    assert (problem.zones[0].week_orders, problem.zones[0].week_deposits) == ({"20": 2}, {"20": 12})
    approve(plan=make_plan(bank), actor=actor)
    tuesday = morning(bank, TUESDAY)
    assert (tuesday.zones[0].week_deposits, vault_in(tuesday, "A").opening) == ({"20": 12 + 53}, {})


def test_opening_figures_replace_the_zones_earlier_movements(bank, approved, actor):
    set_opening(bank=bank, actor=actor, zone="Z", day=TUESDAY, allowance_left=300, week_deposits={"20": 75})
    zone = morning(bank, TUESDAY).zones[0]
    assert (zone.de_minimis_left, zone.week_deposits) == (300, {"20": 75})


def test_opening_figures_beyond_the_allowance_are_refused(bank, actor):
    with pytest.raises(ServiceError) as refusal:
        set_opening(bank=bank, actor=actor, zone="Z", day=DAY, allowance_left=876, week_orders={"7": 1})
    assert set(refusal.value.fields) == {"allowance_left", "week_orders"}


def test_a_deposit_stays_in_the_zone_where_it_was_made(bank, approved, actor):
    confirm(plan=approved, actor=actor)
    Vault.objects.filter(code="A").update(zone=Zone.objects.create(bank=bank, code="Y"))
    assert {zone.code: zone.week_deposits for zone in morning(bank, TUESDAY).zones} == {"Z": {"20": 60}, "Y": {}}


def test_a_second_truck_the_same_way_leaves_the_first_committed(bank, approved):
    enter(bank, entry("FED", "C", {"100": 20}, reference="1"), entry("FED", "C", {"100": 3}, reference="2"))
    problem = build_problem(bank=bank, day=DAY)
    assert [truck.bricks for truck in problem.committed] == [{"100": 20}]
    assert vault_in(problem, "C").arriving == {"100": [3, 0, 0]}


def test_a_vault_that_sent_more_than_was_forecast_can_still_be_replanned(bank, approved):
    enter(bank, entry("A", "FED", {"20": 60}), entry("A", "B", {"20": 10}))
    problem = build_problem(bank=bank, day=DAY)
    assert (problem.committed, vault_in(problem, "A").requirements["20"][0]) == ([], 5 + 60 - 70)
    assert problem.zones[0].week_deposits == {"20": 60}
    assert solved(make_run(bank)).pk


def test_a_denomination_that_a_count_leaves_out_is_not_lost_the_day_after(bank, time_machine):
    time_machine.move_to(noon(TUESDAY))
    count(bank, "A", DAY, "100", 40)
    count(bank, "A", TUESDAY, "20", 6)
    flows(bank, DAY, NOTHING | {"A": {"100": -1}})
    flows(bank, TUESDAY, NOTHING | {"A": {"20": 1, "100": -2}})
    notes = []
    assert vault_in(morning(bank, TUESDAY, notes), "A").opening == {"20": 6, "100": 39}
    assert "moved since, for A, B, C" in " ".join(notes)
    assert vault_in(morning(bank, WEDNESDAY), "A").opening == {"20": 7, "100": 37}
