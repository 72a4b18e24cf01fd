"""Noticing that a word list changes its layout part of the way down, as after `cat a b`."""

import re
from collections.abc import Sequence

from svtools.core.errors import SvtoolsError, quote, warn
from svtools.files import sheet
from svtools.files.columns import WORD_NAMES
from svtools.files.source import Block, Source
from svtools.formats.wordlist.layout import ListLayout
from svtools.formats.wordlist.wide import COUNT_NAMES

_WORD = r"[A-Za-z\x80-\xff\"][^\s,;]*+"
_COUNTED = rf'(?:{_WORD}[,; ] *"?[0-9]++"?| *[0-9]++[,; ]{_WORD})'
_COUNTED_LINE = re.compile(rf"^{_COUNTED}$".encode(), re.MULTILINE)
_COUNTED_LINES = re.compile(rf"^{_COUNTED}\n{_COUNTED}$".encode(), re.MULTILINE)
_SEPARATORS = ",;\t"


def _is_header(cells: Sequence[str], layout: ListLayout) -> bool:
    names = [cell.casefold() for cell in cells if cell]
    known = {*COUNT_NAMES, *(layout.header.names if layout.header else ())}
    words = [name for name in names if name in WORD_NAMES]
    return bool(words) and any(name in known and name != words[0] for name in names)


def check_row(cells: Sequence[str], layout: ListLayout) -> None:
    """Refuse a second, different header, and a row of a wide list that has another separator."""
    if len(cells) > 1:
        if not layout.is_data(cells) and _is_header(cells, layout):
            raise SvtoolsError(sheet.ANOTHER_HEADER)
        return
    for separator in filter(cells[0].__contains__, _SEPARATORS):
        parts = cells[0].split(separator)
        if _is_header(parts, layout) or (layout.is_wide and len(parts) == layout.width > 1):
            raise SvtoolsError(
                f"{quote(cells[0])} has another separator than the lines above, {sheet.JOINED}"
            )


def check_separator(source: Source, block: Block, layout: ListLayout, has_counts: bool) -> bool:
    """Look for lines that would be read as one word, but are a word and a count in another layout.

    Return whether the list has had counts so far. If so, such a line is refused. In a list with no
    counts it may be a word, so it takes two in a row, and they get a warning.
    """
    delimiter, data = layout.dialect.delimiter.encode(), block.data
    has_counts = has_counts or delimiter in data
    if b" " in delimiter or data.count(delimiter) >= data.count(b"\n") and delimiter == b"\t":
        return has_counts
    for found in (_COUNTED_LINE if has_counts else _COUNTED_LINES).finditer(data):
        if delimiter in found[0]:
            continue
        line = block.line + data.count(b"\n", 0, found.start())
        text = quote(found[0].decode().partition("\n")[0])
        problem = (
            f"{text} looks like a word and a count, with a separator unlike that of the other "
            f"lines, {sheet.JOINED}, or give {source.format_flag} tsv if it is one word"
        )
        if has_counts and line >= layout.first_line:
            raise source.error(problem, line)
        if not has_counts:
            warn(f"{source.name}:{line}: {problem}")
            break
    return has_counts
