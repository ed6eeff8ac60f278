"""Starting, watching and stopping runs."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django_htmx.http import HttpResponseClientRefresh

from planning.core.calendar import next_business_day
from planning.core.errors import ServiceError
from planning.costs import money_of
from planning.forecasts.versions import latest_forecast
from planning.models import Role, Run, Task
from planning.review import whatif
from planning.review.decisions import plan_in_force
from planning.review.whatif import changes_asked
from planning.runs.creating import create_run, options_for
from planning.runs.stored import options_of
from planning.site.charts.race import draw_race
from planning.site.forms.runs import ENTRANTS, MEANINGS, RunForm, WhatIfForm
from planning.site.pages import BankRequest, bank_page, form_page, page, paged, posted, refusals_on
from planning.site.summary import get_plan
from planning.site.views.changes import replan_seconds
from planning.workers.cancelling import cancel
from planning.workers.progress import progress_of, progress_of_all
from solvers.options import DEFAULT_RACE


@bank_page()
def index(request: BankRequest) -> HttpResponse:
    shown = paged(request, Run.objects.select_related("plan__decision").order_by("-pk"))
    live = progress_of_all([run for run in shown if not run.ended])
    return page(request, "runs/index", rows=shown, live=live)


@form_page(Role.PLANNER)
def new(request: BankRequest) -> HttpResponse:
    bank = request.bank
    automatic = bank.strategy not in ENTRANTS
    initial = {
        "day": next_business_day(bank=bank),
        "time_limit": f"{float(bank.time_limit):g}",
        "gap": f"{float(bank.gap) * 100:g}",
        "method": "auto" if automatic else "race",
        "strategies": list(DEFAULT_RACE) if automatic else [bank.strategy],
    }
    form = RunForm(posted(request), initial=initial)
    if form.is_valid():
        with refusals_on(form):
            run = create_run(bank=bank, actor=request.actor, day=form.cleaned_data["day"], options=form.options())
            return redirect("site:run", bank.code, run.pk)
    return page(request, "runs/new", form=form, forecast=latest_forecast(bank=bank))


@form_page(Role.PLANNER)
def what_if(request: BankRequest, pk: int | None = None) -> HttpResponse:
    bank = request.bank
    plan = plan_in_force(bank=bank, day=next_business_day(bank=bank)) if pk is None else get_plan(pk)
    if plan is None:
        messages.info(request, "A what-if is measured against a plan, so make one first.")
        return redirect("site:new-run", bank.code)
    form = WhatIfForm(posted(request), initial={"time_limit": replan_seconds(plan)})
    if form.is_valid():
        with refusals_on(form):
            options = options_for(bank=bank, given={"time_limit": form.cleaned_data["time_limit"]})
            run = whatif.what_if(bank=bank, actor=request.actor, scenario=form.scenario(), plan=plan, options=options)
            return redirect("site:run", bank.code, run.pk)
    return page(request, "runs/what_if", form=form, plan=plan)


@bank_page()
def detail(request: BankRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run.objects.select_related("plan__decision", "parent", "forecast"), pk=pk)
    if request.htmx and run.ended:
        return HttpResponseClientRefresh()
    progress = progress_of(run)
    options = options_of(run)
    # A region's cost is that of its own vaults alone, so the entrants of a regional run share no axis.
    regional = Task.objects.filter(execution=run.pk, kind=Task.Kind.REGION).exists()
    raced = [] if regional else progress.entrants
    plan = getattr(run, "plan", None)
    return page(
        request,
        "runs/progress" if request.htmx else "runs/detail",
        run=run,
        plan=plan,
        progress=progress,
        options=options,
        meanings=MEANINGS,
        regional=regional,
        silence=progress.heartbeat_at and max(0, (timezone.now() - progress.heartbeat_at).total_seconds()),
        changes=changes_asked(run),
        money_change=money_of(plan) - money_of(run.parent) if plan and run.parent else None,
        risk_change=plan.risk_cost - run.parent.risk_cost if plan and run.parent else None,
        chart=draw_race({entrant.name: entrant.history for entrant in raced}, seconds=progress.seconds or 0),
    )


@bank_page(Role.PLANNER, methods=["POST"])
def stop(request: BankRequest, pk: int) -> HttpResponse:
    try:
        cancel(run=get_object_or_404(Run, pk=pk), actor=request.actor, keep_best="keep_best" in request.POST)
    except ServiceError as error:
        messages.warning(request, str(error))
    return redirect("site:run", request.bank.code, pk)
