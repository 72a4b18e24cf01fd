"""Several systems on one gold standard: which is better, and on which words they differ."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Floats
from svtools.core.errors import SvtoolsError, warn
from svtools.core.segmentation import Morphs
from svtools.evaluation.labels import f1_of
from svtools.evaluation.metrics import Reference, Scoring, score_of
from svtools.evaluation.resampling import estimate

_FEW_WORDS = 100


class Comparison(NamedTuple):
    """One system's score on one metric, and how it stands against the first system's."""

    metric: str
    precision: float
    recall: float
    f1: float
    system: str
    low: float
    """With `high`, the 95% bootstrap interval of `f1`."""
    high: float
    difference: float
    """This `f1` less that of the first system."""
    p: float
    """The chance of so large a difference, either way, if the two were interchangeable."""


class Disagreement(NamedTuple):
    word: str
    predicted: list[Morphs]
    """One analysis for each system."""
    gold: Sequence[Morphs]
    right: list[str]
    """The names of the systems that match a gold analysis."""


def _bpr_f1(sums: Floats) -> Floats:
    precision, recall = sums[:2] / sums[2]
    total = precision + recall
    f1: Floats = 2 * precision * recall / np.where(total > 0, total, 1)
    return f1


def _on_metric(
    systems: Sequence[Scoring], metric: str, resamples: int | None, seed: int
) -> Iterator[Comparison]:
    by_word = [system.tallies(metric) for system in systems]
    # Sorted, so that the order of the gold's lines cannot change a resample.
    if not (words := sorted(by_word[0])):
        raise SvtoolsError(f"no gold word counts towards {metric}; choose another metric")
    tallies = np.array([[found[word] for word in words] for found in by_word], np.float64)
    statistic = _bpr_f1 if metric == "bpr" else f1_of
    estimates = estimate(tallies.transpose(2, 0, 1), statistic, resamples, seed)
    for system, found, (_, *spread) in zip(systems, by_word, estimates, strict=True):
        yield Comparison(*score_of(metric, found.values()), system.name, *spread)


def _check_weights(reference: Reference) -> None:
    """The bootstrap is overconfident where a few words have most of the weight."""
    weights = reference.weights.values()
    effective = sum(weights) ** 2 / sum(weight**2 for weight in weights)  # Kish's sample size.
    if effective < min(_FEW_WORDS, sum(map(bool, weights)) / 2):
        warn(
            f"with these weights, the {len(weights)} gold words say as much as {effective:.0f} "
            "of equal weight would, so the intervals may be too narrow"
        )


def compare_systems(
    systems: Sequence[Scoring], resamples: int | None = None, seed: int = 0
) -> list[Comparison]:
    """A row for each system and metric. The systems share one reference."""
    _check_weights(reference := systems[0].reference)
    by_metric = [list(_on_metric(systems, name, resamples, seed)) for name in reference.metrics]
    return [row for rows in zip(*by_metric, strict=True) for row in rows]


def disagreements(systems: Sequence[Scoring], metric: str) -> Iterator[Disagreement]:
    """The scored words that the systems do not all divide alike, commonest first."""
    reference = systems[0].reference
    wrong = [{word for word, _, _ in system.errors(metric)} for system in systems]
    scored = reference.gold if metric == "morph" else reference.labels
    for word in sorted(scored, key=lambda word: -reference.weights[word]):
        predicted = [system.predicted[word][0] for system in systems]
        if len(set(predicted)) > 1:
            right = [s.name for s, missed in zip(systems, wrong, strict=True) if word not in missed]
            yield Disagreement(word, predicted, reference.gold[word], right)
