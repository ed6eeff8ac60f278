"""Each entrant's cost falling and its bound rising over the time of a run."""

from collections.abc import Mapping, Sequence

from django.utils.safestring import SafeString

from planning.site import figures
from planning.site.charts import svg
from solvers.plan import Sample

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 1000, 300, 64, 855, 14, 270
LABEL_HEIGHT = 15
MAX_OVER_WORST, MAX_OVER_BEST = 1.25, 4  # the top of the cost axis, as a multiple of the entrants' final costs


def draw_race(histories: Mapping[str, Sequence[Sample]], *, seconds: float) -> SafeString | None:
    """Draw the chart, or return None until an entrant has found a plan."""
    costs = {name: _steps(samples, "cost") for name, samples in histories.items()}
    bounds = {name: _steps(samples, "bound") for name, samples in histories.items()}
    final_costs = [steps[-1][1] for steps in costs.values() if steps]
    if not final_costs:
        return None
    # First plans can cost a thousand times the best, and would flatten every line that matters.
    first_costs = [steps[0][1] for steps in costs.values() if steps]
    highest = min(max(first_costs), MAX_OVER_WORST * max(final_costs), MAX_OVER_BEST * min(final_costs))
    lowest = min(final_costs + [steps[-1][1] for steps in bounds.values() if steps])
    dollars = svg.Axis.covering(0.97 * lowest, 1.02 * highest, start=BOTTOM, end=TOP)
    end = max([seconds] + [sample.seconds for samples in histories.values() for sample in samples])
    time = svg.Axis.covering(0, end, start=LEFT, end=RIGHT, min_step=0.1)

    parts = dollars.grid(LEFT, RIGHT, figures.short_dollars)
    parts += [svg.text(f"{tick:g} s", time.at(tick), BOTTOM + 20, "tick") for tick in time.ticks()]
    labels = []
    for style, name in enumerate(histories):
        series = f"series-{style % svg.SERIES_STYLES}"
        for kind, steps, write in (("cost", costs[name], figures.cost), ("bound", bounds[name], figures.bound)):
            if steps:
                tip = f"{name}: {kind} {write(steps[-1][1])}"
                stairs = _stairs(steps, end, time, dollars)
                parts.append(svg.element("path", tip=tip, d=stairs, class_=f"{kind} {series}"))
                labels.append((dollars.at(steps[-1][1]), name if kind == "cost" else f"proven by {name}", series))
    parts += _end_labels(labels, time.at(end) + 8)
    return svg.drawing(
        parts, width=WIDTH, height=HEIGHT, label="Cost and bound of each entrant over time", class_="race"
    )


def _steps(samples: Sequence[Sample], figure: str) -> list[svg.Point]:
    return [(sample.seconds, value) for sample in samples if (value := getattr(sample, figure)) is not None]


def _stairs(steps: list[svg.Point], end: float, time: svg.Axis, dollars: svg.Axis) -> str:
    until = [*(seconds for seconds, _ in steps[1:]), end]
    return svg.path(
        (time.at(moment), dollars.at(value))
        for (since, value), next_step in zip(steps, until, strict=True)
        for moment in (since, next_step)
    )


def _end_labels(labels: list[tuple[float, str, str]], x: float) -> list[SafeString]:
    """Name each line at its end, so that colour is not needed, and keep the names apart where lines meet."""
    parts = []
    free = 0.0
    for n, (y, words, series) in enumerate(sorted(labels)):
        y = max(free, min(y + 4, HEIGHT - LABEL_HEIGHT * (len(labels) - n)))
        parts.append(svg.text(svg.clipped(words, 18), x, y, f"name {series}", "start"))
        free = y + LABEL_HEIGHT
    return parts
