"""Telling vowels from consonants in any script, by how they alternate.

>>> from svtools.variety.gaps import find_gaps
>>> gaps = find_gaps(["banana", "tabata"] * 50)
>>> [unit for unit, score in zip(gaps.alphabet, vowel_scores(gaps)) if score > 0]
['a']
"""

import numpy as np

from svtools.core.arrays import Floats, Numbers
from svtools.variety.gaps import END, Gaps

_CLASSED_UNITS = 64


def vowel_scores(gaps: Gaps) -> Floats:
    """Split the common units into two alternating classes, by spectral bipartition of their
    bigrams.

    The class with the commoner members is taken to be the vowels, and gets positive scores.
    """
    counts = np.bincount(gaps.unit, minlength=len(gaps.alphabet) + 1)
    counts[END] = 0
    common = np.argsort(-counts, kind="stable")[:_CLASSED_UNITS]
    common, scores = common[counts[common] > 0], np.zeros(len(counts), np.float32)
    size = len(common)
    place = np.full(len(counts), size)
    place[common] = np.arange(size)
    unit = place[gaps.unit]
    pairs: Numbers = np.bincount(unit[:-1] * (size + 1) + unit[1:], minlength=(size + 1) ** 2)
    pairs = pairs.reshape(size + 1, -1)[:size, :size] * (1 - np.eye(size))
    degree = (pairs + pairs.T).sum(axis=1) + 50
    vector = np.linalg.eigh((pairs + pairs.T) / np.sqrt(np.outer(degree, degree)))[1][:, 0]
    vector *= np.sqrt(degree.sum() / degree) * (np.sign(np.sign(vector) @ degree**2) or 1)
    scores[common] = np.round(np.clip(vector, -1.5, 1.5), 2)
    return scores
