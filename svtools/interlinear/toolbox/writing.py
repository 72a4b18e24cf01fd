"""Writing drafts into the interlinear lines of a Toolbox text."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any

from svtools.glossing.passages.analyses import UNKNOWN
from svtools.interlinear.reading.document import ALL, FILLED, Style, WrittenWord
from svtools.interlinear.reading.notation import without_spaces
from svtools.interlinear.toolbox.blocks import Block
from svtools.interlinear.toolbox.columns import CELL, Column, find_columns, lay_out


def put_analysis(column: Column, word: WrittenWord[Any], style: Style, is_lined_up: bool) -> None:
    """Fill a word's cells. If a person gave it morphs, it gets only glosses."""
    if not word.draft:
        return
    notation, parts = style.notation, list(word.kept_parts)
    forms, glosses = word.cells(notation)
    if word.replaces == FILLED and len(parts) == len(word.glosses or ()) == len(glosses):
        # Toolbox puts a star before a form that it could not find.
        cells = zip(parts, word.glosses or (), glosses, strict=True)
        parts = [part if old == new else part.replace("*", "") or part for part, old, new in cells]
    if style.morphs != style.text or not column.cells.get(style.text):
        column.put(style.morphs, parts or without_spaces(forms))
    keeps_spaces = is_lined_up and notation.keeps_spaces
    column.put(style.gloss, glosses if keeps_spaces else without_spaces(glosses))
    for marker in (own for own in style.below if own not in (style.gloss, *style.codes)):
        old = column.cells.get(marker, [])
        new = without_spaces(notation.marked_notes(word.draft, marker))
        if not parts and (not old or word.replaces == ALL):
            column.put(marker, new)
        elif word.replaces == FILLED and len(old) == len(new):
            column.put(marker, [b if UNKNOWN in a else a for a, b in zip(old, new, strict=True)])


def _spliced(
    line: str, marker: str, before: Sequence[Mapping[str, list[str]]], columns: Sequence[Column]
) -> str | None:
    """A line with its words' new cells, each in the room of the old one. All else stays."""
    margin, rooms, at = line[: len(line) - len(line.lstrip())], CELL.findall(line), 0
    for own, column in zip(before, columns, strict=True):
        old, new = (" ".join(one.get(marker, ())).split() for one in (own, column.cells))
        cells = [room.strip() for room in rooms]
        starts = (n for n in range(at, len(cells) + 1) if cells[n : n + len(old)] == old)
        if (start := next(starts, None)) is None:
            continue
        if old != new:
            pairs = zip_longest(new, rooms[start : start + len(old)], fillvalue="")
            rooms[start : start + len(old)] = [f"{c} ".ljust(len(room)) for c, room in pairs if c]
        at = start + len(new)
    changed = margin + "".join(room if room[-1].isspace() else f"{room} " for room in rooms)
    return None if changed.split() == line.split() else changed.rstrip()


def new_lines(
    block: Block, spacing: str, words: Sequence[WrittenWord[Column]], style: Style
) -> dict[str, str | None]:
    """The interlinear lines with the drafts filled in. None leaves a line as it is."""
    columns = [word.place for word in words]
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
    before = [dict(column.cells) for column in columns]
    is_revised = any(word.replaces for word in words)
    has_all = all(
        " ".join(cell for own in before for cell in own.get(m, ())).split() == block.line(m).split()
        for m in markers
    )
    for word in words:
        put_analysis(word.place, word, style, bool(spacing or (is_new and style.spacing)))
    if is_revised and not spacing and not (has_all and style.spacing and len(markers) == 3):
        return {m: _spliced(block.line(m), m, before, columns) for m in markers}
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
