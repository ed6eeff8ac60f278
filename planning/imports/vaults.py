"""The vaults file: a row for each vault, with its standing stock levels by denomination."""

from collections import defaultdict
from typing import Any

from planning.imports.master import Changes, checked, count, unambiguous, without_repeats
from planning.imports.upload import Upload
from planning.models import Denomination, StockLevel, Vault, Zone
from planning.positions.retiring import retiring_faults
from planning.tabular.codes import Codes, CodesOrNew
from planning.tabular.report import quoted
from planning.tabular.table import Column, Row
from planning.tabular.writer import Rows
from planning.text import listed
from solvers.problem import FED

LAYOUT = (
    "Only “code” is required. A new code adds a vault and a known one changes it. "
    "Columns and vaults that the file leaves out stay as they are."
)
COLUMNS = [
    Column("code", required=True, aliases=("vault", "vault code", "vault id")),
    Column("name", aliases=("vault name",)),
    Column("zone", aliases=("fed zone", "zone code")),
    Column("latitude", aliases=("lat",)),
    Column("longitude", aliases=("lon", "lng", "long")),
    Column("capacity_bricks"),
    Column("capacity_dollars", aliases=("insurance limit", "insurance limit dollars")),
    Column("active"),
]
ADDRESS_COLUMNS = [
    Column("address", check_spelling=False),
    Column("fed_endpoint", check_spelling=False),
    Column("zone_office", check_spelling=False),
    Column("zone_address", check_spelling=False),
]
LEVELS = ("process_balance", "safety_stock")


def load(upload: Upload) -> None:
    bank, report = upload.bank, upload.report
    denominations = list(Denomination.objects.all())
    by_denomination = [Column(name) for name in _level_columns(denominations)]
    table = upload.table(COLUMNS + by_denomination + ADDRESS_COLUMNS, may_be_empty=True)
    changes = Changes(Zone, Vault, StockLevel)
    levels = _levels()
    stored = {vault.code: vault for vault in Vault.objects.select_related("zone")}
    vaults = CodesOrNew("vault", stored, lambda code: Vault(bank=bank, code=code))
    stored_zones = {zone.code: zone for zone in Zone.objects.all()}
    zones = CodesOrNew("zone", stored_zones, lambda code: Zone(bank=bank, code=code))
    report.preview_header = [column.name for column in COLUMNS]

    offices: defaultdict[str, dict[str, str]] = defaultdict(dict)
    retiring: dict[str, Row] = {}
    named = {row: _vault(row, vaults) for row in table}
    for row in without_repeats(table, [(vault and vault.code, row) for row, vault in named.items()], "vault"):
        vault, values = named[row], _values(row, zones)
        wanted = [(denomination, _level_values(row, denomination)) for denomination in denominations]
        if vault and row.ok:
            if vault.pk and vault.active and values.get("active") is False:
                retiring[vault.code] = row
            changed = changes.put(vault, values)
            changed |= _read_office(row, vault.zone, offices)
            for denomination, figures in wanted:
                level = levels.get((vault.code, denomination.pk))
                if level or any(figures.values()):
                    level = level or StockLevel(bank=bank, vault=vault, denomination=denomination)
                    changed |= changes.put(level, figures)
            count(report, new=not vault.pk, changed=changed)
            report.show(_cells(vault))

    for code, cause in retiring_faults(bank=bank, vaults=retiring).items():
        retiring[code].error("active", cause)
    for zone in [*stored_zones.values(), *zones.new]:
        changes.put(zone, offices[zone.code])
    if zones.new:
        report.notes.append(f"New zones, each with its own allowance: {listed(quoted(zone) for zone in zones.new)}.")
    changes.save(upload)


def export() -> tuple[list[str], Rows]:
    denominations, levels = list(Denomination.objects.all()), _levels()
    rows = []
    for vault in Vault.objects.select_related("zone"):
        own = [levels.get((vault.code, denomination.pk)) for denomination in denominations]
        figures = [getattr(level, name, 0) for name in LEVELS for level in own]
        office = [vault.zone.office, vault.zone.address] if vault.zone else ["", ""]
        rows.append([*_cells(vault), *figures, vault.address, vault.fed_endpoint, *office])
    header = [column.name for column in COLUMNS] + _level_columns(denominations)
    return header + [column.name for column in ADDRESS_COLUMNS], rows


def _levels() -> dict[tuple[str, int], StockLevel]:
    return {(level.vault.code, level.denomination_id): level for level in StockLevel.objects.select_related("vault")}


def _level_columns(denominations: list[Denomination]) -> list[str]:
    return [f"{level}_{denomination.code}" for level in LEVELS for denomination in denominations]


def _cells(vault: Vault) -> list[object]:
    place = [vault.zone and vault.zone.code, vault.latitude, vault.longitude]
    return [vault.code, vault.name, *place, vault.capacity_bricks, unambiguous(vault.capacity_dollars), vault.active]


def _vault(row: Row, vaults: Codes[Vault]) -> Vault | None:
    checked(row, Vault, {"code": row.text("code")})
    vault = row.code("code", vaults) if row.ok else None
    if vault and not vault.pk:
        others = [column.name for column in COLUMNS[1:] if row.has(column.name)]
        if vault.code.upper() == FED:
            row.error("code", "FED stands for the Federal Reserve, and cannot be a vault's code.")
        elif " " in vault.code and others and all(map(row.is_blank, others)):
            row.error("code", f"{quoted(vault)} looks like a footnote. Remove it, or fill in the rest of the row.")
    return vault


def _values(row: Row, zones: Codes[Zone]) -> dict[str, Any]:
    read = {
        "name": row.text("name", required=False),
        "latitude": row.number("latitude", required=False, fine=True),
        "longitude": row.number("longitude", required=False, fine=True),
        "capacity_bricks": row.whole("capacity_bricks", required=False, minimum=0),
        "capacity_dollars": row.number("capacity_dollars", required=False),
        "active": row.flag("active", required=False),
        "address": row.text("address", required=False),
        "fed_endpoint": row.text("fed_endpoint", required=False),
    }
    values = checked(row, Vault, read)
    if checked(row, Zone, {"code": row.text("zone", required=False)}, "zone"):
        values["zone"] = row.code("zone", zones, required=False) if row.ok else None
    return values


def _read_office(row: Row, zone: Zone | None, offices: defaultdict[str, dict[str, str]]) -> bool:
    """Add what the row says of its zone's Fed office to `offices`, and say whether it is a change. A blank is none."""
    changed = False
    for name in ("office", "address"):
        column = f"zone_{name}"
        text = checked(row, Zone, {name: row.text(column, required=False)}, column).get(name)
        if not text:
            continue
        if zone is None:
            row.error(column, "This belongs to a zone, and the vault has none.")
        elif (earlier := offices[zone.code].setdefault(name, text)) != text:
            row.error(column, f"An earlier row gives {quoted(earlier)} for the zone {quoted(zone.code)}.")
        else:
            changed |= text != getattr(zone, name)
    return changed


def _level_values(row: Row, denomination: Denomination) -> dict[str, int]:
    columns = zip(LEVELS, _level_columns([denomination]), strict=True)
    return {level: row.whole(column, required=False, minimum=0) or 0 for level, column in columns if row.has(column)}
