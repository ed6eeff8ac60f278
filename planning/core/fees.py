"""The cross-shipping terms in force on a day."""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal

from planning.models import Bank, Fee, FeePolicy, FitShare, Zone
from planning.models.fed import DE_MINIMIS


@dataclass(frozen=True)
class FeeTerms:
    policy: FeePolicy | None
    fees: dict[str, Decimal]
    """Dollars a brick, for each denomination that is billed."""
    allowances: dict[str, Decimal]
    """Free bricks a quarter, for each zone."""
    fit_shares: dict[str, dict[str, Decimal]]
    """By zone and denomination. One that is left out is 1."""


def fee_policy_on(*, bank: Bank, day: dt.date) -> FeeTerms:
    policy = FeePolicy.objects.filter(bank=bank, valid_from__lte=day).order_by("-valid_from").first()
    fees = Fee.objects.filter(policy=policy, denomination__active=True).values_list("denomination__code", "per_brick")
    usual = policy.de_minimis if policy else DE_MINIMIS
    zones = Zone.objects.filter(bank=bank).values_list("code", "de_minimis")
    allowances = {code: usual if own is None else own for code, own in zones}
    fit_shares: dict[str, dict[str, Decimal]] = {code: {} for code in allowances}
    shares = FitShare.objects.filter(bank=bank, denomination__active=True).order_by("denomination_id")
    for zone, denomination, share in shares.values_list("zone__code", "denomination__code", "share"):
        fit_shares[zone][denomination] = share
    return FeeTerms(policy, dict(fees) if policy else {}, allowances, fit_shares)
