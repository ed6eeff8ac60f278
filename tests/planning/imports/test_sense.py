"""Doubts about volumes, counts, loads and rates: what raises them, and who is stopped by them."""

import datetime as dt
from decimal import Decimal

import pytest

from planning.actuals.entries import Entry
from planning.actuals.recording import BadEntries, confirm, record
from planning.core.actors import Actor
from planning.core.calendar import business_days_between
from planning.core.errors import Conflict
from planning.core.master_data import save_row
from planning.imports.problem import import_problem
from planning.imports.tables import import_table
from planning.models import Actual, Bank, InterestRate, Vault
from planning.positions.plausible import count_doubts
from planning.tabular.options import ImportOptions
from tests.planning.factories import DAY, small_problem
from tests.planning.imports.importing import load

ON_SITE = Actor("planner", on_site=True)
NET, SIDES = "vault,date,denomination,dollars\n", "vault,date,denomination,deposits ($),withdrawals ($)\n"
TRUCKS = "date,from,to,denomination,bricks\n"
FRIDAY = DAY - dt.timedelta(3)
WEEK = [DAY + dt.timedelta(n) for n in range(5)]


def on_site(bank, kind, text, **options):
    return import_table(bank=bank, actor=ON_SITE, kind=kind, source=text.encode(), options=ImportOptions(**options))


def doubts(bank, kind, text):
    """What a program is told without being stopped."""
    report = load(bank, kind, text, dry_run=True)
    found = [asked.question.text for asked in report.questions.values() if asked.question.topic == "doubt"]
    assert all(report.notes.count(text) == 1 for text in found)
    return found


def table(days, scale=lambda vault, code: 1, *, sides=False):
    """Each vault takes in $900,000 and pays out $600,000 of $20s a day, and the other way round with $100s."""
    rows = []
    for day in days:
        for vault in "ABC":
            for code, amounts in (("20", (900_000, 600_000)), ("100", (600_000, 900_000))):
                paid_in, drawn = (round(amount * scale(vault, code)) for amount in amounts)
                rows.append(f"{vault},{day},{code}," + (f"{paid_in},{drawn}" if sides else f"{paid_in - drawn}"))
    return (SIDES if sides else NET) + "\n".join(rows)


@pytest.fixture
def with_history(bank):
    days = business_days_between(bank=bank, first=FRIDAY - dt.timedelta(28), last=FRIDAY)
    load(bank, "flows", table(days, sides=True))
    return bank


def test_flows_are_doubted_as_a_whole_by_vault_or_by_amount(with_history):
    def found(scale, *, sides=True):
        return doubts(with_history, "flows", table([DAY], scale, sides=sides))

    assert found(lambda *_: 1) == found(lambda *_: 1, sides=False) == found(lambda *_: 3) == []
    assert found(lambda *_: 1000) == [
        "The file moves $9,000,000,000.00 on 2027-01-11. Going by the recorded flows, that would be about "
        "$9,000,000.00. Check the unit: dollars or notes may have been read as bricks, or as thousands."
    ]
    (low,) = found(lambda vault, _: 0.001 if vault == "B" else 1)
    assert low.startswith("Vault B moves $3,000.00") and "$3,000,000.00" in low and "read as dollars" in low
    for times, cause in ((10, "slipped digit"), (1000, "Check the unit")):
        (slip,) = found(lambda *cell, times=times: times if cell == ("C", "20") else 1)
        assert f"20 at C on 2027-01-11 is ${900_000 * times:,}.00" in slip and "$900,000.00" in slip and cause in slip


def test_one_line_a_shut_vault_and_a_quiet_weekend_are_ordinary(with_history):
    for text in (
        NET + f"A,{DAY},20,20000",
        table([DAY], lambda vault, _: vault != "B", sides=True),
        table([DAY - dt.timedelta(2)], lambda *_: 0.02, sides=True),
    ):
        assert doubts(with_history, "flows", text) == []


def test_a_forecast_is_compared_with_history_and_with_the_last_version(with_history):
    bank = with_history
    load(bank, "forecast", table(WEEK))
    assert doubts(bank, "forecast", table(WEEK, lambda *_: 2)) == []
    (low,) = doubts(bank, "forecast", table(WEEK, lambda *_: 0.05))
    assert "moves $450,000.00" in low and "the recorded flows, that would be about $9,000,000.00" in low
    load(bank, "forecast", table(WEEK, lambda *_: 4))
    (low,) = doubts(bank, "forecast", table(WEEK, lambda *_: 0.3))
    assert "forecast 3, that would be about $36,000,000.00" in low


def test_first_flows_are_compared_with_the_forecast_and_with_each_other(bank):
    days = business_days_between(bank=bank, first=FRIDAY - dt.timedelta(14), last=FRIDAY)
    slipped = table(days, sides=True).replace("900000", "900000000", 1)
    assert ["20 at A" in text for text in doubts(bank, "flows", slipped)] == [True]
    load(bank, "forecast", table(WEEK))
    assert doubts(bank, "flows", table(days, lambda *_: 8)) == []
    assert "Going by forecast 2" in doubts(bank, "flows", table(days, lambda *_: 1000))[0]


