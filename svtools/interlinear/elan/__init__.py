"""An ELAN file. It gets the tiers that it lacks, and one that marks the guessed words."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.files.xml import parse_tree
from svtools.glossing.passages.analyses import UNKNOWN
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.elan.additions import Additions
from svtools.interlinear.elan.layout import GUESSED, Layout, find_layouts, has_text
from svtools.interlinear.elan.tiers import ASSOCIATION, SUBDIVISION, Annotation, read_tiers
from svtools.interlinear.reading.document import (
    GLOSSES,
    Document,
    Edit,
    Sentence,
    Style,
    WrittenWord,
)
from svtools.interlinear.reading.guesses import read_notes
from svtools.interlinear.reading.kind import Kind, scan_markup
from svtools.interlinear.reading.markup import Markup
from svtools.interlinear.reading.notation import Notation
from svtools.interlinear.reading.pairing import likeness

_BOTH = "morphs and glosses"
_TIER = "tier "
"""The start of the names under which what other tiers say of a morph is kept."""


class _Place(NamedTuple):
    layout: Layout
    annotation: Annotation


_Sentence = Sentence[_Place, Annotation]
_Word = WrittenWord[Annotation]


def _words(layout: Layout, sentence: Annotation) -> Iterator[_Word]:
    """The words of a sentence, each at its annotation on the head of the words' level."""
    if (words := layout.words) is None:
        return
    own, guesses, others = words.head, layout.guesses, layout.notes
    for word in own.under(sentence, layout.sentences):
        if not (text := words.text_under(word, own)):
            continue
        [guessed] = read_notes([guesses.text_under(word, own)] if guesses else [])
        parts = [one.value for one in layout.morphs.under(word, own)] if layout.morphs else []
        parts, glosses, notes = list(filter(None, parts)), list[str](), {}
        if head := layout.own_level:
            morphs, gloss = head.under(word, own), layout.gloss
            glosses = [gloss.text_under(morph, head, ".") for morph in morphs] if gloss else []
            notes = {_TIER + t.base_name: [t.text_under(m, head) for m in morphs] for t in others}
            # A word that a person has begun, here or on another tier, is theirs to finish.
            if len(parts) != len(morphs) and (parts or any(map(any, notes.values()))):
                is_spelled = likeness(text, parts) == 1
                yield WrittenWord(word, text, tuple(parts) * is_spelled, None, guessed=guessed)
                continue
        else:
            parts = " ".join(parts).split()
            if layout.gloss:
                cell = layout.gloss.text_under(word, own)
                glosses = cell.split() if len(parts) > 1 else [cell]
        is_open = not any(glosses) and (has_letters(text) or bool(parts))
        yield WrittenWord(word, text, tuple(parts), glosses, is_open, notes, guessed=guessed)


class ElanDocument(Document[_Place, Annotation]):
    """A word that has no annotation of its own has that of its sentence for its place."""

    usual = Style("elan", Notation(True), words="words", morphs="morphs", gloss="gloss")

    def __post_init__(self) -> None:
        self._root = parse_tree(self.text)
        self._layouts = find_layouts(read_tiers(self._root), self.source.picked)

    def read(self) -> Iterator[_Sentence]:
        for layout in self._layouts:
            own = layout.sentences
            others = [tier for tier in own.level() if tier is not layout.text and has_text(tier)]
            for one in own.annotations:
                text = layout.text.text_under(one, own) if layout.text else ""
                words = list(_words(layout, one))
                words = words or [WrittenWord(one, word, is_open=True) for word in text.split()]
                yield Sentence(
                    _Place(layout, one),
                    one.line or 1,
                    " ".join(word.text for word in words),
                    words,
                    " ".join(t.text_under(one, own) for t in others) * (own is not layout.words),
                )

    def own_style(self, notation: Notation) -> Style | None:
        for one in reversed(self._layouts):
            if one.words and one.morphs and one.gloss and one.gloss.values:
                words, morphs, gloss = (t.base_name for t in (one.words, one.morphs, one.gloss))
                return Style(self.usual.kind, notation, "", words, morphs, gloss)
        return None

    def _complete(self, layout: Layout, style: Style, additions: Additions) -> None:
        """Add the tiers that are missing, named as in the glossed texts."""
        own = (layout.words or layout.text or layout.top).name
        speaker = own.partition("@")[2] or own * (len(self._layouts) > 1)
        suffix = f"@{speaker}" * bool(speaker)
        if layout.words is None:
            above = layout.text or layout.top
            layout.words = additions.tier(style.words + suffix, SUBDIVISION, above)
        if layout.morphs is None:
            constraint = SUBDIVISION if style.notation.is_apart else ASSOCIATION
            name = self.usual.morphs if style.morphs == style.words else style.morphs
            layout.morphs = additions.tier(name + suffix, constraint, layout.words)
        if layout.gloss is None:
            layout.gloss = additions.tier(style.gloss + suffix, ASSOCIATION, layout.morphs)
        if layout.guesses is None:
            additions.tier(GUESSED + suffix, ASSOCIATION, layout.words)

    def edits(
        self, sentences: Sequence[_Sentence], style: Style, writing: Writing
    ) -> Iterable[Edit]:
        additions = Additions(self._root, Markup(self.text, self._root, self.newline))
        for layout in self._layouts:
            self._complete(layout, style, additions)
        for sentence in sentences:
            for word in _with_annotations(sentence, additions) if sentence.drafted else ():
                if word.draft:
                    _fill(sentence.place.layout, word, style.notation, additions)
        return additions.edits()


def _with_annotations(sentence: _Sentence, additions: Additions) -> Sequence[_Word]:
    """The words of a sentence, which is divided now if it has not been."""
    (layout, whole), words = sentence.place, sentence.words
    tier, texts = layout.words, [word.text for word in words]
    if tier and tier.text_under(whole, layout.sentences):
        return words
    if not (tier and tier.divides):
        raise SvtoolsError(
            "the tier of words does not divide the sentences; name another with --word-column"
        )
    if layout.morphs is tier:
        texts = [Notation().forms(word.draft)[0] if word.draft else word.text for word in words]
    places = additions.put(tier, layout.sentences, whole, texts)
    return [word._replace(place=place) for word, place in zip(words, places, strict=True)]


def _fill(layout: Layout, word: _Word, notation: Notation, additions: Additions) -> None:
    assert layout.words and layout.morphs and layout.gloss and layout.guesses
    own, head = layout.words.head, layout.morphs.head
    notation = notation._replace(is_apart=head is not own)
    forms, glosses = notation.cells(word.parts, word.draft)
    lines = {layout.gloss: glosses}
    if not word.parts:
        lines[layout.morphs] = forms
        lines |= {t: notation.notes(word.draft, _TIER + t.base_name) for t in layout.notes}
        if head is not own:
            cells = zip(forms, lines[head], strict=True)
            additions.put(head, own, word.place, [f if c == UNKNOWN else c for f, c in cells])
    for tier in filter(lines.__contains__, head.walk()):
        values = lines[tier] if head is not own else [" ".join(lines[tier])]
        for above, value in zip(head.under(word.place, own), values, strict=False):
            if value and (value != UNKNOWN or tier is layout.gloss):
                additions.put(tier, head, above, [value])
    note = GLOSSES if word.parts and has_letters(word.text) else _BOTH
    additions.put(layout.guesses, own, word.place, [note])


KIND = Kind(
    "elan",
    "an ELAN file",
    lambda start: start.root == "ANNOTATION_DOCUMENT",
    ElanDocument,
    scan=scan_markup,
    marks_every_field=True,
    to_get_text="export its text tier first",
)
