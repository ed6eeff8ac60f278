"""Gives a vault its place on the map, and its zone at the Fed."""

from collections.abc import Mapping
from itertools import count
from typing import Any

from planning.core.fed_offices import Office, find_office
from planning.core.gazetteer import locate, split_place, state_code
from planning.models import Bank, Vault, Zone
from planning.tabular.codes import fold_code


def with_place(vault: Vault, values: Mapping[str, Any]) -> dict[str, Any]:
    """The values that a vault is about to get, with the coordinates of its town where it has none or has moved.

    Coordinates among the values are kept. A vault that moves to an unknown town is off the map.
    """
    placed = dict(values)
    if "state" in values:
        placed["state"] = state_code(values["state"]) or values["state"]
    if "city" in values:
        placed["city"], state = split_place(values["city"], placed.get("state", ""))
        if state:
            placed["state"] = state
    city, state = placed.get("city", vault.city), placed.get("state", vault.state)
    is_given = any(values.get(name) is not None for name in ("latitude", "longitude"))
    if is_given or not city:
        return placed
    point = locate(city, state)
    has_moved = vault.city and vault.state and (city, state) != (vault.city, vault.state)
    is_same_town = point and point == locate(vault.city, vault.state)
    if (has_moved and not is_same_town) or placed.get("latitude", vault.latitude) is None:
        placed["latitude"], placed["longitude"] = point or (None, None)
    return placed


def is_off_the_map(vault: Vault) -> bool:
    """Whether the vault names a town that was not found."""
    return bool(vault.city) and vault.latitude is None


def office_of(zone: Zone) -> Office | None:
    """The zone's Fed office. One that names none may be called after it."""
    return find_office(zone.office) if zone.office else find_office(zone.name) or find_office(zone.code)


def new_zone(bank: Bank, office: Office, taken: list[str]) -> Zone:
    """An unsaved zone for an office, with a code that is not among those taken."""
    folded = set(map(fold_code, taken))
    codes = (office.code if number == 1 else f"{office.code}-{number}" for number in count(1))
    code = next(code for code in codes if fold_code(code) not in folded)
    return Zone(bank=bank, code=code, name=office.city, office=office.name)
