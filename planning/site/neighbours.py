"""The part of a plan's time-space network that lies around one vault."""

from collections import Counter
from collections.abc import Sequence

from django.db.models import Q
from django.urls import reverse

from planning.models import Plan, Vault
from planning.site.charts.time_space import VaultRow, draw_time_space
from planning.site.trucks import Truck, trucks_of
from planning.site.vault_stock import VaultStock
from solvers.problem import FED, Problem

MAX_NEIGHBOURS, MIN_NEIGHBOURS = 4, 2


def neighbours_of(code: str, problem: Problem, trucks: Sequence[Truck]) -> list[str]:
    """The vaults it trades most with, and if those are few, others to which it has a lane."""
    traded = Counter(end for truck in trucks for end in (truck.source, truck.target) if end not in (code, FED))
    partners = [partner for partner, _ in traded.most_common(MAX_NEIGHBOURS)]
    lanes = ((lane.source, lane.target) for lane in problem.lanes if code in (lane.source, lane.target))
    reachable = [end for ends in lanes for end in ends if end not in (code, FED)]
    return list(dict.fromkeys(partners + reachable))[: max(len(partners), MIN_NEIGHBOURS)]


def neighbourhood(plan: Plan, problem: Problem, vault: Vault, trucks: Sequence[Truck], denomination: str | None) -> str:
    """The diagram for `vault`, whose own trucks are `trucks`, in one denomination or in all."""
    codes = [vault.code, *neighbours_of(vault.code, problem, trucks)]
    vaults = sorted(Vault.objects.filter(code__in=codes), key=lambda shown: codes.index(shown.code))
    rows = [
        VaultRow(
            code=stock.vault.code,
            name=stock.vault.name or stock.vault.code,
            url=reverse("site:vault", args=[plan.bank.code, plan.pk, stock.vault.pk]),
            requirements=stock.requirements(denomination),
            closing=stock.closing(denomination),
        )
        for stock in VaultStock.for_vaults(plan, problem, vaults)
    ]
    nearby = trucks_of(plan, plan.shipments.filter(Q(source__in=vaults) | Q(target__in=vaults)))
    loads = [(truck, truck.bricks.get(denomination, 0) if denomination else truck.total_bricks) for truck in nearby]
    return draw_time_space(problem.days, rows, [(truck, bricks) for truck, bricks in loads if bricks])
