"""Glossing a passage: first the forms of every word, and then the gloss of every form."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

from svtools.core import limits
from svtools.core.casing import with_case_of
from svtools.core.progress import Progress, silent
from svtools.core.segmentation import PREFIX, STEM, SUFFIX, Morphs
from svtools.glossing.passages.analyses import UNKNOWN, Analysis, Guesses, Morph, Passage
from svtools.glossing.passages.writing import Token, Writing, without_joins
from svtools.glossing.senses.context import (
    beginnings,
    morph_features,
    sentence_features,
    word_features,
)
from svtools.glossing.senses.inventory import Inventory
from svtools.glossing.senses.ranker import Choice, Weights, choose
from svtools.glossing.underlying.search import Parse
from svtools.segmenter.runtime.analyzer import Analyzer

_SHORTEST_STEM = 3
_FEW_WORDS, _LEAST_CHANCE = 300, 0.03
"""With few glossed words the segmenter misses most cuts, so each gap gets at least this chance."""
_gloss_beginnings = lru_cache(1 << 16)(beginnings)


def shape_choice(tokens: Sequence[Token], at: int, shapes: Sequence[Morphs]) -> Choice:
    return Choice(word_features(tokens, at), list(map(" ".join, shapes)), [False] * len(shapes))


def gloss_choice(
    features: list[str], senses: Sequence[Morph], translation: frozenset[str]
) -> Choice:
    glosses = [morph.gloss for morph in senses]
    favoured = [not translation.isdisjoint(_gloss_beginnings(gloss)) for gloss in glosses]
    found = [f"translated {gloss}" for gloss, flag in zip(glosses, favoured, strict=True) if flag]
    return Choice(features + found, glosses, favoured)


def _roles(morphs: Sequence[Morph]) -> list[str]:
    """Roles that fit together. An unknown morph is an affix only if it is short, beside a stem."""
    roles = [morph.role for morph in morphs]
    for at, morph in enumerate(morphs):
        is_short, follows_stem = len(morph.form) < _SHORTEST_STEM, STEM in roles[:at]
        lacks_host = {PREFIX: at == len(morphs) - 1, SUFFIX: not follows_stem}.get(morph.role)
        if morph.role == PREFIX and follows_stem and STEM not in roles[at:]:
            roles[at] = SUFFIX
        elif lacks_host:
            roles[at] = STEM
        elif not morph.role and is_short and (follows_stem or STEM in roles[at:]):
            roles[at] = SUFFIX if follows_stem else PREFIX
        else:
            roles[at] = morph.role or STEM
    return roles


def _assembled(morphs: Sequence[Morph], parse: Parse, written: Mapping[int, str]) -> Analysis:
    """Give a new word's morphs their roles, and the marks between them."""
    roles, starts = _roles(morphs), list(accumulate(map(len, parse.spans), initial=0))
    found = [morphs[0]._replace(role=roles[0], join="")]
    for at, morph in enumerate(morphs[1:], 1):
        owner = morphs[at - 1] if roles[at - 1] == PREFIX else morph
        join = written.get(starts[at]) or owner.join.strip() or "-"
        # A prefix after a stem starts the next part of a compound, and its mark follows it.
        if roles[at] == PREFIX != roles[at - 1] and starts[at] not in written:
            join = " "
        found.append(morph._replace(role=roles[at], join=join))
    return tuple(found)


