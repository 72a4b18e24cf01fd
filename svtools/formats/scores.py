"""Scores: `metric precision recall f1`, and the precision-recall curve."""

from collections.abc import Iterable
from typing import IO

from svtools.core.errors import SvtoolsError, quote
from svtools.evaluation.metrics import Curve, CurvePoint, Score
from svtools.files.columns import Wanted, headed_layout, named
from svtools.files.sheet import DECIMAL
from svtools.files.sink import write_rows
from svtools.files.source import Source


def score_rows(scores: Iterable[Score]) -> list[tuple[object, ...]]:
    return [Score._fields, *scores]


def write_scores(out: IO[bytes], scores: Iterable[Score]) -> None:
    write_rows(out, score_rows(scores))


def write_curve(out: IO[bytes], curve: Iterable[CurvePoint]) -> None:
    write_rows(out, [CurvePoint._fields, *([f"?{blank}", *rest] for blank, *rest in curve)])


def _are_scores(cells: Iterable[str]) -> bool:
    numbers = (cell.replace(",", ".") for cell in cells)
    return all(DECIMAL.fullmatch(number) and 0 <= float(number) <= 1 for number in numbers)


SCORES = Wanted(
    list(map(named, ("recall", "precision", "metric", "blank", "run", "system"))),
    is_header={"precision", "recall"}.issubset,
    is_data=lambda cells, at: len(cells) > max(at[:2]) and _are_scores(cells[p] for p in at[:2]),
)


def read_points(source: Source) -> dict[str, Curve]:
    """Recall and precision from scores or a curve, by system and by metric, blank or run."""
    if not (lines := source.lines()):
        return {}
    if lines[1:] and lines[1][1].startswith("# metric"):
        del lines[0]  # The rule that sv-tune writes above its scores.
    if not (layout := headed_layout(source, lines, SCORES)):
        raise source.error(
            "no columns precision and recall; use sv-tune --curve or sv-eval", lines[0][0]
        )
    points: dict[str, Curve] = {}
    with layout.rows(source, lines) as rows:
        for _, line, cells, (recall, precision, metric, blank, run, system) in rows:
            if len(cells) != layout.width or not _are_scores([recall, precision]):
                raise SvtoolsError(
                    f"{quote(line)} is no full row of scores from 0 to 1; write it again"
                )
            point = float(recall.replace(",", ".")), float(precision.replace(",", "."))
            points.setdefault(f"{system} {metric or blank or run}".strip(), []).append(point)
    return points
