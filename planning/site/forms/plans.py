"""Filtering a plan's shipments, adjusting them, and deciding on the plan."""

import datetime as dt
from collections.abc import Sequence
from typing import Any

from django import forms
from django.db.models import F, Q, QuerySet, Value
from django.db.models.functions import Coalesce, NullIf
from django.utils.text import capfirst

from planning.models import Carrier, Denomination, Plan, Shipment
from planning.orders.changes import OrderChange
from planning.review.acknowledging import Concern
from planning.review.adjust import Adjustment
from planning.site import figures
from planning.site.forms.fields import LoadForm, end_choices, offer, time_limit_field
from planning.site.summary import days_of, vaults_of
from planning.site.trucks import KINDS, Truck

ANY = ("", "All")
KIND_FILTERS = {
    "order": Q(source=None),
    "deposit": Q(target=None),
    "transfer": Q(source__isnull=False, target__isnull=False),
}
SORT_KEYS: dict[str, F | Coalesce] = {
    "day": F("day"),
    "from": Coalesce(NullIf("source__name", Value("")), "source__code", Value("Fed")),
    "to": Coalesce(NullIf("target__name", Value("")), "target__code", Value("Fed")),
    "bricks": F("total_bricks"),
    "dollars": F("dollars"),
}


def day_choices(plan: Plan) -> list[tuple[str, str]]:
    return [(day.isoformat(), figures.day(day)) for day in days_of(plan)]


class ShipmentFilter(forms.Form):
    vault = forms.CharField(required=False, widget=forms.SearchInput(attrs={"placeholder": "Name or code"}))
    day = forms.ChoiceField(label="Leaves", required=False)
    kind = forms.ChoiceField(choices=[ANY, *KINDS.items()], required=False)
    denomination = forms.ChoiceField(required=False)
    carrier = forms.ChoiceField(required=False)
    sort = forms.ChoiceField(
        choices=[(sign + key, key) for key in SORT_KEYS for sign in ("", "-")], required=False, widget=forms.HiddenInput
    )

    def __init__(self, *args: Any, plan: Plan, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.plan = plan
        self.denominations = list(Denomination.objects.order_by("brick_value").values_list("code", flat=True))
        offer(
            self,
            day=[ANY, *day_choices(plan)],
            denomination=[ANY, *((code, figures.denomination(code)) for code in self.denominations)],
            carrier=[ANY, *((carrier.code, carrier.name or carrier.code) for carrier in Carrier.objects.all())],
        )

    def order(self) -> str:
        return self.cleaned_data.get("sort") or "day"

    def shipments(self) -> QuerySet[Shipment]:
        """The matching shipments, sorted. None match an invalid filter: a full list would pass for the filtered one."""
        if not self.is_valid():
            return Shipment.objects.none()
        given = self.cleaned_data
        exact = {"day": "day", "denomination": "loads__denomination__code", "carrier": "carrier__code"}
        found = self.plan.shipments.filter(**{lookup: given[name] for name, lookup in exact.items() if given[name]})
        if given["kind"]:
            found = found.filter(KIND_FILTERS[given["kind"]])
        if words := given["vault"]:
            names = (f"{end}__{field}__icontains" for end in ("source", "target") for field in ("code", "name"))
            found = found.filter(Q(*((name, words) for name in names), _connector=Q.OR))
        key = self.order().removeprefix("-")
        return found.alias(rank=SORT_KEYS[key]).order_by("rank" if key == self.order() else "-rank", "pk")


class AdjustShipmentForm(LoadForm):
    action = forms.ChoiceField(choices={"pin": "Pin", "forbid": "Forbid"})
    time_limit = time_limit_field()

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["action"] == "pin" and not self.load():
            self.add_error(None, "A pinned truck needs a load. To do without the truck, forbid it.")

    def adjustment(self, truck: Truck) -> Adjustment:
        action = self.cleaned_data["action"]
        trip = {"source": truck.source, "target": truck.target, "day": truck.day, "arrives": truck.arrives}
        codes = {"lane": truck.lane or None, "route": truck.route or None}
        bricks = self.load() if action == "pin" else None
        return Adjustment.model_validate(trip | codes | {"action": action, "bricks": bricks})


class ReplanForm(LoadForm):
    keep_earlier = forms.BooleanField(label="Keep these adjustments", initial=True, required=False)
    source = forms.ChoiceField(label="From", required=False)
    target = forms.ChoiceField(label="To", required=False)
    day = forms.TypedChoiceField(label="Leaves", coerce=dt.date.fromisoformat, required=False)
    arrives = forms.TypedChoiceField(coerce=dt.date.fromisoformat, empty_value=None, required=False)
    time_limit = time_limit_field()

    def __init__(self, *args: Any, plan: Plan, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        ends, days = end_choices(vaults_of(plan)), day_choices(plan)
        offer(self, source=ends, target=ends, day=days, arrives=[("", "As the lane runs"), *days])

    def clean(self) -> None:
        parts = [self.cleaned_data.get("source"), self.cleaned_data.get("target"), self.load()]
        if any(parts) and not (all(parts) and self.cleaned_data.get("day")):
            self.add_error(None, "An added truck needs both ends, a day and a load.")

    def adjustments(self) -> list[Adjustment]:
        trip = {name: self.cleaned_data[name] for name in ("source", "target", "day", "arrives")}
        return [Adjustment(action="pin", bricks=self.load(), **trip)] if self.load() else []


class WeekBanForm(forms.Form):
    action = forms.ChoiceField(choices={"no_orders": "No orders", "no_deposits": "No deposits"})
    zone = forms.CharField(strip=False)
    denomination = forms.CharField(strip=False)
    week = forms.DateField()


class AcknowledgementsField(forms.MultipleChoiceField):
    def valid_value(self, value: str) -> bool:
        """Let through the tick of a concern that has changed since the page was shown. The approval judges it."""
        return True


class DecisionForm(forms.Form):
    verdict = forms.ChoiceField(choices={"approve": "Approve", "reject": "Reject"})
    reason = forms.CharField(
        required=False,
        max_length=2000,
        widget=forms.Textarea(attrs={"rows": 3}),
        help_text="Needed to reject. It goes into the audit trail.",
    )
    acknowledge = AcknowledgementsField(
        label="To approve, confirm that you have seen this", required=False, widget=forms.CheckboxSelectMultiple
    )
    left = forms.TypedMultipleChoiceField(
        label="Tick any that has already left. It is then recorded as it was released",
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def __init__(self, *args: Any, concerns: Sequence[Concern], altered: Sequence[OrderChange], **kwargs: Any) -> None:
        """`altered` are the changes to open orders that may have left."""
        super().__init__(*args, **kwargs)
        offer(
            self, left=[(str(change.order.number), capfirst(change.describe())) for change in altered if change.order]
        )
        offer(self, acknowledge=[(concern.acknowledgement, concern.message) for concern in concerns])
