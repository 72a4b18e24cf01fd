"""A line of text and the fields below it, and which of their cells belong to each word."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from svtools.glossing.passages.signs import has_letters
from svtools.interlinear.reading.document import Style
from svtools.interlinear.reading.pairing import (
    Pair,
    best_pairing,
    grouped,
    is_analysis,
    likeness,
    paired,
    spans_from,
    within,
)
from svtools.interlinear.toolbox.columns import SPACINGS, Column, find_columns, spans_under
from svtools.interlinear.toolbox.fields import Field

PADDED = re.compile(r"\S(?:  |\t)\s*\S")
_SPACED = re.compile(r"  |\t|^ ")
_MOST_CELLS = 1000


class Block:
    """A text field, and the fields up to the next. A sentence that is wrapped has several."""

    def __init__(self, fields: Sequence[Field], morphs: Sequence[str]) -> None:
        self.text, *self.below = fields
        self.under: dict[str, list[str]] = {}
        for field in self.below:
            self.under.setdefault(field.marker, []).append(field.text)
        likeliest = ["m", *morphs] if self.text.marker == "t" and "m" in morphs else morphs
        self.morph_marker = next((marker for marker in likeliest if marker in self.under), "")
        self.between = list(takewhile(lambda field: field.marker not in morphs, self.below))

    def line(self, marker: str) -> str:
        is_text = marker == self.text.marker
        return self.text.text if is_text else " ".join(self.under.get(marker, ()))

    def lines(self, style: Style) -> dict[str, str]:
        """The text, and those of the interlinear lines that are filled."""
        markers = (*style.between, style.morphs, *style.below)
        lines = {marker: line for marker in markers if (line := self.line(marker)).strip()}
        return {style.text: self.text.text} | lines

    def pairs(self, style: Style) -> list[Pair] | None:
        """Each word with its morphs. In a file with no line of morphs, the word is its own."""
        if style.morphs == style.text:
            words = self.text.text.split()
            return paired(words, words, spans_from(range(len(words)), len(words)))
        between = [field.text for field in self.between]
        return pair_lines(self.text.text, self.line(style.morphs), between)

    def columns(self, style: Style, pairs: Sequence[Pair]) -> tuple[list[Column], str] | None:
        """Give each word its cells, by their places if those agree with the pairs, or in order.

        The spacing comes with them, and is empty if the lines are not lined up.
        """
        if any(len(self.under.get(marker, ())) > 1 for marker in (style.morphs, style.gloss)):
            return None
        lines, given = self.lines(style), [list(pair.parts) for pair in pairs]
        # In a file of columns, a gloss of several words may be all that widens its column.
        is_longer = len(lines.get(style.gloss, "").split()) > len(self.line(style.morphs).split())
        is_padded = any(map(PADDED.search, lines.values())) or (is_longer and style.spacing)
        if any(given) and (not all(given) or is_padded):
            for spacing in dict.fromkeys([style.spacing or "bytes", *SPACINGS]):
                found = lined_up(lines, style, spacing)
                if found and [column.cells[style.morphs] for column in found] == given:
                    for column, pair in zip(found, pairs, strict=True):
                        column.cells.setdefault(style.text, [pair.word])
                        column.group_under(style.morphs, style.below, spacing)
                    return found, spacing
        if any(given) and any(has_letters(pair.word) for pair in pairs if not pair.parts):
            return None
        columns = [Column({style.text: [pair.word]}) for pair in pairs]
        parts = lines.get(style.morphs, "").split()
        del lines[style.text]
        for marker, line in lines.items():
            if marker in style.between and len(line.split()) == len(pairs):
                cells: list[list[str]] | None = [[cell] for cell in line.split()]
            else:
                own = _cells_by_place(lines.get(style.morphs, ""), line)
                cells = _cells_under(pairs, parts, own) if any(given) else None
            if cells is None and marker == style.gloss:
                return None
            for column, found_cells in zip(columns, cells or (), strict=False):
                column.cells[marker] = found_cells
        return columns, ""


def lined_up(lines: dict[str, str], style: Style, spacing: str) -> list[Column] | None:
    """The columns, if the morphs and the glosses stand under the text or a line between."""
    words = lines[style.text].split()
    needed = lines.keys() & {style.morphs, style.gloss}
    for anchor in (style.text, *style.between):
        is_alike = len(lines.get(anchor, "").split()) == len(words)
        if is_alike and all(spans_under(lines[anchor], lines[m], spacing) for m in needed):
            columns = find_columns(anchor, lines, spacing)
            if columns and columns[0].cells.keys() >= needed:
                return columns
    return None


def _cells_by_place(morphs: str, line: str) -> list[str]:
    """A line's cells. If it has too many, those that stand under one morph are one."""
    if len(cells := line.split()) > len(morphs.split()) and PADDED.search(morphs):
        for spacing in SPACINGS:
            if (spans := spans_under(morphs, line, spacing)) and all(spans):
                return [" ".join(within(cells, span)) for span in spans]
    return cells


def _cells_under(
    pairs: Sequence[Pair], parts: Sequence[str], cells: list[str]
) -> list[list[str]] | None:
    """Divide the cells of a line as the parts of the line of morphs are divided among the words.

    The line may leave out the punctuation that stands alone in the line of morphs.
    """
    if len(cells) == len(parts):
        return [cells[span.start : span.stop] for _, _, span in pairs]
    places = [at for at, part in enumerate(parts) if is_analysis(part)]
    if len(cells) != len(places):
        return None
    cell_at = dict(zip(places, cells, strict=True))
    return [[cell_at[at] for at in pair.span if at in cell_at] for pair in pairs]


def pair_lines(text: str, morphs: str, between: Sequence[str] = ()) -> list[Pair] | None:
    """The morphs may be aligned with a line `between` the two, which respells the same words."""
    words, parts = text.split(), morphs.split()
    if not parts:
        return list(map(Pair, words))
    anchors = [line for line in (text, *between) if len(line.split()) == len(words)]
    joined = [" ".join(within(words, span)) for span in grouped(words)]
    in_order = paired(joined, parts, grouped(parts))
    return best_pairing([*_by_columns(words, anchors, morphs), in_order])


def _by_columns(words: Sequence[str], anchors: Sequence[str], morphs: str) -> Iterator[list[Pair]]:
    """Pair each word with the morphs aligned below it, if there are any.

    Only the columns show where a compound ends, and which word has not been glossed.
    """
    if max(len(words), len(parts := morphs.split())) >= _MOST_CELLS:
        return
    spaced = [a for a in anchors if _SPACED.search(a.rstrip()) or _SPACED.search(morphs.rstrip())]
    ways = (spans_under(anchor, morphs, spacing) for anchor in spaced for spacing in SPACINGS)
    for spans in dict.fromkeys(map(tuple, filter(None, ways))):
        pairs = list(map(Pair, words, [within(parts, span) for span in spans], spans))
        # A line that is not aligned can seem to be, with its last words unglossed.
        unglossed = [pair.word for pair in pairs if not pair.parts]
        if not any(_has_morphs_of(pair, word) for word in unglossed for pair in pairs):
            yield pairs


def _has_morphs_of(pair: Pair, word: str) -> bool:
    """Whether some of a pair's morphs look more like another word than all do like its own."""
    least = max(likeness(pair.word, pair.parts), 0.7)
    return any(likeness(word, within(pair.parts, span)) > least for span in grouped(pair.parts))
