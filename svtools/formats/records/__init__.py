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


def not_a_string(source: Source, inner: Iterable[str] = ()) -> str:
    """The message for a field that holds no text. A record there has the fields `inner`."""
    field = field_of(source)
    deeper = ", ".join(quote(f"{field}.{name}") for name in list(inner)[:12])
    advice = f", such as {deeper}" if deeper else ""
    return f"the field {quote(field)} is not a string; name another with --field{advice}"


def warn_of_nulls(source: Source, count: int, first: str) -> None:
    if count:
        warn(f"{source.name}: {count} record(s), from {first} on, have null for their text")
