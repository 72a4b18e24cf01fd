"""A CoNLL-U file, in which a word's morphs are its MSeg and their glosses its MGloss."""

import re
from collections.abc import Iterable, Sequence

from svtools.core.errors import SvtoolsError
from svtools.files.source import Source, with_plain_lines
from svtools.formats.documents.document import Document, Edit, Lines, Style
from svtools.formats.documents.notation import Notation, NotationReader, without_spaces
from svtools.formats.interlinear.conllu import GUESSED, Row, read_rows
from svtools.formats.interlinear.guesses import approved, note_for
from svtools.glossing.passages.analyses import Guesses, Passage, Word
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.passages.writing import Writing

_TRANSLATION = re.compile(r"# ?(?:text_(?:en|eng)|text\[en\w?\]|translation) ?=(.*)")


def _with_attributes(row: Row, attributes: dict[str, str]) -> str:
    cells = dict(row.cells)
    for name, value in attributes.items():
        if column := row.column_of(name):
            cells[column] = value
        elif "MISC" in cells:
            pairs = cells["MISC"].split("|")
            kept = [pair for pair in pairs if pair not in ("_", "", f"{name}=")]
            cells["MISC"] = "|".join([*kept, f"{name}=" + value.replace("|", "\\p")])
        else:
            raise SvtoolsError(
                f"there is no column in which to write {name}; add a MISC column", line=row.line
            )
    return "\t".join(cells.values())


class ConlluDocument(Document):
    kind = "conllu"

    def __init__(self, source: Source, text: str) -> None:
        super().__init__(source, text)
        plain, reader = with_plain_lines(text), NotationReader()
        sentences, lines = list(filter(None, read_rows(source, [plain]))), plain.split("\n")
        by_parts = any(part.morphs for rows in sentences for row in rows for part in row.parts)
        self._rows: list[list[Row]] = []
        for rows in sentences:
            own = [p for r in rows for p in (r.parts if by_parts and not r.morphs else []) or [r]]
            first = rows[0].line - 1
            while first and lines[first - 1].startswith("#"):
                first -= 1
            found = filter(None, map(_TRANSLATION.match, lines[first : rows[0].line]))
            words = [self._word(row, reader) for row in own]
            self._rows.append(own)
            self.passages.append(Passage(words, " ".join(comment[1] for comment in found)))
        if reader.has_glosses:
            self.style = Style(self.kind)

    @staticmethod
    def _word(row: Row, reader: NotationReader) -> Word:
        gloss, note = row.get("MGloss").replace("\\p", "|"), row.get(GUESSED)
        analysis = reader.read([row.morphs], [gloss]) if row.morphs else ()
        word = Word(row.form, analysis, has_letters(row.form) and not gloss)
        return approved([word], [note])[0] if note else word

    def edits(
        self, guesses: Sequence[Guesses], styles: Sequence[Style], writing: Writing
    ) -> Iterable[Edit]:
        lines, notation = Lines(self.text), Notation()
        for rows, passage, found in zip(self._rows, self.passages, guesses, strict=True):
            for row, word, analysis in zip(rows, passage.words, found, strict=True):
                if not analysis:
                    continue
                if row.morphs:
                    cells = {"MGloss": notation.glosses_under([row.morphs], analysis)}
                else:
                    cells = {"MGloss": notation.glosses(analysis), "MSeg": notation.forms(analysis)}
                cells[GUESSED] = [note_for([word], [analysis])]
                values = {name: without_spaces(own)[0] for name, own in sorted(cells.items())}
                yield Edit(*lines.span(row.line), _with_attributes(row, values))
