"""Split words into morphemes by successor variety. The names in __all__ are the public API."""

# Importing typing would lengthen the moment in which Ctrl-C gives a command a traceback.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from svtools.api.glosser import (
        GlossedWord,
        Glosser,
        approve_glosses,
        check_glosser,
        fit_glosser,
        load_glosser,
    )
    from svtools.api.learning import Classifier, predict, train, tune
    from svtools.api.pipeline import baseline, count, cut, normalize, read_gold, read_words, words
    from svtools.api.scoring import compare, evaluate
    from svtools.api.segmenter import Segmenter, fit, load, load_language
    from svtools.api.table import Table
    from svtools.core.errors import SvtoolsError, SvtoolsWarning
    from svtools.cutting.tuning import Tuning
    from svtools.evaluation.comparison import Comparison
    from svtools.evaluation.metrics import Score

__version__ = "0.4.0"
__all__ = [
    "Classifier",
    "Comparison",
    "GlossedWord",
    "Glosser",
    "Score",
    "Segmenter",
    "SvtoolsError",
    "SvtoolsWarning",
    "Table",
    "Tuning",
    "approve_glosses",
    "baseline",
    "check_glosser",
    "compare",
    "count",
    "cut",
    "evaluate",
    "fit",
    "fit_glosser",
    "load",
    "load_glosser",
    "load_language",
    "normalize",
    "predict",
    "read_gold",
    "read_words",
    "train",
    "tune",
    "words",
]
_MODULES = {
    **dict.fromkeys(__all__, "api.pipeline"),
    **dict.fromkeys(("Comparison", "Score", "compare", "evaluate"), "api.scoring"),
    **dict.fromkeys(("Classifier", "Tuning", "predict", "train", "tune"), "api.learning"),
    **dict.fromkeys(("Segmenter", "fit", "load", "load_language"), "api.segmenter"),
    **dict.fromkeys(("Glosser", "fit_glosser", "load_glosser"), "api.glosser"),
    **dict.fromkeys(("GlossedWord", "approve_glosses", "check_glosser"), "api.glosser"),
    **dict.fromkeys(("SvtoolsError", "SvtoolsWarning"), "core.errors"),
}


def __getattr__(name: str) -> object:
    """Import the API on first use, so that a command's --help loads no numeric library."""
    from importlib import import_module

    if name in __all__:
        return getattr(import_module(f"svtools.{_MODULES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
