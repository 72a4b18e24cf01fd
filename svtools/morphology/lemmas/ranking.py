"""A small network that scores the possible lemmas of a word.

Its weights and inputs are whole numbers, so a word's scores do not depend on the others in a batch.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Floats, Ints
from svtools.morphology.lemmas.candidates import FEATURES

STEPS = 256
"""Inputs and weights are multiplied by this before they are rounded."""


@dataclass(frozen=True)
class Ranker:
    hidden: Ints
    """A column for each hidden unit, whose last row is its bias."""
    output: Ints

    def is_sound(self) -> bool:
        return self.output.ndim == 1 and self.hidden.shape == (FEATURES + 1, len(self.output))

    @cached_property
    def _layers(self) -> tuple[Floats, Floats, Floats]:
        hidden = self.hidden.astype(np.float64)
        return hidden[:-1], hidden[-1] * STEPS, self.output / STEPS**3

    def scores(self, rows: Sequence[Sequence[float]]) -> list[float]:
        """The log-odds of each row of features, up to a constant for each word."""
        weights, bias, output = self._layers
        inputs = np.fromiter(chain.from_iterable(rows), np.float64, len(rows) * FEATURES)
        sums = np.rint(inputs.reshape(-1, FEATURES) * STEPS) @ weights + bias
        scores: list[float] = (np.maximum(sums, 0) @ output).tolist()
        return scores


class Rankers(NamedTuple):
    """One for examples that cover most of the common words, and one for fewer."""

    dictionary: Ranker
    sample: Ranker
