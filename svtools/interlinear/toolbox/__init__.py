"""A Toolbox text, or any other in backslash-coded lines."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.files.source import Source
from svtools.files.structure import split_lines
from svtools.glossing.passages.analyses import Analysis
from svtools.glossing.passages.signs import has_letters, is_hyphenated
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.reading.document import Document, Edit, Sentence, Style, WrittenWord
from svtools.interlinear.reading.guesses import note_for, read_notes
from svtools.interlinear.reading.kind import Kind, Opening, Scan
from svtools.interlinear.reading.notation import Notation, without_spaces
from svtools.interlinear.reading.pairing import Pair
from svtools.interlinear.toolbox.blocks import Block
from svtools.interlinear.toolbox.columns import Column, find_columns, lay_out
from svtools.interlinear.toolbox.fields import (
    FIELD_START,
    is_coded,
    markers_of,
    named_text,
    read_fields,
    scan_fields,
    split_at,
)
from svtools.interlinear.toolbox.markers import (
    GUESSED,
    TEXTS,
    TRANSLATIONS,
    USUAL,
    choose_markers,
    find_style,
    warn_of_unread,
)


class _Place(NamedTuple):
    block: Block
    spacing: str
    """Empty if its lines are not lined up."""


_Sentence = Sentence[_Place, Column]


def put_analysis(column: Column, analysis: Analysis, style: Style) -> None:
    """Fill a word's cells. If a person gave it morphs, it gets only glosses."""
    if not analysis:
        return
    parts = column.cells.get(style.morphs, [])
    forms, glosses = style.notation.cells(parts, analysis)
    column.put(style.morphs, parts or without_spaces(forms))
    column.put(style.gloss, without_spaces(glosses))
    for marker in () if parts else style.below:
        if not column.cells.get(marker):
            column.put(marker, without_spaces(style.notation.marked_notes(analysis, marker)))


class ToolboxDocument(Document[_Place, Column]):
    usual = USUAL

    def __post_init__(self) -> None:
        fields, picked = read_fields(self.text), self.source.picked
        markers = [field.marker for field in fields]
        texts, self._morphs = choose_markers(markers, picked)
        if texts[0] not in markers:
            raise SvtoolsError(
                f"no line starts with \\{texts[0]}; name the markers of the text and of its morphs "
                "with --word-column and --morphs-column"
            )
        self._blocks = [Block(own, self._morphs) for own in split_at(fields, texts)]
        warn_of_unread(self.source, fields, self._blocks, self._morphs)
        self._styles = {text: find_style(text, self._blocks, {*markers}, picked) for text in texts}

    def read(self) -> Iterator[_Sentence]:
        return map(self._sentence, self._blocks)

    def _style_of(self, block: Block) -> Style:
        style = self._styles[block.text.marker]
        return style._replace(morphs=block.morph_marker or style.morphs)

    def _sentence(self, block: Block) -> _Sentence:
        style, text = self._style_of(block), block.text.text
        found = block.pairs(style)
        divided = None if found is None else block.columns(style, found)
        pairs = found or list(map(Pair, text.split()))
        columns, spacing = divided or ([Column({}) for _ in pairs], "")
        has_morphs, has_glosses = (bool(block.line(m).strip()) for m in (style.morphs, style.gloss))
        others = [marker for marker in style.below if marker != style.gloss]
        guessed = read_notes(block.under.get(GUESSED, ()), len(pairs))
        words = []
        for (word, parts, _), column, guess in zip(pairs, columns, guessed, strict=True):
            glosses = column.cells.get(style.gloss, ())
            # Punctuation gets an analysis only along with the whole of its line.
            is_whole = not has_glosses and bool(parts or not has_morphs)
            is_open = not glosses if has_letters(word) else is_whole
            notes = {marker: column.cells.get(marker, ()) for marker in others}
            words.append(WrittenWord(column, word, parts, glosses, is_open, notes, (), guess))
        translation = " ".join(map(block.line, TRANSLATIONS)).strip()
        return Sentence(
            _Place(block, spacing),
            block.text.line,
            text,
            words,
            translation,
            morphs_pair=found is not None,
            glosses_pair=divided is not None,
        )

    def read_examples(self) -> Iterator[_Sentence]:
        """With no line of morphs, a word is gold if it is glossed and the text shows boundaries."""
        bare = {marker for marker, style in self._styles.items() if style.morphs == marker}
        texts = [block.text.text for block in self._blocks if block.text.marker in bare]
        is_divided = is_hyphenated(" ".join(texts).split())
        for sentence in self.read():
            if sentence.place.block.text.marker in bare:
                words = [word for word in sentence.words if word.glosses and is_divided]
                sentence = sentence._replace(words=words)
            yield sentence

    def own_style(self, notation: Notation) -> Style:
        commonest = Counter(block.text.marker for block in self._blocks).most_common(1)[0][0]
        return self._styles[commonest]._replace(notation=notation)

    def _style_to_write(self, block: Block, pattern: Style) -> Style:
        """The markers that the file already has go before those of other texts."""
        own = self._style_of(block)
        if own.below and self.style:
            return own._replace(notation=self.style.notation)
        is_short = own.text == "t" and pattern.text != "t"
        usual = "m" if is_short else pattern.morphs if pattern.morphs != pattern.text else own.text
        gloss = own.gloss or ("g" if is_short else pattern.gloss)
        return pattern._replace(
            text=own.text,
            morphs=own.morphs or (usual if usual in (own.text, *self._morphs) else self._morphs[0]),
            gloss=gloss,
            below=tuple(gloss if marker == pattern.gloss else marker for marker in pattern.below),
            between=tuple(dict.fromkeys([*own.between, *pattern.between])),
            spacing=own.spacing or pattern.spacing,
        )

    def edits(
        self, sentences: Sequence[_Sentence], style: Style, writing: Writing
    ) -> Iterable[Edit]:
        for sentence in sentences:
            if any(has_letters(word.text) for word in sentence.drafted):
                own = self._style_to_write(block := sentence.place.block, style)
                lines = _new_lines(sentence, own) | {GUESSED: note_for(sentence.words)}
                yield from self._placed(block, own, lines)

    def _placed(self, block: Block, style: Style, lines: dict[str, str | None]) -> Iterator[Edit]:
        """Put each line in the place of the block's own, or else after the line before it."""
        fields = {field.marker: field for field in (*reversed(block.below), block.text)}
        end = block.text.stop
        for marker, line in lines.items():
            if marker not in fields or marker == GUESSED:
                yield from [Edit(end, end, f"{self.newline}\\{marker} {line}")] * bool(line)
                continue
            field = fields[marker]
            if line and line != field.text.rstrip():
                yield Edit(field.start, field.stop, f"\\{marker} {line}")
            end = max(end, field.stop)
            if marker == style.text:
                above = takewhile(lambda other: other.marker in style.between, block.below)
                end = max([end, *(other.stop for other in above)])


