from decimal import Decimal

import pytest

from planning.tabular.formats import read_format
from planning.tabular.numbers import is_dash, parse_share
from planning.tabular.report import Unreadable
from tests.planning.tabular.reading import only_error, read


def column(*amounts, delimiter=","):
    return f"vault{delimiter}amount\n" + "".join(f'A{delimiter}"{amount}"\n' for amount in amounts)


def amounts(*texts, delimiter=",", **options):
    return [amount for _, _, amount in read(column(*texts, delimiter=delimiter), **options)[0]]


@pytest.mark.parametrize("delimiter", ",;")
@pytest.mark.parametrize(
    "text",
    ["-1200", "-1,200", "(1,200)", "1200-", "−1 200", "-1200.00", "-$1,200", "$(1,200.00)", "($1,200)", "-1.2E+03"],
)
def test_a_number_is_read_in_its_usual_spellings(text, delimiter):
    assert amounts(text, delimiter=delimiter) == [-1200]


def test_a_lone_dash_is_zero():
    dashes = ["-", " -   ", "–", "—", "--", "−", " $-   ", "$ -", "US$ –"]
    assert amounts(*dashes) == [0] * len(dashes)
    assert all(is_dash(dash.strip()) for dash in dashes)
    assert not any(map(is_dash, ["", "0", "-5", "$", Decimal(0), None]))


@pytest.mark.parametrize("text", ["1,200 CR", "1200DR", "$5.00 Cr.", "DR 40"])
def test_a_credit_or_debit_mark_is_refused_and_not_dropped(text):
    assert "Write a minus sign" in only_error(column(text)).message


def share(cell, *, under_percent=False):
    return parse_share(cell, lambda digits: "point", is_percent_heading=under_percent)


def test_a_share_is_read_however_it_is_written():
    formatted = read_format("0.0%").kind("0.08")
    plain = [share(cell) for cell in ("8%", "8 %", "8.0 percent", "0.08", Decimal("0.08"), formatted)]
    under_percent = [share(cell, under_percent=True) for cell in ("8%", "8", Decimal(8), formatted)]
    assert {*plain, *under_percent} == {Decimal("0.08")}
    assert share("0") == share("-", under_percent=True) == 0


@pytest.mark.parametrize(
    ("cell", "under_percent", "cause"),
    [("8", False, "8% or 800%"), ("0.08", True, "0.08% or 8%"), ("$8", True, "dollars")],
)
def test_a_share_that_does_not_suit_its_heading_is_refused(cell, under_percent, cause):
    with pytest.raises(Unreadable, match=cause):
        share(cell, under_percent=under_percent)


def test_one_telling_number_settles_the_decimal_mark_for_the_whole_file():
    assert amounts("1.200", "1,200", "0,5", delimiter=";") == [1200, Decimal("1.2"), Decimal("0.5")]
    assert amounts("1.200", "1,200", "0.5", delimiter=";") == [Decimal("1.2"), 1200, Decimal("0.5")]


def test_a_point_before_three_digits_asks_for_the_decimal_mark():
    assert only_error(column("1.200")).option == "decimal_mark"
    assert amounts("1.200", decimal_mark="comma") == [1200]
    assert amounts("1.200", decimal_mark="point") == [Decimal("1.2")]


def test_a_slipped_comma_does_not_turn_thousands_into_fractions():
    assert amounts("1,200", "1,20") == [None, None]


def test_a_blank_amount_is_zero_only_when_told():
    assert only_error(column("")).option == "blank"
    assert amounts("", blank="zero") == [0]


@pytest.mark.parametrize("text", ["NaN", "inf", "n/a", "-x", "1e99", "--5", "(-5)", "1,2,3", "12 34", "5%", "1_000"])
def test_what_is_not_a_number_is_refused(text):
    assert text in only_error(column(text)).message
