"""Scores: `metric precision recall f1`, and the precision-recall curve."""

from collections.abc import Iterable
from typing import IO

from svtools.core.errors import quote
from svtools.evaluation.metrics import Curve, Score
from svtools.files import sheet
from svtools.files.sink import write_rows
from svtools.files.source import Source


def score_rows(scores: Iterable[Score]) -> list[tuple[object, ...]]:
    return [Score._fields, *scores]


def write_scores(out: IO[bytes], scores: Iterable[Score]) -> None:
    write_rows(out, score_rows(scores))


def write_curve(out: IO[bytes], curve: Iterable[tuple[int, float, Score]]) -> None:
    rows = ([f"?{blank}", value, *score[1:]] for blank, value, score in curve)
    write_rows(out, [["blank", "threshold", *Score._fields[1:]], *rows])


def is_scores_header(names: list[str]) -> bool:
    return {"precision", "recall"} <= set(names)


def read_points(source: Source) -> dict[str, Curve]:
    """Recall and precision from scores or a curve, grouped by metric, blank or run."""
    lines = source.lines()
    header = sheet.find_header(lines, is_scores_header)
    if header is None:
        if not lines:
            return {}
        raise source.error(
            "no columns precision and recall; use sv-tune --curve or sv-eval", lines[0][0]
        )
    points: dict[str, Curve] = {}
    for number, line in lines:
        cells = header.dialect.try_cells(line)
        if number <= header.line or cells == header.cells or not line.strip(",; "):
            continue
        row = dict(zip(header.names, cells, strict=False))
        pair = [row.get(name, "").replace(",", ".") for name in ("recall", "precision")]
        if len(cells) != len(header.cells) or not all(
            sheet.DECIMAL.fullmatch(cell) and 0 <= float(cell) <= 1 for cell in pair
        ):
            raise source.error(
                f"{quote(line)} is no full row of scores from 0 to 1; write it again", number
            )
        series = row.get("metric") or row.get("blank") or row.get("run", "")
        points.setdefault(series, []).append((float(pair[0]), float(pair[1])))
    return points
