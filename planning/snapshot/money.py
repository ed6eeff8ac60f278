"""The cost of cash: interest, denominations, and each zone's cross-shipping terms."""

from planning.core.fees import FeeTerms, WeeklyTerms
from planning.core.grouping import grouped
from planning.models import CarryCost, Denomination, InterestRate, Zone
from planning.snapshot.horizon import Data, Horizon, compact, number
from planning.text import listed
from solvers.ledger import monday_of


def annual_rate(horizon: Horizon) -> float | list[float]:
    return compact(horizon.daily(horizon.bank.annual_rate, horizon.in_force(InterestRate.objects.all()), "annual_rate"))


def fee_terms(horizon: Horizon) -> FeeTerms:
    """The terms of the first day's week. A problem has one set for all its days, so a later change is noted."""
    weekly = WeeklyTerms(horizon.bank)
    first, *later = sorted(set(map(monday_of, horizon.days)))
    terms = weekly.of_week(first)
    if not terms.allowances:  # there is no zone to bill
        return terms
    if lack := terms.lack_of_fees(horizon.days[0]):
        horizon.notes.append(lack)
    for week in later:
        coming = weekly.of_week(week)
        if (coming.fees, coming.allowances) != (terms.fees, terms.allowances):
            horizon.notes.append(
                f"The fee or the allowance changes in the week of {week}. This plan prices all its days on the terms "
                f"of the week of {first}, while the ledger prices each week on its own."
            )
            if lack := coming.lack_of_fees(week):
                horizon.notes.append(lack)
            break
    return terms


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
    in_service = {denomination.code for denomination in horizon.denominations.values()}
    records: dict[int, Data] = {
        zone.pk: {
            "code": zone.code,
            "de_minimis": float(terms.allowances[zone.code]),
            "fit_share": {
                code: float(share) for code, share in terms.fit_shares[zone.code].items() if code in in_service
            },
        }
        for zone in Zone.objects.filter(bank=horizon.bank, active=True).order_by("id")
    }
    if stranded := [vault for vault in horizon.vaults.values() if vault.zone and not vault.zone.active]:
        horizon.missing["vaults"].append(f"In service, but in a retired zone: {listed(stranded)}.")
    return list(records.values())
