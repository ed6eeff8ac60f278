from decimal import Decimal

import pytest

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


def test_the_accounting_dash_is_zero():
    assert amounts(" $-   ") == [0]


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


@pytest.mark.parametrize("text", ["NaN", "inf", "n/a", "-", "1e99", "--5", "(-5)", "1,2,3", "12 34", "5%", "1_000"])
def test_what_is_not_a_number_is_refused(text):
    assert text in only_error(column(text)).message
