"""Which morphs follow which: a trigram model over underlying forms.

Rare forms, which are mostly stems, are predicted together as one class. Within the class, a form
that has never been seen gets its probability from a model of its letters.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache
from math import log

from svtools.core.segmentation import Morphs
from svtools.glossing.underlying.smoothing import Interpolated

EDGE = ""
"""Stands for the start and the end of a word."""
_COMMON = 10
"""A form is common if it follows another in so many distinct words."""
_CAUTION, _ORDER = 2.0, 3
_NEW = 0.2
"""Scales the Good-Turing estimate of how often a rare form is a new one."""


def _ngrams(form: str) -> list[str]:
    """Each letter and the end, after the letters before it."""
    padded = "\n" * _ORDER + form + "\n"
    return [padded[at : at + _ORDER + 1] for at in range(len(form) + 1)]


def _history(ngram: str) -> list[str]:
    return [ngram[_ORDER - size : _ORDER] for size in range(_ORDER + 1)]


class Morphotactics:
    """Learned from distinct words, because a new word is like the rare ones."""

    def __init__(self, words: Sequence[Morphs], listed: Iterable[str]) -> None:
        self.counts = Counter(form for forms in words for form in forms)
        self.counts.update(form for form in dict.fromkeys(listed) if form not in self.counts)
        later = Counter(form for forms in words for form in forms[1:])
        self._common = {form for form, count in later.items() if count >= _COMMON} | {EDGE}
        rare = {form: n for form, n in self.counts.items() if form not in self._common}
        self._rare_total = sum(rare.values())
        self._new_share = _NEW * (sum(n == 1 for n in rare.values()) + 1) / (self._rare_total + 2)
        self._letters, self._classes = Interpolated(2.0), Interpolated(_CAUTION)
        self._rare = Interpolated(_CAUTION * 2)
        for form in rare:
            for ngram in _ngrams(form):
                self._letters.add(_history(ngram), ngram[-1])
        followers: dict[str, Counter[str]] = {}
        for forms in words:
            for form, following in zip(forms, forms[1:], strict=False):
                if following in self._common:
                    followers.setdefault(form, Counter())[following] += 1
        self._follower = {form: seen.most_common(1)[0][0] for form, seen in followers.items()}
        for forms in words:
            padded = [EDGE, EDGE, *forms, EDGE]
            for second, last, form in zip(padded, padded[1:], padded[2:], strict=False):
                self._classes.add(self._contexts(second, last), self._class(form))
                if form not in self._common and last != EDGE:
                    self._rare.add([last in self._common, last], form)
        self.log_probability = lru_cache(1 << 18)(self._log_probability)
        self._in_class = lru_cache(1 << 16)(self._probability_in_class)
        self._of_letter = lru_cache(1 << 16)(self._letter_probability)
        self._of_class = lru_cache(1 << 16)(self._class_log_probability)

    def _class(self, form: str) -> str | None:
        return form if form in self._common else None

    def _contexts(self, second: str, last: str) -> tuple[Hashable, ...]:
        if last in self._common:
            return 0, (1, last), (2, self._class(second), last)
        return (
            0,
            (3, second == EDGE),
            (4, last[-1:]),
            (5, last[-2:]),
            # Stems that take the same suffix are of a kind, such as verbs.
            *([(6, self._follower[last])] if last in self._follower else []),
            *([(7, self._class(second))] if second else []),
            (1, last),
        )

    def _letter_probability(self, ngram: str) -> float:
        return self._letters.probability(_history(ngram), ngram[-1], 0.02)

    def _class_log_probability(self, second: str, last: str, kind: str | None) -> float:
        prior = 1 / (len(self._common) + 1)
        return log(self._classes.probability(self._contexts(second, last), kind, prior))

    def most_likely(self, form: str) -> float:
        """A bound on the log-probability of a form, whatever stands before it."""
        return 0.0 if form in self.counts or form == EDGE else log(self._in_class(form))

    def _probability_in_class(self, form: str) -> float:
        spelled = 1.0
        for ngram in _ngrams(form):
            spelled *= self._of_letter(ngram)
        seen = self.counts.get(form, 0) / max(self._rare_total, 1)
        return max(self._new_share * spelled + (1 - self._new_share) * seen, 1e-300)

    def of_class(self, second: str, last: str, form: str) -> float:
        """The log-probability of a common form, or of any rare one, given the two before it."""
        return self._of_class(second, last, self._class(form))

    def _log_probability(self, second: str, last: str, form: str) -> float:
        """That of a form, given the two before it."""
        found = self.of_class(second, last, form)
        if form in self._common:
            return found
        inside = self._in_class(form)
        if last != EDGE:
            inside = self._rare.probability([last in self._common, last], form, inside)
        return found + log(inside)
