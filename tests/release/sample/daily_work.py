"""A day and a half of work: forecasts, runs, decisions and what really happened."""

from tests.release.sample.banks import CLOSED_DAY, TODAY, TOMORROW, YESTERDAY

QUICK = {"strategy": "search", "time_limit": 0.5, "workers": 1}
# The request of the run that is left in the queue, which a client may send again after the upgrade.
QUEUED_RUN = {"method": "POST", "path": "runs/", "body": QUICK, "headers": {"Idempotency-Key": "before-the-upgrade"}}


def revise_forecast(api):
    """Store a second version, with a deficit that cannot be met, so that every plan has a shortfall.

    The vault first takes out what it has in custodial stock, so every plan has a custodial move too.
    """
    first = api.rows("forecasts/")[0]
    lines = api.rows(f"forecasts/{first['id']}/lines/")
    rows = [{name: line[name] for name in ("vault", "day", "denomination", "bricks")} for line in lines]
    for row in rows:
        if (row["vault"], row["day"], row["denomination"]) == ("CAE", str(CLOSED_DAY), "20"):
            row["bricks"] = -90_000
    api.post("forecasts/", rows=rows, label="Revised")


def plan_and_decide(planner, approver):
    """Leave a superseded, an adjusted and approved, a rejected and a what-if plan. Return the approved one."""
    first_run = planner.post("runs/", QUICK, date=YESTERDAY)
    second_run = planner.post("runs/", QUICK, date=YESTERDAY, seed=1)
    first = planner.plan_of(first_run)
    approver.post(f"plans/{planner.plan_of(second_run)}/reject/", reason="Too many trucks")
    approver.approve(first)

    pin = {"action": "pin", "from": "GSO", "to": "FED", "day": YESTERDAY, "bricks": {"20": 200}}
    forbid = {"action": "forbid", "from": "CLT", "to": "CAE", "day": TODAY}
    adjusted_run = planner.post(f"plans/{first}/replan/", QUICK, adjustments=[pin, forbid])
    what_if = planner.post("runs/what-if/", QUICK, plan=first, scenario={"annual_rate": "0.06"})
    adjusted = planner.plan_of(adjusted_run)
    planner.plan_of(what_if)
    approver.approve(adjusted)
    return adjusted


def record_what_happened(api, plan):
    """Leave entries that are confirmed, corrected, unplanned and reversed, then flows, a count and opening figures."""
    corrected = {"day": YESTERDAY, "from": "GSO", "to": "FED", "bricks": {"20": 190}, "note": "Ten bricks short"}
    unplanned = {"day": YESTERDAY, "from": "GSO", "to": "CAE", "arrives": TODAY, "bricks": {"10": 3}}
    unplanned |= {"extra": True, "reference": "Seal 17"}
    api.post("actuals/", entries=[corrected, unplanned])
    api.post(f"plans/{plan}/confirm/")
    mistyped = next(entry for entry in api.rows("actuals/") if entry["reference"] == "Seal 17")
    replacement = unplanned | {"bricks": {"10": 4}}
    api.post(f"actuals/{mistyped['id']}/reverse/", reason="Mistyped", replacement=replacement)

    api.post("flows/", rows=[{"vault": "CLT", "date": YESTERDAY, "denomination": "20", "bricks": -50}])
    api.post("positions/", rows=[{"vault": "CLT", "date": TODAY, "denomination": "20", "bricks": 111}])
    zone = api.rows("zones/")[0]["code"]
    figures = {"allowance_left": "85", "week_orders": {"20": 30}, "week_deposits": {"20": 190}}
    api.post("openings/", figures, zone=zone, day=TODAY)


def fail_a_run(api):
    """Commit more cash than a vault has room for, start a run, and take the commitment back. Return the failed run."""
    lane = next(lane for lane in api.rows("lanes/") if (lane["from"], lane["to"]) == ("CLT", "FED"))
    ends = {"from": "CLT", "to": "FED"}
    commitment = api.post("commitments/", ends, lane=lane["id"], day=TOMORROW, bricks={"10": 9000})
    run = api.post("runs/", QUICK)
    api.delete(f"commitments/{commitment['id']}/")
    run = api.ended(run)
    assert run["state"] == "failed", run
    return run


def cancel_a_run(api):
    """Start a run, and cancel it before its solver has loaded. Return the cancelled run."""
    run = api.post("runs/", QUICK, time_limit=3600, gap=0)
    api.post(f"runs/{run['id']}/cancel/")
    return api.ended(run)
