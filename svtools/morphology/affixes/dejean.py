"""Déjean's (1998) three steps: find affixes, extend the list, and cut words with it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Bools, Ints
from svtools.core.errors import warn
from svtools.core.table import Table
from svtools.core.wordlist import WordList
from svtools.variety.counting import counts_of, position_table
from svtools.variety.gaps import END, Gaps, find_gaps
from svtools.variety.trie import Branching, build_trie

SIDES = ("suffix", "prefix")
USUAL_WORDS = 10_000


class Affix(NamedTuple):
    morph: str
    words: int
    side: str


@dataclass(frozen=True)
class Discovery:
    variety_share: float = 0.5
    longer_share: float = 0.5
    min_words: int | None = None
    known_share: float = 0.5
    min_proposals: int | None = None
    alphabet_coverage: float = 0.999
    """The share of all units that defines the alphabet. Real lists also hold dozens of
    stray letters.
    """
    word_stems: bool = True
    """Whether step 2 takes only stems that are words. Déjean takes any."""


def commonest(words: WordList, top: int) -> WordList:
    """Keep the `top` commonest words. Ties go to shorter words, which suits a list with
    no counts.
    """
    ranked = sorted(words, key=lambda word: (-words[word], len(word), word))
    return {word: words[word] for word in ranked[:top]}


def _inwards(gaps: Gaps, side: str) -> Gaps:
    """The words read from the side that the affix is on."""
    return gaps.backwards() if side == "suffix" else gaps


def _alphabet_size(gaps: Gaps, coverage: float) -> int:
    running = np.sort(np.bincount(gaps.unit[gaps.unit != END]))[::-1].cumsum()
    return int(np.searchsorted(running, coverage * running[-1])) + 1


def find_affixes(
    words: WordList, side: str, settings: Discovery, unit: str = "char"
) -> list[Affix]:
    if not words:
        return []
    # Déjean's counts suit 10,000 words, and shrink with a shorter list.
    scale = min(len(words) / USUAL_WORDS, 1)
    min_words = max(100 * scale, 4) if settings.min_words is None else settings.min_words
    proposals = max(5 * scale, 2) if settings.min_proposals is None else settings.min_proposals
    gaps = find_gaps(list(words), unit)
    inwards = _inwards(gaps, side)
    trie, affix = build_trie(inwards)
    branching = Branching(trie, inwards, affix, end=False)
    size = branching.through - branching.is_word

    varied = branching.variety > settings.variety_share * _alphabet_size(
        gaps, settings.alphabet_coverage
    )
    longer = np.arange(len(trie))
    children = 1 + np.flatnonzero(
        branching.through[1:-1] > settings.longer_share * size[trie.parent]
    )
    children = children[np.argsort(branching.through[children], kind="stable")]
    longer[trie.parent[children - 1]] = children
    found = np.flatnonzero(varied[1:]) + 1
    while (longer[found] != found).any():
        found = longer[found]
    known = np.zeros(len(trie), bool)
    known[found] = size[found] > min_words

    node = build_trie(inwards.backwards())[1]
    stem = node[gaps.mirror()][gaps.inner]
    following = affix[gaps.inner]
    is_stem = np.bincount(stem, known[following]) >= settings.known_share * np.bincount(stem)
    if settings.word_stems:
        is_stem &= np.isin(np.arange(len(is_stem)), node[gaps.last])
    known |= np.bincount(following, is_stem[stem], len(trie)) > proposals

    example = np.zeros(len(trie), np.int64)
    example[affix] = np.arange(len(gaps))
    rows = example[known] if side == "prefix" else gaps.mirror()[example[known]]
    affixes = [
        Affix((word[:at] if side == "prefix" else word[at:]).strip(" "), count, side)
        for word, at, count in zip(
            (gaps.words[index] for index in gaps.word[rows]),
            gaps.at[rows].tolist(),
            size[known].tolist(),
            strict=True,
        )
    ]
    return sorted((a for a in affixes if a.morph), key=lambda a: (-a.words, a.morph))


def _longest(gaps: Gaps, morphs: list[str], side: str, unit: str, room: Ints) -> Ints:
    """For each word, the units in its longest affix that fits the room."""
    listed = _inwards(find_gaps(morphs, unit), side)
    trie, node = build_trie(listed)
    is_affix = np.zeros(len(trie), bool)
    is_affix[node[listed.last]] = True
    matches = is_affix[trie.find(_inwards(gaps, side).in_alphabet(listed.alphabet))]
    return np.maximum.reduceat(
        gaps.pos * (matches & (gaps.pos <= gaps.spread(room))), gaps.first[:-1]
    )


def match_affixes(
    words: WordList,
    affixes: Iterable[Affix],
    frequent: float = 0.05,
    min_stem: int = 1,
    unit: str = "char",
) -> tuple[Table, Bools]:
    """Cut off each word's longest suffix and then its longest prefix, sparing frequent words."""
    gaps, counts, affixes = find_gaps(list(words), unit), counts_of(words), list(affixes)
    room = gaps.length - min_stem
    if spared := int(frequent * len(words)):
        if np.ptp(counts):
            room[np.argsort(-counts, kind="stable")[:spared]] = 0
        else:
            warn("the words all have one count, so none is left whole for being frequent")
    chosen = np.zeros(len(gaps), bool)
    for side, distance in zip(SIDES, (gaps.rpos, gaps.pos), strict=True):
        length = _longest(gaps, [a.morph for a in affixes if a.side == side], side, unit, room)
        chosen |= distance == gaps.spread(length)
        room = room - length
    return position_table(gaps, counts), chosen
