"""Overriding a forecast's figure, and choosing the period of its accuracy."""

from typing import Any

from django import forms

from planning.forecasts.accuracy import MAX_WEEKS
from planning.forecasts.overrides import MAX_REASON_LENGTH, Figure
from planning.models import Denomination, Vault
from planning.site import figures
from planning.site.forms.fields import MAX_BRICKS, DayField, offer, vault_choices


class PlaceForm(forms.Form):
    vault = forms.ChoiceField()
    day = DayField()
    denomination = forms.ChoiceField()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        codes = Denomination.objects.filter(active=True).order_by("brick_value").values_list("code", flat=True)
        denominations = [(code, figures.denomination(code)) for code in codes]
        offer(self, vault=vault_choices(Vault.objects.filter(active=True)), denomination=denominations)

    def lookups(self) -> dict[str, Any]:
        """What selects the place's line or override."""
        place = self.cleaned_data
        return {"vault__code": place["vault"], "day": place["day"], "denomination__code": place["denomination"]}


class OverrideForm(PlaceForm):
    bricks = forms.IntegerField(
        required=False,
        min_value=-MAX_BRICKS,
        max_value=MAX_BRICKS,
        help_text="Above 0 cash comes in; below 0 it is paid out.",
    )
    reason = forms.CharField(max_length=MAX_REASON_LENGTH)

    def clean_bricks(self) -> int | None:
        if "withdraw" in self.data:
            return None
        if self.cleaned_data["bricks"] is None:
            raise forms.ValidationError("Enter the bricks that you expect.")
        return self.cleaned_data["bricks"]

    def figure(self) -> Figure:
        return Figure(*(self.cleaned_data[name] for name in Figure._fields))


class PeriodForm(forms.Form):
    weeks = forms.IntegerField(min_value=1, max_value=MAX_WEEKS)
    day = DayField(label="Up to")
