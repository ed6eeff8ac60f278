"""Tables in and out: positions, and vaults and lanes in bulk."""

from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponseBase, QueryDict
from rest_framework.decorators import action
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from planning.api.base import BankView, TableListing
from planning.api.errors import ImportRefused
from planning.api.filters import by_code, by_day
from planning.api.operations import JSON_OR_TABLES, TABLES, operation
from planning.api.serializers import imports as shapes
from planning.api.serializers.actuals import PositionSerializer, StockDifferenceSerializer
from planning.api.serializers.review import OnDateSerializer
from planning.api.views.editing import Changing
from planning.imports.kinds import KINDS
from planning.imports.tables import export_table, import_table
from planning.models import Role
from planning.positions.stock import stock_differences
from planning.tabular.options import ImportOptions
from planning.tabular.report import ImportReport

IMPORT: dict[str, Any] = {
    "query": shapes.ImportOptionsSerializer,
    "body": shapes.TableSerializer,
    "returns": shapes.ReportSerializer,
    "upload": True,
    "status": 201,
}


class Importing(BankView):
    kind: str

    @property
    def write_role(self) -> Role:  # type: ignore[override]
        return KINDS[self.kind].role

    def run_import(self) -> ImportReport:
        data: Any = self.request.data
        is_upload = isinstance(data, QueryDict) or isinstance(data.get("file"), UploadedFile)
        reader = shapes.UploadSerializer() if is_upload else shapes.TableSerializer()
        # A plain dict, because in a form the framework takes a missing flag for false.
        given = reader.run_validation(dict(data.items()))
        if clashes := [name for name in self.query if given.get(name, self.query[name]) != self.query[name]]:
            raise ValidationError({name: ["The address and the body disagree."] for name in clashes})
        given |= self.query
        upload = given.pop("file", None)
        report = import_table(
            bank=self.bank,
            actor=self.actor,
            kind=self.kind,
            source=upload.read() if upload else given.pop("rows"),
            name=given.pop("label", upload.name if upload else ""),
            dry_run=given.pop("dry_run", False),
            remember=given.pop("remember", True),
            options=ImportOptions(**given),
        )
        if not report.ok:
            raise ImportRefused(report)
        return report

    def show_report(self, report: ImportReport, *, at: str | None = None) -> Response:
        response = self.show(report, at=at)
        if report.dry_run:
            response.status_code = 200
        return response


class Exporting(Importing):
    @action(detail=False)
    @operation(returns=None, formats=TABLES)
    def export(self, request: Request, **path: str) -> HttpResponseBase:
        """A file that imports again unchanged."""
        return self.download(self.kind, *export_table(bank=self.bank, kind=self.kind))


class BulkImporting(Importing):
    @action(["post"], detail=False, url_path="import")
    @operation(**IMPORT)
    def upload(self, request: Request, **path: str) -> Response:
        """Add and update many at once, all or nothing."""
        return self.show_report(self.run_import())


class Positions(TableListing, Changing, Exporting):
    serializer_class = PositionSerializer
    filters = by_code("vault", "denomination") | by_day()
    kind = "positions"

    @operation(**IMPORT)
    def create(self, request: Request, **path: str) -> Response:
        """Record a morning's counts, all or nothing."""
        return self.show_report(self.run_import())

    @action(detail=False)
    @operation(query=OnDateSerializer, returns=StockDifferenceSerializer, paged=True, formats=JSON_OR_TABLES)
    def differences(self, request: Request, **path: str) -> HttpResponseBase:
        """Where a morning's count differs from the stock computed from the records."""
        day = self.query.get("date", self.bank.today())
        return self.show_all(stock_differences(bank=self.bank, day=day), name=f"stock-differences-{day}")
