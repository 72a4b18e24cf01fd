"""The terms to index or to query for each word of a text.

A stem alone is brittle: two forms match only if both are stemmed alike. So a word also gives its
roots, which find the parts of compounds, and the first letters of those, which survive a missed
ending or a change of spelling. Rarer terms weigh more in ranking, so the closest match still wins.

>>> word_terms("rebuild", ("re", "build", "ing"), ("PRE", "STM", "SUF"))
['rebuild', 'build', 'buil', 'bui']
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from itertools import compress, repeat

import regex

from svtools.core import limits
from svtools.core.parallel import beside
from svtools.core.segmentation import STEM, Roles
from svtools.core.wordlist import nfc, plain_marks
from svtools.morphology.apostrophes import APOSTROPHE, apostrophe_use, base_of
from svtools.segmenter.runtime.analyzer import Analysed, Analyzer
from svtools.text.search.folding import can_fold_accents, fold_letters, without_optional_marks
from svtools.text.words.tokens import Folding, is_word

_ROOT_LETTERS, _FEWEST_LETTERS = 4, 3
_COMMON_WORDS = 3000
_EDGE = "0"
"""Stands for either end of the word in an n-gram, as a term has only letters, marks and digits."""
_PART_ENDS = re.compile(r"[\-\u2010\u2011\u05be]")
_PLAIN = regex.compile(r"\p{L}[\p{L}\p{M}\u200c\u200d]*+")
_MANY_MARKS = regex.compile(r"(\p{M}{8})[\p{M}\p{Cf}]{32,}")
"""A heap of marks on one letter is cut short, since normalization would refuse it."""
_ANALYSED = regex.compile(r"[^\p{L}\p{N}]*+\p{L}\P{N}*+")
"""A word has a letter and no digit. Numbers and codes are never divided."""


@lru_cache(1 << 12)
def _root_places(roles: Roles) -> list[int]:
    return [at for at, role in enumerate(roles) if role == STEM]


def word_terms(stem: str, morphs: Sequence[str], roles: Roles) -> list[str]:
    """The stem, each root, and the first letters of each root and of the word without prefixes."""
    places, terms = _root_places(roles), {stem: None}
    for at in places:
        terms[morphs[at]] = terms[morphs[at][:_ROOT_LETTERS]] = None
    rest = "".join(morphs[places[0] :])
    terms[rest[:_ROOT_LETTERS]] = terms[rest[:_FEWEST_LETTERS]] = None
    terms.pop("", None)
    return list(terms)


def ngram_terms(word: str, size: int) -> list[str]:
    padded = f"{_EDGE}{word}{_EDGE}"
    return [padded[at : at + size] for at in range(max(len(padded) - size, 0) + 1)]


@dataclass
class Terms:
    """Gives each token's terms, separated by spaces. They depend on nothing but the token."""

    analyzer: Analyzer
    ngrams: int | None = None
    strength: float = 0.0
    folding: Folding = field(default_factory=Folding)
    max_length: int = limits.WORD_LENGTH

    @cached_property
    def _lower(self) -> Folding:
        """A transliteration keeps its capitals, which are letters of their own."""
        casing, asked = self.analyzer.model.casing, self.folding
        return Folding(casing != "keep", asked.turkish or casing == "turkish", asked.fold_chillus)

    @cached_property
    def _apostrophes(self) -> str:
        model = self.analyzer.model
        return model.listing.apostrophes or apostrophe_use(model.listed.words)

    @cached_property
    def _folds_accents(self) -> bool:
        return can_fold_accents(self.analyzer.model.commonest(_COMMON_WORDS))

    def _parts(self, token: str) -> list[str]:
        """The words that hyphens join, each without a clitic that an apostrophe sets off."""
        parts, respelling = _PART_ENDS.split(token), self.analyzer.model.listing.respelling
        for at, part in enumerate(parts if APOSTROPHE.search(token) else ()):
            if respelling and (ends := respelling.clitic_ends(plain_marks(part))):
                parts[at] = part = part[ends[-1] :]
            while span := base_of(part, self._apostrophes):
                parts[at] = part = part[slice(*span)]
        return parts

    def _folded(self, texts: Iterable[str]) -> list[str]:
        text = "\n".join(texts)
        return fold_letters(text, not text.isascii() and self._folds_accents).split("\n")

    def _with_ngrams(self, terms: list[str], whole: str) -> list[str]:
        """The first term is repeated, so that the many n-grams do not drown it."""
        if not self.ngrams or not whole:
            return terms
        return (
            terms + terms[:1] + (ngram_terms(whole, self.ngrams) if is_word(whole) else terms[:1])
        )

    def _of_analysed(self, found: Analysed) -> list[str]:
        """Morphs are folded before they are shortened, so that their first letters agree."""
        stems, divided = self._folded(found.stems), self._folded(found.divided)
        terms = map(word_terms, stems, map(str.split, divided, repeat("\t")), found.roles)
        if self.ngrams:
            terms = map(self._with_ngrams, terms, (line.replace("\t", "") for line in divided))
        return list(map(" ".join, terms))

    def _prepared(self, text: str) -> str:
        text, respelling = self._lower(text), self.analyzer.model.listing.respelling
        return without_optional_marks(nfc(respelling(text)) if respelling else text)

    def __call__(self, tokens: Sequence[str]) -> list[str]:
        text = "\n".join(tokens)
        if len(text) > limits.MARKS_IN_A_ROW and not text.isascii():
            text = _MANY_MARKS.sub(r"\1", text)
        parts = list(map(self._parts, self._prepared(text).split("\n")))
        distinct = dict.fromkeys(part for own in parts for part in own)
        words = [
            word for word in distinct if len(word) <= self.max_length and _ANALYSED.fullmatch(word)
        ]
        found = self._of_analysed(self.analyzer.analyse(words, self.strength))
        spelled = dict(zip(words, found, strict=True))
        others = [part for part in distinct if part not in spelled]
        for part, whole in zip(others, self._folded(others), strict=False):
            # A number or a code is given twice, to weigh about as much as a word's several terms.
            terms = [whole, whole] if whole and len(part) <= self.max_length else []
            spelled[part] = " ".join(self._with_ngrams(terms, whole))
        return [
            " ".join(filter(None, map(spelled.__getitem__, own))) for own in parts[: len(tokens)]
        ]

    def of_listed(self) -> tuple[list[str], list[str]]:
        """The listed words that are tokens and need no preparing, and their terms, all at once."""
        words = self.analyzer.model.listed.words
        prepared = self._prepared("\n".join(words)).split("\n")
        is_plain = [
            word == form and len(word) <= self.max_length and bool(_PLAIN.fullmatch(word))
            for word, form in zip(words, prepared, strict=False)
        ]
        found = self.analyzer.analyse(words, self.strength)

        def spelled(part: slice) -> str:
            some = Analysed(found.divided[part], found.roles[part], found.stems[part])
            return "\n".join([*compress(self._of_analysed(some), is_plain[part]), ""])

        halves = (
            partial(spelled, part)
            for part in (slice(len(words) // 2), slice(len(words) // 2, None))
        )
        return list(compress(words, is_plain)), "".join(beside(*halves)).split("\n")[:-1]
