"""One pass of the segmenter: from features at a gap and its neighbours to the log-odds of a cut."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from svtools.core.arrays import Floats, Ints
from svtools.core.network import STEPS_PER_DEVIATION, FeatureRows
from svtools.core.parallel import in_threads
from svtools.segmenter.contexts import Contexts
from svtools.segmenter.prototypes import LIKENESS_STEPS, Prototypes

SCALE = 1 << 12
"""Weights are stored as whole multiples of its inverse."""
_BLOCK_GAPS = 1 << 10


@dataclass(frozen=True)
class Weights:
    features: Sequence[str]
    first: Ints
    """By neighbour, feature and output. Output 0 is the linear model; any more are hidden units."""
    bias: Ints
    hidden: Ints
    """The weight of each rectified hidden unit."""
    letters: Mapping[str, tuple[Ints, Ints]] = field(default_factory=dict)
    """For each way to group gaps by their letters, some groups and their weights."""
    prototypes: Prototypes | None = None

    def log_odds(self, contexts: Contexts, rows: FeatureRows) -> Floats:
        """Every sum is of whole numbers, and so is exact in any order."""
        size, inputs = len(contexts.gaps), [rows[name] for name in self.features]
        first = self.first.transpose(0, 2, 1).astype(np.float64)
        total = np.zeros(size)

        def fill(start: int) -> None:
            stop = min(start + _BLOCK_GAPS, size - 1)
            block = np.array([row[start - 1 : stop + 1] for row in inputs], np.float64)
            outputs = first[0] @ block[:, :-2] + first[1] @ block[:, 1:-1] + first[2] @ block[:, 2:]
            outputs += self.bias[:, None] * STEPS_PER_DEVIATION
            total[start:stop] = outputs[0] + self.hidden @ np.maximum(outputs[1:], 0) / SCALE
            if self.prototypes:
                single = block.astype(np.float32)
                likeness = self.prototypes.likeness(single[:, :-2], single[:, 1:-1], single[:, 2:])
                votes = self.prototypes.votes @ likeness.astype(np.float64)
                total[start:stop] += votes * (STEPS_PER_DEVIATION / LIKENESS_STEPS)

        in_threads(fill, range(1, size - 1, _BLOCK_GAPS))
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
) -> Weights:
    first = whole(coefficients).reshape(3, len(features), 1)
    return Weights(
        features, first, whole(np.array([intercept])), np.zeros(0, np.int64), letters or {}
    )
