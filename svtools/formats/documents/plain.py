"""Plain text, which comes back as interlinear lines with a record for each of its own lines."""

from collections.abc import Iterable, Sequence

from svtools.files.source import Source, with_plain_lines
from svtools.formats.documents.columns import Column, lay_out
from svtools.formats.documents.document import Document, Edit, Style
from svtools.formats.documents.notation import Notation
from svtools.formats.documents.toolbox import USUAL, put_analysis
from svtools.formats.interlinear.guesses import ALL
from svtools.formats.interlinear.toolbox import GUESSED
from svtools.glossing.passages.analyses import Guesses, Passage, Word
from svtools.glossing.passages.writing import Writing

_ON_A_SCREEN = "letters"


def passages_of(text: str) -> list[Passage]:
    lines = filter(None, map(str.split, with_plain_lines(text).split("\n")))
    return [Passage([Word(word, is_open=True) for word in words]) for words in lines]


class PlainDocument(Document):
    kind = "text"

    def __init__(self, source: Source, text: str) -> None:
        super().__init__(source, text)
        self.passages = passages_of(text)

    def edits(
        self, guesses: Sequence[Guesses], styles: Sequence[Style], writing: Writing
    ) -> Iterable[Edit]:
        usual = USUAL._replace(notation=Notation(), spacing="")
        style = next((s for s in styles if s.kind == USUAL.kind and s.morphs != s.text), usual)
        markers, records = [style.text, style.morphs, *style.below], []
        for passage, found in zip(self.passages, guesses, strict=True):
            columns = [Column({style.text: [word.text]}) for word in passage.words]
            for column, analysis in zip(columns, found, strict=True):
                if analysis:
                    put_analysis(column, analysis, style)
            lines = lay_out(columns, markers, style.spacing or _ON_A_SCREEN) | {GUESSED: ALL}
            records.append("".join(f"\\{m} {line}".rstrip() + "\n" for m, line in lines.items()))
        return [Edit(0, len(self.text), "\n".join(records).replace("\n", self.newline))]
