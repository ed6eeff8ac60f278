"""Storing a run's plan: audited once more, then written whole or not at all."""

from functools import partial

from planning import models
from planning.core import log
from planning.core.database import insert
from planning.core.errors import Conflict
from planning.runs.creating import software_versions
from planning.runs.plan_rows import STOCK_COLUMNS, PlanRows
from planning.runs.states import end_run
from planning.runs.stored import problem_of
from planning.snapshot.references import References
from solvers import plan as solved
from solvers.audit import certify
from solvers.problem import Problem

BATCH = 1000


def store_plan(*, run: models.Run, plan: solved.Plan) -> models.Plan:
    """Store the plan and end the run. Raises InvalidPlan if it breaks a rule, and Conflict if the run has ended."""
    problem = problem_of(run)
    plan = _audited(problem, plan)
    references = References.from_json(models.Snapshot.objects.values_list("references", flat=True).get(run=run))
    rows, text = PlanRows(problem, plan, references), plan.to_json()
    stored = models.Plan(bank=run.bank, run_id=run.pk, file_hash=log.sha256(text), **rows.summary())
    end_run(run, models.RunState.SUCCEEDED, plan.entrants, store=partial(_store, stored, text, rows))
    stored.run = run
    return stored


def _store(stored: models.Plan, text: str, rows: PlanRows) -> None:
    _require_master_rows(rows.problem, rows.references)
    stored.save()
    models.PlanFile(bank=stored.bank, plan_id=stored.pk, text=text).save()
    _store_shipments(stored, rows)
    _store_holdings(stored, rows)
    data = plan_facts(stored) | {"software": software_versions()}
    log.append(bank=stored.bank, action="plan.stored", subject=f"plan {stored.pk}", data=data)


def plan_facts(stored: models.Plan) -> dict[str, object]:
    """The facts about a plan that the log records. They include the file's hash, and the file gives every row."""
    return {"run": stored.run_id, "total_cost": stored.total_cost, "file_hash": stored.file_hash}


def _audited(problem: Problem, plan: solved.Plan) -> solved.Plan:
    plan = certify(problem, plan, explain=True)
    feasible = models.Plan.Status.FEASIBLE.value
    claims: dict[str, object] = {"problem": problem.name, "status": plan.status or feasible}
    if plan.lower_bound is not None and round(plan.lower_bound, 2) > plan.total_cost:
        claims |= {"lower_bound": None, "status": feasible}  # the plan is sound, the proof is not
    return plan.model_copy(update=claims)


def _require_master_rows(problem: Problem, references: References) -> None:
    for model, records, ids in (
        (models.Vault, problem.vaults, references.vaults),
        (models.Denomination, problem.denominations, references.denominations),
        (models.Zone, problem.zones, references.zones),
    ):
        present = set(model.objects.values_list("id", flat=True))
        for record in records:
            if ids[record.code] not in present:
                raise Conflict(f"The {model._meta.verbose_name} {record.code} was deleted during the run.")


def _store_shipments(stored: models.Plan, rows: PlanRows) -> None:
    values = rows.shipments()
    loads = [row.pop("load") for row in values]
    shipments = [models.Shipment(bank_id=stored.bank_id, plan=stored, **row) for row in values]
    models.Shipment.objects.bulk_create(shipments, batch_size=BATCH)
    lines = (
        (stored.bank_id, shipment.pk, denomination, bricks)
        for shipment, load in zip(shipments, loads, strict=True)
        for denomination, bricks in load.items()
    )
    insert(models.ShipmentLoad, ("bank_id", "shipment_id", "denomination_id", "bricks"), lines)


def _store_holdings(stored: models.Plan, rows: PlanRows) -> None:
    owner = {"bank_id": stored.bank_id, "plan_id": stored.pk}
    insert(models.Stock, (*owner, *STOCK_COLUMNS), ((*owner.values(), *row.values()) for row in rows.stocks()))
    moves = (models.CustodialMove(**owner, **row) for row in rows.custodial_moves())
    models.CustodialMove.objects.bulk_create(moves, BATCH)
    models.PlanException.objects.bulk_create((models.PlanException(**owner, **row) for row in rows.exceptions()), BATCH)
    models.LedgerEntry.objects.bulk_create((models.LedgerEntry(**owner, **row) for row in rows.ledger()), BATCH)
