"""Segmentations with the role of each morph: `word<TAB>morph morph<TAB>STM SUF`."""

from collections.abc import Iterable, Mapping, Sequence
from typing import IO

from svtools.core.errors import SvtoolsError
from svtools.core.segmentation import Morphs, Segmentation
from svtools.files.sink import write_lines
from svtools.files.source import Source
from svtools.formats.segmentation.analyses import separator
from svtools.formats.segmentation.items import Item, read_items


def known_roles(items: Iterable[Item]) -> dict[Morphs, tuple[str, ...]]:
    """Collect the roles of each analysis from its first line. Roles with no stem are ignored."""
    return {item.analyses[0]: item.roles for item in reversed(list(items)) if "STM" in item.roles}


def read_known_roles(source: Source, max_length: int) -> dict[Morphs, tuple[str, ...]]:
    with source.blamed():
        if not (known := known_roles(read_items(source, False, max_length).lines)):
            raise SvtoolsError(
                "no line gives roles; add a third column with PRE, STM or SUF for each morph"
            )
    return known


def write_roles(
    out: IO[bytes], segmentation: Segmentation, roles: Mapping[str, Sequence[str]]
) -> None:
    write_lines(
        out,
        (
            f"{word}\t{separator(word).join(morphs)}\t{' '.join(roles[word])}"
            for word, morphs in segmentation.items()
        ),
    )
