"""How every figure looks: sized for a page, and readable in grey and with any colour vision.

Lengths are in inches. A figure is meant to be printed at its own size, where its text is 9 points.
"""

import math
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from wcwidth import wcswidth

from svtools.core.errors import printable

PAGE_WIDTH = 6.3
POINTS = 9
LINE_HEIGHT = 0.18
_NARROWEST_PANEL = 2.5
_LETTER_WIDTH, _KEY_WIDTH = 0.075, 0.65

_COLOURS = ("black", "#E69F00", "#0072B2", "#D55E00", "#56B4E9", "#009E73", "#CC79A7")
"""Okabe and Ito's palette, without the yellow that fades on white."""
_MARKERS = "os^DvPX*<>p"
_DASHES = ((), (4, 1.5), (1, 1.2), (5, 1.5, 1, 1.5), (8, 2))


def series_styles(count: int) -> list[dict[str, Any]]:
    """Line settings for so many series. No two share a colour, and none needs it to be told apart.

    Markers, their fill and dashes repeat together only after 110 series.
    """
    colours: Sequence[Any] = _COLOURS
    if count > len(_COLOURS):
        colours = list(map(tuple, colormaps["viridis"](np.linspace(0, 0.8, count))))
    return [
        {
            "color": colours[index],
            "marker": _MARKERS[index % len(_MARKERS)],
            "markerfacecolor": "white" if index % 2 else colours[index],
            "markersize": 4.5,
            "markeredgewidth": 0.9,
            "dashes": _DASHES[index % len(_DASHES)],
            "linewidth": 1.1,
        }
        for index in range(count)
    ]


def columns_for(panels: int, width: float) -> int:
    """How many of the panels stand side by side."""
    return max(min(panels, int(width / _NARROWEST_PANEL)), 1)


def panelled(
    count: int, columns: int, width: float, panel_height: float, **sharing: Any
) -> tuple[Figure, list[Any]]:
    rows = math.ceil(count / columns)
    figure = Figure(
        figsize=(width, rows * panel_height),
        layout=ConstrainedLayoutEngine(hspace=0.06, wspace=0.05),
    )
    panels = list(figure.subplots(rows, columns, squeeze=False, **sharing).ravel())
    for panel in panels[count:]:
        panel.remove()
    for panel in panels[:count]:
        panel.spines[["top", "right"]].set_visible(False)
        panel.tick_params(labelsize=POINTS, labelbottom=True)
        for text in (panel.xaxis.label, panel.yaxis.label, panel.title):
            text.set_fontsize(POINTS)
    return figure, panels[:count]


def wrapped(text: str, width: float) -> str:
    """The text as plain characters, in lines that fit the width."""
    text = printable(text)
    cells_per_letter = max(wcswidth(text) / max(len(text), 1), 1)
    letters = max(int(width / _LETTER_WIDTH / cells_per_letter), 1)
    return textwrap.fill(text, letters, break_on_hyphens=False)


def make_taller(figure: Figure, lines: float) -> None:
    figure.set_figheight(figure.get_figheight() + lines * LINE_HEIGHT)


def add_legend(figure: Figure, keys: Sequence[Any], names: Sequence[str]) -> None:
    """Put the legend below the panels, and make the figure taller to hold it."""
    if not keys:
        return
    names = [wrapped(name, figure.get_figwidth() - _KEY_WIDTH) for name in names]
    widths = [_KEY_WIDTH + _LETTER_WIDTH * max(map(wcswidth, name.split("\n"))) for name in names]
    is_one_row = sum(widths) <= figure.get_figwidth()
    room = len(names) if is_one_row else int(figure.get_figwidth() / max(widths))
    rows = math.ceil(len(names) / max(room, 1))
    legend = figure.legend(
        keys,
        ["-"] * len(keys),
        loc="outside lower center",
        ncols=math.ceil(len(names) / rows),
        fontsize=POINTS,
        frameon=False,
        handlelength=3,
        columnspacing=1.2,
    )
    # Set afterwards, because a legend drops a name that starts with an underscore.
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set_text(name)
    make_taller(figure, 0.6 + rows + sum(name.count("\n") for name in names))
