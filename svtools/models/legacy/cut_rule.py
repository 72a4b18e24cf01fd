"""Choosing how much to cut a new list, with no gold.

Languages with many short morphs give scores that are widely and evenly spread, and few words that
are two other words joined. Those with few morphs give the opposite, and need a higher cut.
"""

from dataclasses import dataclass

import numpy as np

from svtools.core.arrays import Floats, entropy, x_log_x
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.variety.gaps import END

TRAITS = ("spread", "low_tail", "kurtosis", "word_pairs")
_USUAL_WORDS = 100_000
_LIMIT = 2
"""No trait counts for more than this many deviations."""


@dataclass(frozen=True)
class Description:
    size: float
    """The logarithm of the list's size over the usual one."""
    script: float
    """From 0 for an alphabet to 1 for hundreds of units, and on to 2 for thousands."""
    traits: Floats


def describe(contexts: Contexts, scores: Floats) -> Description:
    gaps = contexts.gaps
    units = np.bincount(gaps.unit[gaps.unit != END])
    script = np.clip((entropy(units.sum(), x_log_x(units).sum()) - 5) / 3, 0, 2)
    size = np.log(np.clip(len(gaps.words) / _USUAL_WORDS, 0.03, 2))
    traits = np.zeros(len(TRAITS))
    if gaps.inner.any():
        centred = scores[gaps.inner].astype(np.float64)
        centred -= centred.mean()
        spread = centred.std()
        kurtosis = np.square(np.square(centred / (spread + 1e-6))).mean()
        word_pairs = (contexts.left.is_word * contexts.right.is_word)[gaps.inner].mean()
        traits[:] = spread, np.quantile(centred, 0.1), kurtosis, word_pairs
    return Description(float(size), float(script), traits)


@dataclass(frozen=True)
class CutRule:
    usual: Floats
    """For each trait: its usual value, its change with size, and its deviation."""
    slopes: Floats

    def terms(self, found: Description) -> Floats:
        """The traits were studied in alphabets, so they fade out for larger scripts."""
        centre, growth, deviation = self.usual
        unusual = np.clip(
            (found.traits - centre - growth * found.size) / deviation, -_LIMIT, _LIMIT
        )
        return np.array([1, found.size, found.script, *unusual * max(1 - found.script, 0)])

    def __call__(self, found: Description) -> float:
        """The log-odds at which to cut."""
        return round(float(self.slopes @ self.terms(found)), 3)
