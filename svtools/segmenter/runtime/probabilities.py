"""The probabilities of a cut in many words, kept so that looking one up needs no counting."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from svtools.core.arrays import DECIMALS, Floats, Ints, offsets, ranges
from svtools.variety.gaps import Gaps, code_points, from_code_points

CERTAIN = 10**DECIMALS + 1
_PROBABILITIES = np.arange(CERTAIN) / (CERTAIN - 1)


@lru_cache(16)
def _least_level(threshold: float) -> int:
    return 1 + int(np.searchsorted(_PROBABILITIES, threshold))


def starts_of(words: Sequence[str]) -> Ints:
    return offsets(np.fromiter(map(len, words), np.int64, len(words)))


@dataclass(frozen=True)
class CutProbabilities:
    words: Sequence[str]
    levels: Ints
    """The probability of a cut before each code point, from 1 for never to CERTAIN; 0 if it is no
    gap.
    """

    @cached_property
    def starts(self) -> Ints:
        return starts_of(self.words)

    @cached_property
    def place(self) -> Mapping[str, int]:
        return dict(zip(self.words, range(len(self.words)), strict=True))

    def levels_of(self, places: Ints) -> Ints:
        starts = self.starts[places]
        levels: Ints = self.levels[ranges(starts, self.starts[places + 1] - starts)]
        return levels

    def probabilities(self, gaps: Gaps) -> Floats:
        """Return the probability at each row of `gaps`, which must hold these same words."""
        prob = np.zeros(len(gaps))
        levels = self.levels[(gaps.spread(self.starts[:-1]) + gaps.at)[gaps.inner]]
        prob[gaps.inner] = (np.maximum(levels, 1) - 1) / (CERTAIN - 1)
        return prob

    def by_offset(self) -> Iterator[dict[int, float]]:
        levels = self.levels.tolist()
        for start, stop in pairwise(self.starts.tolist()):
            gaps = enumerate(levels[start:stop])
            yield {at: (level - 1) / (CERTAIN - 1) for at, level in gaps if level}

    def _cut_points(self, threshold: float) -> Ints:
        return np.flatnonzero(self.levels >= _least_level(threshold))

    def cuts_of(self, places: Sequence[int], threshold: float) -> Iterator[list[int]]:
        least, starts = _least_level(threshold), self.starts
        for place in places:
            levels = self.levels[starts[place] : starts[place + 1]].tolist()
            yield [at for at, level in enumerate(levels) if level >= least]

    def divided(self, threshold: float) -> str:
        """A line for each word, with a tab at each cut."""
        points = self._cut_points(threshold)
        lines_before = np.searchsorted(self.starts, points, "right") - 1
        return from_code_points(
            np.insert(code_points(self.words), points + lines_before, ord("\t"))
        )

    def cuts(self, threshold: float) -> list[list[int]]:
        points = self._cut_points(threshold)
        ends = np.searchsorted(points, self.starts)
        at, edges = (points - np.repeat(self.starts[:-1], np.diff(ends))).tolist(), ends.tolist()
        return [at[start:stop] for start, stop in pairwise(edges)]


def pack_probabilities(gaps: Gaps, prob: Floats) -> CutProbabilities:
    """Round the probability at each gap to four decimals, and store it by code point."""
    starts = starts_of(gaps.words)
    levels = np.zeros(starts[-1], np.uint16)
    points = (gaps.spread(starts[:-1]) + gaps.at)[gaps.inner]
    levels[points] = np.rint(prob[gaps.inner] * (CERTAIN - 1)) + 1
    return CutProbabilities(gaps.words, levels)
