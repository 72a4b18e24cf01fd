"""The table in memory: named columns with a row for each gap."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from svtools.core.arrays import Bools, Ints, Numbers, offsets
from svtools.core.columns import no_column
from svtools.core.errors import SvtoolsError, quote

POSITIONS = ("at", "pos", "rpos")


@dataclass(frozen=True)
class Table:
    """`table["sv"]` is a NumPy array with a value for each row."""

    words: Sequence[str]
    word: Ints
    """For each row, its word's place in `words`. A word's rows are adjacent and in order."""
    columns: Mapping[str, Numbers]

    def __len__(self) -> int:
        return len(self.word)

    def __getitem__(self, name: str) -> Numbers:
        if name not in self.columns:
            raise SvtoolsError(no_column(name, ["word", *self.columns]))
        return self.columns[name]

    def with_columns(self, columns: Mapping[str, Numbers]) -> Self:
        return replace(self, columns={**self.columns, **columns})

    @cached_property
    def length(self) -> Ints:
        """For each row, the code points in its word."""
        length: Ints = np.fromiter(map(len, self.words), np.int64, len(self.words))[self.word]
        return length

    @cached_property
    def inner(self) -> Bools:
        """The rows that can be cut: all but the edges of a word."""
        inner: Bools = (self["at"] > 0) & (self["at"] < self.length)
        return inner


def _faults(
    table: Table, words_before: Sequence[str], in_order: bool
) -> Iterator[tuple[Bools, str]]:
    for name in POSITIONS:
        if name in table.columns:
            values = table[name]
            yield (
                (values < 0) | (values > table.length) | (values != np.floor(values)),
                f"has no gap at this `{name}`; make the table again with sv-count",
            )
    if in_order:
        problem = "has rows out of order or apart; sort by word and then at, and repeat no word"
        yield np.append(False, (np.diff(table.word) == 0) & (np.diff(table["at"]) <= 0)), problem
        words = set(table.words)
        if len(words) < len(table.words) or not words.isdisjoint(words_before):
            first = dict.fromkeys(words_before, -1)
            repeated = [first.setdefault(word, n) != n for n, word in enumerate(table.words)]
            yield np.array(repeated)[table.word], problem


def first_fault(
    table: Table, words_before: Sequence[str] = (), in_order: bool = True
) -> tuple[int, str] | None:
    """Find a row that is at no gap of its word, or is out of order, and say what is wrong."""
    for is_bad, problem in _faults(table, words_before, in_order):
        if is_bad.any():
            row = int(is_bad.argmax())
            return row, f"{quote(table.words[table.word[row]])} {problem}"
    return None


def keep_words(table: Table, wanted: Container[str]) -> Table:
    kept = np.fromiter(map(wanted.__contains__, table.words), bool, len(table.words))
    rows = kept[table.word]
    return Table(
        [table.words[index] for index in np.flatnonzero(kept).tolist()],
        (np.cumsum(kept) - 1)[table.word[rows]],
        {name: column[rows] for name, column in table.columns.items()},
    )


def concatenate(tables: Sequence[Table]) -> Table:
    before = offsets(np.array([len(table.words) for table in tables]))
    return Table(
        [word for table in tables for word in table.words],
        np.concatenate([table.word + n for table, n in zip(tables, before, strict=False)]),
        {name: np.concatenate([table[name] for table in tables]) for name in tables[0].columns},
    )
