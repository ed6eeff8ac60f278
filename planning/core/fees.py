"""The cross-shipping terms of each week. Plans and the ledger both take them from here.

A week is priced by the policy in force on its Monday, or else by the bank's first if that starts later in the week.
A week that is over keeps the terms that master data gave it when it ended.
"""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal

from planning.core.grouping import grouped
from planning.core.versions import Versions
from planning.models import Bank, Denomination, Fee, FeePolicy, FitShare, Zone
from planning.models.fed import DE_MINIMIS
from solvers.ledger import monday_of

WEEK = dt.timedelta(7)
TO_FRIDAY = dt.timedelta(4)


@dataclass(frozen=True)
class FeeTerms:
    policy: str | None
    """The policy's name, or None if none is in force."""
    fees: dict[str, Decimal]
    """Dollars a brick, for each denomination that is billed. The Fed bills one that the bank has retired too."""
    allowances: dict[str, Decimal]
    """Free bricks a quarter, for each zone."""
    fit_shares: dict[str, dict[str, Decimal]]
    """By zone and denomination. One that is left out is 1."""

    def lack_of_fees(self, day: dt.date) -> str | None:
        """Say why nothing is billed in the week of this day, if that is so."""
        if self.fees:
            return None
        if self.policy is None:
            return f"No fee policy is in force on {day}, so cross-shipping is taken to be free."
        return (
            f"The fee policy “{self.policy}” has no fees, so cross-shipping is taken to be free "
            f"in the week of {monday_of(day)}. Add its fees, with 0 for one that is free."
        )


class WeeklyTerms:
    """Reads a bank's terms and their history once, to give those of any week."""

    def __init__(self, bank: Bank) -> None:
        self._bank = bank
        self._policies = Versions(FeePolicy, bank, "name", "valid_from", "de_minimis")
        self._fees = Versions(Fee, bank, "policy_id", "denomination_id", "per_brick")
        self._zones = Versions(Zone, bank, "code", "de_minimis")
        self._shares = Versions(FitShare, bank, "zone_id", "denomination_id", "share")
        self._codes = dict(Denomination.objects.filter(bank=bank).order_by("pk").values_list("pk", "code"))

    def of_week(self, day: dt.date) -> FeeTerms:
        monday = monday_of(day)
        closed = self._closing(monday)
        policy = self._policy(monday, closed)
        usual = policy.de_minimis if policy else DE_MINIMIS
        moments = {key: self._zone_closing(key, closed) for key in self._zones.current}
        shares = {at: grouped(self._shares.at(at).values(), lambda row: row.zone_id) for at in set(moments.values())}
        allowances, fit_shares = {}, {}
        for key, zone in self._zones.current.items():
            own = self._zones.at(moments[key]).get(key, zone).de_minimis
            allowances[zone.code] = usual if own is None else own
            fit_shares[zone.code] = self._by_code({row.denomination_id: row.share for row in shares[moments[key]][key]})
        return FeeTerms(str(policy) if policy else None, self._fees_of(policy, closed), allowances, fit_shares)

    def _closing(self, monday: dt.date) -> dt.datetime:
        """The moment at which the week's terms became final, or will.

        A week that ended with no fees, as those before the bank was set up did, has no terms to keep. It stays open
        until the end of the first week in which it is given some.
        """
        ended = max(self._end_of_week(monday), self._bank.terms_kept_from)
        edits = (moment for moment in (*self._policies.moments, *self._fees.moments) if moment >= ended)
        for moment in [ended, *sorted(set(map(self._end_of_week_at, edits)))]:
            if self._fees_of(self._policy(monday, moment), moment):
                break
        return moment

    def _zone_closing(self, zone: int, closed: dt.datetime) -> dt.datetime:
        """The same for a zone's own terms. One entered later takes those that it had when its first week ended."""
        entered = self._zones.entered.get(zone)
        return self._end_of_week_at(entered) if entered and entered >= closed else closed

    def _policy(self, monday: dt.date, moment: dt.datetime) -> FeePolicy | None:
        policies = sorted(self._policies.at(moment).values(), key=lambda policy: policy.valid_from)
        for day in (monday, monday + TO_FRIDAY):
            if started := [policy for policy in policies if policy.valid_from <= day]:
                return started[-1]
        return None

    def _fees_of(self, policy: FeePolicy | None, moment: dt.datetime) -> dict[str, Decimal]:
        rows = (row for row in self._fees.at(moment).values() if policy and row.policy_id == policy.pk)
        return self._by_code({row.denomination_id: row.per_brick for row in rows})

    def _by_code(self, figures: dict[int, Decimal]) -> dict[str, Decimal]:
        return {code: figures[key] for key, code in self._codes.items() if key in figures}

    def _end_of_week(self, day: dt.date) -> dt.datetime:
        return dt.datetime.combine(monday_of(day) + WEEK, dt.time.min, self._bank.tzinfo)

    def _end_of_week_at(self, moment: dt.datetime) -> dt.datetime:
        return self._end_of_week(moment.astimezone(self._bank.tzinfo).date())
