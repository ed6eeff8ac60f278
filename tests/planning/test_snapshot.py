"""How master data becomes a morning's problem, and when it refuses to."""

import datetime as dt
import gc
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from planning import models
from planning.core.banks import create_bank
from planning.core.errors import ServiceError
from planning.core.tenancy import in_bank
from planning.forecasts.versions import LINE_COLUMNS, create_forecast_version
from planning.snapshot import build_problem
from solvers import generate
from tests.planning.factories import DAY, DAYS, TESTER, make_bank, make_plan, make_run, small_problem


def vault(code):
    return models.Vault.objects.get(code=code)


def note(code):
    return models.Denomination.objects.get(code=code)


def lane_row(source, target):
    return models.Lane.objects.get(source__code=source, target__code=target)


def snapshot(bank, notes=None):
    bank.reserves_enabled = False  # they and their notes have tests of their own
    return build_problem(bank=bank, day=DAY, notes=notes)


def prices(bank):
    return {(lane.source, lane.target, lane.code): lane.fixed_cost for lane in snapshot(bank).lanes}


def refusal(bank, day=DAY):
    with pytest.raises(ServiceError) as raised:
        build_problem(bank=bank, day=day)
    assert raised.value.code == "not_ready"
    return {field: " ".join(causes) for field, causes in raised.value.fields.items()}


def forecast_without(bank, **lines):
    kept = models.ForecastLine.objects.exclude(pk__in=models.ForecastLine.objects.filter(**lines))
    create_forecast_version(actor=TESTER, bank=bank, lines=kept.values_list(*LINE_COLUMNS))


def test_an_empty_bank_is_told_all_that_it_lacks(db):
    bank = create_bank(actor=TESTER, code="new")
    with in_bank(bank):
        assert set(refusal(bank)) == {"forecast", "vaults"}


def test_a_vault_that_the_forecast_leaves_out_is_named(bank):
    forecast_without(bank, vault__code="B")
    assert refusal(bank) == {"forecast": "Forecast 2 has nothing for B from 2027-01-11 to 2027-01-13."}


def test_a_vaults_missing_day_is_named(bank):
    forecast_without(bank, vault__code="C", day=DAYS[1])
    assert refusal(bank) == {"forecast": "Forecast 2 has nothing for C on 2027-01-12."}


def test_a_forecast_that_ends_early_says_how_far_it_runs(bank):
    forecast_without(bank, day=DAYS[2])
    assert "any vault on 2027-01-13. It runs from 2027-01-11 to 2027-01-12" in refusal(bank)["forecast"]


def test_a_refused_snapshot_leaves_the_garbage_collector_running(bank):
    assert refusal(bank, DAYS[1]) and gc.isenabled()


def test_a_denominations_missing_line_is_never_silently_zero(bank):
    forecast_without(bank, vault__code="B", denomination__code="20", day=DAYS[1])
    assert snapshot(bank, notes := []).vaults[1].requirements == {"20": [0, 0, -10]}
    assert notes == ["Taken as 0, because the forecast has other denominations only: 20 at B on 2027-01-12."]


def test_an_older_forecast_can_be_chosen(bank):
    first = models.ForecastVersion.objects.get()
    forecast_without(bank, vault__code="B")
    assert build_problem(bank=bank, day=DAY, forecast=first).vaults[1].requirements == {"20": [0, -40, -10]}


def test_a_stale_position_names_the_vault_and_its_last_count(bank):
    vault("A").positions.update(day=dt.date(2027, 1, 8))
    assert "for A. The position is stale: the last count is of 2027-01-08." in refusal(bank)["positions"]


def test_a_denomination_left_out_of_a_count_is_never_silently_zero(bank):
    vault("C").positions.filter(denomination__code="100").delete()
    snapshot(bank, notes := [])
    assert notes == ["Opening stock taken as 0, because the count leaves it out: 100 at C."]


def test_a_holiday_cannot_be_the_first_day(bank):
    assert "(Martin Luther King Jr. Day). The next one is 2027-01-19" in refusal(bank, dt.date(2027, 1, 18))["date"]


def test_payouts_forecast_for_a_day_closed_later_move_to_the_day_before(bank):
    bank.horizon_days = 2
    models.CalendarDay.objects.create(bank=bank, day=DAYS[1])
    assert snapshot(bank, notes := []).vaults[1].requirements == {"20": [-40, -10]}
    assert "2027-01-12" in notes[0]


def test_cash_that_arrives_over_the_weekend_counts_on_monday(bank):
    for day, bricks in ((dt.date(2027, 1, 8), 100), (dt.date(2027, 1, 9), 7)):
        models.Arrival.objects.create(bank=bank, vault=vault("B"), denomination=note("20"), day=day, bricks=bricks)
    assert snapshot(bank).vaults[1].arriving == {"20": [7, 0, 0]}


def test_the_custodial_minimum_beyond_the_process_balance_is_safety_stock(bank):
    place = {"bank": bank, "vault": vault("B"), "denomination": note("20")}
    vault("B").levels.update(safety_stock=2)
    models.CustodialCap.objects.create(**place, valid_from=DAYS[1], cap=30, minimum=4)
    models.CustodialCap.objects.create(**place, valid_from=DAYS[2], cap=20, minimum=10)
    buffalo = snapshot(bank).vaults[1]
    assert (buffalo.safety_stock, buffalo.custodial_capacity) == ({"20": [2, 2, 7]}, {"20": [0, 30, 20]})


