"""The header, rows and cells of a CLDF table, each with its place in the text."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from svtools.core.errors import SvtoolsError, quote
from svtools.files import sheet
from svtools.files.source import Picked, with_plain_lines
from svtools.files.structure import Segments, split_lines
from svtools.interlinear.reading.document import Edit
from svtools.interlinear.reading.kind import Opening

TEXT, ANALYSES = "primary_text", "analyzed_word"
_OTHER_NAMES = {
    TEXT: ("text", "sentence", "transcription", "utterance", "example"),
    ANALYSES: ("analyzed_text", "morphemes", "morphs", "segmentation", "segmented", "analysis"),
    "gloss": ("glosses", "glossing"),
}
"""What a table that is no CLDF calls the columns."""
_TOP = 1 << 14


def _key(name: str) -> str:
    return name.casefold().replace(" ", "_")


def _find_header(text: str, *columns: str) -> sheet.Header | None:
    """A table that has never been analysed may lack Analyzed_Word, and another Primary_Text."""
    top, wanted = with_plain_lines(text[:_TOP]), {ANALYSES, TEXT, *map(_key, columns)}
    if not any(name in _key(top) for name in wanted):
        return None
    found = sheet.find_header(
        list(enumerate(top.split("\n"), 1)),
        lambda names: len(names) > 1 and not wanted.isdisjoint(map(_key, names)),
    )
    return found and found._replace(cells=list(map(_key, found.cells)))


def _header_of(text: str, picked: Picked) -> sheet.Header | None:
    """That of CLDF, or else one with a column that is named, or with text and glosses."""
    named = [pick for pick in (picked.morphs, picked.word) if isinstance(pick, str)]
    glosses = {"gloss", *_OTHER_NAMES["gloss"], _key(str(picked.gloss))}
    other = _find_header(text, *_OTHER_NAMES[TEXT], *_OTHER_NAMES[ANALYSES])
    return _find_header(text, *named) or (other if other and glosses & {*other.names} else None)


def is_table(start: str, picked: Picked) -> bool:
    """Whether a file that is of no known kind is a table of examples."""
    return _has_rows(start, _header_of(start, picked))


def is_cldf(start: Opening) -> bool:
    return _has_rows(start.text, _find_header(start.text))


def _has_rows(start: str, header: sheet.Header | None) -> bool:
    """A row must have the header's shape, so prose that only names the column is not taken."""
    if not header:
        return False
    below = list(filter(str.strip, with_plain_lines(start).split("\n")[header.line :]))
    return not below or header.dialect.delimiter in "".join(below[:5])


class Row(NamedTuple):
    line: int
    cells: list[re.Match[str]]
    """Each has its `cell`, any `rest` after a closing quote, and the delimiter or line `end`."""


