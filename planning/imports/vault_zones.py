"""The zones in a vaults file. A row names its zone by its code, or by its Fed office."""

from collections import defaultdict
from typing import Any

from planning.core.fed_offices import OFFICES, Office, find_office, nearest_office
from planning.core.places import new_zone, office_of
from planning.imports.master import Changes, checked
from planning.imports.upload import Upload
from planning.models import Vault, Zone
from planning.tabular.codes import CodesOrNew, fold_code
from planning.tabular.questions import Choice, Question, Stops
from planning.tabular.report import quoted
from planning.tabular.table import Row
from planning.text import listed

OFFICE = "fed_office"
NO_OFFICE = "none"
_CHOICES = (
    *(Choice(office.city, str(office)) for office in OFFICES),
    Choice(NO_OFFICE, "None of these: leave the vault's zone as it is"),
)


class Zones:
    """Finds each row's zone, and gathers the new zones and what the file says of any zone's office."""

    def __init__(self, upload: Upload) -> None:
        self._upload = upload
        self._stored = {zone.code: zone for zone in Zone.objects.all()}
        self._codes = CodesOrNew("zone", self._stored, lambda code: Zone(bank=upload.bank, code=code))
        self._said: defaultdict[str, dict[str, str]] = defaultdict(dict)
        self._found: dict[str, Office] = {}
        """The office that the column of Fed offices gives a zone which had none, by its code."""

    def read(self, row: Row, vault: Vault, values: dict[str, Any]) -> dict[str, Zone | None]:
        """The row's zone as a value for the vault, or nothing if the row does not say."""
        given = {}
        if checked(row, Zone, {"code": row.text("zone", required=False)}, "zone"):
            given["zone"] = row.code("zone", self._codes, required=False) if row.ok else None
        if not (text := row.text(OFFICE, required=False)) or not row.ok:
            return given
        if zone := given.get("zone"):
            self._check_office(zone, text)
            return given
        found = self._called(text, vault.zone) or self._at(self._office(text, vault, values), vault.zone)
        return {"zone": found} if found else given

    def read_details(self, row: Row, zone: Zone | None) -> bool:
        """Gather the office and address that the row gives its zone, and say whether that is a change."""
        changed = bool(zone and zone.code in self._found)
        for name in ("office", "address"):
            column = f"zone_{name}"
            text = checked(row, Zone, {name: row.text(column, required=False)}, column).get(name)
            if not text:
                continue
            if zone is None:
                row.error(column, "This belongs to a zone, and the vault has none.")
            elif (earlier := self._said[zone.code].setdefault(name, text)) != text:
                row.error(column, f"An earlier row gives {quoted(earlier)} for the zone {quoted(zone.code)}.")
            else:
                changed |= text != getattr(zone, name)
        return changed

    def put(self, changes: Changes) -> None:
        for zone in self._all():
            found = {"office": self._found[zone.code].name} if zone.code in self._found else {}
            changes.put(zone, found | self._said[zone.code])
        if new := self._codes.new:
            self._upload.report.notes.append(f"New zones, each with its own allowance: {listed(map(quoted, new))}.")

    def _all(self) -> list[Zone]:
        return [*self._stored.values(), *self._codes.new]

    def _office_of(self, zone: Zone) -> Office | None:
        return self._found.get(zone.code) or office_of(zone)

    def _check_office(self, zone: Zone, text: str) -> None:
        """Beside a zone's code, an office only says whose the zone is."""
        office, own = find_office(text), self._office_of(zone)
        if office and own and office != own:
            self._upload.doubt(
                f"The zone {quoted(zone.code)} is at {own.name}, but the file also gives it {quoted(text)}. "
                "Its vaults stay in that zone, which has one office and one allowance."
            )
        elif office and not zone.office:
            self._found[zone.code] = office

    def _called(self, text: str, present: Zone | None) -> Zone | None:
        """The zone that has the bank's own name for an office, as its office or its code."""
        if find_office(text):
            return None
        for zone in self._in_service(present):
            if fold_code(text) in (fold_code(zone.office), fold_code(zone.code)):
                return zone
        return None

    def _office(self, text: str, vault: Vault, values: dict[str, Any]) -> Office | None:
        if office := find_office(text):
            return office
        latitude, longitude = (values.get(name, getattr(vault, name)) for name in ("latitude", "longitude"))
        is_placed = latitude is not None and longitude is not None
        question = Question(
            topic="office",
            subject=text,
            text=f"{quoted(text)} is not one of the Fed's cash offices. Which of them serves {quoted(vault.code)}?",
            choices=_CHOICES,
            stops=Stops.STRICT if vault.zone else Stops.EVERYONE,
            default=NO_OFFICE,
            default_note=f"{quoted(text)} is not one of the Fed's cash offices, so its vaults keep their zones.",
            suggested=nearest_office(latitude, longitude).city if is_placed else None,
        )
        return find_office(self._upload.ask(question) or "")

    def _at(self, office: Office | None, present: Zone | None) -> Zone | None:
        """The zone at this office. If there is none, a vault keeps a zone that names no office, with its ledger."""
        if office is None:
            return None
        zone = next((zone for zone in self._in_service(present) if self._office_of(zone) == office), None)
        if zone is None and present and not (present.office or self._office_of(present)):
            zone = self._stored[present.code]
        if zone is None:
            wanted = new_zone(self._upload.bank, office, self._codes.known)
            zone = self._codes.find(wanted.code)
            zone.name = wanted.name
        if not zone.office:
            self._found[zone.code] = office
        return zone

    def _in_service(self, present: Zone | None) -> list[Zone]:
        """The zones that a vault may be in. Its own comes first, since an office may have several."""
        return sorted((zone for zone in self._all() if zone.active), key=lambda zone: zone != present)
