"""Plain text, which comes back as Toolbox records in UTF-8, one for each of its own lines."""

from collections.abc import Iterable, Iterator, Sequence

from svtools.files.source import Picked, Source, with_plain_lines
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.reading.document import (
    ALL,
    Document,
    Edit,
    Edited,
    Sentence,
    Style,
    WrittenWord,
)
from svtools.interlinear.reading.notation import Notation
from svtools.interlinear.toolbox import ToolboxDocument
from svtools.interlinear.toolbox.columns import Column, lay_out
from svtools.interlinear.toolbox.markers import GUESSED, USUAL
from svtools.interlinear.toolbox.writing import put_analysis

_ON_A_SCREEN = "letters"
_Sentence = Sentence[None, None]


def joined_notation(styles: Iterable[Style]) -> Notation:
    """Morphs with hyphens between. A gloss of a whole word keeps its own, if it does in a text."""
    return Notation(keeps_hyphens=any(style.notation.keeps_hyphens for style in styles))


class PlainDocument(Document[None, None]):
    usual = USUAL._replace(spacing="")

    def read(self) -> Iterator[_Sentence]:
        for number, line in enumerate(with_plain_lines(self.text).split("\n"), 1):
            if words := [WrittenWord(None, word, is_open=True) for word in line.split()]:
                yield Sentence(None, number, line, words)

    def style_to_follow(self, others: Sequence[Style]) -> Style:
        suitable = (one for one in others if one.kind == USUAL.kind and one.morphs != one.text)
        return next(suitable, self.usual._replace(notation=joined_notation(others)))

    def edits(
        self, sentences: Sequence[_Sentence], style: Style, writing: Writing
    ) -> Iterable[Edit]:
        markers = [style.text, style.morphs, *(m for m in style.below if m not in style.codes)]
        records = []
        for sentence in sentences:
            columns = [Column({style.text: [word.text]}) for word in sentence.words]
            for column, word in zip(columns, sentence.words, strict=True):
                put_analysis(column, word, style, True)
            lines = lay_out(columns, markers, style.spacing or _ON_A_SCREEN) | {GUESSED: ALL}
            records.append("".join(f"\\{m} {line}".rstrip() + "\n" for m, line in lines.items()))
        return [Edit(0, len(self.text), "\n".join(records).replace("\n", self.newline))]

    def with_drafts(
        self, sentences: Sequence[_Sentence], styles: Sequence[Style], writing: Writing
    ) -> Edited:
        """Nothing of the file itself is kept, not even its encoding."""
        style = self.style_to_follow(styles)
        [(_, _, text)] = self.edits(sentences, style, writing)
        source = Source(
            self.source.path, picked=Picked(style.text, None, style.morphs, style.gloss)
        )
        return Edited(source, text, lambda: ToolboxDocument(source, text, text))
