"""Regional runs: rounds of regions solved side by side, each round merged into one audited plan."""

import logging
import math
from typing import Any

from planning.models import Execution, Task
from planning.runs import database
from planning.runs.stored import options_of
from planning.workers import lifecycle
from planning.workers.board import StoredBoard
from planning.workers.claims import Claim
from planning.workers.inputs import Inputs, inputs_of
from solvers.files import parse_plan
from solvers.plan import Plan
from solvers.race.lineup import Entrant, prefers_regions
from solvers.regions import merge, schedule

logger = logging.getLogger(__name__)


def rounds_for(inputs: Inputs, slots: int) -> list[dict[str, Any]]:
    """The run's schedule, or nothing if it is a race."""
    problem, options = inputs.problem, inputs.options
    free_choice = options.strategy == "auto" and options.race is None and inputs.start is None
    if not (options.by_region or (free_choice and prefers_regions(problem, slots))):
        return []
    return [
        {"regions": turn.regions, "heat": turn.heat, "seconds": turn.seconds * math.ceil(len(turn.regions) / slots)}
        for turn in schedule(problem, slots=slots, seconds=options.time_limit, first=inputs.regions or None)
    ]


def queue_round(execution: Execution, number: int) -> None:
    """The round gets its share of the time really left, so that merges and waits do not use up the last round."""
    now = database.now()
    turn, *later = execution.rounds[number:]
    planned = turn["seconds"] + sum(other["seconds"] for other in later)
    share = turn["seconds"] / planned if planned else 1.0
    deadline = now + execution.time_left(now) * share
    execution.change(phase=Execution.Phase.SOLVING, round=number, deadline=deadline)
    options = options_of(execution.run)
    tasks = []
    for index, vaults in enumerate(turn["regions"]):
        name = f"round {number + 1} region {index + 1}"
        entrant = Entrant(name=name, strategy="search", seed=options.seed + number, heat=turn["heat"]).model_dump()
        tasks.append(execution.new_task(Task.Kind.REGION, name=name, entrant=entrant, vaults=vaults, queued_at=now))
    Task.objects.bulk_create(tasks)
    if options.strategy == "auto" and not options.by_region and not later:
        # Regions give no bound, and `auto` promises one.
        lifecycle.queue_entrants(execution, [Entrant(name="bound", strategy="bound_only", seed=options.seed)])


def merge_round(claim: Claim) -> None:
    merged = _merged(claim)
    text = merged.to_json() if merged else ""
    with claim.writing() as execution:
        claim.end(Task.State.FINISHED)
        if merged and (execution.cost is None or merged.total_cost < execution.cost):
            execution.change(plan=text, cost=merged.total_cost, leader=f"round {execution.round + 1}")
        execution.tasks.exclude(plan="").update(plan="")
        logger.info("After round %d the plan costs %s", execution.round + 1, execution.cost)
        following = execution.round + 1
        may_go_on = execution.cost is not None and not execution.interrupted and execution.time_left(database.now())
        if may_go_on and following < len(execution.rounds):
            queue_round(execution, following)
        else:
            lifecycle.follow_with(execution, Task.Kind.STORE, Execution.Phase.STORING)


def _merged(claim: Claim) -> Plan | None:
    """The whole bank's plan after this round. The first round gives one only if every region has a plan."""
    execution = claim.task.execution
    before = StoredBoard(claim, execution).best_plan()
    regions = execution.tasks.filter(kind=Task.Kind.REGION, round=execution.round).order_by("pk")
    parts = [(region.vaults, parse_plan(region.plan)) for region in regions if region.plan]
    if not parts or (before is None and len(parts) < len(regions)):
        return None
    return merge(inputs_of(execution.run).problem, before, parts)
