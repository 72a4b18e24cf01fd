"""The differences of spelling that a search should overlook.

>>> fold_letters(without_optional_marks("كِتَابٌ Canción straße"), accents=True)
'كتاب Cancion strasse'
"""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache

import numpy as np
import regex

from svtools.variety.gaps import code_points

_OPTIONAL = re.compile(
    "[\u0640\u064b-\u0652\u0656-\u065f\u0670\u06d6-\u06ed"  # Arabic tatweel and vowel marks
    "\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7"  # Hebrew points and accents
    "\u0730-\u074a\ufe00-\ufe0f]"  # Syriac points, and variation selectors
)
# The breve of й makes a letter of its own. Indic vowel signs are never removed.
_ACCENTS = re.compile("[\u0300-\u0305\u0307-\u036f]|(?<!и)\u0306")
_ALWAYS = re.compile("[\u0653-\u0655\u093c]")
"""The hamza and madda on a letter, and Devanagari's nukta, which writers often leave out."""
_VARIANTS = dict(zip("ςىیةکٱךםןףץ", "σييهكاכמנפצ", strict=True)) | {"ß": "ss"}
_STROKED = dict(zip("ıłđø", "ildo", strict=True))
_NO_TERM = regex.compile(r"[^\p{L}\p{M}\p{N}\n\t ]+")
_LONG_TEXT = 1 << 14
_MOST_MERGED = 0.2


def without_optional_marks(text: str) -> str:
    return text if text.isascii() else _OPTIONAL.sub("", text)


@cache
def _folded_letter(letter: str, accents: bool) -> str:
    parts = _ALWAYS.sub("", unicodedata.normalize("NFD", letter))
    plain = unicodedata.normalize("NFC", _ACCENTS.sub("", parts) if accents else parts)
    if plain.isdecimal():
        return str(int(plain))
    return _NO_TERM.sub("", (_VARIANTS | _STROKED if accents else _VARIANTS).get(plain, plain))


def fold_letters(text: str, accents: bool) -> str:
    """Fold variant letters, digits and perhaps accents, and drop what a term cannot hold."""
    if len(text) > _LONG_TEXT:
        letters = "".join(map(chr, np.flatnonzero(np.bincount(code_points([text]))).tolist()))
    else:
        letters = "".join(set(text))
    for letter in letters:
        if (plain := _folded_letter(letter, accents)) != letter:
            text = text.replace(letter, plain)
    return text


def can_fold_accents(common_words: Sequence[str]) -> bool:
    """Not where accents tell many words apart, as the tone marks of Vietnamese do."""
    text = "\n".join(common_words).lower()
    kept, folded = (len(set(fold_letters(text, way).split("\n"))) for way in (False, True))
    return folded >= (1 - _MOST_MERGED) * kept