@dataclass(frozen=True)
class Glosser:
    writing: Writing
    inventory: Inventory
    lone: Mapping[str, Analysis]
    """The analyses of punctuation that stands alone. The empty key says what other such gets."""
    shape_weights: Weights
    gloss_weights: Weights
    segmenter: Callable[[], Analyzer]
    """It is called only when there is a new word to cut."""

    def _shapes(self, token: Token) -> list[Morphs]:
        """The known ways to divide a word. Hyphens that divide it in the text must be followed."""
        shapes = list(self.inventory.shapes.get(token.key, ()))
        if self.writing.is_divided and (joins := without_joins(token.core)[1]):
            return [forms for forms in shapes if len(forms) == len(joins) + 1]
        return shapes

    def _written(self, token: Token) -> str:
        """The case-folded word with its hyphens."""
        return self.inventory.forms((Morph(token.core),))[0]

    def _parse_new(self, words: Sequence[str], progress: Progress) -> dict[str, Parse]:
        parts = {word: without_joins(word) for word in words}
        short = [letters for letters, _ in parts.values() if len(letters) <= limits.WORD_LENGTH]
        scored = self.segmenter().model.score(short).by_offset() if short else ()
        cuts, found = dict(zip(short, scored, strict=True)), {}
        least = _LEAST_CHANCE * (len(self.inventory.words) < _FEW_WORDS)
        for done, (word, (letters, joins)) in enumerate(parts.items()):
            progress(done / len(parts))
            if letters in cuts:
                free = {} if joins and self.writing.is_divided else cuts[letters]
                free = {at: max(chance, least) for at, chance in free.items()}
                found[word] = self.inventory.restorer.parse(letters, free, joins)
            else:
                found[word] = Parse((letters,), (letters,))
        return found

    def gloss(self, passages: Sequence[Passage], progress: Progress = silent) -> list[Guesses]:
        """Analyse the open words. No passage's result depends on the other passages."""
        tokens = [
            self.writing.tokens(one) if any(word.is_open for word in one.words) else []
            for one in passages
        ]
        new = {
            self._written(token): None
            for passage, own in zip(passages, tokens, strict=True)
            for token in own
            if not (passage.words[token.place].analysis or self._shapes(token))
        }
        parses = self._parse_new(list(new), progress)
        return [self._passage(*pair, parses) for pair in zip(passages, tokens, strict=True)]

    def _lone(self, text: str) -> Analysis:
        usual = tuple(Morph(text, text * bool(morph.gloss)) for morph in self.lone.get("", ()))
        return self.lone.get(text, usual)

    def _passage(
        self, passage: Passage, tokens: Sequence[Token], parses: Mapping[str, Parse]
    ) -> Guesses:
        given = [self.writing.bare(passage.words[token.place]) for token in tokens]
        forms = []
        for at, token in enumerate(tokens):
            if given[at]:
                forms.append(self.inventory.forms(given[at]))
            elif shapes := self._shapes(token):
                forms.append(shapes[choose(self.shape_weights, shape_choice(tokens, at, shapes))])
            else:
                forms.append(parses[self._written(token)].forms)
        guesses = [self._lone(word.text) if word.is_open else None for word in passage.words]
        glosses: list[list[str]] = []
        translation = beginnings(passage.translation)
        for at, token in enumerate(tokens):
            word, analysis = passage.words[token.place], given[at]
            if word.is_open or not analysis:
                around = sentence_features(tokens, forms, glosses, at)
                morphs = self._morphs(token, forms[at], around, translation, at > 0)
                analysis = self._analysis(token, analysis, forms[at], morphs, parses)
            if word.is_open:
                guesses[token.place] = self.writing.punctuated(word.text, analysis)
            glosses.append([morph.gloss for morph in analysis])
        return guesses

    def _morphs(
        self,
        token: Token,
        forms: Morphs,
        around: list[str],
        translation: frozenset[str],
        keeps_capital: bool,
    ) -> list[Morph]:
        """Choose the sense of each form, from left to right."""
        seen = self.inventory.shapes.get(token.key, {}).get(forms, [])
        morphs: list[Morph] = []
        for at, form in enumerate(forms):
            if senses := self.inventory.senses(forms, at):
                features = around + morph_features(forms, at, morphs[-1].gloss if at else "")
                choice = gloss_choice(features, senses, translation)
                usual = {analysis[at].gloss for analysis in seen}
                morphs.append(senses[choose(self.gloss_weights, choice, usual)])
            else:
                spelled = with_case_of(token.core, form) if keeps_capital and not at else form
                morphs.append(
                    (self.inventory.unglossed(form) or Morph(spelled))._replace(gloss=UNKNOWN)
                )
        return morphs

    def _analysis(
        self,
        token: Token,
        given: Analysis,
        forms: Morphs,
        morphs: Sequence[Morph],
        parses: Mapping[str, Parse],
    ) -> Analysis:
        """Write the chosen morphs as a person wrote this word, here or elsewhere, if anyone did."""
        seen = [given] if given else self.inventory.shapes.get(token.key, {}).get(forms)
        if not seen:
            written = self._written(token)
            return _assembled(morphs, parses[written], without_joins(written)[1])
        glosses = [morph.gloss for morph in morphs]
        same = (one for one in seen if [morph.gloss for morph in one] == glosses)
        return next(same, None) or tuple(
            old._replace(gloss=new.gloss, notes=new.notes)
            for old, new in zip(seen[0], morphs, strict=True)
        )
