"""A CLDF table of examples, in which a cell holds the morphs or the glosses of a whole sentence."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.files.source import Source, with_plain_lines
from svtools.formats.documents.document import Document, Edit, Lines, Style
from svtools.formats.documents.notation import NotationReader
from svtools.formats.interlinear import cldf
from svtools.formats.interlinear.guesses import approved, note_for
from svtools.formats.interlinear.sentences import places_of, ranges_of
from svtools.glossing.passages.analyses import Guesses, Passage, Word
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.passages.writing import Writing

_NEW_COLUMNS = ("Analyzed_Word", "Gloss", "Comment")
_USUAL_SEPARATOR = "\t"
"""That of the standard ExampleTable. Some data sets have a backslash and a t in its place."""


class _Example(NamedTuple):
    line: int
    morphs: list[str]
    glosses: list[str]
    comment: str
    ranges: list[range]
    """Each word's entries in the two lists."""


def _entries(cell: str) -> list[str]:
    separator = next((separator for separator in cldf.SEPARATORS if separator in cell), None)
    return [entry.strip() for entry in cell.split(separator)] if cell.strip() else []


def _ranges(words: Sequence[str], text: str, cell: str) -> list[range] | None:
    """Pair each word with its entries. An entry of two words is given to the first of them."""
    entries = _entries(cell)
    if not any(entries):
        return [range(0) for _ in words]
    if len(entries) == len(words) and not all(entries):
        return [range(at, at + 1) for at in range(len(words))]
    tokens = cldf.pair_cells(text, cell)
    owners = [at for at, entry in enumerate(entries) for _ in entry.split()]
    places = places_of(words, tokens or ())
    spans = ranges_of([token.parts for token in tokens or ()], " ".join(entries).split())
    if not (tokens and places and spans):
        return None
    found = [range(0) for _ in words]
    for place, span in zip(places, spans, strict=True):
        found[place] = range(owners[span[0]], owners[span[-1]] + 1)
    return found


