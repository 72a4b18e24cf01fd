"""An output file that appears whole or not at all."""

import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import IO

from svtools.core.errors import SvtoolsError, quote
from svtools.files.compression import compressing

_DESCRIPTOR = re.compile(r"/(?:dev|proc/([0-9]+)(?:/task/[0-9]+)?)/fd/([0-9]{1,9})")
_MOST_LINKS = 40


def _open_descriptor(name: str) -> IO[bytes] | None:
    """If the name refers to an open descriptor, as /dev/stderr does, open it for appending."""
    if name == "-":
        _widen_pipe(sys.stdout.fileno())
        # sys.stdout.buffer may be unbuffered, and then it can write less than it is given.
        return open(sys.stdout.fileno(), "wb", closefd=False)
    path = name
    for _ in range(_MOST_LINKS):
        folder, base = os.path.split(path)
        path = os.path.join(folder := os.path.realpath(folder), base)
        if found := _DESCRIPTOR.fullmatch(path):
            is_ours = found[1] in (None, str(os.getpid()))
            return open(int(found[2]), "wb", closefd=False) if is_ours else open(path, "ab")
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
def _replacing(name: str) -> Iterator[IO[bytes]]:
    folder, base = os.path.split(target := os.path.realpath(name))
    temporary = os.path.join(folder, f".{base[:50]}.{os.urandom(6).hex()}.part")
    # The file that it replaces may be private, so nobody else can read this one meanwhile.
    mode = 0o600 if os.path.exists(target) else 0o666
    try:
        with open(temporary, "xb", opener=partial(os.open, mode=mode)) as stream:
            packed = compressing(stream, name)
            try:
                yield packed
            finally:
                if packed is not stream:
                    packed.close()
        with suppress(FileNotFoundError):
            old = os.stat(target)
            with suppress(OSError):
                os.chown(temporary, -1, old.st_gid)
            os.chmod(temporary, stat.S_IMODE(old.st_mode))
        os.replace(temporary, target)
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
    try:
        stream = _open_descriptor(name)
        if stream is None and os.path.exists(name) and not os.path.isfile(name):
            stream = open(name, "wb")  # noqa: SIM115
        with _replacing(name) if stream is None else _direct(stream) as out:
            yield out
    except OSError as error:
        if name != "-" and not isinstance(error.filename, str):
            error.filename = name
        raise


def check_writable(name: str) -> None:
    """Refuse a read-only file. Renaming would replace it all the same, and so could root."""
    if name == "-" or not os.path.isfile(name):
        return
    if not (os.stat(name).st_mode & 0o222 and os.access(name, os.W_OK)):
        raise SvtoolsError("the file is read-only; write to another one, or make it writable", name)


def is_appending(name: str) -> bool:
    """Whether the name is standard output, and the shell has opened that with >>."""
    import fcntl

    return name == "-" and bool(fcntl.fcntl(1, fcntl.F_GETFL) & os.O_APPEND)


def file_identity(path: str) -> object:
    """A value that is equal for all the names of one ordinary file. None for a device or a pipe."""
    try:
        status = os.stat(path)
    except OSError:
        return os.path.realpath(path)
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def _widen_pipe(descriptor: int) -> None:
    """Enlarge the pipe's buffer. At the default 64 kB, a large table causes many context
    switches.
    """
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_SETPIPE_SZ, 1 << 20)


def write_lines(out: IO[bytes], lines: Iterable[str]) -> None:
    out.write("\n".join([*lines, ""]).encode())


def write_rows(out: IO[bytes], rows: Iterable[Iterable[object]]) -> None:
    write_lines(out, ("\t".join(map(_cell, row)) for row in rows))


def _cell(value: object) -> str:
    return f"{value:.4f}" if isinstance(value, float) else str(value)
