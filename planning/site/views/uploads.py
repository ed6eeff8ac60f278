"""Uploading a file, with a preview first, and downloading what the bank holds now."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django_htmx.http import HttpResponseClientRedirect

from planning.core.tenancy import require_role
from planning.imports.kinds import KINDS, export_table, import_table
from planning.models import Role
from planning.site.pages import BankRequest, bank_page, form_page, page, posted, table_file
from planning.tabular.forms import ImportForm
from planning.tabular.report import ImportReport

NEXT_PAGES = {"forecast": "forecasts", "positions": "positions", "actuals": "actuals", "flows": "actuals"}


@form_page(Role.PLANNER)
def upload(request: BankRequest, kind: str) -> HttpResponse:
    """The form stays on the page with its file, so the server keeps nothing between the preview and the import."""
    if kind not in KINDS:
        raise Http404
    require_role(actor=request.actor, bank=request.bank, role=KINDS[kind].role)
    form = ImportForm(posted(request), request.FILES or None)
    report, next_page = None, NEXT_PAGES.get(kind, "today")
    if form.is_valid():
        file, dry_run = form.cleaned_data["file"], "import" not in request.POST
        report = import_table(
            bank=request.bank,
            actor=request.actor,
            kind=kind,
            source=file.read(),
            name=file.name,
            options=form.options(),
            dry_run=dry_run,
        )
        if report.ok and not dry_run:
            return _imported(request, next_page, report)
    template = "inputs/preview" if request.htmx else "inputs/upload"
    return page(request, template, kind=kind, upload=KINDS[kind], next_page=next_page, form=form, report=report)


def _imported(request: BankRequest, next_page: str, report: ImportReport) -> HttpResponse:
    messages.success(request, report.summary)
    url = reverse(f"site:{next_page}", args=[request.bank.code])
    return HttpResponseClientRedirect(url) if request.htmx else redirect(url)


@bank_page()
def export(request: BankRequest, kind: str) -> HttpResponse:
    if kind not in KINDS:
        raise Http404
    return table_file(request, kind, *export_table(bank=request.bank, kind=kind))
