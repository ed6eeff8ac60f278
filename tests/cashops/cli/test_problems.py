import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from cashops.cli import build_app
from cashops.cli.options import with_default_race
from solvers import generate, parse_problem, read_plan
from tests.solvers.examples import FOLDER
from tests.solvers.sketches import MON, TUE, holding, lane, plan_data, problem_data, shipment, vault


@pytest.fixture
def cashops(tmp_path, monkeypatch):
    """Runs the command in a scratch folder. An argument that is a dict becomes a JSON file."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        words = []
        for number, argument in enumerate(arguments):
            if isinstance(argument, dict):
                (tmp_path / f"{number}.json").write_text(json.dumps(argument))
            words.append(f"{number}.json" if isinstance(argument, dict) else str(argument))
        return CliRunner().invoke(build_app(), words, catch_exceptions=False)

    return run


def test_solve_writes_a_plan_that_check_accepts_and_never_loads_django(cashops, tmp_path):
    problem = FOLDER / "trade-beats-fee.json"
    command = [sys.executable, "-X", "importtime", "-m", "cashops", "solve", problem, "--out", tmp_path / "plan.json"]
    solved = subprocess.run([*command, "--gap", "0"], capture_output=True, text=True, check=True, cwd=FOLDER.parents[2])
    assert "$400.00" in solved.stdout and "proven optimal" in solved.stdout
    assert "pydantic" in solved.stderr and "django" not in solved.stderr
    assert read_plan("plan.json").lower_bound == 400
    assert cashops("check", problem, "plan.json").exit_code == 0


def test_check_names_each_broken_rule_and_exits_with_1(cashops):
    result = cashops("check", problem_data(), plan_data(shipment("FED", "A", 1), shortfalls=[holding("B", 1)]))
    assert result.exit_code == 1
    for rule in (f"No such lane: FED to A on {MON}", f"Shortfall: B on {MON}", "Total cost"):
        assert rule in result.stdout


def test_bad_input_exits_with_2_lists_every_fault_and_spares_the_old_plan(cashops, tmp_path):
    (tmp_path / "plan.json").write_text("old")
    result = cashops("solve", problem_data(days=["2027-01-16"], lanes=[lane("A", "X", -1)]), "--out", "plan.json")
    assert result.exit_code == 2
    assert result.stderr.splitlines()[0] == "Error: 1.json has 3 faults:"
    assert (tmp_path / "plan.json").read_text() == "old"


def test_commitments_that_only_a_solve_shows_to_be_impossible_are_named(cashops):
    problem = problem_data(
        vaults=[vault("A"), vault("B", opening=1)],
        lanes=[lane("B", "A"), lane("A", "FED")],
        committed=[shipment("A", "FED", 5, TUE)],
    )
    result = cashops("solve", problem, "--strategy", "tight")
    assert result.exit_code == 2
    assert "committed[0]" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "missing.json"], "missing.json: No such file"),
        (["solve", problem_data(), "--out", "nowhere/plan.json"], "folder does not exist"),
        (["solve", problem_data(), "--out", "1.json"], "would overwrite the problem"),
        (["solve", problem_data(), "--time-limit", "nan"], "--time-limit: must be a finite number"),
        (["solve", problem_data(), "--strategy", "fast"], '--strategy: must be "auto"'),
        (["solve", problem_data(), "--race", "tight,fast"], "--race: 'fast' cannot race"),
        (["check", plan_data(), problem_data()], "this is a plan file"),
        (["generate", "--vaults", "0"], "vaults: must be from 1"),
    ],
)
def test_a_mistaken_call_exits_with_2_and_says_why(cashops, arguments, message):
    result = cashops(*arguments)
    assert result.exit_code == 2
    assert message in result.stderr


def test_users_text_is_neither_markup_nor_terminal_controls(cashops):
    result = cashops("check", problem_data(), plan_data(shipment("[/bold]\x1b[2J", "A", 1)))
    assert "[/bold]\\x1b[2J" in result.stdout


def test_generate_prints_the_problem_that_the_library_makes(cashops):
    result = cashops("generate", "--vaults", 4, "--seed", 7, "--contracts")
    assert parse_problem(result.stdout) == generate(4, seed=7, contracts=True)


@pytest.mark.parametrize("following", [[], ["--gap", "0"], ["bank.json"]])
def test_race_needs_no_value(following):
    assert with_default_race(["--race", *following]) == ["--race=", *following]
    assert with_default_race(["--race", "tight,search", *following])[0] == "--race"
