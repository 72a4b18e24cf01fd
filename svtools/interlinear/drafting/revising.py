"""What may become of a word that already has an analysis.

A mark says that a word was guessed, but not whether a person has corrected it since. So a guess is
replaced only if its checksum or the original draft shows that nobody has. Otherwise only its ***
are filled.
"""

import re
from typing import Any, NamedTuple

from svtools.glossing.passages.analyses import NEW, UNKNOWN, Analysis, Draft, Word, count_unknown
from svtools.glossing.passages.signs import MARKS
from svtools.interlinear.reading.document import ALL, FILLED, GLOSSES, WrittenWord
from svtools.interlinear.reading.notation import ROLE_OF_TYPE, NotationReader

_JOINT = re.compile(rf"[{MARKS}\s]+")


class Written(NamedTuple):
    """A word's analysis as the file has it, guessed or not."""

    word: WrittenWord[Any]
    analysis: Analysis
    morphs: Analysis
    """The same without its glosses, and so divided at every mark."""
    is_untouched: bool
    """Whether it is known to be just as sv-gloss wrote it."""

    @property
    def is_failed(self) -> bool:
        """Whether it is only what Toolbox writes for a word that it cannot parse."""
        if all(UNKNOWN in morph.form for morph in self.analysis):
            return all(UNKNOWN in morph.gloss or not morph.gloss for morph in self.analysis)
        first, *others = self.analysis
        return not others and first.form.startswith("*") and UNKNOWN in first.gloss

    @property
    def scope(self) -> str:
        """How much of the analysis a new draft would replace."""
        return ALL if self.is_failed else "" if self.word.guessed == FILLED else self.word.guessed

    def to_fill(self) -> Word | None:
        """The word with only its unknown morphs open, if it has any."""
        given = self.analysis
        if all(morph.gloss == UNKNOWN for morph in given):
            given = tuple(morph._replace(gloss=UNKNOWN) for morph in self.morphs)
        if not count_unknown(given) or len(given) != len(self.morphs):
            return None
        morphs = (
            m._replace(form=m.form.lstrip("*") or m.form) if UNKNOWN in m.gloss else m
            for m in given
        )
        return Word(self.word.text, tuple(morphs), True)

    def to_redraft(self, refreshes: bool) -> Word | None:
        """The word with all that was guessed taken away, if a new draft of that could be used."""
        if self.scope and (refreshes or self.is_failed or count_unknown(self.analysis)):
            return Word(self.word.text, self.morphs * (self.scope == GLOSSES), True)
        return None


def _is_partly_written(cell: str) -> bool:
    """Whether something stands beside the stars, as in ***.PST, that filling would lose."""
    return UNKNOWN in cell and bool(cell.strip(f"*. {MARKS}"))


def read_written(
    word: WrittenWord[Any], reader: NotationReader, is_untouched: bool
) -> Written | None:
    """None unless the word has an analysis that could change."""
    if not (word.guessed or any(UNKNOWN in cell for cell in (*word.parts, *(word.glosses or ())))):
        return None
    if not (word.parts and word.glosses is not None) or (word.is_open and not word.guessed):
        return None
    analysis = reader.read(word.parts, word.glosses, word.notes, word.roles)
    cells = (cell for morph in analysis for cell in (morph.form, morph.gloss))
    if not is_untouched and any(map(_is_partly_written, cells)):
        return None
    return Written(word, analysis, reader.read(word.parts, (), None, word.roles), is_untouched)


class Revision(NamedTuple):
    draft: Draft
    replaces: str
    """ALL, GLOSSES or FILLED. It is empty if the word stays as it is."""
    is_kept: bool = False
    """Whether the draft differs from the word, which stays because it may be a correction."""
    is_all_ours: bool = True
    """False if the draft takes in something that a person may have written."""


def _pairs(analysis: Analysis) -> list[tuple[str, str]]:
    """What is compared. A format may have put stops for spaces and hyphens."""
    return [(morph.form.lstrip("*").casefold(), _JOINT.sub(".", morph.gloss)) for morph in analysis]


def _is_same(old: Written, new: Analysis) -> bool:
    if old.word.is_whole:
        return ".".join(g for _, g in _pairs(old.analysis)) == ".".join(g for _, g in _pairs(new))
    return _pairs(old.analysis) == _pairs(new)


def _said(analysis: Analysis) -> set[str]:
    """What other lines say of the morphs, such as their parts of speech."""
    values = {value.strip(MARKS) for morph in analysis for _, value in morph.notes}
    return values - {UNKNOWN, *ROLE_OF_TYPE, *(morph.form for morph in analysis)}


def _is_superseded(old: Written, new: Draft) -> bool:
    """Whether a person has since glossed this word, in a way that keeps all that is said here."""
    glossed = tuple(morph for morph in old.analysis if UNKNOWN not in morph.gloss)
    if new.status == NEW or old.word.codes or len(old.analysis) - len(glossed) != 1:
        return False
    keeps_glosses = set(_pairs(glossed)) <= set(_pairs(new.analysis))
    return keeps_glosses and _said(old.analysis) <= _said(new.analysis)


def revise(
    old: Written, filled: Draft | None, fresh: Draft | None, refreshes: bool
) -> Revision | None:
    """`filled` and `fresh` are the drafts of what `to_fill` and `to_redraft` gave."""
    unknown = count_unknown(old.analysis) or old.is_failed
    if fresh:
        left = count_unknown(fresh.analysis)
        if old.is_untouched and (refreshes or left < unknown):
            return Revision(fresh, "" if _is_same(old, fresh.analysis) else old.scope)
        if old.is_failed and not left:
            return Revision(fresh, ALL)
    given = old.to_fill()
    if filled and given and count_unknown(filled.analysis) < count_unknown(given.analysis):
        return Revision(filled, FILLED, is_all_ours=False)
    if fresh and not count_unknown(fresh.analysis) and _is_superseded(old, fresh):
        return Revision(fresh, old.scope, is_all_ours=False)
    if fresh and refreshes and old.word.guessed and not _is_same(old, fresh.analysis):
        return Revision(fresh, "", is_kept=True)
    return None
