"""The files of a corpus, and the parts of them that tasks read."""

import codecs
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.files.compression import is_compressed
from svtools.files.source import PARQUET, Source, plain_parquet
from svtools.formats.kinds import detect

HEAD_BYTES = 1 << 15
_WIDE = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, b"\0\0")


class File(NamedTuple):
    name: str
    """As a message gives it."""
    path: str
    size: int
    is_local: bool
    place: int = 0
    is_last: bool = False
    format: str | None = None
    """For a file that is split, what its start shows. The later parts cannot tell."""


def is_hidden(name: str, pattern: str = "*") -> bool:
    """Whether Hadoop would skip this name, as it does _SUCCESS, unless the pattern asks for it."""
    return name.startswith(("_", ".")) and name[0] != pattern.rstrip("/").rpartition("/")[2][:1]


def split_format(head: bytes) -> str | None:
    """The format in which a file can be read in ranges of bytes, or None if it must be read whole.

    That takes plain UTF-8 with independent lines.
    """
    if head.startswith((*_WIDE, PARQUET)) or is_compressed(head):
        return None
    kind = detect(head.decode(errors="ignore").lstrip("\ufeff"))
    formats = {"jsonl": "jsonl", **dict.fromkeys(("json", "latex", "tagged"), "text")}
    return formats.get(kind.name) if kind else "text"


class Part(Source):
    """A whole file or, with `start`, the lines that begin in a range of its bytes."""

    def __init__(
        self, file: File, data: Iterable[bytes], encoding: str | None, start: int | None = None
    ) -> None:
        super().__init__(file.name, encoding, file.format if start else None)
        self.file, self.data, self.start = file, data, start

    def stored(self, eager: bool, size: int) -> Iterator[bytes]:
        return (data[at : at + size] for data in self.data for at in range(0, len(data), size))

    def raw(self, eager: bool = False, parts: int = 1) -> Iterator[bytes]:
        return self.stored(eager, 1 << 19) if self.start else super().raw(eager, parts)

    def plain_path(self) -> str | None:
        return plain_parquet(self.file.path) if self.file.is_local else None

    def error(self, problem: str, line: int | None = None) -> SvtoolsError:
        if self.start:
            return SvtoolsError(f"{line} lines or so after byte {self.start}: {problem}", self.name)
        return super().error(problem, line)
