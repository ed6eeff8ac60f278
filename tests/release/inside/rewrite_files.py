"""Reads problem.json and plan.json with the library, and prints as JSON what it would write of each."""

import json

import solvers

problem = solvers.read_problem("problem.json")
plan = solvers.read_plan("plan.json")
print(json.dumps({"problem": json.loads(problem.to_json()), "plan": json.loads(plan.to_json())}))
