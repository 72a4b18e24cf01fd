"""Pairing the words of a sentence with the parts of a line of morphs.

>>> parts = ["un-", "do", "-ing", "it"]
>>> [tuple(pair) for pair in paired(["undoing", ",", "it"], parts, grouped(parts))][::2]
[('undoing', ('un-', 'do', '-ing'), range(0, 3)), ('it', ('it',), range(3, 4))]
"""

import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise, starmap
from typing import NamedTuple

from svtools.glossing.passages.signs import JOINS, MARKS, has_letters, is_unparsed, is_zero


class Pair(NamedTuple):
    word: str
    parts: tuple[str, ...] = ()
    span: range = range(0)
    """Where the parts stand in their line."""


def within(cells: Sequence[str], span: range) -> tuple[str, ...]:
    return tuple(cells[span.start : span.stop])


def spans_from(starts: Iterable[int], stop: int) -> list[range]:
    """The spans that each run up to the start of the next."""
    return list(starmap(range, pairwise([*starts, stop])))


def grouped(parts: Sequence[str]) -> list[range]:
    """The spans of the words in a line of morphs. Hyphens join, so `un- do -ing` is one word."""
    starts, awaits_host = [], False
    for at, part in enumerate(parts):
        is_dash = not part.strip(MARKS)
        if not awaits_host and (not at or is_dash or not part.startswith(JOINS)):
            starts.append(at)
        awaits_host = part.endswith(JOINS) and not is_dash
    return spans_from(starts, len(parts))


def is_analysis(text: str) -> bool:
    """Whether it stands for a word, and not for punctuation."""
    return has_letters(text) or is_unparsed(text) or is_zero(text)


def paired(words: Sequence[str], parts: Sequence[str], spans: Sequence[range]) -> list[Pair] | None:
    """Give the words the spans in order, passing over lone punctuation if that is needed.

    None if their numbers differ.
    """
    analyses = [within(parts, span) for span in spans]
    texts = list(map("".join, analyses))
    if len(words) == len(spans) and all(
        has_letters(word) == has_letters(text) or is_unparsed(text)
        for word, text in zip(words, texts, strict=True)
    ):
        return list(map(Pair, words, analyses, spans))
    places = [at for at, word in enumerate(words) if has_letters(word)]
    kept = [at for at, text in enumerate(texts) if is_analysis(text)]
    if len(places) != len(kept):
        # A zero that stands alone is a word that the text does not have.
        kept = [at for at in kept if not is_zero(texts[at])]
    if len(places) != len(kept):
        return None
    pairs = list(map(Pair, words))
    for place, at in zip(places, kept, strict=True):
        pairs[place] = Pair(words[place], analyses[at], spans[at])
    return pairs


@lru_cache(1 << 16)
def _bigrams(text: str) -> frozenset[str]:
    plain = "".join(filter(str.isalnum, unicodedata.normalize("NFD", text.casefold())))
    return frozenset(map("".join, pairwise(f"^{plain}$")))


def likeness(word: str, parts: Sequence[str]) -> float:
    """The Dice coefficient of the letter bigrams of a word and an analysis."""
    one, other = _bigrams(word), _bigrams("".join(parts))
    return 2 * len(one & other) / (len(one) + len(other))


def _is_shifted(pairs: Sequence[Pair]) -> bool:
    """Whether an analysis is plainly that of the next or the previous word, and not of its own."""
    analysed = [pair for pair in pairs if pair.parts]
    return any(
        likeness(other.word, one.parts) > max(0.6, likeness(other.word, other.parts) + 0.2)
        for at, one in enumerate(analysed)
        if likeness(one.word, one.parts) < 0.25
        for other in analysed[max(at - 1, 0) : at + 2]
        if has_letters(other.word)
    )


def _is_stray(pairs: Sequence[Pair]) -> bool:
    """Whether an analysis that is unlike its own word is plainly the rest of its neighbour's."""
    for one, other in pairwise(pair for pair in pairs if pair.parts):
        for host, stray in ((one, other), (other, one)):
            if likeness(stray.word, stray.parts) < 0.25:
                together = likeness(host.word, one.parts + other.parts)
                if together > max(0.85, likeness(host.word, host.parts) + 0.2):
                    return True
    return False


def best_pairing(pairings: Iterable[list[Pair] | None]) -> list[Pair] | None:
    """Of the ways to pair one line, the first in which the analyses are most like their words."""

    def fit(pairs: list[Pair]) -> float:
        return sum(likeness(word, parts) for word, parts, _ in pairs if has_letters(word))

    if not (possible := [pairs for pairs in pairings if pairs is not None]):
        return None
    best = max(possible, key=fit) if len(possible) > 1 else possible[0]
    return None if _is_shifted(best) or _is_stray(best) else best
