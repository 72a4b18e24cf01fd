"""Counting a list and running the passes over it, so that any word can be scored against it."""

import zlib
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np

from svtools.core.arrays import Floats, Ints, as_written, sigmoid
from svtools.core.casing import fold, fold_list
from svtools.core.leave_one_out import RecordedStats, RecordingStats, Stats
from svtools.core.network import FeatureRows, as_row
from svtools.core.progress import Progress, silent
from svtools.core.segmentation import Cuts
from svtools.core.wordlist import WordList
from svtools.segmenter.learning.features.contexts import Contexts, find_contexts
from svtools.segmenter.learning.features.rows import PretrainedScores, score_rows
from svtools.segmenter.learning.supervised.weights import (
    UNLABELLED_SCORE,
    LabelledGaps,
    PassWeights,
)
from svtools.variety.gaps import Gaps, find_gaps

LABELLED_PASSES = 2


class PretrainedPasses(Protocol):
    def score(self, contexts: Contexts, counts: Ints) -> PretrainedScores: ...


Pass: TypeAlias = Callable[[int, Contexts, FeatureRows, Floats], Floats]
"""A labelled pass: it takes its index, the contexts, the features and the scores so far."""


@dataclass(frozen=True)
class Recipe:
    """The settings, weights and labels that, with a word list, determine every cut."""

    unit: str
    casing: str
    pretrained: PretrainedPasses
    labels: Cuts
    most_characters: int
    """The statistics come from at most this much of the list. The rest is scored against it."""
    passes: Sequence[PassWeights] = ()
    unsure: Cuts = field(default_factory=dict)
    """The gaps of labelled words about which the label says nothing."""
    guessed: Cuts = field(default_factory=dict)
    """Case-folded words that a lexicon cuts, which are learned from as labels are."""
    prior_labels: int = 0
    """How many labels the scores that the passes start from are worth, if those are trusted."""

    def apply(self, index: int, contexts: Contexts, rows: FeatureRows, scores: Floats) -> Floats:
        return self.passes[index].log_odds(contexts, rows)

    def tempered(self, prob: Floats, unlabelled: PretrainedScores) -> Floats:
        """Average the earlier scores in, if they are trusted or the passes had only guesses."""
        if self.labels and self.prior_labels:
            share = len(self.labels) / (len(self.labels) + self.prior_labels)
            return as_written(share * prob + (1 - share) * sigmoid(unlabelled.scores))
        if self.labels or not self.guessed:
            return prob
        return as_written((prob + sigmoid(unlabelled.scores)) / 2)


class Sample(NamedTuple):
    """The case-folded words that are counted, in sorted order, with their counts and labels."""

    gaps: Gaps
    counts: Ints
    labelled: LabelledGaps


def _commonest(forms: WordList, most_characters: int) -> list[str]:
    """Take the commonest words that fit. A hash breaks ties, so the list's order does not
    matter.
    """
    chosen = list(forms)
    lengths = np.fromiter(map(len, chosen), np.int64, len(chosen))
    if lengths.sum() <= most_characters:
        return chosen
    chosen.sort()
    lengths = np.fromiter(map(len, chosen), np.int64, len(chosen))
    hashes = np.fromiter(map(zlib.crc32, map(str.encode, chosen)), np.int64, len(chosen))
    ranked = np.lexsort((hashes, -np.array([forms[form] for form in chosen])))
    return [chosen[at] for at in ranked[lengths[ranked].cumsum() <= most_characters].tolist()]


def labelled_gaps(gaps: Gaps, recipe: Recipe) -> LabelledGaps:
    """Find the labelled gaps. If spellings fold alike, the folded one wins, or else the last in
    order.
    """
    labels = {**recipe.guessed, **recipe.labels}
    words = {fold(word, recipe.casing): word for word in [*recipe.guessed, *sorted(recipe.labels)]}
    words |= {form: form for form in words if form in recipe.labels}
    places = [bisect_left(gaps.words, form) for form in sorted(words)]
    rows = gaps.rows(np.array(places, np.intp))
    rows = rows[gaps.inner[rows]]
    owners = [words[gaps.words[place]] for place in gaps.word[rows].tolist()]
    pairs = list(zip(owners, gaps.at[rows].tolist(), strict=True))
    is_cut = np.array([at in labels[word] for word, at in pairs], bool)
    is_sure = np.array([at not in recipe.unsure.get(word, ()) for word, at in pairs], bool)
    return LabelledGaps(rows[is_sure], is_cut[is_sure])


def take_sample(words: WordList, recipe: Recipe) -> Sample:
    labelled = {fold(word, recipe.casing) for word in recipe.labels}
    words = fold_list(words, recipe.casing)
    chosen = _commonest(words, recipe.most_characters)
    forms = sorted([*chosen, *labelled.difference(chosen)] if labelled else chosen)
    counts = np.fromiter(map(words.__getitem__, forms), np.int64, len(forms))
    gaps = find_gaps(forms, recipe.unit)
    return Sample(gaps, counts, labelled_gaps(gaps, recipe))


def run_labelled(
    sample: Sample,
    contexts: Contexts,
    unlabelled: PretrainedScores,
    passes: Sequence[Pass],
    progress: Progress = silent,
) -> Floats:
    """Run the labelled passes, if any, and return the probability of a cut at each gap."""

    def believed(scores: Floats) -> Floats:
        prob = sigmoid(scores)
        prob[sample.labelled.rows] = sample.labelled.is_cut
        return prob

    scores, listed, morphs, morphs_from = unlabelled
    for index, labelled_pass in enumerate(passes):
        if index:
            morphs = morphs_from(f"pass{index}", believed(scores), scores > 0)
            morphs[UNLABELLED_SCORE] = as_row(12 * unlabelled.scores * sample.gaps.inner)
        rows = listed | morphs | score_rows(sample.gaps, scores)
        scores = labelled_pass(index, contexts, rows, scores)
        progress((index + 1) / len(passes))
    return as_written(believed(scores)) * sample.gaps.inner


def _run(sample: Sample, stats: Stats, recipe: Recipe) -> Floats:
    contexts = find_contexts(sample.gaps, stats)
    unlabelled = recipe.pretrained.score(contexts, sample.counts)
    prob = run_labelled(sample, contexts, unlabelled, [recipe.apply] * len(recipe.passes))
    return recipe.tempered(prob, unlabelled)


@dataclass(frozen=True)
class CountedList:
    """The statistics of a list."""

    recipe: Recipe
    alphabet: Sequence[str]
    stats: RecordedStats

    def score_unlisted(self, gaps: Gaps) -> Floats:
        """Score words that the list lacks, each independently of the others."""
        nothing = LabelledGaps(np.zeros(0, np.intp), np.zeros(0, bool))
        sample = Sample(gaps.in_alphabet(self.alphabet), np.ones(len(gaps.words), int), nothing)
        return _run(sample, self.stats, self.recipe)


def count_sample(sample: Sample, recipe: Recipe) -> tuple[CountedList, Floats]:
    """Count a list and score it, with weights that have already been learned."""
    prob = _run(sample, stats := RecordingStats(), recipe)
    return CountedList(recipe, sample.gaps.alphabet, stats.recorded()), prob
