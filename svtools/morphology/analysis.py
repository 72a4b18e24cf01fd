"""A segmented list's roles and stems, each worked out when it is first wanted."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeVar

from svtools.core.casing import choose_casing, fold
from svtools.core.network import Passes
from svtools.core.segmentation import KnownRoles, Roles, Segmentation
from svtools.morphology.apostrophes import apostrophe_use
from svtools.morphology.roles.tagger import Tagger, fit_tagger
from svtools.morphology.stems.repair import repair_stems
from svtools.morphology.stems.spelling import by_roles
from svtools.morphology.stems.stemmer import FEW_WORDS, Stemmer, fit_stemmer

T = TypeVar("T")


class MorphologyWeights(NamedTuple):
    roles: Passes
    stems: Passes


def _answer(
    words: Segmentation, listed: Mapping[str, T], others: Callable[[Segmentation], Sequence[T]]
) -> dict[str, T]:
    unlisted = {word: morphs for word, morphs in words.items() if word not in listed}
    found = dict(zip(unlisted, others(unlisted), strict=True))
    return {word: listed[word] if word in listed else found[word] for word in words}


@dataclass(frozen=True)
class Morphology:
    """Gives roles and stems. A word's result depends on the list, but not on the other
    words asked.
    """

    listed: Segmentation
    weights: MorphologyWeights
    known_roles: KnownRoles = field(default_factory=dict)
    strength: float = 0.0
    follows_chains: bool = True
    lexicon: Sequence[tuple[str, str]] = ()

    @cached_property
    def _casing(self) -> str:
        return choose_casing(self.listed)

    @cached_property
    def _tagged(self) -> tuple[Tagger, dict[str, Roles]]:
        analyses = list(self.listed.values())
        tagger, roles = fit_tagger(
            analyses, self.weights.roles, self._casing, self.known_roles, self.lexicon
        )
        return tagger, dict(zip(self.listed, roles, strict=True))

    @cached_property
    def stemmer(self) -> Stemmer | None:
        """None if the list is too short for one, so that its stems are taken from its roles."""
        if len(self.listed) < FEW_WORDS:
            return None
        words, analyses = list(self.listed), list(self.listed.values())
        return fit_stemmer(
            words, analyses, self.weights.stems, self._casing, self.strength, self.follows_chains
        )

    @cached_property
    def _listed_stems(self) -> dict[str, str]:
        assert self.stemmer
        stems = self.stemmer.listed_stems(list(self.listed), list(self.listed.values()))
        return dict(zip(self.listed, stems, strict=True))

    def roles(self, words: Segmentation) -> dict[str, Roles]:
        tagger, listed = self._tagged
        if words is self.listed:
            return listed
        return _answer(words, listed, lambda others: tagger.roles(list(others.values())))

    def stems(self, words: Segmentation) -> dict[str, str]:
        return repair_stems(self._unrepaired_stems(words), self._apostrophes, self._stems_if_listed)

    @cached_property
    def _apostrophes(self) -> str:
        return apostrophe_use(self.listed)

    def _stems_if_listed(self, words: Sequence[str]) -> dict[str, str]:
        forms = {word: word if word in self.listed else fold(word, self._casing) for word in words}
        listed = {form: self.listed[form] for form in forms.values() if form in self.listed}
        stems = self._unrepaired_stems(listed)
        return {word: stems[form] for word, form in forms.items() if form in stems}

    def _unrepaired_stems(self, words: Segmentation) -> dict[str, str]:
        if self.stemmer is None:
            roles = self.roles(words)
            return {word: by_roles(word, words[word], roles[word], True) for word in words}
        stemmer, listed = self.stemmer, self._listed_stems
        if words is self.listed:
            return listed
        return _answer(words, listed, lambda new: stemmer.stems(list(new), list(new.values())))