def test_no_withdrawals_and_a_past_forecast_are_doubted(bank):
    unsigned = table([FRIDAY, DAY]).replace(",-", ",")
    for kind in ("forecast", "flows"):
        (text,) = doubts(bank, kind, unsigned)
        assert "$3,600,000.00 coming in and no withdrawals" in text
    assert doubts(bank, "flows", NET + f"A,{DAY},20,300000") == []
    assert doubts(bank, "forecast", SIDES + f"A,{DAY},20,900000,100000") == []
    assert ["all in the past" in text for text in doubts(bank, "forecast", table([FRIDAY]))] == [True]
    load(bank, "flows", unsigned)
    assert doubts(bank, "flows", unsigned) == []


def test_the_site_stops_at_a_doubt_until_it_is_accepted(bank):
    for kind, text in (
        ("forecast", NET + f"A,{DAY},20,300000"),
        ("flows", table([FRIDAY, DAY]).replace(",-", ",")),
        ("positions", f"vault,date,denomination,bricks\nA,{DAY},100,4000"),
        ("actuals", TRUCKS + f"{DAY},FED,A,100,4000"),
        ("actuals", f"order,{TRUCKS}PO-7,{DAY},FED,B,20,5"),
    ):
        (error,) = on_site(bank, kind, text).errors
        accepted = on_site(bank, kind, text, answers={error.question: "accept"})
        assert accepted.ok and accepted.created + accepted.updated > 0
        assert error.row == (2 if kind == "actuals" else None)


def test_a_count_is_doubted_against_its_limits_and_the_books(bank):
    def found(vault, day, **amounts):
        count = {code.removeprefix("of_"): Decimal(amount) for code, amount in amounts.items()}
        return count_doubts(bank=bank, counts={(vault, day): count})

    Vault.objects.filter(code="B").update(capacity_dollars=60_000_000)
    assert found("B", DAY, of_100=70_000_000) == []
    assert "is $400,000,000.00, but B is insured for $60,000,000.00" in found("B", DAY, of_100=400_000_000)[0]
    assert "4,000 bricks and A has room for 500" in found("A", DAY, of_100=400_000_000)[0]

    load(bank, "positions", f"{NET}C,{FRIDAY},20,2000000\nC,{FRIDAY},100,9000000")
    assert found("C", DAY, of_20=0, of_100=60_000_000) == []
    assert f"its count of {FRIDAY} is $11,000,000.00" in found("C", DAY, of_20=2_000, of_100=9_000)[0]
    load(bank, "flows", f"{NET}C,{FRIDAY},20,-500000\nC,{FRIDAY},100,0")
    assert found("C", DAY, of_20=900_000, of_100=12_000_000) == []
    for count in (15_000_000, 150_000):
        (text,) = found("C", DAY, of_20=count, of_100=9_000_000)
        assert f"20 at C on {DAY} is ${count:,}.00, but its computed stock is $1,500,000.00" in text


def test_a_load_is_doubted_against_its_vaults_limits_and_stock(bank, actor):
    def entry(source, target, bricks):
        return Entry.model_validate({"day": DAY, "from": source, "to": target, "bricks": {"100": bricks}})

    def notes(*entries):
        return record(bank=bank, actor=actor, entries=entries, dry_run=True).notes

    assert notes(entry("A", "FED", 25)) == notes(entry("FED", "B", 100)) == []
    assert "4,000 bricks and A has room for 500" in notes(entry("FED", "A", 4000))[0]
    assert "$30,000,000.00, but the stock of A that morning is $100,000.00" in notes(entry("A", "FED", 300))[0]
    assert notes(entry("FED", "A", 300), entry("A", "B", 300)) == []
    assert "the stock of B" in notes(entry("FED", "B", 4000))[0]

    with pytest.raises(BadEntries, match="has room for 500"):
        record(bank=bank, actor=ON_SITE, entries=[entry("FED", "A", 4000)])
    assert not Actual.objects.exists()
    assert record(bank=bank, actor=ON_SITE, entries=[entry("FED", "A", 4000)], accept_doubts=True).created


def test_a_load_as_released_is_never_doubted(bank, approved):
    Vault.objects.update(capacity_dollars=1)
    assert confirm(plan=approved, actor=ON_SITE).doubts == []


def test_a_rate_that_looks_like_a_percentage_is_doubted_when_it_is_set(bank, actor):
    dated = InterestRate(bank=bank, valid_from=DAY)
    for row in (bank, dated):
        row.annual_rate = Decimal("0.043")
        assert save_row(actor=ON_SITE, row=row) == []
        row.annual_rate = Decimal("4.3")
        with pytest.raises(Conflict, match=r"taken as 430% a year.*\$4,300,000.00.*0\.043"):
            save_row(actor=ON_SITE, row=row)
        assert "430%" in save_row(actor=actor, row=row)[0]
        assert save_row(actor=ON_SITE, row=row) == []
        row.annual_rate = Decimal("0.3")
        assert "30%" in save_row(actor=ON_SITE, row=row, accept_doubts=True)[0]

    problem = small_problem(annual_rate=[0.04, 4.3, 0.04])
    with pytest.raises(Conflict, match="430%"):
        import_problem(actor=actor, code="steep", problem=problem, strict_checks=True)
    assert not Bank.objects.filter(code="steep").exists()
    assert "430%" in import_problem(actor=actor, code="steep", problem=problem).notes[0]
