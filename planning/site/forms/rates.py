"""The forms for a rate, for emergency deliveries and for a contract."""

from decimal import Decimal
from typing import Any

from django import forms
from django.db.models import Q

from planning.core.rates import EMERGENCY_PRICE_FACTOR, paired
from planning.imports.weekdays import name_weekdays
from planning.models import Carrier, Contract, Lane, Vault
from planning.models.banks import MAX_NOTICE_DAYS
from planning.models.contracts import LANE_TERMS
from planning.models.fields import EVERY_WEEKDAY, plain
from planning.site.forms.fields import DayField, end_choices, offer, vault_choices
from planning.site.forms.typed import DollarsField, PercentField, TimeField, as_typed
from solvers import limits
from solvers.problem import FED

BOTH, THERE, BACK = "both", "there", "back"


def _vaults_in_service() -> dict[str, Vault]:
    return {vault.code: vault for vault in Vault.objects.filter(active=True)}


class RateFilter(forms.Form):
    vault = forms.ChoiceField(required=False)

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        offer(self, vault=[("", "All vaults"), *vault_choices(Vault.objects.all())])

    def condition(self) -> Q:
        code = self.cleaned_data["vault"] if self.is_valid() else ""
        return Q(source__code=code) | Q(target__code=code) if code else Q()


class TermsForm(forms.Form):
    """Its fields are those of Lane, but that fuel is in percent."""

    ways = forms.ChoiceField(label="Direction", widget=forms.RadioSelect, initial=BOTH)
    fixed_cost = DollarsField(label="Per trip, $", help_text="For each truck, before fuel. It may be 0.")
    fuel_surcharge = PercentField(
        label="Fuel surcharge, %", required=False, max_value=100, help_text="Added to the price per trip."
    )
    cost_per_thousand = DollarsField(label="Per $1,000 carried, $", required=False, help_text="Such as 0.02.")
    cost_per_brick = DollarsField(label="Per brick, $", required=False, help_text="A brick is 1,000 notes.")
    weekdays = forms.MultipleChoiceField(
        label="Service days",
        choices=[(digit, name_weekdays(digit)) for digit in EVERY_WEEKDAY],
        initial=list(EVERY_WEEKDAY),
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Tick at least one day."},
    )
    transit_days = forms.IntegerField(initial=0, min_value=0, help_text="0 is the same day, as it is with the Fed.")
    truck_dollars = DollarsField(
        label="Truck limit, $", required=False, help_text="The most that one truck carries. Empty is no limit."
    )
    max_trucks = forms.IntegerField(label="Trucks a day", required=False, min_value=1, help_text="Empty is no limit.")
    notice_days = forms.IntegerField(
        label="Notice, business days",
        required=False,
        min_value=0,
        max_value=MAX_NOTICE_DAYS,
        help_text="Empty is the bank's notice for an order from the Fed, and otherwise none.",
    )
    cut_off = TimeField(
        label="Cut-off",
        required=False,
        help_text="The local time by which a truck is ordered.",
    )

    def terms(self) -> dict[str, Any]:
        given = self.cleaned_data
        terms = {name: given[name] for name in (*LANE_TERMS, "transit_days") if name in given}
        return terms | {
            "cost_per_brick": given["cost_per_brick"] or Decimal(0),
            "fuel_surcharge": (given["fuel_surcharge"] or Decimal(0)) / 100,
            "weekdays": "".join(sorted(set(given["weekdays"]))),
        }

    @property
    def both_ways(self) -> bool:
        return self.cleaned_data["ways"] == BOTH


