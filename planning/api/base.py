"""What every route shares: the key's bank as the scope, its limits, strict parameters and safe retries."""

import contextlib
import functools
from collections.abc import Sequence
from typing import Any

from django.db import models
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.cache import patch_cache_control
from django_filters import Filter
from django_filters.rest_framework import FilterSet
from rest_framework.exceptions import ValidationError
from rest_framework.parsers import BaseParser, MultiPartParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.viewsets import GenericViewSet

from planning.api import idempotency
from planning.api.fields import ByCode
from planning.api.limits import MAX_BODY_BYTES, check_size
from planning.api.operations import JSON_OR_TABLES, Operation, operation
from planning.api.pagination import AsListed
from planning.api.parsers import CSVBody, StrictJSON, WorkbookBody
from planning.api.serializers.rows import Row
from planning.api.tables import RENDERERS, Negotiation, as_table
from planning.core.keys import actor_of
from planning.core.tenancy import in_bank
from planning.models import ApiKey, Role
from planning.tabular.download import download
from planning.tabular.limits import MAX_FILE_BYTES
from planning.tabular.printing import Printing
from planning.tabular.writer import Rows

ID = "[0-9]{1,18}"


class BankView(GenericViewSet):
    model: type[models.Model]
    filters: dict[str, Filter] = {}
    select: Sequence[str] = ()
    prefetch: Sequence[str] = ()
    read_role = Role.VIEWER
    write_role = Role.ADMIN

    lookup_url_kwarg = "id"
    lookup_value_regex = ID
    content_negotiation_class = Negotiation
    filterset_class: type[FilterSet] | None = None

    def __init_subclass__(cls) -> None:
        """Build the filter set. A `Row` serializer also gives the model, and the relations to join for their codes."""
        if "filters" in vars(cls):
            cls.filterset_class = type(f"{cls.__name__}Filters", (FilterSet,), dict(cls.filters))
        if (serializer := vars(cls).get("serializer_class")) and issubclass(serializer, Row):
            cls.model = serializer.Meta.model
            by_code = [str(field.source) for field in serializer().fields.values() if isinstance(field, ByCode)]
            cls.select = [*cls.select, *by_code]

    # What the route is

    @property
    def operation(self) -> Operation:
        return getattr(getattr(self, self.action or "", None), "operation", Operation(role=self.read_role))

    @property
    def role(self) -> Role:
        return self.operation.role or (self.read_role if self.request.method in ("GET", "HEAD") else self.write_role)

    def get_parsers(self) -> list[BaseParser]:
        files = [MultiPartParser(), CSVBody(), WorkbookBody()] if self.operation.upload else []
        return [StrictJSON(), *files]

    def get_renderers(self) -> list[BaseRenderer]:
        return [RENDERERS[name]() for name in self.operation.formats]

    # The life of a request

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with contextlib.ExitStack() as self.scope:
            response = super().dispatch(request, *args, **kwargs)
        patch_cache_control(response, no_store=True)
        return response

    def initialize_request(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Request:
        # The framework would set this only after it has chosen the parsers, which here depend on it.
        self.action = self.action_map.get(str(request.method).lower(), "")
        return super().initialize_request(request, *args, **kwargs)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        key = request.auth
        assert isinstance(key, ApiKey)
        self.bank, self.actor = key.bank, actor_of(key)
        self.scope.enter_context(in_bank(self.bank, self.actor))
        if self.action not in self.action_map.values():
            self.http_method_not_allowed(request)
        check_size(request, MAX_FILE_BYTES if self.operation.upload else MAX_BODY_BYTES)
        self.query = self._read_query(request)
        if request.method == "POST":
            work = functools.partial(getattr(self, self.action), request, **kwargs)
            freezes = self.operation.freezes_problem
            self.post = lambda *args, **kwargs: idempotency.once(key, request, work, freezes_problem=freezes)

    def _read_query(self, request: Request) -> dict[str, Any]:
        """Validate the query string. Unknown names are refused, or a misspelt `dry_run` would start a real run."""
        wanted = self.operation.query() if self.operation.query else Serializer()
        own = list(wanted.fields) if isinstance(wanted, Serializer) else []
        paging = ["cursor", "page_size"] if self.operation.paged else []
        known = [*own, *(self.filters if self.action == "list" else []), *paging, "format"]
        faults = {
            name: ["Give it once." if name in known else f"Not a parameter here. Choose from {', '.join(known)}."]
            for name, values in request.query_params.lists()
            if name not in known or len(values) > 1
        }
        if faults:
            raise ValidationError(faults)
        return wanted.run_validation({name: request.query_params[name] for name in own if name in request.query_params})

    # For handlers

    def get_queryset(self) -> models.QuerySet:
        rows = self.model._default_manager.prefetch_related(*self.prefetch)
        return rows.select_related(*self.select) if self.select else rows

    def filter_queryset(self, queryset: models.QuerySet) -> models.QuerySet:
        # Building the filters' form takes as long as reading a page, so it is left out when none is used.
        if self.request.query_params.keys().isdisjoint(self.filters):
            return queryset
        return super().filter_queryset(queryset)

    def get_object(self) -> Any:
        return self.find(self.kwargs["id"])

    def find(self, pk: int) -> Any:
        return get_object_or_404(self.get_queryset(), pk=pk)

    def read_body(self) -> dict[str, Any]:
        return self.operation.resolve(self.operation.body, self)().run_validation(self.request.data)

    @property
    def shown_as(self) -> Any:
        return self.operation.resolve(self.operation.returns, self)

    @property
    def wants_table(self) -> bool:
        return self.request.accepted_renderer.format != "json"

    def show(self, thing: object, *, at: str | None = None) -> Response:
        """Answer with `thing` as JSON. `at` names the route where it can be read from now on."""
        data = self.shown_as(thing).data
        headers = {"Location": self.address(at, data["id"])} if at else {}
        return Response(data, self.operation.status, headers=headers)

    def show_stored(self, pk: int) -> Response:
        return self.show(*self.complete([self.find(pk)]))

    def show_all(self, rows: Any, *, name: str) -> HttpResponseBase:
        """Answer with a page of JSON, or with every row as a download."""
        stored = isinstance(rows, models.QuerySet)
        paginator: Any = self.paginator if stored else AsListed()
        if self.wants_table:
            rows = self.complete(list(rows.order_by(paginator.ordering))) if stored else rows
            return self.download(name, *as_table(self.shown_as(), rows))
        page = paginator.paginate_queryset(rows, self.request, view=self)
        return paginator.get_paginated_response(self.shown_as(self.complete(page) if stored else page, many=True).data)

    def show_with_table(self, thing: object, *, part: str, name: str) -> HttpResponseBase:
        """Answer with the whole of `thing` as JSON, or with its list `part` as a download."""
        if self.wants_table:
            return self.download(name, *as_table(self.shown_as().fields[part].child, getattr(thing, part)))
        return self.show(thing)

    def complete(self, rows: list[Any]) -> list[Any]:
        """Add whatever else the view shows of the rows. A view overrides this to fetch that for all of them at once."""
        return rows

    def download(self, name: str, header: Sequence[str], rows: Rows, printing: Printing | None = None) -> HttpResponse:
        is_workbook = self.request.accepted_renderer.format == "xlsx"
        return download(f"{self.bank.code}-{name}", header, rows, "xlsx" if is_workbook else "csv", printing)

    def address(self, route: str, pk: int) -> str:
        return self.request.build_absolute_uri(reverse(f"api:{route}-detail", args=[self.bank.code, pk]))


class Listing(BankView):
    @operation(paged=True)
    def list(self, request: Request, **path: str) -> HttpResponseBase:
        return self.show_all(self.filter_queryset(self.get_queryset()), name=self.download_name)

    @property
    def download_name(self) -> str:
        return str(self.basename)


class TableListing(Listing):
    @operation(paged=True, formats=JSON_OR_TABLES)
    def list(self, request: Request, **path: str) -> HttpResponseBase:
        return super().list(request, **path)


class PartListing(TableListing):
    """The rows of one plan or forecast. There are many, so they are read as plain values and not as models."""

    parent_model: type[models.Model]
    parent_field: str
    """Both the rows' foreign key and the name of its ID in the address."""
    completed: Sequence[str] = ()
    """The fields that are no columns of the model, and that `complete` adds."""

    def get_queryset(self) -> models.QuerySet:
        columns = [field.source for name, field in self.shown_as().fields.items() if name not in self.completed]
        return super().get_queryset().values(*{"id", *columns})

    def filter_queryset(self, queryset: models.QuerySet) -> models.QuerySet:
        parent = self.kwargs[self.parent_field]
        if not self.parent_model._default_manager.filter(pk=parent).exists():
            raise Http404
        return super().filter_queryset(queryset.filter(**{self.parent_field: parent}))

    @property
    def download_name(self) -> str:
        return f"{self.basename}-{self.kwargs[self.parent_field]}"


class Reading(BankView):
    @operation()
    def retrieve(self, request: Request, **path: str) -> Response:
        return self.show_stored(self.kwargs["id"])
