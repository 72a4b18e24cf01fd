"""Starting the labelled passes from more than the pretrained networks know."""

from dataclasses import dataclass, replace

import numpy as np

from svtools.core.arrays import Ints
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.features.dictionary import WordFacts
from svtools.segmenter.learning.features.rows import PretrainedScores
from svtools.segmenter.learning.passes import PretrainedPasses, Recipe
from svtools.segmenter.runtime.model import Model

_SUREST, _WORTH = 0.995, 30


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
