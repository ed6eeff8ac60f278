"""The positions file: each vault's count on a morning."""

from decimal import Decimal

from planning.core.calendar import is_business_day
from planning.forecasts.difference import Place
from planning.imports.amounts import Amounts
from planning.imports.master import Changes, count
from planning.imports.upload import Upload
from planning.models import Denomination, Position
from planning.tabular.header import heading_key
from planning.tabular.report import Unreadable
from planning.tabular.rows import MAX_WHOLE
from planning.tabular.table import Column, Row
from planning.tabular.writer import Rows
from planning.text import counted, listed

LAYOUT = (
    "The columns are “vault”, “date”, “denomination” and “bricks” (or “dollars”), with “custodial_bricks” if any. "
    "A column for each denomination works too. A row replaces the count for that vault, morning and denomination."
)
HEADER = ["vault", "date", "denomination", "bricks", "custodial_bricks"]
_CUSTODIAL = [Column("custodial_bricks", aliases=("custodial",)), Column("custodial_dollars")]


def load(upload: Upload) -> None:
    bank, report = upload.bank, upload.report
    amounts = upload.amounts(_CUSTODIAL)
    _require_custodial_in_bricks(amounts)
    own, custodial = _counts(amounts)
    days = sorted({day for _, day, _ in own})
    known = Position.objects.filter(day__range=(days[0], days[-1])) if days else []
    stored = {(row.vault_id, row.day, row.denomination_id): row for row in known}
    changes = Changes(Position)
    loose = []
    report.preview_header = HEADER
    for place, amount in own.items():
        vault, day, denomination = place
        bricks, rest = divmod(amount, amounts.per_brick[denomination])
        if rest:
            loose.append(amounts.in_dollars(rest, denomination))
        position = stored.get(place) or Position(bank=bank, vault_id=vault, day=day, denomination_id=denomination)
        values = {"bricks": int(bricks)} | ({"custodial_bricks": custodial[place]} if place in custodial else {})
        count(report, new=not position.pk, changed=changes.put(position, values))
        report.show([*amounts.name(place), position.bricks, position.custodial_bricks])
    if loose:
        report.notes.append(
            f"{counted(len(loose), 'count')} rounded down to whole bricks. "
            f"The loose ${sum(loose):,.2f} stays in its vaults, and is not planned."
        )
    if closed := [day for day in days if not is_business_day(bank=bank, day=day)]:
        report.notes.append(f"No plan starts on a closed day, so these counts are kept as records: {listed(closed)}.")
    changes.save(upload)


def export() -> tuple[list[str], Rows]:
    positions = Position.objects.order_by("day", "vault__code", "denomination__brick_value", "denomination_id")
    return HEADER, positions.values_list("vault__code", "day", "denomination__code", "bricks", "custodial_bricks")


def _require_custodial_in_bricks(amounts: Amounts) -> None:
    """Refuse custodial stock that is in dollars, as a bare `custodial` beside a column of dollars likely is."""
    table = amounts.table
    bare = table.has("custodial_bricks") and "bricks" not in heading_key(table.heading("custodial_bricks"))
    in_dollars = table.has("custodial_dollars") and not table.has("custodial_bricks")
    if in_dollars or (bare and amounts.unit == "dollars"):
        raise Unreadable("Give custodial stock in whole bricks, under 'custodial_bricks'.", row=table.header.row)


def _counts(amounts: Amounts) -> tuple[dict[Place, Decimal], dict[Place, int]]:
    own: dict[Place, Decimal] = {}
    custodial: dict[Place, int] = {}
    adding = amounts.table.options.repeats == "sum"
    may_be_custodial = set(Denomination.objects.filter(custodial_allowed=True).values_list("pk", flat=True))
    for row, place, amount in amounts:
        own[place] = amount + (own.get(place, 0) if adding else 0)
        if row.has("custodial_bricks"):
            # A blank leaves no doubt for a denomination that the Fed does not let vaults hold.
            bricks = _custodial(row, amounts, required=place[2] in may_be_custodial)
            custodial[place] = bricks + (custodial.get(place, 0) if adding else 0)
        if amount < 0:
            row.error(None, f"A count cannot be negative, as {amount:,f} is.")
        elif own[place] > MAX_WHOLE * amounts.per_brick[place[2]] or custodial.get(place, 0) > MAX_WHOLE:
            row.error(None, f"The repeated rows add up to more than {MAX_WHOLE:,} bricks.")
    return own, custodial


def _custodial(row: Row, amounts: Amounts, *, required: bool) -> int:
    if not amounts.table.has("denomination"):
        if row.ok:
            row.error("custodial_bricks", "Custodial stock needs a row for each denomination.")
        return 0
    return row.whole("custodial_bricks", required=required, minimum=0) or 0
