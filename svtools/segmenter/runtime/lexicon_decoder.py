"""Cutting words so that their morphs are those of a lexicon, as far as the lexicon goes.

Each way to divide a word has the odds that the segmenter gives it. Those are multiplied by a
factor for each morph, which is above 1 if the lexicon has the morph and below 1 if it does not.

>>> from svtools.variety.gaps import find_gaps
>>> factors = np.zeros((2, PLACES, SIZES))
>>> factors[1] = np.log(3)
>>> lexicon = LexiconDecoder([("a", ""), ("b", "")], factors)
>>> lexicon.adjust(find_gaps(["ab"]), np.array([0, 0.5, 0])).tolist()  # 3 * 3 against 1
[0.0, 0.9, 0.0]
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from svtools.core.arrays import Bools, Floats, Ints, as_written, offsets
from svtools.core.segmentation import PREFIX, SUFFIX
from svtools.variety.forward_backward import boundary_posterior
from svtools.variety.gaps import Gaps, code_points

PLACES, SIZES = 4, 6
"""A morph may start its word, end it, do both or neither. From SIZES units up, sizes are alike."""
_FIRST, _LAST = 1, 2
_BASE = 0x9E3779B97F4A7C15
_MARGIN = 0.002
Hashes: TypeAlias = NDArray[np.uint64]
ListedMorphs: TypeAlias = Sequence[tuple[str, str]]
"""Case-folded forms, each with its role or an empty string."""


def _hasher(words: Sequence[str]) -> Callable[[Ints, Ints], Hashes]:
    """A polynomial hash of the text between two offsets, in the words with a line feed each."""
    points = code_points(words).astype(np.uint64)
    powers, inverses = (
        np.full(len(points) + 1, base, np.uint64).cumprod()
        for base in (_BASE, pow(_BASE, -1, 1 << 64))
    )
    sums = np.append(np.uint64(0), (points * powers[:-1]).cumsum())
    return lambda start, stop: (sums[stop] - sums[start]) * inverses[start]


@dataclass(frozen=True)
class LexiconDecoder:
    morphs: ListedMorphs
    factors: Floats
    """Their logarithms, by whether a morph is listed, by its place and by its size."""
    floor: float = 0.0
    """No gap counts as less likely than this to be a cut."""

    @cached_property
    def _index(self) -> tuple[Hashes, Bools]:
        """The sorted hashes of the forms, and the places that each may have."""
        forms = [form for form, _ in self.morphs]
        starts = offsets(np.array([len(form) + 1 for form in forms]))
        hashes, number = np.unique(_hasher(forms)(starts[:-1], starts[1:] - 1), return_inverse=True)
        roles, places = np.array([[role] for _, role in self.morphs]), np.arange(PLACES)
        barred = (roles == SUFFIX) & (places & _FIRST > 0) | (roles == PREFIX) & (
            places & _LAST > 0
        )
        allowed = np.zeros((len(hashes), PLACES), bool)
        np.logical_or.at(allowed, number, ~barred)
        return hashes, allowed

    def classifier(self, gaps: Gaps) -> Callable[[Ints, int], Ints]:
        """A function from some gaps and a size to the index of each span in the flat `factors`."""
        hash_of, (hashes, allowed) = _hasher(gaps.words), self._index
        point = gaps.spread(offsets(gaps.at[gaps.last] + 1)[:-1]) + gaps.at
        # Between tokens there is a space, which belongs to neither side.
        is_space = np.append(code_points(gaps.words) == ord(" "), False)
        starts, stops = point + is_space[point], point - is_space[point - 1]

        def classes(rows: Ints, size: int) -> Ints:
            own = hash_of(starts[rows], stops[rows + size])
            at = np.minimum(np.searchsorted(hashes, own), len(hashes) - 1)
            place = _FIRST * (gaps.pos[rows] == 0) + _LAST * (gaps.rpos[rows] == size)
            is_listed = (hashes[at] == own) & allowed[at, place]
            found: Ints = (is_listed * PLACES + place) * SIZES + min(size, SIZES) - 1
            return found

        return classes

    def adjust(self, gaps: Gaps, prob: Floats) -> Floats:
        """Return the probability of a cut at each gap, given the lexicon too."""
        classes, factors = self.classifier(gaps), np.exp(self.factors.ravel())
        prob = np.maximum(prob, self.floor)
        odds = np.where(gaps.inner, (prob + _MARGIN) / (1 - prob + _MARGIN), 1.0)

        def weigh(rows: Ints) -> Iterator[Floats]:
            for size in range(1, len(rows)):
                yield factors[classes(rows[:-size], size)] * odds[rows[size:]]

        return as_written(boundary_posterior(gaps, weigh)) * gaps.inner
