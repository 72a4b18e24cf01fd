"""What is remembered of a word list, so that any word can be compared with the others in it.

Feature code runs in two ways. While learning, it sees the whole list and stores its sums here, and
each gap's own share is taken out again. Afterwards it sees unlisted words, which only read the
sums. So a gap is always described by the other gaps of the list, whatever else is being scored.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from svtools.core.arrays import Bools, Floats, Ints, look_up, number_distinct
from svtools.variety.gaps import Gaps
from svtools.variety.trie import Branching, build_trie

T = TypeVar("T")


@dataclass(frozen=True)
class Memory:
    learning: bool = True
    stored: dict[str, Any] = field(default_factory=dict)
    prefix: str = ""

    def under(self, name: str) -> "Memory":
        return Memory(self.learning, self.stored, f"{self.prefix}{name}.")

    def recall(self) -> "Memory":
        return Memory(False, self.stored, self.prefix)

    def keep(self, name: str, compute: Callable[[], T]) -> T:
        if self.learning:
            self.stored[self.prefix + name] = compute()
        value: T = self.stored[self.prefix + name]
        return value

    def group(self, name: str, keys: Ints) -> "Group":
        """Gaps with equal keys. Keys that the list lacks fall into a last, empty group."""
        distinct, member = number_distinct(keys)
        listed = self.keep(name, lambda: distinct)
        if not self.learning:
            member = look_up(listed, distinct)[member]
        return Group(self.under(name), member, len(listed) + 1)


@dataclass(frozen=True)
class Group:
    memory: Memory
    member: Ints
    size: int

    def only(self, rows: Bools) -> "Group":
        """The same groups of just these gaps. All the rest make one more group."""
        return Group(
            self.memory.under("only"), np.where(rows, self.member, self.size), self.size + 1
        )

    def under(self, name: str) -> "Group":
        return Group(self.memory.under(name), self.member, self.size)

    def _sums(self, name: str, values: Floats | None) -> Floats:
        return self.memory.keep(
            name, lambda: np.bincount(self.member, values, self.size).astype(np.float32)
        )

    @cached_property
    def sizes(self) -> Floats:
        return self._sums("size", None)

    @cached_property
    def others(self) -> Floats:
        """How many other gaps share each gap's group."""
        return (self.sizes - np.float32(self.memory.learning)).take(self.member)

    def sum_of_others(self, name: str, values: Floats) -> Floats:
        total = self._sums(name, values).take(self.member)
        if self.memory.learning:
            total -= values
        return total

    def mean_of_others(self, name: str, values: Floats, smoothing: float) -> Floats:
        """Drawn towards the mean of all gaps, which counts as `smoothing` more members."""
        total = self.sum_of_others(name, values)
        total += smoothing * self.memory.keep(f"{name}.mean", lambda: float(values.mean()))
        total /= self.others + smoothing
        return total

    def best_sibling(self, name: str, unit: Ints, worth: Ints) -> Ints:
        """The highest worth among the gaps of each gap's group that have another unit."""

        def best_two() -> tuple[Ints, Ints, Ints]:
            best, best_unit, second = np.zeros((3, self.size), np.int64)
            np.maximum.at(best, self.member, worth)
            np.maximum.at(best_unit, self.member, unit * (worth == best.take(self.member)))
            np.maximum.at(second, self.member, worth * (unit != best_unit.take(self.member)))
            return best, best_unit, second

        best, best_unit, second = (x.take(self.member) for x in self.memory.keep(name, best_two))
        return np.where(unit == best_unit, second, best)


class Parts(NamedTuple):
    """The gaps by all that stands on one side of them, and how the list goes on from there."""

    group: Group
    variety: Ints
    entropy: Floats
    is_word: Floats


def find_parts(memory: Memory, inwards: Gaps, order: Ints | slice) -> Parts:
    """`inwards` are the words read from that side, and `order` puts its gaps as they are wanted."""
    if memory.learning:
        trie, node = build_trie(inwards)
        branching = Branching(trie, inwards, node)
        memory.keep("trie", lambda: (trie, branching))
        variety, entropy, is_word = branching.scores(node[order])
    else:
        trie, branching = memory.stored[memory.prefix + "trie"]
        node = trie.find(inwards)
        found = branching.scores_if_added(inwards, node, np.ones(len(inwards.words), np.int32))
        variety, entropy, is_word = (scores[order] for scores in found)
    group = Group(memory.under("part"), node[order].astype(np.intp), len(trie))
    return Parts(group, variety, entropy.astype(np.float32), is_word.astype(np.float32))


def expected_at(memory: Memory, name: str, index: Ints, values: Floats) -> Floats:
    """The list's mean at each gap's index. Past the last index, that one applies."""

    def means() -> Floats:
        rows = np.bincount(index)
        seen = np.flatnonzero(rows)
        return np.interp(
            np.arange(len(rows)), seen, np.bincount(index, values)[seen] / rows[seen]
        ).astype(np.float32)

    return memory.keep(name, means).take(index, mode="clip")
