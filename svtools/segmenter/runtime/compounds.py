"""Cutting words only between the roots of compounds.

The roles of a word's morphs propose its joints. The list can move a joint or add one, where the
word is two common words (Koehn and Knight, 2003).
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from math import log

from svtools.core.casing import fold_text
from svtools.core.segmentation import PREFIX, STEM, SUFFIX, boundaries
from svtools.morphology.roles.joints import compound_parts
from svtools.segmenter.runtime.analyzer import Analyzer
from svtools.segmenter.runtime.standalone import StandaloneAnalyzer

_SHORTEST_PART, _LONGEST_LINK, _SHORTEST_BETWEEN = 4, 2, 3
_UNLISTED, _LINK_COST, _PROPOSED, _OF_ODDS = -1.0, 0.5, 1.0, 0.5
"""Weights on the scale of the logarithm of a count, where that of the rarest listed word is 0."""
_FEWEST_ROOTS, _FEWEST_LINKS, _SUREST = 3, 30, 0.99


class Compounds:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer, self.model = analyzer, analyzer.model
        stored = analyzer.storable()
        # The oldest formats keep no table of roles, and go by the roles of each word alone.
        self._roles = stored.stored_roles.table if isinstance(stored, StandaloneAnalyzer) else None

    @property
    def known(self) -> Mapping[str, int]:
        return self.model.known

    def divided(self) -> str:
        """No word's joints are known in advance."""
        return ""

    @cached_property
    def _commonness(self) -> dict[str, float]:
        counts = self.model.word_list
        rare, found = max(min(counts.values(), default=1), 1), dict[str, float]()
        for key, count in zip(
            self._key("\n".join(counts)).split("\n"), counts.values(), strict=False
        ):
            found[key] = max(found.get(key, 0), log(max(count, rare) / rare))
        return found

    def _key(self, text: str) -> str:
        text, respelling = fold_text(text, self.model.casing), self.model.listing.respelling
        return respelling(text) if respelling else text

    def _times(self, text: str, role: str) -> int:
        return self._roles.times_as(text, role) if self._roles else 0

    def _is_affix(self, text: str, role: str) -> bool:
        return self._times(text, role) > max(self._times(text, STEM), _FEWEST_ROOTS)

    def _is_ending(self, part: str) -> bool:
        """Whether a part is two suffixes, as `ions` can be, though it is also a word."""
        pairs = ((part[:-size], part[-size:]) for size in (1, 2) if len(part) - size > 2)
        return any(all(self._is_affix(one, SUFFIX) for one in pair) for pair in pairs)

    def _as_first(self, part: str) -> float:
        """How common a first part is as a word, with or without a linking element."""
        found = [self._commonness.get(part, _UNLISTED)]
        for size in range(1, min(_LONGEST_LINK, len(part) - _SHORTEST_BETWEEN) + 1):
            if self._times(part[-size:], SUFFIX) >= _FEWEST_LINKS:
                found.append(self._commonness.get(part[:-size], _UNLISTED) - _LINK_COST * size)
        return max(found)

    def _joints(self, word: str, proposed: Sequence[int], prob: Mapping[int, float]) -> list[int]:
        """Make the best cut, if there is one, and then look at each side of it."""
        own, scores = self._commonness.get(self._key(word), _UNLISTED), {}
        for at, chance in prob.items():
            if at not in proposed and not _SHORTEST_PART <= at <= len(word) - _SHORTEST_PART:
                continue
            before, after = self._key(word[:at]), self._key(word[at:])
            last = self._commonness.get(after, _UNLISTED)
            is_possible = at in proposed or (last > 0 and not self._is_ending(after))
            if is_possible and not self._is_affix(after, SUFFIX):
                first = _UNLISTED if self._is_affix(before, PREFIX) else self._as_first(before)
                chance = min(chance, _SUREST)
                odds = log((chance + 1 - _SUREST) / (1 - chance))
                score = (first + last) / 2 + _OF_ODDS * min(odds, 0)
                if at in proposed or (first > 0 and score > own + 1):
                    scores[at] = score + _PROPOSED * (at in proposed)
        if not scores:
            return []
        best = max(scores, key=scores.__getitem__)
        rest = [at for at in proposed if abs(at - best) >= _SHORTEST_BETWEEN]

        def within(start: int, stop: int) -> list[int]:
            joints = [at - start for at in rest if start < at < stop]
            inner = {at - start: chance for at, chance in prob.items() if start < at < stop}
            return [start + at for at in self._joints(word[start:stop], joints, inner)]

        return [*within(0, best), best, *within(best, len(word))]

    def _is_attested(self, part: str, morphs: Sequence[str]) -> bool:
        """Whether a part is a word, or has a root that other words have too."""
        roots = (morph for morph in map(self._key, morphs) if morph in self._key(part))
        is_root = any(self._times(root, STEM) >= _FEWEST_ROOTS for root in roots)
        return is_root or self._key(part) in self._commonness

    def cuts(self, words: Sequence[str]) -> list[Sequence[int]]:
        morphs, roles = self.model.segment(words), self._analyzer.roles(words)
        found: list[Sequence[int]] = []
        for word, prob in zip(words, self.model.score(words).by_offset(), strict=True):
            parts = compound_parts(morphs[word], roles[word])
            joints = boundaries(word, parts) or ()
            if word in self.model.labels or not self._roles or not word.isalpha():
                found.append(joints)
                continue
            pairs = zip(joints, parts[1:], strict=False)
            attested = [at for at, part in pairs if self._is_attested(part, morphs[word])]
            found.append(self._joints(word, attested, prob))
        return found
