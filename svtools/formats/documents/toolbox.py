"""A Toolbox text, or any other in backslash-coded lines, to learn from and to add to."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.files.source import Source, with_plain_lines
from svtools.formats.documents.columns import SPACINGS, Column, find_columns, lay_out
from svtools.formats.documents.document import Document, Edit, Lines, Style
from svtools.formats.documents.notation import Notation, NotationReader, without_spaces
from svtools.formats.interlinear import toolbox
from svtools.formats.interlinear.guesses import approved, note_for
from svtools.formats.interlinear.sentences import cells_under, grouped, places_of
from svtools.formats.interlinear.toolbox import Block
from svtools.glossing.passages.analyses import Analysis, Guesses, Passage, Word
from svtools.glossing.passages.signs import has_letters
from svtools.glossing.passages.writing import Writing

USUAL = Style("toolbox", Notation(True), "tx", "", "mb", "ge", ("ge",), (), "bytes")
_GLOSSES = ("g", "ge", "gl", "gls", "gn")
_TRANSLATIONS = ("l", "ft", "f", "fte", "tr")
_PADDED = re.compile(r"\S(?:  |\t)\s*\S")


class _Sentence(NamedTuple):
    block: Block
    columns: list[Column]
    spacing: str
    """Empty if its lines are not lined up."""


def put_analysis(column: Column, analysis: Analysis, style: Style) -> None:
    """Fill a word's cells. If a person gave it morphs, it gets only glosses."""
    if parts := column.cells.get(style.morphs):
        column.put(style.gloss, without_spaces(style.notation.glosses_under(parts, analysis)))
        return
    column.put(style.morphs, without_spaces(style.notation.forms(analysis)))
    for marker in style.below:
        if marker == style.gloss:
            column.put(marker, without_spaces(style.notation.glosses(analysis)))
        elif not column.cells.get(marker):
            column.put(marker, without_spaces(style.notation.marked_notes(analysis, marker)))


def _has_a_cell_each(blocks: Sequence[Block], marker: str, line_of: Sequence[str]) -> bool:
    """Whether a line has as many cells as another in most blocks, as a translation does not."""
    pairs = zip(blocks, line_of, strict=True)
    sizes = [(len(block.line(marker).split()), len(line.split())) for block, line in pairs]
    return sum(own == other > 0 for own, other in sizes) > 0.6 * len(sizes)


