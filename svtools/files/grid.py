"""The top of a delimited file, split into cells so that its columns can be judged."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from svtools.core.errors import quote
from svtools.files import sheet
from svtools.files.sheet import NUMBER_LIKE, Dialect, Header, Lines, most

_DIALECTS = (
    sheet.TSV, Dialect(" | "), sheet.SEMICOLON, sheet.COMMA, Dialect("|"), sheet.SPACES,
    Dialect(":"), Dialect("/"), Dialect("="), Dialect("_"),
)  # fmt: skip


class Grid(NamedTuple):
    """The rows that have cells, and the number of each one's line."""

    dialect: Dialect
    numbers: list[int]
    rows: list[list[str]]

    @property
    def width(self) -> int:
        """The commonest number of cells."""
        return Counter(map(len, self.rows)).most_common(1)[0][0] if self.rows else 0

    @property
    def margin(self) -> int:
        """How many empty columns a spreadsheet left before the data."""
        return min((row.index(next(filter(None, row))) for row in self.rows), default=0)

    def column(self, at: int) -> list[str]:
        return [row[at] if at < len(row) else "" for row in self.rows]

    def is_numeric(self, at: int) -> bool:
        """Whether nearly all of a column is numbers, ignoring the first row, which may be
        a header.
        """
        return most(map(NUMBER_LIKE.fullmatch, self.column(at)[len(self.rows) > 1 :]), 0.9)

    def first_row(self) -> Header:
        """The first row as a header, with the cell that R's write.table omits above row names."""
        cells, widths = self.rows[0], set(map(len, self.rows[1:]))
        is_short = self.dialect.quoted and widths == {len(cells) + 1}
        return Header(self.numbers[0], self.dialect, [""] * is_short + cells)

    def below(self, header: Header) -> "Grid":
        """The rows of data under a header."""
        kept = {
            number: row
            for number, row in zip(self.numbers, self.rows, strict=True)
            if number > header.line and not header.is_repeated_by(row)
        }
        return Grid(self.dialect, list(kept), list(kept.values()))

    def describe(self, row: str) -> str:
        delimiter = self.dialect.delimiter
        name = {"\t": "tab", " ": "space", ",": "comma", ";": "semicolon"}.get(delimiter)
        if name:
            return f"{quote(row)} has {self.width} {name}-separated columns"
        return f'{quote(row)} has {self.width} columns separated by "{delimiter}"'


def split_lines(lines: Lines, dialect: Dialect) -> Grid:
    filled = {number: cells for number, line in lines if (cells := dialect.try_cells(line))}
    return Grid(dialect, list(filled), list(filled.values()))


def below_comments(lines: Lines) -> Lines:
    """Skip leading comments, such as AntConc's totals. These have a space and no tab, unlike
    `#tag`.
    """
    for index, (_, line) in enumerate(lines):
        if not (line.startswith("#") and " " in line and "\t" not in line.strip()):
            return lines[index:]
    return lines


def has_tabs(lines: Lines) -> bool:
    return any("\t" in line.strip(sheet.PADDING + "\t") for _, line in lines)


def _has_quoted_column(lines: Lines) -> bool:
    """Whether the first or second tab-separated column is in quotes, as R writes text."""
    rows = [line.split("\t") for _, line in lines if "\t" in line]
    return any(sheet.is_quoted([row[at] for row in rows]) for at in (0, 1))


def _is_quoted(lines: Lines) -> bool:
    cells = [cell for _, line in lines for cell in sheet.TSV.cells(line)]
    return sheet.is_quoted(cells) or _has_quoted_column(lines)


def usual_dialects(lines: Lines, is_quoted: Callable[[Lines], bool] = _is_quoted) -> list[Dialect]:
    """The dialects to try on a file with no header. A tab between two cells settles it."""
    if has_tabs(lines):
        return [sheet.QUOTED_TSV if is_quoted(lines) else sheet.TSV]
    return [sheet.SEMICOLON, sheet.COMMA]


def find_grid(lines: Lines, share: float = 0.8) -> Grid | None:
    """Split the lines at the first delimiter, usual or not, that over this share of them have."""
    # R's header for a vector is one name.
    body = lines[len(lines) > 2 :]
    for dialect in _DIALECTS:
        if most((dialect.delimiter in line.strip() for _, line in body), share):
            if dialect == sheet.TSV and _has_quoted_column(lines):
                dialect = sheet.QUOTED_TSV
            elif dialect == sheet.SPACES and all('"' in line for _, line in lines):
                dialect = sheet.QUOTED_SPACES
            if (grid := split_lines(lines, dialect)).rows:
                return grid
    return None
