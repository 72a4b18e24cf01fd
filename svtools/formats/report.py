"""The report of sv-gloss: its tables, from the files that it read and the drafts that it made."""

from collections.abc import Iterator, Sequence
from typing import IO

from svtools.formats.corpus import Corpus
from svtools.formats.workbook import write_tables
from svtools.glossing.glosser import Glosser
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.review import Occurrence, review_tables
from svtools.interlinear.drafting.draft import Drafted
from svtools.interlinear.reading.document import AnyDocument


def _occurrences(document: AnyDocument) -> Iterator[Occurrence]:
    for sentence, passage in zip(document.sentences, document.passages, strict=True):
        place = f"{document.source.name}:{sentence.line}"
        for word in passage.words:
            if word.analysis and has_letters(word.text):
                yield Occurrence(word, sentence.text, place)


def write_report(
    out: IO[bytes], name: str, glosser: Glosser, corpus: Corpus, results: Sequence[Drafted]
) -> None:
    """A glossed text that was also drafted counts once."""
    texts = {document.text for document in corpus.texts}
    others = (document for document in corpus.glossed if document.text not in texts)
    glossed = [one for document in others for one in _occurrences(document)]
    drafted = [one for result in results for one in result.occurrences]
    write_tables(out, name, review_tables(glosser, glossed, drafted))
