"""The XML that FieldWorks Language Explorer exports, as its FlexInterlinear.xsd has it.

Guesses go into it with the status that the schema has for them.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from svtools.core.errors import SvtoolsError, quote
from svtools.core.segmentation import PREFIX, STEM, SUFFIX
from svtools.files.structure import Segments, scan_xml
from svtools.files.xml import Node, parse_tree
from svtools.glossing.passages.analyses import Analysis, Word
from svtools.glossing.passages.signs import MARKS, has_letters
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.reading.document import ALL, Document, Edit, Sentence, Style, WrittenWord
from svtools.interlinear.reading.kind import Kind, Scan
from svtools.interlinear.reading.markup import Element, Markup
from svtools.interlinear.reading.notation import ROLE_OF_TYPE, Notation
from svtools.interlinear.reading.pairing import likeness

_Sentence = Sentence[Node, Node]
_STATUS, _OUR_GUESS = "analysisStatus", "guessByStatisticalAnalysis"
_GUESS = {_STATUS: _OUR_GUESS}
_ITEM, _ATTRIBUTE = "item ", "morph "
"""The starts of the names under which a morph's other items and its attributes are kept."""
_BEFORE_GLOSS = ("txt", "cf", "hn", "variantTypes")
_TAG_NAME = re.compile(r"</?([^\s/>]+)")
_TXT = re.compile(r"""\stype\s*=\s*["']txt["']""")


def _forms(element: Node, kind: str) -> dict[str, str]:
    """Map each writing system to the text of the element's item of this type."""
    items = (item for item in element.all("item") if item.get("type") == kind)
    return {item.get("lang"): item.value for item in items if item.value}


def _is_guess(element: Node) -> bool:
    """The other guess, guessByHumanApproved, repeats what a person approved for the same word."""
    return element.get(_STATUS) in ("guess", _OUR_GUESS)


def _item(kind: str, system: str, text: str, **more: str) -> Element:
    return Element("item", {"type": kind, "lang": system, **more}, text)


def _morphemes(analysis: Analysis, system: str, style: Style) -> Element:
    notation, morphs = style.notation._replace(is_apart=True, form_marks=MARKS), []
    cells = zip(analysis, notation.forms(analysis), notation.glosses(analysis), strict=True)
    for morph, form, gloss in cells:
        if morph.role == STEM:
            form, gloss = morph.form, morph.gloss
        kinds = ("proclitic", "enclitic") if "=" in form else ("prefix", "suffix")
        attributes = {
            "type": dict(zip((PREFIX, SUFFIX), kinds, strict=True)).get(morph.role, "stem")
        }
        notes = dict(morph.notes)
        # The type that a person gave holds only where the morph has the same role.
        if ROLE_OF_TYPE.get(notes.get(f"{_ATTRIBUTE}type", ""), morph.role) == morph.role:
            attributes |= {n.split()[1]: v for n, v in notes.items() if n.startswith(_ATTRIBUTE)}
        items = [_item("txt", system, form), _item("gls", style.gloss, gloss)]
        for name, value in notes.items():
            if name.startswith(_ITEM):
                _, kind, language = name.split(" ", 2)
                items.append(_item(kind, language, value))
        items.sort(key=lambda item: item.attributes["type"] not in _BEFORE_GLOSS)
        morphs.append(Element("morph", attributes, items))
    return Element("morphemes", _GUESS, morphs)


