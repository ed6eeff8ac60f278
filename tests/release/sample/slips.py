"""A bank whose trucks met the ordinary slips, with one vault named for each. Its plans are optimal, so never vary.

Customers' flows are recorded as 0, so a vault's stock is just what its trucks brought.
"""

import json
from collections import defaultdict
from decimal import Decimal
from typing import NamedTuple

from tests.release.sample.banks import SLIPS_BANK, TODAY, TOMORROW, YESTERDAY

LOAD = 50
"""The bricks of $20s that each vault needs, or has to spare."""
ORDER_YESTERDAY = (
    *("AMENDED", "CORRECTED", "DROPPED", "EXTRA", "KEPT", "MOVED", "MOVED-OPEN", "NOT-RUN"),
    *("SHORT", "TWICE", "WITHDRAWN"),
)
ORDER_TODAY = ("LEFT", "LEFT-FIRST", "LEFT-SHORT")
VAULTS = (*ORDER_YESTERDAY, *ORDER_TODAY, "CUSTODY", "DEPOSIT")
DEPOSIT_LOAD = 400
BRICK_VALUE = 20_000
EXACT = {"strategy": "tight", "time_limit": 120, "gap": 0, "workers": 1}


class Order(NamedTuple):
    state: str
    changes: str
    """Those of its releases, oldest first."""
    bricks: int
    """As recorded, or else as last released."""
    entries: int = 0
    zone: str | None = "OLD"


# What an upgrade must make of `work_yesterday`, by vault.
ORDERS_YESTERDAY = {
    "AMENDED": [Order("released", "new amended", 60)],
    "CORRECTED": [Order("received", "new kept", 45, entries=3)],
    "CUSTODY": [Order("received", "new kept", 40, entries=1, zone=None)],
    "DEPOSIT": [Order("received", "new kept", 400, entries=1)],
    "DROPPED": [Order("cancelled", "new cancelled", 50)],
    "EXTRA": [Order("received", "new kept", 50, entries=1), Order("received", "", 10, entries=1)],
    "KEPT": [Order("received", "new kept", 50, entries=1)],
    "MOVED": [Order("received", "new kept", 50, entries=1)],
    "MOVED-OPEN": [Order("released", "new kept", 50, zone="NEW")],
    "NOT-RUN": [Order("cancelled", "new kept", 0, entries=1)],
    "SHORT": [Order("received", "new", 30, entries=1), Order("released", "new", 20)],
    "TWICE": [Order("received", "new kept", 50, entries=1), Order("received", "", 50, entries=1)],
    "WITHDRAWN": [Order("cancelled", "new kept cancelled", 50, entries=2)],
}
OWN_STOCK_TODAY = {"AMENDED": 60, "CORRECTED": 45, "CUSTODY": 10, "EXTRA": 60, "TWICE": 100}
OWN_STOCK_TODAY |= dict.fromkeys(("KEPT", "MOVED", "MOVED-OPEN", "SHORT"), LOAD)


def open_bank(release):
    """Create the bank from a problem file. Return its admin's key."""
    vaults = {code: {"code": code, "zone": "OLD"} for code in VAULTS}
    for code in ORDER_YESTERDAY:
        vaults[code]["requirements"] = {"20": [-LOAD, 0, 0]}
    for code in ORDER_TODAY:
        vaults[code]["requirements"] = {"20": [0, -LOAD, 0]}
    vaults["CUSTODY"] |= {"opening": {"20": LOAD}, "custodial_capacity": {"20": LOAD}}
    vaults["DEPOSIT"] |= {"opening": {"20": DEPOSIT_LOAD}}
    ends = [*(("FED", code) for code in (*ORDER_YESTERDAY, *ORDER_TODAY)), ("DEPOSIT", "FED")]
    deposit = {"from": "DEPOSIT", "to": "FED", "day": YESTERDAY, "arrives": YESTERDAY, "bricks": {"20": DEPOSIT_LOAD}}
    problem = {
        "format": "cashops-problem/1",
        "name": "East Bank (synthetic)",
        "days": [YESTERDAY, TODAY, TOMORROW],
        "annual_rate": 0.04,
        "denominations": [{"code": "20", "brick_value": BRICK_VALUE, "cross_shipping_fee": 0.5}],
        "zones": [{"code": "OLD", "de_minimis_left": 10}, {"code": "NEW", "de_minimis_left": 10}],
        "vaults": list(vaults.values()),
        "lanes": [{"from": source, "to": target, "fixed_cost": 300} for source, target in ends],
        "committed": [deposit],
    }
    (release.folder / "slips.json").write_text(json.dumps(problem, default=str))
    token = f"token --bank {SLIPS_BANK} --role admin"
    return release.commands([f"import --bank {SLIPS_BANK} problem slips.json", token])[token].strip()


