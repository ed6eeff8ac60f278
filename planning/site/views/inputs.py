"""A bank's inputs: its counted positions, and the export of any kind of table."""

from collections import defaultdict

from django.db.models import Q
from django.http import Http404, HttpResponse

from planning.core.calendar import next_business_day
from planning.imports.kinds import KINDS
from planning.imports.tables import export_table
from planning.models import Denomination, Position, Vault
from planning.positions.stock import stock_differences
from planning.site.forms.fields import DayForm, day_asked
from planning.site.pages import BankRequest, as_file, bank_page, page, paged, wants_file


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


@bank_page()
def export(request: BankRequest, kind: str) -> HttpResponse:
    if kind not in KINDS:
        raise Http404
    return as_file(request, kind, *export_table(bank=request.bank, kind=kind))
