"""Turning running text into lines of index terms."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from svtools.core.errors import warn
from svtools.text.marking.marker import Marker
from svtools.text.marking.replacing import Replacer
from svtools.text.search.terms import Terms
from svtools.text.words.pieces import Piece
from svtools.text.words.tokens import split_tokens

_SPACE, _LINE_FEED = b" \n"
_KEPT = re.compile(rb"[0-9A-Za-z\x80-\xff\n]")
_TO_SPACES = bytes(code if _KEPT.match(bytes([code])) else _SPACE for code in range(256))


def _single_spaces(text: str, is_unfinished: bool) -> str:
    """Drop the punctuation between terms. A line that goes on in the next piece keeps a
    last space.
    """
    data = np.frombuffer(f"{text} ".encode().translate(_TO_SPACES), np.uint8)
    is_kept = data != _SPACE
    is_kept[1:] |= data[:-1] > _SPACE
    single: str = data[is_kept].tobytes().replace(b" \n", b"\n").decode()
    return single if is_unfinished else single.removesuffix(" ")


def _whole_lines(chunks: Iterable[str]) -> Iterator[str]:
    """Only a line feed ends a line, as for wc and paste. One is added at the end if need be."""
    last, returns, has_feed = "\n", 0, False
    for chunk in filter(None, chunks):
        last, has_feed = chunk[-1], has_feed or "\n" in chunk
        returns += 0 if has_feed else chunk.count("\r")
        yield chunk.replace("\r\n", "\n").replace("\r", " ") if "\r" in chunk else chunk
    if returns > 1 and not has_feed:
        warn(
            "the text has carriage returns but no line feed, so it gave one line of terms; "
            "if those end its lines, convert them with tr '\\r' '\\n'"
        )
    yield "" if last == "\n" else "\n"


@dataclass(kw_only=True)
class TermWriter(Marker):
    """Replaces each stretch of text by its terms, with the caches that serve for marking."""

    terms: Terms
    keeps_text: ClassVar[bool] = False

    def pieces(self, chunks: Iterable[str], eager: bool = False) -> Iterator[Piece]:
        return super().pieces(_whole_lines(chunks), eager)

    def _keep_whole(self, text: str) -> list[tuple[int, int]]:
        return []

    def _mark(self, texts: list[str]) -> list[str]:
        if self.column is None:
            return [_single_spaces(self._cut(text), is_unfinished=True) for text in texts]
        return _single_spaces(self._cut("\n".join(texts)), is_unfinished=False).split("\n")[
            : len(texts)
        ]

    def _fill(self, replacer: Replacer) -> None:
        words, terms = self.terms.of_listed()
        replacer.add("\n".join(words).encode(), "\n".join(line or " " for line in terms).encode())

    def _learn(self, stretches: list[str]) -> None:
        tokens = [split_tokens(stretch, self.letters)[1::2] for stretch in stretches]
        distinct = list(dict.fromkeys(token for own in tokens for token in own))
        terms = dict(zip(distinct, self.terms(distinct), strict=True))
        # The table for long texts takes an empty replacement to mean that there is no change.
        lines = [" ".join(map(terms.__getitem__, own)) or " " for own in tokens]
        self._seen.update(zip(stretches, lines, strict=True))
        self._seen.update({"": "", "\n": "\n"})
        self._seen.characters += sum(map(len, lines))
