from solvers import generate
from solvers.problem import FED
from solvers.regions import schedule

PROBLEM = generate(vaults=300, seed=1)
ZONE_OF = {vault.code: vault.zone for vault in PROBLEM.vaults}


def region_of(this):
    return {code: number for number, codes in enumerate(this.regions) for code in codes}


def test_each_round_shares_all_vaults_evenly_and_splits_no_zone():
    for this in schedule(PROBLEM, slots=4, seconds=120):
        assert sorted(code for codes in this.regions for code in codes) == sorted(ZONE_OF)
        assert len({(ZONE_OF[code], number) for code, number in region_of(this).items()}) == len(PROBLEM.zones)
        assert len(this.regions) == 4
        assert all(55 <= len(codes) <= 95 for codes in this.regions)


def test_nearly_every_lane_lies_inside_a_region_in_some_round():
    rounds = [region_of(this) for this in schedule(PROBLEM, slots=4, seconds=120)]
    lanes = [lane for lane in PROBLEM.lanes if FED not in (lane.source, lane.target)]
    cut = [{n for n, lane in enumerate(lanes) if where[lane.source] != where[lane.target]} for where in rounds]
    assert cut[0]
    assert len(set.intersection(*cut)) <= len(cut[0]) / 10


def test_the_banks_own_regions_come_first_and_the_rest_form_one_more():
    vault = PROBLEM.vaults[0]
    own, rest = schedule(PROBLEM, slots=2, seconds=60, first=[[vault.code]])[0].regions
    assert own == [code for code, zone in ZONE_OF.items() if zone == vault.zone]
    assert len(own) + len(rest) == len(ZONE_OF)
