"""How a glossed text writes its words: which signs are letters, and whether hyphens are."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from svtools.core.wordlist import nfc
from svtools.glossing.passages.signs import MARKS, ZEROS, is_sign, is_unparsed, trimmed

_STOPS = frozenset(".,!?;…")
_INNER_EQUALS = re.compile(r"(?<=\w)=(?=\w)")
_INNER_SIGN = re.compile(r"(?<=[^\W\d_])[^\w\s](?=[^\W\d_])")


class Orthography(NamedTuple):
    is_divided: bool
    """Whether the line of words has the hyphens between morphs too."""
    signs: frozenset[str] | None
    """The signs that can be letters at the edge of a word. None if any can."""
    zeros: tuple[str, ...] = ZEROS

    def undivided(self, text: str) -> str:
        if not self.is_divided:
            return text
        # An empty morph is a whole part, whereas Ø may also be a letter.
        parts = re.split(f"[{MARKS}<>]", text)
        zeros = self.zeros if len(parts) > 1 else ("Ø", "∅")
        return "".join(part for part in parts if part not in zeros)

    def pair(self, word: str, parts: Sequence[str]) -> tuple[str, str] | None:
        """The word and its analysis without punctuation, or None if either is not usable.

        A sign at an edge is a letter only if both of them have it.
        """
        word, text = nfc(self.undivided(word)), nfc(" ".join(parts))
        if is_unparsed(text) or ("*" in text and "*" not in word):
            return None
        # Unlike a hyphen, the sign of a clitic is never part of a spelling.
        word = _INNER_EQUALS.sub("", word) if "=" in text else word
        shared = set(filter(is_sign, set(word) & set(text)))
        letters = shared if self.signs is None else shared & self.signs
        word, text = trimmed(word, letters), trimmed(text, letters)
        return (word, text) if text and any(map(str.isalpha, word)) else None


def _is_cut(text: str) -> bool:
    return any(mark in text for mark in MARKS)


def find_orthography(tokens: Sequence[tuple[str, str]]) -> Orthography:
    """`tokens` are words, each with its analysis."""
    cut = [word for word, text in tokens if _is_cut(text)]
    is_divided = len(cut) > 1 and 2 * sum(map(_is_cut, cut)) > len(cut)
    analyses = {text for _, text in tokens}
    if not any(len(text) > 1 and _STOPS.intersection(text[-2:]) for text in analyses):
        return Orthography(is_divided, None)
    # The line of morphs copies the punctuation, so only use within words shows a sign as a letter.
    words = (re.sub(f"[{MARKS}]", "", text) for text in analyses)
    inside = Counter(sign for word in words for sign in set(_INNER_SIGN.findall(word)))
    return Orthography(is_divided, frozenset(s for s in inside if inside[s] > len(analyses) / 300))
