"""A lexicon in memory: the morphs that a dictionary lists."""

from collections.abc import Iterable
from typing import NamedTuple

from svtools.core.casing import fold


class Entry(NamedTuple):
    """One way to write a morph, in one of its senses."""

    form: str
    """The headword or an allomorph, without hyphens."""
    headword: str
    role: str = ""
    """PRE, STM or SUF. If it is empty, the morph may be anything."""
    gloss: str = ""
    join: str = "-"
    """The mark of its boundary, which is `=` for a clitic."""
    homograph: str = ""
    """The number that tells it from other entries with the same headword."""


def fold_entries(entries: Iterable[Entry], casing: str) -> list[Entry]:
    return [
        entry._replace(form=fold(entry.form, casing), headword=fold(entry.headword, casing))
        for entry in entries
    ]
