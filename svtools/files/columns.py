"""Finding the columns of a file that has more than a command needs."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from svtools.core.errors import quote
from svtools.files import sheet
from svtools.files.sheet import Dialect, Header
from svtools.files.source import Source

Lines = Sequence[tuple[int, str]]

_DIALECTS = (
    sheet.TSV, Dialect(" | "), sheet.SEMICOLON, sheet.COMMA, Dialect("|"), sheet.SPACES,
    Dialect(":"), Dialect("/"), Dialect("="), Dialect("_"),
)  # fmt: skip


class Grid(NamedTuple):
    """The top of a file, split at the first delimiter that nearly every line has."""

    dialect: Dialect
    numbers: list[int]
    rows: list[list[str]]

    @property
    def width(self) -> int:
        """The commonest number of cells."""
        return Counter(map(len, self.rows)).most_common(1)[0][0]

    def column(self, at: int) -> list[str]:
        return [row[at] if at < len(row) else "" for row in self.rows]

    def is_numeric(self, at: int) -> bool:
        """Whether nearly all of a column is numbers, ignoring the first row, which may be
        a header.
        """
        cells = self.column(at)[len(self.rows) > 1 :]
        return sum(bool(sheet.NUMBER_LIKE.fullmatch(cell)) for cell in cells) > 0.9 * len(cells)

    def header(self) -> Header:
        return Header(self.numbers[0], self.dialect, self.rows[0])

    def describe(self) -> str:
        delimiter = self.dialect.delimiter
        name = {"\t": "tab", " ": "space", ",": "comma", ";": "semicolon"}.get(delimiter)
        if name:
            return f"{self.width} {name}-separated columns"
        return f'{self.width} columns separated by "{delimiter}"'


def below_comments(lines: Lines) -> Lines:
    """Skip leading comments, such as AntConc's totals. These have a space and no tab, unlike
    `#tag`.
    """
    for index, (_, line) in enumerate(lines):
        if not (line.startswith("#") and " " in line and "\t" not in line.strip()):
            return lines[index:]
    return lines


def find_grid(lines: Lines, share: float = 0.8) -> Grid | None:
    for dialect in _DIALECTS:
        # R's header for a vector is one name.
        body = lines[len(lines) > 2 :]
        if sum(dialect.delimiter in line.strip() for _, line in body) > share * len(body):
            if dialect == sheet.TSV and any(
                sheet.is_quoted([row.split("\t")[at] for _, row in lines if "\t" in row])
                for at in (0, 1)
            ):
                dialect = sheet.QUOTED_TSV
            elif dialect == sheet.SPACES and all('"' in line for _, line in lines):
                dialect = sheet.QUOTED_SPACES
            filled = [(n, cells) for n, line in lines if (cells := dialect.try_cells(line))]
            if filled:
                return Grid(dialect, [n for n, _ in filled], [cells for _, cells in filled])
    return None


def pick_columns(
    source: Source, lines: Lines, picks: Sequence[str | int | None]
) -> tuple[Grid, Header | None, list[int | None]] | None:
    """The columns that the user named, from 0, and the header that has any names.

    There are none if the user named none, or if they suit only another of the command's files.
    """
    if all(pick is None for pick in picks):
        return None
    names = [pick.casefold() for pick in picks if isinstance(pick, str)]
    header, grid = None, find_grid(below_comments(lines), 0.5)
    if names:
        dialects = (*sheet.DIALECTS, *([grid.dialect] if grid else []))
        header = sheet.find_header(lines, lambda found: set(names) <= set(found), dialects)
        if header:
            below = [(n, header.dialect.try_cells(line)) for n, line in lines if n >= header.line]
            grid = Grid(header.dialect, [n for n, _ in below], [cells for _, cells in below])
            header = sheet.with_row_names(header, grid.rows[1:])
    elif grid and source.picked.is_shared and grid.width <= 2 and grid.dialect == sheet.TSV:
        return None
    widest = max(map(len, grid.rows)) if grid else 1
    if (names and not header) or any(
        isinstance(pick, int) and not 0 < pick <= widest for pick in picks
    ):
        if source.picked.is_shared:
            return None
        wanted = " and ".join(quote(str(pick)) for pick in picks if pick is not None)
        found = ", ".join(map(quote, grid.rows[0][:9])) if grid else "one column"
        raise source.error(
            f"no column {wanted}; the first row has {found}, so choose among those", lines[0][0]
        )
    if grid is None:
        return None
    places = [
        header.names.index(pick.casefold()) if header and isinstance(pick, str) else pick
        for pick in (pick - 1 if isinstance(pick, int) else pick for pick in picks)
    ]
    return grid, header, [place if isinstance(place, int) else None for place in places]
