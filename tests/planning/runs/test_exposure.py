"""What counts as protection, and when a chance is unknown."""

import pytest

from planning.runs.exposure import exposure
from planning.text import chance
from solvers.audit import certify
from tests.planning.factories import DAYS, fed_only_plan, small_problem

NEEDS = {"requirements": {"20": [0, -4, 0]}}
TIER = {"bricks": 3, "penalty": 2}


def exposure_with(*vaults, **overrides):
    problem = small_problem(vaults=[{"code": c, **v} for c, v in zip("ABC", vaults, strict=True)], **overrides)
    return exposure(problem, certify(problem, fed_only_plan(problem), explain=True))


@pytest.mark.parametrize(
    ("fields", "protected"),
    [
        ({}, False),
        ({"safety_stock": {"20": [0, 0, 1]}}, True),
        ({"safety_stock": {"20": 0}}, False),
        ({"reserves": {"20": [TIER]}}, True),
        ({"reserves": {"20": [TIER | {"penalty": 0}, TIER | {"bricks": [0, 0, 0]}], "100": []}}, False),
        ({"stock_error": {"20": 2}}, False),
        ({"stock_error": {"20": 0}}, True),
        ({"stock_error": {"20": 2}, "requirements": {"20": [6, 9, 7]}}, True),
        ({"stock_error": {"20": 2}, "requirements": {"20": [6, 5, 7]}}, False),
    ],
)
def test_a_vault_is_protected_by_stock_that_costs_something_to_lack(fields, protected):
    found = exposure_with(NEEDS | fields, NEEDS, NEEDS)
    assert (found.protection, found.unprotected) == (("partial", ["B", "C"]) if protected else ("none", list("ABC")))


def test_safety_stock_with_no_penalty_protects_nothing():
    vaults = [{"safety_stock": {"20": 5}}] * 3
    assert (exposure_with(*vaults).protection, exposure_with(*vaults).warning) == ("full", "")
    assert "has no protection" in exposure_with(*vaults, safety_penalty_per_brick=0).warning


def test_a_chance_is_unknown_unless_all_that_the_vault_pays_out_has_an_error():
    known = NEEDS | {"stock_error": {"20": [1, 9, 1]}, "opening": {"20": 5}}
    found = exposure_with(known, known | {"requirements": {"20": [0, -4, 0], "100": [-1, 0, 0]}}, NEEDS)
    [peak] = found.peaks
    assert (peak.vault, peak.day, found.unknown) == ("A", DAYS[1], ["B", "C"])
    assert 0.2 < peak.chance < 0.35  # five bricks are a little over half a standard error


def test_a_chance_is_never_written_as_sure():
    assert list(map(chance, (None, 0, 0.0009, 0.034, 1))) == ["unknown", "<0.1%", "<0.1%", "3.4%", ">99.9%"]
