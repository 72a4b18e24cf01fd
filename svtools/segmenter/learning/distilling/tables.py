"""Counting the table of n-grams, and the features that listed words would have without it."""

from collections.abc import Sequence

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints, number_distinct
from svtools.core.network import scaled
from svtools.core.parallel import in_threads
from svtools.segmenter.learning.distilling.examples import Examples
from svtools.segmenter.runtime.ngrams import (
    COLUMNS,
    LAST_KEY,
    PLACE_FEATURES,
    WHOLE,
    WINDOWS,
    NgramTable,
    place_features,
    window_keys,
)

_BLOCK_GAPS = 1 << 15


def _shares(listed: Examples, level: Floats, window: tuple[int, int]) -> list[Floats]:
    """What each gap adds to the first few COLUMNS of its key in this window."""
    (left, right), gaps = window, listed.gaps
    edge = np.where(gaps.inner, listed.cut, 1).astype(np.float32)
    shares = [edge * gaps.inner, 1 - edge, listed.stem]
    if WHOLE in window:
        rest, weight = gaps.rpos if left else gaps.pos, gaps.spread(2 * np.exp(level / 2))
        return [*shares, (rest == 0) * weight, (rest == 1) * weight]
    if left and right:
        return shares
    size, step, room = (left, 1, gaps.pos) if left else (right, -1, gaps.rpos)
    is_morph = edge * np.roll(edge, step * size) * (room >= size)
    for within in range(1, size):
        is_morph *= 1 - np.roll(edge, step * within)
    return [*shares, is_morph]


def _is_stored(gaps: Ints, sums: Sequence[Floats]) -> Bools:
    """Most keys occur once, at a gap where nothing happens. Leaving those out halves the table."""
    is_stored: Bools = (gaps > 1) | (sum(sums[3:], sums[2] * (len(sums) > 3)) > 0.3)
    return is_stored | ((sums[0] > 0.3) & (len(sums) == len(COLUMNS)))


def _logarithm(counts: Floats) -> Ints:
    return scaled(np.log1p(4 * np.maximum(counts, 0)), 10)


def count_ngrams(listed: Examples, level: Floats, features: Ints) -> NgramTable:
    """Build the table, and fill `features` with each listed gap's row, leaving that gap out.

    `level` says how common each word is.
    """
    parts = [part for _, _, part in listed.gaps.blocks(_BLOCK_GAPS)]
    features[:, :PLACE_FEATURES] = place_features(listed.gaps)

    def count(number: int) -> NgramTable:
        keys = np.concatenate([window_keys(part, [number])[0] for part in parts])
        distinct, member = number_distinct(keys)
        member, shares = member.astype(np.intp), _shares(listed, level, WINDOWS[number])
        gaps = np.bincount(member).astype(np.int32)
        sums = [np.bincount(member, share).astype(np.float32) for share in shares]
        others = [total.take(member) - own for total, own in zip(sums, shares, strict=True)]
        is_seen, is_stored = _is_stored(gaps.take(member) - 1, others), _is_stored(gaps, sums)
        values = np.zeros((np.count_nonzero(is_stored), len(COLUMNS)), np.int8)
        rows = np.zeros((len(COLUMNS), len(member)), np.int8)
        for column, (total, rest) in enumerate(zip(sums, others, strict=True)):
            values[:, column], rows[column] = (
                _logarithm(total[is_stored]),
                _logarithm(rest) * is_seen,
            )
        start = PLACE_FEATURES + number * len(COLUMNS)
        features[:, start : start + len(COLUMNS)] = rows.T
        return NgramTable(distinct[is_stored].astype(np.uint32), values)

    tables = [*in_threads(count, range(len(WINDOWS))), empty_table()]
    return NgramTable(*(np.concatenate(arrays) for arrays in zip(*tables, strict=True)))


def empty_table() -> NgramTable:
    return NgramTable(np.array([LAST_KEY], np.uint32), np.zeros((1, len(COLUMNS)), np.int8))
