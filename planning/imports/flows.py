"""The flows file: what customers really paid in and drew, in any layout of a forecast and under the same rules."""

from collections.abc import Iterable, Sequence

from planning.actuals.entries import Checker
from planning.actuals.flows import Flow, record_flows
from planning.core.actors import Actor
from planning.imports.amounts import NETTED, Amounts
from planning.imports.forecast import HEADER, read_lines
from planning.models import ActualFlow, Bank
from planning.tabular.options import ImportOptions
from planning.tabular.report import PREVIEW_ROWS, ImportReport
from planning.tabular.table import Source


def load(bank: Bank, actor: Actor, source: Source, options: ImportOptions, report: ImportReport) -> None:
    amounts = Amounts(source, NETTED, options, report)
    flows = [Flow(*amounts.name(place), bricks) for place, bricks in read_lines(bank, amounts).items()]
    checker = Checker(bank)
    for cause in filter(None, map(checker.day_fault, sorted({flow.day for flow in flows}))):
        report.error(None, "date", cause)
    if report.ok:
        report.created, report.updated, report.unchanged = record_flows(bank=bank, actor=actor, flows=flows)
        report.preview_header = HEADER
        for flow in flows[:PREVIEW_ROWS]:
            report.show(flow)


def export() -> tuple[list[str], Iterable[Sequence[object]]]:
    flows = ActualFlow.objects.order_by("day", "vault__code", "denomination__brick_value", "denomination_id")
    return HEADER, flows.values_list("vault__code", "day", "denomination__code", "bricks")
