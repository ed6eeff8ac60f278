"""What carriers charge for each lane, and the contracts under which they do."""

from typing import NamedTuple

from django.contrib import messages
from django.db.models import Count, F
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.http import urlencode

from planning.core import rates
from planning.imports.weekdays import name_weekdays
from planning.models import Closure, Contract, CustodialCap, Lane, Role, Route, Vault
from planning.models.fields import plain
from planning.site import figures
from planning.site.forms.rates import BACK, ContractForm, EmergencyForm, NewRateForm, RateFilter, RateForm
from planning.site.next_page import next_address
from planning.site.pages import BankRequest, bank_page, form_page, page, paged, posted, refusals_on
from planning.text import counted
from solvers.problem import FED

FILES = [
    ("lanes", "Rates", Lane, "lane"),
    ("routes", "Routes with several stops", Route, "route"),
    ("closures", "Closures", Closure, "closed day"),
    ("custodial-caps", "Custodial caps", CustodialCap, "cap"),
]
"""Each kind of file, with its title, its table and what one row of that is."""


def _name_of(end: Vault | None) -> str:
    return (end.name or end.code) if end else figures.place(FED)


class Rate(NamedTuple):
    """A lane as the pages show it, alone or with a way back that has the same terms."""

    lane: Lane
    is_both_ways: bool = False

    @property
    def ends(self) -> tuple[str, str]:
        return _name_of(self.lane.source), _name_of(self.lane.target)

    @property
    def title(self) -> str:
        if not self.is_both_ways:
            return " → ".join(self.ends)
        return " ⇄ ".join(self.ends if self.lane.source else reversed(self.ends))

    @property
    def fuel(self) -> str:
        return f"{plain(100 * self.lane.fuel_surcharge)}%"

    @property
    def by_amount(self) -> list[str]:
        """Its charges for what is carried, which may be finer than a cent."""
        prices = {"$1,000": self.lane.cost_per_thousand, "brick": self.lane.cost_per_brick}
        written = {unit: figures.cost(p) if p == round(p, 2) else f"${p:,f}" for unit, p in prices.items() if p}
        return [f"{price} per {unit}" for unit, price in written.items()]

    @property
    def weekdays(self) -> str:
        return name_weekdays(self.lane.weekdays)


@bank_page(Role.ADMIN)
def index(request: BankRequest) -> HttpResponse:
    form = RateFilter(request.GET)
    in_order = ("-active", F("source__code").asc(nulls_first=True), F("target__code").asc(nulls_first=True), "pk")
    is_both_ways = rates.paired(Lane.objects.filter(form.condition()).order_by(*in_order))
    rows = paged(request, list(is_both_ways))
    lanes = Lane.objects.select_related("source", "target", "contract").in_bulk(list(rows))
    contracts = Contract.objects.select_related("carrier").annotate(lane_count=Count("lanes"))
    return page(
        request,
        "settings/rates",
        form=form,
        rows=rows,
        rates=[Rate(lanes[pk], is_both_ways[pk]) for pk in rows],
        contracts=list(contracts.order_by("-active", "code")),
        files=[(kind, title, counted(model.objects.count(), noun)) for kind, title, model, noun in FILES],
        onward=next_address(request),
        come_back="?" + urlencode({"next": request.get_full_path()}),
    )


@form_page(Role.ADMIN)
def add(request: BankRequest) -> HttpResponse:
    form = NewRateForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            lane = Lane(bank=request.bank, **form.lane_values())
            rates.add_rate(actor=request.actor, lane=lane, both_ways=form.both_ways)
            return _saved(request, f"Added {Rate(lane, form.both_ways).title}.")
    return _form(request, "rate", form=form, title="Add a rate")


@form_page(Role.ADMIN)
def change(request: BankRequest, pk: int) -> HttpResponse:
    lane = get_object_or_404(Lane, pk=pk)
    back = rates.way_back(lane)
    form = RateForm(posted(request), lane=lane, back=back, ends=Rate(lane).ends)
    title = Rate(lane, form.is_pair).title
    if form.is_valid():
        with refusals_on(form):
            chosen = back if back and form.cleaned_data["ways"] == BACK else lane
            rates.change_rate(actor=request.actor, lane=chosen, terms=form.terms(), both_ways=form.both_ways)
            return _saved(request, f"Saved {Rate(chosen, form.both_ways).title}.")
    return _form(request, "rate", form=form, title=title, lane=lane)


@form_page(Role.ADMIN)
def emergency(request: BankRequest) -> HttpResponse:
    form = EmergencyForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            added = rates.add_emergency_lanes(bank=request.bank, actor=request.actor, **form.cleaned_data)
            return _saved(request, f"Added {counted(len(added), 'emergency rate')} from the Fed.")
    return _form(request, "emergency_rate", form=form, title="Emergency deliveries")


@form_page(Role.ADMIN)
def contract(request: BankRequest, pk: int | None = None) -> HttpResponse:
    row = Contract(bank=request.bank) if pk is None else get_object_or_404(Contract, pk=pk)
    title = f"Contract {row.code}" if row.pk else "Add a contract"
    form = ContractForm(posted(request), contract=row)
    if form.is_valid():
        given = form.cleaned_data
        for name in form.stored_fields:
            setattr(row, name, given[name])
        with refusals_on(form):
            carrier, name = given["carrier"], given["carrier_name"]
            rates.save_contract(actor=request.actor, contract=row, carrier=carrier, carrier_name=name)
            return _saved(request, f"Saved the contract {row.code}.")
    return _form(request, "contract", form=form, title=title)


def _back(request: BankRequest) -> str:
    return next_address(request) or reverse("site:settings-rates", args=[request.bank.code])


def _form(request: BankRequest, template: str, **context: object) -> HttpResponse:
    return page(request, f"settings/{template}", back=_back(request), **context)


def _saved(request: BankRequest, message: str) -> HttpResponse:
    messages.success(request, message)
    return redirect(_back(request))
