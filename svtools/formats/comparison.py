"""What sv-eval --compare writes: scores with their intervals, or the words where systems differ."""

from collections.abc import Iterable, Sequence
from typing import IO

from svtools.core.arrays import DECIMALS
from svtools.core.errors import SvtoolsError, quote
from svtools.evaluation.comparison import Comparison, Disagreement
from svtools.files.columns import Wanted, headed_layout, named
from svtools.files.sheet import DECIMAL
from svtools.files.sink import write_rows
from svtools.files.source import Source
from svtools.formats.segmentation.analyses import separator

_TEXTS = ("metric", "system")


def write_comparison(out: IO[bytes], rows: Iterable[Comparison]) -> None:
    """Rounding never leaves a p of 0, or a difference of -0."""
    shown = (
        row._replace(difference=round(row.difference, DECIMALS) + 0.0, p=max(row.p, 10**-DECIMALS))
        for row in rows
    )
    write_rows(out, [Comparison._fields, *shown])


def write_disagreements(
    out: IO[bytes], systems: Sequence[str], found: Iterable[Disagreement]
) -> None:
    rows = [["word", *systems, "gold", "right"]]
    for word, predicted, gold, right in found:
        join = separator(word).join
        analyses = ", ".join(map(join, gold))
        rows.append([word, *map(join, predicted), analyses, ", ".join(right) or "none"])
    write_rows(out, rows)


def _number(cell: str, name: str) -> float:
    text, least = cell.replace(",", ".").replace("−", "-"), -1 if name == "difference" else 0
    if not (DECIMAL.fullmatch(text) and least <= float(text) <= 1):
        raise SvtoolsError(
            f"{quote(cell)} in column {name} is not a number from {least} to 1; "
            "write the file again with sv-eval --compare"
        )
    return float(text)


def _is_row(cells: list[str]) -> bool:
    return sum(bool(DECIMAL.fullmatch(cell.replace(",", "."))) for cell in cells) > 2


COMPARISON = Wanted(
    list(map(named, Comparison._fields)),
    is_header={"system", "f1", "low", "high"}.issubset,
    is_data=lambda cells, _: _is_row(cells),
    has_row_names=True,
)


def read_comparison(source: Source) -> list[Comparison]:
    lines = source.lines()
    layout = headed_layout(source, lines, COMPARISON)
    header = layout.header if layout else None
    missing = [name for name in Comparison._fields if not (header and name in header.names)]
    if missing or not layout:
        raise source.error(
            f"no column {quote(missing[0])}; keep every column that sv-eval --compare writes",
            header.line if header else None,
        )
    found: dict[tuple[str, str], Comparison] = {}
    with layout.rows(source, lines) as rows:
        for _, line, cells, wanted in rows:
            if len(cells) > layout.width or not all(wanted):
                raise SvtoolsError(f"{quote(line)} is no full row of a comparison; write it again")
            row = Comparison._make(
                cell if name in _TEXTS else _number(cell, name)
                for name, cell in zip(Comparison._fields, wanted, strict=True)
            )
            if row.low > row.high:
                raise SvtoolsError("low is above high; write the file again with sv-eval --compare")
            if found.setdefault((row.system, row.metric), row) != row:
                raise SvtoolsError(
                    f"a second row for {quote(row.system)} and {row.metric}; give each comparison "
                    "as a file of its own, and each system a name of its own"
                )
    return list(found.values())
