"""Fitting a pass to a user's labels, on top of the passes that need none."""

import warnings
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse
from threadpoolctl import threadpool_limits

from svtools.core.arrays import Bools, Floats, Ints, number_distinct, offsets, sigmoid
from svtools.core.network import FeatureRows
from svtools.core.parallel import in_threads, together
from svtools.segmenter.learning.features.contexts import Contexts
from svtools.segmenter.learning.features.rows import in_deviations, window
from svtools.segmenter.learning.supervised.prototypes import choose_prototypes
from svtools.segmenter.learning.supervised.regression import Design, regress
from svtools.segmenter.learning.supervised.weights import (
    UNLABELLED_SCORE,
    LabelledGaps,
    PassWeights,
    linear_weights,
    whole,
)

STRENGTH = 0.05
_LETTER_SCALE, _SCORE_SCALE = 4.0, 6.0
"""Scaling a feature up weakens its L2 penalty."""
_MANY_GAPS = 50_000
"""With more labelled gaps than this, training uses fewer folds and epochs to save time."""
_BLOCK_GAPS = 30_000
PRIOR_GAPS, _PRIOR_WEIGHT = 1000, 40
_NETWORK_GAPS, _HIDDEN_UNITS = 500, 96
_PROTOTYPES, _PROTOTYPE_SCALE, _SCALE_BESIDE_PROTOTYPES = 256, 32.0, 0.5


class Inputs:
    """The design matrix of some gaps: the features of a window of three, and one-hot letter
    n-grams.
    """

    def __init__(self, contexts: Contexts, rows: FeatureRows, gaps: Ints, scale: float = 1) -> None:
        self.names = [name for name in rows if not name.startswith("list.")]
        self.window = window(rows, self.names, gaps)
        numbered = {
            name: number_distinct(group.member[gaps]) for name, group in contexts.by_letters.items()
        }
        self.groups = {name: distinct for name, (distinct, _) in numbered.items()}
        self.starts = offsets(np.array([len(distinct) for distinct in self.groups.values()]))
        columns = np.stack([place for _, place in numbered.values()], axis=1) + self.starts[:-1]
        self.letters = sparse.csr_array(
            (
                np.full(columns.size, _LETTER_SCALE, np.float32),
                columns.ravel(),
                np.arange(0, columns.size + 1, len(numbered)),
            )
        )
        self.scale = np.full(self.window.shape[1], scale, np.float32)
        is_score = np.isin(self.names, ["both.score", UNLABELLED_SCORE])
        self.scale[len(self.names) + np.flatnonzero(is_score)] = _SCORE_SCALE

    def dense(self, rows: slice = slice(None)) -> Floats:
        dense = in_deviations(self.window[rows])
        dense *= self.scale
        return dense

    @cached_property
    def design(self) -> Design:
        return Design(self.dense(), self.letters)


def targets(is_cut: Bools, prior_scores: Floats) -> tuple[Floats, Floats]:
    """Return the targets and weights of the labelled gaps, followed by those of an unlabelled
    sample.

    The sample's targets are its earlier scores. It acts as a prior, so that a few labels adjust the
    earlier passes and do not replace them.
    """
    sizes = [len(is_cut), len(prior_scores)]
    target = np.concatenate([is_cut, sigmoid(prior_scores).clip(1e-3, 1 - 1e-3)])
    return target, np.repeat([1, _PRIOR_WEIGHT / sizes[1]], sizes)


def lean(labelled_gaps: int) -> float:
    """The bias towards cutting, in log-odds. F1 is best at a threshold below 0.5 while a model is
    unsure.

    It fades for very few labels, because the pretrained scores already have such a bias.
    """
    return 0.55 * labelled_gaps / (labelled_gaps + 100) * 1500 / (labelled_gaps + 1500)


