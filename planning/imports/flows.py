"""The flows file: what customers really paid in and drew, in any layout of a forecast and under the same rules."""

from planning.actuals.entries import Checker
from planning.actuals.flows import Flow, record_flows
from planning.imports.amounts import NETTED
from planning.imports.forecast import HEADER, daily_totals, whole_bricks
from planning.imports.lines import WITHDRAWALS
from planning.imports.upload import Upload
from planning.models import ActualFlow
from planning.tabular.report import PREVIEW_ROWS
from planning.tabular.writer import Rows

LAYOUT = (
    "What customers really paid in, or below 0 drew, in the columns “vault”, “date”, “denomination” and “bricks”. "
    "“Deposits” and “withdrawals” in place of “bricks” let each side be forecast apart."
)


def load(upload: Upload) -> None:
    bank, report = upload.bank, upload.report
    amounts = upload.amounts(NETTED)
    if not report.ok:
        return
    totals = daily_totals(bank, amounts, amounts.lines)
    lines = whole_bricks(totals, amounts)
    has_sides = WITHDRAWALS in totals.figures
    drawn = amounts.in_bricks(totals, WITHDRAWALS).tolist() if has_sides else [None] * len(lines)
    flows = [
        Flow(*amounts.name(place), bricks, withdrawals)
        for (place, bricks), withdrawals in zip(lines.items(), drawn, strict=True)
    ]
    checker = Checker(bank)
    for cause in filter(None, map(checker.day_fault, sorted({flow.day for flow in flows}))):
        report.error(None, "date", cause)
    if report.ok:
        with upload.saving():
            report.created, report.updated, report.unchanged = record_flows(bank=bank, actor=upload.actor, flows=flows)
        report.preview_header = [*HEADER, WITHDRAWALS] if has_sides else HEADER
        for flow in flows[:PREVIEW_ROWS]:
            report.show(flow[: len(report.preview_header)])


def export() -> tuple[list[str], Rows]:
    flows = ActualFlow.objects.order_by("day", "vault__code", "denomination__brick_value", "denomination_id")
    return HEADER, flows.values_list("vault__code", "day", "denomination__code", "bricks")
