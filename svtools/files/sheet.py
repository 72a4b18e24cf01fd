"""Delimited lines as people and spreadsheets save them: cells, headers and numbers."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from svtools.core import limits
from svtools.core.errors import SvtoolsError, quote, warn
from svtools.files.source import Source

Lines: TypeAlias = Sequence[tuple[int, str]]
"""Lines that are not blank, each with its number."""

PADDING = " \xa0"
TITLE_LINES = 20
JOINED = "as if two files had been joined; give them one by one"
ANOTHER_HEADER = f"this line is a header, unlike any at the top, {JOINED}"
NUMBER_LIKE = re.compile(r"[-+−]?[0-9][0-9.,'’ \xa0\u202f]*(?:[eE][-+]?[0-9]+)?")
DECIMAL = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([,.'’ \xa0\u202f])(?:[0-9]{2,3}\1)*[0-9]{3}")
_POWER = re.compile(r"[0-9](?:\.[0-9]+)?[eE]\+?[0-9]{1,2}")
_WHOLE = re.compile(r"\+?([0-9]+)(?:[.,]0{1,2})?")


class Dialect(NamedTuple):
    delimiter: str = "\t"
    quoted: bool = False

    def cells(self, line: str) -> list[str]:
        """The line's cells, trimmed, without the empty ones at its end."""
        if self.quoted and '"' in line:
            padded = re.sub(f'"[{PADDING}]+(?=$|{self.delimiter}")', '"', line.strip(PADDING))
            reader = csv.reader(
                [padded], delimiter=self.delimiter, skipinitialspace=True, strict=True
            )
            try:
                cells = next(reader)
            except csv.Error as error:
                raise SvtoolsError(
                    f"bad CSV quoting ({error}); close each quote on its own line"
                ) from None
        elif self.delimiter == " ":
            cells = list(filter(None, line.replace("\t", " ").split(" ")))
        else:
            cells = line.split(self.delimiter)
        if self.quoted and self.delimiter != "\t" and any("\t" in c.strip("\t") for c in cells):
            raise SvtoolsError("a tab inside a CSV cell; use one delimiter throughout")
        cells = [cell.strip(PADDING + "\t") for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def try_cells(self, line: str) -> list[str]:
        try:
            return self.cells(line)
        except SvtoolsError:
            return []


TSV, QUOTED_TSV = Dialect(), Dialect("\t", True)
COMMA, SEMICOLON = Dialect(",", True), Dialect(";", True)
SPACES, QUOTED_SPACES = Dialect(" "), Dialect(" ", True)
DIALECTS = (TSV, QUOTED_TSV, SEMICOLON, COMMA)


class Header(NamedTuple):
    line: int
    dialect: Dialect
    cells: list[str]

    @property
    def names(self) -> list[str]:
        return [cell.casefold() for cell in self.cells]

    def place(self, pick: str | int) -> int:
        """The place, from 0, of a column that is given by its name or by its number from 1."""
        return self.names.index(pick.casefold()) if isinstance(pick, str) else pick - 1

    def show(self, places: Iterable[int]) -> str:
        return " or ".join(quote(self.cells[at]) for at in places)

    def is_repeated_by(self, cells: Sequence[str]) -> bool:
        """Whether a row is this header again, as when two files with one layout are joined."""
        filled = list(filter(None, self.names))
        return len(filled) > 1 and [cell.casefold() for cell in cells if cell] == filled


def most(tests: Iterable[object], share: float = 0.5) -> bool:
    """Whether over this share of the tests are true."""
    results = list(map(bool, tests))
    return sum(results) > share * len(results)


def is_quoted(cells: Sequence[str]) -> bool:
    """Whether there are several cells, all in quotes. One alone may be a word such as "so"."""
    return len(cells) > 2 and all(len(cell) > 1 and cell[0] == '"' == cell[-1] for cell in cells)


def find_headers(
    lines: Lines, accepts: Callable[[list[str]], bool], dialects: Sequence[Dialect]
) -> Iterator[Header]:
    """Each line near the top whose cells, in lower case, are accepted as column names."""
    for number, line in lines[:TITLE_LINES]:
        for dialect in dialects:
            header = Header(number, dialect, dialect.try_cells(line))
            if accepts(header.names):
                yield header


def find_header(lines: Lines, accepts: Callable[[list[str]], bool]) -> Header | None:
    return next(find_headers(lines, accepts, DIALECTS), None)


def top_lines(source: Source) -> list[tuple[int, str]]:
    """Enough of the first lines to find a header, without decoding the whole block."""
    head = source.head
    end = head.data.find(b"\n", len(head.data) - len(head.data.lstrip()) + (1 << 14))
    return head._replace(data=head.data[:end] if end > 0 else head.data).lines()


def skip_titles(
    source: Source, lines: Lines, header: Header, is_data: Callable[[list[str]], bool]
) -> None:
    """Say which lines above the header are left out, and refuse if one looks like data."""
    blank = PADDING + header.dialect.delimiter
    titles = [line for at, line in lines[: header.line] if at < header.line and line.strip(blank)]
    if any(is_data(way.try_cells(line)) for line in titles for way in (header.dialect, TSV)):
        raise source.error(
            "the header stands below rows of data, as after sort or cat; keep it on the first line",
            header.line,
        )
    if titles:
        warn(f"{source.name}: skipped {len(titles)} title line(s) above the header")


def parse_count(cell: str, dialect: Dialect) -> int:
    """A whole number, with any digit grouping that cannot be a decimal mark in this dialect."""
    if whole := _WHOLE.fullmatch(cell):
        digits = whole[1]
    elif _POWER.fullmatch(cell) and float(cell).is_integer():
        digits = str(int(float(cell)))
    elif grouped := _GROUPED.fullmatch(cell):
        decimal_mark = "," if dialect.delimiter == ";" else "."
        if grouped[1] == decimal_mark and cell.count(decimal_mark) == 1:
            raise SvtoolsError(
                f"the count {quote(cell)} may be a fraction or have grouped digits; "
                "save counts as plain whole numbers"
            )
        digits = cell.replace(grouped[1], "")
    elif cell[:1] in "-−" and NUMBER_LIKE.fullmatch(cell):
        raise SvtoolsError(f"the count {quote(cell)} is negative; counts are whole numbers from 0")
    else:
        raise SvtoolsError(
            f"the count {quote(cell)} is not a whole number; write word<TAB>count, "
            "or name the columns with --word-column and --count-column"
        )
    if len(digits) > 20 or int(digits) > limits.COUNT:
        raise SvtoolsError(
            f"the count {quote(cell)} is over {limits.COUNT:.0e}; scale the counts down"
        )
    return int(digits)
