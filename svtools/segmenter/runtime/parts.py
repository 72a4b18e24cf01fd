"""The words within a word, which hyphens join or an apostrophe follows.

>>> inner_words("badly-off"), inner_words("cities'", "suffix"), inner_words("k'iche'", "letter")
([(0, 5), (6, 9)], [(0, 6)], [])
"""

import re

from svtools.morphology.apostrophes import SUFFIX, UNKNOWN

_PART = re.compile(r"[^\-\u2010\u2011\u05be]+")
_BASE = re.compile(r"[^'’‘]{3,}(?=['’‘])")


def inner_words(word: str, apostrophes: str = UNKNOWN) -> list[tuple[int, int]]:
    """The span of each. A word that has no others in it gives none."""
    spans = []
    for part in _PART.finditer(word):
        base = _BASE.match(word, *part.span()) if apostrophes == SUFFIX else None
        spans.append((base or part).span())
    return [] if spans == [(0, len(word))] else spans
