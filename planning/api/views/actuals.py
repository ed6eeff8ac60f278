"""Actual shipments and flows, opening figures, the bank's ledger and its safety stock."""

from typing import Any

from django.http import HttpResponseBase
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from planning import models
from planning.actuals import recording
from planning.actuals.entries import Entry
from planning.actuals.openings import reverse_opening, set_opening
from planning.api.base import BankView, Listing, Reading, TableListing
from planning.api.filters import by_choice, by_code, by_day, by_either_end, by_text
from planning.api.operations import JSON_OR_TABLES, OwnSerializer, operation
from planning.api.serializers import actuals as shapes
from planning.api.serializers.review import OnDateSerializer
from planning.api.views.imports import IMPORT, BulkImporting, Importing
from planning.forecasts.safety_stock import Sizing, apply_safety_stock, size_safety_stock
from planning.models.orders import Kind
from planning.orders.movements import open_orders
from planning.positions.ledger import bank_ledger


def tally(recorded: recording.Recorded, *, dry_run: bool = False) -> dict[str, object]:
    stored = [] if dry_run else recorded.created
    return {
        "created": len(recorded.created),
        "repeated": recorded.repeated,
        "ids": [actual.pk for actual in stored],
        "orders": [actual.order and actual.order.number for actual in stored],
        "notes": recorded.notes,
    }


class Actuals(TableListing, Reading, BulkImporting):
    model = models.Actual
    serializer_class = shapes.ActualSerializer
    select = ["order", "source", "target", "reversal"]
    prefetch = ["loads__denomination"]
    filters = by_day() | by_choice("kind", Kind.values) | by_text("reference") | by_either_end()
    kind = "actuals"

    @operation(body=shapes.EntriesSerializer, returns=shapes.RecordedSerializer)
    def create(self, request: Request, **path: str) -> Response:
        """Record shipments, Fed transactions and custodial moves, planned or not, all or nothing."""
        body = self.read_body()
        entries = [Entry.model_validate(entry) for entry in body["entries"]]
        recorded = recording.record(
            bank=self.bank,
            actor=self.actor,
            entries=entries,
            dry_run=body["dry_run"],
            accept_doubts=body["accept_doubts"],
        )
        return self.show(tally(recorded, dry_run=body["dry_run"]))

    @action(["post"], detail=True)
    @operation(body=shapes.ReversalSerializer, returns=shapes.ReversedSerializer, status=201, headers=("Location",))
    def reverse(self, request: Request, **path: str) -> Response:
        """Undo an entry with an opposite one, which opens its order again. Entries are never changed or deleted."""
        actual, body = self.get_object(), self.read_body()
        replacement = Entry.model_validate(body["replacement"]) if "replacement" in body else None
        notes: list[str] = []
        reversal = recording.reverse(
            actual=actual,
            actor=self.actor,
            reason=body["reason"],
            replacement=replacement,
            notes=notes,
            accept_doubts=body["accept_doubts"],
        )
        shown = self.find(reversal.pk)
        shown.notes = notes
        return self.show(shown, at=self.basename)

    @action(detail=False)
    @operation(query=OnDateSerializer, returns=shapes.MovementSerializer, paged=True, formats=JSON_OR_TABLES)
    def unconfirmed(self, request: Request, **path: str) -> HttpResponseBase:
        """What was released on `date`, or today, and has no entry yet. Until it has, it is taken to have run."""
        day = self.query.get("date", self.bank.today())
        return self.show_all(open_orders(bank=self.bank, day=day), name=f"unconfirmed-{day}")


class Flows(TableListing, Importing):
    serializer_class = shapes.ActualFlowSerializer
    filters = by_code("vault", "denomination") | by_day()
    kind = "flows"

    @operation(**IMPORT)
    def create(self, request: Request, **path: str) -> Response:
        """Record what customers really paid in and drew, in the layout of a forecast."""
        return self.show_report(self.run_import())


class Openings(Listing, Reading, BulkImporting):
    serializer_class = shapes.OpeningSerializer
    prefetch = ["volumes__denomination"]
    filters = by_code("zone") | by_day()
    kind = "openings"

    @operation(body=OwnSerializer, status=201, headers=("Location",))
    def create(self, request: Request, **path: str) -> Response:
        """Say how a zone stood one morning, in place of any figures for the same morning."""
        body = self.read_body()
        zone = body.pop("zone").code
        left = body.pop("allowance_left", None)
        opening = set_opening(bank=self.bank, actor=self.actor, zone=zone, allowance_left=left, **body)
        return self.show(self.find(opening.pk), at=self.basename)

    @action(["post"], detail=True)
    @operation(body=shapes.OpeningReversalSerializer, returns=shapes.ReversedOpeningSerializer)
    def reverse(self, request: Request, **path: str) -> Response:
        """Undo the last setting of these figures. The log keeps both."""
        restored = reverse_opening(opening=self.get_object(), actor=self.actor, **self.read_body())
        return self.show({"restored": restored and self.find(restored.pk)})


class BankLedger(BankView):
    @operation(query=OnDateSerializer, returns=shapes.BankLedgerSerializer, formats=JSON_OR_TABLES)
    def retrieve(self, request: Request, **path: str) -> HttpResponseBase:
        """Cross-shipping by zone and week, actual beside planned, for the quarter of `date` or the current one."""
        ledger = bank_ledger(bank=self.bank, day=self.query.get("date"))
        return self.show_with_table(ledger, part="rows", name=f"ledger-{ledger.quarter}")


class SafetyStock(BankView):
    serializer_class = shapes.SizingSerializer

    @operation(query=shapes.ServiceLevelSerializer, formats=JSON_OR_TABLES, errors=(409,))
    def retrieve(self, request: Request, **path: str) -> HttpResponseBase:
        """The safety stock that past forecast errors call for, what it costs and what it prevents."""
        return self.show_with_table(self._sizing(**self.query), part="rows", name="safety-stock")

    @operation(body=shapes.ServiceLevelSerializer)
    def create(self, request: Request, **path: str) -> Response:
        """Make that the vaults' safety stock."""
        sizing = self._sizing(**self.read_body())
        apply_safety_stock(bank=self.bank, actor=self.actor, sizing=sizing)
        return self.show(sizing)

    def _sizing(self, *, service_level: float, date: Any = None) -> Sizing:
        return size_safety_stock(bank=self.bank, service_level=service_level, day=date)
