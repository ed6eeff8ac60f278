"""Starting a run or a what-if."""

from decimal import Decimal
from typing import Any

from django import forms

from planning.models import Vault
from planning.review.whatif import LanePrice, Scenario
from planning.site.forms.fields import DayField, end_choices, offer, time_limit_field, vault_choices

ENTRANTS = {
    "search": "fast local search",
    "tight": "best exact model",
    "bigm1": "one loose limit",
    "bigm2": "one tighter limit",
    "bigm3": "a limit for each truck",
    "bigm4": "heuristic limits, proves nothing",
}
MEANINGS = ENTRANTS | dict.fromkeys(["bound", "bound_only"], "proves how cheap a plan can be")


class RunForm(forms.Form):
    day = DayField(label="First day")
    time_limit = time_limit_field()
    gap = forms.DecimalField(label="Stop when proven within, %", min_value=0, max_value=99)
    method = forms.ChoiceField(
        widget=forms.RadioSelect,
        choices={"auto": "Automatic", "race": "Race chosen strategies", "by_region": "Region by region"},
        help_text="Automatic picks the strategies that suit the bank's size and the time.",
    )
    strategies = forms.MultipleChoiceField(
        label="Strategies to race",
        widget=forms.CheckboxSelectMultiple,
        choices={name: f"{name}: {meaning}" for name, meaning in ENTRANTS.items()},
        required=False,
        help_text="Tick just one to run it alone.",
    )

    def clean(self) -> None:
        if self.cleaned_data.get("method") == "race" and not self.cleaned_data.get("strategies"):
            self.add_error("strategies", "Tick at least one strategy.")

    def options(self) -> dict[str, object]:
        given = self.cleaned_data
        options = {"strategy": "auto", "time_limit": given["time_limit"], "gap": float(given["gap"] / 100)}
        if given["method"] != "race":
            return options | {"by_region": given["method"] == "by_region"}
        first, *others = given["strategies"]
        return options | ({"race": given["strategies"]} if others else {"strategy": first})


def _change_field(label: str) -> forms.DecimalField:
    help_text = "10 adds a tenth, and -10 takes one off."
    return forms.DecimalField(label=label, min_value=-99, max_value=900, required=False, help_text=help_text)


def _price_field(label: str) -> forms.DecimalField:
    return forms.DecimalField(label=label, min_value=0, max_value=1_000_000, required=False)


def _share(percent: Decimal | None, *, of: int = 0) -> float | None:
    return None if percent is None else float(of + percent / 100)


class WhatIfForm(forms.Form):
    annual_rate = forms.DecimalField(label="Interest rate, % a year", min_value=0, max_value=100, required=False)
    cross_shipping_fee = _price_field("Cross-shipping fee, $ a brick")
    contract_scale = _change_field("Change all carrier prices, %")
    forecast_scale = _change_field("Change the forecast, %")
    source = forms.ChoiceField(label="From", required=False)
    target = forms.ChoiceField(label="To", required=False)
    fixed_cost = _price_field("Price of a truck, $")
    closed_vaults = forms.MultipleChoiceField(
        label="No truck calls at", required=False, widget=forms.CheckboxSelectMultiple
    )
    time_limit = time_limit_field()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        vaults = Vault.objects.filter(active=True)
        offer(self, closed_vaults=vault_choices(vaults), source=end_choices(vaults), target=end_choices(vaults))

    def clean(self) -> None:
        given = {name for name, value in self.cleaned_data.items() if value not in self.fields[name].empty_values}
        lane = {"source", "target", "fixed_cost"}
        if self.errors:
            return
        if given & lane:
            for name in lane - given:
                self.add_error(name, "A lane's price needs both ends and the price.")
        if given == {"time_limit"}:
            self.add_error(None, "Change at least one thing.")

    def scenario(self) -> Scenario:
        given = self.cleaned_data
        lane = {name: given[name] for name in ("source", "target", "fixed_cost")}
        return Scenario(
            annual_rate=_share(given["annual_rate"]),
            cross_shipping_fee=given["cross_shipping_fee"],
            contract_scale=_share(given["contract_scale"], of=1),
            forecast_scale=_share(given["forecast_scale"], of=1),
            lane_prices=[LanePrice.model_validate(lane)] if given["source"] else [],
            closed_vaults=given["closed_vaults"],
        )
