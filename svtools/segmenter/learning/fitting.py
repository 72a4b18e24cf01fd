"""Making a model from a word list and any labels."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np

from svtools.core.arrays import Floats, sigmoid
from svtools.core.casing import choose_casing, fold, fold_each
from svtools.core.errors import warn
from svtools.core.leave_one_out import CountingStats, RecordingStats, Stats
from svtools.core.lexicon import Entry, fold_entries
from svtools.core.network import FeatureRows
from svtools.core.progress import Progress, silent, stage
from svtools.core.respelling import Respelling
from svtools.core.segmentation import Label, Segmentation, split_at
from svtools.core.wordlist import WordList
from svtools.morphology.apostrophes import apostrophe_use
from svtools.segmenter.learning.features.contexts import Contexts, find_contexts
from svtools.segmenter.learning.features.rows import PretrainedScores
from svtools.segmenter.learning.full import FullModel
from svtools.segmenter.learning.passes import (
    LABELLED_PASSES,
    CountedList,
    Recipe,
    Sample,
    labelled_gaps,
    run_labelled,
    take_sample,
)
from svtools.segmenter.learning.pretrained.known_languages import NAMES, recognize_unmixed
from svtools.segmenter.learning.pretrained.networks import Pretrained
from svtools.segmenter.learning.supervised.lexicon import (
    guess_labels,
    trusted_lexicon,
    weigh_lexicon,
)
from svtools.segmenter.learning.supervised.weights import PassWeights
from svtools.segmenter.runtime.evidence import keep_supported
from svtools.segmenter.runtime.lexicon_decoder import LexiconDecoder, ListedMorphs
from svtools.segmenter.runtime.probabilities import CutProbabilities, pack_probabilities
from svtools.variety.counting import counts_of
from svtools.variety.gaps import Gaps

Inform: TypeAlias = Callable[[Recipe], Recipe]
"""Adds to what the pretrained passes hand on."""

FEW_WORDS, FEW_LABELS = 300, 20
"""With fewer words and fewer labels than these, each cut needs support from other words."""
MOST_CHARACTERS = 1_500_000
_ENOUGH_LABELS = 50
"""With so many labels, the words that a lexicon cuts are no longer learned from."""


def learn_from(
    sample: Sample, contexts: Contexts, unlabelled: PretrainedScores, progress: Progress = silent
) -> tuple[list[PassWeights], Floats]:
    """The weights of the labelled passes, and the probability of a cut at each gap."""
    learned: list[PassWeights] = []

    def learn(index: int, contexts: Contexts, rows: FeatureRows, scores: Floats) -> Floats:
        # Its libraries are slow to load, and only labels need them.
        from svtools.segmenter.learning.supervised.labelled_pass import learn_pass

        is_last = index == LABELLED_PASSES - 1
        weights, scores = learn_pass(sample.labelled, contexts, rows, scores, is_last)
        learned.append(weights)
        return scores

    passes = [learn] * (LABELLED_PASSES if len(sample.labelled.rows) else 0)
    return learned, run_labelled(sample, contexts, unlabelled, passes, progress)


def _fit_sample(
    sample: Sample, recipe: Recipe, listed: ListedMorphs, stats: Stats, progress: Progress
) -> tuple[Recipe, Floats]:
    """Return the recipe with its labelled passes, and the probability of a cut at each gap."""
    share = 0.6 if recipe.labels or listed else 1.0
    contexts = find_contexts(sample.gaps, stats)
    progress(share / 3)
    unlabelled = recipe.pretrained.score(contexts, sample.counts)
    progress(share)
    if listed and len(recipe.labels) < _ENOUGH_LABELS and len(sample.gaps.words) >= FEW_WORDS:
        guessed = guess_labels(listed, sample.gaps, sigmoid(unlabelled.scores))
        recipe = replace(recipe, guessed=guessed)
        sample = sample._replace(labelled=labelled_gaps(sample.gaps, recipe))
    learned, prob = learn_from(sample, contexts, unlabelled, stage(progress, share, 1))
    return replace(recipe, passes=learned), recipe.tempered(prob, unlabelled)


def listed_morphs(lexicon: Sequence[Entry], recipe: Recipe) -> ListedMorphs:
    """The forms and roles of a lexicon. The labelled words' morphs join them."""
    if not lexicon:
        return []
    found = {(entry.form, entry.role) for entry in fold_entries(lexicon, recipe.casing)}
    for word, cuts in recipe.labels.items():
        if word not in recipe.unsure:
            found.update((morph, "") for morph in split_at(fold(word, recipe.casing), cuts))
    return sorted(found)


