"""The sheets that staff work from: a plan's orders for the Fed, for each carrier and for each vault."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.text import slugify

from planning.core.errors import Conflict
from planning.core.grouping import grouped
from planning.models import Carrier, Decision, Plan
from planning.models.orders import WITH_CUSTODIAL, WITH_FED, Kind
from planning.sheets.directory import Directory, Place
from planning.sheets.lines import Line, lines_of
from planning.sheets.sheet import Reader, Sheet
from planning.text import listed

MAX_SLUG = 100
CUSTODIAL_MOVES = {Kind.TO_CUSTODIAL.value: "into custodial stock", Kind.FROM_CUSTODIAL.value: "out of custodial stock"}


def sheets(*, plan: Plan, reprint: bool = False) -> list[Sheet]:
    """Make an approved plan's sheets, or with `reprint` a superseded plan's, marked as such.

    Programs send what they find on `fed` and `carrier-…`. So those come first, and never hold a cancelled order.
    """
    decision = _decision_on(plan, reprint)
    directory = Directory(plan)
    lines = lines_of(decision, directory)
    with_fed = sorted((line for line in lines if line.kind in WITH_FED), key=_fed_order)
    by_truck = sorted((line for line in lines if line.kind not in WITH_CUSTODIAL), key=_loading_order)
    by_carrier = sorted(grouped(by_truck, lambda line: line.carrier).items(), key=lambda pair: _code_of(pair[0]))

    book = _Book(decision, directory)
    book.add(Reader.FED, "fed", "", "Fed orders and deposits", _going(with_fed), _see(with_fed, "each office's sheet"))
    for carrier, own in by_carrier:
        if going := _going(own):
            title = f"Dispatch for {_name_of(carrier)}"
            book.add(Reader.CARRIER, "carrier", _code_of(carrier), title, going, _see(own, "the cancellations"))
    for carrier, own in by_carrier:
        if withdrawn := [line for line in own if line.withdrawn]:
            title = f"Cancellations for {_name_of(carrier)}"
            book.add(Reader.CARRIER, "cancellations", _code_of(carrier), title, withdrawn, [])
    for zone, own in sorted(grouped(with_fed, lambda line: line.zone).items()):
        office = directory.office(zone)
        own.sort(key=lambda line: (line.day, line.vault.endpoint, line.vault.code))
        book.add(Reader.OFFICE, "office", zone, f"Fed orders and deposits at {office.name}", own, office.details)
    for vault, pairs in sorted(grouped(_at_each_vault(lines), lambda pair: pair[0]).items()):
        moves = sorted((line for _, line in pairs), key=_vault_order)
        book.add(Reader.VAULT, "vault", vault.code, f"Vault sheet for {vault.label}", moves, vault.details)
    return list(book.sheets.values())


class _Book:
    """Gathers a plan's sheets, each under a name of its own."""

    def __init__(self, decision: Decision, directory: Directory) -> None:
        self._decision = decision
        self._directory = directory
        self.sheets: dict[str, Sheet] = {}

    def add(self, reader: Reader, prefix: str, code: str, subject: str, lines: list[Line], facts: list[str]) -> None:
        name = f"{prefix}-{slugify(code)[:MAX_SLUG]}".rstrip("-")
        while name in self.sheets:
            name += "_"
        shared = list(_sharing_trucks(lines))
        self.sheets[name] = Sheet(name, subject, reader, shared, facts, self._decision, self._directory)


def _decision_on(plan: Plan, reprint: bool) -> Decision:
    decision = Decision.objects.filter(plan=plan).exclude(state=Decision.State.REJECTED).first()
    if decision and (reprint or decision.state == Decision.State.APPROVED):
        return decision
    message = f"Plan {plan.pk} is not the approved plan, so it releases nothing."
    if decision:
        message += f" Plan {decision.superseded_by_id} superseded it. To see its sheets, ask for a reprint."
    raise Conflict(message, code="not_approved")


def _going(lines: list[Line]) -> list[Line]:
    return [line for line in lines if not line.withdrawn]


def _see(lines: list[Line], where: str) -> list[str]:
    """A pointer to the cancelled orders that a sheet leaves out, if there are any."""
    numbers = sorted(line.number for line in lines if line.withdrawn)
    return [f"Cancelled: order {listed(numbers)} (see {where})"] if numbers else []


def _at_each_vault(lines: list[Line]) -> Iterator[tuple[Place, Line]]:
    """Each line once for each of its vaults, with what it is to that vault."""
    for line in lines:
        for place, movement in ((line.source, "send"), (line.target, "receive")):
            if place.is_vault:
                yield place, replace(line, movement=CUSTODIAL_MOVES.get(line.kind, movement))


def _sharing_trucks(lines: list[Line]) -> Iterator[Line]:
    """The lines, with a route's one truck counted only on the first of its loads that day."""
    counted = set()
    for line in lines:
        trip = line.day, line.route
        yield replace(line, trucks=0) if trip in counted else line
        if line.route and line.trucks:
            counted.add(trip)


def _fed_order(line: Line) -> tuple[object, ...]:
    return line.day, line.zone, line.kind, line.vault.code, _loading_order(line)


def _loading_order(line: Line) -> tuple[object, ...]:
    stop = line.stops.index(line.source.code) if line.source.code in line.stops else 0
    return line.day, line.route, stop, line.source.code, line.target.code, line.arrives


def _vault_order(line: Line) -> tuple[object, ...]:
    return line.day, line.kind in WITH_CUSTODIAL, line.movement != "send", line.number


def _code_of(carrier: Carrier | None) -> str:
    return carrier.code if carrier else ""


def _name_of(carrier: Carrier | None) -> str:
    return (carrier.name or carrier.code) if carrier else "no named carrier"
