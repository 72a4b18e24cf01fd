"""Scores by word length and by frequency. The bands depend on the gold alone, not on a system."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from svtools.core.units import split_units
from svtools.evaluation.metrics import Reference, Score, Scoring, score_of

_SMALLEST_SHARE = 0.1


class Band(NamedTuple):
    by: str
    first: int
    last: int
    words: list[str]


def _by_length(weights: Mapping[str, int]) -> Iterator[Band]:
    """Neighbouring lengths are joined until they have a tenth of the words."""
    of_length = defaultdict(list)
    for word in weights:
        of_length[len(split_units(word.replace(" ", ""), "char"))].append(word)
    enough, left = _SMALLEST_SHARE * len(weights), len(weights)
    first, words = 0, list[str]()
    for length in sorted(of_length):
        first = first if words else length
        words += of_length[length]
        left -= len(of_length[length])
        if not left or min(len(words), left) >= enough:
            yield Band("length", first, length, words)
            words = []


def _by_frequency(weights: Mapping[str, int]) -> Iterator[Band]:
    """Words seen once, 2 to 9 times, 10 to 99 times, and so on."""
    with_digits = defaultdict(list)
    for word, count in weights.items():
        with_digits[len(str(count)) if count > 1 else 0].append(word)
    for digits, words in sorted(with_digits.items()):
        first, last = (max(10 ** (digits - 1), 2), 10**digits - 1) if digits else (1, 1)
        yield Band("frequency", first, last, words)


def _bands(reference: Reference) -> list[Band]:
    weights = {word: weight for word, weight in reference.weights.items() if weight}
    return [*_by_length(weights), *(_by_frequency(weights) if reference.is_weighted else ())]


def scores_by_band(system: Scoring) -> Iterator[tuple[Band, Score]]:
    """For each metric, each band with those of its words that the metric scores."""
    bands = _bands(system.reference)
    for metric in system.reference.metrics:
        tallies = system.tallies(metric)
        for band in bands:
            if words := [word for word in band.words if word in tallies]:
                yield band._replace(words=words), score_of(metric, [tallies[w] for w in words])
