"""Features as rows of small integers, most of them standardized within the list.

Standardizing is what lets one model serve every language and size of list. Integers make a pass's
sums exact, so no result depends on how a matrix library orders its work.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints
from svtools.core.network import STEPS_PER_DEVIATION, FeatureRows, as_row
from svtools.core.parallel import in_threads, together
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.features.morphs import MorphCounts, cut_rates
from svtools.segmenter.learning.features.variety import RawFeatures, side_features
from svtools.variety.gaps import Gaps

_SAMPLE_GAPS = 100_000


class PretrainedScores(NamedTuple):
    """The scores and features that the pretrained passes hand to the labelled ones."""

    scores: Floats
    """Log-odds, with the cut at 0."""
    listed: FeatureRows
    morphs: FeatureRows
    morphs_from: Callable[[str, Floats, Bools], FeatureRows]
    """Recomputes `morphs` after a later pass, from that pass's name, its probabilities with the
    labels filled in, and its own cuts without the labels.
    """


def made_in_threads(makers: Iterable[Callable[[], FeatureRows]]) -> FeatureRows:
    parts = in_threads(lambda make: make(), makers)
    return {name: row for part in parts for name, row in part.items()}


def _standardized(
    contexts: Contexts, stage: str, makers: Iterable[tuple[str, Callable[[], RawFeatures]]]
) -> FeatureRows:
    inner = np.flatnonzero(contexts.gaps.inner)
    sample = inner[:: len(inner) // _SAMPLE_GAPS + 1] if len(inner) else [0]

    def row(name: str, values: Floats) -> Ints:
        def moments() -> tuple[float, float]:
            drawn = values.take(sample)
            return float(drawn.mean()), float(drawn.std()) + 1e-2

        mean, deviation = contexts.stats.of_list(f"{stage}.{name}", moments)
        steps = values - mean
        steps *= STEPS_PER_DEVIATION / deviation
        return as_row(steps)

    def rows(maker: tuple[str, Callable[[], RawFeatures]]) -> FeatureRows:
        return {maker[0] + name: row(maker[0] + name, values) for name, values in maker[1]()}

    return made_in_threads(partial(rows, maker) for maker in makers)


def variety_rows(contexts: Contexts) -> FeatureRows:
    return _standardized(
        contexts,
        "variety",
        [
            (f"{name}.", partial(side_features, contexts, side))
            for name, side in contexts.sides.items()
        ],
    )


def morph_model_rows(contexts: Contexts, stage: str, prob: Floats) -> FeatureRows:
    """Features from models of the morphs. `prob` is an earlier pass's probability of each cut."""
    prob = np.where(contexts.gaps.inner, prob, np.float32(1)).astype(np.float32, copy=False)
    morphs, _ = together(partial(MorphCounts, contexts, stage, prob), lambda: contexts.spanning)
    makers = [
        (f"{name}.", partial(cut_rates, contexts, side, stage, prob))
        for name, side in contexts.sides.items()
    ]
    return _standardized(
        contexts, stage, [("", morphs.by_frequency), ("", morphs.by_reliability), *makers]
    )


def score_rows(gaps: Gaps, log_odds: Floats) -> FeatureRows:
    """Features from an earlier pass's log-odds, at the gap and over its word. They are not
    standardized.
    """
    inside, starts = (log_odds * gaps.inner).astype(np.float32), gaps.first[:-1]
    two_away = np.roll(inside, 2) * (gaps.pos > 2) + np.roll(inside, -2) * (gaps.rpos > 2)
    mean = np.add.reduceat(inside, starts) / np.maximum(gaps.length - 1, 1)
    best = np.maximum.reduceat(np.where(gaps.inner, inside, -5), starts)
    return {
        "both.score": as_row(12 * inside),
        "both.score_above_0": as_row(20 * np.maximum(inside, 0)),
        "both.score_two_away": as_row(8 * two_away),
        "both.word_mean": gaps.spread(as_row(20 * mean)),
        "both.word_best": gaps.spread(as_row(12 * best)),
        "both.edge": as_row(60 * ~gaps.inner),
    }


def window(rows: FeatureRows, names: Sequence[str], gaps: Ints) -> Ints:
    """Build a training matrix, with the features at each of these gaps and at its two
    neighbours.
    """
    return np.stack([rows[name][gaps + step] for step in (-1, 0, 1) for name in names], axis=1)


def in_deviations(features: Ints) -> Floats:
    deviations: Floats = features / np.float32(STEPS_PER_DEVIATION)
    return deviations
