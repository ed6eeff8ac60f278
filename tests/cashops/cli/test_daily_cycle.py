"""The daily cycle's commands, on the small bank."""

import errno
import json
import os
import shlex

import pytest
from typer.testing import CliRunner

from cashops.cli import build_app
from planning.core.tenancy import in_bank
from tests.planning.daily import count, quiet_forecast
from tests.planning.factories import DAYS, make_bank, make_plan


def cashops(line, exit_code=0):
    result = CliRunner().invoke(build_app(), shlex.split(line))
    assert result.exit_code == exit_code, result.output or result.exception
    return " ".join(result.output.split())


@pytest.fixture
def plan(transactional_db):
    return make_plan(make_bank("first"))


def test_a_day_from_approval_to_the_next_mornings_count(plan, tmp_path):
    assert f"{plan.pk} 2027-01-11 proposed" in cashops("plans --bank first")
    assert "no approved plan" in cashops("sheets --bank first", 2)
    cashops(f"approve --bank first {plan.pk}")
    assert "already approved" in cashops(f"reject --bank first {plan.pk} --reason late", 2)
    cashops(f"sheets --bank first --out {tmp_path}")
    assert "2027-01-11,Z,deposit,A,Albany" in next(tmp_path.glob("*-fed.csv")).read_text()

    entry = cashops("record --bank first A FED 20=6 --date 2027-01-11").split()[-1].rstrip(".")
    cashops(f"reverse --bank first {entry} --reason mistyped")
    cashops("record --bank first A FED 20=58 --date 2027-01-11")
    listing = cashops("actuals --bank first")
    assert f"reverses {entry} A FED 2027-01-11 -6 × 20" in listing
    assert "unconfirmed FED C" in listing
    assert cashops("confirm --bank first").endswith(": 2.")
    assert "Z 2027-01-11 20 0 / 58 50 / 70 50 / 68 50 10 $260.00" in cashops("ledger --bank first")
    with in_bank(plan.bank):
        count(plan.bank, "A", DAYS[1], "20", 9)
    assert "A 20 9 7 +2 $40,000.00" in cashops("stock --bank first --date 2027-01-12")
    cashops("verify --bank first")


def test_a_concern_is_named_and_then_acknowledged(plan):
    with in_bank(plan.bank):
        quiet_forecast(plan.bank)
    assert "inputs_changed" in cashops(f"approve --bank first {plan.pk}", 2)
    cashops(f"approve --bank first {plan.pk} --acknowledge inputs_changed")


def test_replanning_runs_the_solver_and_shows_the_change_and_the_saving(plan):
    shown = cashops(f"replan --bank first {plan.pk} --pin A,FED,2027-01-11,20=7 --strategy tight --time-limit 120")
    assert "changed 2027-01-11 A FED 60 × 20 7 × 20" in shown
    assert "dealing with the Fed alone" in shown


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("replan {plan} --pin A,FED", "give FROM,TO,DAY"),
        ("replan {plan} --pin A,FED,2027-01-11,20=many", "bricks.20"),
        ("replan {plan} --forbid A,FED,Monday", "day"),
        ("what-if --plan {plan}", "Change a rate"),
        ("what-if --plan {plan} --rate 5", "annual_rate"),
        ("what-if --plan {plan} --lane-price B,A,10", "no lane from B to A"),
        ("record A B 20 --date 2027-01-11", "DENOMINATION=BRICKS"),
        ("reverse 99999 --reason none", "no entry 99999"),
        ("ledger --date 9999-12-31", "Give a year"),
        ("stock --date 0001-01-01", "Give a year"),
        ("safety-stock", "needs 10 days"),
        ("replay --vaults 3", "leave out --vaults"),
        ("replay", "needs recorded flows"),
    ],
)
def test_bad_input_is_named(plan, line, cause):
    assert cause in cashops(f"{line.format(plan=plan.pk)} --bank first", 2)


def test_another_banks_plan_is_not_found(plan):
    make_bank("second")
    for line in (f"approve {plan.pk}", f"compare {plan.pk} {plan.pk}", f"replan {plan.pk}"):
        assert f"no plan {plan.pk}" in cashops(f"{line} --bank second", 2)


def test_a_replay_needs_no_database_and_writes_its_report(tmp_path):
    shown = cashops(f"replay --vaults 2 --days 3 --time-limit 0.01 --out {tmp_path}/report.json")
    report = json.loads((tmp_path / "report.json").read_text())
    assert (report["format"], report["days"]) == ("cashops-replay/1", 3)
    assert f"${report['policies']['fixed_schedule']['total_cost']:,.0f}" in shown
    assert "A simulation" in shown


@pytest.mark.parametrize("command", ["ledger --out {folder}/ledger.csv", "sheets --out {folder}"])
def test_a_write_that_fails_leaves_the_old_files_whole(plan, tmp_path, monkeypatch, command):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    line = f"{command.format(folder=tmp_path)} --bank first"
    cashops(f"approve --bank first {plan.pk}")
    cashops(line)
    for path in tmp_path.iterdir():
        path.write_text("yesterday")
    monkeypatch.setattr(os, "fsync", full)
    assert "No space left" in cashops(line, 2)
    assert {path.read_text() for path in tmp_path.iterdir()} == {"yesterday"}
