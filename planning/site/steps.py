"""The steps that lead a new bank to its first plan, and how far it has come in each."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.db.models import Count, Max, Sum
from django.urls import reverse
from django.utils.http import urlencode

from planning.core.actors import Actor
from planning.core.invitations import open_invitations
from planning.models import Bank, Lane, Membership, Position, Role, Route, Vault, Zone
from planning.positions.stock import opening_stock
from planning.readiness import check_readiness
from planning.readiness.findings import MAX_NAMED, Code, Finding
from planning.site import figures
from planning.site.history_held import history_held
from planning.text import counted, listed
from planning.workers.forecasting import own_forecast

APPROVING = [role for role in Role if role.includes(Role.APPROVER)]


@dataclass(frozen=True)
class Step:
    title: str
    detail: str
    """What the step is for, or what it still lacks."""
    so_far: str
    """What is in, in plain figures."""
    done: bool
    action: str
    url: str
    role: Role = Role.ADMIN
    by_hand_url: str = ""
    is_optional: bool = False
    stops_plan: bool = True
    """No plan can be made until it is done."""
    covers: Sequence[Code] = ()
    """The findings of readiness that would only repeat it while it is not done."""


def steps_of(bank: Bank, actor: Actor) -> list[Step]:
    """The steps before the first plan, in order."""
    readiness = check_readiness(bank=bank)
    found = {finding.code: finding for finding in readiness.findings}
    return [
        _vaults(bank),
        _offices(bank, found),
        _rates(bank),
        _history(bank, readiness.day, found),
        _count(bank, readiness.day),
        _colleagues(bank, actor),
    ]


def and_back(bank: Bank, page: str, *arguments: str) -> str:
    """The address of one of the bank's pages, which is to lead back to the guide."""
    back = urlencode({"next": reverse("site:set-up", args=[bank.code])})
    return f"{reverse(f'site:{page}', args=[bank.code, *arguments])}?{back}"


def _vaults(bank: Bank) -> Step:
    vaults = Vault.objects.filter(active=True)
    totals = vaults.aggregate(all=Count("pk"), insured=Count("capacity_dollars"), limit=Sum("capacity_dollars"))
    so_far = counted(totals["all"], "vault") if totals["all"] else ""
    if totals["insured"]:
        some = "" if totals["insured"] == totals["all"] else f"{totals['insured']:,} of them "
        so_far += f", {some}insured for {figures.short_dollars(float(totals['limit']))}"
    return Step(
        title="Upload your vaults",
        detail="Your own list, with each vault's city, Fed office, insurance limit and minimum balance.",
        so_far=so_far,
        done=bool(totals["all"]),
        action="Upload vaults",
        url=and_back(bank, "upload", "vaults"),
        by_hand_url=and_back(bank, "settings-vaults"),
        covers=[Code.NO_VAULTS],
    )


def _offices(bank: Bank, found: Mapping[Code, Finding]) -> Step:
    zones = Zone.objects.filter(active=True, vaults__active=True).distinct()
    names = [zone.name or zone.office or zone.code for zone in zones]
    unknown = found.get(Code.UNKNOWN_ALLOWANCE)
    so_far = f"{counted(len(names), 'Fed office')}: {listed(names, MAX_NAMED)}" if names else ""
    if unknown:
        so_far += f". The allowance left is unknown for {len(unknown.zones):,}"
    return Step(
        title="Check your Fed offices and allowance",
        detail="The Fed bills for depositing and ordering the same notes in one week, beyond a free allowance at "
        "each office. Say how much of it is left this quarter.",
        so_far=so_far,
        done=bool(names) and not unknown,
        action="Enter the allowance" if names else "Choose Fed offices",
        url=and_back(bank, "settings-offices"),
        stops_plan=False,
        covers=[Code.UNKNOWN_ALLOWANCE] if names else [Code.NO_ZONE],
    )