def _new_lines(sentence: _Sentence, style: Style) -> dict[str, str | None]:
    """The interlinear lines with the drafts filled in. None leaves a line as it is."""
    block, spacing = sentence.place
    columns = [word.place for word in sentence.words]
    is_new = not any(column.cells.get(style.morphs) for column in columns)
    # A line that a person has filled, and that could not be divided, is left alone.
    markers = [
        marker
        for marker in dict.fromkeys((style.text, *style.between, style.morphs, *style.below))
        if marker in (style.text, *(columns[0].written or columns[0].cells))
        or (marker not in style.between and not block.line(marker).strip())
    ]
    for marker in style.between if is_new else ():
        if len(cells := block.line(marker).split()) == len(columns) and marker not in markers:
            markers.insert(markers.index(style.morphs), marker)
            for column, cell in zip(columns, cells, strict=True):
                column.cells[marker] = [cell]
    for word in sentence.words:
        put_analysis(word.place, word.draft, style)
    # Lines are spaced again only if they were lined up, or if that cannot upset another.
    if not spacing and style.spacing and (is_new or len(markers) == 3):
        spacing = style.spacing
        # The text keeps its own spacing where that leaves room enough.
        spaced = find_columns(style.text, {style.text: block.text.text}, spacing) or []
        for column, own in zip(columns, spaced * (len(spaced) == len(columns)), strict=False):
            column.width = own.width
        markers = [m for m in markers if any(column.cells.get(m) for column in columns)]
    lines = lay_out(columns, markers, spacing)
    return {m: line if spacing or not block.line(m).strip() else None for m, line in lines.items()}


def _is_text(start: Opening) -> bool:
    markers = markers_of(start.lines)
    is_toolbox = is_coded(start.lines) or len(markers) == len(start.lines)
    return is_toolbox and not set(markers).isdisjoint(TEXTS)


def _scan(source: Source, chunks: Iterator[str], eager: bool) -> Scan:
    if eager:
        named = named_text(source.picked, source.opening())
        return Scan(scan_fields(split_lines(chunks), [named] if named else TEXTS))
    # Which markers have morphs below them can be told only from the whole file.
    lines = list(split_lines(chunks))
    markers = [found[2] for found in map(FIELD_START.match, lines) if found]
    return Scan(scan_fields(lines, choose_markers(markers, source.picked)[0]))


KIND = Kind(USUAL.kind, "a Toolbox text", _is_text, ToolboxDocument, scan=_scan)
