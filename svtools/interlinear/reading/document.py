"""The one reading of a glossed text: sentences of words that remember where they stand.

Counting words, gold and glossing all start from `Document.read`. A document is never written out
afresh. Its new analyses are spliced into its own characters, so that all else stays as it was.
"""

import re
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Generic, NamedTuple, TypeAlias, TypeVar

from svtools.core.errors import SvtoolsWarning, quote
from svtools.files.decoding import KEEP_STRAY
from svtools.files.source import Source
from svtools.glossing.passages.analyses import UNKNOWN, Analysis, Passage, Word
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.reading.notation import Notation, NotationReader
from svtools.interlinear.reading.taken import Taken

ALL, GLOSSES, FILLED = "all", "glosses", "filled"
"""What is guessed of a word: morphs and glosses, only the glosses, or only those that were ***."""
WordPlace = TypeVar("WordPlace")
SentencePlace = TypeVar("SentencePlace")


class WrittenWord(NamedTuple, Generic[WordPlace]):
    """A word or a lone sign, with what the file says of it in the file's own notation."""

    place: WordPlace
    text: str
    parts: tuple[str, ...] = ()
    """The morphs, with their hyphens. One part may hold several, as `walk-ed` does."""
    glosses: Sequence[str] | None = ()
    """One for each part. None if they cannot be told apart, so the word must be left alone."""
    is_open: bool = False
    """Whether it lacks glosses, and can take some."""
    notes: Mapping[str, Sequence[str]] | None = None
    """What other lines or tiers say of each part."""
    roles: tuple[str, ...] = ()
    """Those of the parts, if the file states their types. One of another type is empty."""
    guessed: str = ""
    """How much of the analysis is marked as a guess: ALL, GLOSSES, FILLED or nothing."""
    left_out: str = ""
    """Why the word or its morphs could not be read, to follow "left out N word(s)"."""
    draft: Analysis = ()
    """The new analysis that is to be written, if it is given one."""
    replaces: str = ""
    """How much of the word's analysis the draft takes the place of, in the same terms."""
    is_whole: bool = False
    """Whether the file glosses the word as a whole, so that its one part is only the word again."""
    codes: tuple[str, ...] = ()
    """What lines or tiers of codes say of its morphs. They are never learned or written."""
    remark: str = ""
    """How sure sv-gloss was of its guess."""

    @property
    def kept_parts(self) -> tuple[str, ...]:
        """The morphs that the draft only glosses."""
        return () if self.replaces == ALL or (self.is_whole and not self.replaces) else self.parts

    def cells(self, notation: Notation) -> tuple[list[str], list[str]]:
        """The morphs and the glosses that the word has once its draft is written."""
        forms, glosses = notation.cells(self.kept_parts, self.draft)
        if self.replaces == FILLED and len(old := self.glosses or ()) == len(glosses):
            glosses = [
                new if UNKNOWN in own else own for own, new in zip(old, glosses, strict=True)
            ]
        return forms, glosses


class Sentence(NamedTuple, Generic[SentencePlace, WordPlace]):
    place: SentencePlace
    line: int
    text: str
    """The text in which words are counted."""
    words: Sequence[WrittenWord[WordPlace]]
    translation: str = ""
    morphs_pair: bool = True
    """Whether its morphs could be divided among its words."""
    glosses_pair: bool = True
    """Whether the same holds for its glosses too."""
    is_grammatical: bool = True
    """An example that is not is glossed if it needs that, but is never learned from."""
    language: str = ""
    """Empty unless the file names the language of each sentence."""

    @property
    def drafted(self) -> list[WrittenWord[WordPlace]]:
        return [word for word in self.words if word.draft]


class Style(NamedTuple):
    """How some glossed texts are written. The names are markers, tiers or writing systems."""

    kind: str = ""
    notation: Notation = Notation()
    text: str = ""
    words: str = ""
    morphs: str = ""
    gloss: str = ""
    below: tuple[str, ...] = ()
    """What is said of each morph, in order. The gloss is one of these."""
    between: tuple[str, ...] = ()
    """The lines between the text and the morphs, which spell the same words in another way."""
    spacing: str = ""
    """What lines the columns up in Toolbox, or separates the words in CLDF."""
    codes: tuple[str, ...] = ()
    """Those of `below` that code a morph's use in its text. They are lined up but never written."""


class Edit(NamedTuple):
    start: int
    stop: int
    text: str


