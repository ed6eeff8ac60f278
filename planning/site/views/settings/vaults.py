"""The bank's vaults."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import F, Q, Sum
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.http import urlencode

from planning.models import Role, Vault
from planning.positions.vaults import save_vault
from planning.site.forms.fields import SearchForm
from planning.site.forms.vaults import VaultForm
from planning.site.next_page import next_address
from planning.site.pages import BankRequest, bank_page, form_page, page, paged, posted, refusals_on

_PROCESS_DOLLARS = Sum(F("levels__process_balance") * F("levels__denomination__brick_value"))


@bank_page(Role.ADMIN)
def index(request: BankRequest) -> HttpResponse:
    search = SearchForm(request.GET)
    vaults = Vault.objects.select_related("zone").annotate(process_dollars=_PROCESS_DOLLARS).order_by("-active", "code")
    if words := search.words():
        vaults = vaults.filter(Q(code__icontains=words) | Q(name__icontains=words) | Q(city__icontains=words))
    return page(
        request,
        "settings/vaults",
        rows=paged(request, vaults),
        search=search,
        onward=next_address(request),
        come_back="?" + urlencode({"next": request.get_full_path()}),
    )


@form_page(Role.ADMIN)
def add(request: BankRequest) -> HttpResponse:
    return _edit(request, Vault(bank=request.bank))


@form_page(Role.ADMIN)
def change(request: BankRequest, pk: int) -> HttpResponse:
    return _edit(request, get_object_or_404(Vault, pk=pk))


def _edit(request: BankRequest, vault: Vault) -> HttpResponse:
    title = (vault.name or vault.code) if vault.pk else "Add a vault"
    form = VaultForm(posted(request), vault=vault)
    back = next_address(request) or reverse("site:settings-vaults", args=[request.bank.code])
    if form.is_valid():
        with refusals_on(form):
            if _save(request, vault, form):
                return redirect(back)
    return page(request, "settings/vault", form=form, title=title, back=back)


def _save(request: BankRequest, vault: Vault, form: VaultForm) -> bool:
    """Save the vault, or else put the rules that it breaks on the form."""
    try:
        notes = save_vault(
            actor=request.actor,
            vault=vault,
            values=form.values(),
            new_office=form.new_office(),
            process_balance=form.process_balance(),
        )
    except ValidationError as error:
        for field, causes in error.message_dict.items():
            form.add_error(field if field in form.fields else None, ValidationError(causes))
        return False
    messages.success(request, f"{vault.name or vault.code} is saved.")
    for note in notes:
        messages.warning(request, note)
    return True
