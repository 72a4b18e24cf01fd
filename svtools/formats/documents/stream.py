"""Opening a text of any kind for glossing, and writing it back."""

from collections.abc import Sequence

from svtools.core.errors import quote, warn
from svtools.files.decoding import KEEP_STRAY
from svtools.files.source import Source, with_plain_lines
from svtools.formats.documents.cldf import CldfDocument
from svtools.formats.documents.conllu import ConlluDocument
from svtools.formats.documents.document import Document, Style, apply_edits
from svtools.formats.documents.elan import ElanDocument
from svtools.formats.documents.flextext import FlexDocument
from svtools.formats.documents.plain import PlainDocument
from svtools.formats.documents.toolbox import ToolboxDocument
from svtools.formats.interlinear import cldf
from svtools.formats.kinds import kind_of
from svtools.glossing.passages.analyses import Guesses
from svtools.glossing.passages.writing import Writing

_KINDS = {
    document.kind: document
    for document in (ToolboxDocument, FlexDocument, ElanDocument, CldfDocument, ConlluDocument)
}
_REMEDIES = {
    "parquet": "extract its text",
    "lift": "give it with --lexicon",
    "toolbox-lexicon": "give it with --lexicon, or name its examples with --word-column",
    "backslash-coded": "name the marker of its text with --word-column",
}


class OpenDocument:
    """A document, with what is needed to write it back in its own bytes."""

    def __init__(self, source: Source) -> None:
        kind = kind_of(source)
        if kind and kind.name not in _KINDS:
            remedy = _REMEDIES.get(kind.name, "extract its text, or give --format text")
            raise source.error(f"this is {kind.description}, which cannot be glossed; {remedy}", 1)
        text, self._verbatim = source.whole_verbatim()
        name = kind.name if kind and text.strip() else "text"
        # A table that has never been analysed may lack the column that usually shows its kind.
        if not (kind or source.format) and cldf.header_with(with_plain_lines(text), cldf.TEXT):
            name = "cldf"
        with source.blamed():
            self.document: Document = _KINDS.get(name, PlainDocument)(source, text)
        if lines := self.document.unpaired:
            warn(
                f"{source.name}:{lines[0]}: in {len(lines)} sentence(s), first this one, the "
                "words, morphs and glosses do not pair up; they are left as they are"
            )

    def unchanged(self) -> bytes:
        is_plain = isinstance(self.document, PlainDocument)
        return b"" if is_plain else self._verbatim.encode(self.document.source.codec, KEEP_STRAY)

    def with_guesses(
        self, guesses: Sequence[Guesses], styles: Sequence[Style], writing: Writing
    ) -> bytes:
        """Interlinear lines from plain text are in UTF-8, and the rest keep their encoding."""
        document, source = self.document, self.document.source
        with source.blamed():
            edits = list(document.edits(guesses, styles, writing))
        if isinstance(document, PlainDocument):
            return apply_edits(document.text, edits).encode()
        if len(self._verbatim) != len(document.text):
            raise source.error(
                "it mixes two encodings, so it cannot be added to; convert it to UTF-8"
            )
        try:
            return apply_edits(self._verbatim, edits).encode(source.codec, KEEP_STRAY)
        except UnicodeEncodeError as error:
            letter = quote(error.object[error.start])
            raise source.error(
                f"an analysis has {letter}, which cannot be written in {source.codec}; "
                "convert the file to UTF-8"
            ) from None


def read_glossed(sources: Sequence[Source]) -> list[Document]:
    """Open the texts to learn from. One that teaches nothing is an error."""
    documents = [OpenDocument(source).document for source in sources]
    for document in documents:
        if document.text.strip() and not any(
            w.analysis for p in document.passages for w in p.words
        ):
            raise document.source.error(
                "no word has an approved analysis; give glossed text, or name its lines or tiers "
                "with --word-column, --morphs-column and --gloss-column. A list of morphs and "
                "glosses is for --lexicon"
            )
    return documents
