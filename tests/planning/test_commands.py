"""Setting up, planning and verifying from the command line."""

import dataclasses
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.db import connection
from typer.testing import CliRunner

import solvers
from cashops.cli import build_app
from planning import demo
from planning.core.tenancy import in_bank, role_of
from planning.models import Bank, Fee, Plan, Run
from tests.planning.factories import DAY, small_problem

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.django_db


def cashops(*arguments, exit_code=0, input=None):
    result = CliRunner().invoke(build_app(), list(map(str, arguments)), input=input, catch_exceptions=False)
    assert result.exit_code == exit_code, result.output
    return result.output


def password_in(output):
    return re.search(r"Password: (\S+)", output)[1]


def test_a_problem_file_is_planned_and_verified_on_a_machine_with_no_set_up(tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    environment["CASHOPS_DATA_DIR"] = str(tmp_path / "new" / "data")
    solvers.write_problem(small_problem(), tmp_path / "problem.json")

    def manage(command):
        arguments = [sys.executable, ROOT / "manage.py", *command.split()]
        done = subprocess.run(arguments, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=300)
        assert done.returncode == 0, done.stderr
        return done.stdout

    manage("import --bank one problem problem.json")
    manage(f"plan --bank one --date {DAY} --strategy tight --gap 0 --out plan.json --problem-out frozen.json")
    plan = solvers.read_plan(tmp_path / "plan.json")
    assert plan.status == "optimal"
    for name in ("problem.json", "frozen.json"):
        assert solvers.audit(solvers.read_problem(tmp_path / name), plan).faults == []
    assert "one is intact" in manage("verify --bank one")


def test_a_dry_run_creates_no_bank(tmp_path):
    solvers.write_problem(small_problem(), tmp_path / "problem.json")
    assert "3 vaults" in cashops("import", "--bank", "one", "problem", tmp_path / "problem.json", "--dry-run")
    assert not Bank.objects.exists()


def test_a_run_that_cannot_start_says_what_is_missing_and_spares_the_old_file(bank, tmp_path):
    (out := tmp_path / "plan.json").write_text("yesterday")
    output = cashops("plan", "--bank", "first", "--date", "2027-01-12", "--out", out, exit_code=2)
    assert "Forecast 1 has nothing for any vault on 2027-01-14" in output
    assert "The position is stale" in output
    assert (out.read_text(), Run.objects.count()) == ("yesterday", 0)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["--bank", "frist"], "The banks are: first"),
        (["--bank", "first", "--date", "0001-01-01"], "not in the years"),
        (["--bank", "first", "--time-limit", "0"], "--time-limit"),
        (["--bank", "first", "--out", "/no/such/folder/plan.json"], "/no/such/folder"),
    ],
)
def test_a_bad_request_is_refused_before_a_run_is_made(bank, arguments, named):
    assert named in cashops("plan", "--date", DAY, *arguments, exit_code=2)
    assert not Run.objects.exists()


def test_verify_fails_and_names_the_shipment_that_was_altered(plan):
    shipment = plan.shipments.last()
    with connection.cursor() as cursor:
        cursor.execute("UPDATE planning_shipment SET total_bricks = 1 WHERE id = %s", [shipment.pk])
    assert f"shipment {shipment.pk} (FED to C on 2027-01-13)" in cashops("verify", "--bank", "first", exit_code=1)


def test_a_new_bank_has_the_feds_fee_and_its_first_user_a_random_password():
    cashops("add-bank", "--bank", "new", "--time-zone", "America/Chicago")
    output = cashops("add-user", "treasurer", "--bank", "new", "--role", "admin")
    bank, user = Bank.objects.get(), User.objects.get()
    assert (user.check_password(password_in(output)), role_of(user=user, bank=bank)) == (True, "admin")
    with in_bank(bank):
        assert dict(Fee.objects.values_list("denomination__code", "per_brick")) == {"10": 6.5, "20": 6.5}


def test_changing_a_user_keeps_their_password_and_role_unless_asked(bank):
    cashops(
        "add-user", "analyst", "--bank", "first", "--role", "planner", "--password-stdin", input="a long enough one\n"
    )
    assert "Password" not in cashops("add-user", "analyst", "--bank", "first", "--email", "analyst@example.com")
    user = User.objects.get()
    assert (user.check_password("a long enough one"), role_of(user=user, bank=bank)) == (True, "planner")
    password = password_in(cashops("add-user", "analyst", "--reset-password"))
    assert User.objects.get().check_password(password)


@pytest.mark.parametrize("password", ["password\n", ""])
def test_a_weak_password_makes_no_user(bank, password):
    assert "too short" in cashops(
        "add-user", "analyst", "--bank", "first", "--password-stdin", input=password, exit_code=2
    )
    assert not User.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_the_demo_plans_its_banks_once_however_often_it_is_run(monkeypatch):
    samples = [dataclasses.replace(sample, vaults=2, time_limit=1) for sample in demo.SAMPLES]
    monkeypatch.setattr(demo, "SAMPLES", samples)
    cashops("demo", "--no-serve")
    assert User.objects.filter(username="demo").exists()
    password = password_in(cashops("demo", "--no-serve"))
    assert User.objects.get(username="demo").check_password(password)
    for code in ("demo", "demo-small"):
        with in_bank(Bank.objects.get(code=code)):
            assert Plan.objects.get().shipments.exists()
