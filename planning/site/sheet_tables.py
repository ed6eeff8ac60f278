"""A sheet as it fits a printed page. Each order has two rows: what was planned, and its notes beside what ran."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from html import escape

from django.utils.safestring import SafeString

from planning.core.grouping import grouped
from planning.sheets.columns import as_bricks
from planning.sheets.directory import Place
from planning.sheets.lines import Line
from planning.sheets.sheet import Reader, Sheet
from planning.site import figures

TOTAL_LABELS = {"order": "All orders", "deposit": "All deposits", "send": "All sent", "receive": "All received"}
END_HEADINGS = {
    Reader.FED: ("Transaction", "Vault and endpoint"),
    Reader.OFFICE: ("Transaction", "Vault and endpoint"),
    Reader.CARRIER: ("From", "To"),
    Reader.VAULT: ("Movement", "From or to"),
}


class SheetTable:
    """Writes the table's HTML, which a template would take several times as long to do for a large bank."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._codes = [code for code in sheet.codes if code in sheet.held_codes]
        self._headings = ["Order", "Leaves", *END_HEADINGS[sheet.reader], "Carried by"]
        self._figure_headings = ["Trucks", "Bricks", *map(figures.denomination, self._codes), "Total", "Dollars"]
        self.width = len(self._headings) + len(self._figure_headings)

    def headings(self) -> SafeString:
        words = _cells(self._headings, "th", ' scope="col"')
        return SafeString(words + _cells(self._figure_headings, "th", ' scope="col" class="n"'))

    def orders(self) -> SafeString:
        return SafeString("".join(map(self._order, self.sheet.lines)))

    def totals(self) -> SafeString:
        """A total for each day and direction. Cash that goes opposite ways has no useful sum, and may share a truck."""
        lines = [line for line in self.sheet.lines if not line.withdrawn]
        has_other_days = any(line.day != self.sheet.decision.day for line in lines)
        rows = []
        for (day, movement), own in sorted(grouped(lines, lambda line: (line.day, self._movement(line))).items()):
            label = TOTAL_LABELS.get(movement) or (f"All {movement}" if movement else "Total")
            dated = f"{label}, {figures.day(day)}" if has_other_days else label
            bricks = {code: sum(line.bricks.get(code, 0) for line in own) for code in self._codes}
            sums = self._load("Planned", bricks, sum(line.dollars for line in own))
            rows.append(f'<tr><th scope="row" colspan="{len(self._headings) + 1}">{dated}</th>{sums}</tr>')
        return SafeString("".join(rows))

    def _movement(self, line: Line) -> str:
        return line.kind if self.sheet.is_for_fed else line.movement

    def _order(self, line: Line) -> str:
        trucks = "shared" if line.route and line.dollars and not line.trucks else figures.number(line.trucks)
        words = _cells([figures.day(line.day), *self._ends(line), self._carried_by(line)])
        load = self._load("Planned", line.bricks, line.dollars)
        planned = f'<th scope="row">{line.number}</th>{words}<td class="n">{trucks}</td>{load}'
        missed = ' <b class="bad">Cut-off missed.</b>' if line.missed_cut_off else ""
        notes = f"<b>{escape(line.action)}.</b>{missed} {escape(' · '.join(self._notes(line)))}"
        ran = f'<td colspan="{len(self._headings) + 1}" class="notes">{notes}</td>{self._actual(line)}'
        return f'<tbody class="is-{line.status.name.lower()}"><tr>{planned}</tr><tr>{ran}</tr></tbody>'

    def _ends(self, line: Line) -> tuple[str, str]:
        if self.sheet.reader == Reader.CARRIER:
            return line.source.label, line.target.label
        movement = self._movement(line).capitalize()
        if self.sheet.is_for_fed:
            return movement, ", ".join(filter(None, [line.vault.label, line.vault.endpoint]))
        return movement, _far_end(line).label

    def _carried_by(self, line: Line) -> str:
        service = f"Route {line.route}" if line.route else f"Lane {line.lane}" if line.lane else ""
        if self.sheet.reader == Reader.CARRIER:
            return service or "Direct"
        carrier = (line.carrier.name or line.carrier.code) if line.carrier else ""
        return ", ".join(filter(None, [carrier, service]))

    def _notes(self, line: Line) -> Iterator[str]:
        if line.was:
            yield f"Was {figures.load(line.was)}"
        if line.cut_off:
            yield f"Cut-off {figures.day(line.cut_off)}, {line.cut_off:%H:%M %Z}"
        if line.arrives != line.day:
            yield f"Arrives {figures.day(line.arrives)}"
        if line.actual and line.actual.dollars and (line.actual.day, line.actual.arrives) != (line.day, line.arrives):
            yield f"In fact left {figures.day(line.actual.day)}, for {figures.day(line.actual.arrives)}"
        yield from filter(None, self._addresses(line))
        if line.stops and self.sheet.reader == Reader.CARRIER:
            yield " > ".join(line.stops)

    def _addresses(self, line: Line) -> list[str]:
        if self.sheet.reader == Reader.CARRIER:
            ends = {"From": line.source, "To": line.target}
            return [f"{word} {place.address}" for word, place in ends.items() if place.address]
        return [line.vault.address if self.sheet.is_for_fed else _far_end(line).address]

    def _actual(self, line: Line) -> str:
        """What the entry says, in bold if it differs, or room to write it in."""
        if line.actual is None:
            return _cells(["Actual", *[""] * (len(self._codes) + 2)], "td", ' class="n"')
        values = self.sheet.directory.brick_values
        bricks = {code: as_bricks(dollars, values[code]) for code, dollars in line.actual.dollars.items()}
        style = "n" if bricks == line.bricks else "n differs"
        return self._load("Actual", bricks, sum(line.actual.dollars.values()), style)

    def _load(self, label: str, bricks: Mapping[str, int | Decimal], dollars: int | Decimal, style: str = "n") -> str:
        counts = [*(bricks.get(code, 0) for code in self._codes), sum(bricks.values())]
        return _cells([label, *map(_bricks, counts), figures.cash(dollars)], "td", f' class="{style}"')


def _cells(texts: Iterable[str], tag: str = "td", attributes: str = "") -> str:
    return "".join(f"<{tag}{attributes}>{escape(text)}</{tag}>" for text in texts)


def _bricks(count: int | Decimal) -> str:
    """A count of bricks. A part brick is given to the note."""
    return f"{count:,.3f}".rstrip("0").rstrip(".")


def _far_end(line: Line) -> Place:
    """On a vault's sheet, the end that is not that vault."""
    return line.source if line.movement == "receive" or not line.source.is_vault else line.target
