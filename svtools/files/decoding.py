"""From bytes to text: byte-order marks, code pages, and UTF-8 with a few stray bytes."""

import codecs
import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.files.compression import peek

_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_OFFICE = {
    b"PK\x03\x04": "a zip file, such as an .xlsx or .ods spreadsheet",
    b"\xd0\xcf\x11\xe0": "an old Office file, such as an .xls spreadsheet",
}
BINARY = (
    "this is binary data, not text; export it as text, "
    "or give --encoding utf-16-le if it is UTF-16 with no byte-order mark"
)
KEEP_STRAY = "surrogateescape"
"""The error handler that carries a stray byte through text, and writes it back as it was."""
_STRAY = re.compile("[\udc80-\udcff]+")
_SAMPLE_BYTES = 1 << 20


class Chunk(NamedTuple):
    utf8: bytes
    """Whole code points. Any stray bytes have been converted from their code page."""
    text: str | None = None
    """None if `utf8` is ASCII, which needs no decoding."""
    verbatim: str | None = None
    """If there were stray bytes, the text with those kept as surrogates."""

    def decoded(self, verbatim: bool = False) -> str:
        return verbatim and self.verbatim or self.text or self.utf8.decode()


def _is_utf8_text(chunk: bytes) -> bool:
    try:
        used = codecs.utf_8_decode(chunk, "strict", False)[1]
    except UnicodeDecodeError:
        return False
    if used < len(chunk) and chunk[:used].isascii():
        return False
    return b"\0" not in chunk and b"\x1b" not in chunk


def _is_mostly_utf8(chunk: bytes) -> bool:
    """Text in a code page has valid UTF-8 only by chance: in few of its letters, and few lines."""
    text = chunk[:_SAMPLE_BYTES].decode(errors=KEEP_STRAY)
    stray = sum(map(len, _STRAY.findall(text)))
    valid = len(text) - len(text.encode("ascii", "ignore")) - stray
    lines = [line for line in text.splitlines() if not line.isascii()]
    whole = sum(not _STRAY.search(line) for line in lines)
    return (
        "\0" not in text and valid > 0 and (valid >= 2 * stray or whole >= max(len(lines) / 4, 3))
    )


class Decoder:
    """One --encoding serves all of a command's files, and some of them may be UTF-8.

    So the first chunk that is not ASCII decides. In a file that is UTF-8, the code page is used
    only for bytes that are not valid, and `on_stray` is called at the first of them.
    """

    def __init__(self, encoding: str | None, on_stray: Callable[[], None]) -> None:
        self.encoding, self._on_stray = encoding, on_stray
        self.codec = "utf-8"
        """The encoding that the input has turned out to be in."""
        self._has_stray = self._has_utf8 = False

    def _start(self, codec: str) -> codecs.IncrementalDecoder:
        self.codec = codec
        return codecs.getincrementaldecoder(codec)()

    def chunks(self, raw: Iterator[bytes]) -> Iterator[Chunk]:
        """Everything before a fault is yielded first, so the caller knows which line it is on."""
        mark, raw = peek(raw, [*_MARKED, *_OFFICE])
        if mark in _OFFICE:
            raise SvtoolsError(
                f"this is {_OFFICE[mark]}, not text; save a sheet as CSV in UTF-8, or a document "
                "as plain text"
            )
        decoder, undecided = self._start(_MARKED[mark] if mark else "utf-8"), mark is None
        for chunk in chain(filter(None, raw), [b""]):
            if undecided and self.encoding and not (chunk.isascii() and _is_utf8_text(chunk)):
                undecided = False
                if not (_is_utf8_text(chunk) or _is_mostly_utf8(chunk)):
                    decoder = self._start(self.encoding)
            held = decoder.getstate()[0]
            if self.codec == "utf-8" and chunk.isascii() and not held:
                yield Chunk(chunk)
                continue
            try:
                text = decoder.decode(chunk, final=not chunk)
                if self.codec == "utf-8":
                    self._has_utf8 = self._has_utf8 or not text.isascii()
                    yield Chunk((held + chunk)[: -len(decoder.getstate()[0]) or None], text)
                else:
                    yield Chunk(text.encode(), text)
            except UnicodeDecodeError as error:
                if self.codec == "utf-8" and self.encoding not in (None, "utf-8"):
                    decoder.errors = KEEP_STRAY
                    yield from self._mended(decoder.decode(chunk, final=not chunk))
                    decoder.errors = "strict"
                    continue
                text = error.object[: error.start].decode(self.codec, "ignore")
                yield Chunk(text.encode(), text)
                raise SvtoolsError(self._undecodable(error)) from None
            except UnicodeError as error:
                raise SvtoolsError(f"not {self.codec} ({error}); check --encoding") from None

    def _mended(self, verbatim: str) -> Iterator[Chunk]:
        def mend(stray: re.Match[str]) -> str:
            return stray[0].encode(errors=KEEP_STRAY).decode(self.encoding or "utf-8", "replace")

        if not self._has_stray:
            self._has_stray = True
            self._on_stray()
        text = _STRAY.sub(mend, verbatim)
        yield Chunk(text.encode(errors="replace"), text, verbatim)

    def _undecodable(self, error: UnicodeDecodeError) -> str:
        byte = f"byte 0x{error.object[error.start]:02x} is not {self.codec.upper()}"
        if self.codec != "utf-8":
            if error.reason in ("unexpected end of data", "truncated data"):
                return "the text is cut off in the middle of a character; get a new copy"
        elif b"\0" in error.object:
            return BINARY
        elif self._has_utf8 or _is_mostly_utf8(error.object):
            return (
                f"{byte}, though most of the file is; correct it, or name the code page of the "
                "stray bytes with --encoding, such as --encoding latin-1"
            )
        return (
            f"{byte}; unless the file is damaged, name its code page with --encoding, "
            "such as --encoding latin-1 or cp1254"
        )
