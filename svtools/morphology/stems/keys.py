"""Choosing where each word's stem ends, so that the forms of one word get the same key.

Two networks score every start of a word as its stem. They were trained on the expected F1 of
"same stem" against "same lemma", so they give up a last unit where it changes, as in hope and
hoping, and keep what derives a new word.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Floats, Ints, offsets
from svtools.core.leave_one_out import CountingStats, RecordedStats, RecordingStats, Stats
from svtools.core.network import FeatureRows, Network, Passes
from svtools.core.segmentation import Morphs
from svtools.morphology.morph_rows import MorphRows, lay_out_morphs
from svtools.morphology.roles.features import kinds_of
from svtools.morphology.stems.features import (
    Candidates,
    Segmented,
    find_candidates,
    first_rows,
    second_rows,
)
from svtools.variety.gaps import Gaps, find_gaps

_STRENGTH = 8
_LISTED_KEY = 4
"""The bonus in log-odds for giving a new word a key that some listed word has."""


def segmented(gaps: Gaps, morphs: MorphRows, stats: Stats) -> Segmented:
    """Describe the morphs at each gap. The words of `gaps` must be these morphs joined."""
    kind = kinds_of(morphs, stats)
    final = kind.mean_of_others("final", morphs.is_last.astype(np.float32), 1)
    starts = offsets(morphs.length)
    point = gaps.spread(starts[morphs.first[:-1]]) + gaps.at
    morph = np.repeat(np.arange(len(morphs.kind)), morphs.length).take(point, mode="clip")
    goes_on = gaps.rpos > 0
    # A later morph that often starts words, or that follows a hyphen, is part of a compound.
    initial = kind.mean_of_others("initial", (morphs.pos == 0).astype(np.float32), 0.01)
    is_root = initial > np.select([morphs.length > 3, morphs.length == 3], [0.08, 0.3], 2)
    is_root |= np.roll(morphs.kind, 1) == morphs.kinds.get("-", -1)
    root_start = np.maximum.reduceat(starts[:-1] * (is_root & (morphs.pos > 0)), morphs.first[:-1])
    return Segmented(
        gaps,
        (starts[morph] == point) | ~goes_on,
        kind.others[morph] * goes_on,
        final[morph] * goes_on,
        (point < gaps.spread(np.where(root_start, root_start + 2, 0))) & goes_on,
    )


def pass_scores(network: Network, rows: FeatureRows, gaps: Gaps, strength: float) -> Floats:
    scores = network.log_odds(rows, gaps.pos > 0)
    scores += np.float32(_STRENGTH * strength) * np.log1p(gaps.rpos.astype(np.float32))
    return np.where(gaps.pos > 0, scores, -np.inf)


def chances(scores: Floats, gaps: Gaps) -> Floats:
    """The softmax of the scores within each word."""
    odds = np.exp(scores - gaps.spread(np.maximum.reduceat(scores, gaps.first[:-1])))
    shares: Floats = odds / gaps.spread(np.add.reduceat(odds, gaps.first[:-1]))
    return shares.astype(np.float32)


def stem_scores(found: Candidates, weights: Passes, strength: float) -> Floats:
    rows = first_rows(found)
    chosen = chances(pass_scores(weights.first, rows, found.gaps, strength), found.gaps)
    scores = pass_scores(weights.second, rows | second_rows(found, chosen), found.gaps, strength)
    return np.where(found.words.drops_root, -np.inf, scores)


class KeyScores(NamedTuple):
    """The score of each start of some words as their key."""

    gaps: Gaps
    scores: Floats

    def best(self) -> Ints:
        """Each word's best gap. A tie goes to the longer key."""
        starts = self.gaps.first[:-1]
        is_best = self.scores == self.gaps.spread(np.maximum.reduceat(self.scores, starts))
        return np.maximum.reduceat(np.arange(len(self.gaps)) * is_best, starts)

    def keys(self) -> list[str]:
        ends = self.gaps.at[self.best()].tolist()
        return [word[:at] for word, at in zip(self.gaps.words, ends, strict=True)]


@dataclass(frozen=True)
class StemKeys:
    """The keys of a list, and what is needed to give a new word the key of its relatives."""

    weights: Passes
    strength: float
    morphs: MorphRows
    listed: KeyScores
    stem: Ints
    """For each gap of the list, the number of the start of the word up to there."""

    @cached_property
    def _takers(self) -> Ints:
        """For each start of a listed word, how many words have it as their key."""
        return np.bincount(self.stem[self.listed.best()], minlength=int(self.stem.max()) + 2)

    @cached_property
    def _recorded(self) -> RecordedStats:
        """The list is counted again for this, as most runs never meet a new word."""
        gaps, stats = self.listed.gaps, RecordingStats()
        found = find_candidates(segmented(gaps, self.morphs, stats), stats)
        stem_scores(found, self.weights, self.strength)
        return stats.recorded()

    def score_unlisted(self, analyses: Sequence[Morphs]) -> KeyScores:
        gaps, stats = find_gaps(list(map("".join, analyses))), self._recorded
        morphs = lay_out_morphs(analyses, self.morphs.kinds)
        words = segmented(gaps.in_alphabet(self.listed.gaps.alphabet), morphs, stats)
        found = find_candidates(words, stats)
        bonus = _LISTED_KEY * (self._takers[found.stem.group.member] > 0)
        return KeyScores(gaps, stem_scores(found, self.weights, self.strength) + bonus)

    def as_if_unlisted(self) -> KeyScores:
        """The list's scores, with the bonus that a new word would get for another word's key."""
        others = self._takers[self.stem]
        others[self.listed.best()] -= 1
        return KeyScores(self.listed.gaps, self.listed.scores + _LISTED_KEY * (others > 0))


def find_keys(
    analyses: Sequence[Morphs], morphs: MorphRows, weights: Passes, strength: float
) -> StemKeys:
    """Score the keys of a list of distinct words."""
    gaps, stats = find_gaps(list(map("".join, analyses))), CountingStats()
    found = find_candidates(segmented(gaps, morphs, stats), stats)
    listed = KeyScores(gaps, stem_scores(found, weights, strength))
    return StemKeys(weights, strength, morphs, listed, found.stem.group.member)