class _Examples(Inputs):
    def __init__(
        self,
        labels: LabelledGaps,
        contexts: Contexts,
        rows: FeatureRows,
        scores: Floats,
        is_last: bool,
    ) -> None:
        gaps = contexts.gaps
        pool = np.setdiff1d(np.flatnonzero(gaps.inner), labels.rows, assume_unique=True)
        pool = pool if len(pool) else labels.rows
        sample = np.random.default_rng(0).choice(pool, min(PRIOR_GAPS, len(pool)), replace=False)
        self.rows = np.concatenate([labels.rows, sample])
        super().__init__(contexts, rows, self.rows, _SCALE_BESIDE_PROTOTYPES if is_last else 1)
        self.target, self.weight = targets(labels.is_cut, scores[sample])
        self.are_many = len(labels.rows) > _MANY_GAPS
        folds = 2 if self.are_many else 5
        self.fold = np.concatenate(
            [number_distinct(gaps.word[labels.rows])[1] % folds, np.full(len(sample), -1)]
        )
        self.lean = lean(len(labels.rows))
        self.errors = np.abs(sigmoid(scores[labels.rows]) - labels.is_cut)

    def regress(self, without_fold: int | None = None) -> Floats:
        kept = np.flatnonzero(self.fold != without_fold)
        design = self.design if without_fold is None else self.design.take(kept)
        return regress(design, self.target[kept], self.weight[kept], STRENGTH)

    def as_weights(self, regression: Floats, share: float = 1.0) -> PassWeights:
        dense, letters, [intercept] = np.split(regression * share, [len(self.scale), -1])
        by_name: dict[str, tuple[Ints, Ints]] = {}
        for (name, groups), part in zip(
            self.groups.items(), np.split(letters, self.starts[1:-1]), strict=True
        ):
            weights = whole(part * _LETTER_SCALE)
            by_name[name] = groups[weights != 0], weights[weights != 0]
        return linear_weights(self.names, dense * self.scale, intercept + self.lean, by_name)

    def with_prototypes(self, share: float) -> PassWeights:
        """Fit the regression with kernel features, centred on the gaps that the last pass got most
        wrong.
        """
        windows = self.window.reshape(len(self.rows), 3, -1)
        chosen = np.argsort(-self.errors, kind="stable")[:_PROTOTYPES]
        prototypes, to_votes = choose_prototypes(windows, chosen, np.flatnonzero(self.fold < 0))
        dense = np.empty((len(windows), len(chosen) + len(self.scale)), np.float32)
        for start in range(0, len(windows), _BLOCK_GAPS):
            rows = slice(start, start + _BLOCK_GAPS)
            features = prototypes.kernel(windows[rows]) @ to_votes.astype(np.float32)
            dense[rows, : len(chosen)] = features * np.float32(_PROTOTYPE_SCALE)
            dense[rows, len(chosen) :] = self.dense(rows)
        found = regress(Design(dense, self.letters), self.target, self.weight, STRENGTH)
        votes = whole(to_votes @ found[: len(chosen)] * _PROTOTYPE_SCALE * share)
        linear = self.as_weights(found[len(chosen) :], share)
        return replace(linear, prototypes=prototypes._replace(votes=votes))

    def network(self) -> list[Floats]:
        """Train a multilayer perceptron. Return the weights of its two layers, and then their
        biases.
        """
        # It is slow to load, and only many labels need it.
        from sklearn.exceptions import ConvergenceWarning
        from sklearn.neural_network import MLPClassifier

        labelled, many = self.fold >= 0, self.are_many
        network = MLPClassifier(
            (_HIDDEN_UNITS,),
            alpha=0.02 if many else 0.1,
            max_iter=10 if many else 20,
            random_state=0,
        )
        warnings.simplefilter("ignore", ConvergenceWarning)
        network.fit(in_deviations(self.window[labelled]), self.target[labelled] > 0)
        return [*network.coefs_, *network.intercepts_]


def _last_pass(examples: _Examples, is_cut: Bools) -> PassWeights:
    """Fit the last pass: a kernel regression, averaged with a perceptron if there are enough
    labels.
    """
    if min(is_cut.sum(), (~is_cut).sum()) < _NETWORK_GAPS:
        return examples.with_prototypes(1)
    if examples.are_many:  # Each has a large matrix of its own, so they take turns.
        linear, layers = examples.with_prototypes(0.5), examples.network()
    else:
        linear, layers = together(lambda: examples.with_prototypes(0.5), examples.network)
    inner, outer, inner_bias, outer_bias = layers
    bias = np.append(linear.bias + whole(outer_bias * 0.5), whole(inner_bias))
    first = np.dstack([linear.first, whole(inner).reshape(3, len(linear.features), -1)])
    return replace(linear, first=first, bias=bias, hidden=whole(outer[:, 0] * 0.5))


def learn_pass(
    labels: LabelledGaps, contexts: Contexts, rows: FeatureRows, scores: Floats, is_last: bool
) -> tuple[PassWeights, Floats]:
    examples = _Examples(labels, contexts, rows, scores, is_last)
    # One BLAS thread, so that the weights do not depend on the number of cores.
    with warnings.catch_warnings(), threadpool_limits(1):
        if is_last:
            weights = _last_pass(examples, labels.is_cut)
            return weights, weights.log_odds(contexts, rows)
        design = examples.design
        regression, *held_out = in_threads(
            examples.regress, [None, *range(examples.fold.max() + 1)]
        )
    weights = examples.as_weights(regression)
    scores = weights.log_odds(contexts, rows)
    # The next pass must learn how far to trust these scores on words that they were not fitted to.
    for fold, unseen in enumerate(held_out):
        members = np.flatnonzero(examples.fold == fold)
        scores[examples.rows[members]] = design.take(members).log_odds(unseen)
    return weights, scores
