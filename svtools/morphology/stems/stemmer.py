"""Stems that group the inflected forms of one word, for a list and for words that it lacks."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, starmap
from os.path import commonprefix

import numpy as np

from svtools.core.casing import fold_morphs
from svtools.core.leave_one_out import CountingStats
from svtools.core.network import Passes
from svtools.core.segmentation import Morphs
from svtools.morphology.morph_rows import MorphRows, lay_out_morphs
from svtools.morphology.roles.features import from_rarest, kinds_of
from svtools.morphology.stems.alternations import find_alternations
from svtools.morphology.stems.keys import StemKeys, find_keys
from svtools.morphology.stems.spelling import StemSpelling, oriented, turned

FEW_WORDS = 200
"""A shorter list shows no paradigms, so its stems are taken from its roles."""


def leans_to_prefixes(morphs: MorphRows) -> bool:
    distance = from_rarest(morphs, kinds_of(morphs, CountingStats()).others)
    return bool(np.sign(distance).sum() < 0)


def _readable(analyses: Iterable[Morphs], keys: Sequence[str]) -> dict[str, str]:
    """Extend a key that ends inside a morph to the end of that morph, if all its words agree."""
    longer: dict[str, str] = {}
    for morphs, key in zip(analyses, keys, strict=True):
        if (known := longer.get(key)) != key:
            whole = next(start for start in accumulate(morphs) if len(start) >= len(key))
            longer[key] = whole if known in (None, whole) else commonprefix([known, whole])
    # Another key's stem is left to it, so that no two groups become one.
    return {key: stem for key, stem in longer.items() if stem not in longer}


@dataclass(frozen=True)
class Stemmer:
    """The stemmer of one list. Its keys are known, and the rest is worked out on first use."""

    casing: str
    is_prefixing: bool
    distinct: Mapping[str, Morphs]
    """Each case-folded form, with its morphs as the keys were chosen from them."""
    keys: StemKeys
    follows_chains: bool

    @cached_property
    def spelling(self) -> StemSpelling:
        starts = self.keys.listed.keys()
        alternations = find_alternations(
            dict(zip(self.keys.listed.gaps.words, starts, strict=True))
        )
        readable = _readable(self.distinct.values(), starts)
        return StemSpelling(
            self.casing, self.is_prefixing, alternations, readable, self.follows_chains
        )

    def listed_stems(self, words: Sequence[str], analyses: Sequence[Morphs]) -> list[str]:
        spelling = self.spelling
        stems = starmap(spelling.oriented_stem, spelling.alternations.keys.items())
        stem_of = dict(zip(self.distinct, stems, strict=True))
        forms = map("".join, fold_morphs(analyses, self.casing))
        return list(map(spelling.spell, words, analyses, map(stem_of.__getitem__, forms)))

    def stems(self, words: Sequence[str], analyses: Sequence[Morphs]) -> list[str]:
        """Stem words that the list lacks, each independently of the others."""
        if not words:
            return []
        scored = self.keys.score_unlisted(oriented(analyses, self.casing, self.is_prefixing))
        return list(map(self.spelling.stem, words, analyses, scored.gaps.words, scored.keys()))


def fit_stemmer(
    words: Sequence[str],
    analyses: Sequence[Morphs],
    weights: Passes,
    casing: str,
    strength: float,
    follows_chains: bool = True,
) -> Stemmer:
    folded = fold_morphs(analyses, casing)
    forms = list(map("".join, folded))
    distinct = dict(zip(forms, folded, strict=True))
    if len(distinct) < len(forms):
        # Of the spellings of one form, its own decides the morphs.
        distinct |= {f: m for f, m, word in zip(forms, folded, words, strict=True) if f == word}
    listed = list(distinct.values())
    morphs = lay_out_morphs(listed)
    if is_prefixing := leans_to_prefixes(morphs):
        morphs = lay_out_morphs(listed := turned(listed))
        distinct = dict(zip(distinct, listed, strict=True))
    keys = find_keys(listed, morphs, weights, strength)
    return Stemmer(casing, is_prefixing, distinct, keys, follows_chains)
