"""The guide that sets a bank up, and its last step: the first forecast and plan."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django_htmx.http import HttpResponseClientRedirect

from planning.core.calendar import next_business_day
from planning.core.errors import ServiceError
from planning.core.invitations import open_invitations
from planning.models import ForecastJob, Role, Run, Vault
from planning.models.fields import plain
from planning.readiness.findings import Code
from planning.review.decisions import plan_in_force
from planning.site.attention import Alert, run_alerts, stock_alerts
from planning.site.pages import BankRequest, bank_page, form_page, page
from planning.site.steps import APPROVING, and_back, lacks_approver, steps_of
from planning.workers.first_plan import begin, go_on, latest_work
from planning.workers.progress import job_wait_reason, progress_of

REMEDIES: dict[str, tuple[str, Role, tuple[str, ...]]] = {
    "forecast": ("Upload history", Role.PLANNER, ("upload", "flows")),
    "positions": ("Upload the count", Role.PLANNER, ("upload", "positions")),
    "vaults": ("Open vaults", Role.ADMIN, ("settings-vaults",)),
    "zones": ("Open Fed offices", Role.ADMIN, ("settings-offices",)),
    "lanes": ("Open rates", Role.ADMIN, ("settings-rates",)),
    "routes": ("Open rates", Role.ADMIN, ("settings-rates",)),
}
"""The link, role and page that mend each part of the bank which a refused run can name."""


@bank_page()
def index(request: BankRequest) -> HttpResponse:
    return guide_page(request)


def guide_page(request: BankRequest) -> HttpResponse:
    bank = request.bank
    day = next_business_day(bank=bank)
    steps = steps_of(bank, request.actor)
    to_do = [step for step in steps if not (step.done or step.is_optional)]
    # The page has its own word on the second approver, which knows who is asking and who is invited.
    said = [Code.NO_SECOND_APPROVER, *(code for step in to_do for code in step.covers)]
    return page(
        request,
        "today/set_up",
        day=day,
        steps=steps,
        next_step=to_do[0] if to_do else None,
        missing=[step for step in to_do if step.stops_plan],
        has_vaults=Vault.objects.filter(active=True).exists(),
        service_percent=f"{plain(bank.service_level * 100):f}" if bank.reserves_enabled and bank.service_level else "",
        said=" ".join(said),
        alerts=[*run_alerts(bank), *stock_alerts(bank, day)],
        plan=plan_in_force(bank=bank, day=day),
        lacks_approver=lacks_approver(bank, request.actor),
        invited=open_invitations(bank).filter(role__in=APPROVING).first(),
        members_url=and_back(bank, "settings-members"),
        settings_url=and_back(bank, "settings"),
    )


@form_page(Role.PLANNER)
def first_plan(request: BankRequest) -> HttpResponse:
    """Begin the forecast and the run, and follow them. The page posts `go_on` until there is a plan or a fault."""
    bank, actor = request.bank, request.actor
    try:
        if request.method != "POST":
            return _progress(request, latest_work(bank=bank, actor=actor))
        if "go_on" in request.POST:
            work = go_on(bank=bank, actor=actor)
            return _progress(request, work) if request.htmx else redirect(request.path)
        if missing := [step for step in steps_of(bank, actor) if step.stops_plan and not step.done]:
            faults = [
                Alert("error", f"{step.title}. {step.detail}", step.action, step.url, step.role) for step in missing
            ]
            return _show(request, alerts=faults)
        begin(bank=bank, actor=actor)
    except ServiceError as error:
        causes = {part: " ".join(texts) for part, texts in error.fields.items()} or {"": error.message}
        return _show(request, alerts=[_fault(request, part, cause) for part, cause in causes.items()])
    return redirect(request.path)


def _progress(request: BankRequest, work: ForecastJob | Run | None) -> HttpResponse:
    if work is None:
        return _leave_for(request, "set-up")
    if isinstance(work, ForecastJob):
        if work.error:
            return _show(request, alerts=[_fault(request, "forecast", f"The forecast could not be made. {work.error}")])
        return _show(request, job=work, wait_reason=None if work.finished_at else job_wait_reason(work))
    if plan := getattr(work, "plan", None):
        return _leave_for(request, "plan", plan.pk)
    if work.ended:
        url = reverse("site:run", args=[request.bank.code, work.pk])
        message = f"The run ended with no plan. {work.error or 'It was cancelled.'}"
        return _show(request, alerts=[Alert("error", message, "See the run", url)])
    progress = progress_of(work)
    return _show(request, run=work, progress=progress, wait_reason=progress.wait_reason)


def _fault(request: BankRequest, part: str, message: str) -> Alert:
    if part not in REMEDIES:
        return Alert("error", message, "Back to the set-up", reverse("site:set-up", args=[request.bank.code]))
    action, role, where = REMEDIES[part]
    return Alert("error", message, action, and_back(request.bank, *where), role)


def _show(request: BankRequest, **context: object) -> HttpResponse:
    return page(request, "today/first_plan_progress" if request.htmx else "today/first_plan", **context)


def _leave_for(request: BankRequest, name: str, *arguments: int) -> HttpResponse:
    url = reverse(f"site:{name}", args=[request.bank.code, *arguments])
    return HttpResponseClientRedirect(url) if request.htmx else redirect(url)
