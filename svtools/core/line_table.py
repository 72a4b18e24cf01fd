"""A large mapping between strings that is ready at once and takes little memory.

>>> table = LineTable.of({"walked": "walk", "went": "go"})
>>> table.get("went"), table.get("wen"), len(LineTable(table.text))
('go', None, 2)
"""

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from typing import Any, Self

_BLOCK_LINES = 32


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

    @property
    def text(self) -> str:
        return "".join(self._blocks)[1:-1]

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
