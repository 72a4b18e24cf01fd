"""Features of the two pieces that a cut would leave, and of the one piece that it would divide.

Suppose that an earlier pass cut `un|walking`. At the gap in `walk|ing` the pieces are then `walk`
and `ing`, against `walking`. Each is looked up among the morphs of the other words.
"""

from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints, number_distinct
from svtools.core.network import FeatureRows, scaled
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.features.substrings import Pieces, find_pieces
from svtools.variety.gaps import Gaps

_COLUMNS = ("count", "share", "first", "last", "before", "after", "rare", "length")
"""There are eight features of one byte each, so that one 64-bit lookup fetches them all."""
_PIECES, _BLOCK_GAPS = ("left", "right", "both"), 1 << 16
_PLAIN = ("count", "share", "rare", "length")
_SIDED = {
    "left.piece_edge_near": ("left", "last"),
    "left.piece_edge_far": ("left", "first"),
    "left.piece_kinds_near": ("left", "after"),
    "left.piece_kinds_far": ("left", "before"),
    "left.joined_kinds": ("both", "before"),
    "right.piece_edge_near": ("right", "first"),
    "right.piece_edge_far": ("right", "last"),
    "right.piece_kinds_near": ("right", "before"),
    "right.piece_kinds_far": ("right", "after"),
    "right.joined_kinds": ("both", "after"),
}
"""Features that change places when a word is read backwards, with their piece and column."""


class _MorphTable(NamedTuple):
    columns: Ints
    """The packed features of every substring, from the counts over the whole list."""
    without_self: Ints
    """The packed features of each morph of the list, with that occurrence left out."""


def _packed(tallies: Floats, occurrences: Floats) -> Ints:
    """Pack the features. `tallies` has rows for all, first, last, and distinct left and right
    neighbours.
    """
    columns = np.zeros((tallies.shape[1], len(_COLUMNS)), np.int8)
    columns[:, [0, 2, 3, 4, 5]] = scaled(np.log1p(5 * tallies), 10).T
    columns[:, 1] = scaled(np.sqrt(tallies[0] / (occurrences + 2)), 90)
    columns[:, 6] = scaled(tallies[0] / (tallies[0] + 1), 60)
    return columns.view(np.int64).ravel()


def _morph_table(gaps: Gaps, pieces: Pieces) -> _MorphTable:
    runs, starts, stops, number = pieces
    is_first, is_last = gaps.pos[starts] == 0, gaps.rpos[stops] == 0
    distinct, kind = number_distinct(number)
    is_counted, own, sums = number < runs.size - 1, [], []
    for mark in (is_counted, is_first & is_counted, is_last & is_counted):
        own.append(mark)
        sums.append(np.bincount(kind, mark))
    for step, at_edge in ((1, is_first), (-1, is_last)):
        width = len(distinct) + 1
        neighbour = np.where(at_edge, 0, np.roll(kind, step) + 1)
        pairs, pair = number_distinct(kind.astype(np.int64) * width + neighbour)
        own.append((np.bincount(pair)[pair] == 1) & is_counted)
        sums.append(np.bincount(pairs // width) * (distinct < runs.size - 1))
    tallies, occurrences = np.array(sums, np.float32), np.ones(len(distinct), np.float32)
    bounds = np.searchsorted(distinct, runs.starts)
    for group, start, low, high in zip(runs.groups, runs.starts, bounds, bounds[1:], strict=False):
        occurrences[low:high] = group.sizes[distinct[low:high] - start]
    columns = np.zeros(runs.size, np.int64)
    columns[distinct] = _packed(tallies, occurrences)
    return _MorphTable(columns, _packed(tallies[:, kind] - np.array(own), occurrences[kind]))


def piece_rows(contexts: Contexts, stage: str, is_cut: Bools) -> FeatureRows:
    """Compute the features from an earlier pass's cuts. `is_cut` must be true at the edges of
    words.
    """
    gaps, stats = contexts.gaps, contexts.stats
    runs, starts, stops, number = pieces = find_pieces(contexts, is_cut)
    # The list's own morphs are counted without themselves. Those of other words are not in it.
    table = stats.of_list(f"{stage}.pieces", lambda: _morph_table(gaps, pieces))
    columns = table.columns
    as_morph = stats.choose(lambda: table.without_self, lambda: columns.take(number))

    morph_after = np.cumsum(is_cut & (gaps.rpos > 0), dtype=np.int32) - 1
    by_length = scaled(np.log1p(np.arange(30)) - 1, 50)
    matrices = {piece: np.zeros((len(_COLUMNS), len(gaps)), np.int8) for piece in _PIECES}
    for first in range(0, len(gaps), _BLOCK_GAPS):
        block = slice(first, first + _BLOCK_GAPS)
        here = first + (within := np.flatnonzero(gaps.inner[block]))
        # The morphs that hold the units just after the gap and just before it.
        after = morph_after[here]
        before = after - (is_split := is_cut[here])
        start, stop = starts[before], stops[after]
        for piece, low, high, morph, is_morph in (
            ("left", start, here, before, is_split),
            ("right", here, stop, after, is_split),
            ("both", start, stop, after, ~is_split),
        ):
            rows = matrices[piece][:, block]
            packed = np.zeros(rows.shape[1], np.int64)
            packed[within] = np.where(
                is_morph, as_morph[morph], columns.take(runs.number(low, high))
            )
            rows[:] = packed.view(np.int8).reshape(-1, len(_COLUMNS)).T
            rows[-1, within] = by_length.take(high - low, mode="clip")
    found = {piece: dict(zip(_COLUMNS, rows, strict=True)) for piece, rows in matrices.items()}
    plain = {f"{piece}.piece_{name}": found[piece][name] for piece in found for name in _PLAIN}
    return plain | {name: found[piece][column] for name, (piece, column) in _SIDED.items()}
