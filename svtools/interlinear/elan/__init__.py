"""An ELAN file. It gets the tiers that it lacks, and one that marks the guessed words."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from svtools.core.errors import SvtoolsError, quote
from svtools.files.xml import parse_tree
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.elan.additions import Additions
from svtools.interlinear.elan.contents import GUESSED, REMARKS, has_text, is_ours
from svtools.interlinear.elan.layout import Layout, find_layouts
from svtools.interlinear.elan.tiers import ASSOCIATION, SUBDIVISION, Annotation, Tier, read_tiers
from svtools.interlinear.elan.writing import TIER, write_draft
from svtools.interlinear.reading.document import (
    Document,
    Edit,
    Sentence,
    Style,
    WrittenWord,
)
from svtools.interlinear.reading.guesses import read_notes
from svtools.interlinear.reading.kind import Kind, scan_markup
from svtools.interlinear.reading.markup import Markup
from svtools.interlinear.reading.notation import Notation, joined_like
from svtools.interlinear.reading.pairing import likeness
from svtools.interlinear.reading.taken import Taken


class _Place(NamedTuple):
    layout: Layout
    annotation: Annotation


_Sentence = Sentence[_Place, Annotation]
_Word = WrittenWord[Annotation]


def _on_own_level(layout: Layout, word: _Word) -> _Word:
    """A word whose morphs have an annotation each."""
    head = layout.own_level
    assert layout.words and layout.morphs and head
    own, gloss = layout.words.head, layout.gloss
    parts = tuple(filter(None, (one.value for one in layout.morphs.under(word.place, own))))
    morphs = head.under(word.place, own)
    glosses = [gloss.text_under(morph, head, ".") for morph in morphs] if gloss else []
    notes = {TIER + t.base_name: [t.text_under(m, head) for m in morphs] for t in layout.notes}
    codes = tuple(filter(None, (tier.text_under(word.place, own) for tier in layout.codes)))
    # A word that a person has begun, here or on another tier, is theirs to finish.
    if len(parts) != len(morphs) and (parts or codes or any(map(any, notes.values()))):
        return word._replace(parts=parts * (likeness(word.text, parts) == 1), glosses=None)
    return word._replace(parts=parts, glosses=glosses, notes=notes, codes=codes)


def _on_word_level(layout: Layout, word: _Word) -> _Word:
    """A word whose morphs are in one annotation, or that is glossed as a whole."""
    assert layout.words
    own = layout.words.head
    parts = layout.morphs.text_under(word.place, own).split() if layout.morphs else []
    found = layout.gloss.under(word.place, own) if layout.gloss else []
    cells = [one.value for one in found if one.value]
    if layout.is_whole:
        parts = [word.text] * bool(cells)
    if len(parts) > 1:
        glosses = cells if len(cells) == len(parts) else " ".join(cells).split()
    else:
        glosses = [joined_like("".join(parts), cells) if len(cells) > 1 else "".join(cells)]
    return word._replace(
        parts=tuple(parts), glosses=glosses, is_whole=layout.is_whole and any(cells)
    )


def _words(layout: Layout, sentence: Annotation) -> Iterator[_Word]:
    """The words of a sentence, each at its annotation on the head of the words' level."""
    if (words := layout.words) is None:
        return
    own, guesses, remarks = words.head, layout.ours(GUESSED), layout.ours(REMARKS)
    read = _on_own_level if layout.own_level else _on_word_level
    for one in own.under(sentence, layout.sentences):
        if text := words.text_under(one, own):
            [guessed] = read_notes([guesses.text_under(one, own)] if guesses else [])
            remark = remarks.text_under(one, own) if remarks else ""
            word = read(layout, WrittenWord(one, text, guessed=guessed, remark=remark))
            is_open = word.glosses is not None and not any(word.glosses)
            yield word._replace(is_open=is_open and (has_letters(text) or bool(word.parts)))


class ElanDocument(Document[_Place, Annotation]):
    """A word that has no annotation of its own has that of its sentence for its place."""

    usual = Style("elan", Notation(True), words="words", morphs="morphs", gloss="gloss")

    def __post_init__(self) -> None:
        self._root = parse_tree(self.text)
        self._tops = read_tiers(self._root)
        self._layouts = find_layouts(self._tops, self.source.picked, self.known_style)

    @property
    def taken(self) -> Taken:
        def shown(tiers: Iterable[Tier | None]) -> str:
            return " and ".join(dict.fromkeys(quote(tier.base_name) for tier in tiers if tier))

        layouts = self._layouts
        tiers = {
            "word": [tier for one in layouts for tier in (one.text, one.words)],
            "morphs": [one.morphs for one in layouts],
            "gloss": [one.gloss for one in layouts],
        }
        return Taken(
            shown(one.words or one.text for one in layouts),
            shown(one.morphs for one in layouts if not one.is_whole),
            shown(tiers["gloss"]),
            {
                key: [n for t in own if t for n in (t.name, t.base_name)]
                for key, own in tiers.items()
            },
        )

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

    def _suffix(self, layout: Layout) -> str:
        """What ends the names of a speaker's tiers."""
        own = (layout.words or layout.text or layout.top).name
        speaker = own.partition("@")[2] or own * (len(self._layouts) > 1)
        return f"@{speaker}" * bool(speaker)

    def _complete(self, layout: Layout, style: Style, additions: Additions) -> None:
        """Add the tiers that are missing, named as in the glossed texts."""
        suffix = self._suffix(layout)
        if layout.words is None:
            above = layout.text or layout.top
            layout.words = additions.tier(style.words + suffix, SUBDIVISION, above)
        if layout.morphs is None:
            constraint = SUBDIVISION if style.notation.is_apart else ASSOCIATION
            name = self.usual.morphs if style.morphs == style.words else style.morphs
            layout.morphs = additions.tier(name + suffix, constraint, layout.words)
        if layout.gloss is None:
            layout.gloss = additions.tier(style.gloss + suffix, ASSOCIATION, layout.morphs)
        if layout.ours(GUESSED) is None:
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
                    write_draft(sentence.place.layout, word, style.notation, additions)
        return additions.edits()

    def remark_edits(self, sentences: Sequence[_Sentence]) -> Iterable[Edit]:
        additions = Additions(self._root, Markup(self.text, self._root, self.newline))
        for sentence in sentences:
            if words := (layout := sentence.place.layout).words:
                name = REMARKS + self._suffix(layout)
                tier = layout.ours(REMARKS) or additions.tier(name, ASSOCIATION, words)
                for word in (word for word in sentence.words if word.remark):
                    additions.overwrite(tier, words.head, word.place, [word.remark])
        return additions.edits()

    def approval_edits(self) -> Iterable[Edit]:
        markup = Markup(self.text, self._root, self.newline)
        for tier in (tier for top in self._tops for tier in top.walk() if is_ours(tier)):
            if tier.children:
                raise tier.error(
                    f"the tier {quote(tier.children[0].name)} hangs from {quote(tier.name)}, which "
                    "would be removed; give it another parent in ELAN"
                )
            assert tier.node
            markup.remove(tier.node)
        return markup.edits()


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
    if layout.morphs is tier and not layout.is_whole:
        texts = [Notation().forms(word.draft)[0] if word.draft else word.text for word in words]
    places = additions.put(tier, layout.sentences, whole, texts)
    return [word._replace(place=place) for word, place in zip(words, places, strict=True)]


KIND = Kind(
    "elan",
    "an ELAN file",
    lambda start: start.root == "ANNOTATION_DOCUMENT",
    ElanDocument,
    scan=scan_markup,
    marks_every_field=True,
    to_get_text="export its text tier first",
)
