"""The pieces that some cuts leave of a list's words, numbered so that equal ones can be counted."""

from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Bools, Ints, entropy, number_distinct, offsets, x_log_x
from svtools.segmenter.contexts import Contexts


class Runs:
    """A number for every run of units. Those too long to be counted share the last."""

    def __init__(self, contexts: Contexts) -> None:
        self.groups = contexts.right.runs
        self.starts = offsets(np.array([group.size for group in self.groups]))
        self.size = int(self.starts[-1]) + 1
        self._numbers = np.full((len(self.groups) + 1, len(contexts.gaps)), self.size - 1, np.int32)
        for row, group, start in zip(self._numbers, self.groups, self.starts, strict=False):
            np.add(group.member, start, out=row, casting="unsafe")

    def number(self, start: Ints, stop: Ints) -> Ints:
        row = np.minimum(stop - start, len(self._numbers)) - 1
        found: Ints = self._numbers.take(row * self._numbers.shape[1] + start)
        return found


class Pieces(NamedTuple):
    runs: Runs
    starts: Ints
    stops: Ints
    numbers: Ints


def find_pieces(contexts: Contexts, is_cut: Bools) -> Pieces:
    """`is_cut` holds at both edges of every word."""
    runs, cuts = Runs(contexts), np.flatnonzero(is_cut)
    opens = np.flatnonzero(contexts.gaps.rpos[cuts] > 0)
    starts, stops = cuts[opens], cuts[opens + 1]
    return Pieces(runs, starts, stops, runs.number(starts, stops))


def _bits(counts: Ints) -> float:
    return float(counts.sum() * entropy(counts.sum(), x_log_x(counts).sum()))


def compression(contexts: Contexts, is_cut: Bools) -> float:
    """The bits in a lexicon of the pieces and the list written in those, over the list's own."""
    gaps = contexts.gaps
    runs, starts, stops, numbers = find_pieces(contexts, is_cut)
    # A piece that is too long to be counted is taken to be unique.
    distinct, kind = number_distinct(np.where(numbers < runs.size - 1, numbers, runs.size + starts))
    lengths = np.zeros(len(distinct))
    lengths[kind] = stops - starts + 1
    spelled = _bits(np.bincount(gaps.unit))
    free_order = len(distinct) * np.log2(len(distinct) / np.e)
    lexicon = lengths.sum() * spelled / len(gaps) - free_order
    return float((lexicon + _bits(np.append(np.bincount(kind), len(gaps.words)))) / spelled)