def _rates(bank: Bank) -> Step:
    lanes = Lane.objects.filter(active=True)
    counts = {
        "from the Fed": lanes.filter(source=None).count(),
        "to the Fed": lanes.filter(target=None).count(),
        "between vaults": lanes.exclude(source=None).exclude(target=None).count(),
    }
    parts = []
    if total := sum(counts.values()):
        parts.append(f"{counted(total, 'lane')}: {listed(f'{count:,} {way}' for way, count in counts.items())}")
    if routes := Route.objects.filter(active=True).count():
        parts.append(counted(routes, "route"))
    return Step(
        title="Upload your carriers' rates",
        detail="What each trip costs, to and from the Fed and between vaults.",
        so_far="; ".join(parts),
        done=bool(parts),
        action="Upload rates",
        url=and_back(bank, "upload", "lanes"),
        by_hand_url=and_back(bank, "settings-rates"),
        covers=[Code.NO_WAY_FROM_FED, Code.NO_WAY_TO_FED],
    )


def _history(bank: Bank, day: dt.date, found: Mapping[Code, Finding]) -> Step:
    held, imported = history_held(bank), own_forecast(bank=bank, day=day)
    parts = [str(held)] if held else []
    if imported:
        parts.append(f"Your own forecast runs to {figures.full_day(imported.last_day)}")
    lack = found.get(Code.NO_HISTORY)
    purpose = "What each vault took in and paid out, for a year if you have it. Forecasts and reserves come from it."
    return Step(
        title="Upload your history",
        detail=str(lack) if lack and parts else purpose,
        so_far=". ".join(parts),
        done=bool(parts) and not lack,
        action="Upload history",
        url=and_back(bank, "upload", "flows"),
        role=Role.PLANNER,
        covers=[Code.NO_HISTORY, Code.NO_PROTECTION],
    )


def _count(bank: Bank, day: dt.date) -> Step:
    stocks = opening_stock(bank=bank, day=day, notes=[])
    unknown = [code for code in Vault.objects.filter(active=True).values_list("code", flat=True) if code not in stocks]
    last_count = Position.objects.aggregate(day=Max("day"))["day"]
    detail = f"The cash in each vault on the morning of {figures.full_day(day)}, when the plan starts."
    so_far = ""
    if stocks:
        dollars = sum(stock.own + stock.custodial for vault in stocks.values() for stock in vault.values())
        free = f"{figures.short_dollars(float(dollars))} of free stock in {counted(len(stocks), 'vault')}"
        so_far = f"{free} on {figures.full_day(day)}"
    if unknown and last_count:
        detail += (
            f" That is unknown for {listed(unknown, MAX_NAMED)}, and the last count is of {figures.day(last_count)}."
            " Upload a count with that morning's date, which the last closing balances give, or the flows since."
        )
    return Step(
        title="Upload today's count",
        detail=detail,
        so_far=so_far,
        done=bool(stocks) and not unknown,
        action="Upload the count",
        url=and_back(bank, "upload", "positions"),
        role=Role.PLANNER,
        covers=[Code.NO_COUNT],
    )


def _colleagues(bank: Bank, actor: Actor) -> Step:
    members, invited = Membership.objects.filter(user__is_active=True), open_invitations(bank)
    parts = [counted(members.count(), "member")]
    if invited:
        parts.append(f"invited: {listed((invitation.email for invitation in invited), MAX_NAMED)}")
    if bank.separate_approver:
        detail = "A second person must approve each plan, so invite a colleague as an approver."
        done = not lacks_approver(bank, actor) or invited.filter(role__in=APPROVING).exists()
    else:
        detail = "Planners make plans, and approvers release them."
        done = members.count() > 1 or bool(invited)
    return Step(
        title="Invite your colleagues",
        detail=detail,
        so_far="; ".join(parts) if members.count() > 1 or invited else "",
        done=done,
        action="Invite a colleague",
        url=and_back(bank, "settings-members"),
        is_optional=not bank.separate_approver,
        stops_plan=False,
    )


def lacks_approver(bank: Bank, actor: Actor) -> bool:
    """Whether a plan that the actor asks for needs a second person, and no other member may approve it."""
    approvers = Membership.objects.filter(user__is_active=True, role__in=APPROVING)
    return bank.separate_approver and not approvers.exclude(user=actor.user).exists()
