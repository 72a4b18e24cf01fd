"""How far a score could move by chance: bootstrap intervals, and a paired permutation test.

Both work on any score that is a function of sums over units, such as words or languages. Here two
systems have a figure in each of six languages, and the score is their mean. The second is ahead
in all six, which happens by chance in 2 of the 64 ways to swap the figures.

>>> first, second = compare_means([[0.5, 0.6, 0.7, 0.5, 0.6, 0.7], [0.6, 0.7, 0.8, 0.7, 0.8, 0.9]])
>>> round(second.value, 2), round(second.difference, 2), second.p
(0.75, 0.15, 0.03125)
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from svtools.core.arrays import Floats

Statistic: TypeAlias = Callable[[Floats], Floats]
"""Turns sums of tallies, whose parts lie along the first axis, into scores."""

_TAILS = (0.025, 0.975)
_FEWEST_RESAMPLES, _MOST_RESAMPLES = 2_000, 10_000
_DRAWS = 100_000_000
_BATCH_DRAWS = 1 << 18
_TIE = 1e-10
"""Differences this close are equal but for rounding."""


class Estimate(NamedTuple):
    value: float
    low: float
    high: float
    difference: float
    """The value less that of the first system."""
    p: float


def usual_resamples(units: int) -> int:
    """An interval narrows as units are added, so fewer resamples place its ends as exactly."""
    return min(max(_DRAWS // units, _FEWEST_RESAMPLES), _MOST_RESAMPLES)


def _batches(resamples: int, units: int) -> Iterator[int]:
    size = max(_BATCH_DRAWS // units, 1)
    return (min(size, resamples - done) for done in range(0, resamples, size))


def _drawn(generator: np.random.Generator, resamples: int, units: int) -> Floats:
    """For each resample, how often it has each unit. They are drawn with replacement."""
    drawn = generator.integers(units, size=(resamples, units))
    drawn += np.arange(resamples)[:, None] * units
    times = np.bincount(drawn.ravel(), minlength=drawn.size)
    return times.reshape(resamples, units).astype(np.float64)


def _tossed(generator: np.random.Generator, resamples: int, units: int) -> Floats:
    """For each resample, a fair 0 or 1 for each unit."""
    bits = np.frombuffer(generator.bytes(resamples * units // 8 + 1), np.uint8)
    tosses = np.unpackbits(bits, count=resamples * units)
    return tosses.reshape(resamples, units).astype(np.float64)


def _sums(
    tallies: Floats,
    choose: Callable[[np.random.Generator, int, int], Floats],
    resamples: int,
    seed: int,
) -> Floats:
    """Sums by part, system and resample. Every system gets the same choice of units."""
    parts, systems, units = tallies.shape
    generator, rows = np.random.default_rng(seed), tallies.reshape(-1, units)
    sums = [rows @ choose(generator, size, units).T for size in _batches(resamples, units)]
    return np.concatenate(sums, axis=1).reshape(parts, systems, resamples)


def _swapped(differences: Floats, resamples: int, seed: int) -> Floats:
    """Sums of the differences over the units that are swapped. The first swaps none, so p is never
    0. If there are no more ways to swap than resamples, each way is taken once.
    """
    units = differences.shape[2]
    if units < resamples.bit_length():
        every_way: Floats = differences @ (np.arange(2**units) >> np.arange(units)[:, None] & 1)
        return every_way
    return np.insert(_sums(differences, _tossed, resamples, seed), 0, 0, axis=2)


def _p_values(tallies: Floats, statistic: Statistic, resamples: int, seed: int) -> Floats:
    """How often the gap to the first system is as wide when the two swap each unit at the toss of
    a coin. This is two-sided approximate randomization.
    """
    totals = tallies.sum(axis=2, keepdims=True)
    moved = _swapped(tallies[:, 1:] - tallies[:, :1], resamples, seed)
    gaps = np.abs(statistic(totals[:, 1:] - moved) - statistic(totals[:, :1] + moved))
    p: Floats = (gaps >= gaps[:, :1] - _TIE).mean(axis=1)
    return p


def estimate(
    tallies: Floats, statistic: Statistic, resamples: int | None = None, seed: int = 0
) -> list[Estimate]:
    """Each system's score, its 95% percentile interval, and its test against the first system.

    The axes of `tallies` are the parts of a tally, the systems and the units.
    """
    _, systems, units = tallies.shape
    resamples = resamples or usual_resamples(units)
    values = statistic(tallies.sum(axis=2))
    low, high = np.quantile(statistic(_sums(tallies, _drawn, resamples, seed)), _TAILS, axis=1)
    p = [1.0, *(_p_values(tallies, statistic, resamples, seed) if systems > 1 else ())]
    rows = zip(values, low, high, values - values[0], p, strict=True)
    return [Estimate(*map(float, row)) for row in rows]


def compare_means(figures: Sequence[Sequence[float]]) -> list[Estimate]:
    """The same for the mean of each system's figures, such as its F1 in each language."""
    values = np.array(figures, np.float64)
    return estimate(np.stack([values, np.ones_like(values)]), lambda sums: sums[0] / sums[1])