def _add(markup: Markup, node: Node, element: Element) -> None:
    """Put the parts of a word or a phrase in the place of an empty list, or after its text."""
    if empty := node.all(element.tag):
        markup.replace(empty[0], element)
    else:
        markup.add_after(node.having("item", type="txt")[-1], [element])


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
        languages = Counter(name for n in nodes if n.tag == "morph" for name in _forms(n, "gls"))
        commonest = max(languages, key=languages.__getitem__, default="")
        self._gloss = picked.gloss if isinstance(picked.gloss, str) else commonest

    def _written(self, node: Node) -> tuple[str, str]:
        """The writing system, which is the named one or else the first, and the text in it."""
        forms = _forms(node, "txt")
        system = self._named or next(iter(forms), "")
        return system, forms.get(system, "")

    def read(self) -> Iterator[_Sentence]:
        # Old exports call a phrase `word`. A text that was never analysed has no words at all.
        for phrase in (n for n in self._nodes if n.tag == "phrase" or n.all("words")):
            words = list(map(self._word, phrase.all("words", "word")))
            spelled = [word.text for word in words if self._written(word.place)[1]]
            text = " ".join(spelled) or self._written(phrase)[1]
            words = words or [WrittenWord(phrase, w, is_open=has_letters(w)) for w in text.split()]
            translation = " ".join(_forms(phrase, "gls").values())
            yield Sentence(phrase, phrase.line, text, words, translation)

    def _word(self, node: Node) -> WrittenWord[Node]:
        system, text = self._written(node)
        if not text:
            signs = "".join(c for c in "".join(_forms(node, "punct").values()) if not c.isalnum())
            why = f"with no spelling in the writing system {system}" * bool(_forms(node, "txt"))
            return WrittenWord(node, signs, left_out=why)
        if not (morphs := node.all("morphemes", "morph")):
            return WrittenWord(node, text, is_open=has_letters(text))
        # txt is the allomorph that the word has, and cf its entry in the lexicon.
        forms = [_forms(morph, "txt") or _forms(morph, "cf") for morph in morphs]
        # A star marks a bound stem.
        parts = tuple(own.get(system, next(iter(own.values()), "")).lstrip("*") for own in forms)
        if any(map(_is_guess, node.all("morphemes"))):
            return WrittenWord(node, text, parts, None, guessed=ALL)
        if not all(parts):
            return WrittenWord(node, text)
        if any(system not in own for own in forms) and likeness(text, parts) < 1:
            return WrittenWord(node, text, left_out="whose morphs are in another writing system")
        items = [
            {(i.get("type"), i.get("lang")): i for i in m.all("item") if i.value} for m in morphs
        ]
        is_open = not any(("gls", self._gloss) in own for own in items)
        kept = [{key: i.value for key, i in own.items() if not _is_guess(i)} for own in items]
        glosses = [own.pop(("gls", self._gloss), "") for own in kept]
        keys = dict.fromkeys(key for own in kept for key in own if key != ("txt", system))
        notes = {_ITEM + " ".join(key): [own.get(key, "") for own in kept] for key in keys}
        notes |= {_ATTRIBUTE + name: [m.get(name) for m in morphs] for name in ("type", "guid")}
        roles = tuple(ROLE_OF_TYPE.get(morph.get("type"), "") for morph in morphs)
        has_types = any(morph.get("type") for morph in morphs)
        return WrittenWord(node, text, parts, glosses, is_open, notes, roles * has_types)

    def own_style(self, notation: Notation) -> Style:
        return Style(self.usual.kind, notation, gloss=self._gloss)

    def _new_words(self, sentence: _Sentence, style: Style, writing: Writing) -> Iterator[Element]:
        system = self._written(sentence.place)[0]
        for word in sentence.words:
            for at, piece in enumerate(writing.split(word.text)):
                if piece and at == 1 and word.draft:
                    morphemes = _morphemes(writing.bare(Word(word.text, word.draft)), system, style)
                    yield Element("word", {}, [_item("txt", system, piece), morphemes])
                elif piece:
                    yield Element("word", {}, [_item("punct", system, piece)])

    def _fill(self, markup: Markup, word: WrittenWord[Node], style: Style) -> None:
        if not word.parts:
            _add(markup, word.place, _morphemes(word.draft, self._written(word.place)[0], style))
            return
        glosses = style.notation.glosses_under(word.parts, word.draft)
        for morph, gloss in zip(word.place.all("morphemes", "morph"), glosses, strict=False):
            item = _item("gls", style.gloss, gloss, **_GUESS)
            own = morph.having("item", type="gls", lang=style.gloss)
            markup.replace(own[0], item) if own else markup.add_inside(morph, [item])

    def edits(
        self, sentences: Sequence[_Sentence], style: Style, writing: Writing
    ) -> Iterable[Edit]:
        markup = Markup(self.text, self._root, self.newline)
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
