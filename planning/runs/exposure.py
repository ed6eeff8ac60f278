"""What a plan risks if its forecast is wrong. It needs no database, so commands use it for plain files too."""

import datetime as dt
import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from planning.forecasts.protection import is_protected
from planning.text import listed
from solvers.plan import Plan
from solvers.problem import Problem, Vault

Protection = Literal["full", "partial", "none"]
HIGH_CHANCE = 0.10
"""With this chance of running out on any day, a plan is no longer shown as safe."""
PLACES = 6
REMEDY = "Import past customer flows and keep reserves on, or set safety stock. Then plan again."


class Peak(NamedTuple):
    """A vault's highest chance of running out, and the first day that has it."""

    vault: str
    day: dt.date
    chance: float


@dataclass(frozen=True)
class Exposure:
    days: list[dt.date]
    chances: dict[str, list[float] | None]
    """Each vault's chance of running out on each day, or None where that is unknown."""
    unprotected: list[str]
    """The vaults with neither reserves nor safety stock."""

    @property
    def protection(self) -> Protection:
        if not self.unprotected:
            return "full"
        return "none" if len(self.unprotected) == len(self.chances) else "partial"

    @property
    def warning(self) -> str:
        """What the plan leaves unprotected and what to do about it, or nothing."""
        if self.protection == "full":
            return ""
        if self.protection == "none":
            cause = "This plan has no protection: no vault keeps reserves or safety stock"
        else:
            cause = f"This plan keeps no reserves or safety stock at {listed(self.unprotected)}"
        return f"{cause}, so any error in the forecast can empty a vault. {REMEDY}"

    @property
    def peaks(self) -> list[Peak]:
        """The peak of each vault whose chances are known, riskiest first."""
        peaks = [
            Peak(vault, self.days[daily.index(max(daily))], max(daily))
            for vault, daily in self.chances.items()
            if daily
        ]
        return sorted(peaks, key=lambda peak: -peak.chance)

    @property
    def at_risk(self) -> list[str]:
        """The vaults that have a high chance of running out on some day."""
        return [peak.vault for peak in self.peaks if peak.chance >= HIGH_CHANCE]

    def by_day(self, vault: str) -> dict[dt.date, float | None]:
        daily = self.chances.get(vault)
        return dict(zip(self.days, daily, strict=True)) if daily else dict.fromkeys(self.days)

    @property
    def unknown(self) -> list[str]:
        return [vault for vault, daily in self.chances.items() if daily is None]


def exposure(problem: Problem, plan: Plan) -> Exposure:
    """Work out the exposure of an audited plan."""
    chances: dict[str, list[float] | None] = dict.fromkeys(vault.code for vault in problem.vaults)
    if any(vault.stock_error for vault in problem.vaults):
        from solvers.forecasting import run_out_chances

        for vault, daily in zip(problem.vaults, run_out_chances(problem, plan).tolist(), strict=True):
            if _has_every_error(vault) and not any(map(math.isnan, daily)):
                chances[vault.code] = [round(chance, PLACES) for chance in daily]
    unprotected = [vault.code for vault in problem.vaults if not is_protected(vault, problem)]
    return Exposure(problem.days, chances, unprotected)


def _has_every_error(vault: Vault) -> bool:
    """Whether each denomination that the vault pays out has an error. One without would count as never running out."""
    return all(code in vault.stock_error for code, daily in vault.requirements.items() if min(daily) < 0)