class Table:
    """`start` is the whole text, or enough of it to hold the header."""

    def __init__(self, start: str, picked: Picked) -> None:
        if not (header := _header_of(start, picked)):
            raise SvtoolsError(
                "no column Analyzed_Word; name that of the morphs with --morphs-column"
            )
        self.header, self._is_shared = header, picked.is_shared
        self.delimiter, self._is_quoted = header.dialect
        self.text = self.column(TEXT, picked.word)
        self.morphs = self.column(ANALYSES, picked.morphs)

    def column(self, usual: str, pick: str | int | None = None) -> int | None:
        """The column that the user has named, or else the usual one if there is one."""
        names = self.header.names
        if isinstance(pick, str) and _key(pick) in names:
            return names.index(_key(pick))
        if (
            isinstance(pick, int)
            and pick <= len(names)
            and not (self._is_shared and usual in names)
        ):
            return pick - 1
        if pick is None or self._is_shared:
            found = (name for name in (usual, *_OTHER_NAMES.get(usual, ())) if name in names)
            return next(map(names.index, found), None)
        raise SvtoolsError(f"no column {quote(str(pick))}; check the header", line=self.header.line)

    def name(self, text: str, column: int | None) -> str:
        """A column's name as the header spells it."""
        cells = next(self.rows(text)).cells
        return "" if column is None else self._value(cells[column], self.header.line)

    def rows(self, text: str) -> Iterator[Row]:
        """The header and all the rows below it. Nothing is checked, so any table can be marked."""
        quoted = r'[ \xa0]*+"(?:[^"]++|"")*+"|' * self._is_quoted
        bare, end = f"[^{self.delimiter}\\r\\n]*+", f"{self.delimiter}|\\r\\n?|\\n|"
        pattern = re.compile(f"\ufeff*+(?P<cell>{quoted}{bare})(?P<rest>{bare})(?P<end>{end})")
        row = Row(self.header.line, [])
        start = sum(map(len, islice(split_lines([text[:_TOP]]), row.line - 1)))
        for cell in pattern.finditer(text, start):
            row.cells.append(cell)
            if cell["end"] != self.delimiter:
                yield row
                lines = with_plain_lines(text[start : cell.end()]).count("\n")
                row, start = Row(row.line + lines, []), cell.end()

    def _value(self, cell: re.Match[str], line: int) -> str:
        text = cell["cell"].strip(sheet.PADDING)
        if not (self._is_quoted and text.startswith('"')):
            return text.strip()
        if cell["rest"].strip(sheet.PADDING) or text.count('"') % 2:
            raise _bad_csv("a quote is not closed at the end of its cell", line)
        return with_plain_lines(text[1:-1]).replace('""', '"').strip()

    def values(self, row: Row) -> list[str] | None:
        """The text in each column. None for an empty row, or for the header again."""
        values, width = [self._value(cell, row.line) for cell in row.cells], len(self.header.cells)
        if any(values[width:]):
            raise _bad_csv("more cells than the header has", row.line)
        names = [_key(value) for value in values if value]
        if not names or names == list(filter(None, self.header.names)):
            return None
        if ANALYSES in names or (2 * len(values) <= width and re.search("[,;\t]", "".join(values))):
            problem = f"the columns or the separator change here, {sheet.JOINED}"
            raise SvtoolsError(problem, line=row.line)
        return values + [""] * (width - len(values))

    def headers(self, text: str) -> Iterator[Row]:
        """The header, and each repetition of it where tables have been joined."""
        yield next(rows := self.rows(text))
        for row in rows:
            if self.values(row) is None and any(self._value(cell, row.line) for cell in row.cells):
                yield row

    def edits(self, row: Row, values: Mapping[int, str]) -> Iterator[Edit]:
        """Write these values in their columns. A row that is too short gets more cells."""
        end = row.cells[-1].start("end")
        for at in range(max(values, default=-1) + 1):
            value = values.get(at, "")
            if re.search(f"[{self.delimiter}\\r\\n]" + '|"' * self._is_quoted, value):
                if not self._is_quoted:
                    raise SvtoolsError(
                        "a cell would hold the separator; save the table as CSV", line=row.line
                    )
                value = '"' + value.replace('"', '""') + '"'
            if at >= len(row.cells):
                yield Edit(end, end, self.delimiter + value)
            elif at in values:
                yield Edit(row.cells[at].start("cell"), row.cells[at].start("end"), value)

    def scan(self, text: str, column: int) -> Segments:
        """The cells of one column are text, apart from its name."""
        done = 0
        for cell in (row.cells[column] for row in self.rows(text) if column < len(row.cells)):
            if _key(cell["cell"].strip(sheet.PADDING + '"')) != self.header.names[column]:
                yield text[done : cell.start("cell")], False
                # A backslash and a t separate the words of a cell.
                yield from ((part, part != "\\t") for part in re.split(r"(\\t)", cell["cell"]))
                done = cell.end("cell")
        yield text[done:], False


def _bad_csv(cause: str, line: int) -> SvtoolsError:
    return SvtoolsError(f"bad CSV ({cause}); check the row's quotes", line=line)
