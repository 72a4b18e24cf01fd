"""Keeping a very short list from being cut where nothing in it supports a cut.

With a handful of words every letter looks like a morph, so the networks cannot be trusted alone.
A cut is kept only if other words show the same stem or the same affix:

>>> from svtools.variety.gaps import find_gaps
>>> gaps = find_gaps(["walks", "sky"])
>>> prob = keep_supported(gaps, gaps.inner * 0.9, ["sky", "walk", "walks"], "char")
>>> [(gaps.words[gaps.word[row]], int(gaps.at[row])) for row in np.flatnonzero(prob >= 0.5)]
[('walks', 4)]
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Floats
from svtools.core.units import split_units
from svtools.variety.gaps import Gaps

_SHORT_STEM, _LONG_STEM, _AFFIX_WORDS = 3, 4, 3
_TRUSTED_WORDS, _SURE = 80, 0.6
"""From this many words, a confident cut by the networks is evidence in itself."""
_Units = tuple[str, ...]


class _Part(NamedTuple):
    """What stands on one side of a gap."""

    units: int
    others: int
    """How many listed words share the part, and then go another way."""
    is_word: bool


class _Side:
    """For each start of the listed words, how often each unit follows it, or the end does."""

    def __init__(self, words: Sequence[_Units]) -> None:
        self.following = defaultdict[_Units, Counter[_Units]](Counter)
        for word in set(words):
            for at in range(1, len(word) + 1):
                self.following[word[:at]][word[at : at + 1]] += 1

    def part(self, word: _Units, at: int) -> _Part:
        following = self.following.get(word[:at], Counter())
        return _Part(at, following.total() - following[word[at : at + 1]], () in following)


def _is_supported(stem: _Part, affix: _Part) -> bool:
    """Short stems and one-unit affixes recur by chance, so they need more support."""
    if affix.units == 1:
        return stem.units >= _LONG_STEM and stem.is_word
    if stem.units >= _LONG_STEM and stem.others:
        return True
    return stem.units >= _SHORT_STEM and affix.others >= (1 if stem.others else _AFFIX_WORDS)


def keep_supported(gaps: Gaps, prob: Floats, listed: Sequence[str], unit: str) -> Floats:
    """Set the probability to 0 at unsupported gaps, and where it would leave letters in a row."""
    words = [tuple(split_units(word, unit)) for word in listed]
    left, right = _Side(words), _Side([word[::-1] for word in words])
    kept = np.zeros_like(prob)
    for text, first in zip(gaps.words, gaps.first.tolist(), strict=False):
        word = tuple(split_units(text, unit))
        cuts = {0, len(word)}
        for at in sorted(range(1, len(word)), key=lambda at: -prob[first + at]):
            runs = ({at - 2, at - 1}, {at - 1, at + 1}, {at + 1, at + 2})
            before, after = left.part(word, at), right.part(word[::-1], len(word) - at)
            is_supported = _is_supported(before, after) or _is_supported(after, before)
            is_sure = len(words) >= _TRUSTED_WORDS and prob[first + at] >= _SURE
            if (is_supported or is_sure) and not any(run <= cuts for run in runs):
                cuts.add(at)
                kept[first + at] = prob[first + at]
    return kept
