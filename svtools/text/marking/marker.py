"""Marking morph boundaries in running text, so that the marks can be taken out again.

A marker that is already in the text is doubled. A new one is never put next to a character that
the marker itself contains, so it always stands alone, and the two cannot be confused.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from importlib.util import find_spec
from itertools import filterfalse, pairwise
from typing import TYPE_CHECKING, ClassVar

from svtools.core import limits
from svtools.core.casing import with_case_of
from svtools.core.errors import SvtoolsError
from svtools.text.marking.cut_sources import CutSource, Spelling, Stems, surface_cuts
from svtools.text.marking.premarking import premark
from svtools.text.marking.protecting import Protection, addresses
from svtools.text.words.pieces import Piece, split_text
from svtools.text.words.stretches import on_lines
from svtools.text.words.tokens import is_word, short_runs, token_pattern

if TYPE_CHECKING:
    from svtools.text.marking.replacing import Replacer

_MARKER_LENGTH = 100
_SEEN_CHARACTERS = 1 << 23
_BATCH_LENGTH, _BULK_LENGTH = 1 << 18, 1 << 17
_REPLACER_BYTES, _AS_IS = 1 << 26, "surrogatepass"
# Lone surrogates, which no decoded text holds.
_NEW, _PART_END, _STRETCH_END = "\ud800", "\n\ud801\n", "\ud802"


def check_marker(marker: str) -> str:
    if not 0 < len(marker) <= _MARKER_LENGTH or re.search("[\r\n\ud800-\udfff]", marker):
        raise SvtoolsError(f"--marker needs 1 to {_MARKER_LENGTH} characters, and no line break")
    return marker


def _in_column(piece: Piece, column: int | None, change: Callable[[list[str]], list[str]]) -> str:
    """Apply the change to one column of a piece, or else to all of it that is not spared."""
    if column is None:
        parts = [piece.text[a:b] for a, b in pairwise([0, *piece.spared, len(piece.text)])]
        changed = change(parts[::2])
        parts[::2] = piece.respell(parts[::2], changed) if piece.respell else changed
        return "".join(parts)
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
    keeps_text: ClassVar[bool] = True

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


class _Seen(dict[str, str]):
    """Each stretch between spaces or line feeds, with its cuts.

    A stretch that is missing comes back flagged, so that all the new ones are cut in one batch.
    """

    characters = 0
    replacer: "Replacer | None" = None
    """The equivalent cache for long texts, held in arrays."""
    most_bytes = 0

    def __missing__(self, stretch: str) -> str:
        return f"{_NEW}{stretch}{_NEW}"


@dataclass
class Marker:
    source: CutSource
    spelling: Spelling
    marker: str = "@@ "
    column: int | None = None
    stems: Stems | None = None
    """If this is given, each word is replaced by its stem and no marker is written."""
    protection: Protection = field(default_factory=Protection)
    max_length: int = limits.WORD_LENGTH
    letters: str = ""
    check_first: Callable[[str], None] | None = None
    """It is shown the first text that is to be cut, so that it can warn of a wrong model."""
    _seen: _Seen = field(default_factory=_Seen)

    keeps_text: ClassVar[bool] = True
    """Whether the output is the input with changes, and so keeps its markup and its encoding."""

    def pieces(self, chunks: Iterable[str], eager: bool = False) -> Iterator[Piece]:
        return split_text(chunks, self.max_length, self._keep_whole, eager, letters=self.letters)

    def _keep_whole(self, text: str) -> list[tuple[int, int]]:
        spans = self.protection.spans(text)
        if self.stems:
            spans += addresses(text)
        elif self.marker[0] in text:
            spans += (match.span() for match in re.finditer(re.escape(self.marker), text))
        return sorted(spans)

    def __call__(self, piece: Piece) -> str:
        return _in_column(piece, self.column, self._mark)

    def _mark(self, texts: list[str]) -> list[str]:
        escaped = self.marker * (1 if self.stems else 2)
        parts = [self._around_kept(text) for text in texts]
        free = [part for text in parts for part in text[::2]]
        changed = iter(self._cut(_PART_END.join(free)).split(_PART_END))
        for text in parts:
            text[::2] = [next(changed) for _ in text[::2]]
            text[1::2] = [kept.replace(self.marker, escaped) for kept in text[1::2]]
        return list(map("".join, parts))

    def _around_kept(self, text: str) -> list[str]:
        """Split the text into alternating free and protected parts. Protection extends to whole
        words.
        """
        edges, reach = [0], 4 * self.max_length
        for start, stop in self._keep_whole(text):
            low = max(edges[-1], start - reach)
            for token in token_pattern(self.letters).finditer(
                text, max(low, text.rfind(" ", low, start)), stop + reach
            ):
                if token.start() >= stop:
                    break
                if token.end() > start:
                    start, stop = min(start, token.start()), max(stop, token.end())
            if len(edges) > 1 and start <= edges[-1]:
                edges[-1] = max(edges[-1], stop)
            else:
                edges += [start, stop]
        return [text[a:b] for a, b in pairwise([*edges, len(text)])]

    def _new_replacer(self) -> "Replacer":
        from svtools.text.marking.replacing import Replacer

        self._fill(replacer := Replacer())
        self._seen.most_bytes = replacer.size + _REPLACER_BYTES
        return replacer

    def _fill(self, replacer: "Replacer") -> None:
        """Start the table with the marked form of every plain word of the lexicon."""
        if not self.stems:
            chillus = "\u200d" * self.spelling.as_written.fold_chillus
            replacer.add(*premark(self.source.divided(), self.marker, chillus), self.max_length)

    def _cut_lines(self, stretches: bytes) -> bytes:
        return self._cut_each(stretches.decode(errors=_AS_IS)).encode(errors=_AS_IS)

    def _cut_in_bulk(self, text: str) -> str:
        seen, data = self._seen, text.encode(errors=_AS_IS)
        if seen.replacer is None or seen.replacer.size > seen.most_bytes:
            seen.replacer = self._new_replacer()
        done = seen.replacer.replace(data, on_lines(data, self.letters), self._cut_lines)
        return self._cut_each(text) if done is None else done.decode(errors=_AS_IS)

    def _cut(self, text: str) -> str:
        if check := self.check_first:
            self.check_first = None
            check(text)
        # A Spark executor may lack NumPy.
        if len(text) >= _BULK_LENGTH and find_spec("numpy"):
            return self._cut_in_bulk(text)
        return self._cut_each(text)

    def _cut_each(self, text: str) -> str:
        if self._seen.characters > _SEEN_CHARACTERS:
            self._seen.clear()
            self._seen.characters = 0
        look_up, done = self._seen.__getitem__, []
        for batch in short_runs(text, _BATCH_LENGTH):
            runs = short_runs(batch.replace("\n", " \n "))
            parts = "".join([" ".join(map(look_up, run.split(" "))) for run in runs]).split(_NEW)
            if new := parts[1::2]:
                self._learn(list(dict.fromkeys(new)))
                parts[1::2] = map(look_up, new)
            lines = "".join([" ", *parts, " "]).split("\n")
            done.append("\n".join([line[1:-1] for line in lines]))
        return "".join(done)

    def _learn(self, stretches: list[str]) -> None:
        seen = self._seen
        parts = token_pattern(self.letters).split(text := " ".join(stretches))
        tokens = dict.fromkeys(filterfalse(seen.__contains__, parts[1::2]))
        words = [token for token in tokens if len(token) <= self.max_length and is_word(token)]
        seen.update(zip(words, self._rewrite(words), strict=True))
        between = _NEW.join(parts[::2]).replace(" ", _STRETCH_END).split(_NEW)
        parts[::2], parts[1::2] = between, map(seen.get, parts[1::2], parts[1::2])
        seen.update(zip(stretches, "".join(parts).split(_STRETCH_END), strict=True))
        seen.characters += len(text)

    def _rewrite(self, tokens: Sequence[str]) -> Iterator[str]:
        forms = [self.spelling.listed_form(token) for token in tokens]
        if self.stems:
            stems = self.stems(forms)
            return map(_stemmed, tokens, forms, map(stems.__getitem__, forms))
        return map(self._marked, tokens, forms, self.source.cuts(forms))

    def _marked(self, token: str, form: str, cuts: Sequence[int]) -> str:
        for cut in reversed(surface_cuts(token, form, cuts) if cuts else ()):
            if token[cut - 1] not in self.marker and token[cut] not in self.marker:
                token = token[:cut] + self.marker + token[cut:]
        return token


def _stemmed(token: str, form: str, stem: str) -> str:
    """The stem in the token's own letters, where it is a part of the word."""
    if stem == form or (at := form.find(stem)) < 0:
        return token if stem == form else with_case_of(token, stem)
    start, stop = (surface_cuts(token, form, [edge]) for edge in (at, at + len(stem)))
    return token[start[0] if start else 0 : stop[0] if stop else None]
