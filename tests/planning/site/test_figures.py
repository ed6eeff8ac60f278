from decimal import Decimal

import pytest

from planning.site import figures
from planning.site.summary import proof_of


@pytest.mark.parametrize(
    ("write", "value", "written"),
    [
        (figures.cost, Decimal("1234567.5"), "$1,234,567.50"),
        (figures.cost, -12.345, "−$12.35"),
        (figures.cost, -0.001, "$0.00"),
        (figures.cost, None, "—"),
        (figures.bound, 2877.649, "$2,877.64"),
        (figures.cost_change, Decimal(3), "+$3.00"),
        (figures.cash, Decimal("20000.00"), "$20,000"),
        (figures.number, Decimal("1200.000"), "1,200"),
        (figures.number, 0.25, "0.3"),
        (figures.bricks, 1, "1 brick"),
        (figures.bricks, 1200, "1,200 bricks"),
        (figures.signed, 0, "0"),
        (figures.gap, 0.01001, "1.1%"),
        (figures.gap, 0.07, "7.0%"),
        (figures.short_dollars, 2_500_000, "$2.5M"),
        (figures.seconds, 179.7, "3 min 0 s"),
        (figures.load, {"20": 1200, "coin": 3, "100": 0}, "1,200 × $20, 3 × coin"),
    ],
)
def test_each_kind_of_figure_has_one_form(write, value, written):
    assert write(value) == written


@pytest.mark.parametrize(
    ("bound", "headline"),
    [(None, "Not proven"), ("1000.00", "Optimal"), ("999.90", "Within 0.1%"), ("750", "Within 25.0%")],
)
def test_a_plan_is_called_optimal_only_when_that_is_proven(bound, headline):
    assert proof_of(Decimal(1000), bound and Decimal(bound)).headline == headline
