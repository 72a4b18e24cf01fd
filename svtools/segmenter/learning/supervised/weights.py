"""One pass of the segmenter: from features at a gap and its neighbours to the log-odds of a cut."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints
from svtools.core.network import STEPS_PER_DEVIATION, FeatureRows, score_in_blocks
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.supervised.prototypes import LIKENESS_STEPS, Prototypes

SCALE = 1 << 12
"""Weights are stored as integers, after being multiplied by this."""
_BLOCK_GAPS = 1 << 10
UNLABELLED_SCORE = "both.unlabelled_score"
"""The feature by which the second labelled pass sees the pretrained score."""


class LabelledGaps(NamedTuple):
    """The inner gaps of the labelled words, and which of them are cuts."""

    rows: Ints
    is_cut: Bools


@dataclass(frozen=True)
class PassWeights:
    features: Sequence[str]
    first: Ints
    """Indexed by place in the window, feature and output. Output 0 is linear, and the rest are
    hidden.
    """
    bias: Ints
    hidden: Ints
    """The output weight of each hidden ReLU unit."""
    letters: Mapping[str, tuple[Ints, Ints]] = field(default_factory=dict)
    """For each way to group gaps by their letters, some groups and their weights."""
    prototypes: Prototypes | None = None

    def log_odds(self, contexts: Contexts, rows: FeatureRows) -> Floats:
        """Score every gap. All the sums are of integers, so their order cannot change the
        result.
        """
        first = self.first.transpose(0, 2, 1).astype(np.float64)

        def score(inputs: Ints) -> Floats:
            block = inputs.astype(np.float64)
            outputs = first[0] @ block[:, :-2] + first[1] @ block[:, 1:-1] + first[2] @ block[:, 2:]
            outputs += self.bias[:, None] * STEPS_PER_DEVIATION
            scores: Floats = outputs[0] + self.hidden @ np.maximum(outputs[1:], 0) / SCALE
            if self.prototypes:
                single = inputs.astype(np.float32)
                likeness = self.prototypes.likeness(single[:, :-2], single[:, 1:-1], single[:, 2:])
                votes = self.prototypes.votes @ likeness.astype(np.float64)
                scores += votes * (STEPS_PER_DEVIATION / LIKENESS_STEPS)
            return scores

        total = score_in_blocks([rows[name] for name in self.features], 1, _BLOCK_GAPS, score)
        # The two ends of the list each lack a neighbour, and get no score from the features.
        total[:1] = total[-1:] = 0
        for name, (groups, weights) in self.letters.items():
            grouping = contexts.by_letters[name]
            table = np.zeros(grouping.size)
            table[groups] = weights * STEPS_PER_DEVIATION
            total += table.take(grouping.member)
        return (total / (SCALE * STEPS_PER_DEVIATION)).astype(np.float32)


def whole(weights: Floats) -> Ints:
    rounded: Ints = np.rint(weights * SCALE).astype(np.int64)
    return rounded


def linear_weights(
    features: Sequence[str],
    coefficients: Floats,
    intercept: float,
    letters: Mapping[str, tuple[Ints, Ints]] | None = None,
) -> PassWeights:
    first = whole(coefficients).reshape(3, len(features), 1)
    return PassWeights(
        features, first, whole(np.array([intercept])), np.zeros(0, np.int64), letters or {}
    )
