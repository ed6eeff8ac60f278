"""Recording what really moved, and correcting it."""

from decimal import Decimal
from typing import Any

from django import forms

from planning.actuals.entries import MAX_ORDER_NUMBER, Entry
from planning.models import Vault
from planning.site import figures
from planning.site.forms.fields import DayField, LoadForm, end_choices, offer
from solvers import limits


class OrderForm(forms.Form):
    order = forms.IntegerField(
        label="Order number",
        required=False,
        min_value=1,
        max_value=MAX_ORDER_NUMBER,
        help_text="From the sheet. With it, the ends and the day may be left empty.",
    )


class SettleForm(OrderForm):
    """What a button beside one order sends, or the button for all of a day's."""

    day = DayField()
    page = forms.IntegerField(required=False, min_value=1)
    seen = forms.CharField()
    did_not_run = forms.BooleanField(required=False)


class EntryForm(OrderForm, LoadForm):
    source = forms.ChoiceField(label="From", required=False)
    target = forms.ChoiceField(label="To", required=False)
    day = DayField(label="Left on", required=False)
    arrives = DayField(required=False, help_text="Leave empty if it took as long as planned.")
    reference = forms.CharField(required=False, max_length=60, help_text="The carrier's or the Fed's number.")
    extra = forms.BooleanField(label="A further truck, beside one with the same day and ends", required=False)
    did_not_run = forms.BooleanField(label="This order did not run, so none of that load moved", required=False)
    accept_doubts = forms.BooleanField(label="I have checked this, and the load is right", required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        ends = [*end_choices(Vault.objects.all()), ("CUSTODIAL", figures.place("CUSTODIAL"))]
        offer(self, source=ends, target=ends)
        self.dollar_codes = {name.replace("bricks", "dollars"): code for name, code in self.codes.items()}
        for name, code in self.dollar_codes.items():
            self.fields[name] = forms.DecimalField(
                label=f"Dollars in {figures.denomination(code)}",
                min_value=0,
                max_value=int(limits.DOLLARS),
                decimal_places=2,
                required=False,
            )

    def dollar_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.dollar_codes]

    def clean(self) -> None:
        if self.errors:
            return
        given = self.cleaned_data
        for name in ("source", "target", "day"):
            if not (given["order"] or given[name]):
                self.add_error(name, "Give this, or the order's number.")
        if not (self.load() or self._dollars() or given["did_not_run"]):
            self.add_error(None, "Either enter the bricks or dollars that moved, or tick that the order did not run.")

    def entry(self) -> Entry:
        given = self.cleaned_data
        trip = {name: given[name] or None for name in ("order", "source", "target", "day", "arrives")}
        load = {} if given["did_not_run"] else {"bricks": self.load(), "dollars": self._dollars()}
        return Entry.model_validate({**trip, **load, "extra": given["extra"], "reference": given["reference"]})

    def _dollars(self) -> dict[str, Decimal]:
        return {code: self.cleaned_data[name] for name, code in self.dollar_codes.items() if self.cleaned_data[name]}


class ReversalForm(forms.Form):
    reason = forms.CharField(max_length=200)
