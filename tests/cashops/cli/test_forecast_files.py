import csv
import datetime as dt
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

from cashops.cli import build_app
from solvers import read_problem, write_problem
from solvers.calendar import business_days
from tests.planning.factories import DAY, make_bank, small_problem
from tests.planning.imports.importing import exported, load

PAST = [day for day in business_days(dt.date(2026, 10, 1), 80) if day < DAY]


def write_history(days=PAST, vaults="ABC", extra=lambda day: 0):
    """Each vault takes in about 20 bricks of $20s a day, and pays out 100 on Fridays and 40 otherwise."""
    rows = [
        f"{vault},{day},$20,{18 + (d * 7 + ord(vault[-1])) % 5},{(100 if day.weekday() == 4 else 40) + extra(day)}\n"
        for d, day in enumerate(days)
        for vault in vaults
    ]
    Path("flows.csv").write_text("vault,date,denomination,deposits,withdrawals\n" + "".join(rows))


def rows_of(name):
    return list(csv.DictReader(Path(name).read_text().splitlines()))


@pytest.fixture
def forecast(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_history()
    write_problem(small_problem(), "problem.json")
    app = build_app()
    return lambda *words: CliRunner().invoke(app, ["forecast", *words])


def test_a_forecast_covers_the_business_days_after_the_history_and_imports(forecast, db):
    assert forecast("flows.csv", "--days", "6", "--out", "next.csv").exit_code == 0
    rows = rows_of("next.csv")
    assert [row["date"][-2:] for row in rows[:6]] == ["11", "12", "13", "14", "15", "19"]
    assert [int(row["bricks"]) for row in rows[:5]] == pytest.approx([-20, -20, -20, -20, -80], abs=6)
    assert all(int(row["p10"]) < int(row["bricks"]) < int(row["p90"]) for row in rows)
    bank = make_bank("first")
    load(bank, "forecast", Path("next.csv").read_bytes())
    assert exported(bank, "forecast") == Path("next.csv").read_bytes()


def test_a_file_is_forecast_without_django_or_a_data_folder(forecast, tmp_path):
    script = "import sys, atexit, cashops.cli as c; atexit.register(lambda: print('django' in sys.modules)); c.main()"
    done = subprocess.run(
        [sys.executable, "-c", script, "forecast", "flows.csv", "--out", "next.xlsx"],
        env={**os.environ, "CASHOPS_DATA_DIR": str(tmp_path / "data")},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout.split()[-1]) == (0, "False")
    assert Path("next.xlsx").read_bytes().startswith(b"PK")
    assert not (tmp_path / "data").exists()


def test_with_no_file_to_write_only_the_table_is_printed_and_no_code_runs_as_a_formula(forecast):
    write_history(vaults=["=1+1"])
    lines = forecast("flows.csv").stdout.splitlines()
    assert (lines[0], len(lines)) == ("vault,date,denomination,bricks,p10,p90", 11)
    assert lines[1].startswith("'=1+1,2027-01-11,20,")


def test_a_problem_is_filled_in_from_the_days_before_it(forecast):
    assert forecast("flows.csv", "--problem", "problem.json", "--out", "filled.json").exit_code == 0
    vault = read_problem("filled.json").vaults[0]
    assert vault.requirements["20"][0] == pytest.approx(-20, abs=6)
    assert vault.reserves["20"]
    write_history([*PAST, *business_days(DAY, 5)], extra=lambda day: 900 * (day >= DAY))
    assert forecast("flows.csv", "--problem", "problem.json", "--out", "problem.json").exit_code == 0
    assert Path("problem.json").read_text() == Path("filled.json").read_text()


def test_an_event_is_learned_from_its_past_days(forecast):
    fairs = [*PAST[8::11], business_days(DAY, 2)[1]]
    write_history(extra=lambda day: 60 * (day in fairs))
    Path("events.csv").write_text("date,event\n" + "".join(f"{day},Fair\n" for day in fairs))
    forecast("flows.csv", "--out", "plain.csv")
    forecast("flows.csv", "--events", "events.csv", "--out", "fair.csv")
    assert int(rows_of("fair.csv")[1]["bricks"]) < int(rows_of("plain.csv")[1]["bricks"]) - 15


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "Give a HISTORY file"),
        ("absent.csv", "absent.csv: No such file"),
        ("flows.csv --out ./flows.csv", "would overwrite the history"),
        ("flows.csv --events problem.json --out problem.json", "would overwrite the events"),
        ("flows.csv --out absent/next.csv", "folder does not exist"),
        ("flows.csv --bank first --unit bricks", "leave out HISTORY, --unit"),
        ("flows.csv --date 2027-01-11", "--date goes with --bank"),
        ("flows.csv --problem problem.json --days 3", "leave out --days"),
        ("flows.csv --service-level 0.9", "give --problem too"),
        ("flows.csv --problem problem.json --service-level 99", "give a share from"),
        ("flows.csv --problem flows.csv", "flows.csv: "),
        ("flows.csv --events flows.csv", "The column 'event' is missing"),
        ("problem.json", "problem.json has 1 error"),
    ],
)
def test_a_mistaken_command_says_what_is_wrong(forecast, words, cause):
    before = Path("flows.csv").read_bytes()
    result = forecast(*words.split())
    assert (result.exit_code, cause in result.stderr) == (2, True), result.stderr
    assert Path("flows.csv").read_bytes() == before


def test_too_little_history_writes_nothing(forecast):
    write_history(PAST[-2:])
    result = forecast("flows.csv", "--out", "next.csv")
    assert (result.exit_code, "days" in result.stderr, Path("next.csv").exists()) == (2, True, False)


def test_a_service_level_raises_the_reserves(forecast):
    def worth(*words):
        forecast("flows.csv", "--problem", "problem.json", "--out", "filled.json", *words)
        tiers = read_problem("filled.json").vaults[0].reserves["20"]
        return sum(np.sum(np.multiply(tier.bricks, tier.penalty)) for tier in tiers)

    assert worth("--service-level", "0.9999") > worth()
