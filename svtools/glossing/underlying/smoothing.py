"""Conditional probabilities from counts, by Witten-Bell interpolation.

An outcome is counted in a series of contexts, from the most general to the most specific. Each
context mixes its own counts with the estimate before it, and trusts that estimate more if it has
seen many different outcomes.

>>> seen = Interpolated()
>>> for outcome in "aab":
...     seen.add([()], outcome)
>>> seen.probability([()], "a", 0.5)  # (2 + 2 * 0.5) / (3 + 2)
0.6
"""

from collections.abc import Hashable, Iterable


class Interpolated:
    """`caution` multiplies the weight that a context gives to the estimate before it."""

    def __init__(self, caution: float = 1.0) -> None:
        self._caution = caution
        self._counts: dict[Hashable, dict[Hashable, int]] = {}
        self._totals: dict[Hashable, int] = {}

    def add(self, contexts: Iterable[Hashable], outcome: Hashable) -> None:
        for context in contexts:
            counts = self._counts.setdefault(context, {})
            counts[outcome] = counts.get(outcome, 0) + 1
            self._totals[context] = self._totals.get(context, 0) + 1

    def probability(self, contexts: Iterable[Hashable], outcome: Hashable, prior: float) -> float:
        for context in contexts:
            if counts := self._counts.get(context):
                weight = self._caution * len(counts)
                prior = (counts.get(outcome, 0) + weight * prior) / (self._totals[context] + weight)
        return prior
