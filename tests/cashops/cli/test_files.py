import os
import shlex
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from cashops.cli import build_app
from cashops.cli.files import TABLES
from planning.imports.kinds import KINDS
from solvers import write_problem
from tests.planning.factories import make_bank, small_problem
from tests.planning.imports.asking import BLUE, FORECAST, RED, SHADE, put


@pytest.fixture
def cashops(db, tmp_path, monkeypatch):
    """Runs a command for the bank `first`, in a scratch folder."""
    monkeypatch.chdir(tmp_path)
    # The test database is up to date, and loading the migrations to find that out takes most of a command's time.
    monkeypatch.setattr("cashops.cli.database.set_up", lambda **_: None)
    app = build_app()
    return lambda command, *words: CliRunner().invoke(app, [command, "--bank", "first", *words])


@pytest.fixture
def bank(db):
    return make_bank("first")


def test_a_problem_file_makes_a_bank_whose_exports_import_unchanged(cashops, tmp_path):
    write_problem(small_problem(), "problem.json")
    assert cashops("import", "problem", "problem.json").exit_code == 0
    for kind in ("vaults", "lanes", "positions", "forecast", "custodial-caps"):
        (tmp_path / "printed.csv").write_bytes(cashops("export", kind).stdout_bytes)
        cashops("export", kind, "--out", "book.xlsx")
        assert (tmp_path / "book.xlsx").read_bytes().startswith(b"PK")
        for name in ("printed.csv", "book.xlsx"):
            assert "0 new, 0 changed" in cashops("import", kind, name).stdout


def test_the_commands_name_every_kind_of_table():
    assert tuple(KINDS) == TABLES


def test_errors_end_with_code_2_and_name_the_row_and_the_flag(cashops, bank, tmp_path):
    (tmp_path / "week.csv").write_text("vault,date,denomination,bricks\nA,02/03/2027,20,1\nA,2027-02-04,20,\n")
    result = cashops("import", "forecast", "week.csv")
    assert result.exit_code == 2
    for words in ("Row 2, date", "Row 3, bricks", "--date-order month-first|day-first", "--blank zero"):
        assert words in result.stderr
    assert cashops("import", "forecast", "week.csv", "--date-order", "day-first", "--blank", "zero").exit_code == 0
    assert cashops("export", "forecast").stdout.split()[1:] == ["A,2027-02-04,20,0", "A,2027-03-02,20,1"]
    assert "A,2027-01-11,20,60" in cashops("export", "forecast", "--version", "1").stdout


def test_a_dry_run_shows_the_rows_and_saves_nothing(cashops, bank, tmp_path):
    (tmp_path / "vaults.csv").write_text("code,name\nD,Dover\n")
    assert "Dover" in cashops("import", "vaults", "vaults.csv", "--dry-run").stdout
    assert "Dover" not in cashops("export", "vaults").stdout


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["import", "vaults", "absent.csv"], "absent.csv: No such file"),
        (["export", "forecast", "--version", "9"], "no forecast 9"),
        (["export", "vaults", "--version", "1"], "Only a forecast"),
        (["export", "vaults", "--out", "absent/vaults.csv"], "folder does not exist"),
    ],
)
def test_a_mistaken_command_says_what_is_wrong(cashops, bank, words, cause):
    result = cashops(*words)
    assert (result.exit_code, cause in result.stderr) == (2, True)


def test_a_refusal_prints_flags_that_can_be_pasted_and_need_be_given_only_once(cashops, bank, tmp_path, monkeypatch):
    put(monkeypatch, SHADE, doubt="This looks odd.")
    bank.strict_checks = True
    bank.save()
    (tmp_path / "week.csv").write_text(FORECAST)
    command = ["import", "forecast", "week.csv", "--accept-doubts"]
    refusal = cashops(*command[:-1]).stderr
    assert "add --accept-doubts" in refusal
    red, blue = (shlex.split(line, comments=True) for line in refusal.splitlines() if "--answer" in line)
    assert (red, blue) == (["--answer", RED], ["--answer", BLUE])
    tries = [["--answer", "red"], [*blue, "--no-remember"], [], blue, []]
    assert [cashops(*command, *flags).exit_code for flags in tries] == [2, 0, 2, 0, 0]


@pytest.mark.parametrize(("encoding", "printed"), [("ascii", "Łódź".encode()), ("latin-1", b"\\u0141\xf3d\\u017a")])
def test_any_name_can_be_printed_in_any_locale(encoding, printed):
    script = "from cashops.cli.display import print_table; print_table(['name'], [['\\u0141\\xf3d\\u017a']])"
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    assert printed in subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True).stdout
