"""A freshly fitted model, which is finished only when it needs more than its listed cuts."""

from collections.abc import Callable, Mapping, Sequence

from svtools.core.arrays import Floats
from svtools.core.parallel import once
from svtools.core.segmentation import KnownRoles, Roles
from svtools.segmenter.runtime.analyzer import Analysed, Analyzer
from svtools.segmenter.runtime.model import Listing, Model
from svtools.variety.gaps import Gaps


class _DeferredModel(Model):
    def __init__(self, listing: Listing, storable: Callable[[], Analyzer]) -> None:
        super().__init__(listing)
        self._storable = storable

    def score_unlisted(self, gaps: Gaps) -> Floats:
        return self._storable().model.score_unlisted(gaps)


class DeferredAnalyzer(Analyzer):
    """Gives the same results as the file that it would save, which `finish` makes."""

    def __init__(
        self, listing: Listing, known_roles: KnownRoles, finish: Callable[[], Analyzer]
    ) -> None:
        self._finished = once(finish)
        super().__init__(_DeferredModel(listing, self._finished), known_roles)

    def storable(self) -> Analyzer:
        return self._finished()

    def roles(self, words: Sequence[str]) -> dict[str, Roles]:
        return self.storable().roles(words)

    def stems(self, words: Sequence[str], strength: float = 0.0) -> dict[str, str]:
        return self.storable().stems(words, strength)

    def analyse(self, words: Sequence[str], strength: float = 0.0) -> Analysed:
        return self.storable().analyse(words, strength)

    def listed_stems(self) -> Mapping[str, str]:
        return self.storable().listed_stems()

    @property
    def has_lemmas(self) -> bool:
        return self.storable().has_lemmas
