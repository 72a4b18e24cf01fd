"""A FLEx text. Guesses go into it with the status that its schema has for them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from svtools.core.segmentation import PREFIX, STEM, SUFFIX
from svtools.files.source import Source
from svtools.files.xml import Node, parse_tree
from svtools.formats.documents.document import Document, Edit, Style
from svtools.formats.documents.markup import Element, Markup
from svtools.formats.documents.notation import MARKS, Notation, NotationReader
from svtools.formats.interlinear import flextext
from svtools.formats.interlinear.flextext import forms_of, is_guess
from svtools.glossing.passages.analyses import Analysis, Guesses, Passage, Word
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.passages.writing import Writing

_USUAL = Style("flextext", Notation(True, MARKS, ""), gloss="en")
_GUESS = {flextext.STATUS: flextext.OUR_GUESS}
_ITEM, _ATTRIBUTE = "item ", "morph "
"""The starts of the names under which a morph's other items and its attributes are kept."""
_BEFORE_GLOSS = ("txt", "cf", "hn", "variantTypes")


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
        if flextext.ROLES.get(notes.get(f"{_ATTRIBUTE}type", ""), morph.role) == morph.role:
            attributes |= {n.split()[1]: v for n, v in notes.items() if n.startswith(_ATTRIBUTE)}
        items = [_item("txt", system, form), _item("gls", style.gloss, gloss)]
        for name, value in notes.items():
            if name.startswith(_ITEM):
                _, kind, language = name.split(" ", 2)
                items.append(_item(kind, language, value))
        items.sort(key=lambda item: item.attributes["type"] not in _BEFORE_GLOSS)
        morphs.append(Element("morph", attributes, items))
    return Element("morphemes", _GUESS, morphs)


class FlexDocument(Document):
    kind = "flextext"

    def __init__(self, source: Source, text: str) -> None:
        super().__init__(source, text)
        self._root = root = parse_tree(text)
        self._named, reader = flextext.named_system(source, root), NotationReader()
        morphs = [node for node in root.walk() if node.tag == "morph"]
        languages = Counter(language for morph in morphs for language in forms_of(morph, "gls"))
        self._wanted = source.picked.gloss if isinstance(source.picked.gloss, str) else ""
        self._gloss = self._wanted or max(languages, key=languages.__getitem__, default="")
        self._phrases = flextext.phrases_of(root)
        for phrase in self._phrases:
            words = [self._word(word, reader) for word in phrase.all("words", "word")]
            written = self._written(phrase)[1].split()
            translation = " ".join(forms_of(phrase, "gls").values())
            words = words or [Word(word, is_open=has_letters(word)) for word in written]
            self.passages.append(Passage(words, translation))
        if reader.has_glosses:
            self.style = Style(self.kind, reader.notation(), gloss=self._gloss)

    def _written(self, node: Node) -> tuple[str, str]:
        """The writing system and the text of a word or a phrase."""
        forms = forms_of(node, "txt")
        system = self._named or next(iter(forms), "")
        return system, forms.get(system, "")

    def _word(self, node: Node, reader: NotationReader) -> Word:
        system, text = self._written(node)
        if not text:
            signs = "".join(forms_of(node, "punct").values())
            return Word("".join(sign for sign in signs if not sign.isalnum()))
        if not (morphs := node.all("morphemes", "morph")):
            return Word(text, is_open=has_letters(text))
        token = flextext.token_of(node, system)
        if not (token and token.parts) or is_guess(*node.all("morphemes")):
            return Word(text)
        items = [
            {(i.get("type"), i.get("lang")): i for i in m.all("item") if i.value} for m in morphs
        ]
        is_open = not any(("gls", self._gloss) in own for own in items)
        kept = [{key: i.value for key, i in own.items() if not is_guess(i)} for own in items]
        glosses = [own.pop(("gls", self._gloss), "") for own in kept]
        keys = dict.fromkeys(key for own in kept for key in own if key != ("txt", system))
        notes = {_ITEM + " ".join(key): [own.get(key, "") for own in kept] for key in keys}
        notes |= {_ATTRIBUTE + name: [m.get(name) for m in morphs] for name in ("type", "guid")}
        return Word(text, reader.read(token.parts, glosses, notes, token.roles), is_open)

    def _new_words(
        self, phrase: Node, passage: Passage, guesses: Guesses, style: Style, writing: Writing
    ) -> Iterator[Element]:
        system = self._written(phrase)[0]
        for word, analysis in zip(passage.words, guesses, strict=True):
            for at, piece in enumerate(writing.split(word.text)):
                if piece and at == 1 and analysis:
                    morphemes = _morphemes(writing.bare(Word(word.text, analysis)), system, style)
                    yield Element("word", {}, [_item("txt", system, piece), morphemes])
                elif piece:
                    yield Element("word", {}, [_item("punct", system, piece)])

    def _fill(self, markup: Markup, node: Node, analysis: Analysis, style: Style) -> None:
        system = self._written(node)[0]
        if token := node.all("morphemes", "morph") and flextext.token_of(node, system):
            glosses = style.notation.glosses_under(token.parts, analysis)
            for morph, gloss in zip(node.all("morphemes", "morph"), glosses, strict=False):
                item = _item("gls", style.gloss, gloss, **_GUESS)
                own = [
                    i
                    for i in morph.all("item")
                    if i.attributes.items() >= {"type": "gls", "lang": style.gloss}.items()
                ]
                markup.replace(own[0], item) if own else markup.add_inside(morph, [item])
        elif empty := node.all("morphemes"):
            markup.replace(empty[0], _morphemes(analysis, system, style))
        else:
            last = [item for item in node.all("item") if item.get("type") == "txt"][-1]
            markup.add_after(last, [_morphemes(analysis, system, style)])

    def edits(
        self, guesses: Sequence[Guesses], styles: Sequence[Style], writing: Writing
    ) -> Iterable[Edit]:
        style, markup = (
            self.style_to_follow(styles, _USUAL),
            Markup(self.text, self._root, self.newline),
        )
        style = style._replace(gloss=self._gloss or style.gloss)
        for phrase, passage, found in zip(self._phrases, self.passages, guesses, strict=True):
            for node, analysis in zip(nodes := phrase.all("words", "word"), found, strict=False):
                if analysis:
                    self._fill(markup, node, analysis, style)
            if any(found) and not nodes:
                words = list(self._new_words(phrase, passage, found, style, writing))
                if empty := phrase.all("words"):
                    markup.add_inside(empty[0], words)
                else:
                    last = [item for item in phrase.all("item") if item.get("type") == "txt"][-1]
                    markup.add_after(last, [Element("words", {}, words)])
        for listed in self._root.all("interlinear-text", "languages") * any(map(any, guesses)):
            if all(language.get("lang") != style.gloss for language in listed.children):
                markup.add_inside(listed, [Element("language", {"lang": style.gloss})])
        return markup.edits()
