"""The cost of cash: interest, denominations, and each zone's cross-shipping terms."""

from planning.core.fees import FeeTerms
from planning.core.grouping import grouped
from planning.models import CarryCost, Denomination, InterestRate, Zone
from planning.snapshot.horizon import Data, Horizon, compact, number
from planning.text import listed


def annual_rate(horizon: Horizon) -> float | list[float]:
    return compact(horizon.daily(horizon.bank.annual_rate, horizon.in_force(InterestRate.objects.all()), "annual_rate"))


def denominations(horizon: Horizon, terms: FeeTerms) -> list[Data]:
    if not horizon.denominations:
        horizon.missing["denominations"].append("The bank has no denomination in service.")
    dated = grouped(horizon.in_force(CarryCost.objects.all()), lambda cost: cost.denomination_id)
    return [
        {
            "code": denomination.code,
            "brick_value": float(denomination.brick_value),
            "carry_per_brick": _carry(horizon, denomination, dated[key]),
            "cross_shipping_fee": number(terms.fees.get(denomination.code)),
        }
        for key, denomination in horizon.denominations.items()
    ]


def _carry(horizon: Horizon, denomination: Denomination, dated: list[CarryCost]) -> float | list[float] | None:
    costs = horizon.daily(denomination.carry_per_brick, dated, "carry_per_brick")
    if None in costs and dated:
        bare = listed(day for day, cost in zip(horizon.days, costs, strict=True) if cost is None)
        horizon.missing["denominations"].append(
            f"{denomination} has a carrying cost on some days, but none on {bare}. Give it a standing one."
        )
    return compact(costs)


def zones(horizon: Horizon, terms: FeeTerms) -> list[Data]:
    records: dict[int, Data] = {
        zone.pk: {
            "code": zone.code,
            "de_minimis": float(terms.allowances[zone.code]),
            "fit_share": {code: float(share) for code, share in terms.fit_shares[zone.code].items()},
        }
        for zone in Zone.objects.filter(bank=horizon.bank, active=True).order_by("id")
    }
    if stranded := [vault for vault in horizon.vaults.values() if vault.zone and not vault.zone.active]:
        horizon.missing["vaults"].append(f"In service, but in a retired zone: {listed(stranded)}.")
    if records and terms.policy is None:
        horizon.notes.append(f"No fee policy is in force on {horizon.days[0]}, so cross-shipping is taken to be free.")
    return list(records.values())
