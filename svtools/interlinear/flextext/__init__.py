"""The XML that FieldWorks Language Explorer exports, as its FlexInterlinear.xsd has it.

Guesses go into it with the status that the schema has for them. FLEx drops those on import, so
`importing.py` gives them a form that it keeps.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from svtools.core.errors import SvtoolsError, quote
from svtools.core.segmentation import PREFIX, SUFFIX
from svtools.files.structure import Segments, scan_xml
from svtools.files.xml import Node, parse_tree
from svtools.glossing.passages.analyses import Word
from svtools.glossing.passages.signs import MARKS, has_letters
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.flextext import importing
from svtools.interlinear.flextext.items import (
    CONFIDENCE_NOTE,
    GUESS_NOTE,
    forms_of,
    is_guess,
    new_item,
    noted,
)
from svtools.interlinear.flextext.morphemes import ATTRIBUTE, GUESS, ITEM, new_morphemes
from svtools.interlinear.reading.document import (
    ALL,
    FILLED,
    GLOSSES,
    Document,
    Edit,
    Sentence,
    Style,
    WrittenWord,
)
from svtools.interlinear.reading.guesses import numbered_remarks, read_notes, read_remarks
from svtools.interlinear.reading.kind import Kind, Scan
from svtools.interlinear.reading.markup import Element, Markup
from svtools.interlinear.reading.notation import ROLE_OF_TYPE, Notation
from svtools.interlinear.reading.pairing import likeness
from svtools.interlinear.reading.taken import Taken

_Sentence = Sentence[Node, Node]
_TAG_NAME = re.compile(r"</?([^\s/>]+)")
_TXT = re.compile(r"""\stype\s*=\s*["']txt["']""")


def _add(markup: Markup, node: Node, element: Element) -> None:
    """Put the parts of a word or a phrase in the place of an empty list, or after its text."""
    if empty := node.all(element.tag):
        markup.replace(empty[0], element)
    else:
        markup.add_after(node.having("item", type="txt")[-1], [element])


def _or_zero(part: str, morph: Node) -> str:
    """An affix that has a gloss and no letters is a zero morph."""
    zero = {PREFIX: "Ø-", SUFFIX: "-Ø"}.get(ROLE_OF_TYPE.get(morph.get("type"), ""))
    return zero if zero and not part.strip(MARKS) and forms_of(morph, "gls") else part


def _with_notes(phrase: Node, words: list[WrittenWord[Node]]) -> list[WrittenWord[Node]]:
    """Give the words what our notes on their phrase say of them."""
    places = [at for at, word in enumerate(words) if has_letters(word.text)]
    marks = read_notes(noted(phrase, GUESS_NOTE), len(places))
    remarks = read_remarks(" | ".join(noted(phrase, CONFIDENCE_NOTE)).split(" | "), len(places))
    for at, mark, remark in zip(places, marks, remarks, strict=True):
        if mark or remark:
            words[at] = words[at]._replace(guessed=words[at].guessed or mark, remark=remark)
    return words


class FlexDocument(Document[Node, Node]):
    """A word that has no element of its own has its phrase for its place."""

    usual = Style("flextext", Notation(True, MARKS, ""), gloss="en")

    def __post_init__(self) -> None:
        self._root, picked = parse_tree(self.text), self.source.picked
        self._nodes = nodes = list(self._root.walk())
        self._named = picked.word if isinstance(picked.word, str) else ""
        if self._named and not any(node.get("lang") == self._named for node in nodes):
            if not picked.is_shared:
                raise SvtoolsError(
                    f"no writing system {quote(self._named)}; see the file's lang attributes"
                )
            self._named = ""
        self._gloss = self._gloss_language()
        self._preferred = known.text if (known := self.known_style) else ""

    def _gloss_language(self) -> str:
        """The named one, unless that is meant for another file, or else the commonest."""
        by_morph, by_word = (
            Counter(name for node in nodes for name in forms_of(node, "gls"))
            for nodes in (
                [node for node in self._nodes if node.tag == "morph"],
                [word for node in self._nodes for word in node.all("words", "word")],
            )
        )
        self._languages, picked = by_morph or by_word, self.source.picked
        known = [*by_morph, *by_word, *(s.gloss for s in self.known if s.kind == self.usual.kind)]
        if isinstance(picked.gloss, str) and (picked.gloss in known or not picked.is_shared):
            return picked.gloss
        return max(self._languages, key=self._languages.__getitem__, default="")

    def _written(self, node: Node) -> tuple[str, str]:
        """The writing system and the text in it: as named, as in other texts, or the first."""
        forms = forms_of(node, "txt")
        usual = self._preferred if self._preferred in forms else next(iter(forms), "")
        return (system := self._named or usual), forms.get(system, "")

    @cached_property
    def _system(self) -> str:
        words = (word for sentence in self.sentences for word in sentence.words)
        systems = Counter(filter(None, (self._written(word.place)[0] for word in words)))
        return max(systems, key=systems.__getitem__, default="")

    @property
    def taken(self) -> Taken:
        return Taken(
            f"txt in {self._system}",
            "their morphemes" * any(node.tag == "morph" for node in self._nodes),
            f"gls in {self._gloss}" * bool(self._languages),
            {"word": [self._system], "gloss": [self._gloss] * (self._gloss in self._languages)},
            list(self._languages),
        )

    def read(self) -> Iterator[_Sentence]:
        # Old exports call a phrase `word`. A text that was never analysed has no words at all.
        for phrase in (n for n in self._nodes if n.tag == "phrase" or n.all("words")):
            words = list(map(self._word, phrase.all("words", "word")))
            spelled = [word.text for word in words if self._written(word.place)[1]]
            text = " ".join(spelled) or self._written(phrase)[1]
            words = _with_notes(phrase, words)
            words = words or [WrittenWord(phrase, w, is_open=has_letters(w)) for w in text.split()]
            translation = " ".join(forms_of(phrase, "gls").values())
            yield Sentence(phrase, phrase.line, text, words, translation)

    def _word(self, node: Node) -> WrittenWord[Node]:
        system, text = self._written(node)
        if not text:
            signs = "".join(c for c in "".join(forms_of(node, "punct").values()) if not c.isalnum())
            why = f"with no spelling in the writing system {system}" * bool(forms_of(node, "txt"))
            return WrittenWord(node, signs, left_out=why)
        if not (morphs := node.all("morphemes", "morph")):
            own = node.having("item", type="gls", lang=self._gloss)
            whole = [item.value for item in own if item.value and not is_guess(item)][:1]
            parts = (text,) * len(whole)
            return WrittenWord(node, text, parts, whole, has_letters(text), is_whole=bool(whole))
        # txt is the allomorph that the word has, and cf its entry in the lexicon.
        forms = [forms_of(morph, "txt") or forms_of(morph, "cf") for morph in morphs]
        # A star marks a bound stem.
        parts = tuple(own.get(system, next(iter(own.values()), "")).lstrip("*") for own in forms)
        guessed = ALL * any(map(is_guess, node.all("morphemes")))
        if any(parts) and not guessed:
            parts = tuple(map(_or_zero, parts, morphs))
        if not all(parts):
            return WrittenWord(node, text, parts * bool(guessed), None, guessed=guessed)
        if any(own and system not in own for own in forms) and likeness(text, parts) < 1:
            return WrittenWord(node, text, left_out="whose morphs are in another writing system")
        items = [
            {(i.get("type"), i.get("lang")): i for i in m.all("item") if i.value} for m in morphs
        ]
        found = [own.pop(("gls", self._gloss), None) for own in items]
        glosses = [item.value if item else "" for item in found]
        if not guessed and any(flags := [is_guess(item) for item in found if item]):
            guessed = GLOSSES if all(flags) else FILLED
        kept = [{key: i.value for key, i in own.items() if not is_guess(i)} for own in items]
        keys = dict.fromkeys(key for own in kept for key in own if key != ("txt", system))
        notes = {ITEM + " ".join(key): [own.get(key, "") for own in kept] for key in keys}
        notes |= {ATTRIBUTE + name: [m.get(name) for m in morphs] for name in ("type", "guid")}
        roles = tuple(ROLE_OF_TYPE.get(morph.get("type"), "") for morph in morphs)
        has_types = any(morph.get("type") for morph in morphs)
        return WrittenWord(
            node, text, parts, glosses, not any(found), notes, roles * has_types, guessed
        )

    def own_style(self, notation: Notation) -> Style:
        return Style(self.usual.kind, notation, self._system, gloss=self._gloss)

    def _new_words(self, sentence: _Sentence, style: Style, writing: Writing) -> Iterator[Element]:
        system = self._written(sentence.place)[0]
        for word in sentence.words:
            for at, piece in enumerate(writing.split(word.text)):
                if piece and at == 1 and word.draft:
                    morphemes = new_morphemes(
                        writing.bare(Word(word.text, word.draft)), system, style
                    )
                    yield Element("word", {}, [new_item("txt", system, piece), morphemes])
                elif piece:
                    yield Element("word", {}, [new_item("punct", system, piece)])

    def _fill(self, markup: Markup, word: WrittenWord[Node], style: Style) -> None:
        if word.replaces:
            # The gloss of the word is ours if it only repeats those of the morphs.
            for whole in word.place.having("item", type="gls", lang=style.gloss):
                if whole.value == importing.joined(word)[1] and not word.is_whole:
                    markup.remove(whole)
        if word.is_whole or not word.kept_parts:
            _add(markup, word.place, new_morphemes(word.draft, self._written(word.place)[0], style))
            return
        morphs, glosses = word.place.all("morphemes", "morph"), word.cells(style.notation)[1]
        for morph, old, gloss in zip(morphs, word.glosses or (), glosses, strict=False):
            if gloss != old:
                item = new_item("gls", style.gloss, gloss, **GUESS)
                own = morph.having("item", type="gls", lang=style.gloss)
                markup.replace(own[0], item) if own else markup.add_inside(morph, [item])

    def _markup(self) -> Markup:
        return Markup(self.text, self._root, self.newline)

    @property
    def _note_language(self) -> str:
        return self._gloss or self.usual.gloss

    def import_edits(self, as_approved: bool) -> tuple[list[Edit], int]:
        """The changes that let the guesses reach FLEx, and how many phrases have any."""
        markup = self._markup()
        change = importing.make_importable if as_approved else importing.add_draft_note
        phrases = sum(change(markup, sentence, self._note_language) for sentence in self.sentences)
        return list(markup.edits()), phrases

    def remark_edits(self, sentences: Sequence[_Sentence]) -> Iterable[Edit]:
        markup = self._markup()
        for sentence in sentences:
            text = " | ".join(numbered_remarks(importing.lettered(sentence.words)))
            importing.set_note(markup, sentence.place, CONFIDENCE_NOTE, text, self._note_language)
        return markup.edits()

    def approval_edits(self) -> Iterable[Edit]:
        markup = self._markup()
        for sentence in self.sentences:
            importing.approve(markup, sentence, self._note_language)
        return markup.edits()

    def edits(
        self, sentences: Sequence[_Sentence], style: Style, writing: Writing
    ) -> Iterable[Edit]:
        markup = self._markup()
        style = style._replace(gloss=self._gloss or style.gloss)
        drafts = [sentence for sentence in sentences if sentence.drafted]
        for sentence in drafts:
            if sentence.place.all("words", "word"):
                for word in sentence.drafted:
                    self._fill(markup, word, style)
                continue
            words = list(self._new_words(sentence, style, writing))
            if empty := sentence.place.all("words"):
                markup.add_inside(empty[0], words)
            else:
                _add(markup, sentence.place, Element("words", {}, words))
        for listed in self._root.all("interlinear-text", "languages") if drafts else ():
            if not listed.having("language", lang=style.gloss):
                markup.add_inside(listed, [Element("language", {"lang": style.gloss})])
        return markup.edits()


def _scan_text(chunks: Iterator[str]) -> Segments:
    """Only the `txt` items of words and phrases are text, and not those of morphs."""
    in_morph = in_text = False
    for segment, is_text in scan_xml(chunks):
        if not is_text and (name := _TAG_NAME.match(segment)):
            opens = segment[1] != "/" and not segment.endswith("/>")
            if name[1] == "morph":
                in_morph = opens
            elif name[1] == "item":
                in_text = opens and bool(_TXT.search(segment))
        yield segment, is_text and in_text and not in_morph


KIND = Kind(
    "flextext",
    "a FLEx text",
    lambda start: start.root and re.search(r"<interlinear-text[\s>]", start.text),
    FlexDocument,
    scan=lambda source, chunks, eager: Scan(_scan_text(chunks), "<&"),
)
