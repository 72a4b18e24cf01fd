"""CLDF's ExampleTable: a CSV file in which a cell holds the morphs or glosses of a sentence."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from svtools.core.errors import warn
from svtools.files.source import Source
from svtools.files.structure import Segments
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.cldf.metadata import declared_separator
from svtools.interlinear.cldf.table import ANALYSES, Row, Table, is_cldf
from svtools.interlinear.reading.document import Document, Edit, Sentence, Style, WrittenWord
from svtools.interlinear.reading.guesses import note_for, numbered_remarks, read_notes, read_remarks
from svtools.interlinear.reading.kind import Kind, Scan
from svtools.interlinear.reading.notation import Notation, without_spaces
from svtools.interlinear.reading.pairing import (
    Pair,
    best_pairing,
    grouped,
    paired,
    spans_from,
    within,
)
from svtools.interlinear.reading.taken import Taken

_SEPARATORS = ("\\t", "\t")
"""The standard's own metadata gives a backslash and a t. Many data sets have a real tab."""
_NEW_COLUMNS = ("Analyzed_Word", "Gloss", "Comment")
_GUESSED, _REMARKS = (
    re.compile(rf" ?\[svtools {what}: ([^]]*)\]") for what in ("guess", "confidence")
)
_BRACKETS = str.maketrans("[]", "()")
_UNGLOSSED = "…"


class _Example(NamedTuple):
    """The place of a sentence. That of a word is the span of its entries in the two lists."""

    row: Row
    morphs: list[str]
    glosses: list[str]
    comment: str
    separator: str
    """Empty if the row does not show it."""


_Sentence = Sentence[_Example, range]


def _separator(cell: str) -> str | None:
    return next((separator for separator in _SEPARATORS if separator in cell), None)


def _entries(cell: str) -> list[str]:
    return [entry.strip() for entry in cell.split(_separator(cell))]


def _words(cell: str) -> list[str]:
    """An entry with a space is several words. An affix that stands apart joins its neighbour."""
    pieces = [piece for entry in _entries(cell) for piece in entry.split()]
    return ["".join(within(pieces, span)) for span in grouped(pieces)]


def _pair(text: str, cell: str) -> list[Pair] | None:
    """Pair the words with spans of entries. One with a space may be one word, or several."""
    words, entries = _words(text), _entries(cell)
    if not (filled := [at for at, entry in enumerate(entries) if entry]):
        return list(map(Pair, words))
    # An empty entry is a word that has not been glossed.
    pieces = [entry.split() or [_UNGLOSSED] for entry in entries]
    parts = [part for own in pieces for part in own]
    owners = [at for at, own in enumerate(pieces) for _ in own]
    by_entry = spans_from(accumulate(map(len, pieces[:-1]), initial=0), len(parts))

    def joined(spans: Sequence[range]) -> list[range]:
        groups = grouped([" ".join(within(parts, span)) for span in spans])
        return [range(spans[group[0]].start, spans[group[-1]].stop) for group in groups]

    whole = [by_entry[at] for at in filled]
    apart = [range(at, at + 1) for span in whole for at in span]
    ways = [joined(whole), joined(apart), by_entry if _separator(cell) else [range(len(parts))]]
    pairings = [paired(words, parts, way) for way in dict.fromkeys(map(tuple, ways))]
    if len(filled) < len(entries) or _separator(text):
        pairings.append(paired(_entries(text), parts, by_entry))
    if (pairs := best_pairing(pairings)) is None:
        return None
    return [
        Pair(word, own, range(owners[span[0]], owners[span[-1]] + 1)) if span else Pair(word)
        for word, own, span in pairs
        if word
    ]


