"""A freshly fitted model, which is distilled only when it needs more than its listed cuts."""

from collections.abc import Callable, Sequence
from functools import partial

from svtools.core.arrays import Floats
from svtools.core.parallel import once
from svtools.core.segmentation import KnownRoles, Roles
from svtools.morphology.analysis import MorphologyWeights
from svtools.segmenter.analyzer import Analyzer
from svtools.segmenter.distilling.distil import distil
from svtools.segmenter.full import FullModel
from svtools.segmenter.model import Listing, Model
from svtools.segmenter.standalone.model import StandaloneAnalyzer
from svtools.variety.gaps import Gaps


class _DeferredModel(Model):
    def __init__(self, listing: Listing, storable: Callable[[], Analyzer]) -> None:
        super().__init__(listing)
        self._storable = storable

    def score_unlisted(self, gaps: Gaps) -> Floats:
        return self._storable().model.score_unlisted(gaps)


class DeferredAnalyzer(Analyzer):
    """Gives the same results as the file that it would save."""

    def __init__(
        self, teacher: FullModel, weights: MorphologyWeights, known_roles: KnownRoles
    ) -> None:
        super().__init__(_DeferredModel(teacher.listing, self.storable), known_roles)
        self._distilled = once(partial(distil, teacher, weights, known_roles))

    def storable(self) -> StandaloneAnalyzer:
        return self._distilled()

    def roles(self, words: Sequence[str]) -> dict[str, Roles]:
        return self.storable().roles(words)

    def stems(self, words: Sequence[str], strength: float = 0.0) -> dict[str, str]:
        return self.storable().stems(words, strength)
