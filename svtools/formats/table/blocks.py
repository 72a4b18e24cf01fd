"""The table: reading it by column name, adding columns to it, and writing it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from functools import partial
from itertools import chain, islice, starmap
from typing import IO

import numpy as np
import polars as pl

from svtools.core.arrays import Floats
from svtools.core.columns import no_column
from svtools.core.parallel import in_background
from svtools.core.table import Table, concatenate, keep_words
from svtools.cutting.rules import Rule
from svtools.files.frames import write_frame
from svtools.files.sink import write_lines
from svtools.files.source import Source
from svtools.formats.table.header import read_header
from svtools.formats.table.rows import Rows, parse_columns, read_rows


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
            for rows in read_rows(source, header, wanted, in_order):
                self.is_empty = False
                yield rows

    def header_blamed(self) -> AbstractContextManager[None]:
        """For checking that the table has the columns that a command needs."""
        return self.source.blamed(lambda: self._first[1].row.line if self._first else None)

    def columns_of(self, rules: Sequence[Rule]) -> list[str]:
        """The columns that the rules use. A table that has any must have those."""
        with self.header_blamed():
            for rule in rules if self.names else ():
                rule.check_columns(self.names)
        return [name for rule in rules for name in rule.columns]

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
                old = parse_columns(data, {"word": pl.String}, separator="\0")
            else:
                old = parse_columns(data, dict.fromkeys(self.names, pl.String), kept)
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
    # A fault in the first block leaves the output empty.
    first = list(islice(parts, 1))
    write_lines(out, ["\t".join(names)])
    in_background(lambda part: write_frame(out, pl.DataFrame(part())), chain(first, parts))
