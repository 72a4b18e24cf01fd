"""All that differs between Linux, macOS and Windows.

Where it can, a function asks whether a facility is there and not which system this is, so that the
tests can take the facility away. The tests of `sys.platform` beside those are for the type checker.
"""

import _thread
import errno
import os
import signal
import stat
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from typing import Any, NoReturn

IS_WINDOWS = sys.platform == "win32"


def _fcntl() -> Any:
    try:
        return import_module("fcntl")
    except ImportError:
        return None


# Signals

_STOPPING_NAMES = ("INT", "TERM", "HUP", "QUIT", "XCPU", "ALRM", "USR1", "USR2", "BREAK")
STOPPING: tuple[int, ...] = tuple(
    getattr(signal, f"SIG{name}") for name in _STOPPING_NAMES if hasattr(signal, f"SIG{name}")
)
"""The signals by which a user, a limit or a scheduler ends a process."""
CLOSED_PIPE: int = getattr(signal, "SIGPIPE", 13)


def signal_again(number: int, seconds: float) -> None:
    """Have the handler of a signal called once more, after a delay."""
    if sys.platform != "win32" and hasattr(signal, "setitimer"):
        # Unlike a thread, an alarm also ends a wait for a pipe.
        signal.signal(signal.SIGALRM, signal.getsignal(number))
        signal.setitimer(signal.ITIMER_REAL, seconds)
        return

    def wait_and_signal() -> None:
        time.sleep(seconds)
        _thread.interrupt_main(signal.Signals(number))

    _thread.start_new_thread(wait_and_signal, ())


def die_of(number: int) -> NoReturn:
    """End as the signal would have. That tells make and the shell what happened, with no message.

    Windows has no such death: its os.kill makes the number the exit status, and 2 means bad usage.
    """
    if hasattr(signal, "SIGPIPE"):
        signal.signal(number, signal.SIG_DFL)
        os.kill(os.getpid(), number)
    os._exit(128 + number)


# Processes

_M_ARENA_MAX = -8


def cores() -> int:
    if sys.platform == "linux" and hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def start_method() -> str:
    """How a worker process starts. macOS can fork, but its system libraries may then crash."""
    return "fork" if sys.platform == "linux" and hasattr(os, "fork") else "spawn"


def has_one_thread() -> bool:
    """Threads that a library has started count too. False where that cannot be told."""
    try:
        return len(os.listdir("/proc/self/task")) == 1
    except OSError:
        return False


def share_one_heap() -> None:
    """Stop glibc from giving each thread a heap of its own, where freed arrays would lie unused."""
    if sys.platform == "linux":
        import ctypes

        with suppress(AttributeError, OSError):
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


# Pipes and terminals


def is_closed_pipe(error: OSError, descriptor: int) -> bool:
    """Windows reports a write to a pipe that has no reader as an invalid argument."""
    if IS_WINDOWS and error.errno == errno.EINVAL:
        with suppress(OSError):
            return stat.S_ISFIFO(os.fstat(descriptor).st_mode)
    return isinstance(error, BrokenPipeError)


def widen_pipe(descriptor: int) -> None:
    """Enlarge a pipe's buffer. At Linux's 64 kB, a large table causes many context switches."""
    if hasattr(fcntl := _fcntl(), "F_SETPIPE_SZ"):
        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_SETPIPE_SZ, 1 << 20)


def is_appending(descriptor: int) -> bool:
    """Whether the shell opened this file with >>. On Windows, it only moves to the file's end."""
    if fcntl := _fcntl():
        return bool(fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_APPEND)
    return 0 < os.fstat(descriptor).st_size == os.lseek(descriptor, 0, os.SEEK_CUR)


def terminal_path(descriptor: int) -> str | None:
    """Where the keys of a terminal can be read while standard input is a pipe, if anywhere."""
    if sys.platform != "win32" and hasattr(os, "ttyname"):
        return os.ttyname(descriptor)
    return None


# Files

_WAITS_TO_REPLACE = (0.05, 0.2, 0.75)


class FileInUse(PermissionError):
    """Windows does not replace a file while any program has it open."""


def expand_wildcards(path: str) -> list[str]:
    """The files that a pattern with * or ? names, in order. Elsewhere the shell has done this.

    Brackets stand for themselves, as they do in cmd. A pattern that names no file is kept.
    """
    if not IS_WINDOWS or set(path).isdisjoint("*?") or os.path.exists(path):
        return [path]
    import glob

    return sorted(glob.glob(path.replace("[", "[[]"))) or [path]


def copy_permissions(old: os.stat_result, path: str) -> None:
    """On Windows, a new file has the permissions of its folder, and this changes nothing."""
    if sys.platform != "win32" and hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(path, -1, old.st_gid)
    os.chmod(path, stat.S_IMODE(old.st_mode))


def replace_file(new: str, old: str) -> None:
    """Rename a file over another. A virus scanner holds either for a moment, so Windows waits."""
    for seconds in _WAITS_TO_REPLACE if IS_WINDOWS else ():
        with suppress(PermissionError):
            return os.replace(new, old)
        time.sleep(seconds)
    try:
        os.replace(new, old)
    except PermissionError as error:
        if IS_WINDOWS and os.path.exists(old):
            raise FileInUse(error.errno, error.strerror, old) from None
        raise


def cache_folder() -> str:
    """Ours under XDG_CACHE_HOME, on any system, or else in the system's place for caches."""
    if os.path.isabs(home := os.environ.get("XDG_CACHE_HOME", "")):
        return os.path.join(home, "svtools")
    import platformdirs

    folder = platformdirs.user_cache_dir("svtools", appauthor=False)
    # The XDG specification has a relative path ignored, and older releases of platformdirs obey it.
    return folder if os.path.isabs(folder) else os.path.expanduser("~/.cache/svtools")


def make_private_folder(path: str) -> None:
    """Make a folder, and any above it, for this user alone. One that exists is left as it is."""
    if not os.path.exists(parent := os.path.dirname(path)) and parent != path:
        make_private_folder(parent)
    os.makedirs(path, 0o700, exist_ok=True)


@contextmanager
def taking_turns(lock_path: str, waiting: Callable[[], None]) -> Iterator[None]:
    """Let one process in at a time. Where there can be no lock, all are let in."""
    import filelock

    lock = filelock.FileLock(lock_path)
    with ExitStack() as held:
        with suppress(OSError, NotImplementedError):
            try:
                held.enter_context(lock.acquire(timeout=0))
            except filelock.Timeout:
                waiting()
                held.enter_context(lock.acquire())
        yield


@contextmanager
def claiming(path: str) -> Iterator[bool]:
    """Claim a file against others who claim it, and say whether it was free. Anyone may still read
    it and write it.

    On Windows, a lock on the file itself would bar that, so one beside it is locked.
    """
    with ExitStack() as held:
        if fcntl := _fcntl():
            try:
                fcntl.flock(held.enter_context(open(path, "ab")), fcntl.LOCK_EX | fcntl.LOCK_NB)
                is_free = True
            except BlockingIOError:
                is_free = False
        else:
            import filelock

            lock = filelock.FileLock(f"{os.path.realpath(path)}.lock")
            with suppress(filelock.Timeout):
                held.enter_context(lock.acquire(timeout=0))
            is_free = lock.is_locked
        yield is_free
