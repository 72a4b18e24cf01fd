"""The figures of sv-plot. Every text in them is plain: a word is never read as mathematics."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator
from scipy.ndimage import gaussian_filter1d

from svtools.core.errors import printable
from svtools.cutting.classifier import feature_matrix
from svtools.cutting.rules import Rule
from svtools.display.profiles import Profile, visible
from svtools.evaluation.labels import Labels
from svtools.evaluation.metrics import Curve
from svtools.variety.normalizing import Baseline

_LAST_INDEX = 20
_MAIN_FONT = "DejaVu Sans"


def _figure(rows: int, columns: int, size: tuple[float, float]) -> tuple[Figure, Any]:
    figure = Figure(figsize=size, layout="constrained")
    panels = figure.subplots(rows, columns, squeeze=False).ravel()
    for panel in panels:
        panel.spines[["top", "right"]].set_visible(False)
    return figure, panels


def _legend(panel: Any, lines: Sequence[Any], names: Sequence[str]) -> None:
    if lines:
        # Set afterwards, because a legend drops a name that starts with an underscore.
        legend = panel.legend(lines, ["-"] * len(lines), frameon=False)
        for text, name in zip(legend.get_texts(), names, strict=True):
            text.set_text(name)


def means(baselines: Sequence[tuple[str, Baseline]]) -> Figure:
    """Çöltekin's Figure 3."""
    figure, panels = _figure(1, 2, (9, 3.8))
    for panel, score, edge in zip(panels, ("sv", "pv"), ("start", "end"), strict=True):
        lines = [
            panel.plot(b[score][: _LAST_INDEX + 1], marker="o", markersize=3)[0]
            for _, b in baselines
        ]
        panel.set(
            xlabel=f"units from the {edge} of the word", ylabel=f"mean {score}", ylim=(0, None)
        )
        panel.xaxis.set_major_locator(MaxNLocator(integer=True))
        _legend(panel, lines, [name for name, _ in baselines])
    return figure


def densities(labels: Labels | None, scores: Sequence[Rule]) -> Figure:
    """Çöltekin's Figure 5. Both classes are smoothed alike, so their shapes can be compared."""
    rows = (len(scores) + 1) // 2
    figure, panels = _figure(rows, min(len(scores), 2), (9, 3 * rows + 0.4))
    for panel in panels[len(scores) :]:
        panel.remove()
    if labels is None or not labels.table.inner.any():
        return figure
    is_boundary, is_sure = (row[labels.table.inner] for row in (labels.is_boundary, labels.is_sure))
    for panel, score, values in zip(
        panels, scores, feature_matrix(labels.table, scores).T, strict=False
    ):
        width = (values.std() or 1) * max(len(values) ** -0.2, 0.15)
        edges = np.linspace(values.min() - 3 * width, values.max() + 3 * width, 400)
        step = edges[1] - edges[0]
        for name, members, colour in (
            ("other gaps", ~is_boundary & is_sure, "0.6"),
            ("boundaries", is_boundary, "black"),
        ):
            density = np.histogram(values[members], edges)[0] / step / max(members.sum(), 1)
            panel.plot(
                edges[1:] - step / 2,
                gaussian_filter1d(density, width / step),
                color=colour,
                label=name,
            )
        panel.set(
            xlabel=score.text,
            ylabel="density",
            xlim=(edges[0] + 2 * width, edges[-1] - 2 * width),
            ylim=(0, None),
        )
    panels[0].legend(frameon=False)
    return figure


def profile(word: Profile | None) -> Figure:
    """A panel for each score, with the units between the gaps and a line at each cut."""
    if word is None:
        return _figure(1, 1, (6, 3))[0]
    size = (min(max(6, 0.55 * len(word.at)), 40), 0.9 + 1.25 * len(word.scores))
    figure, panels = _figure(len(word.scores), 1, size)
    pieces = list(map(visible, word.pieces))
    for panel, (name, values) in zip(panels, word.scores.items(), strict=True):
        panel.plot(values, marker="o", markersize=4)
        for gap in np.flatnonzero(word.is_cut):
            panel.axvline(gap, color="tab:red", linestyle="--", linewidth=1)
        panel.set_xticks(np.arange(len(pieces)) - 0.5, pieces, fontsize=12)
        panel.tick_params(axis="x", length=0)
        panel.set_ylabel(name)
    panels[-1].set_xlabel(f"dashed: cut where {word.rule}", fontsize=9)
    return figure


def precision_recall(curves: Sequence[tuple[str, Curve]]) -> Figure:
    figure, (panel,) = _figure(1, 1, (5.6, 5))
    recall = np.linspace(0.01, 1, 200)
    for f1 in (0.2, 0.4, 0.6, 0.8):
        reachable = recall[recall >= f1 / (2 - f1)]
        panel.plot(reachable, f1 * reachable / (2 * reachable - f1), color="0.88", linewidth=0.8)
        panel.annotate(
            f"F1 {f1}", (1.005, f1 / (2 - f1)), color="0.5", fontsize=8, annotation_clip=False
        )
    lines = []
    for _, points in curves:
        # With no cut made, precision is undefined and not zero.
        drawn = [point for point in points if any(point)] or points
        lines += panel.plot(
            *zip(*drawn, strict=True), marker="o" if len(drawn) < 60 else "", markersize=4
        )
    panel.set(xlabel="recall", ylabel="precision", xlim=(0, 1), ylim=(0, 1.02))
    _legend(panel, lines, [name for name, _ in curves])
    return figure


def titled(figure: Figure, title: str) -> Figure:
    """Add the title, make all text plain, and find fonts for its letters."""
    if title:
        figure.suptitle(title)
    texts = [text for text in figure.findobj(Text) if isinstance(text, Text)]
    for text in texts:
        text.set_text("\n".join(map(printable, text.get_text().split("\n"))))
    families = _families(
        {ord(letter) for text in texts for letter in text.get_text() if letter.isprintable()}
    )
    for text in texts:
        text.set(parse_math=False, usetex=False, fontfamily=families)
    return figure


def _families(needed: set[int]) -> list[str]:
    families = []
    fonts = font_manager.fontManager.ttflist
    for font in sorted(
        fonts, key=lambda f: (f.name != _MAIN_FONT, "Sans" not in f.name, f.name, f.fname)
    ):
        is_plain = font.weight == 400 and font.style == "normal" and "Last Resort" not in font.name
        if needed and is_plain and (covered := needed & set(FT2Font(font.fname).get_charmap())):
            families.append(font.name)
            needed -= covered
    return families or [_MAIN_FONT]
