"""One column of text from a Parquet file, a slice of rows at a time."""

import os
import re
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import polars as pl

from svtools.core.errors import SvtoolsError
from svtools.files.sink import naming
from svtools.files.source import BLOCK_BYTES, Source
from svtools.formats.records import field_of, missing_field, not_a_string, warn_of_nulls

_SLICE_BYTES, _FIRST_ROWS, _MOST_ROWS = 1 << 24, 64, 1 << 18
_SEAM = re.compile(b"PAR1PAR1")
"""A file ends with its footer, the length of that in four bytes, and PAR1. It starts with PAR1."""
_FOOTER_START, _FOOTER_END = b"\x15", b"\0"
_ANY_TIME_ZONE = "POLARS_IGNORE_TIMEZONE_PARSE_ERROR"


@contextmanager
def _on_disk(source: Source) -> Iterator[str]:
    """Parquet is read from its end, so a pipe or a compressed file is copied first."""
    if path := source.plain_path():
        yield path
        return
    # The copy is closed before it is read, because Windows cannot open a temporary file twice.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = os.path.join(folder, "copy.parquet")
        with naming(path), open(path, "wb") as copy:
            copy.writelines(source.unread_bytes())
        yield path


def _is_joined(path: str) -> bool:
    """Whether one Parquet file ends within this one, and another starts there.

    A reader would take the last footer, and look for its rows in the first file.
    """
    with open(path, "rb") as file:

        def read(start: int, size: int) -> bytes:
            file.seek(max(start, 0))
            return file.read(size) if start >= 0 else b""

        for start in range(0, os.path.getsize(path), BLOCK_BYTES):
            for seam in _SEAM.finditer(read(start, BLOCK_BYTES + len(_SEAM.pattern))):
                end = start + seam.start() - 4
                length = int.from_bytes(read(end, 4), "little")
                if (read(end - length, 1), read(end - 1, 1)) == (_FOOTER_START, _FOOTER_END):
                    return True
    return False


@contextmanager
def _any_time_zone() -> Iterator[None]:
    """Polars panics at a time zone that is not in its database, such as +05:30, in any column.

    Only the environment turns that off. It is put back, as the program may use Polars itself.
    """
    was_set = _ANY_TIME_ZONE in os.environ
    os.environ.setdefault(_ANY_TIME_ZONE, "1")
    try:
        yield
    finally:
        if not was_set:
            os.environ.pop(_ANY_TIME_ZONE, None)


def _inner(source: Source, value: pl.Expr, kind: Any, keys: Sequence[str]) -> pl.Expr:
    """What the keys lead to in a value of this type, through every item of any list on the way."""
    if isinstance(kind, pl.List | pl.Array):
        items = value if isinstance(kind, pl.List) else value.arr.to_list()
        return items.list.eval(_inner(source, pl.element(), kind.inner, keys))
    kinds = dict(kind.to_schema()) if isinstance(kind, pl.Struct) else {}
    if keys and keys[0] in kinds:
        return _inner(source, value.struct.field(keys[0]), kinds[keys[0]], keys[1:])
    if kind == pl.Null or (not keys and kind in (pl.String, pl.Binary, pl.Categorical, pl.Enum)):
        return value
    raise SvtoolsError(missing_field(source, kinds) if keys else not_a_string(source, kinds))


def _column(source: Source, table: pl.LazyFrame) -> pl.Expr:
    field, kinds = field_of(source), dict(table.collect_schema())
    first, *keys = [field] if field in kinds else field.split(".")
    if first not in kinds:
        raise SvtoolsError(missing_field(source, kinds))
    return _inner(source, pl.nth(list(kinds).index(first)), kinds[first], keys)


def _flattened(value: Any) -> list[str | bytes | None]:
    if isinstance(value, list):
        return [text for item in value for text in _flattened(item)]
    return [value]


def _rows(source: Source, path: str) -> Iterator[Any]:
    """The value of the field in each row: a string, bytes, None, or lists of those."""
    with _any_time_zone():
        table = pl.scan_parquet(path, glob=False, hive_partitioning=False)
        texts, done, rows = table.select(_column(source, table)), 0, _FIRST_ROWS
    while True:
        with _any_time_zone():
            column = texts.slice(done, rows).collect().to_series()
        if not (values := column.to_list()):
            return
        yield from values
        size = sum(
            map(len, filter(None, _flattened(values) if column.dtype.is_nested() else values))
        )
        done, rows = done + rows, min(_SLICE_BYTES * rows // (size + 1) + 1, 8 * rows, _MOST_ROWS)


def read_texts(source: Source) -> Iterator[str]:
    """The text of each row. Those of a list are joined by line feeds."""
    row = nulls = first_null = 0
    try:
        with source.blamed(), _on_disk(source) as path:
            if _is_joined(path):
                raise SvtoolsError(
                    "several Parquet files have been joined, as by cat; name them one by one"
                )
            for row, value in enumerate(_rows(source, path), 1):
                if isinstance(value, str):
                    yield value
                    continue
                if None in (values := _flattened(value)):
                    nulls, first_null = nulls + 1, first_null or row
                yield "\n".join(v.decode() if isinstance(v, bytes) else v or "" for v in values)
    except UnicodeDecodeError:
        raise source.error(f"row {row}: the text is not UTF-8; correct or remove it") from None
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
        cause = str(error).partition("\n")[0][:120]
        if isinstance(error, pl.exceptions.PanicException):
            raise source.error(
                f"after row {row}, Polars cannot read the Parquet file ({cause}); unless it is "
                "damaged, upgrade Polars, or write a copy that has only the column of text"
            ) from None
        raise source.error(
            f"after row {row}, the Parquet file is damaged or cut off ({cause}); get a new copy"
        ) from None
    warn_of_nulls(source, nulls, f"row {first_null}")
