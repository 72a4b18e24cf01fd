"""The baseline: `index sv pv se pe`."""

import re
from collections.abc import Iterator
from typing import IO

import numpy as np

from svtools.core import limits
from svtools.core.arrays import Floats
from svtools.core.errors import SvtoolsError, quote
from svtools.files import sheet
from svtools.files.columns import Wanted, headed_layout, named
from svtools.files.layout import Layout
from svtools.files.sink import write_rows
from svtools.files.source import Source
from svtools.variety.normalizing import INDEXED_BY, Baseline

_NAMES = ["index", *INDEXED_BY]
_ONLY_DECIMAL_COMMA = re.compile(r"^0,|,(?:[0-9]{1,2}|[0-9]{4,})$|\..*,")
BASELINE = Wanted(
    list(map(named, _NAMES)),
    is_header=set(_NAMES).issubset,
    is_data=lambda cells, _: len(cells) > 4 and cells[0].isdigit(),
)


def read_baseline(source: Source) -> dict[str, Floats]:
    top = sheet.top_lines(source)
    layout = headed_layout(source, top, BASELINE)
    if layout is None and top:
        problem = f"no header {' '.join(_NAMES)}, so this is no baseline; make one with sv-baseline"
        raise source.error(problem, top[0][0])
    rows = list(_rows(source, layout)) if layout else []
    cells = [cell for _, row in rows for cell in row]
    uses_comma = not any("." in cell for cell in cells) or any(
        map(_ONLY_DECIMAL_COMMA.search, cells)
    )
    means: list[list[float]] = []
    number = 0
    with source.blamed(lambda: number):
        for number, row in rows:  # noqa: B007
            index, *values = (_number(cell, uses_comma) for cell in row)
            if index != len(means):
                raise SvtoolsError(
                    f"index {row[0]} where {len(means)} was expected; keep every row, in order"
                )
            means.append(values)
    return dict(zip(INDEXED_BY, np.array(means).reshape(-1, len(INDEXED_BY)).T, strict=True))


def _rows(source: Source, layout: Layout) -> Iterator[tuple[int, list[str]]]:
    with layout.rows(source, source.lines()) as rows:
        for number, _, cells, wanted in rows:
            if not max(layout.places) < len(cells) <= layout.width:
                raise SvtoolsError(
                    f"{len(cells)} cells under {layout.width} column names; "
                    "the row is cut off, or has a decimal comma that needs quotes"
                )
            yield number, wanted


def _number(cell: str, uses_comma: bool) -> float:
    decimal, group = (",", ".") if uses_comma else (".", ",")
    plain = cell
    if re.fullmatch(rf"[1-9][0-9]{{0,2}}([{group} '\xa0\u202f][0-9]{{3}})+[{decimal}][0-9]*", cell):
        plain = re.sub(f"[^0-9{decimal}]", "", cell)
    is_number = group not in plain and sheet.DECIMAL.fullmatch(plain := plain.replace(",", "."))
    if is_number and 0 <= (value := float(plain)) <= limits.COUNT:
        return value
    raise SvtoolsError(
        f"{quote(cell)} is not a mean; write numbers from 0 up, with one decimal mark"
    )


def write_baseline(out: IO[bytes], baseline: Baseline) -> None:
    means = zip(*(baseline[name].tolist() for name in INDEXED_BY), strict=True)
    write_rows(out, [_NAMES, *([index, *row] for index, row in enumerate(means))])
