"""Choosing one of a few labels by the features of its context: a conditional logit model."""

from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from svtools.core.arrays import Floats, offsets, ranges

Weights: TypeAlias = Mapping[str, Mapping[str, int]]
"""For each feature and label, the weight in thousandths."""

FAVOURED = "\t"
"""The feature, and the label, of the one weight that all favoured candidates share."""
_PENALTY, _STEPS = 1.0, 40
_HEAD_START = 2000


class Choice(NamedTuple):
    features: Sequence[str]
    labels: Sequence[str]
    """The candidates. The first wins a tie."""
    favoured: Sequence[bool]
    """For each candidate, whether there is outside evidence for it."""


def choose(weights: Weights, choice: Choice, preferred: Container[str] = ()) -> int:
    """The place of the best candidate. A `preferred` label has a head start."""
    bonus = weights.get(FAVOURED, {}).get(FAVOURED, 0)
    rows = [row for feature in choice.features if (row := weights.get(feature))]
    scores = [
        sum(row.get(label, 0) for row in rows)
        + bonus * is_favoured
        + _HEAD_START * (label in preferred)
        for label, is_favoured in zip(choice.labels, choice.favoured, strict=True)
    ]
    return scores.index(max(scores))


def train_ranker(choices: Sequence[Choice], right: Sequence[int]) -> Weights:
    """Maximize the likelihood of the right candidates, under an L2 penalty.

    Only a feature and a label that occur together in a right answer get a weight.
    """
    from scipy import optimize, sparse
    from threadpoolctl import threadpool_limits

    if not choices:
        return {}
    features: dict[str, int] = {}
    labels: dict[str, int] = {}
    feature = np.array([features.setdefault(f, len(features)) for c in choices for f in c.features])
    label = np.array([labels.setdefault(name, len(labels)) for c in choices for name in c.labels])
    sizes = np.array([len(choice.features) for choice in choices])
    starts = offsets(np.array([len(choice.labels) for choice in choices]))
    owner, answers = np.repeat(np.arange(len(choices)), np.diff(starts)), starts[:-1] + right
    kept = np.unique(feature * len(labels) + np.repeat(label[answers], sizes))
    pairs = feature[ranges(offsets(sizes)[owner], sizes[owner])] * len(labels)
    pairs += np.repeat(label, sizes[owner])
    column = np.minimum(np.searchsorted(kept, pairs), len(kept) - 1)
    design = sparse.csr_array(
        ((kept[column] == pairs).astype(float), column, offsets(sizes[owner])),
        (len(label), len(kept)),
    )
    design.eliminate_zeros()
    favoured = np.array([flag for choice in choices for flag in choice.favoured], float)

    def loss(weights: Floats) -> tuple[float, Floats]:
        scores = design @ weights[:-1] + favoured * weights[-1]
        scores -= np.maximum.reduceat(scores, starts[:-1])[owner]
        odds = np.exp(scores)
        totals = np.add.reduceat(odds, starts[:-1])
        errors = odds / totals[owner]
        errors[answers] -= 1
        value = np.log(totals).sum() - scores[answers].sum() + _PENALTY / 2 * weights @ weights
        return value, np.append(errors @ design, errors @ favoured) + _PENALTY * weights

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
