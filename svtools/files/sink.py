"""An output file that appears whole or not at all."""

import errno
import io
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import IO, Any

from svtools import system
from svtools.core.errors import SvtoolsError, quote
from svtools.files.compression import compressing

_DESCRIPTOR = re.compile(r"/(?:dev|proc/([0-9]+)(?:/task/[0-9]+)?)/fd/([0-9]{1,9})")
_MOST_LINKS = 40


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Name this file in a system error that names none."""
    try:
        yield
    except OSError as error:
        if not isinstance(error.filename, str):
            error.filename = name
        raise


class _Writer(io.BufferedWriter):
    """A stream that names its own file when it fails, since several may be open at once.

    sys.stdout.buffer would not do for standard output: it may be unbuffered, and then it can write
    less than it is given. The built-in `open` makes a descriptor binary on Windows, and gives a
    console there a stream that takes UTF-8.
    """

    def __init__(self, file: str | int, name: str, mode: str = "wb", **settings: Any) -> None:
        with naming(name):
            raw = open(file, mode, 0, closefd=isinstance(file, str), **settings)  # noqa: SIM115
        super().__init__(raw)
        self._name, self._descriptor = name, raw.fileno()

    def _named(self, error: OSError) -> OSError:
        if system.is_closed_pipe(error, self._descriptor):
            return BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE), self._name)
        error.filename = self._name
        return error

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError as error:
            raise self._named(error) from None

    def flush(self) -> None:
        try:
            super().flush()
        except OSError as error:
            raise self._named(error) from None

    def close(self) -> None:
        with naming(self._name):
            super().close()


def _open_descriptor(name: str) -> IO[bytes] | None:
    """If the name refers to an open descriptor, as /dev/stderr does, open it for appending."""
    if name == "-":
        system.widen_pipe(sys.stdout.fileno())
        return _Writer(sys.stdout.fileno(), "<stdout>")
    path = name
    for _ in range(_MOST_LINKS):
        folder, base = os.path.split(path)
        path = os.path.join(folder := os.path.realpath(folder), base)
        if found := _DESCRIPTOR.fullmatch(path):
            is_ours = found[1] in (None, str(os.getpid()))
            return _Writer(int(found[2]), name) if is_ours else _Writer(path, name, "ab")
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


@contextmanager
def _direct(stream: IO[bytes]) -> Iterator[IO[bytes]]:
    try:
        yield stream
    except Exception:
        with suppress(OSError):
            stream.close()
        raise
    # Not closed after a signal, when that could wait for ever on a full pipe.
    stream.close()


@contextmanager
def _closing(stream: IO[bytes]) -> Iterator[IO[bytes]]:
    """Close a file, without letting a failure to do so hide an earlier error."""
    try:
        yield stream
    except BaseException:
        with suppress(OSError):
            stream.close()
        raise
    stream.close()


def _put_in_place(temporary: str, target: str, name: str) -> None:
    with suppress(FileNotFoundError):
        system.copy_permissions(os.stat(target), temporary)
    try:
        system.replace_file(temporary, target)
    except system.FileInUse:
        folder, base = os.path.split(target)
        os.rename(temporary, kept := os.path.join(folder, f"new-{os.urandom(3).hex()}-{base}"))
        raise SvtoolsError(
            "it cannot be replaced, as another program has it open or it is protected; "
            f"close it, and move {kept} to its place",
            name,
        ) from None


@contextmanager
def _replacing(name: str) -> Iterator[IO[bytes]]:
    folder, base = os.path.split(target := os.path.realpath(name))
    temporary = os.path.join(folder, f".{base[:50]}.{os.urandom(6).hex()}.part")
    # The file that it replaces may be private, so nobody else can read this one meanwhile.
    mode = 0o600 if os.path.exists(target) else 0o666
    try:
        stream = _Writer(temporary, name, "xb", opener=partial(os.open, mode=mode))
        with _closing(stream), _closing(compressing(stream, name)) as out:
            yield out
        _put_in_place(temporary, target, name)
    except BaseException as error:
        with suppress(OSError):
            os.unlink(temporary)
        if isinstance(error, OSError) and error.filename == temporary:
            error.filename = name
        raise


@contextmanager
def open_output(path: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """Write to a hidden file beside `path`, and rename it once the work has succeeded."""
    name = os.fspath(path)
    if os.path.basename(name) in ("", ".", "..") or os.path.isdir(name):
        raise SvtoolsError(f"the output {quote(name)} names a folder; give a file's name")
    check_writable(name)
    stream = _open_descriptor(name)
    if stream is None and os.path.exists(name) and not os.path.isfile(name):
        stream = _Writer(name, name)
    with _replacing(name) if stream is None else _direct(stream) as out:
        yield out


def check_writable(name: str) -> None:
    """Refuse a read-only file. Renaming would replace it all the same, and so could root."""
    if name == "-" or not os.path.isfile(name):
        return
    if not (os.stat(name).st_mode & 0o222 and os.access(name, os.W_OK)):
        raise SvtoolsError("the file is read-only; write to another one, or make it writable", name)


def file_identity(file: str | int) -> object:
    """A value that is equal for all the names and descriptors of one ordinary file. None for a
    device or a pipe.
    """
    with suppress(OSError):
        status = os.stat(file)
        if not stat.S_ISREG(status.st_mode):
            return None
        # Some network drives give every file the number 0.
        if status.st_ino:
            return status.st_dev, status.st_ino
    return os.path.normcase(os.path.realpath(file)) if isinstance(file, str) else None


def write_lines(out: IO[bytes], lines: Iterable[str]) -> None:
    out.write("\n".join([*lines, ""]).encode())


def write_rows(out: IO[bytes], rows: Iterable[Iterable[object]]) -> None:
    write_lines(out, ("\t".join(map(_cell, row)) for row in rows))


def _cell(value: object) -> str:
    return f"{value:.4f}" if isinstance(value, float) else str(value)
