"""A bank for tests of the fee: A and B are in zone Z1, and C is in Z2."""

import datetime as dt

from planning.core.master_data import save_row
from planning.core.tenancy import in_bank
from planning.models import Denomination, Fee, FeePolicy
from planning.snapshot import build_problem
from solvers.calendar import business_days
from solvers.problem import FED
from tests.planning.api.client import Api
from tests.planning.daily import count, forecast
from tests.planning.factories import DAY, TESTER, make_bank, small_problem

DAYS = business_days(DAY, 10)
WEDNESDAY = DAY + dt.timedelta(2)
SECOND_WEEK, THIRD_WEEK = DAY + dt.timedelta(7), DAY + dt.timedelta(14)


def fee_problem(needs=None, **overrides):
    """`needs` gives the surplus or deficit of $20s by vault and day."""
    zones = {"A": "Z1", "B": "Z1", "C": "Z2"}
    vaults = [
        {"code": code, "zone": zone, "requirements": {"20": [(needs or {}).get((code, day), 0) for day in DAYS]}}
        for code, zone in zones.items()
    ]
    ends = [pair for code in zones for pair in ((FED, code), (code, FED))]
    lanes = [{"from": source, "to": target, "fixed_cost": 300, "cost_per_brick": 0.05} for source, target in ends]
    parts = {"days": DAYS, "zones": [{"code": "Z1"}, {"code": "Z2"}], "vaults": vaults, "lanes": lanes}
    return small_problem(**parts | overrides)


class Books:
    """The bank, as its API shows it."""

    def __init__(self, needs=None, **overrides):
        self.bank = make_bank("first", fee_problem(needs, **overrides))
        self.api = Api(self.bank)

    def record(self, source, target, bricks, day=DAY, **more):
        entry = {"day": day, "from": source, "to": target, "bricks": {"20": bricks}, **more}
        self.api.send("actuals/", {"entries": [entry]})

    def cross_ship(self, bricks=1000, day=DAY):
        self.record(FED, "A", bricks, day)
        self.record("A", FED, bricks, day)

    def ledger(self, day=DAY):
        return self.api.read("ledger/", date=day)

    def zone(self, day=DAY):
        return self.ledger(day)["zones"][0]

    def weeks(self, *columns):
        return {(row["zone"], row["week"]): tuple(row[name] for name in columns) for row in self.ledger()["rows"]}

    def change(self, resource, changes, **wanted):
        [row] = [row for row in self.api.rows(f"{resource}/") if wanted.items() <= row.items()]
        assert self.api.change(f"{resource}/{row['id']}/", changes).status_code == 200

    def add_policy(self, valid_from, fee="6.5", **terms):
        with in_bank(self.bank):
            policy = FeePolicy(bank=self.bank, valid_from=valid_from, **terms)
            save_row(actor=TESTER, row=policy)
            if fee:
                note = Denomination.objects.get(code="20")
                save_row(actor=TESTER, row=Fee(bank=self.bank, policy=policy, denomination=note, per_brick=fee))
        return policy

    def morning(self, day):
        """That day's problem and notes, with every vault empty and nothing forecast."""
        notes = []
        with in_bank(self.bank):
            codes = Denomination.objects.filter(active=True).values_list("code", flat=True)
            cells = [(vault, code) for vault in "ABC" for code in codes]
            for vault, code in cells:
                count(self.bank, vault, day, code, 0)
            forecast(self.bank, {(vault, d, code): 0 for vault, code in cells for d in business_days(day, 10)})
            return build_problem(bank=self.bank, day=day, notes=notes), notes
