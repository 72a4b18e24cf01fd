import random
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest

from svtools.core.leave_one_out import RecordingStats
from svtools.core.network import mirrored_name, scaled
from svtools.segmenter.learning.features.adjacent_morphs import piece_rows
from svtools.segmenter.learning.features.contexts import MORPH_UNITS, find_contexts
from svtools.segmenter.learning.features.counts import commonness
from svtools.segmenter.learning.features.shapes import size_rows
from svtools.segmenter.learning.pretrained.networks import cut_rows, first_rows
from svtools.variety.gaps import find_gaps


@pytest.fixture(scope="module")
def analyses(language):
    long = [("q" * 12, "s"), ("q" * 12, "ing"), ("a",), ("walk", "walk")]
    chosen = [*random.Random(0).sample(list(language.values()), 150), *long]
    return sorted({"".join(morphs): morphs for morphs in chosen}.values(), key="".join)


def laid_out(analyses, stats, alphabet=None):
    gaps = find_gaps(["".join(morphs) for morphs in analyses])
    is_cut = ~gaps.inner
    for first, morphs in zip(gaps.first, analyses, strict=False):
        is_cut[first + np.cumsum(list(map(len, morphs)))] = True
    return find_contexts(gaps.in_alphabet(alphabet) if alphabet else gaps, stats), is_cut


def plain_pieces(listed, word, morphs, at):
    """The features at one gap, from a list of every other morph with its neighbours."""
    ends = np.cumsum([0, *map(len, morphs)]).tolist()
    start, stop = max(end for end in ends if end < at), min(end for end in ends if end > at)

    def others(low, high):
        return [
            (("^", *one)[place], (*one, "$")[place + 1])
            for one in listed
            for place, span in enumerate(pairwise(np.cumsum([0, *map(len, one)]).tolist()))
            if one[place] == word[low:high] and high - low <= MORPH_UNITS
            if (one, span) != (morphs, (low, high))
        ]

    left, right, both = others(start, at), others(at, stop), others(start, stop)
    tallies = {
        "left.piece_count": len(left),
        "right.piece_count": len(right),
        "both.piece_count": len(both),
        "left.piece_edge_near": Counter(after for _, after in left)["$"],
        "left.piece_edge_far": Counter(before for before, _ in left)["^"],
        "right.piece_edge_near": Counter(before for before, _ in right)["^"],
        "left.piece_kinds_near": len({after for _, after in left}),
        "right.piece_kinds_near": len({before for before, _ in right}),
        "right.joined_kinds": len({after for _, after in both}),
    }
    return {name: scaled(np.log1p(np.float32(5 * n)), 10) for name, n in tallies.items()}


@pytest.mark.parametrize("is_listed", [True, False])
def test_a_piece_is_looked_up_among_the_other_morphs(analyses, is_listed):
    asked = analyses[::3]
    listed = analyses if is_listed else [one for one in analyses if one not in asked]
    contexts, is_cut = laid_out(listed, stats := RecordingStats())
    rows = piece_rows(contexts, "test", is_cut)
    if not is_listed:
        contexts, is_cut = laid_out(asked, stats.recorded(), contexts.gaps.alphabet)
        rows = piece_rows(contexts, "test", is_cut)
    for morphs in asked:
        word = "".join(morphs)
        first = contexts.gaps.first[contexts.gaps.words.index(word)]
        for at in range(1, len(word)):
            expected = plain_pieces(listed, word, morphs, at)
            assert {name: rows[name][first + at] for name in expected} == expected, (morphs, at)


def test_a_part_with_no_vowel_is_marked():
    syllables = [consonant + vowel for consonant in "gkmnprst" for vowel in "aiu"]
    words = sorted(["string", *(one + other for one in syllables for other in syllables)])
    contexts = find_contexts(find_gaps(words), RecordingStats())
    rows, first = size_rows(contexts), contexts.gaps.first[contexts.gaps.words.index("string")]
    inside = slice(first + 1, first + 6)
    assert (rows["left.no_vowel"][inside] > 0).tolist() == [True, True, True, False, False]
    assert (rows["right.no_vowel"][inside] > 0).tolist() == [False, False, False, True, True]


def test_reading_backwards_only_swaps_the_features_of_the_two_sides(analyses):
    """Training relies on it, to show the networks prefixes wherever the gold has suffixes."""

    def features(words):
        contexts, is_cut = laid_out(words, RecordingStats())
        counts = np.array([1 + 900 // len(morphs) ** 4 for morphs in words])
        level, prob = np.log(counts).astype(np.float32), np.where(is_cut, 0.9, 0.1)
        rows = first_rows(contexts, counts, commonness(counts))
        rows |= cut_rows(contexts, level, "test", prob, is_cut)
        return contexts.gaps, rows

    gaps, rows = features(analyses)
    _, backwards = features([tuple(morph[::-1] for morph in one[::-1]) for one in analyses])
    differing = {
        name
        for name, row in rows.items()
        if np.abs(row - backwards[mirrored_name(name)][gaps.mirror()].astype(int))[
            gaps.inner
        ].mean()
        > 1
    }
    assert not differing
