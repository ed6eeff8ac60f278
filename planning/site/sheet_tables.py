"""A sheet as it fits a printed page: fewer columns than its file, with a second line in a cell for the details."""

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from planning.core.grouping import grouped
from planning.sheets.columns import as_bricks
from planning.sheets.directory import Place
from planning.sheets.lines import Line
from planning.sheets.sheet import Reader, Sheet
from planning.site import figures

TOTAL_LABELS = {"order": "All orders", "deposit": "All deposits", "send": "All sent", "receive": "All received"}


class SheetTable:
    """Rows are written here and not in the template, which would take several times as long for a large bank."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._codes = [code for code in sheet.codes if any(code in line.bricks for line in sheet.lines)]
        ends = {Reader.CARRIER: ["From", "To"], Reader.VAULT: ["Movement", "From or to"]}
        self._headings = ["Order", "Leaves", *ends.get(sheet.reader, ["Transaction", "Endpoint"]), "Carried by"]
        bricks = [f"{figures.denomination(code)} bricks" for code in self._codes]
        self._figure_headings = ["Trucks", *bricks, "Total bricks", "Dollars"]
        self.width = len(self._headings) + len(self._figure_headings) + 1

    def heading_cells(self) -> SafeString:
        words = format_html_join("", '<th scope="col">{}</th>', zip(self._headings))
        numbers = format_html_join("", '<th scope="col" class="n">{}</th>', zip(self._figure_headings))
        return format_html('{}{}<th scope="col" class="actual">Actual</th>', words, numbers)

    def rows(self) -> SafeString:
        return format_html_join("", '<tr class="is-{}">{}{}{}</tr>', map(self._row, self.sheet.lines))

    def totals(self) -> SafeString:
        """A total for each day and direction. Cash that goes opposite ways has no useful sum."""
        lines = [line for line in self.sheet.lines if not line.withdrawn]
        has_other_days = any(line.day != self.sheet.decision.day for line in lines)
        totals = []
        for (day, movement), own in sorted(grouped(lines, lambda line: (line.day, self._movement(line))).items()):
            label = TOTAL_LABELS.get(movement) or (f"All {movement}" if movement else "Total")
            dated = f"{label}, {figures.day(day)}" if has_other_days else label
            totals.append((len(self._headings), dated, self._figures(own)))
        return format_html_join("", '<tr><th scope="row" colspan="{}">{}</th>{}<td></td></tr>', totals)

    def _movement(self, line: Line) -> str:
        return line.kind if self.sheet.is_for_fed else line.movement

    def _row(self, line: Line) -> tuple[str, ...]:
        was = f"Was {figures.load(line.was)}" if line.was else ""
        arrives = f"Arrives {figures.day(line.arrives)}" if line.arrives != line.day else ""
        cells = [
            _cell(format_html("<b>{}</b> {}", line.number, line.action), was),
            _cell(figures.day(line.day), arrives, _cut_off(line)),
            *self._ends(line),
            self._carried_by(line),
        ]
        return line.status.name.lower(), SafeString("".join(cells)), self._figures([line]), self._actual(line)

    def _ends(self, line: Line) -> list[SafeString]:
        if self.sheet.reader == Reader.CARRIER:
            return [_place(line.source), _place(line.target)]
        movement = _cell(self._movement(line).capitalize())
        if self.sheet.is_for_fed:
            return [movement, _cell(line.vault.label, *line.vault.details)]
        is_incoming = line.movement == "receive" or not line.source.is_vault
        return [movement, _place(line.source if is_incoming else line.target)]

    def _carried_by(self, line: Line) -> SafeString:
        service = f"Route {line.route}" if line.route else f"Lane {line.lane}" if line.lane else ""
        if self.sheet.reader == Reader.CARRIER:
            return _cell(service or "Direct", " > ".join(line.stops))
        return _cell((line.carrier.name or line.carrier.code) if line.carrier else "", service)

    def _figures(self, lines: list[Line]) -> SafeString:
        trucks = [line.trucks for line in lines]
        bricks = [sum(line.bricks.get(code, 0) for line in lines) for code in self._codes]
        counts = [None if None in trucks else sum(filter(None, trucks)), *bricks, sum(bricks)]
        texts = [*map(figures.number, counts), figures.cash(sum(line.dollars for line in lines))]
        return SafeString("".join(f'<td class="n">{text}</td>' for text in texts))

    def _actual(self, line: Line) -> SafeString:
        """What the entry says, or room to write it in."""
        actual = line.actual
        if actual is None or not actual.dollars:
            return _cell("Nothing" if actual else "")
        values = self.sheet.directory.brick_values
        bricks = {code: as_bricks(dollars, values[code]) for code, dollars in actual.dollars.items()}
        load = ", ".join(f"{count:,} × {figures.denomination(code)}" for code, count in bricks.items())
        left = f"Left {figures.day(actual.day)}" if actual.day != line.day else ""
        arrived = f"Arrives {figures.day(actual.arrives)}" if actual.arrives not in (line.arrives, actual.day) else ""
        shown = load if bricks == line.bricks else format_html("<b>{}</b>", load)
        return _cell(shown, figures.cash(sum(actual.dollars.values())), left, arrived)


def _cell(text: str, *details: str) -> SafeString:
    smaller = format_html_join("", "<small>{}</small>", ((detail,) for detail in details if detail))
    return format_html("<td>{}{}</td>", text, smaller)


def _place(place: Place) -> SafeString:
    return _cell(place.label, place.address)


def _cut_off(line: Line) -> str:
    if line.cut_off is None:
        return ""
    text = f"Cut-off {figures.day(line.cut_off)}, {line.cut_off:%H:%M %Z}"
    return format_html('{} <b class="bad">MISSED</b>', text) if line.missed_cut_off else text
