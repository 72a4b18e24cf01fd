"""The inputs of sv-plot, told apart by their headers."""

from collections.abc import Sequence

from svtools.evaluation.metrics import Curve
from svtools.files import sheet
from svtools.files.source import Source
from svtools.formats.baseline import BASELINE, read_baseline
from svtools.formats.scores import SCORES, read_points
from svtools.formats.table.blocks import TableReader
from svtools.variety.normalizing import BASELINE_COLUMNS, Baseline, mean_by_position


def read_series(
    sources: Sequence[Source], names: Sequence[str]
) -> tuple[list[tuple[str, Baseline]], list[tuple[str, Curve]]]:
    """Named baselines, or named curves. A table gives its own baseline."""
    baselines: list[tuple[str, Baseline]] = []
    curves: list[tuple[str, Curve]] = []
    for source, name in zip(sources, names, strict=True):
        top = sheet.top_lines(source)
        if sheet.find_header(top, SCORES.is_header):
            points = read_points(source)
            curves += [
                (name if len(points) == 1 else f"{name} {key}", points[key]) for key in points
            ]
        elif sheet.find_header(top, BASELINE.is_header):
            baselines.append((name, read_baseline(source)))
        elif top:
            blocks = TableReader([source]).rows(BASELINE_COLUMNS, in_order=False)
            baselines.append((name, mean_by_position(rows.table for rows in blocks)))
        if baselines and curves:
            raise source.error("scores and baselines do not share axes; draw them separately")
    return baselines, curves
