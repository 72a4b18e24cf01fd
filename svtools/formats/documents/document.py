"""What the documents of every format have in common."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from svtools.files.source import Source
from svtools.formats.documents.notation import Notation
from svtools.glossing.passages.analyses import Guesses, Passage
from svtools.glossing.passages.writing import Writing

_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")


class Style(NamedTuple):
    """How some glossed texts are written. The names are markers, tiers or writing systems."""

    kind: str = ""
    notation: Notation = Notation()
    text: str = ""
    words: str = ""
    morphs: str = ""
    gloss: str = ""
    below: tuple[str, ...] = ()
    """What is said of each morph, in order. The gloss is one of these."""
    between: tuple[str, ...] = ()
    """The lines between the text and the morphs, which spell the same words in another way."""
    spacing: str = ""
    """What lines the columns up in Toolbox, or separates the words in CLDF."""


class Edit(NamedTuple):
    start: int
    stop: int
    text: str


class Document(ABC):
    """`text` is the file's characters, with its own line ends."""

    kind: str

    def __init__(self, source: Source, text: str) -> None:
        self.source, self.text = source, text
        self.passages: list[Passage] = []
        self.style: Style | None = None
        """None if nothing in it has been glossed."""
        self.unpaired: list[int] = []
        """The lines of sentences whose words, morphs and glosses do not pair up."""
        self.newline = found[0] if (found := re.search(r"\r\n?|\n", text)) else "\n"

    def style_to_follow(self, others: Iterable[Style], usual: Style) -> Style:
        """Its own style, or that of a text of its kind, or the usual one for its kind."""
        return self.style or next((style for style in others if style.kind == self.kind), usual)

    @abstractmethod
    def edits(
        self, guesses: Sequence[Guesses], styles: Sequence[Style], writing: Writing
    ) -> Iterable[Edit]:
        """The changes that add the guesses, one list for each passage, and mark them as such."""


class Lines:
    """The places of a text's lines, which are numbered from 1."""

    def __init__(self, text: str) -> None:
        self._lines = _LINE.findall(text)
        self._starts = list(accumulate(map(len, self._lines), initial=0))

    def span(self, first: int, last: int | None = None) -> tuple[int, int]:
        """The offsets of some lines, without a byte-order mark or the last line's end."""
        last = last or first
        start = self._starts[first] - len(self._lines[first - 1].lstrip("\ufeff"))
        return start, self._starts[last - 1] + len(self._lines[last - 1].rstrip("\r\n"))


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    """Insertions at one place keep their order."""
    pieces, done = [], 0
    for start, stop, new in sorted(edits, key=lambda edit: edit[:2]):
        assert done <= start <= stop
        pieces += [text[done:start], new]
        done = stop
    return "".join([*pieces, text[done:]])
