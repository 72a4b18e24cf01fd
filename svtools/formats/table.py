"""The table: read in blocks of whole words, and written, through Polars."""

import io
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice, starmap
from typing import IO

import numpy as np
import polars as pl

from svtools import limits
from svtools.arrays import Bools, Floats, Ints
from svtools.columns import no_column
from svtools.errors import SvtoolsError, quote
from svtools.formats import sheet
from svtools.formats.sink import write_lines
from svtools.formats.source import Block, Source
from svtools.formats.table_header import TableHeader, read_header
from svtools.parallel import in_background
from svtools.table import Table, concatenate, keep_words
from svtools.wordlist import nfc

_POSITIONS = ("at", "pos", "rpos")
_DECIMAL_COMMA = re.compile(r"-?[0-9]+,[0-9]+(?:[eE][-+]?[0-9]+)?")
_PADDED = (b" \t", b"\t ", b" \n", b"\n ", b"\xc2\xa0\t", b"\xc2\xa0\n", b"\n\xc2\xa0")


@dataclass(frozen=True)
class Rows:
    """Part of a table: the columns asked for, and the lines as they came, to be passed on."""

    table: Table
    data: bytes
    source: Source
    line: Ints


class TableReader:
    def __init__(self, sources: Sequence[Source]) -> None:
        headers = ((source, read_header(source)) for source in sources)
        self._headers = ((source, header) for source, header in headers if header)
        self._first = next(self._headers, None)
        self.source = self._first[0] if self._first else sources[0]
        self.names = self._first[1].names if self._first else []
        """The columns. There are none if the input is empty."""
        self.is_empty = True
        """Whether no row has been read."""

    def rows(self, columns: Iterable[str], in_order: bool = True) -> Iterator[Rows]:
        """Blocks of whole words. With `in_order`, each word's rows must be adjacent and sorted."""
        if not self._first:
            return
        wanted = list(dict.fromkeys([*columns, *["at"] * in_order]))
        for name in wanted:
            if name not in self.names:
                raise self.source.error(no_column(name, self.names), self._first[1].row.line)
            if name == "word":
                raise self.source.error("the column word holds text; use a column of numbers")
        for source, header in chain([self._first], self._headers):
            if header.names != self.names:
                problem = f"its columns differ from those of {self.source.name}; give one at a time"
                raise source.error(problem, header.row.line)
            for rows in _read(source, header, wanted, in_order):
                self.is_empty = False
                yield rows

    def whole(self, columns: Iterable[str], only: Mapping[str, object] | None = None) -> Table:
        """The table in memory, or just the rows of some words."""
        names = list(columns)
        parts = [Table([], np.zeros(0, int), {name: np.zeros(0, int) for name in [*names, "at"]})]
        for rows in self.rows(names):
            parts.append(rows.table if only is None else keep_words(rows.table, only))
        return concatenate(parts)

    def extend(
        self,
        out: IO[bytes],
        blocks: Iterable[Rows],
        added: Sequence[str],
        compute: Callable[[Table], Mapping[str, Floats]],
    ) -> None:
        """Write the rows with more columns, which replace any of the same name."""
        kept = [name for name in self.names if name not in added]

        def columns(data: bytes, new: Mapping[str, Floats]) -> list[pl.Series]:
            if kept == self.names:
                old = _parse(data, {"word": pl.String}, separator="\0")
            else:
                old = _parse(data, dict.fromkeys(self.names, pl.String), kept)
            return [*old, *starmap(pl.Series, new.items())]

        if self.names:
            parts = (partial(columns, rows.data, compute(rows.table)) for rows in blocks)
            _write(out, [*kept, *added], parts)


def write_table(out: IO[bytes], tables: Iterator[Table]) -> None:
    """There is always a first block, even if it has no rows."""

    def columns(table: Table) -> list[pl.Series]:
        words = pl.Series("word", table.words, pl.String).gather(table.word)
        return [words, *starmap(pl.Series, table.columns.items())]

    first = next(tables)
    _write(out, ["word", *first.columns], (partial(columns, t) for t in chain([first], tables)))


def _write(
    out: IO[bytes], names: list[str], parts: Iterator[Callable[[], list[pl.Series]]]
) -> None:
    def write(part: Callable[[], list[pl.Series]]) -> None:
        # Polars hides the cause of a failed write, so it writes to memory and Python to the file.
        text = io.BytesIO()
        pl.DataFrame(part()).write_csv(
            text, include_header=False, separator="\t", quote_style="never"
        )
        out.write(text.getbuffer())

    # A fault in the first block leaves the output empty.
    first = list(islice(parts, 1))
    write_lines(out, ["\t".join(names)])
    in_background(write, chain(first, parts))


