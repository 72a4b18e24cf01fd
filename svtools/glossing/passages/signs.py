"""The signs of glossed text: marks between morphs, placeholders, and punctuation."""

import unicodedata
from collections.abc import Container, Sequence

JOINS = ("-", "=", "~", "\u2010", "\u2011")
"""What the Leipzig Glossing Rules put beside an affix, a clitic and a reduplicant."""
MARKS = "".join(JOINS)
MAY_BE_LETTERS = "'’‘:·#@%&*/_"
ZEROS = ("Ø", "∅", "0", "ø", "⌀", "^0")
"""The ways to write a morph that has no sound."""


def has_letters(text: str) -> bool:
    return any(map(str.isalnum, text))


def is_zero(part: str) -> bool:
    return part.strip(MARKS) in ZEROS


def hyphenated_share(words: Sequence[str]) -> float:
    return sum(any(join in word[1:-1] for join in JOINS) for word in words) / max(len(words), 1)


def is_hyphenated(words: Sequence[str]) -> bool:
    """Whether so many words have hyphens that those must be dividing their morphs."""
    return hyphenated_share(words) > 0.15


def is_unparsed(text: str) -> bool:
    """Toolbox puts stars for what its lexicon lacks, and CLDF an ellipsis for what is unglossed."""
    return "***" in text or text.strip(MARKS) in ("…", "???")


def is_sign(letter: str) -> bool:
    """Whether some orthographies use this punctuation mark or symbol as a letter."""
    return letter in MAY_BE_LETTERS or (unicodedata.category(letter)[0] == "S" and letter != "`")


def trimmed(text: str, letters: Container[str]) -> str:
    """Strip punctuation from the edges. A sign in `letters` stays, unless it lies beyond a stop."""

    def is_punctuation(letter: str) -> bool:
        return unicodedata.category(letter)[0] in "PSZ" and letter not in letters

    inside = [at for at, letter in enumerate(text) if unicodedata.category(letter)[0] in "LMN"]
    if not inside:
        return ""
    start, stop = inside[0], inside[-1] + 1
    while start and not is_punctuation(text[start - 1]):
        start -= 1
    while stop < len(text) and not is_punctuation(text[stop]):
        stop += 1
    # Brackets around an optional sound, as in (y)A or sI(n), stay together.
    opened, closed = (text.count(bracket, start, stop) for bracket in "()")
    start -= closed > opened and text[start - 1 : start] == "("
    stop += opened > closed and text[stop : stop + 1] == ")"
    return text[start:stop]
