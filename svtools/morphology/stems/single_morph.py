"""Rules that take one morph of a word as its stem: Hafer and Weiss's, and the rarest morph."""

from collections import Counter

from svtools.core.segmentation import Segmentation
from svtools.morphology.affixes.frequent import morph_counts


def hafer_weiss_stems(
    words: Segmentation, listed: Segmentation, prefix_count: int = 12
) -> dict[str, str]:
    """The first morph, or the second if the first begins over `prefix_count` listed words."""
    begins = Counter(morphs[0] for morphs in listed.values())
    return {
        word: morphs[len(morphs) > 1 and begins[morphs[0]] > prefix_count]
        for word, morphs in words.items()
    }


def rarest_stems(words: Segmentation, listed: Segmentation) -> dict[str, str]:
    """The morph found in the fewest listed words; on a tie, the longest and then the first."""
    counts = morph_counts(listed)
    return {
        word: min(morphs, key=lambda morph: (counts[morph], -len(morph)))
        for word, morphs in words.items()
    }
