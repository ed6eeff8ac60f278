"""Storing a run's plan: audited once more, then written whole or not at all."""

from functools import partial

from planning.core import log
from planning.core.database import insert
from planning.core.errors import Conflict
from planning.models import (
    CustodialMove,
    Denomination,
    LedgerEntry,
    Plan,
    PlanException,
    PlanFile,
    Run,
    RunState,
    Shipment,
    ShipmentLoad,
    Snapshot,
    Stock,
    Vault,
    Zone,
)
from planning.runs.creating import software_versions
from planning.runs.plan_rows import STOCK_COLUMNS, PlanRows
from planning.runs.states import end_run
from planning.runs.stored import problem_of
from planning.snapshot.references import References
from solvers import plan as solved
from solvers.audit import certify
from solvers.problem import Problem

BATCH = 1000


def store_plan(*, run: Run, plan: solved.Plan) -> Plan:
    """Ends the run. Raises InvalidPlan if the plan breaks a rule, and Conflict if the run has ended already."""
    problem = problem_of(run)
    plan = _audited(problem, plan)
    references = References.from_json(Snapshot.objects.values_list("references", flat=True).get(run=run))
    rows, text = PlanRows(problem, plan, references), plan.to_json()
    stored = Plan(bank=run.bank, run_id=run.pk, file_hash=log.sha256(text), **rows.summary())
    end_run(run, RunState.SUCCEEDED, plan.entrants, store=partial(_store, stored, text, rows))
    stored.run = run
    return stored


def _store(stored: Plan, text: str, rows: PlanRows) -> None:
    _require_master_rows(rows.problem, rows.references)
    stored.save()
    PlanFile(bank=stored.bank, plan_id=stored.pk, text=text).save()
    _store_shipments(stored, rows)
    _store_holdings(stored, rows)
    data = plan_facts(stored) | {"software": software_versions()}
    log.append(bank=stored.bank, action="plan.stored", subject=f"plan {stored.pk}", data=data)


def plan_facts(stored: Plan) -> dict[str, object]:
    """What the log vouches for. The file, in turn, vouches for every row."""
    return {"run": stored.run_id, "total_cost": stored.total_cost, "file_hash": stored.file_hash}


def _audited(problem: Problem, plan: solved.Plan) -> solved.Plan:
    plan = certify(problem, plan, explain=True)
    claims: dict[str, object] = {"problem": problem.name, "status": plan.status or Plan.Status.FEASIBLE.value}
    if plan.lower_bound is not None and round(plan.lower_bound, 2) > plan.total_cost:
        claims |= {"lower_bound": None, "status": Plan.Status.FEASIBLE.value}  # the plan is sound, the proof is not
    return plan.model_copy(update=claims)


def _require_master_rows(problem: Problem, references: References) -> None:
    for model, records, ids in (
        (Vault, problem.vaults, references.vaults),
        (Denomination, problem.denominations, references.denominations),
        (Zone, problem.zones, references.zones),
    ):
        present = set(model.objects.values_list("id", flat=True))
        for record in records:
            if ids[record.code] not in present:
                raise Conflict(f"The {model._meta.verbose_name} {record.code} was deleted during the run.")


def _store_shipments(stored: Plan, rows: PlanRows) -> None:
    values = rows.shipments()
    loads = [row.pop("load") for row in values]
    shipments = [Shipment(bank_id=stored.bank_id, plan=stored, **row) for row in values]
    Shipment.objects.bulk_create(shipments, batch_size=BATCH)
    insert(
        ShipmentLoad,
        ("bank_id", "shipment_id", "denomination_id", "bricks"),
        (
            (stored.bank_id, shipment.pk, denomination, bricks)
            for shipment, load in zip(shipments, loads, strict=True)
            for denomination, bricks in load.items()
        ),
    )


def _store_holdings(stored: Plan, rows: PlanRows) -> None:
    owner = {"bank_id": stored.bank_id, "plan_id": stored.pk}
    insert(Stock, (*owner, *STOCK_COLUMNS), ((*owner.values(), *row.values()) for row in rows.stocks()))
    CustodialMove.objects.bulk_create((CustodialMove(**owner, **row) for row in rows.custodial_moves()), BATCH)
    PlanException.objects.bulk_create((PlanException(**owner, **row) for row in rows.exceptions()), BATCH)
    LedgerEntry.objects.bulk_create((LedgerEntry(**owner, **row) for row in rows.ledger()), BATCH)