class ToolboxDocument(Document):
    kind = "toolbox"

    def __init__(self, source: Source, text: str) -> None:
        super().__init__(source, text)
        fields = toolbox.read_fields(with_plain_lines(text))
        texts, self._morph_markers = toolbox.find_markers(source, fields)
        self._blocks = list(toolbox.blocks_of(fields, texts, self._morph_markers))
        self._markers = {field.marker for field in fields}
        self._named_gloss = toolbox.named_marker(source.picked.gloss)
        if self._named_gloss and self._named_gloss not in self._markers:
            if not source.picked.is_shared:
                raise SvtoolsError(
                    f"no line starts with \\{self._named_gloss}; check --gloss-column"
                )
            self._named_gloss = None
        self._styles = {marker: self._find_style(marker) for marker in texts}
        self._sentences: list[_Sentence] = []
        reader = NotationReader()
        for block in self._blocks:
            self._read(block, reader)
        own = self._styles[Counter(b.text.marker for b in self._blocks).most_common(1)[0][0]]
        if reader.has_glosses:
            self.style = own._replace(notation=reader.notation())

    def _find_style(self, text: str) -> Style:
        """The markers that go with a marker of text. One that the file lacks is left empty."""
        blocks = [block for block in self._blocks if block.text.marker == text]
        morphs = next((block.morph_marker for block in blocks if block.morph_marker), "")
        present = {field.marker for block in blocks for field in block.below}
        gloss = self._named_gloss or next((name for name in _GLOSSES if name in present), "")
        if not morphs and any(block.line(gloss).strip() for block in blocks):
            morphs = text
        full = [b for b in blocks if (b.text.text if morphs == text else b.line(morphs)).strip()]
        full = full[:200]
        lines = [block.text.text if morphs == text else block.line(morphs) for block in full]
        after: dict[str, None] = {}
        before: dict[str, None] = {}
        for block in full:
            above = list(takewhile(lambda field: field.marker != morphs, block.below))
            own = block.below if morphs == text else block.below[len(above) + 1 :]
            after |= dict.fromkeys(field.marker for field in own[:8])
            before |= dict.fromkeys(field.marker for field in above * (morphs != text))
        skipped = (*_TRANSLATIONS, toolbox.GUESSED, "ref", "id", "nt")
        below = [
            m
            for m in after
            if m == gloss or (m not in skipped and _has_a_cell_each(full, m, lines))
        ]
        gloss = gloss or next(iter(below), "")
        between = [m for m in before if _has_a_cell_each(full, m, [b.text.text for b in full])]
        below = [gloss] * bool(gloss and gloss not in below) + below
        style = Style(self.kind, Notation(), text, "", morphs, gloss, tuple(below), tuple(between))
        return style._replace(spacing=self._find_spacing(full, style))

    def _find_spacing(self, blocks: Sequence[Block], style: Style) -> str:
        """The way of counting by which most of the sentences line up, if most do."""
        votes: Counter[str] = Counter()
        long = [block for block in blocks if len(block.text.text.split()) > 1]
        for block in long:
            lines = self._lines(block, style)
            for spacing in SPACINGS if any(map(_PADDED.search, lines.values())) else ():
                found = self._lined_up(lines, style, spacing)
                votes[spacing] += len(found[0].cells) if found else 0
        # In plain ASCII the counts agree, and only Toolbox itself counts bytes.
        usual = "bytes" if "_sh" in self._markers else "letters"
        best = max(votes, key=lambda spacing: (votes[spacing], spacing == usual), default="")
        return best if votes[best] > len(long) else ""

    @staticmethod
    def _lines(block: Block, style: Style) -> dict[str, str]:
        markers = (*style.between, style.morphs, *style.below)
        lines = {marker: line for marker in markers if (line := block.line(marker)).strip()}
        return {style.text: block.text.text} | lines

    @staticmethod
    def _lined_up(lines: dict[str, str], style: Style, spacing: str) -> list[Column] | None:
        """The columns, if the morphs and the glosses stand under the text or a line between."""
        words = lines[style.text].split()
        needed = lines.keys() & {style.morphs, style.gloss}
        for anchor in (style.text, *style.between):
            if len(lines.get(anchor, "").split()) == len(words):
                columns = find_columns(anchor, lines, spacing)
                if columns and columns[0].cells.keys() >= needed:
                    return columns
        return None

    def _divided(self, block: Block, style: Style) -> _Sentence | None:
        """Give each word its cells, by their places if those agree with the words, or in order."""
        lines, words = self._lines(block, style), block.text.text.split()
        if any(len(block.under(marker)) > 1 for marker in (style.morphs, style.gloss)):
            return None
        if (tokens := block.tokens()) is None:
            return None
        if (places := places_of(words, tokens)) is None:
            words = list(map(" ".join, grouped(words)))
            places = places_of([word.replace(" ", "") for word in words], tokens) or []
        given: list[Sequence[str]] = [
            [word] if style.morphs == style.text else [] for word in words
        ]
        for at, token in zip(places, tokens, strict=False):
            given[at] = token.parts
        is_padded = any(map(_PADDED.search, lines.values())) or not all(given)
        for spacing in dict.fromkeys([style.spacing or "bytes", *SPACINGS]):
            found = self._lined_up(lines, style, spacing) if is_padded and any(given) else None
            if found and [one.cells[style.morphs] for one in found] == list(map(list, given)):
                for one, word in zip(found, words, strict=True):
                    one.cells.setdefault(style.text, [word])
                return _Sentence(block, found, spacing)
        if tokens and not all(given[at] for at, word in enumerate(words) if has_letters(word)):
            return None
        columns = [Column({style.text: [word]}) for word in words]
        morph_cells = lines.get(style.morphs, "").split()
        for marker, line in lines.items():
            if marker in style.between and len(line.split()) == len(words):
                cells: Sequence[Sequence[str]] | None = [[cell] for cell in line.split()]
            else:
                cells = cells_under(given, morph_cells, line.split()) if any(given) else None
            if cells is None and marker == style.gloss:
                return None
            for one, own in zip(columns, cells or (), strict=False):
                one.cells.setdefault(marker, list(own))
        return _Sentence(block, columns, "")

    def _read(self, block: Block, reader: NotationReader) -> None:
        style = self._styles[block.text.marker]
        if not (sentence := self._divided(block, style)):
            self.unpaired.append(block.text.line)
            self._sentences.append(_Sentence(block, [], ""))
            self.passages.append(Passage(list(map(Word, block.text.text.split()))))
            return
        words = []
        has_glosses = bool(block.line(style.gloss).strip())
        for column in sentence.columns:
            text, glosses = column.cells[style.text][0], column.cells.get(style.gloss, [])
            notes = {m: column.cells.get(m, ()) for m in style.below if m != style.gloss}
            parts = column.cells.get(style.morphs, [])
            analysis = reader.read(parts, glosses, notes)
            # Punctuation gets an analysis only along with the whole of its line.
            is_whole = not has_glosses and bool(parts or not block.line(style.morphs).strip())
            words.append(Word(text, analysis, not glosses if has_letters(text) else is_whole))
        translation = " ".join(map(block.line, _TRANSLATIONS)).strip()
        self._sentences.append(sentence)
        self.passages.append(
            Passage(approved(words, block.notes) if block.notes else words, translation)
        )

    def _style_for(self, text: str, styles: Sequence[Style]) -> Style:
        """The markers that the file already has go before those of other texts."""
        own, pattern = self._styles[text], self.style_to_follow(styles, USUAL)
        if own.below and self.style:
            return own._replace(notation=self.style.notation)
        is_short = text == "t" and pattern.text != "t"
        usual = "m" if is_short else pattern.morphs if pattern.morphs != pattern.text else text
        morphs = own.morphs or (
            usual if usual in (text, *self._morph_markers) else self._morph_markers[0]
        )
        gloss = own.gloss or ("g" if is_short else pattern.gloss)
        below = tuple(gloss if marker == pattern.gloss else marker for marker in pattern.below)
        spacing = own.spacing or pattern.spacing
        between = tuple(dict.fromkeys([*own.between, *pattern.between]))
        return pattern._replace(
            text=text, morphs=morphs, gloss=gloss, below=below, between=between, spacing=spacing
        )

    def edits(
        self, guesses: Sequence[Guesses], styles: Sequence[Style], writing: Writing
    ) -> Iterable[Edit]:
        lines = Lines(self.text)
        for sentence, passage, found in zip(self._sentences, self.passages, guesses, strict=True):
            if any(
                one and has_letters(w.text) for one, w in zip(found, passage.words, strict=True)
            ):
                style = self._style_for(sentence.block.text.marker, styles)
                yield from self._filled(
                    sentence, style, found, note_for(passage.words, found), lines
                )

    def _filled(
        self, sentence: _Sentence, style: Style, guesses: Guesses, note: str, lines: Lines
    ) -> Iterator[Edit]:
        block, columns, spacing = sentence
        fields = {field.marker: field for field in (*reversed(block.below), block.text)}
        is_new = not any(column.cells.get(style.morphs) for column in columns)
        if is_new and style.morphs == style.text:
            is_new = False
            for column in columns:
                column.cells[style.morphs] = column.cells[style.text]
        # A line that a person has filled, and that could not be divided, is left alone.
        markers = [
            marker
            for marker in dict.fromkeys((style.text, *style.between, style.morphs, *style.below))
            if marker in (columns[0].written or columns[0].cells)
            or (marker not in style.between and not block.line(marker).strip())
        ]
        for marker in style.between if is_new else ():
            if len(cells := block.line(marker).split()) == len(columns) and marker not in markers:
                markers.insert(markers.index(style.morphs), marker)
                for column, cell in zip(columns, cells, strict=True):
                    column.cells[marker] = [cell]
        for column, analysis in zip(columns, guesses, strict=True):
            if analysis:
                put_analysis(column, analysis, style)
        # Lines are spaced again only if they were lined up, or if that cannot upset another.
        spacing = spacing or (style.spacing if is_new or len(markers) == 3 else "")
        if spacing and not sentence.spacing:
            # The text keeps its own spacing where that leaves room enough.
            spaced = find_columns(style.text, {style.text: block.text.text}, spacing) or []
            for column, own in zip(columns, spaced * (len(spaced) == len(columns)), strict=False):
                column.width = own.width
            markers = [m for m in markers if any(column.cells.get(m) for column in columns)]
        end = lines.span(block.text.line, block.text.last_line)[1]
        for marker, line in lay_out(columns, markers, spacing).items():
            if marker not in fields:
                yield from [Edit(end, end, f"{self.newline}\\{marker} {line}")] * bool(line)
                continue
            start, stop = lines.span((field := fields[marker]).line, field.last_line)
            if line != field.text.rstrip() and (spacing or not field.text.strip()) and line:
                yield Edit(self.text.index("\\", start), stop, f"\\{marker} {line}")
            end = max(end, stop)
            if marker == style.text:
                above = takewhile(lambda other: other.marker in style.between, block.below)
                end = max([end, *(lines.span(f.line, f.last_line)[1] for f in above)])
        yield Edit(end, end, f"{self.newline}\\{toolbox.GUESSED} {note}")
