"""Runs: see whether the bank is ready for one, start it, watch it, stop it."""

from typing import Any

from django.http import HttpResponse, HttpResponseBase
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from planning import models
from planning.api.base import BankView, Listing, Reading
from planning.api.filters import by_choice, by_day, by_flag, by_id
from planning.api.operations import JSON_OR_TABLES, operation
from planning.api.pagination import NewestFirst
from planning.api.serializers import runs as shapes
from planning.api.serializers.review import OnDateSerializer, WhatIfSerializer
from planning.models import Role, RunState
from planning.readiness import check_readiness
from planning.review.whatif import Scenario, changes_asked, what_if
from planning.runs.creating import create_run
from planning.runs.stored import problem_text
from planning.workers.cancelling import cancel
from planning.workers.progress import progress_of, progress_of_all

QUEUED: dict[str, Any] = {
    "returns": shapes.RunSerializer,
    "status": 202,
    "headers": ("Location",),
    "freezes_problem": True,
}


def with_progress(runs: list[Any]) -> list[Any]:
    progress = progress_of_all(runs)
    for run in runs:
        run.progress = progress[run.pk]
        run.described_changes = changes_asked(run)
    return runs


class Readiness(BankView):
    @operation(query=OnDateSerializer, returns=shapes.ReadinessSerializer)
    def retrieve(self, request: Request, **path: str) -> Response:
        """What would make a plan unsafe or impossible, if it started on the first business day from `date` or today."""
        return self.show(check_readiness(bank=self.bank, day=self.query.get("date")))


class Runs(Listing, Reading):
    model = models.Run
    serializer_class = shapes.RunSerializer
    pagination_class = NewestFirst
    select = ["plan", "bank"]
    filters = (
        by_choice("state", RunState.values) | by_day("date", "day") | by_id("forecast", "parent") | by_flag("what_if")
    )
    write_role = Role.PLANNER
    public_names = {"day": "date"} | {name: f"scenario.{name}" for name in Scenario.model_fields}

    def complete(self, rows: list[Any]) -> list[Any]:
        return with_progress(rows)

    @operation(body=shapes.NewRunSerializer, **QUEUED | {"returns": shapes.StartedRunSerializer})
    def create(self, request: Request, **path: str) -> Response:
        """Plan the days from `date` on. Options left out are the bank's, so `{}` is a whole request."""
        body = self.read_body()
        run: Any = create_run(
            bank=self.bank,
            actor=self.actor,
            day=body.get("date"),
            forecast=body.get("forecast"),
            options=shapes.options_given(body),
        )
        run.readiness = check_readiness(bank=self.bank, day=run.day)
        return self.show(*with_progress([run]), at="runs")

    @action(["post"], detail=False, url_path="what-if")
    @operation(body=WhatIfSerializer, **QUEUED)
    def what_if(self, request: Request, **path: str) -> Response:
        """Plan under other terms, leaving master data alone. The plan can be compared, but never approved."""
        body = self.read_body()
        run = what_if(
            bank=self.bank,
            actor=self.actor,
            scenario=Scenario.model_validate(body["scenario"]),
            plan=body.get("plan"),
            day=body.get("date"),
            options=shapes.options_given(body),
        )
        return self.show(*with_progress([run]), at="runs")

    @action(["post"], detail=True)
    @operation(body=shapes.CancelSerializer)
    def cancel(self, request: Request, **path: str) -> Response:
        run = cancel(run=self.get_object(), actor=self.actor, **self.read_body())
        return self.show_stored(run.pk)

    @action(detail=True)
    @operation(returns=shapes.EntrantSerializer, paged=True, formats=JSON_OR_TABLES)
    def entrants(self, request: Request, **path: str) -> HttpResponseBase:
        """Each entrant's cost and bound over time, during the run and after it."""
        run = self.get_object()
        return self.show_all(list(progress_of(run).entrants), name=f"{run} entrants")

    @action(detail=True)
    @operation(returns=dict)
    def problem(self, request: Request, **path: str) -> HttpResponseBase:
        """The frozen `cashops-problem/1` file, byte for byte: its SHA-256 is the run's `problem_hash`."""
        return HttpResponse(problem_text(self.get_object()), content_type="application/json")
