"""Case folding: counting `This` as `this`, unless the list uses capitals as distinct letters."""

from collections.abc import Collection, Sequence
from itertools import accumulate, pairwise

from svtools.core.segmentation import Morphs
from svtools.core.wordlist import WordList, add_up, nfc, plain_marks

CASINGS = ("keep", "lower", "turkish")
_DOTS = {"lower": str.maketrans("İ", "i"), "turkish": str.maketrans("Iİ", "ıi")}
_LOWERED = {"I": "iı", "İ": "i", "Σ": "σς", "’": "'"}
_MIXED_SHARE = 0.25
_DOTLESS_SHARE = 0.02
_PALOCHKA = "\u04c0"
"""Caucasian languages write this capital in the midst of small letters."""


def choose_casing(words: Collection[str]) -> str:
    """Choose one of CASINGS. Case is kept if many words have capitals inside, as in a
    transliteration.
    """
    cased = [word for word in words if word != word.lower()]
    mixed = sum(not _is_capitalized(word) for word in cased)
    if mixed > _MIXED_SHARE * len(cased) and mixed > _DOTLESS_SHARE * len(words):
        return "keep"
    return "turkish" if "".join(words).count("ı") > _DOTLESS_SHARE * len(words) else "lower"


def _is_capitalized(word: str) -> bool:
    return word.isupper() or not any(
        letter.isupper() and before.isalpha() and letter != _PALOCHKA
        for before, letter in zip(word, word[1:], strict=False)
    )


def fold(word: str, casing: str) -> str:
    """Return the case-folded form of a word. It has the same length, so cuts carry over."""
    if casing == "keep":
        return word
    if word.isascii() and casing == "lower":
        return word.lower()
    form = plain_marks(word)
    if form != form.lower():
        form = nfc(form.translate(_DOTS[casing]).lower())
    return form if len(form) == len(word) else word


def with_case_of(word: str, stem: str) -> str:
    """Give a stem the capitals of its word, even if its end has been respelled, as in `City`."""
    if stem in word or word == word.lower():
        return stem
    pairs = enumerate(zip(word, stem, strict=False))
    unlike = (
        at for at, (own, other) in pairs if other not in (own, *_LOWERED.get(own, own.lower()))
    )
    shared = next(unlike, min(len(word), len(stem)))
    return word[:shared] + (stem[shared:].upper() if word.isupper() else stem[shared:])


def fold_text(text: str, casing: str) -> str:
    """Fold any number of words at once, where their lengths need not be kept."""
    if casing == "keep":
        return text
    if casing == "turkish":
        text = text.replace("I", "ı")
    return text.lower() if text.isascii() else plain_marks(text).replace("İ", "i").lower()


def cased_like(word: str, lemma: str, casing: str) -> str:
    """Give a case-folded lemma the capitals of its word, even if it starts with other letters."""
    if casing == "keep" or word == word.lower():
        return lemma

    def upper(text: str) -> str:
        return (text.replace("i", "İ") if casing == "turkish" else text).upper()

    if word.isupper() and len(word) > 1:
        return upper(lemma)
    if (folded := fold(word, casing)).startswith(lemma):
        return word[: len(lemma)]
    cased = with_case_of(word, lemma) if len(word) > 1 else lemma
    return upper(cased[0]) + cased[1:] if word[0] != folded[0] else cased


def fold_each(words: Sequence[str], casing: str) -> Sequence[str]:
    """Fold many words, calling `fold` only for those that it may change."""
    text = "\n".join(words)
    if casing == "keep" or (lowered := plain_marks(text).lower()) == text:
        return words
    pairs = zip(words, lowered.split("\n"), strict=True)
    return [word if word == plain else fold(word, casing) for word, plain in pairs]


def fold_list(words: WordList, casing: str) -> WordList:
    if (text := "".join(words)) == plain_marks(text).lower():
        return words
    return add_up((fold(word, casing), count) for word, count in words.items())


def fold_morphs(analyses: Sequence[Morphs], casing: str) -> Sequence[Morphs]:
    if (text := "".join(map("".join, analyses))) == plain_marks(text).lower():
        return analyses

    def folded(morphs: Morphs) -> Morphs:
        # The word is folded whole, because a Greek Σ is lowered by its place in the word.
        form = fold(word := "".join(morphs), casing)
        edges = pairwise(accumulate(map(len, morphs), initial=0))
        return morphs if form == word else tuple(form[start:stop] for start, stop in edges)

    return list(map(folded, analyses))
