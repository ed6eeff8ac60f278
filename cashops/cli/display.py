"""What commands print. Users' text is never read as markup or passed on as terminal controls."""

import codecs
import io
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from rich.console import Console

from planning.costs import COST_ITEMS, MONEY_ITEMS
from planning.text import chance, dollars, listed

if TYPE_CHECKING:
    from planning.positions.ledger import LedgerWarning
    from planning.runs.exposure import Exposure
    from solvers.plan import Costs, Plan, PlanWarning

MAX_ENTRANTS = 12
MAX_RISKIEST = 3
MAX_WARNINGS = 10

_STATUS = {
    "optimal": "proven optimal",
    "within_gap": "proven within the gap asked for",
    "feasible": "the best found",
    "interrupted": "interrupted, the best found until then",
}
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_FIGURE = re.compile(r"[-+]?\$?[-+]?[\d,.]+( ?(%|s|MB))?|-?")


def _let_any_text_through(stream: object) -> None:
    """Have a stream escape what its encoding lacks. ASCII only means that no locale was set, so that becomes UTF-8."""
    if isinstance(stream, io.TextIOWrapper) and (encoding := codecs.lookup(stream.encoding).name) != "utf-8":
        stream.reconfigure(encoding="utf-8" if encoding == "ascii" else encoding, errors="backslashreplace")


_let_any_text_through(sys.stdout)
_let_any_text_through(sys.stderr)
console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)


