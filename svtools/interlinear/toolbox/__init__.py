"""A Toolbox text, or any other in backslash-coded lines."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.files.source import Source
from svtools.files.structure import split_lines
from svtools.glossing.passages.signs import has_letters, is_hyphenated
from svtools.glossing.passages.writing import Writing
from svtools.interlinear.reading.document import Document, Edit, Sentence, Style, WrittenWord
from svtools.interlinear.reading.guesses import (
    is_remark,
    note_for,
    numbered_remarks,
    read_notes,
    read_remarks,
)
from svtools.interlinear.reading.kind import Kind, Opening, Scan
from svtools.interlinear.reading.notation import Notation
from svtools.interlinear.reading.pairing import Pair
from svtools.interlinear.reading.taken import Taken
from svtools.interlinear.toolbox.blocks import Block
from svtools.interlinear.toolbox.columns import Column
from svtools.interlinear.toolbox.fields import (
    FIELD_START,
    Field,
    is_coded,
    markers_of,
    named_text,
    read_fields,
    scan_fields,
    split_at,
)
from svtools.interlinear.toolbox.markers import (
    GUESSED,
    REMARK,
    TEXTS,
    TRANSLATIONS,
    USUAL,
    choose_markers,
    find_style,
    warn_of_unread,
)
from svtools.interlinear.toolbox.writing import new_lines


class _Place(NamedTuple):
    block: Block
    spacing: str
    """Empty if its lines are not lined up."""


_Sentence = Sentence[_Place, Column]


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

    @property
    def taken(self) -> Taken:
        styles = self._styles.values()
        names = {
            "word": [style.text for style in styles],
            "morphs": [style.morphs for style in styles if style.morphs not in ("", style.text)],
            "gloss": [style.gloss for style in styles if style.gloss],
        }
        word, morphs, gloss = (
            " and ".join(f"\\{m}" for m in dict.fromkeys(own)) for own in names.values()
        )
        return Taken(word, morphs, gloss, names)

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
        others = [marker for marker in style.below if marker not in (style.gloss, *style.codes)]
        guessed = read_notes(block.under.get(GUESSED, ()), len(pairs))
        remarks, words = read_remarks(block.under.get(REMARK, ()), len(pairs)), []
        for (word, parts, _), column, guess, remark in zip(
            pairs, columns, guessed, remarks, strict=True
        ):
            glosses = column.cells.get(style.gloss, ())
            # Punctuation gets an analysis only along with the whole of its line.
            is_whole = not has_glosses and bool(parts or not has_morphs)
            is_open = not glosses if has_letters(word) else is_whole
            notes = {marker: column.cells.get(marker, ()) for marker in others}
            codes = tuple(cell for marker in style.codes for cell in column.cells.get(marker, ()))
            words.append(
                WrittenWord(
                    column,
                    word,
                    parts,
                    glosses,
                    is_open,
                    notes,
                    (),
                    guess,
                    codes=codes,
                    remark=remark,
                )
            )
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
                lines = new_lines(*sentence.place, sentence.words, own)
                marks = [field for field in block.below if field.marker == GUESSED]
                noted = read_notes([mark.text for mark in marks], len(sentence.words))
                if noted != [word.guessed for word in sentence.words]:
                    lines[GUESSED] = note_for(sentence.words)
                    yield from map(self._removal, marks[1:])
                yield from self._placed(block, own, lines)

    def _removal(self, field: Field) -> Edit:
        """Take a field out, with the line break before it."""
        before = self.text[max(field.start - 200, 0) : field.start].rstrip(" \t")
        start = (
            field.start - min(field.start, 200) + len(before.removesuffix("\n").removesuffix("\r"))
        )
        return Edit(start, field.stop, "")

    def _without_remarks(self, block: Block) -> Iterator[Edit]:
        own = (field for field in block.below if field.marker == REMARK and is_remark(field.text))
        return map(self._removal, own)

    def remark_edits(self, sentences: Sequence[_Sentence]) -> Iterable[Edit]:
        for sentence in sentences:
            block = sentence.place.block
            end = max([block.text.stop, *(f.stop for f in block.below if f.marker == GUESSED)])
            yield from self._without_remarks(block)
            for remark in numbered_remarks(sentence.words):
                yield Edit(end, end, f"{self.newline}\\{REMARK} {remark}")

    def approval_edits(self) -> Iterable[Edit]:
        for block in self._blocks:
            yield from (self._removal(field) for field in block.below if field.marker == GUESSED)
            yield from self._without_remarks(block)

    def _placed(self, block: Block, style: Style, lines: dict[str, str | None]) -> Iterator[Edit]:
        """Put each line in the place of the block's own, or else after the line before it."""
        fields = {field.marker: field for field in (*reversed(block.below), block.text)}
        end = block.text.stop
        for marker, line in lines.items():
            if marker not in fields:
                yield from [Edit(end, end, f"{self.newline}\\{marker} {line}")] * bool(line)
                continue
            field = fields[marker]
            if line and line != field.text.rstrip():
                yield Edit(field.start, field.stop, f"\\{marker} {line}")
            end = max(end, field.stop)
            if marker == style.text:
                above = takewhile(lambda other: other.marker in style.between, block.below)
                end = max([end, *(other.stop for other in above)])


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
