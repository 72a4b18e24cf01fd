"""Replacing every stretch of a large text from a table, with no Python step for each word.

The table is a hash table in arrays. A stretch is read eight bytes at a time, and a match of hashes
is always checked against the bytes.
"""

from collections.abc import Callable

import numpy as np

from svtools.core.arrays import Bools, Ints, Numbers, offsets, ranges

_LINE_FEED = ord("\n")
_MASKS = np.array([(1 << 8 * size) - 1 for size in range(9)], np.uint64)
_ODD, _HALF = np.uint64(0x9E3779B97F4A7C15), np.uint64(32)
_ENTRY = np.dtype(
    [("hash", "u8"), ("length", "i4"), ("key", "i4"), ("value", "i4"), ("size", "i4")]
)
"""`key` is a place among the blocks, and `value` one among the bytes. `size` 0 is no change."""


def _mixed(blocks: Ints) -> Ints:
    """A bijective hash of each 64-bit block."""
    mixed: Ints = blocks * _ODD
    mixed ^= mixed >> _HALF
    mixed *= _ODD
    return mixed


def _put(array: Numbers, at: int, values: Numbers) -> Numbers:
    """Write the values at `at`, growing the array if it is too short, and return the array."""
    if at + len(values) > len(array):
        old, array = array, np.zeros(2 * (at + len(values)), array.dtype)
        array[:at] = old[:at]
    array[at : at + len(values)] = values
    return array


def _block_counts(lengths: Ints) -> Ints:
    counts: Ints = (lengths + 7) >> 3
    return counts


class _Lines:
    """The lines of some bytes that are not empty. None holds a NUL."""

    def __init__(self, data: bytes) -> None:
        padded = b"".join([b"\n", data, b"\n" * 8])
        is_break = np.frombuffer(padded, np.uint8) == _LINE_FEED
        edges = np.flatnonzero(is_break[1:] != is_break[:-1])
        self.bytes = np.frombuffer(padded, np.uint8, offset=1)
        self.starts = edges[::2].copy()
        self.lengths = edges[1::2] - self.starts
        self._eights = np.ndarray(len(data) + 1, "<u8", padded, 1, (1,))

    def blocks(self, chosen: Ints) -> tuple[Ints, Ints]:
        """Some lines, in blocks of eight bytes, and each block's place in its line."""
        lengths = self.lengths[chosen]
        counts = _block_counts(lengths)
        firsts = offsets(counts)
        place = np.arange(firsts[-1]) - np.repeat(firsts[:-1], counts)
        blocks = self._eights[np.repeat(self.starts[chosen], counts) + 8 * place]
        blocks[firsts[1:] - 1] &= _MASKS[lengths - 8 * (counts - 1)]
        return blocks, place

    def hashes(self) -> tuple[Ints, Ints, Ints]:
        """Return each line's hash, the lines that are longer than one block, and the blocks of
        those.
        """
        hashes = _mixed(self._eights[self.starts] & _MASKS.take(self.lengths, mode="clip"))
        blocks, place = self.blocks(long := np.flatnonzero(self.lengths > 8))
        mixed = _mixed(blocks + place.view(np.uint64) * _ODD)
        hashes[long] = np.add.reduceat(mixed, np.flatnonzero(place == 0))
        return hashes, long, blocks

    def joined(self, chosen: Ints) -> bytes:
        return self.bytes[ranges(self.starts[chosen], self.lengths[chosen] + 1)].tobytes()


