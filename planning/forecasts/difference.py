"""How two versions of a forecast differ."""

import datetime as dt
from dataclasses import dataclass

from planning.models import Denomination, ForecastVersion, Vault

Place = tuple[int, dt.date, int]
"""A vault's ID, a day and a denomination's ID."""


@dataclass(frozen=True)
class Change:
    """A line's bricks before and after. None means that the version has no such line."""

    vault: str
    date: dt.date
    denomination: str
    old: int | None
    new: int | None

    @property
    def change(self) -> int:
        return (self.new or 0) - (self.old or 0)


def forecast_difference(*, old: ForecastVersion, new: ForecastVersion) -> list[Change]:
    """The lines that differ, in order of vault, date and denomination."""
    before, after = lines_of(old), lines_of(new)
    vaults = dict(Vault.objects.values_list("pk", "code"))
    denominations = dict(Denomination.objects.values_list("pk", "code"))
    rank = {pk: position for position, pk in enumerate(denominations)}
    places = [place for place in before.keys() | after.keys() if before.get(place) != after.get(place)]
    places.sort(key=lambda place: (vaults[place[0]], place[1], rank[place[2]]))
    return [
        Change(vaults[place[0]], place[1], denominations[place[2]], before.get(place), after.get(place))
        for place in places
    ]


def lines_of(version: ForecastVersion) -> dict[Place, int]:
    lines = version.lines.values_list("vault_id", "day", "denomination_id", "bricks").iterator(chunk_size=10_000)
    return {(vault, day, denomination): bricks for vault, day, denomination, bricks in lines}
