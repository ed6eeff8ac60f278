"""A synthetic vault's size, limits and forecast."""

import datetime as dt
import math
from random import Random
from typing import Any

from solvers.generate.places import Place

# Each note's share of the bricks that a vault handles, in the order in which a bank with fewer notes takes them.
NOTE_SHARES = {20: 0.435, 100: 0.043, 10: 0.078, 5: 0.109, 1: 0.305, 50: 0.026, 2: 0.004}
BILLED_NOTES = (10, 20)
# Shops bank the weekend's takings on Monday, and cash machines are filled on Friday.
WEEKDAY_LEAN = (0.9, 0.45, 0.0, -0.5, -0.9)


def make_vault(place: Place, notes: list[int], days: list[dt.date], rng: Random) -> dict[str, Any]:
    size = min(350.0, max(20.0, rng.lognormvariate(math.log(104), 0.55)))
    usual = {str(note): size * NOTE_SHARES[note] for note in notes}
    lean = rng.gauss(-1.35, 0.45) if rng.random() < 0.6 else rng.gauss(1.05, 0.55)

    def forecast(bricks: float) -> list[int]:
        level = rng.gauss(lean, 0.72)
        return [round(bricks * rng.gauss(level + WEEKDAY_LEAN[day.weekday()], 0.75)) for day in days]

    vault = {
        **place._asdict(),
        "capacity_bricks": round(size * rng.uniform(10, 16)),
        "capacity_dollars": round(size * rng.uniform(160_000, 260_000), -5),
        "requirements": {code: forecast(bricks) for code, bricks in usual.items()},
        "opening": {code: round(bricks * rng.uniform(0, 2.4)) for code, bricks in usual.items()},
        "process_balance": {code: round(bricks) for code, bricks in usual.items()},
    }
    if rng.random() < 1 / 3:
        caps = {code: round(4 * bricks) for code, bricks in usual.items() if int(code) in BILLED_NOTES}
        vault["custodial_capacity"] = caps
        vault["custodial_opening"] = {code: rng.randint(0, cap // 2) for code, cap in caps.items()}
    return vault
