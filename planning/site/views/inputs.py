"""A bank's inputs: its counted positions, and the upload and export of any kind of table."""

from collections import defaultdict

from django.contrib import messages
from django.db.models import Q
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django_htmx.http import HttpResponseClientRedirect

from planning.core.calendar import next_business_day
from planning.core.tenancy import require_role
from planning.imports.kinds import KINDS
from planning.imports.tables import export_table, import_table
from planning.models import Denomination, Position, Role, Vault
from planning.positions.stock import stock_differences
from planning.site.forms.fields import DayForm, day_asked
from planning.site.pages import BankRequest, as_file, bank_page, form_page, page, paged, posted, wants_file
from planning.tabular.forms import ImportForm
from planning.tabular.report import ImportReport

NEXT_PAGES = {
    "forecast": "forecasts",
    "positions": "positions",
    "actuals": "actuals",
    "flows": "actuals",
    "openings": "ledger",
}


@bank_page()
def positions(request: BankRequest) -> HttpResponse:
    latest = Position.objects.order_by("day").values_list("day", flat=True).last()
    day = day_asked(request.GET) or latest or next_business_day(bank=request.bank)
    if wants_file(request):
        header, history = export_table(bank=request.bank, kind="positions")
        column = header.index("date")
        return as_file(request, f"positions-{day}", header, (row for row in history if row[column] == day))
    counts = Position.objects.filter(day=day)
    vaults = Vault.objects.filter(Q(active=True) | Q(pk__in=counts.values("vault"))).order_by("name", "code")
    shown = paged(request, vaults)
    denominations = list(Denomination.objects.filter(pk__in=counts.values("denomination")).order_by("brick_value"))
    counted: dict[int, dict[int, Position]] = defaultdict(dict)
    dollars: dict[int, float] = defaultdict(float)
    for count in counts.filter(vault__in=list(shown)).select_related("denomination"):
        counted[count.vault_id][count.denomination_id] = count
        dollars[count.vault_id] += float(count.dollars)
    return page(
        request,
        "inputs/positions",
        day=day,
        form=DayForm(initial={"day": day}),
        rows=shown,
        denominations=denominations,
        counted=dict(counted),
        dollars=dict(dollars),
        differences=stock_differences(bank=request.bank, day=day),
    )


@form_page(Role.PLANNER)
def upload(request: BankRequest, kind: str) -> HttpResponse:
    """Preview or import a file. The form stays on the page with the file, so the server keeps nothing in between."""
    if kind not in KINDS:
        raise Http404
    require_role(actor=request.actor, bank=request.bank, role=KINDS[kind].role)
    form = ImportForm(posted(request), request.FILES or None)
    next_page = NEXT_PAGES.get(kind, "today")
    report = None
    if form.is_valid():
        file = form.cleaned_data["file"]
        dry_run = "import" not in request.POST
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
    return as_file(request, kind, *export_table(bank=request.bank, kind=kind))
