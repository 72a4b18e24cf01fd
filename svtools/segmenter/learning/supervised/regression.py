"""Logistic regression on dense and sparse features together, towards targets from 0 to 1.

scikit-learn's takes one matrix and hard labels only, which makes it several times as slow here.
"""

from typing import NamedTuple

import numpy as np
from scipy import optimize, sparse

from svtools.core.arrays import Floats, Ints, sigmoid

_STEPS = 150


class Design(NamedTuple):
    dense: Floats
    letters: sparse.csr_array

    def take(self, rows: Ints) -> "Design":
        return Design(self.dense[rows], self.letters[rows])

    def compact(self) -> tuple["Design", Ints]:
        """Drop the unused letter columns. Also return the original indexes of the remaining
        weights.
        """
        used, width = np.unique(self.letters.indices), self.dense.shape[1]
        places = np.concatenate([np.arange(width), width + used, [width + self.letters.shape[1]]])
        return Design(self.dense, self.letters[:, used]), places

    def products(self, other: "Design") -> Floats:
        """The dot product of each of these rows with each row of `other`."""
        found: Floats = self.dense @ other.dense.T + (self.letters @ other.letters.T).toarray()
        return found

    def log_odds(self, weights: Floats) -> Floats:
        """The weights are those of the dense features, those of the letters, and the intercept."""
        dense, letters, intercept = np.split(weights.astype(np.float32), [self.dense.shape[1], -1])
        scores: Floats = self.dense @ dense + self.letters @ letters + intercept
        return scores


def regress(design: Design, target: Floats, weight: Floats, strength: float) -> Floats:
    """Fit by L-BFGS. `strength` is the inverse of the L2 penalty, like scikit-learn's C."""
    backwards, total = design.letters.T, weight.sum()

    def loss(weights: Floats) -> tuple[float, Floats]:
        scores, held = design.log_odds(weights).astype(float), weights[:-1] / strength
        errors = (weight * (sigmoid(scores) - target)).astype(np.float32)
        slopes = np.concatenate([errors @ design.dense, backwards @ errors]) + held
        value = weight @ (np.logaddexp(0, scores) - target * scores) + weights[:-1] @ held / 2
        return value / total, np.append(slopes, errors.sum()) / total

    start = np.zeros(design.dense.shape[1] + design.letters.shape[1] + 1)
    limits = {"maxiter": _STEPS, "gtol": 1e-4, "ftol": 1e-6, "maxcor": 6}
    found: Floats = optimize.minimize(loss, start, jac=True, method="L-BFGS-B", options=limits).x
    return found
