"""The change from a form to its lemma, and which changes suit the letters at a word's edge.

>>> edit_between("cities", "city"), edit_between("gemacht", "machen")
((('', ''), ('ies', 'y')), (('ge', ''), ('t', 'en')))
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Self, TypeAlias

Change: TypeAlias = tuple[str, str]
"""The letters at one edge of a form, and those that its lemma has there."""
Edit: TypeAlias = tuple[Change, Change]
"""The change at the start, and that at the end."""

NO_CHANGE: Change = ("", "")
_LONGEST_FRONT, _SHORTEST_CORE = 8, 3
_CAUTION, _LEAST_CHANCE, _MOST_CHANGES = 1.5, 0.001, 16
_REMEMBERED = 200_000


def shared_start(one: str, other: str) -> int:
    if one.startswith(other):
        return len(other)
    for at, (first, second) in enumerate(zip(one, other, strict=False)):
        if first != second:
            return at
    return len(one)


def edit_between(form: str, lemma: str) -> Edit:
    """Change only the end, unless the two have clearly more in common further in."""
    size, start, lemma_start = shared_start(form, lemma), 0, 0
    if size + 1 < len(lemma) and size <= _SHORTEST_CORE:
        least = max(size + 1, _SHORTEST_CORE - 1)
        for skipped in range(3):
            at = form.find(lemma[skipped : skipped + least], 0, _LONGEST_FRONT + least)
            if at >= 0 and at != skipped:
                found = shared_start(form[at:], lemma[skipped:])
                if found > size:
                    size, start, lemma_start = found, at, skipped
    return (form[:start], lemma[:lemma_start]), (form[start + size :], lemma[lemma_start + size :])


class EdgeChanges:
    """The probability of each change at one edge of a word, given the letters at that edge.

    Each example is kept as its edge, read inwards, and its change. The estimate for some letters is
    interpolated with that for one letter fewer (Witten and Bell).
    """

    def __init__(self, edges: Sequence[str], changes: Sequence[str]) -> None:
        """The edges are sorted, and each change is written as old<TAB>new."""
        if len(edges) != len(changes):
            raise ValueError("there must be a change for each edge")
        self.edges, self.changes = edges, changes
        self._known: dict[str, dict[Change, float] | None] = {}

    @classmethod
    def of(cls, examples: Iterable[tuple[str, Change]]) -> Self:
        rows = sorted((edge, "\t".join(change)) for edge, change in examples)
        return cls([edge for edge, _ in rows], [change for _, change in rows])

    def _estimate(self, letters: str, shorter: dict[Change, float]) -> dict[Change, float] | None:
        start = bisect_left(self.edges, letters)
        stop = bisect_left(self.edges, letters + "\U0010ffff", start)
        if start == stop:
            return None
        counts = Counter(self.changes[start:stop])
        total = stop - start + _CAUTION * len(counts)
        share = _CAUTION * len(counts) / total
        chances = {change: share * chance for change, chance in shorter.items()}
        for text, count in counts.items():
            old, _, new = text.partition("\t")
            # A longer change says nothing yet, because the word may go on in another way.
            if len(old) <= len(letters):
                chances[old, new] = chances.get((old, new), 0.0) + count / total
        best = sorted(chances, key=chances.__getitem__, reverse=True)[:_MOST_CHANGES]
        return {change: chances[change] for change in best if chances[change] >= _LEAST_CHANCE}

    def chances(self, edge: str) -> tuple[dict[Change, float], int]:
        """The likely changes, the likeliest first, and how many of the letters have been seen."""
        if len(self._known) > _REMEMBERED:
            self._known = {}
        known, best = self._known, {NO_CHANGE: 1.0}
        for size in range(1, len(edge) + 1):
            if (letters := edge[:size]) not in known:
                known[letters] = self._estimate(letters, best)
            if (found := known[letters]) is None:
                return best, size - 1
            best = found
        return best, len(edge)
