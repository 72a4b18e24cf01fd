"""The figures of sv-plot that show variety, and precision against recall.

Each takes the width of the figure in inches, or None for the usual one.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator
from scipy.ndimage import gaussian_filter1d

from svtools.core.arrays import Floats
from svtools.cutting.classifier import feature_matrix
from svtools.cutting.rules import Rule
from svtools.display.profiles import Profile, visible
from svtools.display.style import (
    PAGE_WIDTH,
    POINTS,
    add_legend,
    columns_for,
    panelled,
    series_styles,
    wrapped,
)
from svtools.evaluation.labels import Labels
from svtools.evaluation.metrics import Curve
from svtools.variety.normalizing import Baseline

_LAST_INDEX = 20
_VARIETIES = {"sv": ("successor", "start"), "pv": ("predecessor", "end")}
_MARKED_POINTS = 15
"""A curve of more points than this has markers only at intervals."""
_SHADE, _SHADE_EDGE, _CUT_COLOUR = "0.85", "0.55", "#D55E00"


def means(baselines: Sequence[tuple[str, Baseline]], width: float | None = None) -> Figure:
    """Çöltekin's Figure 3."""
    width, styles = width or PAGE_WIDTH, series_styles(len(baselines))
    figure, panels = panelled(2, columns_for(2, width), width, 2.6, sharey=True)
    for panel, (score, (side, edge)) in zip(panels, _VARIETIES.items(), strict=True):
        for (_, baseline), style in zip(baselines, styles, strict=True):
            panel.plot(baseline[score][: _LAST_INDEX + 1], **style | {"markersize": 3.5})
        panel.set(xlabel=f"units from the word's {edge}", ylabel=f"mean {side} variety")
        panel.tick_params(labelleft=True)
        panel.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
    panels[0].set_ylim(bottom=0)
    add_legend(figure, panels[0].lines, [name for name, _ in baselines])
    return figure


def _density(values: Floats, edges: Floats, bandwidth: float) -> Floats:
    step = edges[1] - edges[0]
    heights = np.histogram(values, edges)[0] / step / max(len(values), 1)
    smoothed: Floats = gaussian_filter1d(heights, bandwidth / step)
    return smoothed


def densities(labels: Labels | None, scores: Sequence[Rule], width: float | None = None) -> Figure:
    """Çöltekin's Figure 5. Both classes are smoothed alike, so their shapes can be compared."""
    width = width or PAGE_WIDTH
    figure, panels = panelled(len(scores), columns_for(len(scores), width), width, 2)
    if labels is None or not labels.table.inner.any():
        return figure
    is_boundary, is_sure = (row[labels.table.inner] for row in (labels.is_boundary, labels.is_sure))
    columns = feature_matrix(labels.table, scores).T
    for panel, score, values in zip(panels, scores, columns, strict=True):
        bandwidth = (values.std() or 1) * max(len(values) ** -0.2, 0.15)
        edges = np.linspace(values.min() - 3 * bandwidth, values.max() + 3 * bandwidth, 400)
        middles = (edges[1:] + edges[:-1]) / 2
        others = _density(values[~is_boundary & is_sure], edges, bandwidth)
        panel.fill_between(middles, others, facecolor=_SHADE, edgecolor=_SHADE_EDGE, linewidth=0.8)
        panel.plot(middles, _density(values[is_boundary], edges, bandwidth), "k", linewidth=1.3)
        panel.set(
            xlabel=score.text,
            ylabel="density",
            xlim=(edges[0] + 2 * bandwidth, edges[-1] - 2 * bandwidth),
            ylim=(0, None),
        )
    keys = [panels[0].lines[0], Patch(facecolor=_SHADE, edgecolor=_SHADE_EDGE)]
    add_legend(figure, keys, ["boundaries", "other gaps"])
    return figure


def profile(word: Profile | None, width: float | None = None) -> Figure:
    """A panel for each score, with the units between the gaps and a line at each cut."""
    if word is None:
        return panelled(1, 1, width or PAGE_WIDTH, 3)[0]
    width = width or min(max(PAGE_WIDTH, 0.3 * len(word.at)), 40)
    figure, panels = panelled(len(word.scores), 1, width, 1.1)
    pieces = list(map(visible, word.pieces))
    cut: dict[str, Any] = {"color": _CUT_COLOUR, "dashes": (4, 2), "linewidth": 1.1}
    for panel, (name, values) in zip(panels, word.scores.items(), strict=True):
        for gap in np.flatnonzero(word.is_cut):
            panel.axvline(gap, **cut)
        panel.plot(values, **series_styles(1)[0])
        panel.set_xticks(np.arange(len(pieces)) - 0.5, pieces)
        panel.tick_params(axis="x", length=0, labelsize=POINTS + 2)
        panel.set(ylabel=wrapped(name, 1), xlim=(-0.7, len(values) - 0.3), ymargin=0.12)
    figure.align_ylabels()
    add_legend(figure, [Line2D([], [], **cut)], [f"cut where {word.rule}"])
    return figure


def precision_recall(curves: Sequence[tuple[str, Curve]], width: float | None = None) -> Figure:
    width = width or 4.2
    figure, (panel,) = panelled(1, 1, width, min(width - 0.4, 5))
    for f1 in (0.2, 0.4, 0.6, 0.8):
        recall = np.linspace(least := f1 / (2 - f1), 1, 200)
        panel.plot(recall, f1 * recall / (2 * recall - f1), color=_SHADE, linewidth=0.7)
        panel.text(1.035, least, f"F1 {f1}", color="0.35", fontsize=POINTS - 1, va="center")
    lines: list[Line2D] = []
    for (_, points), style in zip(curves, series_styles(len(curves)), strict=True):
        # With no cut made, precision is undefined and not zero.
        drawn = [point for point in points if any(point)] or points
        if len(drawn) == 1:
            style = style | {"linewidth": 0, "dashes": (), "markersize": 6.5}
        elif len(drawn) > _MARKED_POINTS:
            style = style | {"markevery": (0.1 * len(lines) / len(curves), 0.1)}
        lines += panel.plot(*zip(*drawn, strict=True), clip_on=False, **style)
    panel.set(xlabel="recall", ylabel="precision", xlim=(0, 1), ylim=(0, 1))
    add_legend(figure, lines, [name for name, _ in curves])
    return figure
