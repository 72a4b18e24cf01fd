"""Glossed words and sentences in memory."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

UNKNOWN = "***"
"""The gloss of a morph that no text and no lexicon has glossed. Toolbox and FLEx show the same."""

Notes: TypeAlias = tuple[tuple[str, str], ...]
"""Other things that are said of a morph, such as its part of speech, each under its tier's name."""
HEADWORD, HOMOGRAPH = "lexicon headword", "lexicon homograph"
"""The names of the notes that lead from a morph to its entry in a lexicon."""


class Morph(NamedTuple):
    """A morph of a glossed word."""

    form: str
    """The underlying form, without hyphens."""
    gloss: str = ""
    join: str = ""
    """What joins it to the morph before it: `-`, `=`, `~` or a space. Empty for the first."""
    role: str = ""
    """PRE, STM or SUF, if it is known."""
    notes: Notes = ()


Analysis: TypeAlias = tuple[Morph, ...]


class Word(NamedTuple):
    text: str
    """As it is written, with any punctuation. Punctuation may also stand alone."""
    analysis: Analysis = ()
    """What a person gave it, which may be morphs without glosses."""
    is_open: bool = False
    """Whether it is to be glossed."""
    is_whole: bool = False
    """Whether the analysis is only a gloss of the whole word, which may yet have several morphs."""


class Passage(NamedTuple):
    """A sentence, or whatever else the file treats as one line of text."""

    words: Sequence[Word]
    translation: str = ""
    language: str = ""
    """Empty unless the file names the language of each passage."""


SEEN, AMBIGUOUS, NEW = "seen", "ambiguous", "new"


class Draft(NamedTuple):
    """What a glosser makes of a word."""

    analysis: Analysis
    status: str
    """NEW if nobody has glossed the word, AMBIGUOUS if it has other likely analyses, or SEEN."""
    confidence: float
    """The estimated probability that its glosses are right."""
    alternatives: tuple[Analysis, ...] = ()


Drafts: TypeAlias = Sequence[Draft | None]
"""For each word of a passage, its draft, or None if it is to stay as it is."""


def count_unknown(analysis: Analysis) -> int:
    return sum(UNKNOWN in morph.gloss for morph in analysis)
