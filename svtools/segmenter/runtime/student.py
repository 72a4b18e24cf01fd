"""The student network, which imitates the full segmenter and stemmer from n-gram features.

Its weights and activations are integers held in double precision. So every sum is exact, and a
word's scores are the same whatever other words share the batch.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from svtools.core.arrays import Floats, Ints
from svtools.segmenter.runtime.ngrams import FEATURES, NgramTable
from svtools.variety.gaps import Gaps

WEIGHT_STEPS, ACTIVATION_STEPS = 1 << 10, 1 << 8
"""Weights and activations are stored as integers, after being multiplied by these."""
CUT, STEM = 0, 1
"""The two outputs: the log-odds of a cut, and the score of the gap as the edge of the stem."""
_BLOCK_GAPS = 1 << 12


def with_neighbours(hidden: Floats, has_before: Floats, has_after: Floats) -> Floats:
    """Put the previous and the next gap's activations beside each gap's, within its word."""
    width = hidden.shape[1]
    joined = np.zeros((len(hidden), 3 * width), hidden.dtype)
    np.multiply(hidden[:-1], has_before[1:, None], out=joined[1:, :width])
    joined[:, width : 2 * width] = hidden
    np.multiply(hidden[1:], has_after[:-1, None], out=joined[:-1, 2 * width :])
    return joined


def _apply(layer: Floats, inputs: Floats) -> Floats:
    sums: Floats = inputs @ layer[:-1]
    sums += layer[-1]
    return sums


def _relu(sums: Floats) -> Floats:
    sums *= 1 / WEIGHT_STEPS
    np.floor(np.maximum(sums, 0, out=sums), out=sums)
    return sums


@dataclass(frozen=True)
class Student:
    table: NgramTable
    layers: tuple[Ints, ...]
    """A dense layer, a convolution of width 3, and the outputs. Each one's last row is its bias."""

    def is_sound(self) -> bool:
        """Check that the shapes of the layers agree."""
        first, second, _ = (layer.shape[1] for layer in self.layers)
        shapes = [(FEATURES + 1, first), (3 * first + 1, second), (second + 1, 2)]
        return [layer.shape for layer in self.layers] == shapes

    @cached_property
    def _matrices(self) -> list[Floats]:
        return [layer.astype(np.float64) for layer in self.layers]

    def outputs(self, gaps: Gaps) -> Floats:
        """A row for each gap, with the columns CUT and STEM."""
        if len(gaps) <= _BLOCK_GAPS:
            return self._outputs(gaps)
        return np.concatenate([self._outputs(part) for _, _, part in gaps.blocks(_BLOCK_GAPS)])

    def _outputs(self, gaps: Gaps) -> Floats:
        first, second, last = self._matrices
        hidden = _relu(_apply(first, self.table.features(gaps).astype(np.float64)))
        joined = with_neighbours(hidden, np.sign(gaps.pos), np.sign(gaps.rpos))
        return _apply(last, _relu(_apply(second, joined))) / (WEIGHT_STEPS * ACTIVATION_STEPS)
