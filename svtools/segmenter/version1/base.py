"""The two linear passes of version 1, which read neither counts nor paradigms."""

from dataclasses import dataclass

from svtools.core.arrays import Ints, sigmoid
from svtools.segmenter.contexts import Contexts
from svtools.segmenter.features import Unlabelled, morph_rows, score_rows, variety_rows
from svtools.segmenter.version1.cut_rule import CutRule, describe
from svtools.segmenter.weights import Weights

# The first pass is trained with balanced classes, so on its own it cuts too much.
_FIRST_CUT = 0.8


@dataclass(frozen=True)
class LinearBase:
    first: Weights
    second: Weights
    cut: CutRule

    def score(self, contexts: Contexts, counts: Ints) -> Unlabelled:
        variety = variety_rows(contexts)
        scores = self.first.log_odds(contexts, variety)
        rows = morph_rows(contexts, "base", sigmoid(scores - _FIRST_CUT))
        rows |= score_rows(contexts.gaps, scores)
        scores = self.second.log_odds(contexts, rows)
        cut = contexts.memory.keep("cut", lambda: self.cut(describe(contexts, scores)))
        return Unlabelled(
            scores - cut, variety, rows, lambda stage, prob, _: morph_rows(contexts, stage, prob)
        )
