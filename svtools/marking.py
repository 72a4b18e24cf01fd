"""Marking morph boundaries in running text, so that the marks can be taken out again.

A marker that is already in the text is doubled. A new one is never put next to a character that
the marker itself contains, so it always stands alone, and the two cannot be confused.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import regex

from svtools import limits
from svtools.lexicons import Lexicon, listed_form, surface_cuts
from svtools.pieces import Piece, split_text
from svtools.protecting import Protection
from svtools.segmentation import split_at
from svtools.tokens import TOKEN, is_word

_CACHE_CHARACTERS = 1 << 23
# Lone surrogates, which no decoded text holds.
_CUT, _CELL_END = "\ud800", "\ud801"
_TOKENS = regex.compile(f"({TOKEN.pattern})")


def _in_column(piece: Piece, column: int | None, change: Callable[[list[str]], list[str]]) -> str:
    if column is None:
        return change([piece.text])[0]
    rows = [line.split("\t") for line in piece.text.split("\n")]
    places = [column - 1 - piece.tabs, *[column - 1] * (len(rows) - 1)]
    cells = [(row, place) for row, place in zip(rows, places, strict=True) if 0 <= place < len(row)]
    for (row, place), text in zip(cells, change([row[place] for row, place in cells]), strict=True):
        row[place] = text
    return "\n".join(map("\t".join, rows))


@dataclass
class Unmarker:
    marker: str
    column: int | None = None

    def pieces(self, chunks: Iterable[str], eager: bool = False) -> Iterator[Piece]:
        return split_text(chunks, keep_whole=self._markers, eager=eager)

    def _markers(self, text: str) -> Iterable[tuple[int, int]]:
        return (match.span() for match in re.finditer(f"(?:{re.escape(self.marker)}){{1,2}}", text))

    def __call__(self, piece: Piece) -> str:
        return _in_column(piece, self.column, lambda texts: list(map(self._unmark, texts)))

    def _unmark(self, text: str) -> str:
        return self.marker.join(
            part.replace(self.marker, "") for part in text.split(self.marker * 2)
        )


@dataclass
class Marker:
    lexicon: Lexicon
    marker: str = "@@ "
    column: int | None = None
    stems: bool = False
    protection: Protection = field(default_factory=Protection)
    turkish: bool = False
    fold_chillus: bool = False
    max_length: int = limits.WORD_LENGTH
    _cache: dict[str, str] = field(default_factory=dict)
    """Each stretch between spaces that has been seen, with its cuts."""
    _cached: int = 0

    def pieces(self, chunks: Iterable[str], eager: bool = False) -> Iterator[Piece]:
        return split_text(chunks, self.max_length, self._keep_whole, eager)

    def _keep_whole(self, text: str) -> Iterable[tuple[int, int]]:
        markers = (match.span() for match in re.finditer(re.escape(self.marker), text))
        return [*markers, *self.protection.spans(text)]

    def __call__(self, piece: Piece) -> str:
        return _in_column(piece, self.column, self._mark)

    def _mark(self, texts: list[str]) -> list[str]:
        parts = [self._around_protected(text) for text in texts]
        changed = iter(
            self._cut(_CELL_END.join(free for text in parts for free in text[::2])).split(_CELL_END)
        )
        for text in parts:
            text[::2] = [next(changed) for _ in text[::2]]
        joined = map("".join, parts)
        if self.stems:
            return list(joined)
        return [
            text.replace(self.marker, self.marker * 2).replace(_CUT, self.marker) for text in joined
        ]

    def _around_protected(self, text: str) -> list[str]:
        """Free and protected stretches in turn. A word that a span touches is protected whole."""
        edges = [0]
        for start, stop in self.protection.spans(text) if self.protection else ():
            low = max(
                edges[-1],
                text.rfind(" ", max(start - 2 * self.max_length, 0), start),
                start - 2 * self.max_length,
            )
            for token in TOKEN.finditer(text, low):
                if token.start() >= stop:
                    break
                if token.end() > start:
                    start, stop = min(start, token.start()), max(stop, token.end())
            if len(edges) > 1 and start <= edges[-1]:
                edges[-1] = max(edges[-1], stop)
            else:
                edges += [start, stop]
        return [text[a:b] for a, b in pairwise([*edges, len(text)])]

    def _cut(self, text: str) -> str:
        stretches = text.replace("\n", " \n ").replace(_CELL_END, f" {_CELL_END} ").split(" ")
        try:
            changed = " ".join(map(self._cache.__getitem__, stretches))
        except KeyError:
            self._learn(set(stretches))
            changed = " ".join(map(self._cache.__getitem__, stretches))
        return changed.replace(" \n ", "\n").replace(f" {_CELL_END} ", _CELL_END)

    def _learn(self, stretches: set[str]) -> None:
        if self._cached > _CACHE_CHARACTERS:
            self._cache, self._cached = {}, 0
        new = {stretch: _TOKENS.split(stretch) for stretch in stretches.difference(self._cache)}
        tokens = {token for parts in new.values() for token in parts[1::2]}.difference(self._cache)
        words = [token for token in tokens if len(token) <= self.max_length and is_word(token)]
        self._cache.update(zip(words, self._rewrite(words), strict=True))
        for stretch, parts in new.items():
            parts[1::2] = [self._cache.get(token, token) for token in parts[1::2]]
            self._cache[stretch] = "".join(parts)
        self._cached += sum(map(len, new))

    def _rewrite(self, tokens: Sequence[str]) -> Iterator[str]:
        forms = [
            listed_form(t, self.lexicon.known, self.turkish, self.fold_chillus) for t in tokens
        ]
        found = self.lexicon.cuts([form for form, _ in forms])
        for token, (form, folding), cuts in zip(tokens, forms, found, strict=True):
            if self.stems and cuts:
                edges = [0, *cuts, len(form)]
                place = self.lexicon.stemmer.place(split_at(form, cuts))
                start, stop = (
                    surface_cuts(token, form, folding, [at]) for at in edges[place : place + 2]
                )
                yield token[start[0] if start else 0 : stop[0] if stop else None]
            else:
                safe = [
                    cut
                    for cut in surface_cuts(token, form, folding, cuts)
                    if token[cut - 1] not in self.marker and token[cut] not in self.marker
                ]
                yield _CUT.join(token[a:b] for a, b in pairwise([0, *safe, len(token)]))
