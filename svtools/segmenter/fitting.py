"""Making a model from a word list and any labels."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from svtools.core.arrays import Floats
from svtools.core.casing import choose_casing, fold
from svtools.core.errors import warn
from svtools.core.network import FeatureRows
from svtools.core.segmentation import Label
from svtools.core.wordlist import WordList
from svtools.segmenter.answers import Answers, answers_from
from svtools.segmenter.contexts import Contexts, find_contexts
from svtools.segmenter.features import Unlabelled
from svtools.segmenter.model import Model, answer
from svtools.segmenter.passes import (
    LABELLED_PASSES,
    Counted,
    Progress,
    Recipe,
    Sample,
    Unsupervised,
    run_labelled,
    silent,
    take_sample,
)
from svtools.segmenter.weights import Weights
from svtools.variety.counting import counts_of
from svtools.variety.statistics import Memory

FEW_WORDS = 300
MOST_CHARACTERS = 1_500_000


def learn_from(
    sample: Sample, contexts: Contexts, unlabelled: Unlabelled, progress: Progress = silent
) -> tuple[list[Weights], Floats]:
    """The weights of the labelled passes, and the probability of a cut at each gap."""
    learned: list[Weights] = []

    def learn(index: int, contexts: Contexts, rows: FeatureRows, scores: Floats) -> Floats:
        # Its libraries are slow to load, and only labels need them.
        from svtools.segmenter.learning import learn_pass

        is_last = index == LABELLED_PASSES - 1
        weights, scores = learn_pass(sample.labelled, contexts, rows, scores, is_last)
        learned.append(weights)
        return scores

    passes = [learn] * (LABELLED_PASSES if len(sample.labelled.rows) else 0)
    return learned, run_labelled(sample, contexts, unlabelled, passes, progress)


def _count(sample: Sample, recipe: Recipe, progress: Progress) -> tuple[Counted, Floats]:
    share = 0.6 if recipe.labels else 1.0
    contexts = find_contexts(sample.gaps, memory := Memory())
    progress(share / 3)
    unlabelled = recipe.base.score(contexts, sample.counts)
    progress(share)
    learned, prob = learn_from(
        sample, contexts, unlabelled, lambda done: progress(share + done * (1 - share))
    )
    return Counted(replace(recipe, passes=learned), sample.gaps.alphabet, memory), prob


def with_labels(recipe: Recipe, labels: Mapping[str, Label]) -> Recipe:
    return replace(
        recipe,
        labels={word: label.cuts for word, label in labels.items()},
        unsure={word: label.unsure for word, label in labels.items() if label.unsure},
    )


def prepare(
    words: WordList, base: Unsupervised, labels: Mapping[str, Label], unit: str
) -> tuple[dict[str, int], Recipe]:
    """The list in sorted order. A labelled word that it lacks joins it, as a rare one."""
    rare = min(words.values(), default=1)
    listed = sorted({*words, *labels} if labels else words)
    if 0 < len(listed) < FEW_WORDS:
        warn(
            f"{len(listed)} words are too few to learn from, so the cuts are unreliable; "
            f"give at least {FEW_WORDS}"
        )
    casing = "keep" if unit == "token" else choose_casing(listed)
    recipe = with_labels(Recipe(unit, casing, base, {}, MOST_CHARACTERS), labels)
    return {word: words.get(word, rare) for word in listed}, recipe


def fit_model(
    words: WordList,
    base: Unsupervised,
    labels: Mapping[str, Label],
    unit: str = "char",
    progress: Progress = silent,
) -> Model:
    words, recipe = prepare(words, base, labels, unit)
    if not (listed := list(words)):
        return Model(recipe, Answers([], np.zeros(0, np.uint16)), counts_of(words))
    sample = take_sample(words, recipe)
    share = len(sample.gaps.words) / len(words)
    counted, prob = _count(sample, recipe, lambda done: progress(done * share))
    found = answers_from(sample.gaps, prob)
    if found.words != listed:
        forms = (fold(word, recipe.casing) for word in listed)
        places = np.array([found.place.get(form, -1) for form in forms], np.intp)
        found = answer(
            listed,
            places,
            found,
            counted.recipe,
            lambda: counted,
            lambda done: progress(share + done * (1 - share)),
        )
    return Model(counted.recipe, found, counts_of(words), counted)
