"""The figure of a comparison: each system's F1 as a point on its interval."""

from collections.abc import Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from svtools.display.style import (
    LINE_HEIGHT,
    PAGE_WIDTH,
    POINTS,
    add_legend,
    columns_for,
    panelled,
    wrapped,
)
from svtools.evaluation.comparison import Comparison

_LEVEL = 0.05
_POINT = {"color": "black", "markersize": 4.5, "linestyle": "", "clip_on": False}
_FIRST, _DIFFERS, _ALIKE = "first system", f"differs from it (p < {_LEVEL})", "no clear difference"
_MARKS: dict[str, dict[str, Any]] = {
    _FIRST: _POINT | {"marker": "s", "markerfacecolor": "0.6"},
    _DIFFERS: _POINT | {"marker": "o"},
    _ALIKE: _POINT | {"marker": "o", "markerfacecolor": "white"},
}


def _verdicts(rows: Sequence[Comparison]) -> list[str]:
    """The system that the others were tested against is found by its row, which may have moved."""
    first = next((row for row in rows if row.difference == 0 and row.p == 1), None)
    return [_FIRST if row is first else _DIFFERS if row.p < _LEVEL else _ALIKE for row in rows]


def _draw(panel: Any, rows: Sequence[Comparison], systems: Sequence[str]) -> None:
    beside = panel.get_yaxis_transform()
    for row, verdict in zip(rows, _verdicts(rows), strict=True):
        place = systems.index(row.system)
        if verdict == _FIRST and len(rows) > 1:
            panel.axvline(row.f1, color="0.55", dashes=(3, 2), linewidth=0.8)
        panel.plot([row.low, row.high], [place] * 2, "k|-", linewidth=1.1, markersize=6)
        panel.plot(row.f1, place, **_MARKS[verdict])
        panel.text(1.03, place, f"{row.f1:.3f}", transform=beside, fontsize=POINTS, va="center")
    metric = rows[0].metric
    measure = "word accuracy" if metric == "word" else f"{metric} F1"
    panel.set(xlabel=f"{measure}, 95% interval", ylim=(len(systems) - 0.4, -0.6), xmargin=0.08)
    panel.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
    panel.ticklabel_format(axis="x", useOffset=False)
    panel.grid(axis="y", color="0.92", linewidth=0.6)
    panel.set_axisbelow(True)
    panel.tick_params(axis="y", length=0)
    panel.spines["left"].set_visible(False)


def comparison(
    comparisons: Sequence[tuple[str, Sequence[Comparison]]], width: float | None = None
) -> Figure:
    """A panel for each comparison and metric. A system has the same row in all of them."""
    parts = [
        (name, [row for row in rows if row.metric == metric])
        for name, rows in comparisons
        for metric in dict.fromkeys(row.metric for row in rows)
    ]
    systems = list(dict.fromkeys(row.system for _, rows in parts for row in rows))
    width, is_several = width or PAGE_WIDTH, len(comparisons) > 1
    names = [wrapped(system, min(0.42 * width, 2)) for system in systems]
    row_height = LINE_HEIGHT * (0.4 + max(name.count("\n") + 1 for name in names))
    height = 0.6 + 0.35 * is_several + row_height * len(systems)
    columns = columns_for(len(parts), width - 1)
    figure, panels = panelled(len(parts), columns, width, height, sharex=is_several, sharey=True)
    panels[0].set_yticks(range(len(names)), names)
    for panel, (name, rows) in zip(panels, parts, strict=True):
        _draw(panel, rows, systems)
        if is_several:
            panel.set_title(wrapped(name, 0.6 * width / columns), fontsize=POINTS)
    for panel in panels:
        left, right = panel.get_xlim()
        panel.set_xlim(max(left, 0), min(right, 1))
    if len(systems) > 1:
        used = {verdict for _, rows in parts for verdict in _verdicts(rows)}
        shown = [verdict for verdict in _MARKS if verdict in used]
        add_legend(figure, [Line2D([], [], **_MARKS[verdict]) for verdict in shown], shown)
    return figure
