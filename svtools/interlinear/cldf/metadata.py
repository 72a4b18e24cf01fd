"""What the metadata beside a CLDF table declares about it."""

import json
from contextlib import suppress
from pathlib import Path

from svtools.core.errors import SvtoolsError
from svtools.files.source import Source


def declared_separator(source: Source, column: str) -> str | None:
    """The separator of a column's entries. Metadata that cannot be read declares nothing."""
    table = Path(source.path)
    for path in sorted(table.parent.glob("*metadata.json")) if table.is_file() else ():
        with suppress(SvtoolsError, OSError, ValueError, LookupError, TypeError, AttributeError):
            for described in json.loads(Source(path).whole_text())["tables"]:
                columns = described["tableSchema"]["columns"] * (described["url"] == table.name)
                for own in columns:
                    if own["name"].casefold() == column and own.get("separator"):
                        return str(own["separator"])
    return None