class CldfDocument(Document):
    kind = "cldf"

    def __init__(self, source: Source, text: str) -> None:
        super().__init__(source, text)
        plain, picked = with_plain_lines(text), source.picked
        header = cldf.header_with(plain, cldf.TEXT) or cldf.find_columns(plain, picked)[0]
        text_at, *places = (
            cldf.place_of(header, pick, usual, picked.is_shared)
            for pick, usual in (
                (picked.word, cldf.TEXT),
                (picked.morphs, cldf.ANALYSES),
                (picked.gloss, "gloss"),
                (None, cldf.COMMENT),
            )
        )
        self._header, self._places, self._examples = header, places, list[_Example]()
        reader, separators = NotationReader(), Counter[str]()
        for line, cells in cldf.read_rows(plain, header):
            morphs, glosses, comment = ("" if at is None else cells[at] for at in places)
            row = dict(zip(header.names, cells, strict=False))
            separators.update(mark for mark in cldf.SEPARATORS if mark in morphs)
            written = morphs if text_at is None else cells[text_at]
            is_judged = bool(row.get("grammaticality_judgement"))
            words = cldf.plain_text(written).split()
            ranges = _ranges(words, written, morphs)
            example = _Example(line, _entries(morphs), _entries(glosses), comment, ranges or [])
            found = self._words(words, example, reader)
            # An ungrammatical example is glossed if it needs that, but is not learned from.
            found = [Word(w.text) if is_judged and not w.is_open else w for w in found]
            self._examples.append(example)
            self.passages.append(Passage(found, row.get("translated_text", "")))
        if reader.has_glosses:
            spacing = max(cldf.SEPARATORS, key=separators.__getitem__)
            self.style = Style(self.kind, reader.notation(), spacing=spacing)

    def _words(self, words: list[str], example: _Example, reader: NotationReader) -> list[Word]:
        line, morphs, glosses, comment, ranges = example
        is_new = not any(morphs)
        # Cells are trimmed, so the empty glosses of final punctuation may be missing.
        is_short = any(glosses) and any(map(has_letters, morphs[len(glosses) :]))
        if (
            len(ranges) != len(words)
            or any(glosses[len(morphs) :])
            or (is_short and all(morphs) and all(glosses))
        ):
            self.unpaired.append(line)
            return list(map(Word, words))
        glosses += [""] * (len(morphs) - len(glosses))
        found = []
        for at, (word, own) in enumerate(zip(words, ranges, strict=True)):
            parts, below = (
                list(filter(None, morphs[own.start : own.stop])),
                glosses[own.start : own.stop],
            )
            is_shared = bool(own) and any(
                own.start in r for r in ranges[max(at - 1, 0) : at] + ranges[at + 1 : at + 2]
            )
            is_open = is_new or (bool(own) and has_letters(word) and not any(below))
            found.append(
                Word(word) if is_shared else Word(word, reader.read(parts, below), is_open)
            )
        return approved(found, notes) if (notes := cldf.GUESSED.findall(comment)) else found

    def _cells(
        self, example: _Example, passage: Passage, guesses: Guesses, style: Style
    ) -> list[str | None]:
        """The new cells of the morphs, the glosses and the comment. None leaves one as it is."""
        is_new, notation = not any(example.morphs), style.notation
        morphs, glosses = ([], []) if is_new else (list(example.morphs), list(example.glosses))
        for own, analysis in reversed(list(zip(example.ranges, guesses, strict=True))):
            place = slice(own.start, own.stop)
            if analysis and any(morphs[place]):
                glosses[place] = notation.glosses_under(morphs[place], analysis)
            elif analysis:
                morphs[place], glosses[place] = notation.forms(analysis), notation.glosses(analysis)
        note = f"[svtools guess: {note_for(passage.words, guesses)}]"
        return [
            None if morphs == example.morphs else style.spacing.join(morphs),
            style.spacing.join(glosses),
            f"{example.comment} {note}".lstrip(),
        ]

    def _row_edits(self, start: int, line: int, cells: dict[int, str]) -> Iterator[Edit]:
        delimiter, is_quoted = self._header.dialect
        quoted = r'(?: *"(?:[^"]++|"")*+")?' * is_quoted
        cell, at, pattern = -1, start - 1, re.compile(f"{quoted}[^{delimiter}\\r\\n]*+")
        while cell < max(cells):
            cell += 1
            value = cells.get(cell)
            if value and re.search(f"[{delimiter}\\r\\n]" + '|"' * is_quoted, value):
                if not is_quoted:
                    raise SvtoolsError(
                        "a cell would hold the separator; save the table as CSV", line=line
                    )
                value = '"' + value.replace('"', '""') + '"'
            if cell and self.text[at : at + 1] != delimiter:
                yield Edit(at, at, delimiter + (value or ""))
                continue
            found = pattern.match(self.text, at + 1)
            assert found
            at = found.end()
            if value is not None:
                yield Edit(found.start(), at, value)

    def edits(
        self, guesses: Sequence[Guesses], styles: Sequence[Style], writing: Writing
    ) -> Iterable[Edit]:
        if not any(any(found) for found in guesses):
            return
        style = self.style_to_follow(styles, Style(self.kind, spacing=_USUAL_SEPARATOR))
        if style.spacing == self._header.dialect.delimiter:
            style = style._replace(spacing=cldf.SEPARATORS[0])
        lines, places, added = Lines(self.text), [], dict[int, str]()
        for at, name in zip(self._places, _NEW_COLUMNS, strict=True):
            if at is None:
                added[at := len(self._header.cells) + len(added)] = name
            places.append(at)
        if added:
            yield from self._row_edits(lines.span(self._header.line)[0], self._header.line, added)
        for example, passage, found in zip(self._examples, self.passages, guesses, strict=True):
            cells = dict.fromkeys(added, "")
            if any(found):
                new = zip(places, self._cells(example, passage, found, style), strict=True)
                cells |= {at: cell for at, cell in new if cell is not None}
            if cells:
                yield from self._row_edits(lines.span(example.line)[0], example.line, cells)
