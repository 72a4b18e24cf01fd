"""Plain text, which comes back as Toolbox records in UTF-8, one for each of its own lines."""

from collections.abc import Iterable, Iterator, Sequence

from svtools.files.source import with_plain_lines
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.reading.document import ALL, Document, Edit, Sentence, Style, WrittenWord
from svtools.interlinear.reading.notation import Notation
from svtools.interlinear.toolbox import put_analysis
from svtools.interlinear.toolbox.columns import Column, lay_out
from svtools.interlinear.toolbox.markers import GUESSED, USUAL

_ON_A_SCREEN = "letters"
_Sentence = Sentence[None, None]


class PlainDocument(Document[None, None]):
    def read(self) -> Iterator[_Sentence]:
        for number, line in enumerate(with_plain_lines(self.text).split("\n"), 1):
            if words := [WrittenWord(None, word, is_open=True) for word in line.split()]:
                yield Sentence(None, number, line, words)

    def style_to_follow(self, others: Iterable[Style]) -> Style:
        suitable = (one for one in others if one.kind == USUAL.kind and one.morphs != one.text)
        return next(suitable, USUAL._replace(notation=Notation(), spacing=""))

    def edits(
        self, sentences: Sequence[_Sentence], style: Style, writing: Writing
    ) -> Iterable[Edit]:
        markers, records = [style.text, style.morphs, *style.below], []
        for sentence in sentences:
            columns = [Column({style.text: [word.text]}) for word in sentence.words]
            for column, word in zip(columns, sentence.words, strict=True):
                put_analysis(column, word.draft, style)
            lines = lay_out(columns, markers, style.spacing or _ON_A_SCREEN) | {GUESSED: ALL}
            records.append("".join(f"\\{m} {line}".rstrip() + "\n" for m, line in lines.items()))
        return [Edit(0, len(self.text), "\n".join(records).replace("\n", self.newline))]

    def edited(self, edits: Sequence[Edit] = ()) -> bytes:
        """Nothing of the file itself is kept."""
        return "".join(edit.text for edit in edits).encode()
