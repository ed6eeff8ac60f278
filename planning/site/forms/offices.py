"""The form for one zone on the page of Fed offices."""

from decimal import Decimal
from typing import Any

from django import forms

from planning.actuals.allowances import Week
from planning.core.fed_offices import OFFICES, Office, find_office
from planning.core.places import office_of
from planning.models import Zone
from planning.site import figures
from planning.site.forms.fields import MAX_BRICKS, offer

_OWN_WORDS = "own"
_SIDES = {"orders": "Ordered", "deposits": "Deposited"}


class ZoneForm(forms.Form):
    office = forms.ChoiceField(label="Fed office", required=False)
    allowance_left = forms.DecimalField(label="Allowance left this quarter, bricks", required=False, decimal_places=6)

    def __init__(self, data: Any, *, zone: Zone, week: Week, is_unused: bool = False) -> None:
        """With `is_unused`, an allowance that is unknown and left empty is the whole quarter's."""
        self.is_unused = is_unused
        self.zone = zone
        self.standing = week.standing(zone)
        office = office_of(zone)
        own_words = [(_OWN_WORDS, zone.office)] if zone.office and not office else []
        initial = {"office": office.city if office else _OWN_WORDS if own_words else ""}
        super().__init__(data, prefix=f"zone{zone.pk}", initial=initial | {"allowance_left": self.standing.left})
        offer(self, office=[("", "Not chosen"), *own_words, *((office.city, str(office)) for office in OFFICES)])
        self.fields["allowance_left"].widget.attrs |= {"placeholder": "Not known", "min": 0, "step": "any"}
        self._volumes: dict[str, tuple[str, str]] = {}
        for side, verb in _SIDES.items() if week.has_begun else ():
            for number, code in enumerate(week.billed):
                self._volumes[f"{side}_{number}"] = side, code
                self.fields[f"{side}_{number}"] = forms.IntegerField(
                    label=f"{verb}, {figures.denomination(code)}",
                    initial=getattr(self.standing, side).get(code) or None,
                    min_value=0,
                    max_value=MAX_BRICKS,
                    required=False,
                )

    def clean_allowance_left(self) -> Decimal | None:
        left = self.cleaned_data["allowance_left"]
        if left is None and self.is_unused and self.standing.left is None:
            return self.standing.allowance
        return left

    def clean(self) -> None:
        super().clean()
        if self.cleaned_data.get("allowance_left") is not None or self.has_error("allowance_left"):
            return
        if self.standing.left is not None:
            self.add_error("allowance_left", "Give a figure. To take one back, reverse it on the ledger's page.")
        elif self.changes_figures():
            self.add_error("allowance_left", "Give this too, since the week's orders and deposits count against it.")

    def chosen_office(self) -> Office | None:
        return find_office(self.cleaned_data["office"])

    def changes_figures(self) -> bool:
        is_first_figure = self.standing.left is None and self.cleaned_data.get("allowance_left") is not None
        return is_first_figure or any(name != "office" for name in self.changed_data)

    def volume_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._volumes]

    def changed_volumes(self, side: str) -> dict[str, int]:
        """The week's orders or deposits that were changed, by denomination."""
        changed = {name: self._volumes[name] for name in self.changed_data if name in self._volumes}
        return {code: self.cleaned_data[name] or 0 for name, (its_side, code) in changed.items() if its_side == side}