class Replacer:
    def __init__(self) -> None:
        self._entries, self._count = np.zeros(1, _ENTRY), 1
        """Entry 0 stands for none."""
        self._slots = np.zeros(2, np.int32)
        self._blocks, self._block_count = np.zeros(1, np.uint64), 0
        self._bytes, self._byte_count = np.zeros(0, np.uint8), 0

    @property
    def size(self) -> int:
        """About how many bytes it fills."""
        return 2 * _ENTRY.itemsize * self._count + 8 * self._block_count + self._byte_count

    def _home(self, hashes: Ints) -> Ints:
        places: Ints = hashes >> np.uint64(65 - len(self._slots).bit_length())
        return places.view(np.int64)

    def _settle(self, waiting: Ints) -> None:
        slot = self._home(self._entries["hash"][waiting])
        while len(waiting):
            is_free = self._slots.take(slot) == 0
            # The last assignment wins, so earlier entries, being commoner, are found at once.
            self._slots[slot[is_free][::-1]] = waiting[is_free][::-1]
            is_left = self._slots.take(slot) != waiting
            waiting, slot = waiting[is_left], (slot[is_left] + 1) % len(self._slots)

    def add(self, keys: bytes, values: bytes, longest: int | None = None) -> None:
        """Add keys and their values, one on each line. A key of more than `longest` bytes is left
        out.
        """
        old, new = _Lines(keys), _Lines(values)
        kept = np.flatnonzero(old.lengths <= (longest or len(keys)))
        added = np.zeros(len(kept), _ENTRY)
        added["hash"], added["length"] = old.hashes()[0][kept], old.lengths[kept]
        added["key"] = self._block_count + offsets(_block_counts(old.lengths[kept]))[:-1]
        added["value"], added["size"] = self._byte_count + new.starts[kept], new.lengths[kept]
        alike = np.flatnonzero(added["size"] == added["length"])
        (before, place), (after, _) = old.blocks(kept[alike]), new.blocks(kept[alike])
        differs = np.logical_or.reduceat(before != after, np.flatnonzero(place == 0))
        added["size"][alike[~differs]] = 0
        blocks, first = old.blocks(kept)[0], self._count
        self._entries = _put(self._entries, first, added)
        self._blocks = _put(self._blocks, self._block_count, blocks)
        self._bytes = _put(self._bytes, self._byte_count, new.bytes)
        self._count += len(added)
        self._block_count += len(blocks)
        self._byte_count += len(values)
        if 3 * self._count > len(self._slots):
            self._slots, first = np.zeros(4 << self._count.bit_length(), np.int32), 1
        self._settle(np.arange(first, self._count))

    def _find(self, hashes: Ints) -> Numbers:
        """For each hash, return an entry that has it, or the empty entry 0."""
        slot = self._home(hashes)
        found: Numbers = self._entries.take(self._slots.take(slot))
        is_other: Bools = (found["hash"] != hashes) & (found["length"] > 0)
        waiting = np.flatnonzero(is_other)
        while len(waiting):
            slot[waiting] += 1
            more = self._entries.take(self._slots.take(slot[waiting], mode="wrap"))
            found[waiting] = more
            waiting = waiting[(more["hash"] != hashes[waiting]) & (more["length"] > 0)]
        return found

    def replace(self, data: bytes, lines: bytes, make: Callable[[bytes], bytes]) -> bytes | None:
        """`lines` is the data with line feeds between its stretches.

        `make` turns lines of new stretches into their replacements. The result is None if two
        stretches share a hash.
        """
        text = _Lines(lines)
        hashes, long, blocks = text.hashes()
        found = self._find(hashes)
        if len(missing := np.flatnonzero(found["length"] == 0)):
            keys = text.joined(missing[np.unique(hashes[missing], return_index=True)[1]])
            self.add(keys, make(keys))
            found[missing] = self._find(hashes[missing])
        stored = ranges(found["key"][long], _block_counts(text.lengths[long]))
        if (found["length"] != text.lengths).any() or (self._blocks.take(stored) != blocks).any():
            return None
        changed = np.flatnonzero(found["size"])
        found, starts = found.take(changed), text.starts[changed]
        # The output is runs of the data and values in turn, so the data goes behind the values.
        self._bytes = _put(self._bytes, self._byte_count, np.frombuffer(data, np.uint8))
        resumes = np.append(0, starts + found["length"])
        sources, sizes = np.empty((2, 2 * len(changed) + 1), np.int64)
        sources[::2], sizes[::2] = (
            resumes + self._byte_count,
            np.append(starts, len(data)) - resumes,
        )
        sources[1::2], sizes[1::2] = found["value"], found["size"]
        return self._bytes.take(ranges(sources, sizes)).tobytes()
