"""Columns, filters and actions that the lists share."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Any

from django.contrib import admin
from django.contrib.admin.utils import label_for_field, lookup_field
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.html import format_html
from django.utils.http import urlencode

from planning.tabular.download import download
from planning.tabular.writer import TableFormat

ROWS_PER_FETCH = 2_000


def figure(field: str, heading: str = "", *, unit: str = "") -> Callable[[Any], Any]:
    """A column of numbers with thousands separators, headed by the field's name unless given. Downloads stay plain."""

    @admin.display(description=heading or field.replace("_", " "), ordering=field)
    def figure(row: Any) -> str | None:
        value = getattr(row, field)
        if value is None:
            return None
        has_cents = unit == "$" and isinstance(value, Decimal) and value != round(value) and value == round(value, 2)
        return format_html('<span class="figure">{}{}</span>', unit, f"{value:,.2f}" if has_cents else f"{value:,}")

    figure.field = field  # type: ignore[attr-defined]
    return figure


money = partial(figure, unit="$")
STOCK_COLUMNS: list[Any] = ["day", "vault", "denomination", figure("bricks", "own bricks"), figure("custodial_bricks")]


@admin.display(description="from", ordering="source__code")
def source(row: Any) -> str:
    return row.source_code


@admin.display(description="to", ordering="target__code")
def target(row: Any) -> str:
    return row.target_code


def list_link(model: type[models.Model], **filters: int) -> str:
    url = reverse(f"admin:planning_{model._meta.model_name}_changelist")
    return format_html('<a href="{}?{}">{}</a>', url, urlencode(filters), model._meta.verbose_name_plural)


@admin.action(description="Download selected as CSV", permissions=["view"])
def download_csv(page: admin.ModelAdmin, request: HttpRequest, rows: models.QuerySet) -> HttpResponse:
    return _download(page, request, rows, "csv")


@admin.action(description="Download selected as xlsx", permissions=["view"])
def download_xlsx(page: admin.ModelAdmin, request: HttpRequest, rows: models.QuerySet) -> HttpResponse:
    return _download(page, request, rows, "xlsx")


def _download(page: Any, request: HttpRequest, rows: models.QuerySet, format: TableFormat) -> HttpResponse:
    """Download the rows in the list's own columns only, so that a secret which the list hides stays hidden."""
    columns = page.get_list_display(request)
    header = [str(label_for_field(column, page.model, page)).lower() for column in columns]
    cells = (
        [lookup_field(getattr(column, "field", column), row, page)[2] for column in columns]
        for row in rows.iterator(chunk_size=ROWS_PER_FETCH)
    )
    return download(str(page.opts.verbose_name_plural), header, cells, format)
