"""A plan's overview, exceptions and ledger, and the list and comparison of plans."""

from django.db.models import Case, Count, QuerySet, Sum, When
from django.http import HttpResponse
from django.utils.http import content_disposition_header

from planning.costs import MONEY_ITEMS
from planning.models import Plan, PlanException
from planning.review.bans import WeekBan, remedies
from planning.review.compare import compare
from planning.review.whatif import changes_asked
from planning.runs.stored import exposure_of, plan_of, plan_text, problem_of
from planning.site.forms.compare import CompareForm
from planning.site.forms.fields import day_asked
from planning.site.pages import BankRequest, as_file, bank_page, page, paged, wants_file
from planning.site.plan_map import map_of
from planning.site.run_outs import SHADES, riskiest
from planning.site.summary import days_of, get_plan, plans, summary_of
from solvers.ledger import alternations, volumes_of

MAX_EXCEPTIONS_SHOWN = 5
LEDGER_COLUMNS = ["orders", "deposits", "cross_shipped", "exempt", "billed", "fee", "allowance_left"]


def plan_page(request: BankRequest, template: str, plan: Plan, /, **context: object) -> HttpResponse:
    return page(request, f"plans/{template}", plan=plan, summary=summary_of(plan), **context)


def worst_first(plan: Plan) -> QuerySet[PlanException]:
    urgency = Case(When(kind="shortfall", then=0), When(kind="unplaced", then=1), default=2)
    return plan.exceptions.select_related("vault", "zone", "denomination").order_by(urgency, "day", "-dollars", "pk")


def first_exceptions(plan: Plan) -> dict[str, object]:
    """What `parts/exceptions.html` shows: the worst exceptions, and any lack of protection."""
    counts = dict(plan.exceptions.order_by().values_list("kind").annotate(Count("pk")))
    return {
        "exceptions": worst_first(plan)[:MAX_EXCEPTIONS_SHOWN],
        "exception_count": sum(counts.values()),
        "cash_exceptions": counts.get("shortfall", 0) + counts.get("unplaced", 0),
        "billable": plan.exceptions.filter(kind="alternating_weeks").aggregate(sum=Sum("dollars"))["sum"],
        "exposure": exposure_of(plan),
        "shades": SHADES,
    }


@bank_page()
def index(request: BankRequest) -> HttpResponse:
    shown = paged(request, plans())
    return page(request, "plans/index", rows=shown, plans=[(plan, summary_of(plan)) for plan in shown])


@bank_page()
def overview(request: BankRequest, pk: int) -> HttpResponse:
    plan = get_plan(pk)
    days = days_of(plan)
    day = asked if (asked := day_asked(request.GET)) and asked in days else plan.day
    leaving = dict(plan.shipments.order_by().values_list("day").annotate(Count("pk")))
    return plan_page(
        request,
        "overview",
        plan,
        day=day,
        days={date: leaving.get(date, 0) for date in days},
        map=map_of(plan, day, request.GET.get("zone", "")),
        moved=plan.shipments.aggregate(count=Count("pk"), dollars=Sum("dollars", default=0)),
        costs={item.label: getattr(plan, item.column) for item in MONEY_ITEMS.values()},
        riskiest=riskiest(exposure_of(plan)),
        changes=changes_asked(plan.run),
        **first_exceptions(plan),
    )


@bank_page()
def exceptions(request: BankRequest, pk: int) -> HttpResponse:
    plan = get_plan(pk)
    if wants_file(request):
        fields = ["kind", "vault__code", "zone__code", "day", "denomination__code", "bricks", "dollars", "message"]
        header = [field.removesuffix("__code") for field in fields]
        return as_file(request, f"plan-{pk}-exceptions", header, worst_first(plan).values_list(*fields))
    rows = paged(request, worst_first(plan))
    return plan_page(request, "exceptions", plan, rows=rows, remedies=_remedies(plan), exposure=exposure_of(plan))


def _remedies(plan: Plan) -> dict[int, list[WeekBan]]:
    """What could end each of the plan's patterns of alternating weeks, by the ID of its exception."""
    warned = plan.exceptions.filter(kind=PlanException.Kind.ALTERNATING_WEEKS)
    keys = {(zone, code): pk for pk, zone, code in warned.values_list("pk", "zone__code", "denomination__code")}
    if plan.run.what_if or not keys:
        return {}
    patterns = alternations(volumes_of(problem_of(plan.run), plan_of(plan).ledger))
    return {keys[weeks[0].zone, weeks[0].denomination]: remedies(weeks, plan) for (weeks,) in patterns}


@bank_page()
def ledger(request: BankRequest, pk: int) -> HttpResponse:
    plan = get_plan(pk)
    ledger_entries = plan.ledger.order_by("pk")
    if wants_file(request):
        rows = ledger_entries.values_list("zone__code", "week", "denomination__code", *LEDGER_COLUMNS)
        return as_file(request, f"plan-{pk}-ledger", ["zone", "week", "denomination", *LEDGER_COLUMNS], rows)
    totals = ledger_entries.aggregate(**{f"all_{column}": Sum(column) for column in LEDGER_COLUMNS[:-1]})
    shown = paged(request, ledger_entries.select_related("zone", "denomination"))
    return plan_page(request, "ledger", plan, rows=shown, totals=totals)


@bank_page()
def plan_file(request: BankRequest, pk: int) -> HttpResponse:
    disposition = content_disposition_header(True, f"{request.bank.code}-plan-{pk}.json")
    return HttpResponse(plan_text(get_plan(pk)), "application/json", headers={"Content-Disposition": disposition})


@bank_page()
def comparison(request: BankRequest) -> HttpResponse:
    form = CompareForm(request.GET or None)
    if not form.is_valid():
        return page(request, "plans/compare", form=form)
    before, after = (get_plan(form.cleaned_data[side]) for side in ("before", "after"))
    found = compare(before=before, after=after)
    rows = paged(request, found.shipments)
    return page(request, "plans/compare", form=form, before=before, after=after, comparison=found, rows=rows)
