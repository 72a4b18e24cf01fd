"""The commonest kinds of mistake that a system makes.

A wrong cut lies between two morphs, and could be blamed on either. The morph that has the most
wrong cuts on one side of it takes them all, then the next takes those that are left, and so on.
So missing the cuts of `walk|ing`, `walk|ed`, `talk|ing` and `go|ing` gives two kinds: three cuts
before `ing`, and one between `walk` and `ed`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from svtools.core.segmentation import Morphs, boundaries, split_at
from svtools.evaluation.metrics import Scoring

ERRORS = MISSED, FALSE = ("missed", "false")
_EXAMPLES = 3


class Mistake(NamedTuple):
    """A gold cut that was missed, or a predicted one that is false; or likewise a whole morph."""

    error: str
    word: str
    weight: int
    morphs: Morphs
    """The analysis that has it: the gold one if it was missed, and else the prediction."""
    place: int
    """The index of the morph, or of the one before the cut."""
    width: int
    """How many morphs it involves: two for a cut, and one for a morph."""

    @property
    def context(self) -> Morphs:
        return self.morphs[self.place : self.place + self.width]


class Kind(NamedTuple):
    error: str
    context: tuple[str | None, ...]
    """The morphs that its mistakes share. A side on which they differ is None."""
    weight: int
    share: float
    """Its share of all the missed, or of all the false."""
    examples: list[Mistake]


def _wrong_cuts(system: Scoring) -> Iterator[Mistake]:
    reference = system.reference
    for word, guess, closest in system.errors("boundary"):
        labels = {split_at(word, label.cuts): label for label in reference.labels[word]}
        predicted, expected = (boundaries(word, morphs) or () for morphs in (guess, closest))
        sides = (
            (MISSED, closest, expected, predicted),
            (FALSE, guess, predicted, (*expected, *labels[closest].unsure)),
        )
        for error, morphs, cuts, excused in sides:
            for index, at in enumerate(cuts):
                if at not in excused:
                    yield Mistake(error, word, reference.weights[word], morphs, index, 2)


def _wrong_morphs(system: Scoring) -> Iterator[Mistake]:
    for word, guess, closest in system.errors("morph"):
        for error, morphs, other in ((MISSED, closest, guess), (FALSE, guess, closest)):
            unmatched = Counter(other)
            for index, morph in enumerate(morphs):
                unmatched[morph] -= 1
                if unmatched[morph] < 0:
                    yield Mistake(error, word, system.reference.weights[word], morphs, index, 1)


def _groups(mistakes: Sequence[Mistake], most: int) -> Iterator[list[Mistake]]:
    """The largest group that shares a morph on one side, then the largest of the rest, and on."""
    sharing: dict[tuple[int, str], list[int]] = defaultdict(list)
    weights = Counter[tuple[int, str]]()
    for number, mistake in enumerate(mistakes):
        for side in enumerate(mistake.context):
            sharing[side].append(number)
            weights[side] += mistake.weight
    taken: set[int] = set()
    for _ in range(most):
        if len(taken) == len(mistakes):
            return
        heaviest = min(weights, key=lambda side: (-weights[side], side))
        group = [mistakes[number] for number in sharing[heaviest] if number not in taken]
        taken.update(sharing[heaviest])
        for mistake in group:
            weights.subtract(dict.fromkeys(enumerate(mistake.context), mistake.weight))
        yield group


def _kind(group: Sequence[Mistake], total: int) -> Kind:
    sides = zip(*(mistake.context for mistake in group), strict=True)
    context = tuple(morphs[0] if len(set(morphs)) == 1 else None for morphs in sides)
    weight = sum(mistake.weight for mistake in group)
    # The commonest words make the best examples, and then the shortest.
    ranked = sorted(group, key=lambda mistake: (-mistake.weight, len(mistake.word), mistake.word))
    examples = list({mistake.word: mistake for mistake in ranked}.values())[:_EXAMPLES]
    return Kind(group[0].error, context, weight, weight / total, examples)


def is_by_morph(metrics: Sequence[str]) -> bool:
    """With `morph` alone, analyses need not spell their words, and so have no cuts to compare."""
    return set(metrics) == {"morph"}


def commonest_mistakes(system: Scoring, most: int) -> Iterator[Kind]:
    """Up to `most` kinds of missed cut, and as many of false cut."""
    find = _wrong_morphs if is_by_morph(system.reference.metrics) else _wrong_cuts
    found = [mistake for mistake in find(system) if mistake.weight]
    for error in ERRORS:
        mistakes = [mistake for mistake in found if mistake.error == error]
        total = sum(mistake.weight for mistake in mistakes)
        yield from (_kind(group, total) for group in _groups(mistakes, most))
