"""Numbering the substrings of a list's words, so that equal ones can be counted."""

from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Bools, Ints, offsets
from svtools.segmenter.learning.features.contexts import Contexts

_BLOCK = 1 << 16


class Runs:
    """Gives each distinct substring a number. Those over MORPH_UNITS long all share the last
    number.
    """

    def __init__(self, contexts: Contexts) -> None:
        self.groups = contexts.right.runs
        self.starts = offsets(np.array([group.size for group in self.groups]))
        self.size = int(self.starts[-1]) + 1

    def number(self, start: Ints, stop: Ints) -> Ints:
        """Number the substrings between these gaps. `start` must be in ascending order."""
        found = np.empty(len(start), np.int32)
        for first in range(0, len(start), _BLOCK):
            starts, stops = start[first : first + _BLOCK], stop[first : first + _BLOCK]
            low, high = starts[0], starts[-1] + 1
            numbers = np.full((len(self.groups) + 1, high - low), self.size - 1, np.int32)
            for row, group, offset in zip(numbers, self.groups, self.starts.tolist(), strict=False):
                np.add(group.member[low:high], offset, out=row)
            row = np.minimum(stops - starts, len(numbers)) - 1
            found[first : first + _BLOCK] = numbers.take(row * (high - low) + (starts - low))
        return found


class Pieces(NamedTuple):
    runs: Runs
    starts: Ints
    stops: Ints
    numbers: Ints


def find_pieces(contexts: Contexts, is_cut: Bools) -> Pieces:
    """Find and number the pieces between cuts. `is_cut` must be true at the edges of words."""
    runs, cuts = Runs(contexts), np.flatnonzero(is_cut)
    opens = np.flatnonzero(contexts.gaps.rpos[cuts] > 0)
    starts, stops = cuts[opens], cuts[opens + 1]
    return Pieces(runs, starts, stops, runs.number(starts, stops))
