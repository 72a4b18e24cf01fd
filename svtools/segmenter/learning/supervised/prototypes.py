"""Labelled gaps that vote on the gaps that look like them: a Gaussian kernel over the features."""

from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Floats, Ints

LIKENESS_STEPS = 1 << 16
_JITTER = 0.01


class Prototypes(NamedTuple):
    centres: Ints
    """The prototypes' features, indexed by prototype, place in the window and feature."""
    width: int
    """The squared distance at which likeness falls to 1/e."""
    votes: Ints

    def likeness(self, before: Floats, here: Floats, after: Floats) -> Floats:
        """The kernel between each prototype and each gap (a column of the inputs), in
        LIKENESS_STEPS.
        """
        centres = self.centres.astype(np.float32)
        # These sums are of whole numbers below 2**24, and so are exact.
        found: Floats = centres[:, 0] @ before + centres[:, 1] @ here + centres[:, 2] @ after
        found *= 2
        found -= sum(np.einsum("ij,ij->j", part, part) for part in (before, here, after))
        found -= np.square(centres).sum(axis=(1, 2))[:, None]
        found *= np.float32(1 / self.width)
        np.exp(found, out=found)
        found *= LIKENESS_STEPS
        return np.rint(found, out=found)

    def kernel(self, windows: Ints) -> Floats:
        """The likeness from 0 to 1, with a row for each gap and a column for each prototype."""
        steps = self.likeness(*windows.astype(np.float32).transpose(1, 2, 0))
        kernel: Floats = steps.T / np.float32(LIKENESS_STEPS)
        return kernel


def choose_prototypes(windows: Ints, chosen: Ints, usual: Ints) -> tuple[Prototypes, Floats]:
    """Approximate the kernel by Nyström's method. `windows` is indexed by gap, place and feature.

    Return the `chosen` gaps as prototypes with zero votes, and the matrix that whitens their kernel
    into features. It also turns weights on those features into votes. The `usual` gaps set the
    bandwidth.
    """
    width = max(round(float(windows[usual].astype(np.float32).var(axis=0).sum())), 1)
    prototypes = Prototypes(windows[chosen].astype(np.int64), width, np.zeros(len(chosen), int))
    values, vectors = np.linalg.eigh(prototypes.kernel(windows[chosen]).astype(np.float64))
    return prototypes, vectors / np.sqrt(values.clip(0) + _JITTER)
