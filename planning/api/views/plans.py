"""Plans: read one, decide on it, adjust it, release it."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpResponse, HttpResponseBase
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from planning import models
from planning.actuals import recording
from planning.api.base import Reading, TableListing
from planning.api.filters import by_choice, by_day, by_id
from planning.api.operations import JSON_OR_TABLES, operation
from planning.api.pagination import NewestFirst
from planning.api.serializers import review as shapes
from planning.api.serializers.actuals import RecordedSerializer
from planning.api.serializers.plans import (
    ApprovedPlanSerializer,
    OfVaultSerializer,
    OnePlanSerializer,
    PlanSerializer,
    RunOutChanceSerializer,
)
from planning.api.serializers.runs import options_given
from planning.api.views.actuals import tally
from planning.api.views.runs import QUEUED, with_progress
from planning.costs import money_of
from planning.models import Role
from planning.review import adjust, decisions
from planning.review.acknowledging import Unacknowledged, note_shown
from planning.review.bans import WeekBan
from planning.review.compare import compare
from planning.runs.baseline import saving_of
from planning.runs.stored import exposure_of, plan_text
from planning.sheets import sheets

BY_STATE = by_choice("state", decisions.PLAN_STATES, method=lambda plans, _, state: decisions.in_state(plans, state))


class Plans(TableListing, Reading):
    model = models.Plan
    serializer_class = PlanSerializer
    pagination_class = NewestFirst
    select = ["decision", "run__baseline"]
    filters = BY_STATE | by_day("date", "day") | by_id("run")
    write_role = Role.PLANNER

    def complete(self, rows: list[Any]) -> list[Any]:
        for plan in rows:
            plan.shown_state = decisions.state_of(plan)
            plan.shown_money = money_of(plan)
            plan.shown_saving = saving_of(plan)
        return rows

    def show_stored(self, pk: int, notes: Sequence[str] = ()) -> Response:
        [plan] = self.complete([self.find(pk)])
        plan.shown_notes = notes
        plan.shown_exposure = exposure_of(plan)
        return self.show(plan)

    @operation(returns=OnePlanSerializer)
    def retrieve(self, request: Request, **path: str) -> Response:
        return super().retrieve(request, **path)

    @action(detail=False, url_path="latest-approved")
    @operation(query=shapes.OnDateSerializer, returns=OnePlanSerializer)
    def latest_approved(self, request: Request, **path: str) -> Response:
        """The approved plan with the latest first day, or the latest on or before `date`."""
        plan = decisions.latest_approved(bank=self.bank, day=self.query.get("date"))
        if plan is None:
            raise NotFound("No plan has been approved yet.")
        return self.show_stored(plan.pk)

    @action(detail=True)
    @operation(returns=dict)
    def file(self, request: Request, **path: str) -> HttpResponseBase:
        """The `cashops-plan/1` file, byte for byte: its SHA-256 is the plan's `file_hash`."""
        return HttpResponse(plan_text(self.get_object()), content_type="application/json")

    @action(detail=True, url_path="run-out-chances")
    @operation(query=OfVaultSerializer, returns=RunOutChanceSerializer, paged=True, formats=JSON_OR_TABLES)
    def run_out_chances(self, request: Request, **path: str) -> HttpResponseBase:
        """Each vault's chance of running out of some denomination, day by day."""
        plan = self.get_object()
        exposure = exposure_of(plan)
        unprotected = set(exposure.unprotected)
        rows = [
            {"vault": vault, "day": day, "chance": chance, "protected": vault not in unprotected}
            for vault in exposure.chances
            if self.query.get("vault", vault) == vault
            for day, chance in exposure.by_day(vault).items()
        ]
        return self.show_all(rows, name=f"plan-{plan.pk}-run-out-chances")

    @action(detail=True)
    @operation(returns=shapes.ConcernSerializer, paged=True)
    def concerns(self, request: Request, **path: str) -> HttpResponseBase:
        """What an approval would have to acknowledge now."""
        plan = self.get_object()
        found = decisions.concerns(plan=plan)
        note_shown(plan=plan, actor=self.actor, concerns=found)
        return self.show_all(found, name="concerns")

    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, Unacknowledged):  # the transaction of an Idempotency-Key undoes the service's own note
            note_shown(plan=exc.plan, actor=self.actor, concerns=exc.concerns)
        return super().handle_exception(exc)

    @action(["post"], detail=True)
    @operation(role=Role.APPROVER, body=shapes.ApprovalSerializer, returns=ApprovedPlanSerializer)
    def approve(self, request: Request, **path: str) -> Response:
        """Release the plan's orders. A concern that is not acknowledged answers 409."""
        notes: list[str] = []
        decision = decisions.approve(plan=self.get_object(), actor=self.actor, notes=notes, **self.read_body())
        return self.show_stored(decision.plan_id, notes)

    @action(["post"], detail=True)
    @operation(role=Role.APPROVER, body=shapes.RejectionSerializer, returns=OnePlanSerializer)
    def reject(self, request: Request, **path: str) -> Response:
        decision = decisions.reject(plan=self.get_object(), actor=self.actor, **self.read_body())
        return self.show_stored(decision.plan_id)

    @action(["post"], detail=True)
    @operation(body=shapes.ReplanSerializer, **QUEUED)
    def replan(self, request: Request, **path: str) -> Response:
        """Plan the same day again, starting from this plan and with its options, around your adjustments."""
        plan, body = self.get_object(), self.read_body()
        trucks = [adjust.Adjustment.model_validate(fields) for fields in body["adjustments"]]
        run = adjust.replan(
            plan=plan,
            actor=self.actor,
            adjustments=[*trucks, *map(WeekBan.model_validate, body["week_bans"])],
            options=options_given(body),
            keep_earlier=body["keep_earlier"],
        )
        return self.show(*with_progress([run]), at="runs")

    @action(detail=True)
    @operation(query=shapes.AgainstSerializer, returns=shapes.ComparisonSerializer, formats=JSON_OR_TABLES)
    def compare(self, request: Request, **path: str) -> HttpResponseBase:
        """How this plan differs from the plan `against`, or from the one that it was replanned from."""
        after = self.get_object()
        against = self.query.get("against", after.run.parent_id)
        if against is None:
            raise ValidationError({"against": ["This plan was not made from another, so name one to compare it with."]})
        comparison = compare(before=self.find(against), after=after)
        return self.show_with_table(comparison, part="shipments", name=f"plan-{against}-to-{after.pk}")

    @action(detail=True)
    @operation(query=shapes.ReprintSerializer, returns=shapes.SheetSerializer, paged=True, errors=(409,))
    def sheets(self, request: Request, **path: str) -> HttpResponseBase:
        """An approved plan's sheets: `fed`, each carrier's, then cancellations, each Fed office's and each vault's."""
        return self.show_all(sheets(plan=self.get_object(), **self.query), name="sheets")

    @action(detail=True, url_path="sheets/(?P<name>[^/]+)")
    @operation(query=shapes.ReprintSerializer, returns=shapes.SheetSerializer, formats=JSON_OR_TABLES, errors=(409,))
    def sheet(self, request: Request, name: str, **path: str) -> HttpResponseBase:
        plan = self.get_object()
        sheet = next((sheet for sheet in sheets(plan=plan, **self.query) if sheet.name == name), None)
        if sheet is None:
            raise NotFound("This plan has no such sheet.")
        if self.wants_table:
            return self.download(f"{plan.day}-{sheet.file_name}", sheet.header, sheet.rows, sheet.printing)
        return self.show(sheet)

    @action(["post"], detail=True)
    @operation(returns=RecordedSerializer)
    def confirm(self, request: Request, **path: str) -> Response:
        """Record that every released shipment with no entry yet ran as planned."""
        return self.show(tally(recording.confirm(plan=self.get_object(), actor=self.actor)))
