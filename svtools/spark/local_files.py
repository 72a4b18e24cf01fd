"""Files that every executor can open for itself, with no Java in between."""

import glob
import os
import re
from collections.abc import Iterator, Sequence
from typing import IO, NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.files.source import BLOCK_BYTES
from svtools.spark.parts import HEAD_BYTES, File, Part, is_hidden, split_format

_BRACES = re.compile(r"(?<!\\)\{([^{}]*)\}")
_OPENING_BYTES = 1 << 14
"""The estimated cost of opening a file, as a number of bytes read."""


class Range(NamedTuple):
    file: File
    start: int | None = None
    length: int = 0


def is_stream(path: str) -> bool:
    """A pipe or a device, which only this process can read, and only once."""
    real = os.path.realpath(path)
    is_stored = os.path.isdir(real) or (os.path.isfile(real) and not real.startswith("/proc/"))
    return path == "-" or (os.path.exists(path) and not is_stored)


def _matches(pattern: str) -> list[str]:
    """Expand a glob by Hadoop's rules, which add {a,b}, [^a] and backslash escapes to Python's."""
    if braces := _BRACES.search(pattern):
        before, after = pattern[: braces.start()], pattern[braces.end() :]
        return [path for one in braces[1].split(",") for path in _matches(before + one + after)]
    plain = re.sub(
        r"\\(.)|\[\^", lambda found: glob.escape(found[1]) if found[1] else "[!", pattern
    )
    return [path for path in glob.glob(plain) if not is_hidden(os.path.basename(path), pattern)]


def _below(name: str) -> Iterator[File]:
    if os.path.isdir(name):
        for inside in sorted(os.listdir(name)):
            if not is_hidden(inside):
                yield from _below(os.path.join(name, inside))
    elif is_stream(name):
        raise SvtoolsError("it is no ordinary file; name it on its own, or move it", name)
    else:
        # /dev/stdin may lead to a file, but not in another process.
        path = os.path.realpath(name) if os.path.islink(name) else os.path.abspath(name)
        yield File(name, path, os.path.getsize(name), True)


def list_files(pattern: str) -> list[File]:
    names = [pattern] if os.path.exists(pattern) else sorted(set(_matches(pattern)))
    if not names:
        raise SvtoolsError("no such file or folder; check the path", pattern)
    return [file for name in names for file in _below(name)]


def _ranges(file: File, encoding: str | None, split_bytes: int) -> list[Range]:
    if file.size > split_bytes and not encoding:
        with open(file.path, "rb") as stream:
            if found := split_format(stream.read(HEAD_BYTES)):
                file = file._replace(format=found)
                starts = range(0, file.size, split_bytes)
                return [Range(file, at, min(split_bytes, file.size - at)) for at in starts]
    return [Range(file, None, file.size)]


def plan_tasks(
    files: Sequence[File], encoding: str | None, split_bytes: int, cores: int
) -> list[list[Range]]:
    """Divide the files into tasks, in order. Small files share a task, but every core gets work."""
    ranges = [part for file in files for part in _ranges(file, encoding, split_bytes)]
    most = min(split_bytes, sum(part.length + _OPENING_BYTES for part in ranges) / (2 * cores))
    tasks: list[list[Range]] = []
    size = 0
    for part in ranges:
        if not tasks or size + part.length > most:
            tasks.append([])
            size = 0
        tasks[-1].append(part)
        size += part.length + _OPENING_BYTES
    return tasks


def _rest_of_line(stream: IO[bytes], most: int) -> Iterator[bytes]:
    while most > 0 and (chunk := stream.readline(min(most, BLOCK_BYTES))):
        yield chunk
        most = 0 if chunk.endswith(b"\n") else most - len(chunk)


def _chunks(part: Range) -> Iterator[bytes]:
    file, start, length = part
    try:
        with open(file.path, "rb") as stream:
            if os.fstat(stream.fileno()).st_size != file.size:
                raise SvtoolsError("it changed while the job ran; run the job again", file.name)
            if start:
                stream.seek(start - 1)
                for _ in _rest_of_line(stream, length + 1):
                    pass
            chunk, stop = b"\n", (start or 0) + length
            while chunk and (left := stop - stream.tell()) > 0:
                yield (chunk := stream.read(min(left, BLOCK_BYTES)))
            if not chunk.endswith(b"\n"):
                yield from _rest_of_line(stream, file.size)
    except OSError as error:
        raise SvtoolsError(
            f"an executor cannot read it ({error.strerror}); put it where every node can", file.name
        ) from None


def read_parts(encoding: str | None, tasks: Iterator[list[Range]]) -> Iterator[Part]:
    return (Part(part.file, _chunks(part), encoding, part.start) for task in tasks for part in task)
