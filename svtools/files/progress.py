"""Progress bars, shown only on a terminal and only once the work has taken a while."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from svtools.core.progress import Progress, silent

_DELAY_SECONDS = 1


def new_bar(name: str | None, **settings: Any) -> Any:
    from tqdm import tqdm

    # Its monitor is a thread, which would keep workers from being forked safely.
    bar = type("Bar", (tqdm,), {"monitor_interval": 0})
    return bar(desc=name, delay=_DELAY_SECONDS, leave=False, position=0, **settings)


@contextmanager
def progress_bar(name: str | None) -> Iterator[Progress]:
    if not (sys.stderr and sys.stderr.isatty()):
        yield silent
        return
    with new_bar(name, total=1.0, bar_format="{l_bar}{bar}| {elapsed}") as bar:
        yield lambda share: bar.update(min(share, 1.0) - bar.n)
