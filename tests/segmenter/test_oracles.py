"""Vectorized features against slow, obvious versions of themselves."""

import random
from collections import Counter
from itertools import combinations, pairwise
from math import log, log1p, prod

import numpy as np
import pytest

from svtools.core.leave_one_out import RecordingStats
from svtools.morphology.morph_rows import lay_out_morphs
from svtools.morphology.stems.features import find_candidates, first_rows
from svtools.morphology.stems.keys import segmented
from svtools.segmenter.learning.features.contexts import find_contexts
from svtools.segmenter.learning.features.habits import habit_rows
from svtools.segmenter.learning.features.paradigms import paradigm_rows
from svtools.variety.forward_backward import boundary_posterior
from svtools.variety.gaps import find_gaps


@pytest.fixture(scope="module")
def gold(language):
    return dict(sorted(list(language.items())[:400]))


def inner_gaps(gaps):
    """Each inner gap's row, word and offset."""
    rows = np.flatnonzero(gaps.inner)
    return [(row, gaps.words[gaps.word[row]], int(gaps.at[row])) for row in rows]


def test_forward_backward_sums_over_every_division():
    gaps, longest = find_gaps(["a", "abc", "abcdefg", "xyz"]), 3
    weights = list(np.random.default_rng(0).uniform(0.1, 2, (longest, len(gaps))))
    found = boundary_posterior(gaps, lambda rows: (weight[rows] for weight in weights))
    for row, word, at in inner_gaps(gaps):
        totals = Counter()
        for size in range(len(word)):
            for cuts in combinations(range(1, len(word)), size):
                totals[at in cuts] += prod(
                    weights[stop - start - 1][row - at + start] if stop - start <= longest else 0
                    for start, stop in pairwise([0, *cuts, len(word)])
                )
        assert found[row] == pytest.approx(totals[True] / totals.total(), rel=1e-5)


@pytest.mark.parametrize(
    ("feature", "kind"),
    [
        ("left.habit_of_distance", lambda words, left, right: min(len(left), 8)),
        ("right.habit_of_word", lambda words, left, right: (min(len(right), 8), right in words)),
        ("both.habit_of_place", lambda words, left, right: (min(len(left), 8), min(len(right), 8))),
    ],
)
def test_a_habit_is_the_odds_of_a_cut_among_gaps_of_one_kind(gold, feature, kind):
    gaps, draw = find_gaps(list(gold)), random.Random(0)
    prob = np.array([draw.random() ** (1 + at % 3) for at in gaps.at], np.float32) * gaps.inner
    found = habit_rows(find_contexts(gaps, RecordingStats()), "test", prob)[feature]
    kinds = {row: kind(gold, word[:at], word[at:]) for row, word, at in inner_gaps(gaps)}
    for one in set(kinds.values()):
        rows = [row for row in kinds if kinds[row] == one]
        usual = prob.sum() / len(kinds)
        rate = (prob[rows].sum() + 20 * usual) / (len(rows) + 20)
        expected = 30 * (log(rate / (1 - rate)) - log(usual / (1 - usual)))
        assert found[rows] == pytest.approx(expected, abs=0.6)


def plain_paradigms(words):
    """For each stem and ending, the other stems that have that ending and the same sibling."""
    splits = [(word[:at], word[at:]) for word in words for at in range(1, len(word))]
    times = Counter(word[at:] for word in words for at in range(len(word)))
    sibling = {}
    for stem, ending in splits:
        others = [e for s, e in splits if s == stem and e[0] != ending[0]]
        if others:
            sibling[stem, ending] = max(others, key=lambda e: (times[e], len(e), e[::-1]))
    pairs = Counter((ending, other) for (_, ending), other in sibling.items())
    return {split: pairs[split[1], other] - 1 for split, other in sibling.items()}


def test_paradigm_features(gold):
    gaps = find_gaps(list(gold))
    found = paradigm_rows(find_contexts(gaps, RecordingStats()), "left", np.zeros(len(gold)))
    stems = plain_paradigms(gold)
    assert max(stems.values()) > 5
    for row, word, at in inner_gaps(gaps):
        is_near = any(w[:-1] == word[:at] and w[-1] != word[at] for w in gold)
        assert found["left.paradigm"][row] == round(
            15 * log1p(stems.get((word[:at], word[at:]), 0))
        )
        assert found["left.near_word"][row] == 30 * is_near


def test_stem_features(gold):
    gaps, stats = find_gaps(list(gold)), RecordingStats()
    morphs = lay_out_morphs(list(gold.values()))
    found = first_rows(find_candidates(segmented(gaps, morphs, stats), stats))
    stems = plain_paradigms(gold)
    for row, word, at in inner_gaps(gaps):
        stem, ending = word[:at], word[at:]
        starts = np.cumsum([0, *map(len, gold[word][:-1])]).tolist()
        relatives = [other for other in gold if other.startswith(stem)]
        expected = {
            "cut": 40 * (at in starts),
            "last_cut": 40 * (at == starts[-1]),
            "morphs_after": 20 * min(sum(start >= at for start in starts), 4),
            "stem_is_word": 40 * (stem in gold),
            "stem_words": 18 * log(len(relatives)),
            "stem_variety": 35 * log(len({other[at : at + 1] for other in relatives})),
            "paradigm": 130 * log1p(stems.get((stem, ending), 0)) / log(len(gold) + 2),
        }
        assert {name: found[name][row] for name in expected} == pytest.approx(expected, abs=0.51)
