"""How much a set of cuts compresses a word list, by minimum description length."""

import numpy as np

from svtools.core.arrays import Bools, Ints, entropy, number_distinct, x_log_x
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.features.substrings import find_pieces


def _bits(counts: Ints) -> float:
    return float(counts.sum() * entropy(counts.sum(), x_log_x(counts).sum()))


def compression(contexts: Contexts, is_cut: Bools) -> float:
    """Description length with these morphs (lexicon plus encoded list), as a share of that in
    letters.
    """
    gaps = contexts.gaps
    runs, starts, stops, numbers = find_pieces(contexts, is_cut)
    # A piece that is too long to be counted is taken to be unique.
    distinct, kind = number_distinct(np.where(numbers < runs.size - 1, numbers, runs.size + starts))
    lengths = np.zeros(len(distinct))
    lengths[kind] = stops - starts + 1
    spelled = _bits(np.bincount(gaps.unit))
    free_order = len(distinct) * np.log2(len(distinct) / np.e)
    lexicon = lengths.sum() * spelled / len(gaps) - free_order
    return float((lexicon + _bits(np.append(np.bincount(kind), len(gaps.words)))) / spelled)
