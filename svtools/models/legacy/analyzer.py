"""Roles and stems that are worked out from the whole list, each time that a model is opened."""

from collections.abc import Sequence

from svtools.core.segmentation import KnownRoles, Roles
from svtools.morphology.analysis import Morphology, MorphologyWeights
from svtools.segmenter.learning.full import FullModel
from svtools.segmenter.runtime.analyzer import Analyzer


class FullAnalyzer(Analyzer):
    model: FullModel
    weights: MorphologyWeights

    def __init__(
        self, model: FullModel, weights: MorphologyWeights, known_roles: KnownRoles | None = None
    ) -> None:
        super().__init__(model, known_roles or {})
        self.weights = weights
        self._by_strength: dict[float, Morphology] = {}

    def _morphology(self, strength: float) -> Morphology:
        if strength not in self._by_strength:
            is_new = self.model.listing.apostrophes is not None
            made = Morphology(self.listed, self.weights, self.known_roles, strength, is_new)
            self._by_strength[strength] = made
        return self._by_strength[strength]

    def roles(self, words: Sequence[str]) -> dict[str, Roles]:
        return self._morphology(0.0).roles(self.model.segment(words))

    def stems(self, words: Sequence[str], strength: float = 0.0) -> dict[str, str]:
        return self._morphology(strength).stems(self.model.segment(words))
