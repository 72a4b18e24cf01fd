"""Correcting plain errors in stems, which the networks make because they know no letter.

>>> stems = {"1921'de": "192", "tesla'ya": "tesla'", "Cities": "city"}
>>> repair_stems(stems, "suffix", lambda words: {})
{"1921'de": '1921', "tesla'ya": 'tesla', 'Cities': 'City'}
"""

import re
from collections.abc import Callable, Mapping, Sequence
from os.path import commonprefix

from svtools.core.casing import with_case_of
from svtools.morphology.apostrophes import base_of

NUMBER = re.compile(r"\d+(?:[.,:]\d+)*")
_ODD = re.compile(r"[\d'’‘]")


def _with_whole_numbers(word: str, stem: str) -> str:
    """Extend a stem that starts or stops within a number to the edge of that number."""
    if word.startswith(stem) or not word.endswith(stem):
        start, stop = 0, len(commonprefix([word, stem]))
    else:
        start, stop = len(word) - len(stem), len(word)
    for number in NUMBER.finditer(word):
        if number.start() < start < number.end():
            return word[number.start() :]
        # A change of spelling may also have put another digit in place of the number's own.
        if number.start() < stop < number.end() or stem[stop:].isdigit() and number.start() <= stop:
            return word[: number.end()]
    return stem


def repair_stems(
    stems: dict[str, str], apostrophes: str, stems_of: Callable[[Sequence[str]], Mapping[str, str]]
) -> dict[str, str]:
    """Restore capitals, keep numbers whole, and end no stem in a clitic or its apostrophe.

    Such a word gets the stem of what stands before the apostrophe, if `stems_of` has one.
    """
    repaired, bases = {}, {}
    for word, stem in stems.items():
        if not _ODD.search(word) and (stem == word or word == word.lower()):
            continue
        repaired[word] = stem = _with_whole_numbers(word, with_case_of(word, stem))
        span = base_of(word, apostrophes)
        if span and not span[0] and span[1] < len(stem):
            base = word[: span[1]]
            if stem != word or base.isdigit():
                bases[word] = base
    known = stems_of([base for base in bases.values() if not _ODD.search(base)]) if bases else {}
    for word, base in bases.items():
        repaired[word] = with_case_of(base, known.get(base, base))
    return stems | repaired if repaired else stems
