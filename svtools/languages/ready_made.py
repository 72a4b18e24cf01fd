"""Ready-made segmenters: built from wordfreq's lists on first use, and kept in a cache folder."""

import os
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import svtools
from svtools import system
from svtools.core.errors import SvtoolsError, needs_extra, warn
from svtools.files.progress import progress_bar
from svtools.files.sink import open_output
from svtools.files.source import Source
from svtools.languages.dictionaries import dictionary_stamp
from svtools.languages.frequencies import LANGUAGES, check_language
from svtools.languages.sources import PACKAGE, sources_stamp
from svtools.models.segmenter import VERSION, read_segmenter, write_segmenter
from svtools.segmenter.runtime.analyzer import Analyzer


def cache_path(code: str, generic: bool = False) -> Path:
    """The name changes with the release, the weights, the labels and the dictionary."""
    folder = Path(system.cache_folder())
    stamp = zlib.crc32(f"{svtools.__version__} {VERSION}".encode(), sources_stamp(code))
    for file in ("languages/spelling.toml", "morphology/lemmas/rankers.json"):
        stamp = zlib.crc32((PACKAGE / file).read_bytes(), stamp)
    name = f"{code}{'-generic' * generic}-{stamp:08x}"
    dictionary = 0 if generic else dictionary_stamp(code)
    # Without simplemma, a model that was built with it still serves.
    if dictionary is None and (built := max(folder.glob(f"{name}-*.model"), default=None)):
        return built
    return folder / f"{name}-{dictionary or 0:08x}.model"


def _cached(path: Path) -> Analyzer | None:
    with suppress(SvtoolsError, OSError):
        return read_segmenter(Source(path)) if path.is_file() else None
    return None


def load_ready_made(code: str, generic: bool, tell: Callable[[str], None]) -> Analyzer:
    """Load a language's model, building it first if need be. `tell` gets notes for the user."""
    code = check_language(code)
    path, name = cache_path(code, generic), LANGUAGES[code].partition(",")[0]
    if analyzer := _cached(path):
        return analyzer
    with needs_extra("wordlists"):
        import wordfreq  # noqa: F401
    with suppress(OSError):
        system.make_private_folder(str(path.parent))
    waiting = f"waiting for another process to build the {name} model"
    with system.taking_turns(str(path.with_suffix(".lock")), lambda: tell(waiting)):
        if analyzer := _cached(path):
            return analyzer
        reason = "the cached one is damaged" if os.path.exists(path) else "this is its first use"
        tell(f"building the {name} model, as {reason}; it will be kept in {path.parent}")
        if not generic and dictionary_stamp(code) is None:
            warn("simplemma is not installed, so the model has no lemmas; pip install simplemma")
        from svtools.languages.building import build_language

        with progress_bar(name) as progress:
            analyzer = build_language(code, generic, progress)
        if known := analyzer.model.listing.language:
            tell(f"the model cuts words as deeply as the {known} gold that svtools was trained on")
        try:
            system.make_private_folder(str(path.parent))
            with open_output(path) as out:
                write_segmenter(out, analyzer)
        except (OSError, SvtoolsError) as error:
            warn(
                f"cannot keep the model in {path.parent} ({getattr(error, 'strerror', error)}), so "
                "every run will build it again; set XDG_CACHE_HOME to a folder that you can write"
            )
    return analyzer
