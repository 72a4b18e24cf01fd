"""What is slow to learn of a ready-made language, as the package ships it in fitted/CODE.xz.

A file holds no word. Its rows follow the order of wordfreq's list, so it has checksums of all that
it was learned from, and is passed over if any of that has changed. `make languages` writes them.
"""

import json
import lzma
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Ints
from svtools.morphology.lemmas.candidates import KNOWN, Listed
from svtools.morphology.lemmas.edits import shared_start
from svtools.segmenter.runtime.probabilities import CERTAIN

FOLDER = Path(__file__).with_name("fitted")
_EDGES = np.array([0, 0.02, *np.arange(1, 10) / 10, 0.98, 1])
_LEVELS = np.rint(np.array([0, 0.002, *(_EDGES[1:-2] + _EDGES[2:-1]) / 2, 0.998]) * (CERTAIN - 1))
_LEVELS[1:] += 1


class Fitted(NamedTuple):
    sources: int
    words: int
    """The stamp of the labels and weights, and the checksum of the sorted list."""
    language: str | None
    steps: bytes
    """The probability of a cut before each code point of the list, by `to_steps`."""
    layers: tuple[Ints, ...] = ()
    """The student network, which analyses the words that the list lacks."""
    entries: int = 0
    """The checksum of the ranker, and of the dictionary's lemmas for the listed words."""
    guesses: Sequence[str] = ()
    """A line for each listed word, by `guess_lines`."""


def to_steps(levels: Ints) -> bytes:
    """Keep only which tenth each probability is in, with a step of its own for either extreme."""
    edges = np.rint(_EDGES[:-1] * (CERTAIN - 1)) + 1
    return np.searchsorted(edges, levels, "right").astype(np.uint8).tobytes()


def from_steps(steps: bytes) -> Ints:
    levels: Ints = _LEVELS.astype(np.uint16)[np.frombuffer(steps, np.uint8)]
    return levels


def guess_lines(before: Listed, after: Listed) -> list[str]:
    """For each guess: its tenth of certainty, the number of letters to drop, and those to add."""
    lines = []
    for word, at in after.place.items():
        lemma, certainty = after.lemmas[at], after.certainty[at]
        kept = shared_start(word, lemma)
        is_new = (lemma, certainty) != (before.lemmas[at], before.certainty[at])
        lines.append(f"{certainty // 10:x}{len(word) - kept} {lemma[kept:]}" * is_new)
    return lines


def fill_in_guesses(listed: Listed, lines: Sequence[str]) -> None:
    for (word, at), line in zip(listed.place.items(), lines, strict=True):
        if line:
            dropped, _, added = line[1:].partition(" ")
            listed.lemmas[at] = word[: len(word) - int(dropped)] + added
            listed.certainty[at] = min(10 * int(line[0], 16) + 5, KNOWN)


def write_fitted(code: str, fitted: Fitted) -> None:
    plain = fitted._asdict() | {"layers": [layer.tolist() for layer in fitted.layers]}
    del plain["steps"]
    head = json.dumps(plain, ensure_ascii=False, separators=(",", ":"))
    data = b"\n".join([head.encode(), fitted.steps])
    filters = [{"id": lzma.FILTER_LZMA2, "preset": 6, "lc": 4, "pb": 0}]
    (FOLDER / f"{code}.xz").write_bytes(lzma.compress(data, filters=filters))


def read_fitted(code: str) -> Fitted | None:
    if not (path := FOLDER / f"{code}.xz").is_file():
        return None
    head, _, steps = lzma.decompress(path.read_bytes()).partition(b"\n")
    plain = json.loads(head)
    layers = tuple(np.array(layer, np.int32) for layer in plain["layers"])
    return Fitted(**plain | {"layers": layers, "steps": steps})
