"""The form for one vault."""

from typing import Any

from django import forms

from planning.core.fed_offices import OFFICES, Office, find_office
from planning.core.gazetteer import STATES
from planning.core.places import office_of
from planning.models import Vault, Zone
from planning.site.forms.fields import MAX_BRICKS, LoadForm, offer
from planning.site.forms.typed import DollarsField, as_typed
from solvers import limits

_ZONE, _OFFICE = "zone:", "office:"
_STORED_FIELDS = (
    *("code", "name", "city", "state", "address", "fed_endpoint"),
    *("capacity_dollars", "minimum_dollars", "capacity_bricks", "emergency_cost", "active"),
)


class VaultForm(LoadForm):
    """Its bricks by denomination are the process balance."""

    code = forms.CharField(max_length=limits.CODE_LENGTH, help_text="What your files call it, such as DAL.")
    name = forms.CharField(max_length=limits.TEXT_LENGTH, required=False)
    city = forms.CharField(required=False, help_text="It puts the vault on the map.")
    state = forms.ChoiceField(required=False)
    office = forms.ChoiceField(
        label="Fed office", required=False, help_text="Where it orders and deposits. Without one, plans leave out fees."
    )
    capacity_dollars = DollarsField(
        label="Insurance limit, $", required=False, help_text="The most it may hold. Empty is no limit."
    )
    minimum_dollars = DollarsField(
        label="Minimum balance, $", required=False, help_text="Cash that always stays, and is never shipped."
    )
    emergency_cost = DollarsField(
        label="Emergency cost, $",
        required=False,
        help_text="What it costs when the vault runs out. Empty is the bank's figure.",
    )
    capacity_bricks = forms.IntegerField(
        label="Space, bricks", min_value=0, max_value=MAX_BRICKS, required=False, help_text="Empty is no limit."
    )
    address = forms.CharField(max_length=limits.TEXT_LENGTH, required=False, help_text="Printed on the sheets.")
    fed_endpoint = forms.CharField(label="Fed endpoint", required=False, help_text="The Fed's number for it.")
    active = forms.BooleanField(
        label="In service", required=False, help_text="Clear this to retire it: new plans leave it out."
    )

    def __init__(self, data: Any, *, vault: Vault) -> None:
        levels = vault.levels.filter(process_balance__gt=0) if vault.pk else None
        load = dict(levels.values_list("denomination__code", "process_balance")) if levels else {}
        initial = {name: as_typed(getattr(vault, name)) for name in _STORED_FIELDS}
        super().__init__(data, load=load, initial=initial | {"office": vault.zone and _ZONE + vault.zone.code})
        zones = [zone for zone in Zone.objects.all() if zone.active or zone == vault.zone]
        self._zones = {_ZONE + zone.code: zone for zone in zones}
        states = {vault.state: vault.state} | STATES | {"": "—"}
        offer(self, state=sorted(states.items()), office=[("", "Not chosen"), *self._offices()])
        if vault.pk:
            self.fields["code"].disabled = True
        else:
            del self.fields["active"]

    def values(self) -> dict[str, Any]:
        values = {name: self.cleaned_data[name] for name in _STORED_FIELDS if name in self.fields}
        return values | {"zone": self._zones.get(self.cleaned_data["office"])}

    def new_office(self) -> Office | None:
        """The office that was chosen, if the bank has no zone there yet."""
        choice = self.cleaned_data["office"]
        return find_office(choice.removeprefix(_OFFICE)) if choice.startswith(_OFFICE) else None

    def process_balance(self) -> dict[str, int] | None:
        """The bricks, if they were changed."""
        return self.load() if self.codes.keys() & self.changed_data else None

    def _offices(self) -> list[tuple[str, str]]:
        """The bank's zones, and then the offices at which it has none."""
        offices = [office_of(zone) for zone in self._zones.values()]
        choices = []
        for (value, zone), office in zip(self._zones.items(), offices, strict=True):
            is_alone = office and offices.count(office) == 1
            label = str(office or zone.office or zone.name or "No office named")
            choices.append((value, label if is_alone else f"{label} (zone {zone.code})"))
        return choices + [(_OFFICE + office.city, str(office)) for office in OFFICES if office not in offices]