@dataclass
class Document(ABC, Generic[SentencePlace, WordPlace]):
    """A format supplies `read` and `edits`, and ways to remark on its guesses and approve them.

    In `__post_init__` it finds what holds for the whole file, such as its markers or tiers.
    """

    usual: ClassVar[Style]
    """How the format is written when no glossed text shows that."""
    source: Source
    text: str
    """The file's characters, with its own line ends. NFC would shift Toolbox's columns."""
    verbatim: str
    """The same, with any stray bytes kept as they were."""
    known: Sequence[Style] = ()
    """How the glossed texts are written. That settles a choice of tiers or writing systems."""

    def __post_init__(self) -> None:
        return

    @abstractmethod
    def read(self) -> Iterator[Sentence[SentencePlace, WordPlace]]:
        """The one pass over the file's sentences and words."""

    @abstractmethod
    def edits(
        self,
        sentences: Sequence[Sentence[SentencePlace, WordPlace]],
        style: Style,
        writing: Writing,
    ) -> Iterable[Edit]:
        """The changes that write the words' drafts, and mark them as guesses."""

    def remark_edits(
        self, sentences: Sequence[Sentence[SentencePlace, WordPlace]]
    ) -> Iterable[Edit]:
        """The changes that give the words of these sentences their remarks, in place of any."""
        return ()

    def approval_edits(self) -> Iterable[Edit]:
        """The changes that take off every mark of a guess, and every remark."""
        return ()

    @property
    def taken(self) -> Taken:
        return Taken()

    @property
    def known_style(self) -> Style | None:
        return next((style for style in self.known if style.kind == self.usual.kind), None)

    def own_style(self, notation: Notation) -> Style | None:
        """How the file is written, given the notation of its glossed words."""
        return self.usual

    def read_examples(self) -> Iterator[Sentence[SentencePlace, WordPlace]]:
        """The sentences whose words are counted, and whose morphs are gold."""
        return (sentence for sentence in self.read() if sentence.is_grammatical)

    @cached_property
    def sentences(self) -> list[Sentence[SentencePlace, WordPlace]]:
        with self.source.blamed():
            return list(self.read())

    @cached_property
    def _analysed(self) -> tuple[list[Passage], Style | None]:
        reader = NotationReader()
        passages = [_passage(sentence, reader) for sentence in self.sentences]
        return passages, self.own_style(reader.notation()) if reader.has_glosses else None

    @property
    def passages(self) -> list[Passage]:
        """The sentences as a glosser takes them."""
        return self._analysed[0]

    @property
    def style(self) -> Style | None:
        """None if nothing in it has been glossed."""
        return self._analysed[1]

    @cached_property
    def newline(self) -> str:
        return found[0] if (found := re.search(r"\r\n?|\n", self.text)) else "\n"

    def style_to_follow(self, others: Sequence[Style]) -> Style:
        """Its own style, or that of a text of its kind, or the usual one for its kind."""
        return self.style or next(
            (one for one in others if one.kind == self.usual.kind), self.usual
        )

    def with_drafts(
        self,
        sentences: Sequence[Sentence[SentencePlace, WordPlace]],
        styles: Sequence[Style],
        writing: Writing,
    ) -> "Edited":
        """`sentences` are all its own, with drafts for some of their words."""
        with self.source.blamed():
            return self.edited(list(self.edits(sentences, self.style_to_follow(styles), writing)))

    def edited(self, edits: Sequence[Edit] = ()) -> "Edited":
        """Insertions at one place keep their order."""
        if edits and len(self.verbatim) != len(self.text):
            raise self.source.error(
                "it mixes two encodings, so it cannot be added to; convert it to UTF-8"
            )
        ordered = sorted(edits, key=lambda edit: edit[:2])
        text = _spliced(self.text, ordered)
        verbatim = text if self.verbatim == self.text else _spliced(self.verbatim, ordered)
        return Edited(self.source, verbatim, lambda: replace(self, text=text, verbatim=verbatim))


def _spliced(text: str, edits: Sequence[Edit]) -> str:
    pieces, done = [], 0
    for start, stop, new in edits:
        assert done <= start <= stop
        pieces += [text[done:start], new]
        done = stop
    return "".join([*pieces, text[done:]])


class Edited(NamedTuple):
    """A document after its changes."""

    source: Source
    verbatim: str
    open: "Callable[[], AnyDocument]"

    def read_again(self) -> "AnyDocument":
        """Its warnings have been given once already."""
        with warnings.catch_warnings(), self.source.blamed():
            warnings.simplefilter("ignore", SvtoolsWarning)
            return self.open()

    def encoded(self) -> bytes:
        """The file in its own encoding."""
        source = self.source
        try:
            return self.verbatim.encode(source.codec, KEEP_STRAY)
        except UnicodeEncodeError as error:
            letter = quote(error.object[error.start])
            raise source.error(
                f"an analysis has {letter}, which cannot be written in {source.codec}; "
                "convert the file to UTF-8"
            ) from None


AnyDocument: TypeAlias = Document[Any, Any]


def _passage(sentence: Sentence[Any, Any], reader: NotationReader) -> Passage:
    def approved(word: WrittenWord[Any]) -> Word:
        """The word without what was guessed. That stays closed, as it may have been corrected."""
        if word.glosses is None or not sentence.glosses_pair:
            return Word(word.text)
        analysis = reader.read(word.parts, word.glosses, word.notes, word.roles)
        if word.is_open and not (word.guessed and word.parts):
            return Word(word.text, analysis, True, word.is_whole)
        if word.guessed == ALL or (word.guessed and word.is_whole) or not sentence.is_grammatical:
            return Word(word.text)
        if word.guessed:
            return Word(word.text, tuple(m._replace(gloss="", notes=()) for m in analysis))
        return Word(word.text, analysis, False, word.is_whole)

    return Passage(list(map(approved, sentence.words)), sentence.translation, sentence.language)
