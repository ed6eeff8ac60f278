"""What a check of readiness finds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from planning.snapshot.horizon import Horizon
from planning.text import listed

MAX_NAMED = 5
"""A message names this many vaults, and counts the rest."""


class Code(StrEnum):
    """The kinds of finding, in the order in which they are best mended. Programs rely on these values."""

    NO_VAULTS = "no_vaults"
    NO_ZONE = "no_zone"
    NO_WAY_FROM_FED = "no_way_from_fed"
    NO_WAY_TO_FED = "no_way_to_fed"
    NO_HISTORY = "no_history"
    STALE_HISTORY = "stale_history"
    NO_COUNT = "no_count"
    NO_PROTECTION = "no_protection"
    CONTRACT_ENDING = "contract_ending"
    NO_FED_NOTICE = "no_fed_notice"
    UNKNOWN_ALLOWANCE = "unknown_allowance"
    NO_SECOND_APPROVER = "no_second_approver"
    NO_ALERT_RECIPIENT = "no_alert_recipient"
    NO_MAIL_SERVER = "no_mail_server"


@dataclass(frozen=True)
class Finding:
    code: Code
    message: str
    """What is amiss, and what follows from it."""
    remedy: str
    vaults: Sequence[str] = ()
    contracts: Sequence[str] = ()
    zones: Sequence[str] = ()

    def __str__(self) -> str:
        return f"{self.message} {self.remedy}"


def codes_of(horizon: Horizon, vault_ids: Iterable[int]) -> list[str]:
    return sorted(horizon.vaults[key].code for key in vault_ids)


def about_vaults(horizon: Horizon, vault_ids: Iterable[int], code: Code, message: str, remedy: str) -> list[Finding]:
    """One finding for all these vaults, or none if there are none. `{vaults}` in the message stands for them."""
    codes = codes_of(horizon, vault_ids)
    if not codes:
        return []
    named = "any vault" if len(codes) == len(horizon.vaults) > 1 else listed(codes, MAX_NAMED)
    return [Finding(code, message.format(vaults=named), remedy, vaults=codes)]
