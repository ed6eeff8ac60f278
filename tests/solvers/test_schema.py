import json
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from solvers.audit import certify
from solvers.schema import schema_text
from tests.solvers.examples import FOLDER
from tests.solvers.random_problems import idle_plan, random_problem
from tests.solvers.sketches import lane, problem_data, vault

PUBLISHED = Path(__file__).parents[2] / "docs" / "schemas"
PROBLEM, PLAN = (Draft202012Validator(json.loads(schema_text(kind))) for kind in ("problem", "plan"))


@pytest.mark.parametrize("kind", ["problem", "plan"])
def test_the_published_schema_is_current(kind):
    Draft202012Validator.check_schema(json.loads(schema_text(kind)))
    assert (PUBLISHED / f"{kind}.schema.json").read_text() == schema_text(kind), "run `make schemas`"


def test_the_schemas_accept_sound_files():
    for path in FOLDER.iterdir():
        PROBLEM.validate(json.loads(path.read_text()))
    for problem in map(random_problem, range(8)):
        PROBLEM.validate(json.loads(problem.to_json()))
        PLAN.validate(json.loads(certify(problem, idle_plan(problem), explain=True).to_json()))


@pytest.mark.parametrize(
    "fields", [{"rate": 1}, {"lanes": [lane("A", "B", [-1, 1])]}, {"vaults": [vault("A", [0.5, 1])]}, {"days": []}]
)
def test_the_problem_schema_refuses_faulty_values(fields):
    assert not PROBLEM.is_valid(problem_data(**fields))
