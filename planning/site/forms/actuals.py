"""Recording what really moved, and correcting it."""

from typing import Any

from django import forms

from planning.actuals.entries import Entry
from planning.models import Vault
from planning.site import figures
from planning.site.forms.fields import DayField, LoadForm, end_choices, offer


class EntryForm(LoadForm):
    source = forms.ChoiceField(label="From")
    target = forms.ChoiceField(label="To")
    day = DayField(label="Left on")
    arrives = DayField(required=False, help_text="Leave empty if it arrived as planned.")
    reference = forms.CharField(required=False, max_length=60, help_text="The carrier's or the Fed's number.")
    extra = forms.BooleanField(label="A further truck, beside one with the same day and ends", required=False)
    did_not_run = forms.BooleanField(
        label="This released truck did not run, so none of that load moved", required=False
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        ends = [*end_choices(Vault.objects.all()), ("CUSTODIAL", figures.place("CUSTODIAL"))]
        offer(self, source=ends, target=ends)

    def clean(self) -> None:
        if not self.errors and not (self.load() or self.cleaned_data["did_not_run"]):
            self.add_error(None, "Either enter the bricks that moved, or tick that the truck did not run.")

    def entry(self) -> Entry:
        trip = {name: self.cleaned_data[name] for name in ("source", "target", "day", "arrives", "extra", "reference")}
        return Entry(bricks={} if self.cleaned_data["did_not_run"] else self.load(), **trip)


class ReversalForm(forms.Form):
    reason = forms.CharField(max_length=200)
