"""The columns of a vaults file, in the order of an export, and the other headings that they go by."""

from planning.imports.vault_zones import OFFICE
from planning.tabular.table import Column, Measure


def _dollars(name: str, *aliases: str, check_spelling: bool = False) -> Column:
    """A column of dollars, whose heading may say so."""
    spellings = (*aliases, *(f"{alias} dollars" for alias in aliases))
    return Column(name, aliases=spellings, check_spelling=check_spelling, measure=Measure.DOLLARS)


COLUMNS = [
    Column("code", required=True, aliases=("vault", "vault code", "vault id")),
    Column("name", aliases=("vault name",)),
    Column("zone", aliases=("fed zone", "zone code")),
    Column("latitude", aliases=("lat",)),
    Column("longitude", aliases=("lon", "lng", "long")),
    Column("capacity_bricks", measure=Measure.BRICKS),
    _dollars("capacity_dollars", "insurance limit", "insured limit", check_spelling=True),
    Column("active"),
]
ADDRESS_COLUMNS = [
    Column("address", check_spelling=False),
    Column("fed_endpoint", check_spelling=False),
    Column("zone_office", check_spelling=False),
    Column("zone_address", check_spelling=False),
]
SET_UP_COLUMNS = [
    Column("city", aliases=("town", "vault city", "city, state", "city and state", "city, st"), check_spelling=False),
    Column("state", aliases=("st", "state code", "vault state"), check_spelling=False),
    _dollars(
        "minimum_dollars",
        *("minimum balance", "min balance", "min bal", "minimum", "minimum cash", "min cash", "minimum on hand"),
        *("vault minimum", "minimum vault balance", "required minimum", "cash floor"),
    ),
    Column(
        "emergency_cost",
        aliases=("emergency cost dollars", "emergency shipment cost", "emergency order cost", "run-out cost"),
        check_spelling=False,
        measure=Measure.PRICE,
    ),
]
OFFICE_COLUMN = Column(
    OFFICE,
    aliases=(
        *("fed", "frb", "frb office", "fed branch", "frb branch", "fed cash office", "fed location"),
        *("federal reserve", "federal reserve office", "federal reserve branch", "federal reserve bank"),
        *("servicing fed", "serving fed", "servicing fed office", "servicing frb"),
    ),
    check_spelling=False,
)
"""Only read: an export gives the zone, and its office as `zone_office`."""