def _parse(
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


def _read(source: Source, header: TableHeader, wanted: list[str], in_order: bool) -> Iterator[Rows]:
    finished_words = False
    for block in _whole_words(source, header):
        rows = _read_clean(source, header, block, wanted) or _read_untidy(
            source, header, block, wanted
        )
        if not len(rows.table):
            continue
        _check(rows, in_order)
        if len(rows.table.words) > 1:
            finished_words = _ends_every_word(rows, header)
        elif finished_words and not source.ends_in_newline and not _ends_every_word(rows, header):
            problem = "the table is cut off in the middle of a word; run its command again"
            raise source.error(problem, int(rows.line[-1]))
        yield rows


def _ends_every_word(rows: Rows, header: TableHeader) -> bool:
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
    yield Block(last_block.line + last_block.data.count(b"\n") - held.count(b"\n"), held)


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
    if (b" " in data or b"\xc2" in data) and any(padded in data for padded in _PADDED):
        return None
    # If the tabs add up and no row lacks its last cell, then no row has too many.
    octets = np.frombuffer(data, np.uint8)
    if np.count_nonzero(octets == 9) != np.count_nonzero(octets == 10) * (width - 1):
        return None
    try:
        frame = _columns(data, header, wanted, header.names[-1])
    except pl.exceptions.PolarsError:
        return None
    if any(column.null_count() for column in frame):
        return None
    table = _table(frame, wanted)
    if not all(np.isfinite(column).all() for column in table.columns.values()):
        return None
    if not data.isascii() and nfc(text := "\n".join(table.words)) != text:
        return None
    return Rows(table, data, source, np.arange(block.line, block.line + len(table)))


def _columns(data: bytes, header: TableHeader, numbers: list[str], *texts: str) -> pl.DataFrame:
    types = {name: pl.Float64 if name in numbers else pl.String for name in header.names}
    return _parse(data, types, ["word", *numbers, *texts])


def _table(frame: pl.DataFrame, wanted: list[str]) -> Table:
    word = frame.get_column("word")
    starts = np.ones(len(word), bool)
    starts[1:] = (word[1:] != word[:-1]).to_numpy()
    first = np.flatnonzero(starts)
    place = np.repeat(np.arange(len(first)), np.diff(first, append=len(word)))
    columns = {name: frame.get_column(name).to_numpy() for name in wanted}
    return Table(word.gather(first).to_list(), place, columns)


def _read_untidy(source: Source, header: TableHeader, block: Block, wanted: list[str]) -> Rows:
    numbers, lines, number = [], [], 0
    with source.blamed(lambda: number):
        for number, line in block.lines():
            if cells := _tidy(line, header, wanted):
                numbers.append(number)
                lines.append("\t".join(cells) + "\n")
    data = "".join(lines).encode()
    table = _table(_columns(data, header, wanted), wanted)
    return Rows(table, data, source, np.array(numbers))


def _tidy(line: str, header: TableHeader, wanted: list[str]) -> list[str]:
    dialect, width = header.row.dialect, len(header.row.cells)
    cells = dialect.cells(line)
    if not cells or [cell.casefold() for cell in cells] == header.row.names:
        return []
    if len(cells) > width:
        raise SvtoolsError(f"{len(cells)} cells under {width} column names; name every column")
    if len(cells) < width and line.count(dialect.delimiter) + 1 < width:
        raise SvtoolsError(
            f"the row is cut off after {len(cells)} of its {width} cells; "
            "check that the command that wrote the table finished"
        )
    cells += [""] * (width - len(cells))
    cells = [cells[place] for place in header.places]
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


def _check(rows: Rows, in_order: bool) -> None:
    table = rows.table

    def refuse(bad: Bools, problem: str) -> None:
        if bad.any():
            row = int(bad.argmax())
            word = quote(table.words[table.word[row]])
            raise rows.source.error(f"{word} {problem}", int(rows.line[row]))

    for name in _POSITIONS:
        if name in table.columns:
            values = table[name]
            refuse(
                (values < 0) | (values > table.length) | (values != np.floor(values)),
                f"has no gap at this `{name}`; make the table again with sv-count",
            )
    if in_order:
        out_of_order = "has rows out of order or apart; do not sort a table or repeat a word in it"
        refuse(
            np.append(False, (np.diff(table.word) == 0) & (np.diff(table["at"]) <= 0)), out_of_order
        )
        if len(set(table.words)) < len(table.words):
            first: dict[str, int] = {}
            repeated = [first.setdefault(word, n) != n for n, word in enumerate(table.words)]
            refuse(np.array(repeated)[table.word], out_of_order)
