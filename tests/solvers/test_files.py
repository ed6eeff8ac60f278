import json
import os

import pytest

from solvers import ProblemError, limits, parse_plan, parse_problem, read_problem, write_problem
from solvers.files import write_text
from tests.solvers.random_problems import random_problem
from tests.solvers.sketches import lane, plan_data, problem_data, shipment

TEXT = json.dumps(problem_data(name='Zürich "[[[" \\'), ensure_ascii=False, indent=1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_unicode_encoding_gives_the_same_problem(encoding):
    assert parse_problem(TEXT.replace("\n", "\r\n").encode(encoding)).name == 'Zürich "[[[" \\'


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b" \n", "the file is empty"),
        (TEXT.encode("cp1252"), "line 3: byte 0xfc is not UTF-8"),
        (TEXT[:-9], "cut short"),
        ('{\n"name": "x",\n}', "line 3, column 1: .* remove the comma"),
        ("{'name': 1}", "straight double quotes"),
        ("// bank\n{}", "comments"),
        ("[]", "must be a JSON object"),
        (b"PK\x03\x04\xff", "spreadsheet"),
        ("[" * 1_000_000, "nested more than 20"),
        ('{"name": ' + "9" * 5000 + "}", "thousands of digits"),
        (json.dumps(plan_data()), "this is a plan file"),
        (TEXT.replace('"code": "A"', '"code": "C", "code": "A"'), r"vaults\[0\].code: is given more than once"),
    ],
    ids=range(12),
)
def test_an_unreadable_file_is_refused_with_its_cause(content, message):
    with pytest.raises(ProblemError, match=message):
        parse_problem(content)


def test_brackets_in_text_are_not_nesting():
    name = '\\"' + "[{" * 100
    assert parse_problem(json.dumps(problem_data(name=name))).name == name


def test_an_endless_file_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 2**20)
    with pytest.raises(ProblemError, match="limit of 1 MB"):
        read_problem("/dev/zero")


@pytest.mark.parametrize("seed", range(10))
def test_a_written_problem_reads_back_equal(seed, tmp_path):
    write_problem(random_problem(seed), tmp_path / "problem.json")
    assert read_problem(tmp_path / "problem.json") == random_problem(seed)


def test_a_plan_file_always_states_its_bound():
    assert json.loads(parse_plan(plan_data()).to_json())["lower_bound"] is None


def test_another_tools_additions_to_a_plan_are_passed_over():
    plan = parse_plan(plan_data(shipment("A", "B", 1, driver="x"), status="done", ledger={}, solver="theirs"))
    assert (plan.status, plan.shipments[0].bricks) == (None, {"20": 1})


def test_faults_in_a_plans_decisions_are_reported():
    with pytest.raises(ProblemError) as caught:
        parse_plan(plan_data(shipment("A", "B", 1.5), total_cost=float("nan"), status="done"))
    assert [fault.field for fault in caught.value.faults] == ["total_cost", 'shipments[0].bricks["20"]']


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "plan.json"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"plan\.json"):
        write_text("new", path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_writing_keeps_a_files_permissions_and_links(tmp_path):
    path, link = tmp_path / "plan.json", tmp_path / "latest.json"
    path.touch(0o600)
    link.symlink_to(path)
    write_text("new", link)
    assert (path.read_text(), path.stat().st_mode & 0o777, link.is_symlink()) == ("new", 0o600, True)


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    write_text("plan", pipe)
    assert os.read(reader, 10) == b"plan"
    os.close(reader)


@pytest.mark.filterwarnings("error")
def test_a_problem_dumps_without_warnings_and_reads_back_equal():
    for problem in [parse_problem(problem_data(lanes=[lane("A", "B")])), *map(random_problem, range(5))]:
        assert parse_problem(problem.model_dump()) == parse_problem(problem.model_dump_json()) == problem
