"""What a ready-made language is learned from: its list, its labelled words and its dictionary."""

import zlib
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from pathlib import Path

from svtools.core.casing import fold, fold_morphs
from svtools.core.teaching import Taught
from svtools.core.wordlist import by_frequency
from svtools.files.source import Source
from svtools.languages.frequencies import read_language

LIST_SIZE = 100_000
PACKAGE = Path(__file__).parent.parent
LABELS = PACKAGE / "languages" / "labels"
_EDITION = 2
"""Raise this when a change to the code should make every language be learned again."""
_WEIGHTS = ("segmenter/learning/pretrained/weights.json", "morphology/weights.json")


def language_list(code: str) -> dict[str, int]:
    return dict(islice(by_frequency(read_language(code, 1.01 * LIST_SIZE)).items(), LIST_SIZE))


def labels_path(code: str) -> Path | None:
    """The file of a language's model-labelled words, if it has one."""
    return path if (path := LABELS / f"{code}.tsv").is_file() else None


def read_labels(code: str, casing: str) -> Taught:
    """The labelled words in the list's own spelling, which has no capitals."""
    from svtools.formats.teaching import read_to_learn

    path = labels_path(code)
    taught = read_to_learn([Source(path)] if path else [])
    roles = zip(fold_morphs(list(taught.roles), casing), taught.roles.values(), strict=True)
    labels = {fold(word, casing): label for word, label in taught.labels.items()}
    return replace(taught, labels=labels, roles=dict(roles))


def checksum(lines: Iterable[str]) -> int:
    return zlib.crc32("\n".join(lines).encode())


def sources_stamp(code: str) -> int:
    """A number that changes with a language's labels and the shipped weights."""
    stamp = _EDITION
    for path in filter(None, [*map(PACKAGE.joinpath, _WEIGHTS), labels_path(code)]):
        # Git may have changed the line ends.
        stamp = zlib.crc32(path.read_bytes().replace(b"\r\n", b"\n"), stamp)
    return stamp
