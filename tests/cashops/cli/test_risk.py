"""What the commands print of risk and protection."""

import pytest
from typer.testing import CliRunner

import solvers
from cashops.cli import build_app
from cashops.cli.plans import print_stored
from planning.core.tenancy import in_bank
from planning.costs import money_of
from planning.text import dollars
from solvers.audit import certify
from tests.planning.factories import fed_only_plan, make_bank, make_plan, small_problem
from tests.planning.reserved import add_history


def cashops(*arguments):
    result = CliRunner().invoke(build_app(), list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return " ".join(result.output.split())


@pytest.fixture
def files(tmp_path):
    def write(problem):
        solvers.write_problem(problem, tmp_path / "problem.json")
        plan = certify(problem, fed_only_plan(problem))
        solvers.write_plan(plan.model_copy(update={"stocks": {}}), tmp_path / "plan.json")
        return tmp_path / "problem.json", tmp_path / "plan.json"

    return write


def test_solving_a_plain_file_says_once_that_nothing_protects_it(files):
    printed = cashops("solve", files(small_problem())[0], "--strategy", "tight")
    assert printed.count("No protection against a wrong forecast at any vault") == 1
    assert "risk" not in printed.lower() and "Warnings" not in printed


def test_a_checked_plan_gives_money_before_risk_and_its_riskiest_vault(files):
    reserves = {"reserves": {"20": [{"bricks": 5, "penalty": 2}]}, "stock_error": {"20": [1, 900, 1]}}
    vaults = [{"code": "A", "requirements": {"20": [-1, 0, 0]}, **reserves}, {"code": "B"}, {"code": "C"}]
    printed = cashops("check", *files(small_problem(vaults=vaults)))
    assert "costs $300.05 in money, and $30.00 of risk." in printed
    assert "Money $300.05 Risk of running out $30.00 Total $330.05" in printed
    assert "Most likely to run out: A (50.0% on 2027-01-12). The chance is unknown for B, C." in printed
    assert "No protection against a wrong forecast at B, C" in printed


def test_stored_plans_are_printed_listed_and_compared_with_risk_apart(db, capsys):
    bank = make_bank("first")
    bare = make_plan(bank)
    add_history(bank)
    risky = make_plan(bank)
    money, risk = dollars(money_of(risky)), dollars(risky.risk_cost)
    with in_bank(bank):
        print_stored(bare)
        assert "This plan has no protection" in capsys.readouterr().out
        print_stored(risky)
    printed = capsys.readouterr().out
    assert f"{money} in money, and {risk} of risk" in printed and "Most likely to run out" in printed
    assert "protection" not in printed
    assert f"proposed {money} - - {risk}" in cashops("plans", "--bank", "first")
    compared = cashops("compare", "--bank", "first", bare.pk, risky.pk)
    assert f"Money {money} {money} $0.00 Risk $0.00 {risk} {risk}" in compared
