"""The vaults file: a row for each vault, with its standing stock levels by denomination."""

from typing import Any

from planning.core.fed_offices import nearest_office
from planning.core.gazetteer import state_code
from planning.core.places import is_off_the_map, with_place
from planning.imports.master import Changes, checked, count, unambiguous, without_repeats
from planning.imports.upload import Upload
from planning.imports.vault_columns import ADDRESS_COLUMNS, COLUMNS, OFFICE_COLUMN, SET_UP_COLUMNS
from planning.imports.vault_zones import Zones
from planning.models import Denomination, StockLevel, Vault, Zone
from planning.positions.minimums import follow_changes, notes_on_counts
from planning.positions.retiring import retiring_faults
from planning.positions.shares import kept_cash
from planning.tabular.codes import Codes, CodesOrNew
from planning.tabular.report import quoted
from planning.tabular.table import Column, Measure, Row
from planning.tabular.writer import Rows, as_text
from planning.text import listed
from solvers.problem import FED

LAYOUT = (
    "A new code adds a vault, and a known one changes it. A blank cell clears a value. Columns and vaults that the "
    "file leaves out stay as they are."
)
LEVELS = ("process_balance", "safety_stock")


def load(upload: Upload) -> None:
    bank, report = upload.bank, upload.report
    denominations = list(Denomination.objects.all())
    by_denomination = [Column(name, measure=Measure.BRICKS) for name in _level_columns(denominations)]
    columns = [*COLUMNS, *by_denomination, *ADDRESS_COLUMNS, *SET_UP_COLUMNS, OFFICE_COLUMN]
    table = upload.table(columns, may_be_empty=True)
    changes = Changes(Zone, Vault, StockLevel)
    levels = _levels()
    stored = {vault.code: vault for vault in Vault.objects.select_related("zone")}
    vaults = CodesOrNew("vault", stored, lambda code: Vault(bank=bank, code=code))
    zones = Zones(upload)
    shown = [column.name for column in SET_UP_COLUMNS if table.has(column.name)]
    report.preview_header = [column.name for column in COLUMNS] + shown

    retiring: dict[str, Row] = {}
    read: dict[Row, Vault] = {}
    keeping_other_cash: list[Vault] = []
    named = {row: _vault(row, vaults) for row in table}
    for row in without_repeats(table, [(vault and vault.code, row) for row, vault in named.items()], "vault"):
        vault = named[row] or Vault(bank=bank)
        values = with_place(vault, _values(row))
        values |= zones.read(row, vault, values)
        wanted = [(denomination, _level_values(row, denomination)) for denomination in denominations]
        if not row.ok:
            continue
        if vault.pk and vault.active and values.get("active") is False:
            retiring[vault.code] = row
        keeps_other_cash = values.get("minimum_dollars", vault.minimum_dollars) != vault.minimum_dollars
        changed = changes.put(vault, values)
        changed |= zones.read_details(row, vault.zone)
        for denomination, figures in wanted:
            level = levels.get((vault.code, denomination.pk))
            if level or any(figures.values()):
                level = level or StockLevel(bank=bank, vault=vault, denomination=denomination)
                keeps_other_cash |= figures.get("process_balance", level.process_balance) != level.process_balance
                changed |= changes.put(level, figures)
        if fault := vault.minimum_fault():
            row.error(None, fault)
        if keeps_other_cash:
            keeping_other_cash.append(vault)
        read[row] = vault
        count(report, new=not vault.pk, changed=changed)
        report.show([*_cells(vault), *(getattr(vault, name) for name in shown)])

    for code, cause in retiring_faults(bank=bank, vaults=retiring).items():
        retiring[code].error("active", cause)
    zones.put(changes)
    report.notes += _notes(read)
    _save(upload, changes, keeping_other_cash)


