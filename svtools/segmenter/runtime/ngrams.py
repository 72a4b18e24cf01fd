"""The features of a gap: what the list's words do at the same letters, read from a hash table.

Each gap has one key for each of the WINDOWS around it. The edge of a word counts as a unit. In
`walks` and `talks`, the gap before the `s` has the same three units on its left, but not four:

>>> from svtools.variety.gaps import find_gaps
>>> windows = [WINDOWS.index((3, 0)), WINDOWS.index((4, 0))]
>>> keys = window_keys(find_gaps(["walks", "talks"]), windows)
>>> (keys[:, 4] == keys[:, 10]).tolist()
[True, False]
"""

import zlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Ints
from svtools.variety.gaps import Gaps

WHOLE = 1 << 30
WINDOWS = (
    (WHOLE, 0), (0, WHOLE),
    (1, 0), (2, 0), (3, 0), (4, 0),
    (0, 1), (0, 2), (0, 3), (0, 4),
    (1, 1), (2, 2), (1, 3), (3, 1),
)  # fmt: skip
"""How many units each window takes on the left of the gap, and on its right."""
COLUMNS = ("cut", "uncut", "stem", "morph", "nearly_word")
"""What the table counts at the gaps that have each key: cuts, other gaps, edges of stems, times
that the window is a morph (or, if it is WHOLE, a word), and words that are one unit longer."""
LAST_KEY = (1 << 32) - 1

_SIZES = np.array(WINDOWS)
_HASH_BITS = 28
_BASE = np.uint64(0x9E3779B97F4A7C15)
_INVERSE = np.uint64(pow(int(_BASE), -1, 1 << 64))
_BY_DISTANCE = np.array(
    [
        [0, 17, 27, 35, 40, 45, 49, 52, 55, 58, 60, 62, 64, 66, 68, 69],
        *(40 * np.eye(3, 16, dtype=int)),
    ],
    np.int8,
).T
"""Features of the distance to an edge: 25 times its logarithm, and whether it is 0, 1 or 2."""
PLACE_FEATURES = 2 * _BY_DISTANCE.shape[1] + 1
FEATURES = PLACE_FEATURES + len(WINDOWS) * len(COLUMNS)


def window_keys(gaps: Gaps, windows: Sequence[int] = range(len(WINDOWS))) -> Ints:
    """A row of keys for each window: its number, and then a polynomial hash of its units."""
    codes = np.array([zlib.crc32(unit.encode()) + 1 for unit in gaps.alphabet], np.uint64)
    # The end of one word serves as the start of the next, and the first word gets a start too.
    units = np.concatenate([codes[:1], codes[gaps.unit]])
    sums = np.zeros(len(units) + 1, np.uint64)
    np.cumsum(units * np.cumprod(np.full(len(units), _BASE)), out=sums[1:])
    numbers, here = np.array(windows)[:, None], np.arange(1, len(units))
    before = np.minimum(gaps.pos + 1, _SIZES[numbers, 0])
    start, stop = here - before, here + np.minimum(gaps.rpos + 1, _SIZES[numbers, 1])
    hashes = (sums[stop] - sums[start]) * np.cumprod(np.full(len(units), _INVERSE))[start]
    hashes += before.astype(np.uint64)
    hashes ^= hashes >> np.uint64(29)
    hashes *= _BASE
    hashes >>= np.uint64(64 - _HASH_BITS)
    keys: Ints = hashes.astype(np.uint32) | (numbers << _HASH_BITS).astype(np.uint32)
    return keys


def place_features(gaps: Gaps) -> Ints:
    """The distances to both edges, and whether the gap is between two equal units."""
    is_doubled = np.zeros((len(gaps), 1), np.int8)
    is_doubled[1:, 0] = 40 * (gaps.unit[1:] == gaps.unit[:-1])
    sides = [_BY_DISTANCE.take(distance, axis=0, mode="clip") for distance in (gaps.pos, gaps.rpos)]
    return np.concatenate([*sides, is_doubled], axis=1)


class NgramTable(NamedTuple):
    keys: Ints
    """Sorted. They end in LAST_KEY, which has a row of zeros and stands for any missing key."""
    values: Ints
    """For each key, the logarithm of the count in each of the COLUMNS."""

    def features(self, gaps: Gaps) -> Ints:
        """A row of FEATURES for each gap."""
        keys = window_keys(gaps)
        place = self.keys.searchsorted(keys)
        place[self.keys[place] != keys] = len(self.keys) - 1
        found = self.values.take(place.T, axis=0).reshape(len(gaps), -1)
        return np.concatenate([place_features(gaps), found], axis=1)
