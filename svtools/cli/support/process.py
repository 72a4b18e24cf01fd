"""The process of a command: its settings, its standard streams, and how it ends."""

import atexit
import gc
import io
import os
import signal
import sys
from contextlib import suppress
from importlib import import_module
from types import FrameType
from typing import NoReturn

from svtools import system

_RECEIVED: list[int] = []
"""The signals that have asked this process to stop."""


class Stopped(BaseException):
    """A signal, raised so that a half-written file is removed on the way out."""


def _is_importing(frame: FrameType | None) -> bool:
    while frame and not frame.f_code.co_filename.startswith("<frozen importlib"):
        frame = frame.f_back
    return frame is not None


def _stop(number: int, frame: FrameType | None) -> NoReturn:
    _RECEIVED.append(number)
    if _is_importing(frame):
        # A compiled library whose import fails prints a traceback of its own.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    # Python drops an exception that is raised in some callbacks, so this one comes again.
    system.signal_again(_RECEIVED[0], 3)
    raise Stopped(_RECEIVED[0])


def check_not_stopped() -> None:
    """Raise again a signal that a library has swallowed, as the input may have been cut short."""
    if _RECEIVED:
        raise Stopped(_RECEIVED[0])


def _report_dropped(dropped: "sys.UnraisableHookArgs") -> None:
    if _RECEIVED:
        system.signal_again(_RECEIVED[0], 0.01)
    else:
        sys.__unraisablehook__(dropped)


def _fill_closed_streams() -> None:
    """Put the null device in place of any closed standard stream.

    Otherwise the next file to be opened would take that descriptor. Input and output are opened in
    the wrong direction, so that using them is still an error.
    """
    streams = (
        ("stdin", "r", os.O_WRONLY),
        ("stdout", "w", os.O_RDONLY),
        ("stderr", "w", os.O_WRONLY),
    )
    for name, mode, flags in streams:
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, flags), mode))


def _leave(finished: list[int]) -> None:
    """Exit without the interpreter's clean-up, which takes a tenth of a short run.

    What cannot be flushed now has already been reported, or is only a note.
    """
    if finished:
        for stream in (sys.stdout, sys.stderr):
            with suppress(OSError, ValueError):
                stream.flush()
        os._exit(finished[0])


def run_command(name: str) -> NoReturn:
    # Starting BLAS threads costs more than any matrix product here gains from them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The work makes millions of strings and tuples, and almost no cycles.
    gc.set_threshold(200_000)
    # Having freed one large block, glibc reuses memory for smaller ones and stops asking the
    # kernel for fresh pages each time. The block is never touched, so it costs nothing.
    bytes(30 << 20)
    _fill_closed_streams()
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Data is written as bytes. This is for the help, which has letters that a code page lacks.
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    sys.unraisablehook = _report_dropped
    finished: list[int] = []
    # Registered first, so it runs after every library's own handler.
    atexit.register(_leave, finished)
    try:
        for number in system.STOPPING:
            if signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, _stop)
        status = import_module(f"svtools.cli.{name}").main.run(sys.argv[1:])
        check_not_stopped()
        finished.append(status)
        sys.exit(status)
    except KeyboardInterrupt:
        system.die_of(signal.SIGINT)
    except Stopped as stopped:
        system.die_of(stopped.args[0])
    except BaseException:
        # A library may have turned the signal into an error of its own, such as an ImportError.
        if _RECEIVED:
            system.die_of(_RECEIVED[0])
        raise