def test_the_fee_is_that_of_the_policy_in_force_on_the_monday_of_the_first_day(bank):
    for day, fee in ((DAY, "7.25"), (DAYS[1], "9")):
        policy = models.FeePolicy.objects.create(bank=bank, valid_from=day, de_minimis=500)
        models.Fee.objects.create(bank=bank, policy=policy, denomination=note("100"), per_brick=Decimal(fee))
    problem = snapshot(bank)
    assert [each.cross_shipping_fee for each in problem.denominations] == [None, 7.25]
    assert problem.zones[0].de_minimis == 500


def test_no_truck_leaves_or_reaches_a_closed_vault(bank):
    models.Closure.objects.create(bank=bank, vault=vault("C"), day=DAYS[1])
    fixed = prices(bank)
    assert fixed["FED", "C", None] == fixed["C", "FED", None] == [300, None, 300]
    assert fixed["A", "C", None] == [None, 80, 80]  # a day on the road
    assert fixed["A", "B", None] == 100


def test_a_route_does_not_run_when_one_of_its_stops_is_closed(db):
    bank = make_bank("routed", small_problem(routes=[{"code": "R", "stops": ["FED", "A", "B"], "fixed_cost": 9}]))
    with in_bank(bank):
        models.Closure.objects.create(bank=bank, vault=vault("B"), day=DAY)
        assert snapshot(bank).routes[0].fixed_cost == [None, 9, 9]


def test_a_lane_runs_on_its_weekdays(bank):
    models.Lane.objects.filter(pk=lane_row("A", "B").pk).update(weekdays="135")
    assert prices(bank)["A", "B", None] == [100, None, 100]


def test_a_renewed_contract_takes_over_under_its_own_code(bank):
    old = models.Contract.objects.get()
    models.Contract.objects.update(valid_to=DAYS[0])
    new = models.Contract.objects.create(bank=bank, carrier=old.carrier, code="2027", valid_from=DAYS[1])
    models.Lane.objects.create(bank=bank, contract=new, source=vault("A"), target=vault("B"), fixed_cost=90)
    fixed = prices(bank)
    assert (fixed["A", "B", "main"], fixed["A", "B", "2027"]) == ([100, None, None], [None, 90, 90])


@pytest.mark.parametrize(
    ("model", "change"),
    [
        (models.Contract, {"valid_to": dt.date(2027, 1, 8)}),
        (models.Contract, {"valid_from": dt.date(2027, 1, 14)}),
        (models.Contract, {"active": False}),
        (models.Carrier, {"active": False}),
        (models.Lane, {"active": False}),
    ],
)
def test_lanes_out_of_service_are_left_out(bank, model, change):
    model.objects.update(**change)
    assert snapshot(bank, notes := []).lanes == []
    assert "no cash can move" in notes[0]


def test_a_retired_vault_goes_with_its_lanes_and_its_cash_is_reported(bank):
    models.Vault.objects.filter(code="A").update(active=False)
    problem = snapshot(bank, notes := [])
    assert [each.code for each in problem.vaults] == ["B", "C"]
    assert len(problem.lanes) == 4
    assert notes[0] == "The forecast has cash for retired vaults or denominations, which is left out: A."


def test_cash_in_or_on_its_way_to_a_retired_vault_is_reported(bank):
    models.Position.objects.filter(vault=vault("A"), denomination=note("20")).update(bricks=5)
    models.Arrival.objects.create(bank=bank, vault=vault("A"), denomination=note("100"), day=DAYS[1], bricks=7)
    models.Vault.objects.filter(code="A").update(active=False)
    snapshot(bank, notes := [])
    assert notes[-1].endswith("is left out: 100 at A, 20 at A.")


def test_a_retired_zone_does_not_quietly_free_its_vaults_of_the_fee(bank):
    models.Zone.objects.update(active=False)
    assert refusal(bank) == {"vaults": "In service, but in a retired zone: A, B, C."}


def test_a_faulty_row_is_named_by_its_code(bank):
    models.Route.objects.create(bank=bank, contract=models.Contract.objects.get(), code="North", fixed_cost=1)
    assert refusal(bank)["routes"].startswith("North: stops")


def test_a_commitment_on_a_retired_lane_is_named(bank):
    lane = lane_row("A", "B")
    models.Commitment.objects.create(bank=bank, lane=lane, source=lane.source, target=lane.target, day=DAY)
    models.Lane.objects.filter(pk=lane.pk).update(active=False)
    assert refusal(bank)["committed"].startswith("A to B on 2027-01-11")


def test_the_number_of_queries_does_not_grow_with_the_bank(db):
    counts = []
    for vaults in (3, 24):
        bank = make_bank(f"of-{vaults}", generate(vaults=vaults, contracts=True, start=DAY))
        with CaptureQueriesContext(connection) as queries:
            make_run(bank)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_storing_a_plan_takes_no_query_for_each_row(db, django_assert_max_num_queries):
    bank = make_bank("large", generate(vaults=12, start=DAY))
    run = make_run(bank)
    with django_assert_max_num_queries(40):
        plan = make_plan(bank, run)
    with in_bank(bank):
        assert plan.shipments.count() > 100
