"""Minimum balances, and counts of total or free stock. B has a process balance of 3 bricks of $20s."""

import datetime as dt
from decimal import Decimal

from planning.core.banks import create_bank
from planning.core.tenancy import in_bank
from planning.models import DatedStockLevel, Denomination, Position, StockLevel, Vault
from planning.positions.shares import share_out, worth
from planning.positions.stock import opening_stock
from planning.snapshot import build_problem
from tests.planning.factories import DAY
from tests.planning.imports.importing import attempt, counts, exported, load
from tests.planning.imports.test_vault_places import NEW_BANK

TOTAL = {"count": "total"}
PAYOUTS = "vault,date,denomination,deposits $,withdrawals $\nA,2027-01-08,20,900000,600000\nA,2027-01-08,100,0,400000\n"


def process_balance(vault):
    levels = StockLevel.objects.filter(vault__code=vault, process_balance__gt=0)
    return dict(levels.values_list("denomination__code", "process_balance"))


def free(vault, day=DAY):
    return {row.denomination.code: row.dollars for row in Position.objects.filter(vault__code=vault, day=day)}


def count_of(vault, twenties, hundreds=0, title=""):
    return f"{title}\nVault,Date,20s ($),100s ($)\n{vault},{DAY},{twenties},{hundreds}\n"


def test_shares_are_whole_bricks_that_just_make_the_minimum():
    values = {note: Decimal(1000 * note) for note in (1, 5, 20, 100)}
    assert share_out(Decimal(1_000_000), {1: 1, 5: 4, 20: 35, 100: 60}, values) == {1: 10, 5: 6, 20: 18, 100: 6}
    for minimum in (1, 999, 20_001, 149_999, 1_234_567):
        for weights in ({100: 1}, {20: 1, 100: 9}, {1: 1, 5: 4, 20: 35, 100: 60}):
            excess = worth(share_out(Decimal(minimum), weights, values), values) - minimum
            assert 0 <= excess < values[min(weights)]


def test_a_minimum_is_shared_by_payouts_and_stays_until_it_changes(bank):
    load(bank, "flows", PAYOUTS)
    load(bank, "vaults", "code,minimum balance\nA,1000000\n")
    assert process_balance("A") == {"20": 30, "100": 4}
    load(bank, "flows", "vault,date,denomination,dollars\nA,2027-01-07,100,-2000000\n")
    load(bank, "positions", count_of("A", 100_000, 900_000))
    assert counts(load(bank, "vaults", exported(bank, "vaults"))) == (0, 0, 3)
    assert process_balance("A") == {"20": 30, "100": 4}
    load(bank, "vaults", "code,minimum balance\nA,500000\n")
    assert process_balance("A") == {"20": 5, "100": 4}
    load(bank, "vaults", "code,minimum balance\nA,\n")
    assert process_balance("A") == {}


def test_a_split_given_by_hand_is_kept_and_raised_only_if_short(bank):
    for minimum, bricks in ((60_000, 3), (10_000, 3), (70_000, 4)):
        load(bank, "positions", count_of("B", 200_000))
        load(bank, "vaults", f"code,minimum balance\nB,{minimum}\n")
        assert process_balance("B") == {"20": bricks}


def test_a_new_minimum_comes_out_of_the_last_count_and_other_changes_are_pointed_out(bank):
    load(bank, "positions", count_of("A", 400_000, 600_000))
    text = "code,minimum balance\nA,500000\n"
    assert "free stock falls" in load(bank, "vaults", text, dry_run=True).notes[0]
    assert process_balance("A") == {}
    load(bank, "vaults", text)
    assert (process_balance("A"), free("A")) == ({"20": 10, "100": 3}, {"20": 200_000, "100": 300_000})
    assert "import a new count" in load(bank, "vaults", "code,process_balance_20\nB,9\n").notes[0]
    assert free("B") == {"20": 0, "100": 0}


def test_a_minimum_waits_for_a_history_or_a_count(bank):
    load(bank, "vaults", "code,minimum balance\nD,200000\nE,200000\n")
    load(bank, "flows", "vault,date,denomination,bricks\nE,2027-01-08,100,-3\nE,2027-01-08,20,7\n")
    assert (process_balance("D"), process_balance("E")) == ({}, {"100": 2})
    load(bank, "positions", count_of("D", 500_000, 500_000), answers=TOTAL, dry_run=True)
    assert process_balance("D") == {}
    load(bank, "positions", count_of("D", 500_000, 500_000), answers=TOTAL)
    assert (process_balance("D"), free("D")) == ({"20": 5, "100": 1}, {"20": 400_000, "100": 400_000})


