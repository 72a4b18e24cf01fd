"""Making a draft survive import into FLEx, by the rules in its BIRDInterlinearImporter.

- Morphs that are marked as guesses are dropped. Others count as approved.
- A morph's gloss is kept only through the entry that its `cf` and `hn` name.
- A new word keeps its morphs only if it has a gloss of its own.
- When a text is merged into its earlier self, a word whose `guid` exists gets no morphs.
- A note on a phrase is kept.
"""

from collections.abc import Sequence

from svtools.files.xml import Node
from svtools.glossing.passages.signs import has_letters
from svtools.interlinear.flextext.items import (
    CONFIDENCE_NOTE,
    DRAFT_NOTE,
    GUESS_NOTE,
    OUR_GUESS,
    STATUS,
    forms_of,
    new_item,
    noted,
    notes_of,
)
from svtools.interlinear.reading.document import Sentence, WrittenWord
from svtools.interlinear.reading.guesses import note_for
from svtools.interlinear.reading.markup import Markup
from svtools.interlinear.reading.notation import Notation, NotationReader

FlexSentence = Sentence[Node, Node]


def lettered(words: Sequence[WrittenWord[Node]]) -> list[WrittenWord[Node]]:
    """Notes number only these, because FLEx may group the punctuation in another way."""
    return [word for word in words if has_letters(word.text)]


def joined(word: WrittenWord[Node]) -> tuple[str, str]:
    """The word's morphs and its glosses, each with hyphens between."""
    analysis = NotationReader().read(word.parts, word.glosses or ())
    notation = Notation(keeps_hyphens=True)
    return "".join(notation.forms(analysis)), "".join(notation.glosses(analysis))


def set_note(markup: Markup, phrase: Node, start: str, text: str, language: str) -> None:
    """Give a phrase one note of this kind, or none if the text is empty."""
    if noted(phrase, start) != [text] * bool(text):
        for note in notes_of(phrase, start):
            markup.remove(note)
        markup.add_inside(phrase, [new_item("note", language, start + text)] * bool(text))


def _our_guesses(word: WrittenWord[Node]) -> list[Node]:
    nodes = word.place.walk() if word.guessed else ()
    return [node for node in nodes if node.get(STATUS) == OUR_GUESS]


def add_draft_note(markup: Markup, sentence: FlexSentence, language: str) -> bool:
    """Repeat the guesses in a note, which is all of them that FLEx will keep. False if none."""
    drafts = [" ".join(joined(word)) for word in sentence.words if _our_guesses(word)]
    if drafts:
        set_note(markup, sentence.place, DRAFT_NOTE, " | ".join(drafts), language)
    return bool(drafts)


def _unmark(markup: Markup, sentence: FlexSentence, language: str) -> bool:
    words = [word for word in sentence.words if _our_guesses(word)]
    for word in words:
        for node in _our_guesses(word):
            markup.drop_attribute(node, STATUS)
        markup.drop_attribute(word.place, "guid")
        if not forms_of(word.place, "gls"):
            markup.add_inside(word.place, [new_item("gls", language, joined(word)[1])])
    if words:
        set_note(markup, sentence.place, DRAFT_NOTE, "", language)
    return bool(words)


def make_importable(markup: Markup, sentence: FlexSentence, language: str) -> bool:
    """Write the guesses as FLEx takes them, marked only by a note. False if there are none."""
    if has_guesses := _unmark(markup, sentence, language):
        set_note(markup, sentence.place, GUESS_NOTE, note_for(lettered(sentence.words)), language)
    return has_guesses


def approve(markup: Markup, sentence: FlexSentence, language: str) -> None:
    """A draft that is only in a note stays, as nothing else holds it."""
    _unmark(markup, sentence, language)
    for start in (GUESS_NOTE, CONFIDENCE_NOTE):
        set_note(markup, sentence.place, start, "", language)
