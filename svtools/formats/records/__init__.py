"""Corpora that are published as records with a field of text: JSON lines and Parquet."""

from collections.abc import Iterable

from svtools.core.errors import quote, warn
from svtools.files.source import Source

USUAL_FIELD = "text"


def field_of(source: Source) -> str:
    return source.picked.field or USUAL_FIELD


def missing_field(source: Source, names: Iterable[str]) -> str:
    """The message for a record or a file that has only the fields with these names."""
    known = ", ".join(map(quote, list(names)[:12])) or "none"
    return f"there is no field {quote(field_of(source))}; name one with --field (it has {known})"


def warn_of_nulls(source: Source, count: int, first: str) -> None:
    if count:
        warn(f"{source.name}: {count} record(s), from {first} on, have null for their text")
