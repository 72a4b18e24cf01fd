from itertools import product
from math import e, log2

import numpy as np
import pytest

from svtools.core.leave_one_out import RecordingStats
from svtools.segmenter.learning.features.contexts import find_contexts
from svtools.segmenter.learning.pretrained.compression import compression
from svtools.variety.gaps import find_gaps


def compressed(words, *positions):
    gaps = find_gaps(words)
    return compression(
        find_contexts(gaps, RecordingStats()), np.isin(gaps.pos, positions) | ~gaps.inner
    )


def test_compression_of_a_list_worked_by_hand():
    # 12 symbols, a third of them ends of words; four pieces of one letter, each used twice.
    spelled = 8 * log2(12 / 2) + 4 * log2(12 / 4)
    lexicon = 4 * 2 * spelled / 12 - 4 * log2(4 / e)
    assert compressed(["ax", "ay", "bx", "by"], 1) == pytest.approx((lexicon + spelled) / spelled)


def test_true_morphs_compress_a_list_best():
    drawn = np.random.default_rng(0).choice(list("ptkmnslrdaiueo"), (100, 4))
    stems = sorted(set(map("".join, drawn)))
    words = [stem + ending for stem in stems for ending in ("gaz", "vif", "hub", "woj", "yec")]
    assert min(range(7), key=lambda position: compressed(words, position)) == 4


def test_pieces_too_long_to_count_are_not_taken_for_one_piece():
    words = ["".join(letters) for letters in product("abc", repeat=5)]
    assert compressed([word * 3 for word in words]) > 0.95
