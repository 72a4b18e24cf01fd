"""The two linear passes of version 1, which read neither counts nor paradigms."""

from dataclasses import dataclass

from svtools.core.arrays import Ints, sigmoid
from svtools.models.legacy.cut_rule import CutRule, describe
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.features.rows import (
    PretrainedScores,
    morph_model_rows,
    score_rows,
    variety_rows,
)
from svtools.segmenter.learning.supervised.weights import PassWeights

# The first pass is trained with balanced classes, so on its own it cuts too much.
_FIRST_CUT = 0.8


@dataclass(frozen=True)
class LinearPasses:
    first: PassWeights
    second: PassWeights
    cut: CutRule

    def score(self, contexts: Contexts, counts: Ints) -> PretrainedScores:
        variety = variety_rows(contexts)
        scores = self.first.log_odds(contexts, variety)
        rows = morph_model_rows(contexts, "base", sigmoid(scores - _FIRST_CUT))
        rows |= score_rows(contexts.gaps, scores)
        scores = self.second.log_odds(contexts, rows)
        cut = contexts.stats.of_list("cut", lambda: self.cut(describe(contexts, scores)))
        return PretrainedScores(
            scores - cut,
            variety,
            rows,
            lambda stage, prob, _: morph_model_rows(contexts, stage, prob),
        )
