"""gzip, bzip2, xz, zstd and zlib: known by content when read, and by file name when written."""

import bz2
import lzma
import sys
import zlib
from collections.abc import Callable, Iterator
from importlib import import_module
from itertools import chain
from typing import IO, Any, cast

from svtools.core.errors import SvtoolsError

_UNWRITTEN = (".zip", ".7z", ".lz4", ".lzma", ".br", ".tgz")


def _zstd() -> Any:
    return import_module("compression.zstd" if sys.version_info >= (3, 14) else "backports.zstd")


def _zstd_decompressor() -> Any:
    """It allows the largest window, as of zstd --long=31. Only the part that is used
    takes memory.
    """
    return _zstd().ZstdDecompressor(options={_zstd().DecompressionParameter.window_log_max: 31})


# A file may start with any of 16 kinds of frame that are to be skipped, as those of pzstd do.
_ZSTD = [b"\x28\xb5\x2f\xfd", *(b"%c*M\x18" % (0x50 + kind) for kind in range(16))]
_BZIP2 = [b"BZh%d%s" % (n, block) for n in range(1, 10) for block in (b"1AY&SY", b"\x17rE8P\x90")]
_OPENERS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": lambda: zlib.decompressobj(31),
    # Hadoop's .deflate. The other levels of zlib start as text may.
    **dict.fromkeys([b"x\x9c", b"x\x01"], zlib.decompressobj),
    b"\xfd7zXZ\0": lambda: lzma.LZMADecompressor(memlimit=1 << 30),
    **dict.fromkeys(_BZIP2, bz2.BZ2Decompressor),
    **dict.fromkeys(_ZSTD, _zstd_decompressor),
}


def peek(chunks: Iterator[bytes], marks: list[bytes]) -> tuple[bytes | None, Iterator[bytes]]:
    """The first of the marks that the stream starts with, and the whole stream.

    It waits for more input only while a mark is still possible, so a coprocess is not held up.
    """
    head = b""
    for chunk in chunks:
        head += chunk
        if not any(len(head) < len(mark) and mark.startswith(head) for mark in marks):
            break
    return next(filter(head.startswith, marks), None), chain([head], chunks)


def is_compressed(head: bytes) -> bool:
    return head.startswith(tuple(_OPENERS))


def is_packed_name(name: str) -> bool:
    return name.lower().endswith((".gz", ".bz2", ".xz", ".zst", ".zstd", *_UNWRITTEN))


def decompressed(chunks: Iterator[bytes], size: int) -> Iterator[bytes]:
    """Decompress a stream if it is compressed.

    The standard library's file classes are not used, because two of them ignore trailing data.
    """
    mark, chunks = peek(chunks, list(_OPENERS))
    if mark is None:
        yield from chunks
        return
    member = _OPENERS[mark]()
    faults = _zstd().ZstdError if mark in _ZSTD else (OSError, zlib.error, lzma.LZMAError)
    for data in chunks:
        while True:
            if member.eof:
                if not (data := data.lstrip(b"\0")):
                    break
                member = _OPENERS[mark]()
            try:
                plain = member.decompress(data, size)
            except faults as error:
                if "memory" in str(error).lower():
                    raise SvtoolsError(
                        "the compressed data needs too much memory; "
                        "unpack it into a pipe, with xz -dc or zstd -dc --long=31"
                    ) from None
                raise SvtoolsError(f"damaged compressed data ({error}); get a new copy") from None
            data = member.unused_data if member.eof else getattr(member, "unconsumed_tail", b"")
            if plain:
                yield plain
            elif not data:
                break
    if not member.eof:
        raise SvtoolsError("the compressed data is cut off; get a new copy")


def compressing(stream: IO[bytes], name: str) -> IO[bytes]:
    if (name := name.lower()).endswith(_UNWRITTEN):
        raise SvtoolsError(
            f"cannot write .{name.rpartition('.')[2]}; end the name in .gz, .bz2, .xz or .zst"
        )
    if name.endswith((".zst", ".zstd")):
        checked = {_zstd().CompressionParameter.checksum_flag: 1}
        return cast(IO[bytes], _zstd().ZstdFile(stream, "wb", options=checked))
    if name.endswith(".gz"):
        import gzip

        return cast(IO[bytes], gzip.GzipFile("", "wb", 6, stream, mtime=0))
    if name.endswith(".bz2"):
        return bz2.BZ2File(stream, "wb")
    return lzma.LZMAFile(stream, "wb") if name.endswith(".xz") else stream