def work_yesterday(api):
    """Approve a plan, replace it, and record some of the trucks. Return the first plan's ID and its Fed sheet."""
    api.patch("", horizon_days=2)
    first = api.plan_of(api.post("runs/", EXACT, date=YESTERDAY))
    api.approve(first)
    sheet = api.get(f"plans/{first}/sheets/fed/")
    _record(api, "SHORT", 30)
    revised = _rows(YESTERDAY, dict.fromkeys(ORDER_YESTERDAY, -LOAD) | {"AMENDED": -60, "DROPPED": 0})
    api.post("forecasts/", rows=[*revised, *_rows(TODAY, dict.fromkeys(ORDER_TODAY, -LOAD)), *_rows(TOMORROW, {})])
    api.approve(api.plan_of(api.post(f"plans/{first}/replan/", EXACT, adjustments=[])))

    for vault in ("KEPT", "MOVED", "EXTRA"):
        _record(api, vault, LOAD)
    _record(api, "EXTRA", 10, extra=True, reference="Seal 1")
    _record(api, "TWICE", LOAD, reference="Carrier 7")
    _record(api, "TWICE", LOAD, reference="Fed 8")
    _record(api, "NOT-RUN", 0)
    _reverse(api, _record(api, "WITHDRAWN", LOAD))
    _reverse(api, _record(api, "CORRECTED", 54))
    _record(api, "CORRECTED", 45)
    api.post("actuals/", entries=[{"day": YESTERDAY, "from": "DEPOSIT", "to": "FED", "bricks": {"20": DEPOSIT_LOAD}}])
    api.post("actuals/", entries=[{"day": YESTERDAY, "from": "CUSTODY", "to": "CUSTODIAL", "bricks": {"20": 40}}])
    for vault in api.rows("vaults/"):
        if vault["code"] in ("MOVED", "MOVED-OPEN"):
            api.patch(f"vaults/{vault['id']}/", zone="NEW")
    api.post("flows/", rows=_rows(YESTERDAY, {}))
    return first, sheet


def work_today(api):
    """Approve a plan, record its trucks, and replan. Return the ID of the replan, which is left undecided."""
    approved = api.plan_of(api.post("runs/", EXACT))
    api.approve(approved)
    _record(api, "LEFT-FIRST", LOAD, day=TODAY)
    _record(api, "LEFT", LOAD, day=TODAY)
    _record(api, "LEFT-SHORT", 30, day=TODAY)
    undecided = api.plan_of(api.post(f"plans/{approved}/replan/", EXACT, adjustments=[]))
    api.post("flows/", rows=_rows(TODAY, {}))
    # Against an empty count, `cashops stock` lists all that was computed.
    api.post("positions/", rows=_rows(TOMORROW, {}))
    return undecided


def freeze_problem(api):
    """Return today's problem, as a run freezes it. Give it a server that executes no runs."""
    run = api.post("runs/", EXACT)
    api.post(f"runs/{run['id']}/cancel/")
    return api.get(f"runs/{run['id']}/problem/")


def by_vault(orders, day):
    """Return the API's orders of that day in short, by vault."""
    found = defaultdict(list)
    for order in orders:
        if order["day"] == str(day):
            vault = order["to"] if order["from"] == "FED" else order["from"]
            changes = " ".join(release["change"] for release in order["releases"])
            dollars = Decimal((order["actual"] or order["planned"])["dollars"].get("20", 0))
            bricks = dollars / BRICK_VALUE
            found[vault].append(Order(order["state"], changes, bricks, len(order["entries"]), order["zone"]))
    return found


def _rows(day, bricks):
    return [{"vault": vault, "date": day, "denomination": "20", "bricks": bricks.get(vault, 0)} for vault in VAULTS]


def _record(api, vault, bricks, day=YESTERDAY, **fields):
    """Record an order from the Fed, and return the ID of its entry."""
    api.post("actuals/", entries=[{"day": day, "from": "FED", "to": vault, "bricks": {"20": bricks}, **fields}])
    return api.rows("actuals/")[-1]["id"]


def _reverse(api, entry):
    api.post(f"actuals/{entry}/reverse/", reason="Entered by mistake")
