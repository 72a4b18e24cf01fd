"""The rows of a table: read in blocks of whole words, quickly if they are tidy, and checked."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from unicodedata import is_normalized

import numpy as np
import polars as pl

from svtools.core import limits
from svtools.core.errors import SvtoolsError, quote
from svtools.core.table import POSITIONS, Table, first_fault
from svtools.core.wordlist import nfc
from svtools.files import sheet
from svtools.files.layout import Layout
from svtools.files.source import Block, Source, count_byte
from svtools.formats.table.header import TableHeader

_USUALLY_WHOLE = (*POSITIONS, "sv", "pv", "pw", "sw")
"""Whole numbers are parsed twice as fast."""
_DECIMAL_COMMA = re.compile(r"-?[0-9]+,[0-9]+(?:[eE][-+]?[0-9]+)?")
_PADDED = {
    b" ": (b" \t", b"\t ", b" \n", b"\n "),
    b"\xc2": (b"\xc2\xa0\t", b"\xc2\xa0\n", b"\n\xc2\xa0"),
}
"""By a byte that is quicker to look for."""


@dataclass(frozen=True)
class Rows:
    """Part of a table: the columns asked for, and the lines as they came, to be passed on."""

    table: Table
    data: bytes
    source: Source
    line: Sequence[int]


def parse_columns(
    data: bytes,
    types: Mapping[str, type[pl.DataType]],
    wanted: Sequence[str] | None = None,
    separator: str = "\t",
) -> pl.DataFrame:
    # A first line of our own keeps Polars from taking a word such as "x^" for compressed data.
    # The numbers keep it from taking a column name such as "*" for a pattern.
    numbered = {f"c{index}": kind for index, kind in enumerate(types.values())}
    chosen = [index for index, name in enumerate(types) if wanted is None or name in wanted]
    frame = pl.read_csv(
        separator.join(numbered).encode() + b"\n" + data,
        separator=separator,
        quote_char=None,
        schema_overrides=numbered,
        infer_schema_length=0,
        columns=chosen,
    )
    frame.columns = [list(types)[index] for index in chosen]
    return frame


def read_rows(
    source: Source, header: TableHeader, wanted: list[str], in_order: bool
) -> Iterator[Rows]:
    latest: list[Rows] = []
    for block in _whole_words(source, header):
        rows = _read_clean(source, header, block, wanted) or _read_untidy(
            source, header, block, wanted
        )
        if len(rows.table):
            _check(rows, latest[-1].table.words if latest else (), in_order)
            latest = [*latest[-1:], rows]
            yield rows
    if not source.ends_in_newline and [_ends_word(rows, header) for rows in latest] == [
        True,
        False,
    ]:
        problem = "the table is cut off in the middle of a word; run its command again"
        raise source.error(problem, latest[-1].line[-1])


def _ends_word(rows: Rows, header: TableHeader) -> bool:
    """Whether the block ends with a word's last row, as it does in an unfiltered table."""
    last = rows.data[rows.data.rfind(b"\n", 0, -1) + 1 : -1].decode().split("\t")
    cells = dict(zip(header.names, last, strict=True))
    return cells.get("at") == str(len(cells["word"]))


def _whole_words(source: Source, header: TableHeader) -> Iterator[Block]:
    """The lines below the header, with the last word of each block held over for the next."""
    held, last_block = b"", Block(1, b"")
    for block in source.blocks():
        if block.line <= header.row.line:
            below = block.data.split(b"\n", header.row.line - block.line + 1)[-1]
            block = Block(header.row.line + 1, below)
        end, last_block = _last_word_start(block.data, header), block
        line = block.line - held.count(b"\n")
        if end:
            yield Block(line, held + memoryview(block.data)[:end])
            held = b""
        held += block.data[end:]
        if len(held) > 16 * limits.LINE_BYTES:
            raise source.error("one word has more rows than it has gaps; is this a table?", line)
    yield Block(last_block.line + count_byte(last_block.data, b"\n") - held.count(b"\n"), held)


def _last_word_start(data: bytes, header: TableHeader) -> int:
    column = header.places[header.names.index("word")]
    end, last = len(data), None
    while end:
        start = data.rfind(b"\n", 0, end - 1) + 1
        word = header.row.dialect.try_cells(nfc(data[start : end - 1].decode()))[column:][:1]
        if word and word != (last := last or word):
            break
        end = start
    return end