def printable(text: str) -> str:
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]], title: str | None = None) -> None:
    """Print a table with its figures set to the right. No cell is cut or wrapped, however narrow the terminal."""
    body = [[printable("" if cell is None else str(cell)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(header, *body, strict=True)]
    figures = [all(_FIGURE.fullmatch(row[index]) for row in body) for index in range(len(header))]

    def line(cells: Sequence[str]) -> str:
        columns = zip(cells, widths, figures, strict=True)
        return "  ".join(cell.rjust(width) if right else cell.ljust(width) for cell, width, right in columns).rstrip()

    if title:
        console.print(printable(title), style="bold")
    console.print(line(header), style="bold underline")
    for row in body:
        console.print(line(row))


def print_omitted(total: int, shown: int, hint: str = "") -> None:
    """End a list that was cut short by saying how many items it left out."""
    if total > shown:
        console.print(f"... and {total - shown:,} more{hint}")


def cost_text(total: float | Decimal, risk: float | Decimal) -> str:
    """A total cost as its money, and then its risk if it has any."""
    if not risk:
        return dollars(total)
    return f"{dollars(_money(total, risk))} in money, and {dollars(risk)} of risk"


def _money(total: float | Decimal, risk: float | Decimal) -> float:
    return float(total) - round(float(risk), 2)


def print_plan(plan: "Plan") -> None:
    risk = plan.costs.risk if plan.costs else 0
    console.print(f"Plan for {printable(plan.problem)}: {cost_text(plan.total_cost, risk)}", style="bold")
    if plan.status:
        console.print(f"Status: {_STATUS[plan.status]} ({plan.strategy}, {plan.seconds or 0:.1f} s)")
    if plan.gap is not None and plan.status != "optimal":
        bound = dollars(plan.lower_bound) + (" with risk" if risk else "")
        console.print(f"Lower bound: {bound}, so no plan is more than {plan.gap:.2%} cheaper")
    _print_shipments(plan)
    if plan.costs:
        print_costs(plan.costs, plan.total_cost)
    if len(plan.entrants) > 1:
        _print_entrants(plan)
    crashes = [f"{entrant.name} crashed: {entrant.error}" for entrant in plan.entrants if entrant.outcome == "crashed"]
    print_warnings(crashes + list(map(warning_text, plan.warnings)))


def print_costs(costs: "Costs", total: float) -> None:
    console.print()
    parts = {item.label: getattr(costs, name) for name, item in MONEY_ITEMS.items()}
    if costs.risk:
        parts |= {"Money": _money(total, costs.risk), COST_ITEMS["risk"].label: costs.risk}
    parts["Total"] = total
    print_table(["Cost", "Dollars"], [(label, dollars(amount)) for label, amount in parts.items()])


def print_exposure(exposure: "Exposure") -> None:
    """Say what a stored plan risks, and what to do if it leaves vaults unprotected."""
    _print_chances(exposure)
    if exposure.warning:
        console.print(printable(exposure.warning), style="yellow")


def print_file_exposure(exposure: "Exposure") -> None:
    """The same for a problem file, whose author may well mean its forecast to be exact."""
    if exposure.peaks or exposure.unprotected:
        console.print()
    _print_chances(exposure)
    if exposure.unprotected:
        where = "any vault" if exposure.protection == "none" else printable(listed(exposure.unprotected))
        advice = "`cashops forecast HISTORY --problem` adds reserves"
        console.print(f"No protection against a wrong forecast at {where}: {advice}.", style="dim")


def _print_chances(exposure: "Exposure") -> None:
    if not exposure.peaks:
        return
    riskiest = (f"{peak.vault} ({chance(peak.chance)} on {peak.day})" for peak in exposure.peaks[:MAX_RISKIEST])
    unknown = f" The chance is unknown for {listed(exposure.unknown)}." if exposure.unknown else ""
    console.print(printable(f"Most likely to run out: {', '.join(riskiest)}.{unknown}"))


def _print_shipments(plan: "Plan") -> None:
    orders = sum(shipment.source == "FED" for shipment in plan.shipments)
    deposits = sum(shipment.target == "FED" for shipment in plan.shipments)
    bricks = sum(sum(shipment.bricks.values()) for shipment in plan.shipments)
    console.print(
        f"Shipments: {len(plan.shipments):,} ({orders:,} from the Fed, {deposits:,} to it, "
        f"{len(plan.shipments) - orders - deposits:,} between vaults) with {bricks:,} bricks of 1,000 notes"
    )


def _print_entrants(plan: "Plan") -> None:
    console.print()
    rows = [
        (entrant.name, entrant.outcome, dollars(entrant.cost), dollars(entrant.bound), f"{entrant.seconds:.1f} s")
        for entrant in plan.entrants[:MAX_ENTRANTS]
    ]
    print_table(["Entrant", "Outcome", "Cost", "Bound", "Time"], rows)
    print_omitted(len(plan.entrants), MAX_ENTRANTS)


def warning_text(warning: "PlanWarning | LedgerWarning") -> str:
    """A warning's message, with what the Fed could bill if it is of alternating weeks."""
    if warning.kind == "alternating_weeks" and warning.dollars is not None:
        return f"{warning.message} That would come to {dollars(warning.dollars)}."
    return warning.message


def print_warnings(messages: list[str]) -> None:
    if not messages:
        return
    console.print(f"\nWarnings ({len(messages):,})", style="bold yellow")
    for message in messages[:MAX_WARNINGS]:
        console.print(f"- {printable(message)}")
    print_omitted(len(messages), MAX_WARNINGS)


@contextmanager
def live_progress(time_limit: float) -> Iterator[Callable[[Any], None]]:
    """Show a live status line, on a terminal only. Yields a callback for anything with `cost`, `bound` and `leader`."""
    from rich.live import Live
    from rich.text import Text

    started = time.monotonic()
    status = "looking for a first plan"

    def update(progress: Any) -> None:
        nonlocal status
        if progress.cost is not None:
            status = f"best {dollars(progress.cost)}" + (f" by {progress.leader}" if progress.leader else "")
            if progress.bound is not None and progress.cost > 0:
                status += f", gap {max(0, 1 - progress.bound / progress.cost):.2%}"

    def render() -> Text:
        return Text(f"{time.monotonic() - started:3.0f} s of {time_limit:g}: {status}")

    terminal = Console(stderr=True)
    if not terminal.is_terminal:
        yield update
        return
    with Live(console=terminal, get_renderable=render, transient=True):
        yield update
