"""Choosing how much to cut a list, with no gold.

The scores rank a list's gaps well, but how far down that ranking the boundaries go differs between
languages. A linear rule guesses it from the shape of the scores, and from how far the likely cuts
compress the list. A second one tilts the cut, so that common words are cut less.
"""

from dataclasses import dataclass

import numpy as np

from svtools.core.arrays import Floats, Ints, Numbers, sigmoid
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.features.counts import RANK_STEPS, script_size
from svtools.segmenter.learning.pretrained.compression import compression

TRAITS = (
    "script",
    "top",
    "free_stems",
    "cuts_together",
    "simple_words",
    "rhythm",
    "compounds",
    "compression",
)
TILT_TERMS = [0, 1 + TRAITS.index("cuts_together")]
USUAL_CUT = -0.75
_LIMIT = 2.5
"""Standardized traits are clipped to this many standard deviations."""


def describe(contexts: Contexts, scores: Floats) -> Floats:
    """Measure each of the TRAITS of a scored list."""
    gaps, traits = contexts.gaps, np.zeros(len(TRAITS))
    if gaps.inner.any():
        starts, inside = gaps.first[:-1], np.where(gaps.inner, scores.astype(np.float64), -30)
        sure, likely = sigmoid(2 * inside), sigmoid(inside - USUAL_CUT)
        doubt, words = likely * (1 - likely), contexts.left.is_word + contexts.right.is_word
        per_word = np.add.reduceat(sure, starts)
        centred, spread = inside - inside[gaps.inner].mean(), inside[gaps.inner].std()
        traits[:] = (
            script_size(gaps),
            np.quantile(inside[gaps.inner], 0.95),
            _mean(words > 0, sure) - _mean(words > 0, doubt),
            _mean(per_word, per_word),
            sigmoid(-2 * np.maximum.reduceat(inside, starts)[gaps.length > 1]).mean(),
            _mean(centred * np.roll(centred, 2), gaps.inner & (gaps.pos > 2)) / (spread**2 + 1e-6),
            _mean((words > 1) & (gaps.pos > 2) & (gaps.rpos > 2), sure),
            np.log(compression(contexts, (scores > USUAL_CUT) | ~gaps.inner)),
        )
    return traits


def _mean(values: Numbers, weights: Numbers) -> float:
    return float((values * weights).sum() / (weights.sum() + 1e-9))


@dataclass(frozen=True)
class CutRule:
    usual: Floats
    """For each trait: its mean, and its deviation."""
    slopes: Floats
    tilts: Floats

    def terms(self, traits: Floats) -> Floats:
        centre, deviation = self.usual
        return np.array([1, *np.clip((traits - centre) / deviation, -_LIMIT, _LIMIT)])

    def __call__(self, traits: Floats, rank: Ints) -> Floats:
        """The log-odds at which to cut each gap, given the feature `rank` of its word."""
        terms = self.terms(traits)
        cut = round(float(self.slopes @ terms), 3)
        tilt = round(float(self.tilts @ terms[TILT_TERMS]), 3)
        cuts: Floats = np.float32(cut) + rank * np.float32(tilt / RANK_STEPS)
        return cuts
