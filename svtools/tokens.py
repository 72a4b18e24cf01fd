"""Finding the words of running text, and making a word list of them."""

from collections import Counter
from dataclasses import dataclass

import regex

from svtools import limits
from svtools.units import split_units
from svtools.wordlist import WordList, add_up, by_frequency, nfc

_RUN = r"[\p{L}\p{N}][\p{L}\p{M}\p{N}\u200c\u200d]*+"
TOKEN = regex.compile(rf"{_RUN}(?:['’\-\xad]{_RUN})*+")
"""Letters, digits, marks, ZWJ and ZWNJ, with single apostrophes and hyphens inside."""
_LETTER = regex.compile(r"\p{L}")
_CHILLUS = {
    f"{consonant}\u0d4d\u200d": chillu
    for consonant, chillu in zip("ണനരലളകമയഴ", "ൺൻർൽൾൿൔൕൖ", strict=True)
}
_TURKISH = str.maketrans("Iİ", "ıi")


def is_word(token: str) -> bool:
    """A token with no letter, such as a number, is not a word."""
    return token.isalpha() or bool(_LETTER.search(token))


@dataclass(frozen=True)
class Folding:
    """Which spellings count as one word. Canonically equivalent ones always do."""

    lower: bool = False
    turkish: bool = False
    fold_chillus: bool = False

    def __call__(self, word: str) -> str:
        word = nfc(word)
        if self.turkish:
            word = word.translate(_TURKISH)
        if self.lower or self.turkish:
            word = nfc(word.lower())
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


def count_words(text: str, max_length: int = limits.WORD_LENGTH) -> tuple[dict[str, int], int]:
    """Each word as it is spelled, and the number of tokens skipped for their length."""
    counts: dict[str, int] = {}
    skipped = 0
    # Most of a text is repeats, so the token rule sees each distinct stretch between spaces once.
    for stretch, count in Counter(text.split()).items():
        for token in (
            (stretch,) if stretch.isascii() and stretch.isalpha() else TOKEN.findall(stretch)
        ):
            if len(token) > max_length:
                skipped += count
            elif is_word(token):
                counts[token] = counts.get(token, 0) + count
    return counts, skipped


def make_list(counts: WordList, folding: Folding, filters: Filters) -> dict[str, int]:
    """Capitals are looked for before folding, and counts and lengths after it."""
    folded = add_up(
        (folding(word), count)
        for word, count in counts.items()
        if not (filters.drop_capitalized and word != word.lower())
    )
    kept = {
        word: count
        for word, count in folded.items()
        if count >= filters.min_count
        and (filters.min_length <= 1 or len(split_units(word, "char")) >= filters.min_length)
    }
    return dict(list(by_frequency(kept).items())[: filters.top])
