"""Dividing a file into lines, or into text and markup, as it arrives and with nothing lost."""

import re
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from svtools.core import limits
from svtools.core.errors import SvtoolsError

Segments: TypeAlias = Iterator[tuple[str, bool]]
"""Consecutive parts of a file, each with whether it is text."""

_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")
_MARKUP = re.compile(
    r"""<!--.*?(?:-->|\Z) | <\?.*?(?:\?>|\Z) | <!\[CDATA\[.*?(?:\]\]>|\Z)
    | <!DOCTYPE[^>\[]*+(?:\[.*?(?:\]\s*>|\Z)|>|\Z)
    | <(script|style)[\s>].*?(?:</\1\s*>|\Z)
    | </?[^\W\d](?:[^<>"']++|"[^"<]*+(?:"|\Z)|'[^'<]*+(?:'|\Z)|["'])*+(?:>|\Z)""",
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)


def split_lines(chunks: Iterable[str], longest: int | None = None) -> Iterator[str]:
    """Lines with their ends. One that is over `longest` may be passed on in parts."""
    held = ""
    for chunk in chunks:
        lines = _LINE.findall(held + chunk)
        # A final CR waits too, because the next chunk may start with its line feed.
        held = lines.pop() if lines and not lines[-1].endswith("\n") else ""
        if longest and len(held) > longest:
            lines, held = [*lines, held], ""
        yield from lines
    yield from filter(None, [held])


def scan_xml(chunks: Iterable[str]) -> Segments:
    """Everything is text but tags, comments, declarations, CDATA, scripts and styles."""
    held = ""
    for chunk in chunks:
        held, done = held + chunk, 0
        for markup in _MARKUP.finditer(held):
            if markup.end() == len(held):  # It may go on in the next chunk.
                stop = markup.start()
                break
            yield held[done : markup.start()], True
            yield markup[0], False
            done = markup.end()
        else:
            stop = len(held)
        if (stop := held.rfind("\n", done, stop) + 1) > done:
            yield held[done:stop], True
        held = held[max(done, stop) :]
        if len(held) > 16 * limits.LINE_BYTES:
            raise SvtoolsError("a tag, comment or line is over 16 MB long; give --format text")
    last = _MARKUP.search(held)
    yield held[: last.start() if last else None], True
    yield last[0] if last else "", False
