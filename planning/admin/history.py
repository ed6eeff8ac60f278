"""Who changed what: for one row with its inline rows, and for a whole list, deleted rows included."""

from collections.abc import Iterator
from typing import Any

from django.contrib import admin
from django.contrib.admin.utils import unquote
from django.core.exceptions import ObjectDoesNotExist, PermissionDenied
from django.core.paginator import Paginator
from django.db import models
from django.forms.models import _get_foreign_key
from django.http import Http404, HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import path

from planning.core.history import changes
from planning.tabular.writer import as_text

PAGE_SIZE = 50


def has_history(model: type[models.Model]) -> bool:
    return hasattr(model._meta, "simple_history_manager_attribute")


def latest_change(page: admin.ModelAdmin, request: HttpRequest, row: Any) -> str:
    """A token that changes whenever the row or one of its inline rows does."""
    newest = (records.aggregate(id=models.Max("history_id"))["id"] for records in _histories(page, request, row))
    return "-".join(map(str, newest))


def _histories(page: admin.ModelAdmin, request: HttpRequest, row: Any = None) -> Iterator[models.QuerySet]:
    if has_history(page.model):
        yield (row or page.model).history.all()
    for inline in page.get_inlines(request, row):
        if has_history(inline.model):
            parent = _get_foreign_key(page.model, inline.model, fk_name=inline.fk_name)
            of_parent = {parent.attname: row.pk} if row else {f"{parent.attname}__isnull": False}
            yield inline.model.history.filter(**of_parent)


class WithHistory(admin.ModelAdmin):
    @property
    def keeps_history(self) -> bool:
        return has_history(self.model)

    def get_urls(self) -> list[Any]:
        view = self.admin_site.admin_view(self.list_history_view)
        name = f"{self.opts.app_label}_{self.opts.model_name}_changes"
        return [path("history/", view, name=name), *super().get_urls()] if self.keeps_history else super().get_urls()

    def get_object(self, request: HttpRequest, object_id: str, from_field: str | None = None) -> Any:
        """Find the row, or answer 404 as the site does for another bank's. Django would redirect to the index."""
        if row := super().get_object(request, object_id, from_field):
            return row
        raise Http404

    def list_history_view(self, request: HttpRequest) -> HttpResponse:
        return self._history_page(request, None)

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        row = self.get_object(request, unquote(object_id))
        if not self.keeps_history:
            raise Http404
        return self._history_page(request, row)

    def _history_page(self, request: HttpRequest, row: Any) -> HttpResponse:
        if not self.has_view_permission(request, row):
            raise PermissionDenied
        histories = list(_histories(self, request, row))
        first, *rest = (
            records.order_by().annotate(table=models.Value(table)).values_list("history_date", "history_id", "table")
            for table, records in enumerate(histories)
        )
        newest_first = (first.union(*rest, all=True) if rest else first).order_by("-history_date", "-history_id")
        page = Paginator(newest_first, PAGE_SIZE).get_page(request.GET.get("p"))
        context = self.admin_site.each_context(request) | {
            "title": f"History of {row or self.opts.verbose_name_plural}",
            "opts": self.opts,
            "original": row,
            "page": page,
            "edits": [_describe_edit(histories[table].get(history_id=key)) for _, key, table in page],
        }
        return TemplateResponse(request, "admin/history.html", context)

    # Django's own log would say the same again, with no bank to scope it by.
    def log_addition(self, *args: Any, **kwargs: Any) -> Any:
        pass

    log_change = log_deletions = log_addition


def _describe_edit(record: Any) -> dict[str, Any]:
    meta = record.instance_type._meta
    try:
        name = str(record.instance)
    except ObjectDoesNotExist:  # its name is made of rows that have since been deleted
        name = f"no. {record.id}"
    fields = [(meta.get_field(field), before, after) for field, before, after in changes(record)]
    shown = [(field.verbose_name, _in_words(field, before), _in_words(field, after)) for field, before, after in fields]
    return {
        "record": record,
        "kind": meta.verbose_name,
        "name": name,
        "changes": [(label, before, after) for label, before, after in shown if before or after],
    }


def _in_words(field: Any, value: object) -> str:
    if field.is_relation and value is not None:
        return str(field.related_model._default_manager.filter(pk=value).first() or f"no. {value}, since deleted")
    return as_text(value)
