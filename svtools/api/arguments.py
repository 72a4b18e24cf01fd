"""Checking what a caller passes, so that a mistake gets a clear error."""

import math
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from numbers import Integral, Real
from typing import Any, TypeAlias, TypeVar

from svtools.core import limits
from svtools.core.errors import SvtoolsError, quote
from svtools.core.lexicon import Entry
from svtools.core.segmentation import Morphs
from svtools.core.wordlist import add_up, check_length, nfc
from svtools.files.folders import files_under
from svtools.files.source import Picked, Source

T = TypeVar("T")

_SURROGATE = re.compile("[\ud800-\udfff]")

Path: TypeAlias = str | os.PathLike[str]
Words: TypeAlias = Mapping[str, int] | Iterable[str]
Analyses: TypeAlias = Mapping[str, Sequence[str] | Sequence[Sequence[str]]]
"""A mapping from each word to its morphs, or to a list of alternative analyses."""
Paths: TypeAlias = Path | Sequence[Path]
Lexicons: TypeAlias = Paths | Mapping[str, str]
"""One or more files, or a mapping from morphs to their glosses, which may be empty."""
Lemmas: TypeAlias = Paths | Mapping[str, str] | Iterable[tuple[str, str]]
"""One or more files, or forms with their lemmas, as a mapping or as pairs."""


def as_sources(
    paths: Paths, encoding: str | None = None, picked: Picked | None = None
) -> list[Source]:
    given = [paths] if isinstance(paths, str | os.PathLike) else paths
    return [Source(path, encoding, picked=picked) for path in given]


def with_folders(paths: Paths, encoding: str | None, picked: Picked) -> list[Source]:
    """The same, where a path may also be that of a folder."""
    pairs = (pair for source in as_sources(paths) for pair in files_under(source.path))
    return [Source(path, encoding, picked=picked, folder=folder) for path, folder in pairs]


def checked_lexicon(lexicon: Lexicons, encoding: str | None = None) -> list[Entry]:
    from svtools.formats.lexicon import listed_entries, read_lexicon

    if not isinstance(lexicon, Mapping):
        return read_lexicon(as_sources(lexicon, encoding))
    unit, most = "char", limits.WORD_LENGTH
    pairs = ((checked_word(m, unit, most), checked_text(gloss)) for m, gloss in lexicon.items())
    return list(listed_entries([(form, gloss, "") for form, gloss in pairs]))


def checked_lemmas(lemmas: Lemmas) -> dict[str, str]:
    from svtools.formats.lemmas import commonest_lemmas, read_lemmas

    if isinstance(lemmas, str | os.PathLike):
        return read_lemmas(as_sources(lemmas))
    given: list[Any] = list(lemmas.items() if isinstance(lemmas, Mapping) else lemmas)
    if all(isinstance(one, str | os.PathLike) for one in given):
        return read_lemmas(as_sources(given))
    pairs = []
    for pair in given:
        if isinstance(pair, str) or not isinstance(pair, Sequence) or len(pair) != 2:
            raise SvtoolsError(f"{pair!r} is not a pair of a form and its lemma")
        form, lemma = (checked_word(word, "char", limits.WORD_LENGTH) for word in pair)
        pairs.append((form, lemma))
    return commonest_lemmas(pairs, "lemmas")


def has_surrogate(text: str) -> bool:
    return not text.isascii() and bool(_SURROGATE.search(text))


def checked_word(word: str, unit: str, max_length: int) -> str:
    if (
        not isinstance(word, str)
        or not word.strip(" ")
        or "\t" in word
        or "\n" in word
        or "\r" in word
    ):
        raise SvtoolsError(f"{word!r} is not a word; give a string with no tab or line break")
    if has_surrogate(word):
        raise SvtoolsError(f"{word!r} holds a lone surrogate; decode the text without errors")
    check_length(word := nfc(word).strip(" "), unit, max_length)
    return " ".join(filter(None, word.split(" "))) if unit == "token" else word


def as_words(tokens: Iterable[str], unit: str) -> dict[str, str]:
    """Map each of the tokens that can be a word to its checked form, and leave the others out."""
    words = {}
    for token in dict.fromkeys(tokens):
        with suppress(SvtoolsError):
            words[token] = checked_word(token, unit, limits.WORD_LENGTH)
    return words


def _count(word: str, count: object) -> int:
    if (
        not isinstance(count, Real)
        or not 0 <= (number := float(count)) <= limits.COUNT
        or number % 1
    ):
        raise SvtoolsError(f"the count of {quote(word)} is {count!r}; give a whole number from 0")
    return int(number)


def checked_list(words: Words, unit: str, max_length: int) -> dict[str, int]:
    if isinstance(words, str):
        raise SvtoolsError(
            "one string is not a word list; give a list, or count a text with words()"
        )
    if not isinstance(words, Iterable):
        raise SvtoolsError(f"the words are of type {type(words).__name__}; give a list of strings")
    pairs = words.items() if isinstance(words, Mapping) else ((word, 1) for word in words)
    return add_up(
        (checked_word(word, unit, max_length), _count(word, count)) for word, count in pairs
    )


def checked_gold(analyses: Analyses) -> dict[str, list[Morphs]]:
    if not hasattr(analyses, "items"):
        raise SvtoolsError(
            f"the analyses are of type {type(analyses).__name__}; give a mapping from each word to "
            "its morphs, as read_gold returns"
        )
    gold = {}
    for word, given in analyses.items():
        if isinstance(given, str) or not all([given, *given]):
            raise SvtoolsError(f"the analysis of {quote(word)} is {given!r}; give a list of morphs")
        alternatives = [given] if isinstance(given[0], str) else given
        gold[nfc(word)] = [tuple(nfc(str(morph)) for morph in morphs) for morphs in alternatives]
    return gold


def checked_number(name: str, value: float, low: float, high: float) -> float:
    if not isinstance(value, Real) or not low <= value <= high:
        raise SvtoolsError(f"the {name} is {value!r}; give a number from {low} to {high}")
    return value


def checked_whole(name: str, value: int, low: int, high: float = math.inf) -> int:
    if not isinstance(value, Integral) or not low <= value <= high:
        limit = f" to {high}" if high < math.inf else ""
        raise SvtoolsError(f"{name} is {value!r}; give a whole number from {low}{limit}")
    return int(value)


def checked_text(text: object) -> str:
    if not isinstance(text, str):
        remedy = "decode it, or open the file in text mode" if type(text) is bytes else "give a str"
        raise SvtoolsError(f"the text is of type {type(text).__name__}; {remedy}")
    return text


class ByWord(dict[str, T]):
    """Results under words in NFC. Any equivalent spelling of a word finds its result too."""

    @staticmethod
    def _key(word: Any) -> Any:
        return nfc(word).strip(" ") if isinstance(word, str) else word

    def __missing__(self, word: str) -> T:
        if (key := self._key(word)) == word:
            raise KeyError(word)
        return self[key]

    def __contains__(self, word: object) -> bool:
        return super().__contains__(word) or super().__contains__(self._key(word))

    def get(self, word: str, default: Any = None) -> Any:
        return self[word] if word in self else default  # noqa: SIM401


def by_word(results: dict[str, T]) -> dict[str, T]:
    """A plain dict, unless some word can be spelled in more than one way."""
    return results if all(map(str.isascii, results)) else ByWord(results)
