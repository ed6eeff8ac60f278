"""The bank's Fed offices, and the allowance that each has left."""

from operator import attrgetter

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect

from planning.actuals.allowances import Week, set_allowance, set_office
from planning.core.grouping import grouped
from planning.core.seals import sealing
from planning.models import Role, Vault, Zone
from planning.models.fed import DE_MINIMIS
from planning.site.forms.offices import ZoneForm
from planning.site.next_page import next_address
from planning.site.pages import BankRequest, form_page, page, paged, posted, refusals_on
from planning.text import listed

_VAULTS_NAMED = 4


@form_page(Role.ADMIN)
def index(request: BankRequest) -> HttpResponse:
    week = Week(request.bank)
    zones = paged(request, Zone.objects.filter(active=True))
    forms = [ZoneForm(posted(request), zone=zone, week=week, is_unused="unused" in request.POST) for zone in zones]
    if request.method == "POST" and all(form.is_valid() for form in forms) and _save(request, forms, week):
        messages.success(request, "The Fed offices are saved.")
        return redirect(next_address(request) or request.get_full_path())
    vaults = grouped(Vault.objects.filter(active=True), attrgetter("zone_id"))
    allowances = {form.standing.allowance for form in forms} or {DE_MINIMIS}
    return page(
        request,
        "settings/offices",
        rows=zones,
        forms=[(form, listed(vaults[form.zone.pk], _VAULTS_NAMED)) for form in forms],
        without_office=listed(vaults[None]),
        week=week,
        has_unknown=any(form.standing.left is None for form in forms),
        back=next_address(request),
        allowance=allowances.pop() if len(allowances) == 1 else None,
        has_errors=any(form.errors for form in forms),
    )


def _save(request: BankRequest, forms: list[ZoneForm], week: Week) -> bool:
    """Save what was changed for every zone, or nothing if any of it is refused."""
    with sealing(request.bank, request.actor):
        for form in forms:
            with refusals_on(form):
                _save_zone(request, form, week)
        is_refused = any(form.errors for form in forms)
        transaction.set_rollback(is_refused)
    return not is_refused


def _save_zone(request: BankRequest, form: ZoneForm, week: Week) -> None:
    if "office" in form.changed_data:
        set_office(actor=request.actor, zone=form.zone, office=form.chosen_office())
    if form.changes_figures():
        set_allowance(
            actor=request.actor,
            zone=form.zone,
            week=week,
            left=form.cleaned_data["allowance_left"],
            orders=form.changed_volumes("orders"),
            deposits=form.changed_volumes("deposits"),
        )
