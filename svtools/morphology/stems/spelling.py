"""From the key at which a word was cut to the stem that is written for it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate

from svtools.core.casing import fold_morphs
from svtools.core.segmentation import STEM, Morphs, Roles, boundaries
from svtools.core.units import split_units
from svtools.morphology.stems.alternations import Alternations

_SHORTEST_MODIFIER, _SHORTEST_HEAD = 4, 5


def by_roles(word: str, morphs: Morphs, roles: Roles, prefixes: bool) -> str:
    """The word up to the end of its last stem, with or without what precedes the first."""
    stems = [at for at, role in enumerate(roles) if role == STEM] or range(len(roles))
    start, stop = 0 if prefixes else stems[0], stems[-1] + 1
    if (cuts := boundaries(word, morphs)) is None:
        return "".join(morphs[start:stop])
    edges = [0, *cuts, len(word)]
    return word[edges[start] : edges[stop]].strip(" ")


def _backwards(text: str) -> str:
    return "".join(reversed(split_units(text, "char")))


def turned(analyses: Sequence[Morphs]) -> list[Morphs]:
    backwards = cache(_backwards)
    return [tuple(map(backwards, reversed(morphs))) for morphs in analyses]


def oriented(analyses: Sequence[Morphs], casing: str, is_prefixing: bool) -> Sequence[Morphs]:
    """Fold the case, and reverse the words if need be, so that their stems come first."""
    folded = fold_morphs(analyses, casing)
    return turned(folded) if is_prefixing else folded


@dataclass(frozen=True)
class StemSpelling:
    """Inflection is taken from the end or, in a language that is mostly prefixing, the start."""

    casing: str
    is_prefixing: bool
    alternations: Alternations
    readable: Mapping[str, str]
    """The longer spelling of each key that ends inside a morph."""
    follows_chains: bool = True
    """Whether a stem that is a listed word gives way to that word's stem. Old files have it off."""

    def _direct(self, form: str, key: str) -> str:
        key = self.alternations.key_of(form, key)
        return self.readable.get(key, key)

    def oriented_stem(self, form: str, key: str) -> str:
        """`form` is an oriented word, and `key` is the start of it that was chosen."""
        chain, stem = [form], self._direct(form, key)
        while (
            self.follows_chains and stem not in chain and (own := self.alternations.keys.get(stem))
        ):
            chain.append(stem)
            stem = self._direct(stem, own)
        # Changes of spelling can lead in a circle, and then all its words get the same stem.
        return min(chain[chain.index(stem) :]) if stem in chain else stem

    def _by_head(self, form: str, key: str) -> str | None:
        """The stem of a compound of two listed words, which inflects as its second part does."""
        keys = self.alternations.keys
        last = min(len(form) - _SHORTEST_HEAD, len(key) - _SHORTEST_MODIFIER + 1)
        for at in range(_SHORTEST_MODIFIER, last + 1) if form not in keys else ():
            if (head_key := keys.get(form[at:])) and form[:at] in keys:
                return form[:at] + self.oriented_stem(form[at:], head_key)
        return None

    def stem(self, word: str, morphs: Morphs, form: str, key: str) -> str:
        by_head = self.follows_chains and self._by_head(form, key)
        return self.spell(word, morphs, by_head or self.oriented_stem(form, key))

    def spell(self, word: str, morphs: Morphs, stem: str) -> str:
        """The stem in the word's own letters, where it is a part of the word."""
        if " " in word:
            inwards = morphs[::-1] if self.is_prefixing else morphs
            kept = 1 + sum(len(part) < len(stem) for part in accumulate(inwards[:-1]))
            roles = (STEM,) * kept + ("",) * (len(morphs) - kept)
            return by_roles(word, morphs, roles[::-1] if self.is_prefixing else roles, False)
        stem = _backwards(stem) if self.is_prefixing else stem
        if word.startswith(stem):
            return stem
        part = word[-len(stem) :] if self.is_prefixing else word[: len(stem)]
        return part if fold_morphs([(part,)], self.casing) == [(stem,)] else stem
