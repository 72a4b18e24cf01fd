"""An input file: decompressed, decoded and checked in this one place, and never seeked."""

import codecs
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from svtools.core import limits
from svtools.core.errors import SvtoolsError, warn
from svtools.core.units import check_marks
from svtools.core.wordlist import nfc
from svtools.files.compression import decompressed, peek
from svtools.files.decoding import BINARY, KEEP_STRAY, Chunk, Decoder

BLOCK_BYTES = 1 << 22
START_BYTES = 1 << 15
PARQUET = b"PAR1\x15"
"""Its magic number and the first byte of a header, because a text may start with PAR1 too."""


class Block(NamedTuple):
    """Whole lines of UTF-8, each ending in a line feed, and the number of the first."""

    line: int
    data: bytes

    def text(self) -> str:
        return nfc(self.data.decode())

    def lines(self) -> list[tuple[int, str]]:
        """Each line that is not blank, with its number."""
        numbered = enumerate(self.text().split("\n"), self.line)
        return [(number, line) for number, line in numbered if line.strip(" \t\xa0")]


@dataclass(frozen=True)
class Picked:
    """The columns that the user has named, each by its header or its number from 1."""

    word: str | int | None = None
    count: str | int | None = None
    morphs: str | int | None = None
    gloss: str | int | None = None
    is_shared: bool = False
    """True if the command reads several files, so the columns may be meant for another of them."""
    field: str | None = None
    """The field of a record that holds its text."""


class Source:
    """One input. `format_flag` is the option that errors suggest when the layout is ambiguous."""

    def __init__(
        self,
        path: str | os.PathLike[str],
        encoding: str | None = None,
        format: str | None = None,
        format_flag: str = "--format",
        picked: Picked | None = None,
        on_read: Callable[[int], object] | None = None,
        folder: str | None = None,
    ) -> None:
        self.folder = folder
        """The folder that the user named, if the file was found in one."""
        self.path, self.encoding, self.format = os.fspath(path), encoding, format
        self.format_flag, self._on_read = format_flag, on_read
        self.picked = picked or Picked()
        self.name = "<stdin>" if self.path == "-" else self.path
        self._decoder = Decoder(encoding, self._report_stray)
        self._opening: str | None = None
        self._unread: Iterator[Chunk] | None = None
        self._peeked: tuple[bytes | None, Iterator[bytes]] | None = None
        self.ends_in_newline = True

    def error(self, problem: str, line: int | None = None) -> SvtoolsError:
        return SvtoolsError(problem, self.name, line)

    @contextmanager
    def blamed(self, line: Callable[[], int | None] = lambda: None) -> Iterator[None]:
        """Name this file in an error that names none."""
        try:
            yield
        except SvtoolsError as error:
            if error.file is not None:
                raise
            raise self.error(error.problem, error.line or line()) from None

    def stored(self, eager: bool, size: int) -> Iterator[bytes]:
        piped = self.path == "-"
        with open(sys.stdin.fileno() if piped else self.path, "rb", closefd=not piped) as stream:
            try:
                while chunk := (stream.read1 if eager else stream.read)(size):
                    if self._on_read:
                        self._on_read(len(chunk))
                    yield chunk
            except OSError as error:
                error.filename = self.name
                raise

    def raw(self, eager: bool = False, parts: int = 1) -> Iterator[bytes]:
        """The decompressed bytes, in so many chunks to a block.

        With `eager`, each chunk is passed on as soon as it arrives.
        """
        size = BLOCK_BYTES // parts or 1
        return decompressed(self.stored(eager, size), size)

    def is_parquet(self, eager: bool = False, parts: int = 1) -> bool:
        """Peek at the first bytes, unless they have been read as text. They can still be read."""
        if self._peeked is None and self._opening is None:
            with self.blamed(lambda: 1):
                self._peeked = peek(self.raw(eager, parts), [PARQUET])
        return bool(self._peeked and self._peeked[0])

    def unread_bytes(self, eager: bool = False, parts: int = 1) -> Iterator[bytes]:
        peeked, self._peeked = self._peeked, None
        return peeked[1] if peeked else self.raw(eager, parts)

    def plain_path(self) -> str | None:
        """The path at which a library can read this Parquet file for itself, if there is one."""
        return plain_parquet(self.path) if self.path != "-" else None

    def opening(self, eager: bool = False, parts: int = 1) -> str:
        """Peek at the start of the text, by which its kind is told. It can still be read."""
        if self._opening is None:
            chunks, size = self._decoded(eager, parts), 0
            head: list[Chunk] = []
            try:
                for chunk in chunks:
                    head.append(chunk)
                    if (size := size + len(chunk.utf8)) >= (1 if eager else START_BYTES):
                        break
            except SvtoolsError as error:
                # It is raised again in its turn, when the reader knows which line it has reached.
                chunks = _failing(error)
            self._unread = chain(head, chunks)
            data = b"".join(chunk.utf8[:START_BYTES] for chunk in head)[:START_BYTES]
            self._opening = data.decode(errors="ignore").lstrip("\ufeff")
        return self._opening

    def texts(self, eager: bool = False, parts: int = 1, verbatim: bool = False) -> Iterator[str]:
        """The text, unchanged, in chunks. With `verbatim`, stray bytes are kept as surrogates.

        Everything before a fault is yielded first, so the caller knows which line it is on.
        """
        return (chunk.decoded(verbatim) for chunk in self._decoded(eager, parts))

    def whole_text(self) -> str:
        """All the text, with line feeds for line ends, and not normalized."""
        return with_plain_lines(self.whole_verbatim()[0])

    def whole_verbatim(self) -> tuple[str, str]:
        """All the text, unchanged: with any stray bytes converted, and with them as surrogates."""
        chunks: list[Chunk] = []

        def joined(verbatim: bool = False) -> str:
            return "".join(chunk.decoded(verbatim) for chunk in chunks)

        with self.blamed(lambda: 1 + with_plain_lines(joined()).count("\n")):
            chunks += self._decoded()
            refuse_binary(text := joined())
        with self.blamed():
            check_marks(with_plain_lines(text))
        return text, joined(True) if any(chunk.verbatim for chunk in chunks) else text

    def utf8(self) -> Iterator[bytes]:
        """The same as UTF-8, in chunks of whole code points."""
        return (chunk.utf8 for chunk in self._decoded())

    def _decoded(self, eager: bool = False, parts: int = 1) -> Iterator[Chunk]:
        unread, self._unread = self._unread, None
        return unread or self._decoder.chunks(self.unread_bytes(eager, parts))

    @property
    def codec(self) -> str:
        """The encoding that the input has turned out to be in."""
        return self._decoder.codec

    def _report_stray(self) -> None:
        warn(f"{self.name}: read as UTF-8, with its stray bytes as {self.encoding}")

    def _read_blocks(self) -> Iterator[Block]:
        line, rest = 1, b""

        def block(data: bytes) -> Block:
            if b"\xef" in data:
                data = data.removeprefix(codecs.BOM_UTF8).replace(b"\n" + codecs.BOM_UTF8, b"\n")
            try:
                if not data.isascii() and _may_have_many_marks(data):
                    check_marks(data.decode())
            except SvtoolsError as error:
                raise self.error(error.problem, line + (error.line or 1) - 1) from None
            return Block(line, data)

        with self.blamed(lambda: line + rest.count(b"\n")):
            for chunk in _with_line_feeds(self.utf8()):
                if b"\0" in chunk:
                    rest += chunk[: chunk.index(b"\0")]
                    raise SvtoolsError(BINARY)
                end = chunk.rfind(b"\n") + 1
                before = len(rest) - rest.rfind(b"\n") - 1
                if (start := _long_line(chunk, before, limits.LINE_BYTES)) is not None:
                    rest += chunk[:start]
                    raise SvtoolsError(
                        f"a line of over {limits.LINE_BYTES} bytes; "
                        "if this is running text, make a word list of it with sv-words"
                    )
                if end and len(rest) + end >= BLOCK_BYTES // 2:
                    data, rest = rest + memoryview(chunk)[:end], chunk[end:]
                    yield block(data)
                    line += count_byte(data, b"\n")
                else:
                    rest += chunk
        self.ends_in_newline = rest.endswith(b"\n") or not rest
        if rest:
            yield block(rest if self.ends_in_newline else rest + b"\n")

    @cached_property
    def _opened(self) -> tuple[Block, Iterator[Block]]:
        blocks = self._read_blocks()
        filled = (block for block in blocks if block.data.strip())
        return next(filled, Block(1, b"")), blocks

    @property
    def head(self) -> Block:
        """The first block, from which a reader works out the layout."""
        return self._opened[0]

    def blocks(self) -> Iterator[Block]:
        return chain([self.head], self._opened[1])

    def lines(self) -> list[tuple[int, str]]:
        return [line for block in self.blocks() for line in block.lines()]


