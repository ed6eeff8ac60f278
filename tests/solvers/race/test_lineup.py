import pytest

from solvers import generate, solve
from solvers.options import Options
from solvers.race.lineup import is_regional

SMALLER, LARGE = (generate(vaults=vaults, days=2, denominations=1) for vaults in (399, 400))


def test_auto_turns_to_regions_at_400_vaults_on_several_slots_and_with_no_start():
    assert is_regional(LARGE, Options(), slots=2, has_start=False)
    assert not is_regional(SMALLER, Options(), slots=2, has_start=False)
    assert not is_regional(LARGE, Options(), slots=1, has_start=False)
    assert not is_regional(LARGE, Options(), slots=2, has_start=True)


def test_a_large_network_of_few_zones_is_planned_whole():
    vaults = [vault.model_copy(update={"zone": LARGE.zones[n % 7].code}) for n, vault in enumerate(LARGE.vaults)]
    assert not is_regional(LARGE.model_copy(update={"vaults": vaults}), Options(), slots=2, has_start=False)


@pytest.mark.parametrize("options", [Options(strategy="search"), Options(race=())])
def test_a_chosen_strategy_is_not_overruled(options):
    assert not is_regional(LARGE, options, slots=2, has_start=False)


def test_regions_on_request_suit_any_size():
    assert is_regional(generate(vaults=3), Options(by_region=True), slots=1, has_start=True)


@pytest.mark.parametrize(("problem", "first"), [(SMALLER, "search"), (LARGE, "round 1 region 1")], ids=["399", "400"])
def test_solve_makes_the_switch(problem, first):
    names = [entrant.name for entrant in solve(problem, time_limit=2, workers=2).entrants]
    assert (names[0], "bound" in names) == (first, True)
