"""Progress bars that bear the name of the running command."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import click

from svtools.core.progress import Progress
from svtools.files import progress


def progress_bar() -> AbstractContextManager[Progress]:
    return progress.progress_bar(click.get_current_context().command.name)


@contextmanager
def watch_reading(paths: Sequence[str]) -> Iterator[Callable[[int], None] | None]:
    """Yields a function to call with the size of each read."""
    if not sys.stderr.isatty():
        yield None
        return
    total = sum(map(os.path.getsize, paths)) if all(map(os.path.isfile, paths)) else None
    bars: list[Any] = []

    def advance(size: int) -> None:
        # The clock starts at the first byte, so that waiting for a pipe does not count as work.
        if not bars:
            name = click.get_current_context().command.name
            bars.append(progress.new_bar(name, total=total, unit="B", unit_scale=True))
        bars[0].update(size)

    try:
        yield advance
    finally:
        for bar in bars:
            bar.close()
