"""A small example of each kind of file. All figures are made up, but for those of the bank's own vaults."""

from itertools import product

from planning.imports.guides.guide import Example
from planning.imports.guides.sample import MADE_UP_VAULTS, Banknote, Sample
from planning.models import Vault, Zone
from planning.positions.volumes import Quarter
from solvers.ledger import monday_of
from solvers.problem import FED

_OFFICE = "Dallas"
_CARRIER = "Example carrier"
"""Lanes and routes get a carrier of their own, so that an example changes none of the bank's rates."""


def vaults(sample: Sample) -> Example:
    """The bank's first vaults as they stand, and then made-up ones, which show every column filled."""
    made_up = [
        (MADE_UP_VAULTS[0], "Example main vault", "Dallas", "TX", _OFFICE, 60_000_000, 2_000_000),
        (MADE_UP_VAULTS[1], "Example branch vault", "Waco", "TX", _OFFICE, 25_000_000, 500_000),
    ]
    return [
        ("code", "name", "city", "state", "fed_office", "capacity_dollars", "minimum_dollars"),
        *map(_as_it_stands, sample.own_vaults),
        *(row for row in made_up if row[0] not in sample.vaults or not sample.own_vaults),
    ]


def lanes(sample: Sample) -> Example:
    first, *others = sample.vaults
    prices = ("fixed_cost", "cost_per_thousand", "fuel_surcharge")
    return [
        ("from", "to", "direction", *prices, "truck_dollars", "weekdays", "transit_days", "carrier"),
        *((FED, vault, "both", 450, 0.12, "8%", 20_000_000, "Mon-Fri", 0, _CARRIER) for vault in sample.vaults),
        *((first, vault, "one way", 300, 0.1, "8%", 10_000_000, "Tue Thu", 1, _CARRIER) for vault in others),
    ]


def routes(sample: Sample) -> Example:
    return [
        ("route", "stops", "fixed_cost", "cost_per_brick", "truck_dollars", "weekdays", "carrier"),
        ("EXAMPLE-LOOP", " > ".join([FED, *sample.vaults, FED]), 700, 0.25, 20_000_000, "Mon Wed Fri", _CARRIER),
    ]


def closures(sample: Sample) -> Example:
    today, tomorrow, day_after = sample.days
    return [
        ("vault", "date", "last_date", "reason"),
        (sample.vaults[0], today, None, "Example: audit"),
        (sample.vaults[-1], tomorrow, day_after, "Example: building work"),
    ]


def custodial_caps(sample: Sample) -> Example:
    code = sample.custodial_note.code
    return [
        ("vault", "denomination", "valid_from", "valid_to", "cap_bricks", "minimum_bricks"),
        *((vault, code, sample.days[0], None, 200, 0) for vault in sample.vaults),
    ]


def positions(sample: Sample) -> Example:
    places = enumerate(product(sample.vaults, sample.notes))
    return [
        ("All the cash, including the minimum balance", "", "", ""),
        ("vault", "date", "denomination", "dollars"),
        *((vault, sample.days[0], note.code, _dollars(40 - 5 * n, note)) for n, (vault, note) in places),
    ]


def forecast(sample: Sample) -> Example:
    """The first note is paid out, and the second comes in."""
    amounts = list(zip(sample.notes, (-12, 3), strict=False))
    places = product(sample.vaults, enumerate(sample.days), amounts)
    return [
        ("vault", "date", "denomination", "dollars"),
        *((vault, day, note.code, _dollars(bricks + n, note)) for vault, (n, day), (note, bricks) in places),
    ]


def flows(sample: Sample) -> Example:
    places = enumerate(product(sample.vaults, sample.notes))
    return [
        ("vault", "date", "denomination", "deposits_dollars", "withdrawals_dollars"),
        *(
            (vault, sample.last_day, note.code, _dollars(4 + n, note), _dollars(9 - n, note))
            for n, (vault, note) in places
        ),
    ]


def actuals(sample: Sample) -> Example:
    day, first_note = sample.last_day, sample.notes[0]
    return [
        ("order", "date", "from", "to", "denomination", "dollars", "reference"),
        *((None, day, FED, sample.vaults[0], note.code, _dollars(5, note), "EXAMPLE-A") for note in sample.notes),
        (None, day, sample.vaults[-1], FED, first_note.code, _dollars(8, first_note), "EXAMPLE-B"),
    ]


def openings(sample: Sample) -> Example:
    day = sample.days[0]
    code, left = _OFFICE.upper(), 400
    if zone := Zone.objects.filter(active=True).first():
        allowance = Quarter(bank=sample.bank, day=day, so_far=True).terms[monday_of(day)].allowances[zone.code]
        code, left = zone.code, min(left, int(allowance))
    return [
        ("zone", "date", "allowance_left", "denomination", "orders", "deposits"),
        (code, day, left, sample.notes[0].code, 30, 12),
    ]


def _as_it_stands(vault: Vault) -> tuple[object, ...]:
    office = vault.zone and vault.zone.office
    return vault.code, vault.name, vault.city, vault.state, office, vault.capacity_dollars, vault.minimum_dollars


def _dollars(bricks: int, note: Banknote) -> int:
    return round(bricks * note.brick_value)