class NewRateForm(TermsForm):
    source = forms.ChoiceField(label="From", initial=FED)
    target = forms.ChoiceField(label="To")
    contract = forms.ChoiceField(error_messages={"required": "Choose the contract that has this rate."})

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self._vaults = _vaults_in_service()
        contracts = Contract.objects.filter(active=True).select_related("carrier")
        self._contracts = {str(contract.pk): contract for contract in contracts}
        ends = end_choices(self._vaults.values())
        named = [(key, f"{row.code} ({row.carrier.name or row.carrier})") for key, row in self._contracts.items()]
        offer(self, source=ends, target=ends, contract=named, ways=[(BOTH, "Both ways"), (THERE, "One way")])
        if len(named) < 2:
            del self.fields["contract"]

    def lane_values(self) -> dict[str, Any]:
        given = self.cleaned_data
        values = self.terms() | {end: self._vaults.get(given[end]) for end in ("source", "target")}
        contract = self._contracts.get(given.get("contract") or next(iter(self._contracts), ""))
        return values | ({"contract": contract} if contract else {})

    def clean(self) -> None:
        if (source := self.cleaned_data.get("source")) and source == self.cleaned_data.get("target"):
            self.add_error("target", "The two ends must differ.")


class RateForm(TermsForm):
    active = forms.BooleanField(
        label="In service", required=False, help_text="Clear this to retire it: new plans leave it out."
    )

    def __init__(self, data: Any, *, lane: Lane, back: Lane | None, ends: tuple[str, str]) -> None:
        """`ends` are the names of the lane's two places."""
        is_pair = back is not None and any(paired(Lane.objects.filter(pk__in=[lane.pk, back.pk])).values())
        initial = {name: getattr(lane, name) for name in (*LANE_TERMS, "transit_days")} | {
            "ways": BOTH if is_pair else THERE,
            "fuel_surcharge": plain(100 * lane.fuel_surcharge),
            "weekdays": list(lane.weekdays),
        }
        super().__init__(data, initial={name: as_typed(value) for name, value in initial.items()})
        self.is_pair = is_pair
        both = "Both ways" if is_pair else f"Both ways, which {'changes' if back else 'adds'} the way back"
        ways = [(BOTH, both), (THERE, f"Only {' to '.join(ends)}")]
        if is_pair:
            ways.append((BACK, f"Only {' to '.join(reversed(ends))}"))
        offer(self, ways=ways)


class EmergencyForm(forms.Form):
    vault = forms.ChoiceField(label="Deliver to", required=False)
    price = DollarsField(
        label="Per trip, $",
        required=False,
        max_value=limits.DOLLARS,
        help_text=f"Empty is {EMERGENCY_PRICE_FACTOR} times the usual price.",
    )

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self._vaults = _vaults_in_service()
        offer(self, vault=[("", "Every vault that has none"), *vault_choices(self._vaults.values())])

    def clean_vault(self) -> Vault | None:
        return self._vaults.get(self.cleaned_data["vault"])


class ContractForm(forms.Form):
    stored_fields = ("code", "valid_from", "valid_to", "active")
    code = forms.CharField(label="Contract", max_length=limits.CODE_LENGTH, help_text="What your files call it.")
    carrier = forms.ChoiceField(required=False)
    carrier_name = forms.CharField(
        label="Carrier's name",
        required=False,
        max_length=limits.CODE_LENGTH,
        help_text="Fill this in to rename the chosen carrier, or to name a new one.",
    )
    valid_from = DayField(label="First day", required=False)
    valid_to = DayField(label="Last day", required=False, help_text="Empty is no end.")
    active = forms.BooleanField(
        label="In force", required=False, help_text="Clear this to retire it: new plans leave out all its rates."
    )

    def __init__(self, data: Any, *, contract: Contract) -> None:
        initial = {name: getattr(contract, name) for name in self.stored_fields}
        super().__init__(data, initial=initial | {"carrier": contract.carrier_id})
        self._carriers = {str(carrier.pk): carrier for carrier in Carrier.objects.all()}
        named = [(key, carrier.name or carrier.code) for key, carrier in self._carriers.items()]
        offer(self, carrier=[*named, ("", "A new carrier")])

    def clean_carrier(self) -> Carrier | None:
        return self._carriers.get(self.cleaned_data["carrier"])
