"""The groups that gaps fall into, by what stands to their left and to their right."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from svtools.core.arrays import Floats, Ints
from svtools.core.parallel import together
from svtools.segmenter.vowels import vowel_scores
from svtools.variety.gaps import END, Gaps
from svtools.variety.statistics import Group, Memory, find_parts

CONTEXT_UNITS = 5
MORPH_UNITS = 9


@dataclass(frozen=True)
class Side:
    """The left of each gap or, with every array in the same order, its right."""

    memory: Memory
    step: int
    """The way across the gap, into the other side."""
    distance: Ints
    """Units to this side's edge of the word."""
    part: Group
    runs: list[Group]
    """By the nearest 1, 2, 3 and so on units, or the whole part if it is shorter."""
    variety: Ints
    entropy: Floats
    is_word: Floats


@dataclass(frozen=True)
class Contexts:
    gaps: Gaps
    memory: Memory
    left: Side
    right: Side
    vowels: Floats
    """For each unit of the alphabet: above 0 if it behaves as a vowel."""

    @property
    def sides(self) -> dict[str, Side]:
        return {"left": self.left, "right": self.right}

    @cached_property
    def spanning(self) -> dict[tuple[int, int], Group]:
        """By so many units on the left and on the right together."""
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
        return self.memory.group(
            f"span{before}{after}", left.member.astype(np.int64) * right.size + right.member
        )


def _runs(memory: Memory, gaps: Gaps, order: Ints | slice, longest: int) -> list[Group]:
    """Groups by the units after each gap, listed in the given order of gaps."""
    width = len(gaps.alphabet) + 1
    member, runs = gaps.unit, [Group(memory.under("run1"), gaps.unit[order].astype(np.intp), width)]
    for size in range(2, longest + 1):
        unit = np.where(gaps.rpos >= size, np.roll(gaps.unit, 1 - size), END)
        group = memory.group(f"run{size}", member.astype(np.int64) * width + unit)
        member = group.member
        runs.append(Group(group.memory, member[order], group.size))
    return runs


def _side(memory: Memory, gaps: Gaps, backwards: Gaps, step: int) -> Side:
    mirror = gaps.mirror()
    inwards, order, outwards, other_order = (
        (gaps, slice(None), backwards, mirror)
        if step > 0
        else (backwards, mirror, gaps, slice(None))
    )
    part, variety, entropy, is_word = find_parts(memory, inwards, order)
    return Side(
        memory,
        step,
        (gaps.pos if step > 0 else gaps.rpos).astype(np.intp),
        part,
        _runs(memory, outwards, other_order, CONTEXT_UNITS if step > 0 else MORPH_UNITS),
        variety,
        entropy,
        is_word,
    )


def find_contexts(gaps: Gaps, memory: Memory) -> Contexts:
    backwards = gaps.backwards()
    left, right = together(
        lambda: _side(memory.under("left"), gaps, backwards, 1),
        lambda: _side(memory.under("right"), gaps, backwards, -1),
    )
    return Contexts(gaps, memory, left, right, memory.keep("vowels", lambda: vowel_scores(gaps)))
