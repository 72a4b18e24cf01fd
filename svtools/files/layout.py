"""Where a delimited file has the cells that a reader wants, and the one loop over its rows."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Self, TypeAlias

from svtools.files.sheet import TSV, Dialect, Header, Lines
from svtools.files.source import Source

Places: TypeAlias = tuple[int, ...]
"""The place of each wanted column, from 0."""
ABSENT = 1 << 30
"""The place of a column that the file lacks. It is past the end of any row."""
Row: TypeAlias = tuple[int, str, list[str], list[str]]
"""A line's number, its text, all its cells, and the wanted ones, which are empty if missing."""


@dataclass(frozen=True)
class Layout:
    dialect: Dialect = TSV
    places: Places = (0, 1)
    width: int = 2
    header: Header | None = None
    first_line: int = 0
    """Lines above this one are comments."""
    margin: int = 0

    def cells(self, line: str) -> list[str]:
        return self.dialect.cells(line)

    def after_margin(self, margin: int) -> Self:
        places = tuple(at + margin for at in self.places)
        return replace(self, places=places, width=self.width + margin, margin=margin)

    def overflows(self, cells: Sequence[str]) -> bool:
        """Whether a row has cells outside the file's columns."""
        return len(cells) > self.width or any(cells[: self.margin])

    @contextmanager
    def rows(self, source: Source, lines: Lines) -> Iterator[Iterator[Row]]:
        """The rows of data, without titles, headers and empty rows.

        An error that is raised within the block is given the file and the line of the latest row.
        """
        header, number = self.header, 0
        first_line = header.line + 1 if header else self.first_line

        def each_row() -> Iterator[Row]:
            nonlocal number
            for number, line in lines:
                cells = self.cells(line) if number >= first_line else []
                if (size := len(cells)) and not (header and header.is_repeated_by(cells)):
                    yield number, line, cells, [cells[p] if p < size else "" for p in self.places]

        with source.blamed(lambda: number):
            yield each_row()
