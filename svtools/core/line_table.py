"""A large mapping between strings that is ready at once and takes little memory.

>>> table = LineTable.of({"walked": "walk", "went": "go"})
>>> table.get("went"), table.get("wen"), len(table)
('go', None, 2)
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Self

_BLOCK_LINES, _PAGE_BLOCKS = 32, 128


class LineTable(Mapping[str, str]):
    """Sorted lines of key<TAB>value, with a blank line between blocks of them.

    No key holds a tab, and nothing holds a line feed. A look-up searches one block.
    """

    def __init__(self, text: str) -> None:
        self._blocks = [f"\n{block}\n" for block in text.split("\n\n") if block]
        self._firsts = [block[1 : block.index("\t")] for block in self._blocks]

    @classmethod
    def of(cls, mapping: Mapping[str, str]) -> Self:
        lines = [f"{key}\t{mapping[key]}" for key in sorted(mapping)]
        starts = range(0, len(lines), _BLOCK_LINES)
        return cls("\n\n".join("\n".join(lines[at : at + _BLOCK_LINES]) for at in starts))

    def pages(self) -> Iterator[tuple[str, str]]:
        """Runs of its blocks, each as its first key and the text of a smaller table."""
        for at in range(0, len(self._blocks), _PAGE_BLOCKS):
            yield self._firsts[at], "".join(self._blocks[at : at + _PAGE_BLOCKS])[1:-1]

    def get(self, key: str, default: Any = None) -> Any:
        if not (number := bisect_right(self._firsts, key)):
            return default
        block = self._blocks[number - 1]
        if (start := block.find(f"\n{key}\t")) < 0:
            return default
        start += len(key) + 2
        return block[start : block.index("\n", start)]

    def __contains__(self, key: Any) -> bool:
        return self.get(key) is not None

    def __getitem__(self, key: str) -> str:
        value: str | None = self.get(key)
        if value is None:
            raise KeyError(key)
        return value

    def __iter__(self) -> Iterator[str]:
        lines = (line for block in self._blocks for line in block[1:-1].split("\n"))
        return (line.partition("\t")[0] for line in lines)

    def __len__(self) -> int:
        return sum(block.count("\n") - 1 for block in self._blocks)


class PagedTable(LineTable):
    """The same table in pages, each of which is loaded only when a key falls within it."""

    def __init__(self, firsts: Sequence[str], load: Callable[[int], LineTable]) -> None:
        self._firsts, self._load = list(firsts), load
        self._pages: list[LineTable | None] = [None] * len(firsts)

    def _page(self, number: int) -> LineTable:
        if (page := self._pages[number]) is None:
            page = self._pages[number] = self._load(number)
        return page

    def pages(self) -> Iterator[tuple[str, str]]:
        return (one for at in range(len(self._pages)) for one in self._page(at).pages())

    def get(self, key: str, default: Any = None) -> Any:
        number = bisect_right(self._firsts, key)
        return self._page(number - 1).get(key, default) if number else default

    def __iter__(self) -> Iterator[str]:
        return (key for at in range(len(self._pages)) for key in self._page(at))

    def __len__(self) -> int:
        return sum(len(self._page(at)) for at in range(len(self._pages)))