def _read_clean(
    source: Source, header: TableHeader, block: Block, wanted: list[str]
) -> Rows | None:
    """The usual case, with no work per line. None if anything needs a closer look."""
    data, width = block.data, len(header.names)
    if not header.is_plain or data.startswith((b" ", b"\xc2\xa0")):
        return None
    if any(padded in data for byte in _PADDED if byte in data for padded in _PADDED[byte]):
        return None
    try:
        frame = _columns(data, header, wanted, header.names[-1])
    except pl.exceptions.PolarsError:
        return None
    # If the tabs add up and no row lacks its last cell, then no row has too many.
    if count_byte(data, b"\t") != len(frame) * (width - 1) or any(
        column.null_count() for column in frame
    ):
        return None
    table = _table(frame, wanted)
    if not all(np.isfinite(column.sum()) for column in table.columns.values()):
        return None
    if not data.isascii() and not all(map(partial(is_normalized, "NFC"), table.words)):
        return None
    return Rows(table, data, source, range(block.line, block.line + len(table)))


def _columns(data: bytes, header: TableHeader, numbers: list[str], *texts: str) -> pl.DataFrame:
    types = {name: pl.Float64 if name in numbers else pl.String for name in header.names}
    whole = {name: pl.Int32 for name in numbers if name in _USUALLY_WHOLE}
    try:
        return parse_columns(data, types | whole, ["word", *numbers, *texts])
    except pl.exceptions.PolarsError:
        return parse_columns(data, types, ["word", *numbers, *texts])


def _table(frame: pl.DataFrame, wanted: list[str]) -> Table:
    word = frame.get_column("word")
    starts = np.ones(len(word), bool)
    starts[1:] = (word[1:] != word[:-1]).to_numpy()
    first = np.flatnonzero(starts)
    place = np.repeat(np.arange(len(first)), np.diff(first, append=len(word)))
    columns = {name: frame.get_column(name).cast(pl.Float64).to_numpy() for name in wanted}
    return Table(word.gather(first).to_list(), place, columns)


def _read_untidy(source: Source, header: TableHeader, block: Block, wanted: list[str]) -> Rows:
    layout = Layout(header.row.dialect, tuple(header.places), len(header.row.cells), header.row)
    numbers, lines = [], []
    with layout.rows(source, block.lines()) as rows:
        for number, line, cells, named in rows:
            _check_width(line, len(cells), layout)
            numbers.append(number)
            lines.append("\t".join(_tidy(named, header, wanted)) + "\n")
    data = "".join(lines).encode()
    table = _table(_columns(data, header, wanted), wanted)
    return Rows(table, data, source, numbers)


def _check_width(line: str, cells: int, layout: Layout) -> None:
    if cells > (width := layout.width):
        raise SvtoolsError(f"{cells} cells under {width} column names; name every column")
    if cells < width and line.count(layout.dialect.delimiter) + 1 < width:
        raise SvtoolsError(
            f"the row is cut off after {cells} of its {width} cells; "
            "check that the command that wrote the table finished"
        )


def _tidy(cells: list[str], header: TableHeader, wanted: list[str]) -> list[str]:
    dialect = header.row.dialect
    for index, name in enumerate(header.names):
        if name == "word":
            if not cells[index]:
                raise SvtoolsError("a row with no word; fill the word in or remove the row")
        elif (
            dialect == sheet.SEMICOLON
            and name != "count"
            and _DECIMAL_COMMA.fullmatch(cells[index])
        ):
            cells[index] = cells[index].replace(",", ".")
        elif name == "count" and dialect.quoted and sheet.NUMBER_LIKE.fullmatch(cells[index]):
            cells[index] = str(sheet.parse_count(cells[index], dialect))
        if name in wanted and not (
            sheet.DECIMAL.fullmatch(cells[index]) and math.isfinite(float(cells[index]))
        ):
            raise SvtoolsError(
                f"{quote(cells[index])} in column {name} is not a number; "
                "give every row a finite number, with a decimal point"
            )
    return cells


def _check(rows: Rows, words_before: Sequence[str], in_order: bool) -> None:
    if fault := first_fault(rows.table, words_before, in_order):
        row, problem = fault
        raise rows.source.error(problem, rows.line[row])
