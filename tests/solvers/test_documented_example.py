import re
from pathlib import Path

from solvers import audit, parse_plan, parse_problem


def test_the_example_plan_is_valid_for_the_example_problem():
    page = (Path(__file__).parents[2] / "docs" / "formats.md").read_text(encoding="utf-8")
    problem, plan = re.findall(r"```json\n(.*?)```", page, re.DOTALL)
    assert audit(parse_problem(problem), parse_plan(plan)).faults == []
