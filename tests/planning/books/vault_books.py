"""A bank whose vaults are counted on a Friday, worked through the API."""

import datetime as dt

from planning.core.tenancy import in_bank
from planning.positions.stock import opening_stock
from planning.snapshot import build_problem
from tests.planning.api.client import Api
from tests.planning.factories import DAY, make_bank, small_problem

FRIDAY, SATURDAY, SUNDAY, MONDAY, TUESDAY, WEDNESDAY = (DAY + dt.timedelta(n) for n in range(-3, 3))
QUIET_DAYS = [FRIDAY + dt.timedelta(n) for n in range(30)]


class Vaults:
    """Each vault opens with the bricks given for it, and nothing is forecast to move."""

    def __init__(self, **openings):
        vaults = [
            {"code": code, "zone": "Z", "opening": opening, "custodial_capacity": {"20": 90}}
            for code, opening in openings.items()
        ]
        ends = [pair for code in openings for pair in (("FED", code), (code, "FED"))]
        lanes = [{"from": source, "to": target, "fixed_cost": 300} for source, target in ends]
        self.codes = list(openings)
        self.bank = make_bank("books", small_problem(days=[FRIDAY, MONDAY, TUESDAY], vaults=vaults, lanes=lanes))
        self.api = Api(self.bank)
        self.forecast()

    def send(self, route, *rows, status=201):
        """Import rows of vault, day, denomination, and either dollars or further columns."""
        table = [
            {"vault": vault, "date": str(day), "denomination": code}
            | (amount if isinstance(amount, dict) else {"dollars": amount})
            for vault, day, code, amount in rows
        ]
        return self.api.send(f"{route}/", {"rows": table}, status)

    def flows(self, *rows, **options):
        return self.send("flows", *rows, **options)

    def forecast(self, *rows):
        cells = {(vault, day, code): 0 for vault in self.codes for day in QUIET_DAYS for code in ("20", "100")}
        cells |= {row[:3]: row[3] for row in rows}
        return self.send("forecasts", *((*place, dollars) for place, dollars in cells.items()))

    def enter(self, source, target, day, **load):
        self.api.send("actuals/", {"entries": [{"from": source, "to": target, "day": str(day)} | load]})

    def stock(self, day, code="20"):
        """A's stock, in dollars."""
        with in_bank(self.bank):
            return opening_stock(bank=self.bank, day=day, notes=[])["A"][code]

    def morning(self, day):
        """A as a problem has it, and the run's notes."""
        notes = []
        with in_bank(self.bank):
            return build_problem(bank=self.bank, day=day, notes=notes).vaults[0], " ".join(notes)

    def address_of(self, route, code):
        return f"{route}/{self.api.rows(f'{route}/', code=code)[0]['id']}/"
