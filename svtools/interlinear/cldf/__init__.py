"""CLDF's ExampleTable: a CSV file in which a cell holds the morphs or glosses of a sentence."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from svtools.core.errors import quote, warn
from svtools.files.source import Source
from svtools.files.structure import Segments
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.cldf.table import Row, Table, is_cldf
from svtools.interlinear.reading.document import Document, Edit, Sentence, Style, WrittenWord
from svtools.interlinear.reading.guesses import note_for, read_notes
from svtools.interlinear.reading.kind import Kind, Scan
from svtools.interlinear.reading.notation import Notation
from svtools.interlinear.reading.pairing import (
    Pair,
    best_pairing,
    grouped,
    paired,
    spans_from,
    within,
)

_SEPARATORS = ("\\t", "\t")
"""The standard's own metadata gives a backslash and a t. Many data sets have a real tab."""
_NEW_COLUMNS = ("Analyzed_Word", "Gloss", "Comment")
_GUESSED = re.compile(r"\[svtools guess: ([^]]*)\]")
_UNGLOSSED = "…"


class _Example(NamedTuple):
    """The place of a sentence. That of a word is the span of its entries in the two lists."""

    row: Row
    morphs: list[str]
    glosses: list[str]
    comment: str
    separator: str | None


_Sentence = Sentence[_Example, range]


def _separator(cell: str) -> str | None:
    return next((separator for separator in _SEPARATORS if separator in cell), None)


def _entries(cell: str) -> list[str]:
    return [entry.strip() for entry in cell.split(_separator(cell))]


def _words(cell: str) -> list[str]:
    """An affix that has an entry of its own joins its neighbour."""
    entries = ["".join(entry.split()) for entry in _entries(cell) if entry]
    return ["".join(within(entries, span)) for span in grouped(entries)]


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
    if len(filled) < len(entries):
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

    def read(self) -> Iterator[_Sentence]:
        table, languages = self._table, Counter[str]()
        for row in table.rows(self.text):
            if row.line > table.header.line and (values := table.values(row)):
                named = dict(zip(table.header.names, values, strict=False))
                languages[named.get("language_id", "")] += 1
                yield self._sentence(row, values)._replace(
                    translation=named.get("translated_text", ""),
                    is_grammatical=not named.get("grammaticality_judgement"),
                )
        if len(languages) > 1:
            names = ", ".join(quote(name) for name, _ in languages.most_common(3))
            warn(
                f"{self.source.name}: the examples are in {len(languages)} languages, such as "
                f"{names}, which are read as one; keep the header and the rows of one Language_ID"
            )

    def _sentence(self, row: Row, values: Sequence[str]) -> _Sentence:
        analyses, glossed, comment = ("" if at is None else values[at] for at in self._columns)
        text = analyses if self._table.text is None else values[self._table.text]
        morphs, glosses = _entries(analyses), _entries(glossed)
        found = _pair(text, analyses)
        pairs = found or list(map(Pair, _words(text)))
        # Cells are trimmed, so the empty glosses of final punctuation may be missing.
        is_short = any(glosses) and any(map(has_letters, morphs[len(glosses) :]))
        is_odd = any(glosses[len(morphs) :]) or (is_short and all(morphs) and all(glosses))
        glosses += [""] * (len(morphs) - len(glosses))
        users = Counter(at for pair in pairs for at in pair.span)
        guessed, words = read_notes(_GUESSED.findall(comment), len(pairs)), []
        for (word, parts, span), guess in zip(pairs, guessed, strict=True):
            if span and users[span[0]] > 1:
                # An entry of two words has one gloss for them both.
                words.append(WrittenWord(span, word, parts, None, guessed=guess))
                continue
            parts, below = tuple(filter(None, within(morphs, span))), within(glosses, span)
            is_open = not any(morphs) or (bool(span) and has_letters(word) and not any(below))
            words.append(WrittenWord(span, word, parts, below, is_open, guessed=guess))
        return Sentence(
            _Example(row, morphs, glosses, comment, _separator(analyses)),
            row.line,
            " ".join(pair.word for pair in pairs),
            words,
            morphs_pair=found is not None,
            glosses_pair=found is not None and not is_odd,
        )

    def own_style(self, notation: Notation) -> Style:
        used = Counter(sentence.place.separator for sentence in self.sentences)
        return Style(self.usual.kind, notation, spacing=max(_SEPARATORS, key=used.__getitem__))

    def edits(
        self, sentences: Sequence[_Sentence], style: Style, writing: Writing
    ) -> Iterable[Edit]:
        if not any(sentence.drafted for sentence in sentences):
            return
        table = self._table
        if style.spacing == table.delimiter:
            style = style._replace(spacing=_SEPARATORS[0])
        columns, added = [], dict[int, str]()
        for at, name in zip(self._columns, _NEW_COLUMNS, strict=True):
            if at is None:
                added[at := len(table.header.cells) + len(added)] = name
            columns.append(at)
        yield from table.edits(next(table.rows(self.text)), added)
        for sentence in sentences:
            values = dict.fromkeys(added, "")
            if sentence.drafted:
                new = zip(columns, _new_cells(sentence, style), strict=True)
                values |= {at: cell for at, cell in new if cell is not None}
            yield from table.edits(sentence.place.row, values)


def _new_cells(sentence: _Sentence, style: Style) -> list[str | None]:
    """The new cells of the morphs, the glosses and the comment. None leaves one as it is."""
    example = sentence.place
    morphs, glosses = ([*example.morphs], [*example.glosses]) if any(example.morphs) else ([], [])
    for word in reversed(sentence.drafted):
        span = slice(word.place.start, word.place.stop)
        morphs[span], glosses[span] = style.notation.cells(word.parts, word.draft)
    return [
        None if morphs == example.morphs else style.spacing.join(morphs),
        style.spacing.join(glosses),
        f"{example.comment} [svtools guess: {note_for(sentence.words)}]".lstrip(),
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
