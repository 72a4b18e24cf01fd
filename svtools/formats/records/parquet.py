"""One column of text from a Parquet file, a slice of rows at a time."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

import polars as pl

from svtools.core.errors import SvtoolsError, quote
from svtools.files.source import Source
from svtools.formats.records import field_of, missing_field, warn_of_nulls

_SLICE_BYTES, _FIRST_ROWS, _MOST_ROWS = 1 << 24, 64, 1 << 18


@contextmanager
def _on_disk(source: Source) -> Iterator[str]:
    """Parquet is read from its end, so a pipe or a compressed file is copied first."""
    if path := source.plain_path():
        yield path
        return
    with tempfile.NamedTemporaryFile(suffix=".parquet") as copy:
        copy.writelines(source.unread_bytes())
        copy.flush()
        yield copy.name


def _column(source: Source, table: pl.LazyFrame) -> pl.Expr:
    field, kinds = field_of(source), dict(table.collect_schema())
    first, *inner = [field] if field in kinds else field.split(".")
    for name in (first, *inner):
        if name not in kinds:
            raise SvtoolsError(missing_field(source, kinds))
        kind = kinds[name]
        kinds = dict(kind.to_schema()) if isinstance(kind, pl.Struct) else {}  # type: ignore[arg-type]
    if kind not in (pl.String, pl.Binary, pl.Categorical, pl.Enum, pl.Null):
        raise SvtoolsError(f"the field {quote(field)} is not a string; name another with --field")
    column = pl.nth(table.collect_schema().names().index(first))
    for name in inner:
        column = column.struct.field(name)
    return column if kind == pl.Binary else column.cast(pl.String)


def _slices(source: Source, path: str) -> Iterator[list[str | bytes | None]]:
    table = pl.scan_parquet(path, glob=False, hive_partitioning=False)
    texts, done, rows = table.select(_column(source, table)), 0, _FIRST_ROWS
    while values := texts.slice(done, rows).collect().to_series().to_list():
        yield values
        size = sum(map(len, filter(None, values)))
        done, rows = done + rows, min(_SLICE_BYTES * rows // (size + 1) + 1, 8 * rows, _MOST_ROWS)


def read_texts(source: Source) -> Iterator[str]:
    row = nulls = first_null = 0
    try:
        with source.blamed(), _on_disk(source) as path:
            for values in _slices(source, path):
                for value in values:
                    row += 1
                    if value is None:
                        nulls, first_null = nulls + 1, first_null or row
                    yield value.decode() if isinstance(value, bytes) else value or ""
    except UnicodeDecodeError:
        raise source.error(f"row {row}: the text is not UTF-8; correct or remove it") from None
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
        cause = str(error).partition("\n")[0][:120]
        raise source.error(
            f"after row {row}, the Parquet file is damaged or cut off ({cause}); get a new copy"
        ) from None
    warn_of_nulls(source, nulls, f"row {first_null}")
