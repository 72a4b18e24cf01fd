"""Make Python on Linux as like Python on Windows as a test can.

With this folder in PYTHONPATH, every process imports it at its start, spawned workers included.
"""

import builtins
import errno
import glob
import io
import locale
import multiprocessing.popen_fork
import os
import signal
import sys
import types
from contextlib import suppress

# The standard library has code of its own for Windows, so its code for Unix keeps its signals.
multiprocessing.popen_fork.signal = types.SimpleNamespace(**vars(signal))

if os.environ.get("KEEP_TERMINALS"):
    import prompt_toolkit.input.vt100  # noqa: F401

WINDOWS_SIGNALS = {"SIGABRT", "SIGFPE", "SIGILL", "SIGINT", "SIGSEGV", "SIGTERM"}
for name in {name for name in dir(signal) if name.startswith("SIG") and "_" not in name}:
    if name not in WINDOWS_SIGNALS:
        delattr(signal, name)
for name in ["alarm", "setitimer", "getitimer", "pause", "pthread_kill", "pthread_sigmask"]:
    delattr(signal, name)
for name in (
    "chown", "fchown", "fchmod", "fork", "getuid", "geteuid", "getgid", "killpg", "mkfifo", "pread",
    "pwrite", "sched_getaffinity", "statvfs", "ttyname",
):  # fmt: skip
    delattr(os, name)
if hasattr(os, "process_cpu_count"):
    os.process_cpu_count = os.cpu_count
sys.modules.update(dict.fromkeys(["fcntl", "grp", "pty", "pwd", "resource", "termios", "tty"]))

unix_open, unix_replace = io.open, os.replace


def windows_open(file, mode="r", buffering=-1, encoding=None, errors=None, newline=None, *a, **k):
    if "b" not in mode:
        encoding = "cp1252" if encoding in (None, "locale") else encoding
        newline = "\r\n" if newline is None and "r" not in mode else newline
    return unix_open(file, mode, buffering, encoding, errors, newline, *a, **k)


def windows_replace(source, target, **settings):
    """Refuse if either file is open in this process, or in the test that started it."""
    names = {os.path.realpath(source), os.path.realpath(target)}
    for process in (os.getpid(), os.environ.get("TEST_PROCESS")):
        for descriptor in glob.glob(f"/proc/{process}/fd/*"):
            link = None
            with suppress(OSError):
                link = os.readlink(descriptor)
            if link in names:
                raise PermissionError(errno.EACCES, "Access is denied", source, None, target)
    unix_replace(source, target, **settings)


builtins.open = io.open = windows_open
os.replace = windows_replace
locale.getencoding = locale.getpreferredencoding = lambda *_: "cp1252"
for stream in filter(None, (sys.stdin, sys.stdout, sys.stderr)):
    stream.reconfigure(encoding="cp1252", errors=stream.errors, newline="\r\n")

import svtools.system  # noqa: E402

svtools.system.IS_WINDOWS = True
