"""A glossed sentence, and how its words are paired with their analyses."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from svtools.glossing.passages.signs import JOINS, has_letters, is_unparsed

_ATTACHED = re.compile(f"[{''.join(JOINS)}]")


class Token(NamedTuple):
    word: str
    parts: tuple[str, ...]
    """The morphs, with their hyphens. One part may hold several, as `walk-ed` does."""
    roles: tuple[str, ...] = ()


class Sentence(NamedTuple):
    line: int
    text: str
    tokens: Sequence[Token] | None
    """The analysed words, or None if the words and the analyses do not pair up."""
    left_out: Sequence[str] = ()
    """For each word whose analysis cannot be used, the reason, to follow "left out N word(s)"."""


def grouped(parts: Sequence[str]) -> Iterator[tuple[str, ...]]:
    """Group the parts of a morph line into words. Hyphens join them, so `un- do -ing` is
    one word.
    """
    held: list[str] = []
    for part in parts:
        is_dash = not part.strip("".join(JOINS))
        follows = held and held[-1].endswith(JOINS) and held[-1].strip("".join(JOINS))
        if held and not follows and (is_dash or not part.startswith(JOINS)):
            yield tuple(held)
            held = []
        held.append(part)
    if held:
        yield tuple(held)


def roles_of(parts: Sequence[str]) -> tuple[str, ...]:
    """Infer roles from the hyphens on separately written morphs, as in `un- do -ing`."""
    if len(parts) < 2 or any(_ATTACHED.search(part[1:-1]) for part in parts):
        return ()
    return tuple(
        "SUF" if part.startswith(JOINS) else "PRE" if part.endswith(JOINS) else "STM"
        for part in parts
    )


def token(word: str, parts: Sequence[str]) -> Token:
    return Token(word, tuple(parts), roles_of(parts))


def paired(words: Sequence[str], analyses: Sequence[tuple[str, ...]]) -> list[Token] | None:
    """Pair words with analyses in order, ignoring lone punctuation. None if their numbers
    differ.
    """
    if len(words) != len(analyses) or any(
        has_letters(word) != has_letters("".join(parts)) and not is_unparsed("".join(parts))
        for word, parts in zip(words, analyses, strict=True)
    ):
        words = list(filter(has_letters, words))
        analyses = [p for p in analyses if has_letters(text := "".join(p)) or is_unparsed(text)]
    return list(map(token, words, analyses)) if len(words) == len(analyses) else None


@lru_cache(1 << 16)
def _bigrams(text: str) -> frozenset[str]:
    plain = "".join(filter(str.isalnum, unicodedata.normalize("NFD", text.casefold())))
    return frozenset(map("".join, pairwise(f"^{plain}$")))


def likeness(word: str, parts: Sequence[str]) -> float:
    """The Dice coefficient of the letter bigrams of a word and an analysis."""
    one, other = _bigrams(word), _bigrams("".join(parts))
    return 2 * len(one & other) / (len(one) + len(other))


def _is_shifted(tokens: Sequence[Token]) -> bool:
    """Whether an analysis is plainly that of the next or the previous word, and not of its own."""
    return any(
        likeness(one.word, one.parts) < 0.25
        and likeness(other.word, one.parts) > max(0.6, likeness(other.word, other.parts) + 0.2)
        for pair in pairwise(tokens)
        for one, other in (pair, pair[::-1])
        if has_letters(other.word)
    )


def best_pairing(pairings: Iterable[list[Token] | None]) -> list[Token] | None:
    """Of the ways to pair one line, the first in which the analyses are most like their words."""

    def fit(tokens: list[Token]) -> float:
        return sum(likeness(one.word, one.parts) for one in tokens if has_letters(one.word))

    possible = [tokens for tokens in pairings if tokens is not None]
    best = max(possible, key=fit, default=None)
    return None if best is None or _is_shifted(best) else best


def places_of(words: Sequence[str], tokens: Iterable[Token]) -> list[int] | None:
    """Where each token stands among the words. None if some are not there, in that order."""
    places = [-1]
    for one in tokens:
        if one.word not in words[places[-1] + 1 :]:
            return None
        places.append(words.index(one.word, places[-1] + 1))
    return places[1:]


def ranges_of(analyses: Sequence[Sequence[str]], parts: Sequence[str]) -> list[range] | None:
    """Where each analysis stands among the parts of its line, which may have punctuation too."""
    found, at = [], 0
    for own in map(list, analyses):
        while list(parts[at : at + len(own)]) != own:
            if (at := at + 1) > len(parts):
                return None
        found.append(range(at, at := at + len(own)))
    return found


def cells_under(
    analyses: Sequence[Sequence[str]], parts: Sequence[str], cells: Sequence[str]
) -> list[Sequence[str]] | None:
    """Divide the cells of a line as the parts of the line of morphs are divided among the words.

    The line may leave out the punctuation that stands alone in the line of morphs.
    """
    if (ranges := ranges_of(analyses, parts)) is None:
        return None
    places = list(range(len(parts)))
    if len(cells) != len(parts):
        places = [at for at in places if has_letters(parts[at]) or is_unparsed(parts[at])]
    if len(cells) != len(places):
        return None
    cell_at = dict(zip(places, cells, strict=True))
    return [[cell_at[at] for at in own if at in cell_at] for own in ranges]