def plain_parquet(path: str) -> str | None:
    """The absolute path, if it leads to an ordinary file that is not compressed as a whole."""
    if not os.path.isfile(path := os.path.realpath(path)):
        return None
    with open(path, "rb") as stream:
        return path if stream.read(len(PARQUET)) == PARQUET else None


def with_plain_lines(text: str) -> str:
    """With line feeds for line ends, and no byte-order mark at the start of a line."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n")


def _long_line(chunk: bytes, before: int, most: int) -> int | None:
    """Find the start of a line of over `most` bytes. `before` bytes of the first came in earlier
    chunks.
    """
    start = -before
    while len(chunk) - start > most:
        if not (end := chunk.rfind(b"\n", max(start, 0), start + most + 1) + 1):
            return max(start, 0)
        start = end
    return None


def _may_have_many_marks(data: bytes) -> bool:
    """A quick test for a line long enough to hold too many combining marks, at two bytes each."""
    window = limits.MARKS_IN_A_ROW
    if numpy := sys.modules.get("numpy"):
        windows = numpy.frombuffer(data, "u1", len(data) // window * window).reshape(-1, window)
        return not (windows == ord("\n")).any(axis=1).all()
    return _long_line(data, 0, 2 * window) is not None


def count_byte(data: bytes, byte: bytes) -> int:
    """NumPy counts several times as fast, and is used if it is already loaded."""
    if numpy := sys.modules.get("numpy"):
        return int(numpy.count_nonzero(numpy.frombuffer(data, "u1") == ord(byte)))
    return data.count(byte)


def refuse_binary(text: str) -> None:
    """Refuse running text with many NUL bytes. A few stray ones are allowed."""
    chunk = text[:4096].encode(errors=KEEP_STRAY)[:4096]
    if chunk.count(b"\0") > max(7, len(chunk) // 20):
        raise SvtoolsError(BINARY)


def _failing(error: SvtoolsError) -> Iterator[Chunk]:
    yield from ()
    raise error


def _with_line_feeds(chunks: Iterator[bytes]) -> Iterator[bytes]:
    after_return = False
    for chunk in filter(None, chunks):
        start = after_return and chunk.startswith(b"\n")
        after_return = chunk.endswith(b"\r")
        if b"\r" in chunk:
            yield chunk[start:].replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        else:
            yield chunk[start:]
