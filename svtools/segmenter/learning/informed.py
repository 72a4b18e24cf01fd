"""Cutting with more than the pretrained networks know: a dictionary, or a finished model."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from svtools.core.arrays import Ints
from svtools.morphology.lemmas.edits import shared_start
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.features.dictionary import WordFacts
from svtools.segmenter.learning.features.rows import PretrainedScores
from svtools.segmenter.learning.passes import PretrainedPasses, Recipe
from svtools.segmenter.runtime.model import Model
from svtools.segmenter.runtime.probabilities import CERTAIN, CutProbabilities

_SUREST, _WORTH = 0.995, 30
_LIKELY, _JUST_CUT = 0.3, 0.55


@dataclass(frozen=True)
class WithFacts:
    """Adds features from a dictionary, which labels can then give weights to."""

    facts: WordFacts
    passes: PretrainedPasses

    def score(self, contexts: Contexts, counts: Ints) -> PretrainedScores:
        found = self.passes.score(contexts, counts)
        return found._replace(listed=found.listed | self.facts.rows(contexts.gaps))


@dataclass(frozen=True)
class FromModel:
    """Takes a finished model's scores. A few labels then adjust it, and many overrule it."""

    model: Model
    passes: PretrainedPasses

    def score(self, contexts: Contexts, counts: Ints) -> PretrainedScores:
        prob = self.model.probabilities(contexts.gaps).clip(1 - _SUREST, _SUREST)
        scores = np.log(prob / (1 - prob)).astype(np.float32)
        return self.passes.score(contexts, counts)._replace(scores=scores)


def with_facts(facts: WordFacts, recipe: Recipe) -> Recipe:
    return replace(recipe, pretrained=WithFacts(facts, recipe.pretrained))


def from_model(model: Model, recipe: Recipe) -> Recipe:
    return replace(recipe, pretrained=FromModel(model, recipe.pretrained), prior_labels=_WORTH)


def cut_off_endings(listed: CutProbabilities, lemma_of: Callable[[str], str | None]) -> None:
    """Give an inflected form its likeliest cut near its ending, if it has none there.

    The probabilities change in place. An irregular form has no likely cut, and stays whole.
    """
    is_near = (listed.levels > _LIKELY * CERTAIN) & (listed.levels <= CERTAIN // 2)
    for place in np.unique(np.searchsorted(listed.starts, np.flatnonzero(is_near), "right") - 1):
        word = listed.words[place]
        lemma = lemma_of(word) or word
        if (shared := shared_start(word, lemma)) < len(word) and shared > 1:
            ending = listed.levels[listed.starts[place] + shared - 1 : listed.starts[place + 1]]
            if _LIKELY * CERTAIN < ending.max() <= CERTAIN // 2:
                ending[len(ending) - 1 - ending[::-1].argmax()] = round(_JUST_CUT * CERTAIN)