class CldfDocument(Document[_Example, range]):
    usual = Style("cldf", spacing="\t")

    def __post_init__(self) -> None:
        self._table = table = Table(self.text, self.source.picked)
        gloss = table.column("gloss", self.source.picked.gloss)
        self._columns = table.morphs, gloss, table.column("comment")
        rows = (row for row in table.rows(self.text) if row.line > table.header.line)
        self._rows = [(row, values) for row in rows if (values := table.values(row))]
        has_glosses = gloss is not None and any(values[gloss] for _, values in self._rows)
        self._is_whole = table.morphs is None and has_glosses
        listed = table.morphs if table.morphs is not None else gloss
        name = ANALYSES if listed is None else table.header.names[listed]
        self._declared = declared_separator(self.source, name)
        if self._is_whole:
            warn(
                f"{self.source.name}: there is no column Analyzed_Word, so the glosses are read as "
                "those of whole words; name any column of morphs with --morphs-column"
            )

    @property
    def taken(self) -> Taken:
        table = self._table
        places = dict(zip(("word", "morphs", "gloss"), (table.text, *self._columns), strict=False))
        shown = {field: table.name(self.text, at) for field, at in places.items()}
        names = {field: [shown[field], at + 1] for field, at in places.items() if at is not None}
        return Taken(shown["word"], shown["morphs"], shown["gloss"], names)

    def read(self) -> Iterator[_Sentence]:
        names = self._table.header.names
        named = [dict(zip(names, values, strict=False)) for _, values in self._rows]
        for (row, values), cells in zip(self._rows, named, strict=True):
            yield self._sentence(row, values)._replace(
                translation=cells.get("translated_text") or cells.get("translation", ""),
                is_grammatical=not cells.get("grammaticality_judgement"),
                language=cells.get("language_id", ""),
            )

    def _sentence(self, row: Row, values: Sequence[str]) -> _Sentence:
        analyses, glossed, comment = ("" if at is None else values[at] for at in self._columns)
        text = analyses if self._table.text is None else values[self._table.text]
        if self._declared not in (None, " ", *_SEPARATORS):
            analyses, glossed = (
                cell.replace(self._declared or "", "\t") for cell in (analyses, glossed)
            )
        separator = _separator(analyses or glossed) or " " * (" " in analyses and " " in glossed)
        if self._is_whole and glossed:
            analyses = "\t".join(_words(text))
        morphs, glosses = _entries(analyses), _entries(glossed)
        if len(morphs) == 1 < len(glosses) and not _separator(glossed):
            glosses = [glossed]
        found = _pair(text, analyses)
        pairs = found or list(map(Pair, _words(text)))
        # Cells are trimmed, so the empty glosses of final punctuation may be missing.
        is_short = any(glosses) and any(map(has_letters, morphs[len(glosses) :]))
        is_odd = any(glosses[len(morphs) :]) or (is_short and all(morphs) and all(glosses))
        glosses += [""] * (len(morphs) - len(glosses))
        users = Counter(at for pair in pairs for at in pair.span)
        guessed, words = read_notes(_GUESSED.findall(comment), len(pairs)), []
        remarks = read_remarks(" | ".join(_REMARKS.findall(comment)).split(" | "), len(pairs))
        for (word, parts, span), guess, remark in zip(pairs, guessed, remarks, strict=True):
            if span and users[span[0]] > 1:
                # An entry of two words has one gloss for them both.
                words.append(WrittenWord(span, word, parts, None, guessed=guess))
                continue
            parts, below = tuple(filter(None, within(morphs, span))), within(glosses, span)
            is_open = not any(morphs) or (bool(span) and has_letters(word) and not any(below))
            written = WrittenWord(span, word, parts, below, is_open, guessed=guess, remark=remark)
            words.append(written._replace(is_whole=self._is_whole and any(below)))
        return Sentence(
            _Example(row, morphs, glosses, comment, separator),
            row.line,
            " ".join(pair.word for pair in pairs),
            words,
            morphs_pair=found is not None,
            glosses_pair=found is not None and not is_odd,
        )

    def own_style(self, notation: Notation) -> Style:
        used = Counter(sentence.place.separator for sentence in self.sentences)
        spacing = max(_SEPARATORS, key=used.__getitem__)
        return Style(
            self.usual.kind, notation, spacing=spacing if used[spacing] or not used[" "] else " "
        )

    def edits(
        self, sentences: Sequence[_Sentence], style: Style, writing: Writing
    ) -> Iterable[Edit]:
        if not any(sentence.drafted for sentence in sentences):
            return
        table = self._table
        style = style._replace(spacing=self._declared or style.spacing)
        if style.spacing == table.delimiter:
            style = style._replace(spacing=_SEPARATORS[0])
        columns, added = [], dict[int, str]()
        for at, name in zip(self._columns, _NEW_COLUMNS, strict=True):
            if at is None and not (self._is_whole and name == _NEW_COLUMNS[0]):
                added[at := len(table.header.cells) + len(added)] = name
            columns.append(at)
        for header in table.headers(self.text) if added else ():
            yield from table.edits(header, added)
        for sentence in sentences:
            values = dict.fromkeys(added, "")
            if sentence.drafted:
                new = zip(columns, _new_cells(sentence, style), strict=True)
                values |= {at: cell for at, cell in new if cell is not None and at is not None}
            yield from table.edits(sentence.place.row, values)

    def _with_comment(self, sentence: _Sentence, comment: str) -> Iterable[Edit]:
        column, example = self._columns[2], sentence.place
        if column is None or comment == example.comment:
            return ()
        return self._table.edits(example.row, {column: comment.strip()})

    def remark_edits(self, sentences: Sequence[_Sentence]) -> Iterable[Edit]:
        for sentence in sentences:
            remarks = " | ".join(numbered_remarks(sentence.words)).translate(_BRACKETS)
            comment = _REMARKS.sub("", sentence.place.comment)
            yield from self._with_comment(sentence, f"{comment} [svtools confidence: {remarks}]")

    def approval_edits(self) -> Iterable[Edit]:
        for sentence in self.sentences:
            comment = _GUESSED.sub("", _REMARKS.sub("", sentence.place.comment))
            yield from self._with_comment(sentence, comment)


def _new_cells(sentence: _Sentence, style: Style) -> list[str | None]:
    """The new cells of the morphs, the glosses and the comment. None leaves one as it is."""
    example, spacing = sentence.place, style.spacing
    if spacing == " " and example.separator in _SEPARATORS:
        spacing = example.separator
    morphs, glosses = ([*example.morphs], [*example.glosses]) if any(example.morphs) else ([], [])
    for word in reversed(sentence.drafted):
        span = slice(word.place.start, word.place.stop)
        cells = word.cells(style.notation)
        morphs[span], glosses[span] = map(without_spaces, cells) if spacing == " " else cells
    return [
        None if morphs == example.morphs else spacing.join(morphs),
        spacing.join(glosses),
        f"{_GUESSED.sub('', example.comment)} [svtools guess: {note_for(sentence.words)}]".lstrip(),
    ]


def _scan(source: Source, chunks: Iterator[str], eager: bool) -> Scan:
    table = Table(source.opening(), source.picked)

    def segments() -> Segments:
        if table.text is None:
            warn(
                f"{source.name}: there is no Primary_Text to mark; name a column with --word-column"
            )
            yield from ((chunk, False) for chunk in chunks)
        else:
            yield from table.scan("".join(chunks), table.text)

    return Scan(segments(), table.delimiter + '"\\')


KIND = Kind("cldf", "a CLDF table of examples", is_cldf, CldfDocument, scan=_scan, has_tabs=True)
