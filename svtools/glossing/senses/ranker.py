"""Choosing one of a few labels by the features of its context: a conditional logit model."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from math import exp, log
from typing import NamedTuple, TypeAlias

import numpy as np

from svtools.core.arrays import Floats, offsets, ranges

Weights: TypeAlias = Mapping[str, Mapping[str, int]]
"""For each feature and label, the weight in thousandths."""

FAVOURED = "\t"
"""The feature, and the label, of the one weight that all favoured candidates share."""
_STEPS = 30


class Choice(NamedTuple):
    features: Sequence[str]
    labels: Sequence[str]
    """The candidates. The first wins a tie."""
    favoured: Sequence[bool]
    """For each candidate, whether there is outside evidence for it."""


def scores(weights: Weights, choice: Choice) -> list[int]:
    """The score of each candidate, in thousandths."""
    bonus = weights.get(FAVOURED, {}).get(FAVOURED, 0)
    rows = [row for feature in choice.features if (row := weights.get(feature))]
    return [
        sum([row.get(label, 0) for row in rows]) + bonus * is_favoured
        for label, is_favoured in zip(choice.labels, choice.favoured, strict=True)
    ]


def log_shares(thousandths: Sequence[int]) -> list[float]:
    """The log-probabilities of candidates with these scores."""
    best = max(thousandths)
    behind = [(score - best) / 1000 for score in thousandths]
    total = log(sum(map(exp, behind)))
    return [score - total for score in behind]


def _numbering() -> dict[str, int]:
    """A mapping that gives each new key the next number."""
    return defaultdict(count().__next__)


def train_ranker(examples: Iterable[tuple[Choice, int]], penalty: float = 1.0) -> Weights:
    """Maximize the likelihood of the right candidates, under an L2 penalty.

    Each example is a choice, and the place of its right candidate. Only a feature and a label that
    occur together in a right answer get a weight.
    """
    features, labels = _numbering(), _numbering()
    numbers = [array("i") for _ in range(6)]
    for choice, answer in examples:
        parts = (
            map(features.__getitem__, choice.features),
            map(labels.__getitem__, choice.labels),
            choice.favoured,
            [len(choice.features)],
            [len(choice.labels)],
            [answer],
        )
        for own, part in zip(numbers, parts, strict=True):
            own.extend(part)
    if not labels:
        return {}
    from scipy import optimize, sparse
    from threadpoolctl import threadpool_limits

    feature, label, favoured, sizes, widths, right = (np.array(own, np.int64) for own in numbers)
    starts = offsets(widths)
    owner, answers = np.repeat(np.arange(len(widths)), np.diff(starts)), starts[:-1] + right
    kept = np.unique(feature * len(labels) + np.repeat(label[answers], sizes))
    pairs = feature[ranges(offsets(sizes)[owner], sizes[owner])] * len(labels)
    pairs += np.repeat(label, sizes[owner])
    column = np.minimum(np.searchsorted(kept, pairs), len(kept) - 1)
    design = sparse.csr_array(
        ((kept[column] == pairs).astype(float), column, offsets(sizes[owner])),
        (len(label), len(kept)),
    )
    design.eliminate_zeros()
    del pairs, column

    def loss(weights: Floats) -> tuple[float, Floats]:
        scores = design @ weights[:-1] + favoured * weights[-1]
        scores -= np.maximum.reduceat(scores, starts[:-1])[owner]
        odds = np.exp(scores)
        totals = np.add.reduceat(odds, starts[:-1])
        errors = odds / totals[owner]
        errors[answers] -= 1
        value = np.log(totals).sum() - scores[answers].sum() + penalty / 2 * weights @ weights
        return value, np.append(errors @ design, errors @ favoured) + penalty * weights

    with threadpool_limits(1):
        start, settings = np.zeros(len(kept) + 1), {"maxiter": _STEPS, "maxcor": 5}
        found = optimize.minimize(loss, start, jac=True, method="L-BFGS-B", options=settings).x
    *rounded, bonus = np.rint(found * 1000).astype(int).tolist()
    weights: dict[str, dict[str, int]] = {FAVOURED: {FAVOURED: bonus}}
    feature_names, label_names = list(features), list(labels)
    for pair, weight in zip(kept.tolist(), rounded, strict=True):
        if weight:
            row = weights.setdefault(feature_names[pair // len(labels)], {})
            row[label_names[pair % len(labels)]] = weight
    return weights
