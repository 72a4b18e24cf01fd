"""The commands. Each module declares its options, and then reads, calls a method and writes.

This module imports nothing that takes time, because Ctrl-C gives a traceback until `launch` runs.
"""

import _signal  # type: ignore[import-not-found]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import NoReturn

COMMANDS = (
    "words", "count", "baseline", "normalize", "cut", "eval", "tune", "train", "predict", "similar",
    "weight", "morphs", "affixes", "match", "stem", "tag", "inventory", "segment", "label",
    "gloss", "apply", "tokenizer", "show", "plot", "spark",
)  # fmt: skip

KEPT: list[object] = []
"""Large objects that are kept alive until exit, so that no time is spent on freeing them."""


def launch(name: str) -> "NoReturn":
    """Run a command as the whole of this process."""
    if _signal.getsignal(_signal.SIGINT) != _signal.SIG_IGN:
        _signal.signal(_signal.SIGINT, _signal.SIG_DFL)
    from svtools.cli.support.process import run_command

    run_command(name)


class _EntryPoints:
    """The functions that the installed commands call, as setup.cfg names them."""

    def __getattr__(self, name: str) -> "Callable[[], NoReturn]":
        if name not in (*COMMANDS, "front_door"):
            raise AttributeError(name)
        return lambda: launch(name)


entry_points = _EntryPoints()
