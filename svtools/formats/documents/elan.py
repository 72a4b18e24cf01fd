"""An ELAN file. It gets the tiers that it lacks, and one that marks the guessed words."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.files.source import Source
from svtools.files.xml import parse_tree
from svtools.formats.documents.document import Document, Edit, Style
from svtools.formats.documents.elan_additions import Additions
from svtools.formats.documents.markup import Markup
from svtools.formats.documents.notation import Notation, NotationReader
from svtools.formats.interlinear import elan
from svtools.formats.interlinear.elan_layout import GUESSED, Layout, find_layouts, has_text
from svtools.formats.interlinear.elan_tiers import (
    ASSOCIATION,
    SUBDIVISION,
    Annotation,
    Tier,
    read_tiers,
)
from svtools.formats.interlinear.guesses import GLOSSES, approved
from svtools.glossing.passages.analyses import UNKNOWN, Analysis, Guesses, Passage, Word
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.passages.writing import Writing

_USUAL = Style("elan", Notation(True), words="words", morphs="morphs", gloss="gloss")
_BOTH = "morphs and glosses"
_TIER = "tier "
"""The start of the names under which what other tiers say of a morph is kept."""


class _Sentence(NamedTuple):
    layout: Layout
    annotation: Annotation
    words: list[Annotation]
    """Empty if it has not been divided into words."""


def _has_own_level(layout: Layout) -> bool:
    """Whether each morph has an annotation to itself."""
    return bool(layout.words and layout.morphs and layout.morphs.head is not layout.words.head)


def _note_tiers(layout: Layout) -> list[Tier]:
    tiers = layout.morphs.level() if layout.morphs and _has_own_level(layout) else []
    return [tier for tier in tiers if tier not in (layout.morphs, layout.gloss)]


def _put(additions: Additions, tier: Tier, own: Tier, above: Annotation, value: str) -> None:
    """Give a tier one value below an annotation of `own`, with empty ones on any tiers between."""
    if tier is own or tier.parent is None:
        return
    if not tier.parent.under(above, own):
        _put(additions, tier.parent, own, above, "")
    additions.put(tier, tier.parent.under(above, own)[0], [value])


class ElanDocument(Document):
    kind = "elan"

    def __init__(self, source: Source, text: str) -> None:
        super().__init__(source, text)
        self._root, reader = parse_tree(text), NotationReader()
        self._layouts = find_layouts(read_tiers(self._root), source.picked)
        self._sentences: list[_Sentence] = []
        for layout in self._layouts:
            tiers = [t for t in layout.sentences.level() if t is not layout.text and has_text(t)]
            for sentence in layout.sentences.annotations:
                texts = elan.words_of(layout, sentence)
                words = [self._word(layout, *pair, reader) for pair in texts.items()]
                words = words or [
                    Word(w, is_open=True) for w in elan.text_of(layout, sentence).split()
                ]
                beside = " ".join(tier.text_under(sentence, tier.head) for tier in tiers)
                self._sentences.append(_Sentence(layout, sentence, list(texts)))
                self.passages.append(
                    Passage(words, beside * (layout.sentences is not layout.words))
                )
        for one in self._layouts:
            if reader.has_glosses and one.words and one.morphs and one.gloss and one.gloss.values:
                words_name, morphs, gloss = (
                    t.base_name for t in (one.words, one.morphs, one.gloss)
                )
                self.style = Style(self.kind, reader.notation(), "", words_name, morphs, gloss)

    @staticmethod
    def _word(layout: Layout, word: Annotation, text: str, reader: NotationReader) -> Word:
        parts, glosses, notes = elan.parts_of(layout, word), list[str](), {}
        assert layout.words
        if layout.morphs and _has_own_level(layout):
            head = layout.morphs.head
            morphs = head.under(word, layout.words.head)
            glosses = (
                [layout.gloss.text_under(m, head, ".") for m in morphs] if layout.gloss else []
            )
            notes = {
                _TIER + t.base_name: [t.text_under(m, head) for m in morphs]
                for t in _note_tiers(layout)
            }
            # A word that a person has begun on another tier is theirs to finish.
            if len(parts) != len(morphs) and (parts or any(map(any, notes.values()))):
                return Word(text)
        elif layout.gloss:
            gloss = layout.gloss.text_under(word, layout.words.head)
            glosses = gloss.split() if len(parts) > 1 else [gloss]
        is_open = not any(glosses) and (has_letters(text) or bool(parts))
        found = Word(text, reader.read(parts, glosses, notes), is_open)
        return approved([found], [note])[0] if (note := elan.note_of(layout, word)) else found

    def _complete(self, layout: Layout, style: Style, additions: Additions) -> None:
        """Add the tiers that are missing, named as in the glossed texts."""
        own = (layout.words or layout.text or layout.top).name
        speaker = own.partition("@")[2] or own * (len(self._layouts) > 1)
        suffix = f"@{speaker}" * bool(speaker)
        if layout.words is None:
            layout.words = additions.tier(
                style.words + suffix, SUBDIVISION, layout.text or layout.top
            )
        if layout.morphs is None:
            constraint = SUBDIVISION if style.notation.is_apart else ASSOCIATION
            is_same = style.morphs == style.words
            name = (_USUAL.morphs if is_same else style.morphs) + suffix
            layout.morphs = additions.tier(name, constraint, layout.words)
        layout.gloss = layout.gloss or additions.tier(
            style.gloss + suffix, ASSOCIATION, layout.morphs
        )
        if layout.guesses is None:
            additions.tier(GUESSED + suffix, ASSOCIATION, layout.words)

    @staticmethod
    def _fill(
        layout: Layout,
        word: Annotation,
        analysis: Analysis,
        notation: Notation,
        additions: Additions,
    ) -> None:
        assert layout.words and layout.morphs and layout.gloss
        own, head = layout.words.head, layout.morphs.head
        notation = notation._replace(is_apart=_has_own_level(layout))
        parts = elan.parts_of(layout, word)
        lines = {
            layout.gloss: notation.glosses_under(parts, analysis)
            if parts
            else notation.glosses(analysis)
        }
        if not parts:
            lines[layout.morphs] = forms = notation.forms(analysis)
            for tier in _note_tiers(layout):
                lines[tier] = notation.notes(analysis, _TIER + tier.base_name)
            if head is not own and head.parent:
                values = [
                    form if cell == UNKNOWN else cell
                    for form, cell in zip(forms, lines[head], strict=True)
                ]
                if not head.parent.under(word, own):
                    _put(additions, head.parent, own, word, "")
                additions.put(head, head.parent.under(word, own)[0], values)
        for tier in head.walk():
            cells = lines.get(tier, []) if head is not own else [" ".join(lines.get(tier, []))]
            for above, cell in zip(head.under(word, own), cells, strict=False):
                if cell and (cell != UNKNOWN or tier is layout.gloss):
                    _put(additions, tier, head, above, cell)

    def _new_words(
        self, sentence: _Sentence, passage: Passage, guesses: Guesses, additions: Additions
    ) -> list[Annotation]:
        layout, annotation, _ = sentence
        tier, texts = layout.words, [word.text for word in passage.words]
        if not (tier and tier.parent and tier.divides):
            raise SvtoolsError(
                "the tier of words does not divide the sentences; name another with --word-column"
            )
        if layout.morphs is tier:
            texts = [
                Notation().forms(one)[0] if one else text
                for one, text in zip(guesses, texts, strict=True)
            ]
        if not tier.parent.under(annotation, layout.sentences):
            _put(additions, tier.parent, layout.sentences, annotation, "")
        return additions.put(tier, tier.parent.under(annotation, layout.sentences)[0], texts)

    def edits(
        self, guesses: Sequence[Guesses], styles: Sequence[Style], writing: Writing
    ) -> Iterable[Edit]:
        style = self.style_to_follow(styles, _USUAL)
        additions = Additions(self._root, Markup(self.text, self._root, self.newline))
        for layout in self._layouts:
            self._complete(layout, style, additions)
        for sentence, passage, found in zip(self._sentences, self.passages, guesses, strict=True):
            if not any(found):
                continue
            layout, nodes = (
                sentence.layout,
                sentence.words or self._new_words(sentence, passage, found, additions),
            )
            for node, word, analysis in zip(nodes, passage.words, found, strict=True):
                if analysis and layout.guesses:
                    self._fill(layout, node, analysis, style.notation, additions)
                    note = GLOSSES if word.analysis and has_letters(word.text) else _BOTH
                    _put(additions, layout.guesses, layout.guesses.head, node, note)
        return additions.edits()
