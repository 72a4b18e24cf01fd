"""Where sv-apply gets its cuts: from a segmentation, or from a model that can score any word."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Protocol, TypeAlias

from svtools.core.casing import fold
from svtools.core.errors import quote, warn
from svtools.core.segmentation import Segmentation, Spaced, boundaries, refuse_most
from svtools.core.units import is_attached
from svtools.core.wordlist import nfc, plain_marks
from svtools.text.words.tokens import Folding

if TYPE_CHECKING:
    from svtools.segmenter.runtime.analyzer import Analyzer

Stems: TypeAlias = Callable[[Sequence[str]], Mapping[str, str]]
_ANY_CHILLU = Folding(fold_chillus=True)


class CutSource(Protocol):
    @property
    def known(self) -> Collection[str]:
        """The words that it was made from."""

    def cuts(self, words: Sequence[str]) -> list[Sequence[int]]: ...

    def divided(self) -> str:
        """A line for each of many of its words, with a tab at every cut."""


class Listed:
    """Takes cuts from a segmentation. A word that it lacks stays whole."""

    def __init__(self, segmentation: Segmentation) -> None:
        self.segmentation = segmentation
        self.known = segmentation.lines if isinstance(segmentation, Spaced) else segmentation
        if isinstance(segmentation, Spaced):
            return
        misspelt = [
            word
            for word, morphs in segmentation.items()
            if "".join(morphs) != word and boundaries(word, morphs) is None
        ]
        refuse_most(misspelt, len(segmentation))
        if misspelt:
            warn(
                f"{len(misspelt)} analyses, such as that of {quote(misspelt[0])}, "
                "do not spell their word; those words stay whole"
            )

    def cuts(self, words: Sequence[str]) -> list[Sequence[int]]:
        found = (self.segmentation.get(word, ()) for word in words)
        pairs = zip(words, found, strict=True)
        return [len(morphs) > 1 and boundaries(word, morphs) or () for word, morphs in pairs]

    def divided(self) -> str:
        if isinstance(found := self.segmentation, Spaced):
            return "\n".join(found.lines.values()).replace(" ", "\t")
        words = [word for word, morphs in found.items() if "".join(morphs) == word]
        return "\n".join("\t".join(found[word]) for word in words)


def listed_stems(stems: Mapping[str, str], words: Sequence[str]) -> dict[str, str]:
    return {word: stems.get(word, word) for word in words}


def loosely(text: str, folding: Folding = _ANY_CHILLU) -> str:
    """Fold the differences of case, apostrophe and hyphen that a lookup ignores."""
    return nfc(plain_marks(folding(text)).replace("İ", "i").casefold())


class Spelling:
    """Finds a token in a list: as written, in lower case, and then in any like spelling.

    With `capitals`, a word that is listed only with capitals is found without them.
    """

    def __init__(
        self,
        known: Collection[str],
        turkish: bool = False,
        fold_chillus: bool = False,
        capitals: bool = True,
    ) -> None:
        self.known, self.capitals = known, capitals
        self.as_written = Folding(fold_chillus=fold_chillus)
        self.lowered = [Folding(True, dotless, fold_chillus) for dotless in (turkish, not turkish)]

    def _key(self, text: str) -> str:
        return loosely(text, self.as_written)

    @cached_property
    def _by_key(self) -> dict[str, str]:
        """Map each loose key to the first listed word that has it and differs from it."""
        keys = self._key("\n".join(self.known)).split("\n")
        pairs = zip(keys, self.known, strict=False)
        unlike = [(key, word) for key, word in pairs if key != word]
        return {key: word for key, word in unlike[::-1] if self.capitals or word == word.lower()}

    def listed_form(self, token: str) -> str:
        """Return the token's spelling in the list, or the token in lower case if the list
        lacks it.
        """
        if (form := token if token.isascii() else self.as_written(token)) in self.known:
            return form
        if token in self.known:
            return token
        lowered = [form] if form == form.lower() else [fold(token) for fold in self.lowered]
        for form in lowered:
            if form in self.known:
                return form
        for key in map(self._key, lowered):
            if key in self.known or key in self._by_key:
                return key if key in self.known else self._by_key[key]
        return self._unlisted(token, lowered[0])

    def _unlisted(self, token: str, lowered: str) -> str:
        return lowered


class KeepingNames(Spelling):
    """Lets the model see the capital of a word that it does not list."""

    def _unlisted(self, token: str, lowered: str) -> str:
        return self.as_written(token) if token.istitle() else lowered


class AsWritten(Spelling):
    """Leaves a token's capitals and letters to a model that has its own rules for them."""

    def listed_form(self, token: str) -> str:
        return token if token.isascii() else self.as_written(token)


def _lemmas_after_clitics(analyzer: "Analyzer", words: Sequence[str]) -> dict[str, str]:
    """In a text, an elided word such as the n' of n'ai is a word of its own, and stays."""
    found, respelling = analyzer.lemmas(words), analyzer.model.listing.respelling
    for word in found:
        if respelling and (ends := respelling.clitic_ends(fold(word, analyzer.model.casing))):
            is_whole = found[word].lower().startswith(word[: ends[-1]].lower())
            found[word] = found[word] if is_whole else word[: ends[-1]] + found[word]
    return found


def of_model(
    analyzer: "Analyzer",
    stems: bool = False,
    lemmas: bool = False,
    compounds: bool = False,
    strength: float = 0.0,
    turkish: bool = False,
    fold_chillus: bool = False,
) -> tuple[CutSource, Spelling, Stems | None]:
    """A model's cuts, the rules for looking words up in it, and its stems or lemmas if wanted."""
    from svtools.segmenter.runtime.compounds import Compounds

    model = analyzer.model
    if not (stems or lemmas):
        cuts: CutSource = Compounds(analyzer) if compounds else model
        look_up = KeepingNames if model.listing.capitals_mark_names else Spelling
        return cuts, look_up(model.known, turkish, fold_chillus, capitals=False), None
    stemmer: Stems = partial(analyzer.stems, strength=strength)
    if lemmas:
        stemmer = partial(_lemmas_after_clitics, analyzer)
    stemmer([])  # It is made ready once here, and not once in each worker.
    has_own_rules = model.listing.respelling and (model.casing == "turkish" or not turkish)
    rules = AsWritten if has_own_rules else Spelling
    return model, rules(model.known, turkish, fold_chillus, capitals=False), stemmer


def surface_cuts(token: str, form: str, cuts: Sequence[int]) -> list[int]:
    """Carry cuts from a word's listed form back to its spelling in the text, between units only."""
    if token.isascii() and len(token) == len(form):
        return list(cuts)
    if token == form:
        return [cut for cut in cuts if 0 < cut < len(token) and not is_attached(token[cut])]
    edges = [at for at in range(1, len(token)) if not is_attached(token[at])]
    # Where several edges give one length, as in a decomposed syllable, the last is the real one.
    surface = {len(loosely(token[:edge])): edge for edge in edges}
    lengths = (len(loosely(form[:cut])) for cut in cuts)
    return sorted({surface[length] for length in lengths if length in surface})
