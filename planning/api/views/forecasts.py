"""Forecasts: their versions and lines, the jobs that make them from history, and their accuracy."""

from typing import Any

from django.db.models import ExpressionWrapper, F, QuerySet
from django.http import HttpResponseBase
from rest_framework.decorators import action
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from planning import models
from planning.api.base import BankView, Listing, PartListing, Reading
from planning.api.filters import by_code, by_day, whole_number
from planning.api.operations import JSON_OR_TABLES, TABLES, operation
from planning.api.pagination import NewestFirst
from planning.api.serializers import forecasts as shapes
from planning.api.serializers.imports import ForecastReportSerializer
from planning.api.serializers.review import AgainstSerializer
from planning.api.views.imports import IMPORT, Importing
from planning.forecasts.accuracy import forecast_accuracy
from planning.forecasts.difference import forecast_difference
from planning.forecasts.overrides import Figure, override_forecast
from planning.imports.tables import export_table
from planning.models import Role
from planning.models.fields import MoneyField
from planning.workers.forecasting import request_forecast
from planning.workers.progress import wait_reasons


class Forecasts(Listing, Reading, Importing):
    serializer_class = shapes.ForecastVersionSerializer
    select = ["bank"]
    pagination_class = NewestFirst
    filters = {"number": whole_number("number", "The version's number in the bank.")}
    kind = "forecast"

    @operation(**IMPORT | {"returns": ForecastReportSerializer}, headers=("Location",))
    def create(self, request: Request, **path: str) -> Response:
        """Store a new version, all or nothing."""
        report = self.run_import()
        return self.show_report(report, at=self.basename if report.version else None)

    @action(detail=True)
    @operation(returns=None, formats=TABLES)
    def export(self, request: Request, **path: str) -> HttpResponseBase:
        """A file that imports again unchanged."""
        version = self.get_object()
        return self.download(str(version), *export_table(bank=self.bank, kind=self.kind, version=version))

    @action(detail=True)
    @operation(query=AgainstSerializer, returns=shapes.ForecastChangeSerializer, paged=True, formats=JSON_OR_TABLES)
    def difference(self, request: Request, **path: str) -> HttpResponseBase:
        """What changed from the version `against`, or from the one before this."""
        new = self.get_object()
        earlier = self.get_queryset().filter(number__lt=new.number).order_by("number")
        old = self.find(self.query["against"]) if "against" in self.query else earlier.last()
        if old is None:
            raise ValidationError({"against": ["This is the first version, so name the one to compare it with."]})
        return self.show_all(forecast_difference(old=old, new=new), name=f"forecast-{old.number}-to-{new.number}")

    @action(["post"], detail=True)
    @operation(body=shapes.OverridingSerializer, status=201, headers=("Location",))
    def override(self, request: Request, **path: str) -> Response:
        """Make a new version from this one, which must be the latest, with figures overridden or restored."""
        version, body = self.get_object(), self.read_body()
        figures = [Figure(**figure) for figure in body["figures"]]
        successor = override_forecast(version=version, actor=self.actor, figures=figures, reason=body["reason"])
        return self.show(successor, at=self.basename)

    @action(detail=True)
    @operation(returns=shapes.ForecastOverrideSerializer, paged=True, formats=JSON_OR_TABLES)
    def overrides(self, request: Request, **path: str) -> HttpResponseBase:
        """The overrides that stand in this version, with those carried from earlier ones."""
        version = self.get_object()
        overrides = version.overrides.select_related("vault", "denomination")
        return self.show_all(list(overrides), name=f"forecast-{version.number}-overrides")


class ForecastLines(PartListing):
    model = models.ForecastLine
    serializer_class = shapes.ForecastLineSerializer
    parent_model, parent_field = models.ForecastVersion, "version"
    filters = by_code("vault", "denomination") | by_day()
    completed = ["dollars"]

    def get_queryset(self) -> QuerySet:
        dollars = F("bricks") * F("denomination__brick_value") + F("loose_dollars")
        return super().get_queryset().annotate(dollars=ExpressionWrapper(dollars, MoneyField()))


class ForecastJobs(Listing, Reading):
    model = models.ForecastJob
    serializer_class = shapes.ForecastJobSerializer
    pagination_class = NewestFirst
    select = ["task"]
    filters = by_day("date", "day")
    write_role = Role.PLANNER

    def complete(self, rows: list[Any]) -> list[Any]:
        reasons = wait_reasons(rows)
        for job in rows:
            job.wait_reason = reasons.get(job.pk)
        return rows

    @operation(body=shapes.NewForecastJobSerializer, status=202, headers=("Location",))
    def create(self, request: Request, **path: str) -> Response:
        """Have a worker make a new version from the recorded flows. `{}` is a whole request."""
        body = self.read_body()
        job = request_forecast(bank=self.bank, actor=self.actor, day=body.get("date"), days=body.get("days"))
        return self.show(*self.complete([job]), at=self.basename)


class Accuracy(BankView):
    @operation(query=shapes.AccuracyQuerySerializer, returns=shapes.AccuracySerializer, formats=JSON_OR_TABLES)
    def retrieve(self, request: Request, **path: str) -> HttpResponseBase:
        """How well past forecasts did beside weekday means, by vault and by week. What is unknown is null."""
        accuracy = forecast_accuracy(bank=self.bank, day=self.query.get("date"), weeks=self.query["weeks"])
        by = self.query["by"]
        return self.show_with_table(accuracy, part=f"{by}s", name=f"accuracy-by-{by}")