def test_a_plan_keeps_a_minimum_that_the_stored_levels_do_not_make(bank):
    vault = Vault.objects.get(code="A")
    vault.minimum_dollars = 60_000
    vault.save()
    notes = []
    albany = build_problem(bank=bank, day=DAY, notes=notes).vaults[0]
    assert (albany.process_balance, albany.opening) == ({"20": 3}, {"20": 2})
    assert "less than the minimum balance" in notes[0]


def test_a_count_that_may_hold_the_process_balance_is_asked_about(bank):
    assert not load(bank, "positions", count_of("A", 100_000)).questions
    report = load(bank, "positions", count_of("B", 100_000, title="Total cash on hand at Free State Bank"))
    assert (free("B")["20"], report.questions["count"].question.suggested) == (100_000, "total")
    assert "read as free stock" in report.notes[0]
    bank.strict_checks = True
    assert [error.question for error in attempt(bank, "positions", count_of("B", 100_000)).errors] == ["count"]
    report = load(bank, "positions", count_of("B", 100_000), answers=TOTAL)
    assert report.preview[0][3:] == ["$100,000.00", "$60,000.00", "$40,000.00"]
    assert (free("B")["20"], report.dollars_held) == (40_000, 100_000)


def test_what_a_file_says_beats_the_answer_and_the_documented_layout_is_free(bank):
    bank.strict_checks = True
    load(bank, "positions", count_of("B", 100_000), answers=TOTAL)
    for title, left in {
        "Free stock": 100_000,
        "Cash available this morning": 100_000,
        "Balances excl. minimum": 100_000,
        "Stock, not including the process balance": 100_000,
        "Balances including minimums": 40_000,
    }.items():
        assert not load(bank, "positions", count_of("B", 100_000, title=title)).questions
        assert free("B")["20"] == left, title
    rows = [{"vault": "B", "date": str(DAY), "denomination": "20", "dollars": 100_000}]
    for source in (rows, f"vault,date,denomination,bricks\nB,{DAY},20,5\n"):
        assert load(bank, "positions", source).notes == []
        assert free("B")["20"] == 100_000


def test_a_total_loses_that_days_process_balance(bank):
    cell = {"vault": Vault.objects.get(code="B"), "denomination": Denomination.objects.get(code="20")}
    DatedStockLevel.objects.create(bank=bank, **cell, valid_from=DAY, valid_to=DAY, process_balance=1)
    friday = DAY - dt.timedelta(3)
    load(bank, "positions", count_of("B", 100_000) + f"B,{friday},100000,0\n", answers=TOTAL)
    assert (free("B")["20"], free("B", friday)["20"]) == (80_000, 40_000)


def test_the_plan_makes_up_a_total_below_the_process_balance(bank):
    assert "B ($35,000.00 of 20" in load(bank, "positions", count_of("B", 25_000), answers=TOTAL).notes[1]
    notes = []
    assert build_problem(bank=bank, day=DAY, notes=notes).vaults[1].requirements["20"][0] == -2
    assert "counted below their process balance" in notes[0]
    assert counts(load(bank, "positions", exported(bank, "positions"))) == (0, 0, 6)
    load(bank, "flows", f"vault,date,denomination,dollars\nB,{DAY},20,5000\n")
    assert opening_stock(bank=bank, day=DAY + dt.timedelta(1), notes=[])["B"]["20"].own == -30_000


def test_a_new_banks_own_count_is_read_as_a_total(db, actor):
    bank = create_bank(actor=actor, code="new", strict_checks=True)
    load(bank, "vaults", (NEW_BANK / "vaults.xlsx").read_bytes())
    stock = (NEW_BANK / "stock.xlsx").read_bytes()
    assert [error.question for error in attempt(bank, "positions", stock, unit="dollars").errors] == ["count"]
    load(bank, "positions", stock, unit="dollars", answers=TOTAL)
    with in_bank(bank):
        assert sum(free("DAL", dt.date(2026, 12, 21)).values()) == 8_484_800 - 42_000 - 1_000_000
