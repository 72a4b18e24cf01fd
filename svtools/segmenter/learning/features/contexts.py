"""The groups that gaps fall into, by what stands to their left and to their right."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from svtools.core.arrays import Floats, Ints
from svtools.core.leave_one_out import Group, Stats
from svtools.core.parallel import together
from svtools.segmenter.learning.features.vowels import vowel_scores
from svtools.variety.gaps import END, Gaps
from svtools.variety.parts import find_parts

CONTEXT_UNITS = 5
MORPH_UNITS = 9


@dataclass(frozen=True)
class Side:
    """What stands on one side of each gap. The arrays of both sides are in the same order."""

    stats: Stats
    step: int
    """The direction from this side across the gap: 1 for the left side and -1 for the right."""
    distance: Ints
    """The number of units between the gap and this side's end of the word."""
    part: Group
    runs: list[Group]
    """Gaps grouped by their nearest n-gram on this side, for n = 1, 2, 3 and so on."""
    variety: Ints
    entropy: Floats
    is_word: Floats


@dataclass(frozen=True)
class Contexts:
    gaps: Gaps
    stats: Stats
    left: Side
    right: Side
    vowels: Floats
    """For each unit of the alphabet: above 0 if it behaves as a vowel."""

    @property
    def sides(self) -> dict[str, Side]:
        return {"left": self.left, "right": self.right}

    @cached_property
    def spanning(self) -> dict[tuple[int, int], Group]:
        """Gaps grouped by the n-gram that spans them, keyed by its lengths on the left and the
        right.
        """
        return {sizes: self._span(*sizes) for sizes in ((1, 1), (2, 2), (1, 3), (3, 1))}

    @cached_property
    def by_letters(self) -> dict[str, Group]:
        """Every grouping whose groups get weights of their own when there are labels."""
        spans = self.spanning | {sizes: self._span(*sizes) for sizes in ((1, 2), (2, 1))}
        groupings = {f"span{before}{after}": group for (before, after), group in spans.items()}
        for name, side in self.sides.items():
            groupings[name] = side.part
            groupings |= {f"{name}{n}": run for n, run in enumerate(side.runs[:CONTEXT_UNITS], 1)}
        return groupings

    def _span(self, before: int, after: int) -> Group:
        left, right = self.left.runs[before - 1], self.right.runs[after - 1]
        return self.stats.group(
            f"span{before}{after}", left.member.astype(np.int64) * right.size + right.member
        )


def _runs(stats: Stats, gaps: Gaps, order: Ints | slice, longest: int) -> list[Group]:
    """Group gaps by the 1 to `longest` units after them, and put the gaps in the given order."""
    width = len(gaps.alphabet) + 1
    member, runs = gaps.unit, [Group(stats.under("run1"), gaps.unit[order], width)]
    for size in range(2, longest + 1):
        unit = np.where(gaps.rpos >= size, np.roll(gaps.unit, 1 - size), END)
        group = stats.group(f"run{size}", member.astype(np.int64) * width + unit)
        member = group.member
        runs.append(Group(group.stats, member[order], group.size))
    return runs


def _side(stats: Stats, gaps: Gaps, backwards: Gaps, step: int) -> Side:
    mirror = gaps.mirror()
    inwards, order, outwards, other_order = (
        (gaps, slice(None), backwards, mirror)
        if step > 0
        else (backwards, mirror, gaps, slice(None))
    )
    part, variety, entropy, is_word = find_parts(stats, inwards, order)
    return Side(
        stats,
        step,
        gaps.pos if step > 0 else gaps.rpos,
        part,
        _runs(stats, outwards, other_order, CONTEXT_UNITS if step > 0 else MORPH_UNITS),
        variety,
        entropy,
        is_word,
    )


def find_contexts(gaps: Gaps, stats: Stats) -> Contexts:
    backwards = gaps.backwards()
    left, right = together(
        lambda: _side(stats.under("left"), gaps, backwards, 1),
        lambda: _side(stats.under("right"), gaps, backwards, -1),
    )
    return Contexts(gaps, stats, left, right, stats.of_list("vowels", lambda: vowel_scores(gaps)))