def fit_lexicon(listed: ListedMorphs, gaps: Gaps, prob: Floats) -> LexiconDecoder:
    return (trusted_lexicon if len(gaps.words) < FEW_WORDS else weigh_lexicon)(listed, gaps, prob)


def with_labels(recipe: Recipe, labels: Mapping[str, Label]) -> Recipe:
    return replace(
        recipe,
        labels={word: label.cuts for word, label in labels.items()},
        unsure={word: label.unsure for word, label in labels.items() if label.unsure},
    )


class Prepared(NamedTuple):
    words: dict[str, int]
    recipe: Recipe
    sample: Sample
    language: str | None
    """The name of the known language that the list is in, if any."""


def prepare(
    words: WordList,
    pretrained: Pretrained,
    labels: Mapping[str, Label],
    unit: str,
    warns: bool = True,
) -> Prepared:
    """Sort the list and choose its settings. Labelled words that it lacks join it as rare words."""
    rare = min(words.values(), default=1)
    words = {word: words.get(word, rare) for word in sorted({*words, *labels} if labels else words)}
    if warns and 0 < len(words) < FEW_WORDS:
        warn(
            f"{len(words)} word(s) are too few to learn from, so many cuts will be missed; give "
            f"at least {FEW_WORDS}, or use a ready-made model, as with sv-segment --language en"
        )
    casing = "keep" if unit == "token" else choose_casing(words)
    recipe = with_labels(Recipe(unit, casing, pretrained, {}, MOST_CHARACTERS), labels)
    sample = take_sample(words, recipe)
    known = recognize_unmixed(pretrained.known, sample.gaps, sample.counts) if words else None
    recipe = replace(recipe, pretrained=replace(pretrained, known=[known] if known else []))
    return Prepared(words, recipe, sample, known and NAMES.get(known.name, known.name))


def fit_model(
    words: WordList,
    pretrained: Pretrained,
    labels: Mapping[str, Label],
    unit: str = "char",
    progress: Progress = silent,
    lexicon: Sequence[Entry] = (),
    underlying: Segmentation | None = None,
    warns: bool = True,
    respelling: Respelling | None = None,
    inform: Inform | None = None,
) -> FullModel:
    """`underlying` has the labelled words' morphs, where those do not spell them."""
    words, recipe, sample, language = prepare(
        words, pretrained, labels, unit, warns and not lexicon
    )
    if inform:
        recipe = inform(recipe)
    morphs = listed_morphs(lexicon, recipe)
    if not (listed := list(words)):
        nothing = CutProbabilities([], np.zeros(0, np.uint16))
        return FullModel(recipe, nothing, counts_of(words), respelling=respelling)
    counts = counts_of(words)
    del words
    forms, gaps = fold_each(listed, recipe.casing), sample.gaps
    is_whole = len(gaps.words) == len(forms) or len(gaps.words) == len(set(forms))
    share, stats = 1 if is_whole else len(gaps.words) / len(listed), RecordingStats()
    recipe, prob = _fit_sample(
        sample, recipe, morphs, CountingStats() if is_whole else stats, stage(progress, 0, share)
    )
    if needs_evidence := len(listed) < FEW_WORDS and len(labels) < FEW_LABELS:
        prob = keep_supported(gaps, prob, gaps.words, unit)
    if weighed := fit_lexicon(morphs, gaps, prob) if morphs else None:
        prob = weighed.adjust(gaps, prob)
    prob[sample.labelled.rows] = sample.labelled.is_cut
    found = pack_probabilities(gaps, prob)
    if found.words != listed:
        counted = None if is_whole else CountedList(recipe, gaps.alphabet, stats.recorded())
        of_forms = FullModel(recipe, found, sample.counts, counted, lexicon=weighed)
        found = of_forms.score(forms, stage(progress, share, 1))
        found = CutProbabilities(listed, found.levels)
    model = FullModel(
        recipe,
        found,
        counts,
        language=language,
        needs_evidence=needs_evidence,
        apostrophes=apostrophe_use(listed),
        lexicon=weighed,
        underlying=underlying or {},
        respelling=respelling,
    )
    model.repair(found)
    return model
