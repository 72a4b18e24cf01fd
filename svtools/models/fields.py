"""The fields of a saved segmenter: checking them, and packing long ones into JSON strings."""

import base64
import operator
import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from svtools.core import limits
from svtools.core.arrays import Floats, Ints
from svtools.core.segmentation import ROLES, KnownRoles
from svtools.core.units import UNITS
from svtools.models.container import damaged, number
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


def _pack(data: bytes) -> str:
    return base64.b64encode(zlib.compress(data, _COMPRESSION_LEVEL)).decode()


def _unpack(text: str) -> bytes:
    stream = zlib.decompressobj()
    try:
        data = stream.decompress(base64.b64decode(text, validate=True), limits.MODEL_BYTES)
    except zlib.error:
        raise damaged("a field does not decompress") from None
    if not stream.eof:
        raise damaged("a field is cut off or too long")
    return data


def pack_text(text: str) -> str:
    return _pack(text.encode())


def unpack_text(text: str) -> str:
    return _unpack(text).decode()


def pack_lines(lines: Sequence[str]) -> str:
    return pack_text("\n".join([*lines, ""]))


def unpack_lines(text: str) -> list[str]:
    return unpack_text(text).split("\n")[:-1]


def pack_array(array: Ints, dtype: str) -> str:
    """The first bytes of all the numbers come first, then the second, as that compresses better."""
    typed = np.ascontiguousarray(array, dtype).reshape(-1)
    return _pack(typed.view(np.uint8).reshape(-1, typed.itemsize).T.tobytes())


def unpack_array(text: str, dtype: str) -> Ints:
    planes = np.frombuffer(_unpack(text), np.uint8).reshape(np.dtype(dtype).itemsize, -1)
    return np.stack(list(planes), axis=1).view(dtype).reshape(-1)
