"""Split words into morphemes by successor variety. The names in __all__ are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from svtools.api import (
        Score,
        Segmenter,
        SvtoolsError,
        SvtoolsWarning,
        Table,
        baseline,
        count,
        cut,
        evaluate,
        fit,
        load,
        normalize,
        read_gold,
        read_words,
        words,
    )

__version__ = "0.1.0"
__all__ = [
    "Score",
    "Segmenter",
    "SvtoolsError",
    "SvtoolsWarning",
    "Table",
    "baseline",
    "count",
    "cut",
    "evaluate",
    "fit",
    "load",
    "normalize",
    "read_gold",
    "read_words",
    "words",
]


def __getattr__(name: str) -> object:
    """Import the API on first use, so that a command's --help loads no numeric library."""
    if name in __all__:
        return getattr(import_module("svtools.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
