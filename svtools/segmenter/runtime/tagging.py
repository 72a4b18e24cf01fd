"""The roles of a new word's morphs, from the roles that the same morphs have in the list."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from svtools.core.arrays import Floats, Ints
from svtools.core.segmentation import ROLES, Morphs, Roles

PLACES, LENGTHS = 3, 8
"""A morph is first, in the middle or last. Those of LENGTHS letters or more are alike."""
_PRE, _STM, _SUF = range(len(ROLES))


@dataclass(frozen=True)
class RoleTable:
    """Counts from the listed words that have several morphs."""

    morphs: Sequence[str]
    counts: Ints
    """Indexed by morph, place and role."""
    rare_counts: Ints
    """The same for the morphs that are seen once, by length in place of the morph."""
    _remembered: dict[tuple[int | None, int, int], list[float]] = field(default_factory=dict)

    @cached_property
    def _number(self) -> Mapping[str, int]:
        return dict(zip(self.morphs, range(len(self.morphs)), strict=True))

    @cached_property
    def _priors(self) -> Floats:
        """With no counts at all, a morph of three letters or more is a stem."""
        counts = self.rare_counts + 0.1
        counts[2:, :, _STM] += 1
        counts[:2, :, (_PRE, _SUF)] += 0.5
        priors: Floats = counts / counts.sum(axis=2, keepdims=True)
        return priors

    def times_as(self, morph: str, role: str) -> int:
        number = self._number.get(morph)
        return 0 if number is None else int(self.counts[number, :, ROLES.index(role)].sum())

    def _weights(self, morph: str, place: int) -> list[float]:
        """The morph's counts in this place, backing off to its other places and its length."""
        number, length = self._number.get(morph), min(len(morph), LENGTHS)
        if shares := self._remembered.get(key := (number, length, place)):
            return shares
        weights = self._priors[length - 1, place]
        if number is not None:
            counts = self.counts[number]
            anywhere = counts.sum(axis=0) + weights
            weights = counts[place] + anywhere / anywhere.sum()
        self._remembered[key] = (weights / weights.sum()).tolist()
        return self._remembered[key]

    def roles(self, morphs: Morphs) -> Roles:
        """The Viterbi path, in which a suffix cannot follow a prefix. So each word has a stem."""
        best: dict[int, tuple[float, Roles]] = {_PRE: (1.0, ())}
        for at, morph in enumerate(morphs):
            weights = self._weights(morph, 0 if not at else 2 if at == len(morphs) - 1 else 1)
            top = max(best.values())
            before = [top, top, max(best.get(role, (0.0, ())) for role in (_STM, _SUF))]
            best = {
                role: (score / top[0] * weights[role], (*path, ROLES[role]))
                for role, (score, path) in enumerate(before)
            }
        return max(best[_STM], best[_SUF])[1]


def count_roles(
    analyses: Sequence[Morphs], roles: Sequence[Roles], lexicon: Sequence[tuple[str, str]] = ()
) -> RoleTable:
    """A morph to which the lexicon gives a role counts once in each place."""
    numbers: dict[str, int] = {}
    cells = []
    for morphs, tags in zip(analyses, roles, strict=True):
        for at, morph in enumerate(morphs if len(morphs) > 1 else ()):
            place = 0 if not at else 2 if at == len(morphs) - 1 else 1
            cell = numbers.setdefault(morph, len(numbers)) * PLACES + place
            cells.append(cell * len(ROLES) + ROLES.index(tags[at]))
    for morph, role in lexicon:
        for place in range(PLACES if role else 0):
            cell = numbers.setdefault(morph, len(numbers)) * PLACES + place
            cells.append(cell * len(ROLES) + ROLES.index(role))
    shape = (len(numbers), PLACES, len(ROLES))
    counts = np.bincount(np.array(cells, np.intp), minlength=np.prod(shape)).reshape(shape)
    rare, is_rare = np.zeros((LENGTHS, *shape[1:]), np.int64), counts.sum(axis=(1, 2)) == 1
    lengths = np.array([min(len(morph), LENGTHS) - 1 for morph in numbers], np.intp)
    np.add.at(rare, lengths[is_rare], counts[is_rare])
    return RoleTable(list(numbers), counts, rare)