def export() -> tuple[list[str], Rows]:
    denominations, levels = list(Denomination.objects.all()), _levels()
    rows = []
    for vault in Vault.objects.select_related("zone"):
        own = [levels.get((vault.code, denomination.pk)) for denomination in denominations]
        figures = [getattr(level, name, 0) for name in LEVELS for level in own]
        office = [vault.zone.office, vault.zone.address] if vault.zone else ["", ""]
        set_up = [vault.city, vault.state, unambiguous(vault.minimum_dollars), unambiguous(vault.emergency_cost)]
        rows.append([*_cells(vault), *figures, vault.address, vault.fed_endpoint, *office, *set_up])
    header = [column.name for column in COLUMNS] + _level_columns(denominations)
    return header + [column.name for column in (*ADDRESS_COLUMNS, *SET_UP_COLUMNS)], rows


def _save(upload: Upload, changes: Changes, keeping_other_cash: list[Vault]) -> None:
    """Store the changes, and what follows for the vaults whose minimum or process balance is among them."""
    bank = upload.bank
    before = kept_cash(bank=bank, vaults=[vault.pk for vault in keeping_other_cash if vault.pk])
    with_minimum = [v.pk for v in keeping_other_cash if v.pk and (v.minimum_dollars or before[v.pk].minimum)]
    upload.report.notes += notes_on_counts(bank=bank, changed=list(before), with_minimum=with_minimum)
    if not upload.should_save:
        changes.save(upload)  # this only lists them
        return
    with upload.saving():
        changes.save(upload)
        follow_changes(bank=bank, vaults=[vault.pk for vault in keeping_other_cash], before=before)


def _notes(read: dict[Row, Vault]) -> list[str]:
    new = [vault for vault in read.values() if not vault.pk]
    states = {row.cell("state") for row in read if _has_unknown_state(row)}
    lost = [vault for row, vault in read.items() if row.has("city") and is_off_the_map(vault)]
    near = [
        f"{nearest_office(vault.latitude, vault.longitude).city} for {vault}"
        for vault in new
        if not vault.zone and vault.latitude is not None and vault.longitude is not None
    ]
    notes = [
        (list(map(quoted, new)), "New vaults: {}."),
        (sorted(map(quoted, states)), "These are not US states, and were left out: {}."),
        ([f"{vault} in {quoted(vault.place)}" for vault in lost], "Not on the map, as the town is unknown: {}."),
        (near, "A vault with no Fed office pays no cross-shipping fee, so give each its own. The nearest is {}."),
    ]
    return [note.format(listed(subjects)) for subjects, note in notes if subjects]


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
    if vault and not vault.pk and vault.code.upper() == FED:
        row.error("code", "FED stands for the Federal Reserve, and cannot be a vault's code.")
    return vault


def _values(row: Row) -> dict[str, Any]:
    read = {
        "name": row.text("name", required=False),
        "latitude": row.number("latitude", required=False, fine=True),
        "longitude": row.number("longitude", required=False, fine=True),
        "capacity_bricks": row.whole("capacity_bricks", required=False, minimum=0),
        "capacity_dollars": row.number("capacity_dollars", required=False),
        "active": row.flag("active", required=False),
        "address": row.text("address", required=False),
        "fed_endpoint": row.text("fed_endpoint", required=False),
        "city": row.text("city", required=False),
        "minimum_dollars": row.number("minimum_dollars", required=False),
        "emergency_cost": row.number("emergency_cost", required=False),
    }
    if not _has_unknown_state(row):
        read["state"] = state_code(row.text("state", required=False) or "")
    return checked(row, Vault, read)


def _has_unknown_state(row: Row) -> bool:
    return not row.is_blank("state") and state_code(as_text(row.cell("state"))) is None


def _level_values(row: Row, denomination: Denomination) -> dict[str, int]:
    columns = zip(LEVELS, _level_columns([denomination]), strict=True)
    return {level: row.whole(column, required=False, minimum=0) or 0 for level, column in columns if row.has(column)}
