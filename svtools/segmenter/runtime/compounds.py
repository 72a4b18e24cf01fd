"""Cutting words only between the roots of compounds."""

from collections.abc import Mapping, Sequence

from svtools.core.segmentation import boundaries
from svtools.morphology.roles.joints import compound_parts
from svtools.segmenter.runtime.analyzer import Analyzer


class Compounds:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer

    @property
    def known(self) -> Mapping[str, int]:
        return self._analyzer.model.known

    def divided(self) -> str:
        """No word's joints are known in advance."""
        return ""

    def cuts(self, words: Sequence[str]) -> list[Sequence[int]]:
        morphs, roles = self._analyzer.model.segment(words), self._analyzer.roles(words)
        return [boundaries(w, compound_parts(morphs[w], roles[w])) or () for w in words]
