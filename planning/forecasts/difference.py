"""How two versions of a forecast differ."""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal

from planning.models import Denomination, ForecastVersion, Vault

Place = tuple[int, dt.date, int]
"""A vault's ID, a day and a denomination's ID."""

_NO_LINE = None, Decimal(0)


@dataclass(frozen=True)
class Change:
    """A line's bricks before and after. None means that the version has no such line."""

    vault: str
    date: dt.date
    denomination: str
    old: int | None
    new: int | None
    dollars: Decimal
    """The change to the cent."""

    @property
    def change(self) -> int:
        return (self.new or 0) - (self.old or 0)


def forecast_difference(*, old: ForecastVersion, new: ForecastVersion) -> list[Change]:
    """The lines that differ, in order of vault, date and denomination."""
    before, after = _amounts_of(old), _amounts_of(new)
    vaults = dict(Vault.objects.values_list("pk", "code"))
    denominations = {row.pk: row for row in Denomination.objects.all()}
    rank = {pk: position for position, pk in enumerate(denominations)}
    places = [place for place in before.keys() | after.keys() if before.get(place) != after.get(place)]
    places.sort(key=lambda place: (vaults[place[0]], place[1], rank[place[2]]))
    changes = []
    for place in places:
        vault, day, denomination = vaults[place[0]], place[1], denominations[place[2]]
        old_bricks, old_loose = before.get(place, _NO_LINE)
        new_bricks, new_loose = after.get(place, _NO_LINE)
        dollars = ((new_bricks or 0) - (old_bricks or 0)) * denomination.brick_value + new_loose - old_loose
        changes.append(Change(vault, day, denomination.code, old_bricks, new_bricks, dollars))
    return changes


def _amounts_of(version: ForecastVersion) -> dict[Place, tuple[int, Decimal]]:
    lines = version.lines.values_list("vault_id", "day", "denomination_id", "bricks", "loose_dollars")
    return {line[:3]: line[3:] for line in lines.iterator(chunk_size=10_000)}


def lines_of(version: ForecastVersion) -> dict[Place, int]:
    lines = version.lines.values_list("vault_id", "day", "denomination_id", "bricks").iterator(chunk_size=10_000)
    return {(vault, day, denomination): bricks for vault, day, denomination, bricks in lines}
