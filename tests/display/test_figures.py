"""Figures that are fit for print."""

import io
from itertools import combinations

import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.image import imread
from running import Memory, sv

from svtools.display import intervals, lettering, plotting
from svtools.display.style import series_styles
from svtools.formats.comparison import read_comparison

COMPARISON = """\
metric	precision	recall	f1	system	low	high	difference	p
boundary	0.6	0.6	0.6000	first	0.5500	0.6400	0.0000	1.0000
boundary	0.6	0.6	0.5900	_$a^2$	0.5400	0.6300	-0.0100	0.5000
boundary	0.9	0.9	0.9000	007	0.8800	0.9200	0.3000	0.0001
"""
ROWS = read_comparison(Memory(COMPARISON))


@pytest.mark.parametrize("count", [2, 7, 8, 40])
def test_no_two_series_look_alike_in_colour_or_in_grey(count):
    styles = series_styles(count)
    assert len({to_hex(style["color"]) for style in styles}) == count
    shapes = {(s["marker"], s["dashes"], s["markerfacecolor"] == "white") for s in styles}
    assert len(shapes) == count


@pytest.mark.parametrize("width", [2.5, 6.3])
@pytest.mark.parametrize("kind", ["means", "curves", "comparison"])
def test_the_legend_and_the_panels_fit_without_overlapping(kind, width):
    names = [f"series {n}" for n in range(14)] + ["a very long name indeed, " * 3]
    figure = {
        "means": lambda: plotting.means([(n, {"sv": [3, 1], "pv": [2, 1]}) for n in names], width),
        "curves": lambda: plotting.precision_recall([(n, [(0.5, 0.5)]) for n in names], width),
        "comparison": lambda: intervals.comparison([("one", ROWS), ("two", ROWS[:2])], width),
    }[kind]()
    lettering.titled(figure, "A title").draw_without_rendering()
    boxes = [part.get_tightbbox() for part in (*figure.legends, *figure.axes)]
    assert figure.get_figwidth() == width and len(figure.legends) == 1
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert all(figure.bbox.padded(1).contains(*corner) for b in boxes for corner in b.corners())


def test_a_comparison_has_each_system_on_its_interval():
    (panel,) = intervals.comparison([("", ROWS[::-1])]).axes
    marked = {marker: [] for marker in "|os"}
    for line in panel.lines:
        marked.get(line.get_marker(), []).append(line)
    assert [list(line.get_xdata()) for line in marked["|"]] == [[r.low, r.high] for r in ROWS[::-1]]
    assert [line.get_xydata().tolist() for line in marked["s"]] == [[[0.6, 2]]]
    assert [line.get_markerfacecolor() for line in marked["o"]] == ["black", "white"]
    assert [text.get_text() for text in panel.get_yticklabels()] == ["007", "_$a^2$", "first"]


def test_a_comparison_is_drawn_in_plain_text_at_print_quality():
    assert ">_$a^2$<" in sv("plot", "--output-format", "svg", given=COMPARISON).out
    assert b"/Type3" not in sv("plot", "--output-format", "pdf", given=COMPARISON).data
    pixels = imread(io.BytesIO(sv("plot", "--width", 3, given=COMPARISON).data))
    assert pixels.shape[1] == 900 and not np.ptp(pixels[..., :3], axis=2).any()


def test_a_comparison_is_read_as_a_spreadsheet_saves_it():
    saved = COMPARISON.replace("\t", ";").replace(".", ",").replace("\n", "\r\n")
    assert read_comparison(Memory(saved + saved)) == ROWS


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        (COMPARISON.replace("0.8800", "88"), ("input:4:", "column low")),
        (COMPARISON.replace("0.8800", "0.99"), ("input:4:", "low is above high")),
        (COMPARISON.replace("\t0.0001", ""), ("input:4:", "no full row")),
        (COMPARISON.replace("007", "first"), ("input:4:", "a second row for 'first'")),
        (COMPARISON.replace("\tp\n", "\tq\n"), ("input:1:", "no column 'p'")),
        ("error\tleft\tright\tcount\tshare\texamples\n", ("input:1:", "a summary")),
    ],
)
def test_a_bad_comparison(text, parts):
    assert sv("plot", given=text).refused(*parts)
