"""The frequent morphs of a segmentation (Woods and Katz)."""

from collections import Counter
from itertools import chain

from svtools.core.segmentation import Segmentation
from svtools.core.wordlist import by_frequency


def morph_counts(segmentation: Segmentation) -> Counter[str]:
    return Counter(chain.from_iterable(segmentation.values()))


def frequent_morphs(
    segmentation: Segmentation, min_count: int = 500, ratio: float = 3
) -> dict[str, int]:
    """Drop the rare morphs, and each that is part of one over `ratio` times as frequent."""
    counts = morph_counts(segmentation)
    listed = {morph: count for morph, count in counts.items() if count >= min_count}
    least = min(listed.values(), default=0)
    shadowed = {
        part
        for morph, count in listed.items()
        if count > ratio * least
        for start in range(len(morph))
        for stop in range(start + 1, len(morph) + 1)
        if (part := morph[start:stop]) != morph
        and count > ratio * listed.get(part, count / ratio + 1)
    }
    return by_frequency({morph: count for morph, count in listed.items() if morph not in shadowed})
