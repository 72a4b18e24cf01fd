"""Telling the words of a passage from their punctuation, in the way of the glossed texts."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from svtools.core.casing import choose_casing, fold
from svtools.core.wordlist import nfc
from svtools.glossing.passages.analyses import Analysis, Morph, Passage, Word
from svtools.glossing.passages.orthography import Orthography, find_orthography
from svtools.glossing.passages.signs import MARKS, ZEROS, has_letters, is_sign, trimmed

_JOIN = re.compile(f"([{MARKS}]+)")
_ZERO_BEFORE, _ZERO_AFTER = re.compile(f"([∅⌀][{MARKS}])*$"), re.compile(f"^([{MARKS}][∅⌀])*")


class Token(NamedTuple):
    """A word of a passage, apart from its punctuation."""

    place: int
    """Its place among the passage's words, which include lone punctuation."""
    core: str
    key: str
    """The word as it is looked up: case-folded, and without hyphens that only divide morphs."""
    before: str
    after: str
    """All the punctuation up to the next word."""

    @property
    def is_capitalized(self) -> bool:
        return self.core[0].isupper()


def without_joins(text: str) -> tuple[str, dict[int, str]]:
    """A word's letters, and the hyphens or other such marks that stood at offsets within them.

    >>> without_joins("un-do=n")
    ('undon', {2: '-', 4: '='})
    """
    letters, joins = "", {}
    for at, piece in enumerate(_JOIN.split(text)):
        if at % 2:
            joins[len(letters)] = piece[0]
        else:
            letters += piece
    return letters, {at: join for at, join in joins.items() if 0 < at < len(letters)}


@lru_cache(1 << 15)
def _with_core(text: str, signs: str) -> tuple[str, str]:
    """A word in NFC, and the same without its punctuation. Lone punctuation stays as it is."""
    return (text := nfc(text), trimmed(text, signs)) if has_letters(text) else (text, "")


class Writing(NamedTuple):
    casing: str
    signs: str
    """The signs, such as an apostrophe, that are letters at the edge of a word."""
    is_divided: bool
    """Whether the line of words has the hyphens between morphs too."""
    copied: tuple[bool, bool] = (False, False)
    """Whether a word's punctuation is repeated in its morphs, and in its glosses."""
    reads_zeros: bool = True
    """False in glossers of format version 1, which know only Ø and ∅, and only within a word."""

    def split(self, text: str) -> tuple[str, str, str]:
        """The punctuation before a word, the word, and the punctuation after it."""
        text, core = _with_core(text, self.signs)
        before, core, after = text.partition(core) if core else (text, "", "")
        if core and (before or after) and self.is_divided and self.reads_zeros:
            before, after = _ZERO_BEFORE.sub("", before), _ZERO_AFTER.sub("", after)
            core = text[len(before) : len(text) - len(after)]
        return before, core, after

    def tokens(self, passage: Passage) -> list[Token]:
        parts = [self.split(word.text) for word in passage.words]
        places, between = [], [""]
        for place, (before, core, after) in enumerate(parts):
            between[-1] += before
            if core:
                places.append(place)
                between.append(after)
        zeros = ZEROS if self.reads_zeros else ("Ø", "∅")
        undivided = Orthography(self.is_divided, None, zeros).undivided
        return [
            Token(place, core, fold(undivided(core) or core, self.casing), *between[at : at + 2])
            for at, place in enumerate(places)
            for core in [" ".join(parts[place][1].split())]
        ]

    def bare(self, word: Word) -> Analysis:
        """The word's analysis without the punctuation that it copies from the text."""
        before, _, after = self.split(word.text)
        morphs = list(word.analysis)
        if morphs and (before or after):
            morphs[0] = _stripped(morphs[0], before, "")
            morphs[-1] = _stripped(morphs[-1], "", after)
        return tuple(morphs)

    def punctuated(self, text: str, analysis: Analysis) -> Analysis:
        """The analysis with the word's punctuation, where the glossed texts repeat that."""
        before, _, after = self.split(text)
        morphs, (in_form, in_gloss) = list(analysis), self.copied
        first = morphs[0]
        morphs[0] = first._replace(
            form=before * in_form + first.form, gloss=before * in_gloss + first.gloss
        )
        last = morphs[-1]
        morphs[-1] = last._replace(
            form=last.form + after * in_form, gloss=last.gloss + after * in_gloss
        )
        return tuple(morphs)


def _stripped(morph: Morph, before: str, after: str) -> Morph:
    form = morph.form.removeprefix(before).removesuffix(after) or morph.form
    if form == morph.form:
        return morph
    return morph._replace(form=form, gloss=morph.gloss.removeprefix(before).removesuffix(after))


def _edge_signs(word: str) -> Iterator[str]:
    return filter(is_sign, trimmed(word, {*filter(is_sign, word)}).replace(trimmed(word, ""), ""))


def find_writing(passages: Sequence[Passage], listed: Sequence[str]) -> Writing:
    """`listed` are the forms of a lexicon."""
    words = [word for passage in passages for word in passage.words if has_letters(word.text)]
    analysed = [word for word in words if word.analysis]
    pairs = [(w.text, "".join(morph.join + morph.form for morph in w.analysis)) for w in analysed]
    orthography = find_orthography(pairs)
    votes = Counter(sign for form in listed for sign in _edge_signs(form))
    for text, analysis in dict.fromkeys(pairs):
        if not text.isalpha() and (found := orthography.pair(text, [analysis])):
            kept = set(_edge_signs(found[0]))
            votes.update({sign: 1 if sign in kept else -1 for sign in _edge_signs(text)})
    signs = "".join(sorted(+votes))
    casing = choose_casing({trimmed(word.text, signs) for word in words})
    writing = Writing(casing, signs, orthography.is_divided)
    ends = [(after, w.analysis[-1]) for w in analysed if (after := writing.split(w.text)[2])]
    in_form = sum(morph.form.endswith(after) for after, morph in ends)
    in_gloss = sum(morph.gloss.endswith(after) for after, morph in ends)
    return writing._replace(copied=(2 * in_form > len(ends), 2 * in_gloss > len(ends)))
