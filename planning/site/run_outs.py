"""A plan's chances of running out, laid out for its pages."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass

from planning.models import Vault
from planning.runs.exposure import HIGH_CHANCE, Exposure

MAX_RISKIEST_SHOWN = 5
SHADES = {"high": HIGH_CHANCE, "raised": 0.02}
"""The chance from which a figure is marked with each shade, highest first."""


@dataclass(frozen=True)
class Chance:
    day: dt.date
    value: float | None

    @property
    def shade(self) -> str:
        return next((shade for shade, least in SHADES.items() if (self.value or 0) >= least), "")


@dataclass(frozen=True)
class VaultChances:
    vault: Vault
    protected: bool
    daily: list[Chance]

    @property
    def peak(self) -> Chance | None:
        known = [chance for chance in self.daily if chance.value is not None]
        return max(known, key=lambda chance: chance.value or 0, default=None)


def chances_of(exposure: Exposure, vault: Vault) -> VaultChances:
    daily = [Chance(day, value) for day, value in exposure.by_day(vault.code).items()]
    return VaultChances(vault, vault.code not in exposure.unprotected, daily)


def riskiest_first(exposure: Exposure, vaults: Iterable[Vault]) -> list[VaultChances]:
    """The vaults by their highest chance. Those whose chance is unknown come last."""
    rank = {peak.vault: place for place, peak in enumerate(exposure.peaks)}
    ordered = sorted(vaults, key=lambda vault: rank.get(vault.code, len(rank)))
    return [chances_of(exposure, vault) for vault in ordered]


def riskiest(exposure: Exposure) -> list[VaultChances]:
    codes = [peak.vault for peak in exposure.peaks[:MAX_RISKIEST_SHOWN]]
    return riskiest_first(exposure, Vault.objects.filter(code__in=codes))
