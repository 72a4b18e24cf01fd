"""Where sv-apply gets its cuts: from a segmentation, or from a model that can score any word."""

from collections.abc import Container, Sequence
from functools import cached_property
from itertools import accumulate
from typing import Protocol

from svtools.errors import quote, warn
from svtools.morphs import Stemmer
from svtools.segmentation import Segmentation, boundaries
from svtools.tokens import Folding
from svtools.units import split_units


class Lexicon(Protocol):
    @property
    def known(self) -> Container[str]:
        """The words that it was made from."""

    @cached_property
    def stemmer(self) -> Stemmer: ...

    def cuts(self, words: Sequence[str]) -> list[Sequence[int]]: ...


class Listed:
    """A word that the segmentation lacks stays whole."""

    def __init__(self, segmentation: Segmentation) -> None:
        self.segmentation = segmentation
        found = {word: boundaries(word, morphs) for word, morphs in segmentation.items()}
        self.known = {word: cuts for word, cuts in found.items() if cuts is not None}
        if misspelt := [word for word in found if word not in self.known]:
            warn(
                f"{len(misspelt)} analyses, such as that of {quote(misspelt[0])}, do not spell "
                "their word; those words stay whole"
            )

    @cached_property
    def stemmer(self) -> Stemmer:
        return Stemmer(self.segmentation)

    def cuts(self, words: Sequence[str]) -> list[Sequence[int]]:
        return [self.known.get(word, ()) for word in words]


def listed_form(
    token: str, known: Container[str], turkish: bool, fold_chillus: bool
) -> tuple[str, Folding]:
    """The token as written if the list has it, and otherwise in lower case."""
    as_written = Folding(fold_chillus=fold_chillus)
    form = as_written(token)
    if form in known or form == form.lower():
        return form, as_written
    foldings = [Folding(True, dotless, fold_chillus) for dotless in (turkish, not turkish)]
    forms = [(folding(token), folding) for folding in foldings]
    return next((pair for pair in forms if pair[0] in known), forms[0])


def surface_cuts(token: str, form: str, folding: Folding, cuts: Sequence[int]) -> list[int]:
    """Carry cuts from a word's listed form back to its spelling in the text, between units only."""
    if not cuts or token.isascii():
        return list(cuts)
    edges = list(accumulate(map(len, split_units(token, "char"))))[:-1]
    if token == form:
        return [cut for cut in cuts if cut in edges]
    # Where several edges give one length, as in a decomposed syllable, the last is the real one.
    surface = {len(folding(token[:edge])): edge for edge in edges}
    return [surface[cut] for cut in cuts if cut in surface]
