"""Glossing a passage: each word's likely forms, their likely glosses, and the best of those."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import log
from typing import NamedTuple, TypeAlias

from svtools.core import limits
from svtools.core.casing import with_case_of
from svtools.core.progress import Progress, silent
from svtools.core.segmentation import Morphs
from svtools.glossing.assembling import as_written, assembled
from svtools.glossing.passages.analyses import (
    AMBIGUOUS,
    NEW,
    SEEN,
    UNKNOWN,
    Analysis,
    Draft,
    Drafts,
    Morph,
    Passage,
    Word,
    count_unknown,
)
from svtools.glossing.passages.writing import Token, Writing, without_joins
from svtools.glossing.senses.candidates import Slot, glosses_of, search_glosses
from svtools.glossing.senses.context import beginnings, sentence_features, word_features
from svtools.glossing.senses.inventory import Inventory
from svtools.glossing.senses.ranker import Choice, Weights, log_shares, scores
from svtools.glossing.senses.unknown import UnknownMorphs
from svtools.glossing.underlying.search import Parse
from svtools.glossing.weighing import Evidence, Signs, confidence, probabilities, signs_of
from svtools.segmenter.runtime.analyzer import Analyzer

FEW_WORDS = 300
_LEAST_CHANCE = 0.03
"""With few glossed words most cuts are missed, so each gap gets at least this chance."""
_PARSES, _PARSE_MARGIN = 4, 6.0
_ALTERNATIVES, _LEAST_SHARE = 3, 0.05

Cutter: TypeAlias = Callable[[Sequence[str]], Sequence[Mapping[int, float]]]
"""Gives the probability of a cut at each offset of some words."""


@dataclass(frozen=True)
class SegmenterCuts:
    segmenter: Callable[[], Analyzer]
    """It is called only when there is a new word to cut."""

    def __call__(self, words: Sequence[str]) -> list[Mapping[int, float]]:
        return list(self.segmenter().model.score(words).by_offset())


class Shape(NamedTuple):
    """One way to divide a word."""

    forms: Morphs
    score: float = 0.0
    parse: Parse | None = None
    """None unless the word is new."""


class Setting(NamedTuple):
    """A word in its sentence."""

    token: Token
    given: Analysis
    """The morphs that a person gave it here. Those that have glosses keep them."""
    shapes: Sequence[Shape]
    """The likeliest is first."""
    around: list[str]
    translation: frozenset[str]
    keeps_capital: bool


class Candidate(NamedTuple):
    analysis: Analysis
    evidence: Evidence
    times: int
    """How often a person has given the word these forms and glosses."""


def shape_choice(tokens: Sequence[Token], at: int, shapes: Sequence[Morphs]) -> Choice:
    return Choice(word_features(tokens, at), list(map(" ".join, shapes)), [False] * len(shapes))


@dataclass(frozen=True)
class Glosser:
    writing: Writing
    inventory: Inventory
    lone: Mapping[str, Analysis]
    """The analyses of punctuation that stands alone. The empty key says what other such gets."""
    shape_weights: Weights
    gloss_weights: Weights
    evidence_weights: Evidence
    cutter: Cutter

    def draft(self, passages: Sequence[Passage], progress: Progress = silent) -> list[Drafts]:
        """Analyse the open words. No passage's result depends on the other passages."""
        passages = list(map(self._settled, passages))
        tokens = [
            self.writing.tokens(one) if any(word.is_open for word in one.words) else []
            for one in passages
        ]
        new = {
            self._written(token): None
            for passage, own in zip(passages, tokens, strict=True)
            for token in own
            if not (self._given(passage.words[token.place]) or self._known_shapes(token))
        }
        parses = self._parse_new(list(new), progress)
        return [self._passage(*pair, parses) for pair in zip(passages, tokens, strict=True)]

    def _settled(self, passage: Passage) -> Passage:
        """Close the words that are glossed whole here, and have never been divided."""
        if not any(word.is_whole for word in passage.words):
            return passage
        words = list(passage.words)
        for token in self.writing.tokens(passage):
            shapes = self.inventory.shapes.get(token.key)
            if words[token.place].is_whole and shapes and all(len(own) == 1 for own in shapes):
                words[token.place] = words[token.place]._replace(is_open=False)
        return passage._replace(words=words)

    def _given(self, word: Word) -> Analysis:
        return () if word.is_whole and word.is_open else self.writing.bare(word)

    def _known_shapes(self, token: Token) -> list[Morphs]:
        """The known ways to divide a word. Hyphens that divide it in the text must be followed."""
        shapes = list(self.inventory.shapes.get(token.key, ()))
        if self.writing.is_divided and (joins := without_joins(token.core)[1]):
            return [forms for forms in shapes if len(forms) == len(joins) + 1]
        return shapes

    def _written(self, token: Token) -> str:
        """The case-folded word with its hyphens."""
        return self.inventory.forms((Morph(token.core),))[0]

    def _parse_new(self, words: Sequence[str], progress: Progress) -> dict[str, list[Shape]]:
        parts = {word: without_joins(word) for word in words}
        short = [letters for letters, _ in parts.values() if len(letters) <= limits.WORD_LENGTH]
        cuts, found = dict(zip(short, self.cutter(short) if short else (), strict=True)), {}
        least = _LEAST_CHANCE * (len(self.inventory.words) < FEW_WORDS)
        for done, (word, (letters, joins)) in enumerate(parts.items()):
            progress(done / len(parts))
            parses = [(0.0, Parse((letters,), (letters,)))]
            if letters in cuts:
                free = {} if joins and self.writing.is_divided else cuts[letters]
                free = {at: max(chance, least) for at, chance in free.items()}
                parses = self.inventory.restorer.parses(letters, free, joins)
            shapes: dict[Morphs, Shape] = {}
            for score, parse in parses:
                if (behind := score - parses[0][0]) > -_PARSE_MARGIN:
                    shapes.setdefault(parse.forms, Shape(parse.forms, behind, parse))
            found[word] = list(shapes.values())[:_PARSES]
        return found

    def _shapes(
        self, tokens: Sequence[Token], at: int, given: Analysis, parses: Mapping[str, list[Shape]]
    ) -> list[Shape]:
        if given:
            return [Shape(self.inventory.forms(given))]
        if not (known := self._known_shapes(tokens[at])):
            return parses[self._written(tokens[at])]
        shares = log_shares(scores(self.shape_weights, shape_choice(tokens, at, known)))
        return sorted(map(Shape, known, shares), key=lambda shape: -shape.score)

    def _lone(self, text: str) -> Draft | None:
        usual = tuple(Morph(text, text * bool(morph.gloss)) for morph in self.lone.get("", ()))
        return Draft(analysis, SEEN, 1.0) if (analysis := self.lone.get(text, usual)) else None

    def _passage(
        self, passage: Passage, tokens: Sequence[Token], parses: Mapping[str, list[Shape]]
    ) -> Drafts:
        given = [self._given(passage.words[token.place]) for token in tokens]
        shapes = [self._shapes(tokens, at, own, parses) for at, own in enumerate(given)]
        forms = [own[0].forms for own in shapes]
        drafts = [self._lone(word.text) if word.is_open else None for word in passage.words]
        glosses: list[Morphs] = []
        translation = beginnings(passage.translation)
        for at, token in enumerate(tokens):
            word, analysis = passage.words[token.place], given[at]
            if word.is_open or not analysis:
                around = sentence_features(tokens, forms, glosses, at)
                draft = self._word(
                    Setting(token, analysis, shapes[at], around, translation, at > 0)
                )
                analysis = draft.analysis
                drafts[token.place] = self._to_write(word, draft) if word.is_open else None
            glosses.append(glosses_of(analysis))
        return drafts

    def _to_write(self, word: Word, draft: Draft) -> Draft | None:
        """A word that a person has glossed whole gets morphs only if those say more."""
        if word.is_whole and (len(draft.analysis) < 2 or count_unknown(draft.analysis)):
            return None
        return draft._replace(analysis=self.writing.punctuated(word.text, draft.analysis))

    def _word(self, setting: Setting) -> Draft:
        candidates = list(self.candidates(setting))
        shares = probabilities(self.evidence_weights, [one.evidence for one in candidates])
        ranked = sorted(zip(candidates, shares, strict=True), key=lambda pair: -pair[1])
        (best, share), *others = self._ranked(setting, ranked)
        others = [pair for pair in others if pair[0].times or pair[1] >= _LEAST_SHARE]
        status = NEW if not self.inventory.counts(setting.token.key) else SEEN
        sure = confidence(self.signs(setting.token, best, share))
        return Draft(
            best.analysis,
            AMBIGUOUS if status == SEEN and (others or not best.times) else status,
            0.0 if count_unknown(best.analysis) else sure,
            tuple(one.analysis for one, _ in others[:_ALTERNATIVES]),
        )

    def _ranked(
        self, setting: Setting, ranked: list[tuple[Candidate, float]]
    ) -> list[tuple[Candidate, float]]:
        """The candidates in their final order. An old saved glosser has its own way to choose."""
        return ranked

    def signs(self, token: Token, best: Candidate, share: float) -> Signs:
        forms = self.inventory.forms(best.analysis)
        uses = [
            self.inventory.uses[pair] for pair in zip(forms, glosses_of(best.analysis), strict=True)
        ]
        return signs_of(share, best.times, not self.inventory.counts(token.key), uses)

    @cached_property
    def _unknown(self) -> UnknownMorphs:
        return UnknownMorphs(self.inventory)

    def _guesses(self, form: str, spelled: str, is_alone: bool) -> list[tuple[str, float]]:
        return self._unknown.glosses(form, spelled, is_alone)

    def _spelled(self, token: Token, form: str, keeps_capital: bool) -> str:
        """An unknown form with the word's own apostrophes, which case folding made plain."""
        spelled = with_case_of(token.core, form) if keeps_capital else form
        return spelled.replace("'", "’") if "’" in token.core and "'" not in token.core else spelled

    def _slot(self, setting: Setting, forms: Morphs, at: int) -> Slot:
        if setting.given and (own := setting.given[at]).gloss and UNKNOWN not in own.gloss:
            return Slot([own])
        if senses := self.inventory.senses(forms, at):
            return Slot(senses)
        spelled = self._spelled(setting.token, form := forms[at], setting.keeps_capital and not at)
        morph = self.inventory.unglossed(form) or Morph(spelled)
        glosses, chances = zip(
            *self._guesses(form, spelled, len(forms) == 1) or [(UNKNOWN, 1.0)], strict=True
        )
        return Slot([morph._replace(gloss=gloss) for gloss in glosses], chances)

    def candidates(self, setting: Setting) -> Iterator[Candidate]:
        counts, uses = self.inventory.counts(setting.token.key), self.inventory.uses
        for shape in setting.shapes:
            forms, is_new = shape.forms, shape.parse is not None
            spans = shape.parse.spans if shape.parse else ()
            slots = [self._slot(setting, forms, at) for at in range(len(forms))]
            seen = [glosses for own, glosses in counts if own == forms]
            for senses, morphs in search_glosses(
                self.gloss_weights, forms, slots, setting.around, setting.translation, seen
            ):
                times = counts.get((forms, glosses := glosses_of(morphs)), 0)
                evidence = Evidence(
                    senses,
                    shape.score * (not is_new),
                    shape.score * is_new,
                    bool(times),
                    log(times or 1),
                    0.0 if times else self.inventory.order_of(glosses),
                    sum(not self.inventory.senses(forms, at) for at in range(len(forms))),
                    len(spans),
                    is_new * sum(uses[pair] == 1 for pair in zip(forms, glosses, strict=True)),
                    spans.count(""),
                    sum(span not in ("", form) for span, form in zip(spans, forms, strict=False)),
                )
                yield Candidate(self._analysis(setting, shape, morphs), evidence, times)

    def _analysis(self, setting: Setting, shape: Shape, morphs: Sequence[Morph]) -> Analysis:
        token, given = setting.token, setting.given
        seen = [given] if given else self.inventory.shapes.get(token.key, {}).get(shape.forms)
        if seen:
            return as_written(morphs, seen)
        assert shape.parse
        return assembled(morphs, shape.parse, without_joins(self._written(token))[1])
