"""Training the student by backpropagation, with Adam (Kingma and Ba 2015).

The loss is the cross-entropy with the teacher's cuts at each gap, plus that with the teacher's
choice of stem in each word. scikit-learn has neither convolutions nor such soft targets.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

from svtools.core.arrays import Bools, Floats, Ints, offsets, ranges, sigmoid
from svtools.segmenter.runtime.ngrams import FEATURES
from svtools.segmenter.runtime.student import (
    ACTIVATION_STEPS,
    CUT,
    STEM,
    WEIGHT_STEPS,
    with_neighbours,
)

_FIRST_UNITS, _SECOND_UNITS = 64, 32
_BATCH_GAPS, _EPOCHS, _LEAST_STEPS, _MOST_STEPS = 512, 6, 100, 2000
_RATE, _WARM_UP_STEPS = 0.01, 30
_CALIBRATION_STEPS = 60


class Batch(NamedTuple):
    """Whole words, with a row for each gap. Features past FEATURES are 0 for any unlisted word."""

    features: Ints
    cut: Floats
    stem: Floats
    can_end_stem: Bools
    first: Ints
    """Each word's first gap, and then the number of gaps."""

    def take(self, words: Ints) -> "Batch":
        sizes = self.first[words + 1] - self.first[words]
        rows = ranges(self.first[words], sizes)
        per_gap = self.features[rows], self.cut[rows], self.stem[rows], self.can_end_stem[rows]
        return Batch(*per_gap, offsets(sizes))

    def neighbours(self) -> tuple[Floats, Floats]:
        """1 where a gap has another before it in its word, and 1 where it has one after it."""
        has_before, has_after = np.ones((2, len(self.cut)), np.float32)
        has_before[self.first[:-1]] = has_after[self.first[1:] - 1] = 0
        return has_before, has_after


def _batches(examples: Batch, generator: np.random.Generator) -> Iterator[Batch]:
    words = len(examples.first) - 1
    size = max(_BATCH_GAPS * words // len(examples.cut), 1)
    while True:
        order = generator.permutation(words)
        for start in range(0, max(words - size, 0) + 1, size):
            yield examples.take(order[start : start + size])


def output_errors(batch: Batch, outputs: Floats, is_inner: Floats) -> Floats:
    """The gradient of the loss with respect to the two outputs."""
    errors, starts, sizes = np.empty_like(outputs), batch.first[:-1], np.diff(batch.first)
    errors[:, CUT] = (sigmoid(outputs[:, CUT]) - batch.cut) * is_inner
    scores = np.where(batch.can_end_stem, outputs[:, STEM], -1e3)
    odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes))
    softmax = odds / np.repeat(np.add.reduceat(odds, starts), sizes)
    errors[:, STEM] = (softmax - batch.stem) * batch.can_end_stem
    return errors


class Trainee:
    """The student in floating point, on standardized features."""

    def __init__(self, examples: Batch, generator: np.random.Generator) -> None:
        sample = examples.features[:: len(examples.cut) // 50_000 + 1].astype(np.float32)
        self.mean, self.deviation = sample.mean(axis=0), sample.std(axis=0) + 3
        shapes = [
            (len(self.mean) + 1, _FIRST_UNITS),
            (3 * _FIRST_UNITS + 1, _SECOND_UNITS),
            (_SECOND_UNITS + 1, 2),
        ]
        drawn = [generator.normal(0, rows**-0.5, (rows, width)) for rows, width in shapes]
        self.layers = [layer.astype(np.float32) for layer in drawn]

    def forward(self, batch: Batch) -> list[Floats]:
        """The input of each layer, and then the outputs."""
        first, second, last = self.layers
        inputs = (batch.features - self.mean) / self.deviation
        hidden = np.maximum(inputs @ first[:-1] + first[-1], 0)
        joined = with_neighbours(hidden, *batch.neighbours())
        deep = np.maximum(joined @ second[:-1] + second[-1], 0)
        return [inputs, joined, deep, deep @ last[:-1] + last[-1]]

    def gradients(self, batch: Batch) -> list[Floats]:
        inputs, joined, deep, outputs = self.forward(batch)
        (has_before, has_after), width = batch.neighbours(), _FIRST_UNITS
        at_outputs = output_errors(batch, outputs, has_before * has_after)
        at_deep = at_outputs @ self.layers[2][:-1].T * (deep > 0)
        at_joined = at_deep @ self.layers[1][:-1].T
        at_hidden = at_joined[:, width : 2 * width].copy()
        at_hidden[:-1] += at_joined[1:, :width] * has_before[1:, None]
        at_hidden[1:] += at_joined[:-1, 2 * width :] * has_after[:-1, None]
        at_hidden *= joined[:, width : 2 * width] > 0
        pairs = ((inputs, at_hidden), (joined, at_deep), (deep, at_outputs))
        return [np.vstack([below.T @ above, above.sum(axis=0)]) for below, above in pairs]

    def calibrate(self, batches: list[Batch]) -> None:
        """Shift the bias to make as many cuts as the teacher. A student in doubt makes fewer."""
        inner = [np.multiply(*batch.neighbours()) > 0 for batch in batches]
        pairs = list(zip(batches, inner, strict=True))
        scores = np.sort(np.concatenate([self.forward(b)[-1][rows, CUT] for b, rows in pairs]))
        if cuts := sum(np.count_nonzero(batch.cut[rows] >= 0.5) for batch, rows in pairs):
            self.layers[2][-1, CUT] -= np.clip(scores[-cuts], -0.5, 0.5)

    def as_integers(self) -> tuple[Ints, ...]:
        """Fold the standardization into the first layer, and round all the weights."""
        first, second, last = (layer.astype(np.float64) for layer in self.layers)
        slopes = first[:-1] / self.deviation[:, None]
        first = np.vstack([slopes[:FEATURES], first[-1] - self.mean @ slopes]) * ACTIVATION_STEPS
        second[-1] *= ACTIVATION_STEPS
        last[-1] *= ACTIVATION_STEPS
        return tuple(np.rint(m * WEIGHT_STEPS).astype(np.int32) for m in (first, second, last))


def train_student(examples: Batch) -> tuple[Ints, ...]:
    """Return the student's layers. They are the same on any number of cores."""
    generator = np.random.default_rng(0)
    trainee, batches = Trainee(examples, generator), _batches(examples, generator)
    steps = min(max(_EPOCHS * len(examples.cut) // _BATCH_GAPS, _LEAST_STEPS), _MOST_STEPS)
    moments = [np.zeros((2, *layer.shape), np.float32) for layer in trainee.layers]
    with threadpool_limits(1):
        for step in range(1, steps + 1):
            rate = _RATE * min(step / _WARM_UP_STEPS, 1) * (1 - (step - 1) / steps)
            gradients = trainee.gradients(next(batches))
            for layer, slope, (mean, square) in zip(
                trainee.layers, gradients, moments, strict=True
            ):
                mean += 0.1 * (slope - mean)
                square += 0.01 * (slope * slope - square)
                layer -= rate * mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-6)
        trainee.calibrate([next(batches) for _ in range(_CALIBRATION_STEPS)])
        return trainee.as_integers()
