"""The columns of interlinear lines: finding them, and lining new ones up.

>>> rows = [{"t": ["dogs"], "m": ["dog", "-s"], "g": ["hound", "-PL"]}, {"t": ["ran"]}]
>>> print(*lay_out([Column(row) for row in rows], ["t", "m", "g"], "letters").values(), sep="\\n")
dogs      ran
dog   -s
hound -PL
"""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate

from svtools.interlinear.reading.pairing import spans_from, within


@lru_cache(1 << 16)
def _letters(text: str) -> int:
    return sum(unicodedata.category(letter) not in ("Mn", "Me") for letter in text)


SPACINGS: dict[str, Callable[[str], int]] = {
    "bytes": lambda text: len(text.encode()),
    "code points": len,
    "letters": _letters,
    "tabs": lambda text: text.count("\t"),
}
"""Toolbox lines its columns up by bytes, and other programs by characters, by what shows
or by tabs.
"""
CELL = re.compile(r"\S+\s*")


@dataclass
class Column:
    """A word, with its cells in each line."""

    cells: dict[str, list[str]]
    written: dict[str, str] = field(default_factory=dict)
    """The same with their own spacing, which is kept until a cell is changed."""
    width: int = 0

    def put(self, marker: str, cells: list[str]) -> None:
        self.cells[marker], self.written = cells, {}

    def group_under(self, anchor: str, markers: Sequence[str], spacing: str) -> None:
        """Join the cells that stand under one cell of `anchor`, as those of a long gloss do."""
        for marker in markers:
            if len(cells := self.cells.get(marker, [])) > len(self.cells[anchor]) > 0:
                spans = spans_under(self.written[anchor], self.written[marker], spacing)
                if spans and all(spans):
                    self.cells[marker] = [" ".join(within(cells, span)) for span in spans]


@lru_cache(1 << 8)
def _starts(line: str, spacing: str) -> Sequence[int]:
    """How far from the margin each cell of a line starts."""
    pieces = [line[: len(line) - len(line.lstrip())], *CELL.findall(line)]
    return list(accumulate(map(SPACINGS[spacing], pieces[:-1])))


def spans_under(anchor: str, line: str, spacing: str) -> list[range] | None:
    """Which cells of a line stand under each word of `anchor`. None if it is not lined up."""
    return _spans(_starts(anchor, spacing), _starts(line, spacing))


def _spans(edges: Sequence[int], starts: Sequence[int]) -> list[range] | None:
    spans = spans_from([bisect_left(starts, edge) for edge in edges], len(starts))
    if not edges or len(set(edges)) < len(edges) or spans[0].start:
        return None
    is_flush = all(starts[span[0]] == edge for span, edge in zip(spans, edges, strict=True) if span)
    return spans if is_flush else None


def find_columns(anchor: str, lines: Mapping[str, str], spacing: str) -> list[Column] | None:
    """Divide the lines where the words of `anchor` start. A line that does not fit is left out."""
    width, edges = SPACINGS[spacing], _starts(lines[anchor], spacing)
    if not _spans(edges, edges):
        return None
    columns = [Column({}, {}, len(room)) for room in spans_from(edges, 0)]
    for marker, line in lines.items():
        if not (spans := _spans(edges, _starts(line, spacing))):
            continue
        cells = CELL.findall(line)
        texts = ["".join(cells[span.start : span.stop]).rstrip() for span in spans]
        filled = list(zip(columns, texts, strict=True))
        if not any(0 < column.width <= width(text) for column, text in filled):
            for column, text in filled:
                column.cells[marker], column.written[marker] = text.split(), text
    return columns


def lay_out(columns: Sequence[Column], markers: Sequence[str], spacing: str) -> dict[str, str]:
    """The lines of these markers. A column never becomes narrower than it was."""
    if not spacing:
        return {m: " ".join(c for one in columns for c in one.cells.get(m, ())) for m in markers}
    width, pad = SPACINGS[spacing], "\t" if spacing == "tabs" else " "
    lines = dict.fromkeys(markers, "")
    for column in columns:
        texts = dict(column.written)
        if not texts:
            rows = {marker: cells for marker in markers if (cells := column.cells.get(marker))}
            most = max(map(len, rows.values()), default=0)
            full = [cells for cells in rows.values() if len(cells) == most]
            sizes = [max(map(width, cells)) + 1 for cells in zip(*full, strict=True)]
            for marker, cells in rows.items():
                own = sizes if len(cells) == most else [width(cell) + 1 for cell in cells]
                padded = (c + pad * (size - width(c)) for c, size in zip(cells, own, strict=True))
                texts[marker] = "".join(padded).rstrip(pad)
        size = max([column.width, *(width(texts.get(marker, "")) + 1 for marker in markers)])
        for marker in markers:
            lines[marker] += (text := texts.get(marker, "")) + pad * (size - width(text))
    return {marker: line.rstrip(pad) for marker, line in lines.items()}
