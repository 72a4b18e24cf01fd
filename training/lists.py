"""A word list with its features and its gold, ready to be trained on."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints
from svtools.core.casing import choose_casing, fold_list
from svtools.core.leave_one_out import RecordingStats
from svtools.core.network import FeatureRows, Network
from svtools.evaluation.gold import gold_labels
from svtools.evaluation.labels import Labels, f1_of
from svtools.segmenter.learning.features.contexts import Contexts, find_contexts
from svtools.segmenter.learning.features.counts import TOKEN_POWER, commonness, has_counts
from svtools.segmenter.learning.pretrained.cut_rule import describe
from svtools.segmenter.learning.pretrained.networks import first_rows
from svtools.variety.counting import position_table
from svtools.variety.gaps import Gaps, find_gaps
from training.datasets import Entry, Language

_GOLD_WORDS = 8000


@dataclass(frozen=True)
class TrainingList:
    entry: Entry
    variant: str
    contexts: Contexts
    list_counts: Ints
    features: FeatureRows
    gold: Gaps
    """The gold words alone. The rest of the fields follow its order."""
    rows: Ints
    """Where its gaps are in the whole list."""
    counts: Ints
    is_counted: bool
    labels: Labels

    @property
    def is_whole(self) -> bool:
        return self.variant == "whole"

    @property
    def is_text(self) -> bool:
        return self.entry.is_text and self.is_counted

    def f1(self, chosen: Bools) -> float:
        """Word F1, mixed with text F1 where the gold allows that."""
        tally = self.labels.tally(chosen & self.gold.inner)
        words, text = f1_of(tally.sum(axis=1)), f1_of((tally * self.counts).sum(axis=1))
        return float(0.6 * words + 0.4 * text if self.is_text else words)

    def chances(self, text_share: float) -> Floats:
        """How often to draw each gold word, so that its list's gaps add up to 1."""
        inner = self.gold.length - 1
        by_count = self.counts ** (TOKEN_POWER if self.entry.is_text else 0.3)
        share = text_share * (1 if self.entry.is_text else 0.25) * self.is_counted
        chances: Floats = (1 - share) / inner.sum() + share * by_count / (by_count * inner).sum()
        return chances


class Scored(NamedTuple):
    """A list with the second network's features and log-odds, and the cut rule's traits."""

    one: TrainingList
    rows: FeatureRows
    scores: Floats
    traits: Floats


def score_list(one: TrainingList, rows: FeatureRows, second: Network) -> Scored:
    scores = second.log_odds(rows, one.contexts.gaps.inner)
    return Scored(one, rows, scores, describe(one.contexts, scores))


def prepare(language: Language) -> TrainingList:
    casing = choose_casing(language.words)
    forms = fold_list(language.words, casing)
    gaps = find_gaps(sorted(forms))
    counts = np.array([forms[word] for word in gaps.words])
    contexts, cuts = (
        find_contexts(gaps, RecordingStats()),
        gold_labels(language.train | language.dev),
    )
    places = np.flatnonzero(np.array([word in cuts for word in gaps.words]) & (gaps.length > 1))
    luck = np.log(counts[places]) / 2 + np.random.default_rng(0).gumbel(size=len(places))
    places = np.sort(places[np.argsort(-luck)[:_GOLD_WORDS]])
    gold = gaps.take(places)
    return TrainingList(
        language.entry,
        language.variant,
        contexts,
        counts,
        first_rows(contexts, counts, commonness(counts)),
        gold,
        gaps.rows(places),
        counts[places],
        has_counts(counts),
        Labels(position_table(gold, counts[places]), {word: cuts[word] for word in gold.words}),
    )
