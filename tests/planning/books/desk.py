"""A small bank worked through its API and its commands, as its staff would."""

import datetime as dt

from typer.testing import CliRunner

from cashops.cli import build_app
from planning.core.tenancy import in_bank
from planning.models import Bank, Run
from planning.orders.movements import orders_around, standing
from planning.runs.stored import problem_of
from planning.snapshot import build_problem
from solvers.calendar import business_days
from solvers.problem import FED
from tests.planning.api.client import Api
from tests.planning.daily import solved
from tests.planning.factories import DAY, make_bank, noon, small_problem

MONDAY = DAY
TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY = (DAY + dt.timedelta(n) for n in range(1, 7))
NEXT_TUESDAY = DAY + dt.timedelta(8)  # the Monday between is a holiday
FED_LANES = [{"from": a, "to": b, "fixed_cost": 300} for vault in "ABC" for a, b in ((FED, vault), (vault, FED))]


def three_vaults(needs=None, opening=None, first=MONDAY, **overrides):
    """A and B are in zone Z1, and C in Z2. Unless `needs` says otherwise, A needs 50 bricks of $20 on the first day."""
    days = business_days(first, 10)
    needs = {("A", first): 50} if needs is None else needs
    vaults = [
        {
            "code": code,
            "zone": zone,
            "requirements": {"20": [-needs.get((code, day), 0) for day in days]},
            "opening": {"20": (opening or {}).get(code, 0)},
        }
        for code, zone in (("A", "Z1"), ("B", "Z1"), ("C", "Z2"))
    ]
    fields = {"days": days, "vaults": vaults, "zones": [{"code": "Z1"}, {"code": "Z2"}], "lanes": FED_LANES}
    return small_problem(**fields | overrides)


class Desk:
    def __init__(self, clock, problem=None, **settings):
        self.clock = clock
        self.bank = make_bank("first", problem or three_vaults())
        Bank.objects.filter(pk=self.bank.pk).update(horizon_days=3, **settings)
        self.bank.refresh_from_db()
        self.api = Api(self.bank)

    def go_to(self, day, hour=None):
        self.clock.move_to(noon(day) if hour is None else dt.datetime.combine(day, dt.time(hour), self.bank.tzinfo))

    def command(self, name, *arguments, exit_code=0):
        line = [name, "--bank", self.bank.code, *map(str, arguments)]
        result = CliRunner().invoke(build_app(), line, catch_exceptions=False)
        assert result.exit_code == exit_code, result.output
        return " ".join(result.output.split())

    def propose(self, path="runs/", **request):
        """Ask for a run, and give its plan's ID."""
        run = self.api.send(path, request, status=202)
        with in_bank(self.bank):
            return solved(Run.objects.get(pk=run["id"])).pk

    def replan(self, plan, *adjustments):
        return self.propose(f"plans/{plan}/replan/", adjustments=list(adjustments))

    def approve(self, plan=None, *acknowledge, **more):
        """Approve a plan, or a new one for today, with only what a replacement has always had to acknowledge."""
        plan = plan or self.propose()
        return self.api.send(f"plans/{plan}/approve/", {"acknowledge": ["replaces_approved", *acknowledge], **more})

    def concerns(self, plan):
        return {concern["code"]: concern["message"] for concern in self.api.rows(f"plans/{plan}/concerns/")}

    def record(self, source, target, bricks, day=MONDAY, status=200, **more):
        entry = {"day": day, "from": source, "to": target, "bricks": {"20": bricks}, **more}
        return self.api.send("actuals/", {"entries": [entry]}, status=status)

    def orders(self):
        """Each order's state, day and bricks of $20, by number."""
        with in_bank(self.bank):
            orders = standing(orders_around(bank=self.bank, since=dt.date.min, until=dt.date.max))
        today = self.bank.today()
        return {row.number: (row.state(today), row.day, row.dollars.get("20", 0) / 20_000) for row in orders}

    def fed_orders(self, volume="expected", day=MONDAY):
        """The quarter's bricks ordered from the Fed, by zone."""
        totals = {}
        for row in self.api.read("ledger/", date=day)["rows"]:
            totals[row["zone"]] = totals.get(row["zone"], 0) + row[f"{volume}_orders"]
        return {zone: bricks for zone, bricks in totals.items() if bricks}

    def no_customers(self, *days):
        rows = [{"vault": vault, "date": day, "denomination": "20", "bricks": 0} for vault in "ABC" for day in days]
        self.api.send("flows/", {"rows": rows}, status=201)

    def morning(self, day):
        """Each vault's opening bricks of $20 in that day's problem, and those that are on their way to it."""
        with in_bank(self.bank):
            vaults = build_problem(bank=self.bank, day=day).vaults
        return {vault.code: (vault.opening.get("20", 0), sum(vault.arriving.get("20", []))) for vault in vaults}

    def run_of(self, plan):
        with in_bank(self.bank):
            run = Run.objects.get(plan=plan)
            return run, problem_of(run)
