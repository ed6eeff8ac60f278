"""The tutorial's four workbooks: what a made-up bank would bring, in its own spellings. All of it is synthetic."""

import datetime as dt
from pathlib import Path
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from planning.replay.synthetic_flows import synthetic_history
from solvers.calendar import business_days, is_business_day
from solvers.forecasting import History
from solvers.network import Floats
from solvers.problem import Problem

TIME_ZONE = ZoneInfo("America/New_York")
SEED = 1
HISTORY_DAYS = 365
NOTES = (5, 10, 20, 50, 100)
BRICK_VALUES = 1000 * np.array(NOTES)
MINIMUM_BALANCE = 750_000
DAYS_IN_STOCK = 5
"""The count holds this many usual days of withdrawals above the minimum balance."""
FUEL = "6%"
PER_THOUSAND = 0.015
TRUCK_DOLLARS = 12_000_000
HEADER_ROW, COLUMN_WIDTH = 3, 18


class SampleVault(NamedTuple):
    code: str
    city: str
    state: str
    office: str
    insured_for: int
    usual_net: tuple[int, ...]
    """A usual day's deposits less withdrawals, in bricks of each note."""


VAULTS = (
    SampleVault("CLE", "Cleveland", "OH", "Cleveland", 45_000_000, (6, 5, 34, 4, 9)),
    SampleVault("PIT", "Pittsburgh", "PA", "Cleveland", 30_000_000, (-5, -4, -26, -3, -6)),
    SampleVault("CIN", "Cincinnati", "OH", "Cincinnati", 35_000_000, (4, -3, 22, 3, -5)),
    SampleVault("LEX", "Lexington", "KY", "Cincinnati", 20_000_000, (-3, -2, -15, -2, -4)),
)
TRIPS = (
    ("Cleveland Fed", "CLE", 270, "M-F"),
    ("Cleveland Fed", "PIT", 690, "M-F"),
    ("Cincinnati Fed", "CIN", 255, "M-F"),
    ("Cincinnati Fed", "LEX", 520, "Mon, Wed, Fri"),
    ("CLE", "PIT", 610, "M-F"),
    ("CIN", "LEX", 430, "M-F"),
)
"""The two ends, the dollars for a trip, and the days on which it runs."""


class Sheet(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[object]]


def count_day() -> dt.date:
    """The day on which a plan made now would start: today at the sample bank, or its next business day."""
    return business_days(dt.datetime.now(TIME_ZONE).date(), 1)[0]


def sample_sheets(day: dt.date) -> dict[str, Sheet]:
    """The workbooks by file name, with a count on the morning of `day` and a year of history before it."""
    history = _history(day)
    assert history.withdrawals is not None
    return {
        "vault-list.xlsx": _vault_list(),
        "rate-sheet.xlsx": _rate_sheet(),
        "daily-activity.xlsx": _activity(history, history.withdrawals),
        "morning-count.xlsx": _count(day, history.withdrawals),
    }


def write_sheet(sheet: Sheet, path: Path) -> None:
    workbook = Workbook()
    cells = workbook.worksheets[0]
    cells.append([sheet.title])
    cells.append([])
    cells.append(sheet.header)
    for row in sheet.rows:
        cells.append(row)
    for column, heading in enumerate(cells[HEADER_ROW], start=1):
        heading.font = Font(bold=True)
        cells.column_dimensions[get_column_letter(column)].width = COLUMN_WIDTH
    workbook.save(path)


def _history(day: dt.date) -> History:
    vaults = [
        {
            "code": vault.code,
            "zone": vault.office,
            "requirements": {str(note): [bricks] for note, bricks in zip(NOTES, vault.usual_net, strict=True)},
        }
        for vault in VAULTS
    ]
    usual_day = {
        "format": "cashops-problem/1",
        "name": "A usual day",
        "days": [day],
        "denominations": [{"code": str(note), "brick_value": 1000 * note} for note in NOTES],
        "zones": [{"code": office} for office in sorted({vault.office for vault in VAULTS})],
        "vaults": vaults,
    }
    year = (day - dt.timedelta(days_ago) for days_ago in range(HISTORY_DAYS, 0, -1))
    return synthetic_history(Problem.model_validate(usual_day), days=list(filter(is_business_day, year)), seed=SEED)


def _vault_list() -> Sheet:
    return Sheet(
        "Sample Lakes Bank cash vaults (synthetic)",
        ["Vault Code", "Name", "Town", "St", "Servicing Fed", "Insured Limit", "Min Balance"],
        [
            [
                vault.code,
                f"{vault.city} Vault",
                vault.city,
                vault.state,
                vault.office,
                vault.insured_for,
                MINIMUM_BALANCE,
            ]
            for vault in VAULTS
        ],
    )


def _rate_sheet() -> Sheet:
    return Sheet(
        "Sample Armored (synthetic): all rates apply both ways",
        ["Ship From", "Ship To", "Trip Charge", "Per $1,000", "Fuel Surcharge", "Service Days", "Max Liability"],
        [[start, end, price, PER_THOUSAND, FUEL, days, TRUCK_DOLLARS] for start, end, price, days in TRIPS],
    )


def _activity(history: History, withdrawals: Floats) -> Sheet:
    dollars_in = ((history.net + withdrawals) * BRICK_VALUES).astype(int)
    dollars_out = (withdrawals * BRICK_VALUES).astype(int)
    return Sheet(
        "Daily vault activity, in dollars (synthetic)",
        ["Date", "Vault", "Denom", "Cash In", "Cash Out"],
        [
            [day, vault, f"${note}", int(dollars_in[v, d, k]), int(dollars_out[v, d, k])]
            for d, day in enumerate(history.days)
            for v, vault in enumerate(history.vaults)
            for k, note in enumerate(NOTES)
        ],
    )


def _count(day: dt.date, withdrawals: Floats) -> Sheet:
    usual = withdrawals.mean(axis=1)
    days_in_minimum = MINIMUM_BALANCE / (usual @ BRICK_VALUES)
    dollars = (np.ceil(usual * (DAYS_IN_STOCK + days_in_minimum[:, None])) * BRICK_VALUES).astype(int)
    return Sheet(
        f"Vault cash on {day:%B} {day.day}, {day.year}, in dollars (synthetic)",
        ["Vault", *(f"${note}s" for note in NOTES), "Total"],
        [[vault.code, *held, sum(held)] for vault, held in zip(VAULTS, dollars.tolist(), strict=True)],
    )
