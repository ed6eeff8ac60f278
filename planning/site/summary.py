"""Finding a plan, and saying in plain words how good it is."""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from planning.models import Plan, Vault
from planning.review.decisions import state_of
from planning.runs.baseline import Saving, saving_of
from planning.site import figures


def plans() -> QuerySet[Plan]:
    return Plan.objects.select_related("bank", "decision", "run__baseline", "run__forecast").order_by("-pk")


def get_plan(pk: int) -> Plan:
    return get_object_or_404(plans(), pk=pk)


def vaults_of(plan: Plan) -> QuerySet[Vault]:
    return Vault.objects.filter(pk__in=plan.stocks.filter(day=plan.day).values("vault")).order_by("name", "code")


def days_of(plan: Plan) -> list[dt.date]:
    one_vault = plan.stocks.order_by().values("vault")[:1]
    return list(plan.stocks.filter(vault=one_vault).order_by("day").values_list("day", flat=True).distinct())


@dataclass(frozen=True)
class Proof:
    headline: str
    sentence: str


def proof_of(cost: Decimal, bound: Decimal | None, *, with_risk: bool = False) -> Proof:
    measure = ", in money and risk together" if with_risk else ""
    if bound is None:
        return Proof("Not proven", "The plan passed its audit, but the run proved nothing about how cheap one can be.")
    if cost - bound <= Decimal("0.01"):
        return Proof("Optimal", f"It is proven that no plan costs less{measure}.")
    return Proof(
        f"Within {figures.gap((cost - bound) / cost)}",
        f"It is proven that no plan costs less than {figures.cost(bound)}{measure}. A better plan could therefore save "
        f"{figures.cost(cost - bound)} at the very most, and there may be none.",
    )


@dataclass(frozen=True)
class Summary:
    state: str
    saving: Saving | None
    proof: Proof


def summary_of(plan: Plan) -> Summary:
    proof = proof_of(plan.total_cost, plan.lower_bound, with_risk=bool(plan.risk_cost))
    return Summary(state_of(plan), saving_of(plan), proof)


def place_names() -> dict[str, str]:
    """What to call each end of a movement, by its code."""
    vaults = {code: name or code for code, name in Vault.objects.values_list("code", "name")}
    return figures.OTHER_ENDS | vaults
