"""Whether a bank is ready to be planned safely. It only reports, in a fixed number of queries, and refuses nothing."""

import datetime as dt
from dataclasses import dataclass

from planning.core.calendar import business_days
from planning.core.database import consistent_read
from planning.core.tenancy import in_bank
from planning.models import Bank
from planning.readiness import fees, inputs, people, trucks
from planning.readiness.findings import Code, Finding
from planning.snapshot.horizon import Horizon

_NO_VAULTS = Finding(Code.NO_VAULTS, "The bank has no vault in service, so no run can start.", "Add its vaults.")


@dataclass(frozen=True)
class Readiness:
    day: dt.date
    """The first day of the plan that the bank was checked for."""
    findings: list[Finding]
    """At most one of each code."""

    @property
    def ready(self) -> bool:
        return not self.findings


def check_readiness(*, bank: Bank, day: dt.date | None = None) -> Readiness:
    """Find what would make a plan unsafe or impossible. It starts on the first business day from `day`, or today."""
    with in_bank(bank), consistent_read():
        days = business_days(bank=bank, start=day or bank.today(), count=bank.horizon_days)
        horizon = Horizon(bank, days)
        if horizon.vaults:
            findings = [*fees.check(horizon), *trucks.check(horizon), *inputs.check(horizon)]
        else:
            findings = [_NO_VAULTS]
        findings += people.check(bank)
    return Readiness(days[0], sorted(findings, key=lambda finding: list(Code).index(finding.code)))
