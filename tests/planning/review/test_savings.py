"""The baseline of a plan, and the case for each of its trucks."""

from decimal import Decimal

import pytest

from planning.core.tenancy import in_bank
from planning.models import Baseline
from planning.review.why import cost_without, purpose
from planning.runs.baseline import record_baseline, saving_of
from solvers.errors import SolveError
from tests.planning.daily import TUESDAY, WEDNESDAY, solved
from tests.planning.factories import DAY, make_bank, make_run, small_problem

FED_LANES = [{"from": "A", "to": "FED", "fixed_cost": 300}, {"from": "FED", "to": "B", "fixed_cost": 300}]


@pytest.fixture
def pair(db):
    """A has no room for 40 of its 50 bricks, and B needs them: $100 by a trade, or $600 through the Fed."""

    def make(lanes):
        vaults = [
            {"code": "A", "capacity_bricks": 10, "requirements": {"20": [50, 0, 0]}},
            {"code": "B", "capacity_bricks": 40, "requirements": {"20": [0, -30, -10]}},
        ]
        lanes = [*lanes, {"from": "A", "to": "B", "fixed_cost": 100}]
        bank = make_bank("pair", small_problem(vaults=vaults, lanes=lanes, annual_rate=0))
        with in_bank(bank):
            return bank, solved(make_run(bank))

    return make


def test_the_saving_is_against_every_vault_dealing_with_the_fed_alone(pair):
    bank, plan = pair(FED_LANES)
    for _ in range(2):
        record_baseline(run=plan.run)
    with in_bank(bank):
        saving = saving_of(plan)
    assert (saving.plan_cost, saving.baseline_cost, saving.saving, saving.note) == (100, 600, 500, "")
    assert saving.share == pytest.approx(5 / 6)


def test_a_baselines_penalties_are_not_claimed_as_a_saving(pair):
    bank, plan = pair(FED_LANES[:1])
    record_baseline(run=plan.run)
    with in_bank(bank):
        saving = saving_of(plan)
    assert (saving.baseline_cost, saving.saving) == (4_000_300, 200)
    assert "40 bricks would be short" in saving.note


def test_a_baseline_that_fails_costs_the_run_nothing(plan, monkeypatch):
    def fail(problem):
        raise SolveError("no plan")

    monkeypatch.setattr("solvers.search.quick.quick_plan", fail)
    record_baseline(run=plan.run)
    assert (Baseline.objects.count(), saving_of(plan)) == (0, None)


def test_a_truck_is_explained_by_the_deficits_it_covers_and_the_room_it_frees(pair):
    bank, plan = pair(FED_LANES)
    with in_bank(bank):
        found = purpose(shipment=plan.shipments.get())
    assert [(use.vault, use.day, use.bricks, use.dollars) for use in found.covers] == [
        ("B", TUESDAY, 30, 600_000),
        ("B", WEDNESDAY, 10, 200_000),
    ]
    assert [(room.vault, room.day, room.bricks_over) for room in found.frees] == [
        ("A", day, 40) for day in (DAY, TUESDAY, WEDNESDAY)
    ]
    assert found.sentences[0] == "It covers 40 bricks ($800,000) of deficits at B from Tue, Jan 12 to Wed, Jan 13."


def test_the_plan_without_a_truck_is_searched_for_and_costed(pair):
    bank, plan = pair(FED_LANES)
    with in_bank(bank):
        found = cost_without(shipment=plan.shipments.get())
    # A must still be cleared on the first day, and B still be served.
    assert (found.plan_cost, found.cost, found.extra, found.unmet_bricks) == (100, 600, Decimal(500), 0)
    assert sorted(shipment.change for shipment in found.shipments) == ["added", "added", "removed"]


def test_a_truck_with_no_alternative_says_what_would_go_unmet(pair):
    bank, plan = pair([])
    with in_bank(bank):
        found = cost_without(shipment=plan.shipments.get())
    assert found.unmet_bricks == 70
    assert "would be short or have no room" in found.sentence
