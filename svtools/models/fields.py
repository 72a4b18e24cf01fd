"""The fields of a saved segmenter: checking them, and packing long ones into JSON strings."""

import base64
import operator
import zlib
from collections.abc import Iterator, Sequence
from typing import Any, Self

import numpy as np

from svtools.core import limits
from svtools.core.arrays import Floats, Ints
from svtools.core.errors import SvtoolsError
from svtools.core.segmentation import ROLES, KnownRoles
from svtools.core.units import UNITS
from svtools.models.container import damaged, most_inflated, number, too_inflated
from svtools.segmenter.runtime.probabilities import CERTAIN, CutProbabilities

_LARGEST_WEIGHT = 1 << 30
_COMPRESSION_LEVEL = 2


def integers(values: object, least: int = -_LARGEST_WEIGHT, most: int = _LARGEST_WEIGHT) -> Ints:
    if not isinstance(values, list) or not (
        set(map(type, values)) <= {int}
        and least <= min(values, default=least) <= max(values, default=least) <= most
    ):
        raise damaged("a weight or count is not a whole number in range")
    return np.array(values, np.int64)


def numbers(values: Any) -> Floats:
    return np.array([number(value, "the cut") for value in values])


def check_listing(words: Any, unit: Any, labels: Any, unsure: Any) -> None:
    """The words must be sorted and distinct, and each label must lie within a listed word."""
    text = "".join(words)
    if (
        unit not in UNITS
        or not isinstance(words, list)
        or not all(map(operator.lt, ["", *words], words))
        or "\n" in text
        or "\t" in text
    ):
        raise damaged("its word list is not valid")
    if labels and not labels.keys() <= set(words):
        raise damaged("a labelled word is not in its list")
    for word, cuts in [*labels.items(), *unsure.items()]:
        inner = sorted({cut for cut in cuts if cut < len(word)})
        is_whole = all(type(cut) is int and cut > 0 for cut in cuts)
        if word not in labels or not is_whole or cuts != inner:
            raise damaged("a label is not valid")


def check_probabilities(listed: CutProbabilities, counts: Ints) -> None:
    if (
        len(counts) != len(listed.words)
        or len(listed.levels) != listed.starts[-1]
        or listed.levels.max(initial=0) > CERTAIN
        or listed.levels[listed.starts[:-1]].any()
    ):
        raise damaged("its counts or probabilities do not fit its words")


def known_roles_from(pairs: Any) -> KnownRoles:
    known = {tuple(morphs): tuple(roles) for morphs, roles in pairs}
    if not all(len(m) == len(r) and "".join(m) and set(r) <= set(ROLES) for m, r in known.items()):
        raise damaged("a word's roles are not valid")
    return known


class _Packed(str):
    """A compressed field, which remembers its inflated size."""

    size: int

    def __new__(cls, data: bytes) -> Self:
        packed = super().__new__(
            cls, base64.b64encode(zlib.compress(data, _COMPRESSION_LEVEL)).decode()
        )
        packed.size = len(data)
        return packed


def _inflated_sizes(content: object) -> Iterator[int]:
    if isinstance(content, _Packed):
        yield content.size
    elif isinstance(content, dict | list):
        for inner in content.values() if isinstance(content, dict) else content:
            yield from _inflated_sizes(inner)


def check_inflation(content: object, stored: int) -> None:
    """Refuse to save, in a file of this size, fields that would be refused when it is opened."""
    sizes = list(_inflated_sizes(content))
    if sum(sizes) > most_inflated(stored) or max(sizes, default=0) > limits.MODEL_BYTES:
        raise SvtoolsError(
            f"the model would inflate to {sum(sizes) >> 20} MB, which is too much to open; "
            "use a shorter or less repetitive list, as with sv-words --top"
        )


def pack_text(text: str) -> str:
    return _Packed(text.encode())


def pack_lines(lines: Sequence[str]) -> str:
    return pack_text("\n".join([*lines, ""]))


def pack_array(array: Ints, dtype: str) -> str:
    """The first bytes of all the numbers come first, then the second, as that compresses better."""
    typed = np.ascontiguousarray(array, dtype).reshape(-1)
    return _Packed(typed.view(np.uint8).reshape(-1, typed.itemsize).T.tobytes())


class Unpacker:
    """Inflates the fields of one model, and holds them all together to the limit for its file."""

    def __init__(self, stored: int, sizes: dict[str, int] | None = None, part: str = "") -> None:
        self._stored, self._part = stored, part
        self._sizes = {} if sizes is None else sizes
        self._sizes[part] = 0

    def for_part(self, part: str) -> "Unpacker":
        """For a part that is read only when it is needed. It counts once, however often that is."""
        return Unpacker(self._stored, self._sizes, part)

    def _inflate(self, field: str) -> bytes:
        most, stream = most_inflated(self._stored), zlib.decompressobj()
        room = max(most - sum(self._sizes.values()), 0)
        try:
            packed = base64.b64decode(field, validate=True)
            data = stream.decompress(packed, min(room, limits.MODEL_BYTES) + 1)
        except zlib.error:
            raise damaged("a field does not decompress") from None
        if len(data) > room:
            raise too_inflated(most)
        if not stream.eof or len(data) > limits.MODEL_BYTES:
            raise damaged("a field is cut off or too long")
        self._sizes[self._part] += len(data)
        return data

    def text(self, field: str) -> str:
        return self._inflate(field).decode()

    def lines(self, field: str, most: int | None = None) -> list[str]:
        """Lines take far more memory than their text, so more than `most` are never split."""
        text = self.text(field)
        if most is not None and text.count("\n") > most:
            raise damaged("its lists do not fit together")
        return text.split("\n")[:-1]

    def array(self, field: str, dtype: str) -> Ints:
        planes = np.frombuffer(self._inflate(field), np.uint8).reshape(np.dtype(dtype).itemsize, -1)
        return np.stack(list(planes), axis=1).view(dtype).reshape(-1)
