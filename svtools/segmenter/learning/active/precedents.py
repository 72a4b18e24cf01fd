"""Making a guess agree with how the user has cut the same letters in other words.

The regression moves only a little for each label, and the next questions may have been chosen
before the last answers. So a correction that has been made twice is applied outright.

>>> from svtools.core.segmentation import Label
>>> precedents = Precedents({"avaepa": Label((3,)), "voriepa": Label((4,))})
>>> precedents.follow("sitoepa", (4, 5))
(4,)
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from svtools.core.segmentation import Label

_MOST_MORPHS, _LEAST_VOTES, _LEAST_SHARE = 3, 2, 0.7
_Run = tuple[str, bool, bool]
"""The letters of some adjacent morphs, and whether they start their word and end it."""


def _runs(word: str, cuts: Sequence[int]) -> Iterator[tuple[_Run, int, tuple[int, ...]]]:
    """Each run of morphs, with its offset and the cuts within it."""
    edges = [0, *cuts, len(word)]
    for first, start in enumerate(edges):
        for last in range(first + 1, min(first + _MOST_MORPHS + 1, len(edges))):
            run = word[start : edges[last]].lower(), not first, last == len(edges) - 1
            yield run, start, tuple(at - start for at in edges[first + 1 : last])


class Precedents:
    def __init__(self, labels: Mapping[str, Label]) -> None:
        self._votes: dict[_Run, Counter[tuple[int, ...]]] = defaultdict(Counter)
        for word, label in labels.items():
            self.add(word, label)

    def add(self, word: str, label: Label, votes: int = 1) -> None:
        for run, _, inner in () if label.unsure else _runs(word, label.cuts):
            self._votes[run][inner] += votes

    def follow(self, word: str, guess: tuple[int, ...]) -> tuple[int, ...]:
        """Longer runs are applied later, and so win."""
        cuts = set(guess)
        for run, start, _ in sorted(_runs(word, guess), key=lambda found: len(found[0][0])):
            # The same letters elsewhere in a word count too, unless its own place has enough.
            own = self._votes.get(run) or Counter()
            if own.total() < _LEAST_VOTES and not run[1]:
                own = own + self._votes.get((run[0], False, not run[2]), Counter())
            for inner, votes in own.most_common(1):
                if votes >= max(_LEAST_VOTES, _LEAST_SHARE * own.total()):
                    cuts -= set(range(start + 1, start + len(run[0])))
                    cuts |= {start + at for at in inner}
        return tuple(sorted(cuts))
