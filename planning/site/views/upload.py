"""The upload page of any kind of table: it previews a file, puts its questions, and then imports it."""

from typing import cast, get_args

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django_htmx.http import HttpResponseClientRedirect

from planning.core.tenancy import require_role
from planning.imports.kinds import KINDS
from planning.imports.memory import MEMORY_NOTE
from planning.imports.tables import import_table
from planning.models import Role
from planning.site.next_page import next_address
from planning.site.pages import BankRequest, form_page, page, posted
from planning.tabular.download import download
from planning.tabular.forms import ImportForm
from planning.tabular.report import ImportReport
from planning.tabular.writer import TableFormat
from planning.text import counted

NEXT_PAGES = {
    "vaults": "settings-vaults",
    "lanes": "settings-rates",
    "routes": "settings-rates",
    "closures": "settings-rates",
    "custodial-caps": "settings-vaults",
    "forecast": "forecasts",
    "positions": "positions",
    "actuals": "actuals",
    "flows": "actuals",
    "openings": "ledger",
}
MAX_NOTES = 5
"""How many notes are repeated on the page that follows an import."""


@form_page(Role.PLANNER)
def upload(request: BankRequest, kind: str) -> HttpResponse:
    """Preview or import a file. The form stays on the page with the file, so the server keeps nothing in between."""
    if kind not in KINDS:
        raise Http404
    require_role(actor=request.actor, bank=request.bank, role=KINDS[kind].role)
    if request.method == "GET" and "example" in request.GET:
        return _example(request, kind)
    form = ImportForm(posted(request), request.FILES or None)
    next_url = next_address(request) or reverse(f"site:{NEXT_PAGES[kind]}", args=[request.bank.code])
    report = None
    if form.is_valid():
        report = import_table(
            bank=request.bank,
            actor=request.actor,
            kind=kind,
            source=form.content,
            name=form.cleaned_data["file"].name,
            options=form.options(),
            dry_run=not ("import" in request.POST and form.was_previewed),
            remember=form.remember,
        )
        if report.ok and not report.dry_run:
            _announce(request, report)
            return HttpResponseClientRedirect(next_url) if request.htmx else redirect(next_url)
    return page(
        request,
        "inputs/preview" if request.htmx else "inputs/upload",
        kind=kind,
        upload=KINDS[kind],
        next_url=next_url,
        form=form,
        report=report,
        preview=form.preview(report),
        was_held_back=report and report.dry_run and "import" in request.POST,
    )


def _example(request: BankRequest, kind: str) -> HttpResponse:
    """A filled example as a download, in the format that `example` names."""
    format = request.GET["example"]
    if format not in get_args(TableFormat):
        raise Http404
    header, *rows = KINDS[kind].layout.example(request.bank)
    return download(f"example {kind}", list(map(str, header)), rows, cast(TableFormat, format))


def _announce(request: BankRequest, report: ImportReport) -> None:
    """Show the summary, and the notes on what was imported. Those on questions and doubts have been dealt with."""
    messages.success(request, report.summary)
    dealt_with = {text for question, _ in report.questions.values() for text in (question.text, question.default_note)}
    notes = [note for note in report.notes if note not in dealt_with and not note.startswith(MEMORY_NOTE)]
    if notes[MAX_NOTES:]:
        notes[MAX_NOTES:] = [f"The preview had {counted(len(notes) - MAX_NOTES, 'more note')}."]
    if notes:
        messages.info(request, " ".join(notes))
