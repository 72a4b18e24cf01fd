"""A segmenter together with a tagger and a stemmer, as a saved model holds them."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.core.segmentation import KnownRoles, Roles, Segmentation
from svtools.segmenter.runtime.model import Model

if TYPE_CHECKING:
    from svtools.morphology.analysis import MorphologyWeights


class Analysed(NamedTuple):
    divided: Sequence[str]
    """Each word with a tab at every cut."""
    roles: Sequence[Roles]
    stems: Sequence[str]


class Analyzer(ABC):
    """Each word's result is independent of the other words that are asked with it."""

    weights: "MorphologyWeights | None" = None
    """The weights of the tagger and the stemmer, if the file has its own."""

    def __init__(self, model: Model, known_roles: KnownRoles) -> None:
        self.model, self.known_roles = model, known_roles

    @cached_property
    def listed(self) -> Segmentation:
        """The morphs of every listed word."""
        return self.model.segment(self.model.listed.words)

    def storable(self) -> "Analyzer":
        """The form in which this analyzer is saved."""
        return self

    @abstractmethod
    def roles(self, words: Sequence[str]) -> dict[str, Roles]:
        """The role of each morph of each word."""

    def analyse(self, words: Sequence[str], strength: float = 0.0) -> Analysed:
        """Everything about some distinct words, in their order."""
        roles, stems = self.roles(words).values(), self.stems(words, strength).values()
        return Analysed(self.model.marked(words), list(roles), list(stems))

    @abstractmethod
    def stems(self, words: Sequence[str], strength: float = 0.0) -> dict[str, str]:
        """Each word's stem. `strength` goes from -1, the lightest, to 1."""

    def listed_stems(self) -> Mapping[str, str]:
        """The stems of many common words, if those can be had at once."""
        return {}

    @property
    def has_lemmas(self) -> bool:
        return False

    def check_lemmas(self) -> None:
        if not self.has_lemmas:
            raise SvtoolsError(
                "the model has no examples of lemmas; give some to sv-segment --lemmas with "
                "--save, or use a ready-made language that svtools languages --details shows "
                "with lemmas. Stems need no examples"
            )

    def lemmas(self, words: Sequence[str]) -> dict[str, str]:
        """Each word's lemma. Only a model that has learned from examples has them."""
        self.check_lemmas()
        return self.storable().lemmas(words)
