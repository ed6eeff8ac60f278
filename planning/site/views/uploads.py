"""Uploading a file, with a preview first, and downloading what the bank holds now."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django_htmx.http import HttpResponseClientRedirect

from planning.core.tenancy import require_role
from planning.imports.daily import IMPORTERS
from planning.imports.kinds import KINDS, ROLE_TO_IMPORT, export_table, import_table, layout_of
from planning.models import Role
from planning.site.pages import BankRequest, bank_page, form_page, page, posted, table_file
from planning.tabular.forms import ImportForm
from planning.tabular.report import ImportReport


@dataclass(frozen=True)
class Upload:
    title: str
    next_page: str
    layout: str
    importer: Callable[..., ImportReport]

    @classmethod
    def of_table(cls, kind: str, title: str, next_page: str) -> "Upload":
        return cls(title, next_page, layout_of(kind), partial(import_table, kind=kind))


UPLOADS = {
    "forecast": Upload.of_table("forecast", "a forecast", "forecasts"),
    "positions": Upload.of_table("positions", "positions", "positions"),
    "vaults": Upload.of_table("vaults", "vaults", "today"),
    "lanes": Upload.of_table("lanes", "lanes", "today"),
    "actuals": Upload(
        "actual shipments",
        "actuals",
        "The columns are “date”, “from”, “to”, “denomination” and “bricks”, with FED for the Federal Reserve. A "
        "dispatch sheet with its loads put right works too. A shipment already on the books is not counted twice.",
        IMPORTERS["actuals"],
    ),
    "flows": Upload(
        "customer flows",
        "actuals",
        "What customers really paid in, or below 0 drew, in the columns “vault”, “date”, “denomination” and “bricks”.",
        IMPORTERS["flows"],
    ),
}


@form_page(Role.PLANNER)
def upload(request: BankRequest, kind: str) -> HttpResponse:
    """The form stays on the page with its file, so the server keeps nothing between the preview and the import."""
    if kind not in UPLOADS:
        raise Http404
    require_role(actor=request.actor, bank=request.bank, role=Role(ROLE_TO_IMPORT.get(kind, Role.PLANNER)))
    form = ImportForm(posted(request), request.FILES or None)
    report = None
    if form.is_valid():
        file, dry_run = form.cleaned_data["file"], "import" not in request.POST
        report = UPLOADS[kind].importer(
            bank=request.bank, source=file.read(), name=file.name, options=form.options(), dry_run=dry_run
        )
        if report.ok and not dry_run:
            return _imported(request, UPLOADS[kind], report)
    template = "inputs/preview" if request.htmx else "inputs/upload"
    return page(request, template, kind=kind, upload=UPLOADS[kind], exportable=kind in KINDS, form=form, report=report)


def _imported(request: BankRequest, done: Upload, report: ImportReport) -> HttpResponse:
    messages.success(request, report.summary)
    url = reverse(f"site:{done.next_page}", args=[request.bank.code])
    return HttpResponseClientRedirect(url) if request.htmx else redirect(url)


@bank_page()
def export(request: BankRequest, kind: str) -> HttpResponse:
    if kind not in KINDS:
        raise Http404
    return table_file(request, kind, *export_table(bank=request.bank, kind=kind))
