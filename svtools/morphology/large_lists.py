"""Stemming a very long list in parts, so that memory does not grow with it."""

import zlib
from collections.abc import Callable, Mapping
from heapq import nsmallest
from itertools import islice

from svtools.core.segmentation import Segmentation
from svtools.morphology.morph_rows import lay_out_morphs
from svtools.morphology.stems.stemmer import leans_to_prefixes

_MOST_AT_ONCE, _PART_WORDS, _SHARED_WORDS, _SHARED_LETTERS = 250_000, 130_000, 40_000, 3


def stems_in_parts(
    words: Segmentation, stems_of: Callable[[Segmentation], Mapping[str, str]]
) -> dict[str, str]:
    """Words that could share a stem have the same outer letters, and so go in the same part.

    Every part also has the shortest words, which show it the roots that compounds are made of.
    """
    if len(words) <= _MOST_AT_ONCE:
        return dict(stems_of(dict(words)))
    sample = [words[word] for word in islice(words, 0, None, len(words) // _SHARED_WORDS)]
    is_prefixing = leans_to_prefixes(lay_out_morphs(sample))
    edge = slice(-_SHARED_LETTERS, None) if is_prefixing else slice(_SHARED_LETTERS)
    parts: list[list[str]] = [[] for _ in range(len(words) // _PART_WORDS + 1)]
    for word in words:
        parts[zlib.crc32(word.lower()[edge].encode()) % len(parts)].append(word)
    shared, stems = nsmallest(_SHARED_WORDS, words, len), dict.fromkeys(words, "")
    for part in parts:
        found = stems_of({word: words[word] for word in (*shared, *part)})
        stems.update((word, word if found[word] == word else found[word]) for word in part)
        del found
    return stems
