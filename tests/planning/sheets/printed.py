"""Plans with given shipments, and their sheets as rows by heading."""

import csv
import io

from planning.review.acknowledging import CONCERNS
from planning.review.decisions import approve
from planning.runs.stored import problem_of
from planning.runs.storing import store_plan
from planning.sheets import sheets
from solvers.plan import Plan
from solvers.problem import FED, Shipment
from tests.planning.factories import DAY, TESTER, make_run, small_problem

FED_LANES = [{"from": FED, "to": vault, "fixed_cost": 300} for vault in "ABC"]


def needy_problem(**overrides):
    """A and B are in zone Z1 and C is in Z2. A needs 50 bricks of $20s on Monday, and the others have some to spare."""
    vaults = [
        {"code": "A", "name": "Albany", "zone": "Z1", "requirements": {"20": [-50, 0, 0]}},
        {"code": "B", "name": "Buffalo", "zone": "Z1", "requirements": {"20": [0, 0, 0]}, "opening": {"20": 100}},
        {"code": "C", "name": "Camden", "zone": "Z2", "requirements": {"20": [0, 0, 0]}, "opening": {"20": 100}},
    ]
    lanes = [*FED_LANES, {"from": "B", "to": "A", "fixed_cost": 100}]
    return small_problem(**{"zones": [{"code": "Z1"}, {"code": "Z2"}], "vaults": vaults, "lanes": lanes} | overrides)


def truck(source, target, twenties, day=DAY, **more):
    return Shipment(**{"source": source, "target": target, "day": day, "arrives": day} | more, bricks={"20": twenties})


def proposed(bank, *shipments, custodial=(), day=DAY):
    run = make_run(bank, day=day)
    name = problem_of(run).name
    plan = Plan(problem=name, total_cost=0, shipments=list(shipments), custodial=list(custodial), status="feasible")
    return store_plan(run=run, plan=plan)


def release(plan):
    approve(plan=plan, actor=TESTER, acknowledge=CONCERNS)
    return plan


def released(bank, *shipments, **more):
    return release(proposed(bank, *shipments, **more))


def sheet_of(plan, name, **options):
    """The first sheet whose name starts so."""
    return next(sheet for sheet in sheets(plan=plan, **options) if sheet.name.startswith(name))


def rows_of(plan, name, **options):
    sheet = sheet_of(plan, name, **options)
    return [dict(zip(sheet.header, row, strict=True)) for row in sheet.rows]


def cells(rows, *headings):
    return [tuple(row[heading] for heading in headings) for row in rows]


def as_csv(rows):
    out = io.StringIO()
    writer = csv.DictWriter(out, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return out.getvalue()


def as_before_orders(rows):
    """The rows as a sheet had them before there were order numbers: up to `status`."""
    headings = list(rows[0])
    return [{heading: row[heading] for heading in headings[: headings.index("status") + 1]} for row in rows]
