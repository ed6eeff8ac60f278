"""Short ways to write tiny problems and plans."""

MON, TUE, WED = "2027-01-11", "2027-01-12", "2027-01-13"


def problem_data(**fields):
    return {
        "format": "cashops-problem/1",
        "name": "sketch",
        "days": [MON, TUE],
        "denominations": [{"code": "20", "brick_value": 20_000}],
        "vaults": [vault("A"), vault("B")],
        **fields,
    }


def vault(code, requirements=None, **fields):
    """Numbers stand for twenties: `opening=5` is short for `opening={"20": 5}`."""
    plain = {"zone", "capacity_bricks", "capacity_dollars", "name"}
    fields |= {"requirements": requirements} if requirements else {}
    return {"code": code} | {
        key: value if key in plain or isinstance(value, dict) else {"20": value} for key, value in fields.items()
    }


def lane(source, target, fixed_cost=100, **fields):
    return {"from": source, "to": target, "fixed_cost": fixed_cost, **fields}


def shipment(source, target, bricks, day=MON, **fields):
    load = bricks if isinstance(bricks, dict) else {"20": bricks}
    return {"from": source, "to": target, "day": day, "arrives": day, "bricks": load, **fields}


def holding(vault, bricks, day=MON):
    return {"vault": vault, "day": day, "denomination": "20", "bricks": bricks}


def plan_data(*shipments, **fields):
    return {"format": "cashops-plan/1", "problem": "sketch", "total_cost": 0, "shipments": list(shipments), **fields}
