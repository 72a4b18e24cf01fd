"""The inputs of sv-plot, told apart by their headers."""

from collections.abc import Sequence
from typing import NamedTuple

from svtools.evaluation.comparison import Comparison
from svtools.evaluation.metrics import Curve
from svtools.files import sheet
from svtools.files.source import Source
from svtools.formats.baseline import BASELINE, read_baseline
from svtools.formats.comparison import COMPARISON, read_comparison
from svtools.formats.scores import SCORES, read_points
from svtools.formats.summary import is_summary_header
from svtools.formats.table.blocks import TableReader
from svtools.variety.normalizing import BASELINE_COLUMNS, Baseline, mean_by_position


class Series(NamedTuple):
    """Each series with its name. All are of one kind."""

    baselines: list[tuple[str, Baseline]]
    curves: list[tuple[str, Curve]]
    comparisons: list[tuple[str, list[Comparison]]]


def read_series(sources: Sequence[Source], names: Sequence[str]) -> Series:
    """A table gives its own baseline."""
    series = Series([], [], [])
    for source, name in zip(sources, names, strict=True):
        top = sheet.top_lines(source)
        if header := sheet.find_header(top, is_summary_header):
            problem = "this is a summary, which is not drawn; run sv-eval without --summary"
            raise source.error(problem, header.line)
        if sheet.find_header(top, COMPARISON.is_header):
            if rows := read_comparison(source):
                series.comparisons.append((name, rows))
        elif sheet.find_header(top, SCORES.is_header):
            points = read_points(source)
            series.curves.extend(
                (name if len(points) == 1 else f"{name} {key}", points[key]) for key in points
            )
        elif sheet.find_header(top, BASELINE.is_header):
            series.baselines.append((name, read_baseline(source)))
        elif top:
            blocks = TableReader([source]).rows(BASELINE_COLUMNS, in_order=False)
            series.baselines.append((name, mean_by_position(rows.table for rows in blocks)))
        kinds = [kind for kind, found in series._asdict().items() if found]
        if len(kinds) > 1:
            raise source.error(f"{' and '.join(kinds)} do not share axes; draw them separately")
    return series
