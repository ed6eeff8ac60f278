"""Create, read, change and delete, for any kind of master data."""

import json
from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from planning.api.base import BankView, Listing
from planning.api.etags import etag_of, require_match
from planning.api.operations import OwnSerializer, operation
from planning.core.master_data import delete_row, role_to_edit, save_row
from planning.core.seals import sealing
from planning.models import Role

DOUBTS_HEADER = "Cashops-Doubts"
"""A header, since a field would be refused when the answer is sent back as the next change."""


class Changing(BankView):
    @property
    def write_role(self) -> Role:  # type: ignore[override]
        return role_to_edit(self.model)

    @operation(headers=("ETag",))
    def retrieve(self, request: Request, **path: str) -> Response:
        return self.show_tagged(self.get_object())

    @operation(body=OwnSerializer, headers=("ETag", DOUBTS_HEADER))
    def partial_update(self, request: Request, **path: str) -> Response:
        changes = request.data  # read before the lock is taken
        with sealing(self.bank, self.actor):
            row = self.lock_as_read()
            self.save(row, **self.get_serializer(row, partial=True).run_validation(changes))
            return self.show_tagged(self.find(row.pk))

    def save(self, row: Any, **values: Any) -> None:
        for name, value in values.items():
            setattr(row, name, value)
        self.report_doubts(save_row(actor=self.actor, row=row))

    def report_doubts(self, doubts: list[str]) -> None:
        if doubts:
            self.headers[DOUBTS_HEADER] = json.dumps(doubts)

    def lock_as_read(self) -> Any:
        """Lock the row until the transaction ends and return it, provided that it is still as the caller read it."""
        row = get_object_or_404(self.model._default_manager.select_for_update(), pk=self.get_object().pk)
        require_match(self.request, self.get_serializer(row).data)
        return row

    def show_tagged(self, row: Any, *, at: str | None = None) -> Response:
        response = self.show(row, at=at)
        response["ETag"] = etag_of(response.data)
        return response


class Editing(Listing, Changing):
    @operation(body=OwnSerializer, status=201, headers=("ETag", "Location"))
    def create(self, request: Request, **path: str) -> Response:
        row = self.model(bank=self.bank)
        values = self.read_body()
        with sealing(self.bank, self.actor):
            self.save(row, **values)
            return self.show_tagged(self.find(row.pk), at=self.basename)

    @operation(returns=None, status=204)
    def destroy(self, request: Request, **path: str) -> Response:
        """What a plan refers to cannot be deleted: set `active` to false instead."""
        with sealing(self.bank, self.actor):
            delete_row(actor=self.actor, row=self.lock_as_read())
        return Response(status=204)
