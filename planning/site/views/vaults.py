"""The vaults of a plan, and one vault's stock and trucks."""

from django.contrib import messages
from django.db.models import Count, Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from planning.core.calendar import next_business_day
from planning.models import Plan, Vault
from planning.review.decisions import plan_in_force
from planning.runs.stored import exposure_of, problem_of
from planning.site.forms.fields import SearchForm
from planning.site.neighbours import neighbourhood
from planning.site.pages import BankRequest, as_file, bank_page, paged, wants_file
from planning.site.run_outs import SHADES, chances_of, riskiest_first
from planning.site.summary import get_plan, vaults_of
from planning.site.trucks import trucks_of
from planning.site.vault_stock import VaultStock
from planning.site.views.plans import plan_page, worst_first


@bank_page()
def in_force(request: BankRequest) -> HttpResponse:
    if plan := plan_in_force(bank=request.bank, day=next_business_day(bank=request.bank)):
        return redirect("site:vaults", request.bank.code, plan.pk)
    messages.info(request, "Vault pages show a plan's stock, and there is no plan yet.")
    return redirect("site:today", request.bank.code)


@bank_page()
def index(request: BankRequest, pk: int) -> HttpResponse:
    plan = get_plan(pk)
    form = SearchForm(request.GET)
    words = form.words()
    found = vaults_of(plan).filter(Q(code__icontains=words) | Q(name__icontains=words) | Q(zone__code__iexact=words))
    if request.GET.get("show") == "chances":
        return _chances(request, plan, form, found)
    shown = paged(request, found.select_related("zone"))
    problem = problem_of(plan.run)
    stocks = VaultStock.for_vaults(plan, problem, shown.object_list)
    arriving, leaving, exceptions = (
        dict(rows.order_by().values_list(field).annotate(Count("pk")))
        for rows, field in ((plan.shipments, "target"), (plan.shipments, "source"), (plan.exceptions, "vault"))
    )
    return plan_page(
        request,
        "vaults",
        plan,
        section="vaults",
        show="stock",
        form=form,
        rows=shown,
        stocks=stocks,
        arriving=arriving,
        leaving=leaving,
        exceptions=exceptions,
    )


def _chances(request: BankRequest, plan: Plan, form: SearchForm, vaults: QuerySet[Vault]) -> HttpResponse:
    exposure = exposure_of(plan)
    rows = riskiest_first(exposure, vaults)
    if wants_file(request):
        lines = ((row.vault.code, chance.day, chance.value, row.protected) for row in rows for chance in row.daily)
        return as_file(request, f"plan-{plan.pk}-chances", ["vault", "day", "chance", "protected"], lines)
    context = {"form": form, "rows": paged(request, rows), "exposure": exposure, "shades": SHADES}
    return plan_page(request, "chances", plan, section="vaults", show="chances", **context)


@bank_page()
def detail(request: BankRequest, pk: int, vault_pk: int) -> HttpResponse:
    plan = get_plan(pk)
    vault = get_object_or_404(vaults_of(plan).select_related("zone"), pk=vault_pk)
    problem = problem_of(plan.run)
    [stock] = VaultStock.for_vaults(plan, problem, [vault])
    trucks = trucks_of(plan, plan.shipments.filter(Q(source=vault) | Q(target=vault)).order_by("day", "pk"))
    denomination = asked if (asked := request.GET.get("denomination", "")) in stock.own else None
    return plan_page(
        request,
        "vault",
        plan,
        section="vaults",
        vault=vault,
        stock=stock,
        chances=chances_of(exposure_of(plan), vault),
        trucks=trucks,
        exceptions=worst_first(plan).filter(vault=vault),
        denomination=denomination,
        diagram=neighbourhood(plan, problem, vault, trucks, denomination),
    )
