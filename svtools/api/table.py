"""The table as Python users get it, which goes into a data frame and comes back from one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, NoReturn, Protocol, Self

import numpy as np

from svtools.api.arguments import checked_word
from svtools.core import limits
from svtools.core import table as core
from svtools.core.arrays import Numbers, run_starts
from svtools.core.columns import no_column
from svtools.core.errors import SvtoolsError, quote


class Tabular(Protocol):
    """A `Table`, a Polars or pandas data frame, or a mapping from names to columns."""

    def __getitem__(self, name: str, /) -> Any: ...


def _unchangeable(*arguments: object, **named: object) -> NoReturn:
    raise TypeError("a table cannot be changed; with_columns returns one with more columns")


@dataclass(frozen=True, repr=False)
class Table(core.Table, dict[str, Numbers]):
    """A row for each gap. `table["sv"]` is a NumPy array, and `table["word"]` has the words.

    It is a read-only dict of columns, since that is what both `polars.DataFrame` and
    `pandas.DataFrame` take. As with a data frame, its length is its number of rows.
    """

    def __post_init__(self) -> None:
        dict.update(self, {"word": np.array(self.words, object)[self.word], **self.columns})

    def __getitem__(self, name: str) -> Numbers:
        return dict.__getitem__(self, name) if name in self else super().__getitem__(name)

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), (self.words, self.word, self.columns)

    def __repr__(self) -> str:
        return f"<svtools.Table: {len(self.words):,} words, {len(self):,} rows of {' '.join(self)}>"

    __setitem__ = __delitem__ = __ior__ = _unchangeable
    clear = pop = popitem = setdefault = update = _unchangeable

    def with_columns(self, columns: Tabular) -> Self:
        """Return the table with these columns added, or in place of any of the same name.

        Args:
            columns: A data frame with the same rows, or for each name an array, a series or a
                list with a value for every row.
        """
        arrays = _arrays(columns, len(self))
        if not np.array_equal(arrays.pop("word", self["word"]), self["word"]):
            raise SvtoolsError(
                "the words are not in the rows that the table has them in; "
                "keep the order, or use the data frame in place of the table"
            )
        return super().with_columns(arrays)


def _names(frame: Tabular) -> list[str]:
    if not isinstance(frame, Mapping) and not hasattr(frame, "columns"):
        raise SvtoolsError(
            f"the table is of type {type(frame).__name__}; give one from count, or a data frame"
        )
    return list(frame if isinstance(frame, Mapping) else frame.columns)


def _arrays(frame: Tabular, rows: int) -> dict[str, Numbers]:
    return {str(name): _column(str(name), frame[name], rows) for name in _names(frame)}


def _column(name: str, values: object, rows: int) -> Numbers:
    # A copy, because pandas may hand out a view of a frame that is changed later.
    column = np.asarray(values, object if name == "word" else None).copy()
    if column.shape not in ((), (rows,)):
        raise SvtoolsError(
            f"the column {quote(name)} has the shape {column.shape}; "
            f"give one value for each of the {rows} rows"
        )
    return column if column.ndim else np.full(rows, column)


def _from_frame(frame: Tabular) -> Table:
    if "word" not in (names := _names(frame)):
        raise SvtoolsError(no_column("word", map(str, names)))
    columns = _arrays(frame, len(frame["word"]))
    for row, word in enumerate(spelled := columns.pop("word")):
        if not isinstance(word, str):
            raise SvtoolsError(
                f"the word in row {row} is {word!r}; read the column as text, with no missing "
                "values, so that null, nan and 007 stay words"
            )
    is_first = run_starts(spelled)
    words = [checked_word(word, "char", limits.LINE_BYTES) for word in spelled[is_first]]
    table = Table(words, np.cumsum(is_first) - 1, columns)
    check_numbers(table, [name for name in core.POSITIONS if name in table], finite=True)
    if fault := core.first_fault(table):
        raise SvtoolsError(f"in row {fault[0]}, {fault[1]}")
    return table


def as_table(table: Tabular) -> Table:
    """Take a data frame as the commands take a file: every column is kept, and rows may be gone."""
    if isinstance(table, Table):
        return table
    if isinstance(table, core.Table):
        return Table(table.words, table.word, table.columns)
    return _from_frame(table)


def check_numbers(table: Table, names: Iterable[str], finite: bool = False) -> None:
    """Columns may hold text, as long as nothing is computed from them."""
    for name in names:
        column = np.asarray(table[name])
        if column.dtype.kind not in "biuf" and not all(isinstance(cell, Real) for cell in column):
            raise SvtoolsError(
                f"the column {quote(name)} holds more than numbers; convert it, or use another"
            )
        if finite and not (is_finite := np.isfinite(column.astype(np.float64))).all():
            raise SvtoolsError(
                f"the column {quote(name)} has no finite number in row {is_finite.argmin()}; "
                "fill it in, or remove the row"
            )
