"""The tag that shows what keeps a bank from being ready."""

from typing import NamedTuple

from django import template
from django.urls import reverse

from planning.models import Bank, Role
from planning.readiness import check_readiness
from planning.readiness.findings import Code, Finding
from planning.site.attention import Alert

register = template.Library()


class Remedy(NamedTuple):
    """The page that mends a finding."""

    action: str
    page: str
    role: Role = Role.ADMIN
    arguments: tuple[str, ...] = ()


_RATES = Remedy("Open rates", "settings-rates")
_SETTINGS = Remedy("Open settings", "settings")
_FLOWS = Remedy("Upload flows", "upload", Role.PLANNER, ("flows",))
REMEDIES = {
    Code.NO_VAULTS: Remedy("Add vaults", "settings-vaults"),
    Code.NO_ZONE: Remedy("Open vaults", "settings-vaults"),
    Code.NO_WAY_FROM_FED: _RATES,
    Code.NO_WAY_TO_FED: _RATES,
    Code.NO_HISTORY: _FLOWS,
    Code.STALE_HISTORY: _FLOWS,
    Code.NO_COUNT: Remedy("Upload a count", "upload", Role.PLANNER, ("positions",)),
    Code.NO_PROTECTION: _FLOWS,
    Code.CONTRACT_ENDING: _RATES,
    Code.NO_FED_NOTICE: _SETTINGS,
    Code.UNKNOWN_ALLOWANCE: Remedy("Open Fed offices", "settings-offices"),
    Code.NO_SECOND_APPROVER: Remedy("Open members", "settings-members"),
    Code.NO_ALERT_RECIPIENT: _SETTINGS,
    Code.NO_MAIL_SERVER: _SETTINGS,
}


@register.inclusion_tag("site/parts/readiness.html", takes_context=True)
def readiness(context: template.Context, leave_out: str = "") -> dict[str, object]:
    """The bank's findings, but for the codes in `leave_out`, which has spaces between them."""
    bank = context["bank"]
    left_out = set(map(Code, leave_out.split()))
    findings = [finding for finding in check_readiness(bank=bank).findings if finding.code not in left_out]
    return {"alerts": [_alert(bank, finding) for finding in findings], "holds": context["holds"]}


def _alert(bank: Bank, finding: Finding) -> Alert:
    remedy = REMEDIES[finding.code]
    if finding.code == Code.NO_PROTECTION and not bank.reserves_enabled:
        remedy = _SETTINGS
    url = reverse(f"site:{remedy.page}", args=[bank.code, *remedy.arguments])
    return Alert("warning", str(finding), remedy.action, url, remedy.role)
