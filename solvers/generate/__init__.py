"""Seeded synthetic banks of any size."""

import datetime as dt
from random import Random
from typing import Any

from solvers import limits
from solvers.calendar import business_days
from solvers.errors import Fault, ProblemError
from solvers.generate.places import choose_places
from solvers.generate.services import Services
from solvers.generate.vaults import BILLED_NOTES, NOTE_SHARES, make_vault
from solvers.problem import Problem

FEE = 6.5
ANNUAL_RATE = 0.04
MONDAY, WEDNESDAY = dt.date(2027, 1, 11), dt.date(2027, 1, 6)
MAX_PAPER_VAULTS = 200


def generate(
    vaults: int = 58,
    days: int | None = None,
    seed: int = 0,
    start: dt.date | None = None,
    *,
    denominations: int = 7,
    contracts: bool = False,
    one_way_days: bool = False,
    paper: bool = False,
    name: str | None = None,
) -> Problem:
    """A synthetic bank, on real US cities up to 58 vaults. The same arguments give the same problem.

    It plans `days` (10) Fed business days from `start` (a fixed Monday). `contracts` adds truck limits, third guards
    and round trips to the same bank. `paper` gives the shape of the paper's test problems: one zone, lanes between
    all vaults, and by default 7 days from a Wednesday.
    """
    days = (7 if paper else 10) if days is None else days
    start = start or (WEDNESDAY if paper else MONDAY)
    _check(vaults, days, denominations, start, paper=paper)
    rng = Random(seed)
    calendar = business_days(start, days)
    notes = sorted(list(NOTE_SHARES)[:denominations])
    places = choose_places(vaults, rng)
    if paper:
        places = [place._replace(zone="BANK") for place in places]
    services = Services(places, rng, all_pairs=paper)
    shape = f"paper{vaults}x{denominations}" if paper else f"bank{vaults}"
    terms = ("-contracts" if contracts else "") + ("-one-way" if one_way_days else "")
    zones = dict.fromkeys(place.zone for place in places)
    return Problem.model_validate(
        {
            "format": "cashops-problem/1",
            "name": name or f"synthetic-{shape}{terms}-{seed}",
            "days": calendar,
            "annual_rate": ANNUAL_RATE,
            "one_way_days": one_way_days,
            "denominations": [_denomination(note) for note in notes],
            "zones": [_zone(code, notes, rng, days_gone=calendar[0].weekday() if paper else 0) for code in zones],
            "vaults": [make_vault(place, notes, calendar, rng) for place in places],
            "lanes": list(services.lanes(contracts=contracts)),
            "routes": list(services.routes()) if contracts else [],
        }
    )


def _check(vaults: int, days: int, denominations: int, start: dt.date, *, paper: bool) -> None:
    faults = [
        Fault(field, f"must be from {least:,} to {most:,}, not {value}")
        for field, value, least, most in (
            ("vaults", vaults, 1, MAX_PAPER_VAULTS if paper else limits.VAULTS),
            ("days", days, 1, limits.DAYS),
            ("denominations", denominations, 1, len(NOTE_SHARES)),
        )
        if not least <= value <= most
    ]
    if not 2000 <= start.year <= 2098:
        faults.append(Fault("start", f"must be in the years 2000 to 2098, not {start}"))
    if not faults and vaults * days * denominations > limits.CELLS:
        faults.append(Fault("vaults", f"vaults x days x denominations must be at most {limits.CELLS:,}"))
    if faults:
        raise ProblemError(faults)


def _denomination(note: int) -> dict[str, Any]:
    return {"code": str(note), "brick_value": note * 1000, "cross_shipping_fee": FEE if note in BILLED_NOTES else None}


def _zone(code: str, notes: list[int], rng: Random, *, days_gone: int) -> dict[str, Any]:
    zone: dict[str, Any] = {"code": code, "de_minimis_left": rng.choice([0, 0, 100, 400])}
    for side in ("week_orders", "week_deposits") if days_gone else ():
        most = {str(note): round(230 * days_gone * NOTE_SHARES[note]) for note in notes if note in BILLED_NOTES}
        zone[side] = {note: rng.randint(0, bricks) for note, bricks in most.items()}
    return zone
