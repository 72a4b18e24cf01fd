"""Running text in pieces of bounded size that can be worked on separately."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple, TypeAlias

from svtools.core import limits
from svtools.core.errors import SvtoolsError
from svtools.text.words.tokens import ENTITY, token_pattern

PIECE_LENGTH = 1 << 18
_MARGIN = 1 << 13

Spans: TypeAlias = Callable[[str], Iterable[tuple[int, int]]]


class Piece(NamedTuple):
    text: str
    tabs: int = 0
    """The tabs between the start of the line and the start of this piece."""
    inside_token: bool = False
    """Whether it starts in the middle of an over-long token."""
    spared: tuple[int, ...] = ()
    """The start and the stop of each span of markup, which is to be left exactly as it is."""
    words: tuple[str, ...] = ()
    """More words to count, which the file's structure has already delimited."""
    respell: Callable[[Sequence[str], Sequence[str]], list[str]] | None = None
    """If the file escapes its text: from the old and new parts between the markup, those to write.
    """


def split_text(
    chunks: Iterable[str],
    max_length: int = limits.WORD_LENGTH,
    keep_whole: Spans = lambda text: (),
    eager: bool = False,
    length: int | None = None,
    letters: str = "",
) -> Iterator[Piece]:
    """Cut at line ends. A longer line is cut outside every word and every span to keep whole."""
    margin = max(_MARGIN, 4 * max_length)
    held, tabs, inside_token = "", 0, False
    for chunk in chunks:
        held += chunk
        if not eager and len(held) < (length or PIECE_LENGTH):
            continue
        cut, splits_token = held.rfind("\n") + 1, False
        if not cut and len(held) > 4 * margin:
            cut, splits_token = _cut_line(held, margin, keep_whole, letters)
        if cut:
            text, held = held[:cut], held[cut:]
            yield Piece(text, tabs, inside_token)
            tabs = 0 if text.endswith("\n") else tabs + text.count("\t")
            inside_token = splits_token
    if held:
        yield Piece(held, tabs, inside_token)


def _cut_line(text: str, margin: int, keep_whole: Spans, letters: str) -> tuple[int, bool]:
    """Choose where to divide a long line, leaving a margin in case a protected span is
    incomplete.
    """
    middle = len(text) - 2 * margin
    low, high = middle - margin, middle + margin
    kept = {
        at
        for start, stop in keep_whole(text)
        if stop > low
        for at in range(max(start + 1, low), stop)
    }
    # A mark or a hyphen at the start of the window may belong to a token that began before it.
    token = token_pattern(letters)
    found = token.finditer(text, low if token.search(text, low, low + 8) else 0)
    tokens = [match.span() for match in chain(found, ENTITY.finditer(text, max(low - 64, 0)))]
    in_token = {
        at for start, stop in tokens if stop > low for at in range(max(start + 1, low), stop)
    }
    for cut in range(high, low + 8, -1):
        if cut not in kept and cut not in in_token:
            return cut, False
    # One token fills the window. Both halves stay over-long, provided the second starts as a token.
    cuts = range(middle + margin // 2, middle - margin // 2, -1)
    for cut in sorted(cuts, key=lambda at: not text[at].isalnum()):
        if cut not in kept:
            return cut, True
    raise SvtoolsError(
        f"a protected pattern covers over {margin} characters of a very long line; "
        "narrow the pattern"
    )
