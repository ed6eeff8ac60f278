"""The bank's own settings, and adding a bank."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from planning.core.banks import change_settings, start_bank
from planning.core.tenancy import actor_for, banks_of
from planning.models import InterestRate, Role
from planning.site.forms.banks import NewBankForm, SettingsForm
from planning.site.next_page import next_address
from planning.site.pages import BankRequest, form_page, page, posted, refusals_on


@never_cache
@login_required
def new(request: HttpRequest) -> HttpResponse:
    if not request.user.is_superuser:
        raise PermissionDenied("Only an operator of the installation may add a bank.")
    form = NewBankForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            bank = start_bank(actor=actor_for(user=request.user, bank=None), **form.settings())
            return redirect("site:set-up", bank.code)
    return render(request, "site/account/new_bank.html", {"form": form, "has_banks": bool(banks_of(request.user))})


@form_page(Role.ADMIN)
def index(request: BankRequest) -> HttpResponse:
    bank = request.bank
    form = SettingsForm(posted(request), bank=bank)
    if form.is_valid():
        with refusals_on(form):
            # The form has had an unusual rate confirmed.
            change_settings(bank=bank, actor=request.actor, accept_doubts=True, **form.settings())
            messages.success(request, "The settings are saved. The next plan uses them.")
            return redirect(next_address(request) or request.path)
        bank.refresh_from_db()
    dated_rates = InterestRate.objects.filter(Q(valid_to=None) | Q(valid_to__gte=bank.today()))
    return page(request, "settings/bank", form=form, has_dated_rates=dated_rates.exists())
