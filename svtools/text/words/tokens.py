"""Finding the words of running text, and making a word list of them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import regex

from svtools.core import limits
from svtools.core.errors import SvtoolsError
from svtools.core.units import split_units
from svtools.core.wordlist import WordList, add_up, by_frequency, nfc

ENTITY = regex.compile(
    r"&(?:amp;)*(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,31});"
)
_INVISIBLE = "\xad\u061c\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff"
"""Soft hyphens, word joiners and direction marks, which are no part of a spelling."""
_REMOVED = re.compile(f"[{_INVISIBLE}]")
# Unicode's word rules count these as letters: tone and length signs, and Armenian and Hebrew marks.
_SIGNS = (
    r"\u02c2-\u02d7\u02de-\u02ff\u055a-\u055c\u055e\u058a\u05f3\u070f\u180a"
    r"\ua708-\ua721\ua789\ua78a\uab5b"
)
_JOINERS = (
    r"['’‘\uff07\-\u2010\u2011\u180e]",
    f"[{_INVISIBLE}]{{1,4}}",
    r"[·\u0387\u055f\u05f4\u2027](?<=[\p{WB=ALetter}\p{WB=HL}]\p{M}*.)(?=[\p{WB=ALetter}\p{WB=HL}])",
    r'"(?<=\p{WB=HL}\p{M}*.)(?=\p{WB=HL})',
    r"\u202f(?=\p{Script=Mongolian})",
)
_GERESH = r"(?:'(?<=\p{WB=HL}\p{M}*.))?"
_LETTER = regex.compile(r"\p{L}")
_CHILLUS = {
    f"{consonant}\u0d4d\u200d": chillu
    for consonant, chillu in zip("ണനരലളകമയഴ", "ൺൻർൽൾൿൔൕൖ", strict=True)
}
_STRETCH = re.compile(r"[\S\u202f]+")
_HELD_CHARACTERS = 1 << 22
_TURKISH = str.maketrans("Iİ", "ıi")


@cache
def token_pattern(letters: str = "") -> regex.Pattern[str]:
    """Runs of letters, digits and marks, with single joiners between, and never in an entity.

    Its one group is the whole token. `letters` are more characters to count as letters.
    """
    own = "".join(f"\\U{ord(letter):08x}" for letter in letters)
    run = rf"[\p{{L}}\p{{N}}{own}][\p{{L}}\p{{M}}\p{{N}}\u200c\u200d{_SIGNS}{own}]*+"
    token = f"{run}(?:(?:{'|'.join(_JOINERS)}){run})*+{_GERESH}"
    return regex.compile(f"{ENTITY.pattern}(*SKIP)(*FAIL)|({token})")


def check_letters(letters: str) -> str:
    if any(letter.isspace() or not letter.isprintable() for letter in letters):
        raise SvtoolsError("a space or a control character cannot be a letter; leave it out")
    return letters


def without_invisible(text: str) -> str:
    return text if text.isprintable() else _REMOVED.sub("", text)


def is_run_letter(letter: str) -> bool:
    """Whether this character always continues a token. Only letters and digits can start one."""
    return letter in "\u200c\u200d" or unicodedata.category(letter)[0] in "LMN"


def is_word(token: str) -> bool:
    """A token with no letter, such as a number, is not a word."""
    return token.isalpha() or bool(_LETTER.search(token))


@dataclass(frozen=True)
class Folding:
    """Which spellings count as one word. Canonical equivalents and soft hyphens never matter."""

    lower: bool = False
    turkish: bool = False
    fold_chillus: bool = False

    def __call__(self, word: str) -> str:
        word = nfc(without_invisible(word) or word)
        if self.turkish:
            word = word.translate(_TURKISH)
        if self.lower or self.turkish:
            word = nfc(word.replace("İ", "i").lower())
        if self.fold_chillus and "\u200d" in word:
            for sequence, chillu in _CHILLUS.items():
                word = word.replace(sequence, chillu)
        return word


@dataclass(frozen=True)
class Filters:
    min_count: int = 1
    min_length: int = 1
    drop_capitalized: bool = False
    top: int | None = None


def split_tokens(text: str, letters: str = "") -> list[str]:
    """Split the text into a list that alternates between separators and tokens."""
    return ["", text, ""] if text.isalpha() else token_pattern(letters).split(text)


def short_runs(text: str, length: int = 1 << 12) -> Iterator[str]:
    """The text in runs that end in a space. A short run's words fit in the processor's cache."""
    start = 0
    while start < len(text):
        stop = text.find(" ", start + length) + 1 or len(text)
        yield text[start:stop]
        start = stop


class WordCounter:
    """Counts words. Most of a text is repeats, so each distinct stretch between spaces is split
    once.
    """

    def __init__(self, max_length: int = limits.WORD_LENGTH, letters: str = "") -> None:
        self.max_length, self.letters = max_length, letters
        self.stretches: Counter[str] = Counter()
        self.delimited: list[str] = []
        """Words that are counted as they are, without the token rule."""
        self._unchecked = 0

    def add(self, text: str) -> None:
        for run in short_runs(text):
            # str.split would break a Mongolian word at its narrow no-break space.
            self.stretches.update(_STRETCH.findall(run) if "\u202f" in run else run.split())
        self._unchecked += len(text)

    def is_full(self) -> bool:
        """Whether the held stretches take too much memory, as they can in a text with few
        spaces.
        """
        if self._unchecked < _HELD_CHARACTERS:
            return False
        self._unchecked = 0
        return sum(map(len, self.stretches)) > _HELD_CHARACTERS

    def take(self) -> tuple[dict[str, int], int]:
        """Return the count of each word and the number of over-long tokens, and reset the
        counter.
        """
        counts: dict[str, int] = {}
        skipped = 0
        for stretch, count in self.stretches.items():
            for token in split_tokens(stretch, self.letters)[1::2]:
                if len(token) > self.max_length:
                    skipped += count
                elif is_word(token):
                    counts[token] = counts.get(token, 0) + count
        self.stretches.clear()
        while self.delimited:
            word = self.delimited.pop()
            counts[word] = counts.get(word, 0) + 1
        return counts, skipped


def fold_counts(counts: WordList, folding: Folding, filters: Filters) -> dict[str, int]:
    return add_up(
        (folding(word), count)
        for word, count in counts.items()
        if not (filters.drop_capitalized and word != word.lower())
    )


def is_long_enough(word: str, filters: Filters) -> bool:
    return filters.min_length <= 1 or len(split_units(word, "char")) >= filters.min_length


def make_list(counts: WordList, folding: Folding, filters: Filters) -> dict[str, int]:
    """Fold, filter and rank the words. The filter on capitals applies before folding, and the rest
    after.
    """
    kept = {
        word: count
        for word, count in fold_counts(counts, folding, filters).items()
        if count >= filters.min_count and is_long_enough(word, filters)
    }
    return dict(list(by_frequency(kept).items())[: filters.top])
