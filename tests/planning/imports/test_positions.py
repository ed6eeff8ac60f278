import pytest

from planning.models import Position
from tests.planning.imports.importing import counts, load, refusal

HEAD = "vault,date,denomination,bricks,custodial_bricks\n"


def stored(vault, day, denomination="20"):
    position = Position.objects.get(vault__code=vault, day=day, denomination__code=denomination)
    return position.bricks, position.custodial_bricks


def test_a_count_replaces_that_mornings_and_keeps_other_days(bank):
    report = load(bank, "positions", HEAD + "A,2027-01-11,20,9,0\nA,2027-01-12,20,3,4\n")
    assert counts(report) == (1, 1, 0)
    load(bank, "positions", "vault,date,$20,$100\nA,2027-01-12,6,7\n")
    assert [stored("A", "2027-01-11"), stored("A", "2027-01-12")] == [(9, 0), (6, 4)]


def test_loose_dollars_are_never_counted_as_a_brick(bank):
    load(bank, "positions", "vault,date,denomination,dollars\nA,2027-01-12,20,59980\n")
    assert stored("A", "2027-01-12") == (2, 0)
    assert Position.objects.get(day="2027-01-12").loose_dollars == 19_980


def test_repeated_counts_can_be_added_up(bank):
    load(bank, "positions", HEAD + "C,2027-01-12,20,1,2\nC,2027-01-12,20,10,20\n", repeats="sum")
    assert stored("C", "2027-01-12") == (11, 22)


def test_custodial_stock_may_be_blank_only_where_there_can_be_none(bank):
    load(bank, "positions", HEAD + "C,2027-01-12,100,1,\n")
    assert stored("C", "2027-01-12", "100") == (1, 0)
    assert refusal(bank, "positions", HEAD + "C,2027-01-12,20,1,\n").option == "blank"


def test_a_count_on_a_closed_day_is_pointed_out(bank):
    assert "2027-01-16" in load(bank, "positions", HEAD + "A,2027-01-16,20,1,0\n").notes[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + "A,2027-01-12,20,(5),0", "cannot be negative"),
        (HEAD + "A,2027-01-12,20,5,1.5", "not a whole number"),
        ("vault,date,denomination,dollars,custodial\nA,2027-01-12,20,40000,800000", "Name the unit"),
        ("vault,date,denomination,dollars,Custodial ($)\nA,2027-01-12,20,40000,-800000", "cannot be negative"),
        ("vault,date,20,100,custodial\nA,2027-01-12,1,2,3", "a row for each denomination"),
    ],
)
def test_an_impossible_count_is_refused(bank, text, cause):
    assert cause in refusal(bank, "positions", text).message
