"""The import and export pages of a list."""

from typing import Any

from django.contrib import admin
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.template.response import TemplateResponse
from django.urls import path, re_path

from planning.admin.base import BankAdmin
from planning.admin.site import actor_of
from planning.imports.kinds import KINDS
from planning.imports.tables import export_table, import_table
from planning.models import ForecastVersion
from planning.tabular.download import download
from planning.tabular.forms import ImportForm
from planning.tabular.report import ImportReport
from planning.tabular.writer import TableFormat

MAX_VERSION_DIGITS = 9


class WithFiles(BankAdmin):
    file_kind: str

    def get_urls(self) -> list[Any]:
        name = f"planning_{self.opts.model_name}"
        guard = admin.site.admin_view
        return [
            path("import/", guard(self.import_view), name=f"{name}_import"),
            re_path(r"^export\.(?P<format>csv|xlsx)$", guard(self.export_view), name=f"{name}_export"),
            *super().get_urls(),
        ]

    def import_view(self, request: HttpRequest) -> HttpResponse:
        form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
        report = self._import(request, form) if form.is_valid() else None
        context = self.admin_site.each_context(request) | {
            "title": f"Import {self.file_kind}",
            "opts": self.opts,
            "layout": KINDS[self.file_kind].layout,
            "form": form,
            "report": report,
            "preview": form.preview(report),
        }
        return TemplateResponse(request, "admin/import.html", context)

    def _import(self, request: HttpRequest, form: ImportForm) -> ImportReport:
        """Import the file, or only check it if that was asked for, or if answers have changed since it was shown."""
        is_check = "dry_run" in request.POST or "confirm" in request.POST
        is_unseen = bool(form.answers) and not form.was_previewed
        return import_table(
            bank=self.bank(request),
            actor=actor_of(request),
            kind=self.file_kind,
            source=form.content,
            name=form.cleaned_data["file"].name,
            options=form.options(),
            dry_run=is_check or is_unseen,
            remember=form.remember,
        )

    def export_view(self, request: HttpRequest, format: TableFormat) -> HttpResponse:
        bank = self.bank(request)
        which = {}
        if number := self.model is ForecastVersion and request.GET.get("version"):
            if not (number.isascii() and number.isdigit() and len(number) <= MAX_VERSION_DIGITS):
                raise Http404
            which["version"] = get_object_or_404(ForecastVersion, number=number)
        header, rows = export_table(bank=bank, kind=self.file_kind, **which)
        return download(f"{bank.code} {self.file_kind} {number or ''}", header, rows, format)
