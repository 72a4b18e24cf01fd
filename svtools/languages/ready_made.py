"""Ready-made segmenters: built from wordfreq's lists on first use, and kept in a cache folder."""

import fcntl
import os
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path

import svtools
from svtools.core.casing import choose_casing, fold
from svtools.core.errors import SvtoolsError, needs_extra, warn
from svtools.core.progress import Progress, silent, stage
from svtools.core.teaching import Taught
from svtools.core.wordlist import WordList, by_frequency
from svtools.files.progress import progress_bar
from svtools.files.sink import open_output
from svtools.files.source import Source
from svtools.languages.dictionaries import read_dictionary
from svtools.languages.frequencies import LANGUAGES, check_language, read_language
from svtools.languages.spelling import respelling_of
from svtools.models.segmenter import VERSION, read_segmenter, write_segmenter
from svtools.segmenter.runtime.analyzer import Analyzer
from svtools.segmenter.runtime.respelled import respelled

LIST_SIZE = 100_000
_EDITION = 1
"""Raise this when a change to the code should make every cached model be built again."""
_ISOLATING = ("vi",)
"""Vietnamese is written a syllable at a time, and the segmenter would cut off the onsets."""
_WEIGHTS = (
    "segmenter/learning/pretrained/weights.json",
    "morphology/weights.json",
    "morphology/lemmas/rankers.json",
    "languages/spelling.toml",
)


def language_list(code: str) -> dict[str, int]:
    return dict(islice(by_frequency(read_language(code)).items(), LIST_SIZE))


def joined_list(code: str, words: WordList) -> dict[str, int]:
    """A language's list with more words, in its spelling. None counts as rarer than its rarest."""
    listed, respelling = language_list(code), respelling_of(code)
    rare, casing = min(listed.values()), choose_casing(listed)
    for word, count in words.items():
        form = fold(word, casing)
        other = respelled(form, respelling, form in listed)
        own = other.host if other else word
        listed[own] = max(count, listed.get(own, rare))
    return listed


def taught_in(code: str, generic: bool, own: Taught) -> Taught:
    """What the user teaches, on top of what is known of a language."""
    dictionary = None if generic else partial(read_dictionary, code)
    return replace(own, dictionary=dictionary, respelling=respelling_of(code))


def cache_path(code: str, generic: bool = False) -> Path:
    """The name changes with the release and its weights, so an upgrade builds a new model."""
    home = os.environ.get("XDG_CACHE_HOME", "")
    # The XDG specification has a relative path ignored.
    folder = Path(home if os.path.isabs(home) else os.path.expanduser("~/.cache"), "svtools")
    stamp = zlib.crc32(f"{svtools.__version__} {VERSION} {_EDITION}".encode())
    for name in _WEIGHTS:
        stamp = zlib.crc32(Path(svtools.__file__).parent.joinpath(name).read_bytes(), stamp)
    return folder / f"{code}{'-generic' * generic}-{stamp:08x}.model"


def fit_language(code: str, generic: bool, own: Taught, progress: Progress = silent) -> Analyzer:
    from svtools.models.fitting import fit_segmenter, with_lemmas
    from svtools.segmenter.learning.distilling.distil import whole_words

    words, taught = language_list(code), taught_in(code, generic, own)
    if code in _ISOLATING:
        return with_lemmas(whole_words(words, respelling_of(code)), taught, progress)
    return fit_segmenter(words, taught, "char", generic, stage(progress, 0.1, 1), finish=True)


def _cached(path: Path) -> Analyzer | None:
    with suppress(SvtoolsError, OSError):
        return read_segmenter(Source(path)) if path.is_file() else None
    return None


@contextmanager
def _lock(path: Path, waiting: Callable[[], None]) -> Iterator[None]:
    """Let one process build while the others wait. If there can be no lock, each builds its own."""
    with ExitStack() as stack:
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            file = stack.enter_context(open(path.with_suffix(".lock"), "ab"))
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                waiting()
                fcntl.flock(file, fcntl.LOCK_EX)
        yield


def load_ready_made(code: str, generic: bool, tell: Callable[[str], None]) -> Analyzer:
    """Load a language's model, building it first if need be. `tell` gets notes for the user."""
    path, name = cache_path(check_language(code), generic), LANGUAGES[code].partition(",")[0]
    if analyzer := _cached(path):
        return analyzer
    with needs_extra("wordlists"):
        import wordfreq  # noqa: F401
    with _lock(path, lambda: tell(f"waiting for another process to build the {name} model")):
        if analyzer := _cached(path):
            return analyzer
        reason = "the cached one is damaged" if os.path.exists(path) else "this is its first use"
        tell(f"building the {name} model, as {reason}; it will be kept in {path.parent}")
        with progress_bar(name) as progress:
            analyzer = fit_language(code, generic, Taught(), progress)
        if known := analyzer.model.listing.language:
            tell(f"the model cuts words as deeply as the {known} gold that svtools was trained on")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with open_output(path) as out:
                write_segmenter(out, analyzer)
        except (OSError, SvtoolsError) as error:
            warn(
                f"cannot keep the model in {path.parent} ({getattr(error, 'strerror', error)}), so "
                "every run will build it again; set XDG_CACHE_HOME to a folder that you can write"
            )
    return analyzer
