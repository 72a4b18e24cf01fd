"""Finding each word and its analysis in the lines of a segmentation, whatever else is there."""

import re
from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from svtools.core.errors import SvtoolsError, quote
from svtools.files import sheet
from svtools.files.columns import Grid, Lines, find_grid, pick_columns
from svtools.files.source import Source
from svtools.formats.segmentation import analyses, separators
from svtools.formats.wordlist.layout import is_table_header

_MORFESSOR = re.compile(r"[0-9]+ ([^ ].*)")
_ANALYSIS_NAMES = re.compile(
    r"((gold|morph\w*|surface)[ _])?(seg|morph|analy[sz]|gold|split|piece|pars)\w*"
)
_SAMPLE_LINES, _MOST_COLUMNS = 1000, 40
_PICK = "name the right ones with --word-column N and --morphs-column N"


class Entry(NamedTuple):
    line: int
    word: str
    text: str
    roles: str = ""
    raw: str | None = None
    """The text with its stray spaces, if it came from a plain tab-separated line."""


class _Columns(NamedTuple):
    dialect: sheet.Dialect
    word: int
    morphs: int
    is_settled: bool
    """Whether the user or a header has said so, and no other cell can be an analysis."""


def find_entries(source: Source, lines: Lines, allow_empty: bool) -> Iterator[Entry]:
    if table := sheet.find_header(
        lines[:1], lambda names: len(names) > 3 and is_table_header(names)
    ):
        raise source.error("this is a table, not a segmentation; run sv-cut on it", table.line)
    if source.format in ("morfessor", "morphs"):
        return _spaced(source, lines)
    sample = lines[:_SAMPLE_LINES]
    columns, header = (
        _picked(source, sample) or _headed(source, sample) or (_voted(source, sample), None)
    )
    if columns is None:
        return _spaced(source, lines)
    if header:
        sheet.skip_titles(source, header, _starts_alike)
        lines = [pair for pair in lines if pair[0] > header.line]
    return _delimited(source, lines, columns, header, allow_empty)


def _is_header(names: list[str]) -> bool:
    """Whether these name a column of words and one of morphs. `morph` can be the name of either."""
    return any(
        word in sheet.WORD_NAMES and _names_analysis(other, word)
        for word, other in permutations(names[:_MOST_COLUMNS], 2)
    )


def _names_analysis(name: str, word_name: str) -> bool:
    is_other = name.replace(" ", "") != word_name and "gloss" not in name
    return is_other and bool(_ANALYSIS_NAMES.fullmatch(name))


def _fit(grid: Grid, word: int, morphs: int) -> float:
    """How far one column looks like analyses of the other, from 0 to 3."""
    pairs = list(zip(grid.column(word), grid.column(morphs), strict=True))[:200]
    alike = sum(_starts_alike([one.casefold(), other.casefold()]) for one, other in pairs)
    is_copy = all(one == other for one, other in pairs)
    return (alike / len(pairs) + 2 * _share_cut(grid, word, morphs)) / (1 + is_copy) if pairs else 0


def _named(source: Source, header: sheet.Header, grid: Grid) -> tuple[int, int]:
    """Choose among the columns whose names could serve, by their cells."""
    names = header.names[:_MOST_COLUMNS]
    words = sorted(
        (at for at, name in enumerate(names) if name in sheet.WORD_NAMES),
        key=lambda at: sheet.WORD_NAMES[names[at]],
    )
    others = [(word, at) for word in words for at in range(len(names)) if at != word]
    named = [(word, at) for word, at in others if _names_analysis(names[at], names[word])]
    fits = {pair: _fit(grid, *pair) for pair in others}
    word, morphs = best = max(named, key=fits.__getitem__)
    if fits[best] < 0.5 and fits[unnamed := max(others, key=fits.__getitem__)] > 2:
        word, morphs = best = unnamed
    cells = grid.column(morphs)
    is_category = fits[best] < 0.5 and 3 * len(set(cells)) <= len(set(grid.column(word)))
    rivals = [
        at
        for w, at in named
        if w == word and fits[w, at] == fits[best] and grid.column(at) != cells
    ]
    if rivals or (is_category and cells):
        shown = " or ".join(quote(header.cells[at]) for at in [morphs, *rivals])
        raise source.error(f"it is not clear that the morphs are in {shown}; {_PICK}", header.line)
    if named != [best]:
        sheet.report_choice(source, header, words=word, morphs=morphs)
    return best


def _headed(source: Source, lines: Lines) -> tuple[_Columns, sheet.Header] | None:
    header = sheet.find_header(lines, _is_header)
    if header is None:
        return None
    rows = [header.dialect.try_cells(line) for number, line in lines if number > header.line]
    header = sheet.with_row_names(header, rows)
    grid = Grid(header.dialect, [], [row for row in rows if not header.is_repeated_by(row)])
    return _Columns(header.dialect, *_named(source, header, grid), True), header


def _roles_column(lines: Lines, columns: _Columns, header: sheet.Header | None) -> int | None:
    """The column that is named for roles, or else the one in which nearly every cell lists some."""
    rows = [columns.dialect.try_cells(line) for _, line in lines[:_SAMPLE_LINES]]
    for at in range(min(max(map(len, rows), default=0), _MOST_COLUMNS)):
        cells = list(filter(None, Grid(columns.dialect, [], rows).column(at)))
        found = sum(analyses.parse_roles(cell) is not None for cell in cells)
        is_named = header and header.names[at : at + 1] in (["role"], ["roles"])
        if at not in (columns.word, columns.morphs) and found > (0 if is_named else len(cells) / 2):
            return at
    return None


def _picked(source: Source, lines: Lines) -> tuple[_Columns, sheet.Header | None] | None:
    if not (found := pick_columns(source, lines, [source.picked.word, source.picked.morphs])):
        return None
    grid, header, (word, morphs) = found
    pairs = [
        pair
        for pair in permutations(range(max(map(len, grid.rows))), 2)
        if word in (None, pair[0]) and morphs in (None, pair[1])
    ]
    if not pairs:
        raise source.error(f"the words and their morphs are in one column; {_PICK}", lines[0][0])
    word, morphs = max(pairs, key=lambda pair: _share_cut(grid, *pair))
    return _Columns(grid.dialect, word, morphs, True), header or _top(grid, word, morphs)


def _top(grid: Grid, word: int, morphs: int) -> sheet.Header | None:
    """Detect a header in any language: the first row, if it alone is not a word with its
    analysis.
    """
    pairs = list(zip(grid.column(word), grid.column(morphs), strict=True))
    is_unlike = pairs[0][0].casefold() in sheet.WORD_NAMES or not _starts_alike(list(pairs[0]))
    others_spell = all(_spelled(*pair) for pair in pairs[1:20])
    is_header = len(pairs) > 1 and is_unlike and others_spell and not _spelled(*pairs[0])
    return grid.header() if is_header and grid.width > 2 else None


def _starts_alike(cells: list[str]) -> bool:
    """Whether the second cell starts as the first does, as an analysis nearly always will."""
    cells = list(filter(None, cells))
    return len(cells) > 1 and cells[0][:1] == cells[1].lstrip("▁")[:1]


def _spelled(word: str, text: str) -> int:
    """How many morphs the text divides the word into. It is 0 if it is no analysis of it."""
    first = text.split(", ")[0] if "," not in word else text
    if tagged := analyses.tagged_morphs(first):
        first = " ".join(morph for morph, _ in tagged)
    return len(word and separators.spell(word, first, separators.KNOWN) or ())


def _share_cut(grid: Grid, word: int, morphs: int) -> float:
    """The share of rows in which one column is an analysis of the other, or 0 if none has a cut."""
    sizes = list(map(_spelled, grid.column(word)[:200], grid.column(morphs)[:200]))
    return sum(map(bool, sizes)) / len(sizes) if max(sizes) > 1 else 0.0


def _voted(source: Source, lines: Lines) -> _Columns | None:
    """Guess the columns with no header: the first two, unless another pair clearly fits better."""
    texts = [line for _, line in lines]
    if any("\t" in line.strip(sheet.PADDING + "\t") for line in texts):
        is_quoted = sheet.is_quoted([cell for line in texts for cell in sheet.TSV.cells(line)])
        dialects = [sheet.QUOTED_TSV if is_quoted else sheet.TSV]
    else:
        dialects = [sheet.SEMICOLON, sheet.COMMA]
    for dialect in dialects:
        rows = [cells for line in texts if (cells := dialect.try_cells(line))]
        grid = Grid(dialect, [number for number, _ in lines], rows or [[""]])
        margin = min(next((at for at, cell in enumerate(row) if cell), 0) for row in grid.rows)
        pairs = list(permutations(range(margin, min(grid.width, margin + 12)), 2))
        if len(pairs) > 1 and _share_cut(grid, margin, margin + 1) < 0.2:
            word, morphs = max(pairs, key=lambda pair: _share_cut(grid, *pair))
            if _share_cut(grid, word, morphs) > 0.5:
                return _Columns(dialect, word, morphs, False)
        alike = sum(_starts_alike(cells) and " " not in cells[0] for cells in rows)
        if dialect.delimiter == "\t" or alike > len(texts) / 2:
            return _Columns(dialect, margin, margin + 1, False)
    return None


def _delimited(
    source: Source, lines: Lines, columns: _Columns, header: sheet.Header | None, allow_empty: bool
) -> Iterator[Entry]:
    number, (dialect, word_at, morphs_at, is_settled) = 0, columns
    roles_at = _roles_column(lines, columns, header)
    with source.blamed(lambda: number):
        for number, line in lines:
            if not (cells := dialect.cells(line)) or (header and header.is_repeated_by(cells)):
                continue
            names = [cell.casefold() for cell in cells]
            if (
                not sheet.WORD_NAMES.keys().isdisjoint(names)
                and _is_header(names)
                and not _starts_alike(cells)
            ):
                raise SvtoolsError(sheet.ANOTHER_HEADER)
            word, text = (cells[at] if at < len(cells) else "" for at in (word_at, morphs_at))
            raw = line.split("\t")[morphs_at : morphs_at + 1] if dialect == sheet.TSV else []
            if not (word and text) and not (allow_empty and raw):
                raise SvtoolsError(
                    f"{quote(line)} lacks a word or its morphs; "
                    "write word<TAB>morph morph, and check that the file is not cut off"
                )
            others = cells[max(word_at, morphs_at) + 1 :]
            if others and not is_settled:
                if "".join([text, *others]) == word and dialect == sheet.TSV:
                    text, others, raw = analyses.separator(word).join([text, *others]), [], []
                elif any(_spelled(word, cell) > 1 and cell != text for cell in others[:1]):
                    raise SvtoolsError(
                        f"{len(cells)} cells, of which two divide {quote(word)}; keep alternatives "
                        "in one cell, separated by ', ', or choose one with --morphs-column N"
                    )
            if roles_at is None:
                roles = next(
                    (cell for cell in others if "STM" in cell and analyses.parse_roles(cell)), ""
                )
            else:
                roles = "".join(cells[roles_at : roles_at + 1])
            text = text if "\xa0" in word else text.replace("\xa0", " ")
            yield Entry(number, word, text, roles, raw[0] if raw else None)


def _spaced(source: Source, lines: Lines) -> Iterator[Entry]:
    """Read Morfessor's space-separated formats: a model, annotations or
    morfessor-segment's output.
    """
    texts = [(number, line.strip(sheet.PADDING + "\t")) for number, line in lines]
    if source.format == "morphs":
        return _lone_column(source, texts)
    texts = [pair for pair in texts if not pair[1].startswith("#") or _is_annotation(pair[1])]
    counted = sum(bool(_MORFESSOR.fullmatch(text)) for _, text in texts)
    annotated = sum(_is_annotation(text) for _, text in texts)
    if max(counted, annotated) <= len(texts) / 2:
        raise _unknown_layout(source, texts or lines)
    return (_spaced_entry(source, number, text, annotated > counted) for number, text in texts)


def _unlike(source: Source, number: int, text: str) -> SvtoolsError:
    return source.error(f"{quote(text)} is unlike the other lines; complete or remove it", number)


def _spaced_entry(source: Source, number: int, text: str, is_annotation: bool) -> Entry:
    if is_annotation and " " in text and "\t" not in text:
        word, _, analysis = text.partition(" ")
        return Entry(number, word, analysis)
    if is_annotation or "\t" in text or not (match := _MORFESSOR.fullmatch(text)):
        raise _unlike(source, number, text)
    if tagged := analyses.tagged_morphs(match[1]):
        return Entry(number, "".join(morph for morph, _ in tagged), match[1])
    word = "".join(morphs := match[1].split(" + "))
    return Entry(number, word, analyses.separator(word).join(m.strip(" ") for m in morphs))


def _lone_column(source: Source, texts: Sequence[tuple[int, str]]) -> Iterator[Entry]:
    marks = separators.in_lone_column([text for _, text in texts])
    for number, text in texts:
        if "\t" in text:
            raise _unlike(source, number, text)
        if tagged := analyses.tagged_morphs(text):
            yield Entry(number, "".join(morph for morph, _ in tagged), text)
        else:
            morphs = (separators.split(text, marks) if marks else ()) or text.split(" ")
            yield Entry(number, "".join(morphs), " ".join(morphs))


def _unknown_layout(source: Source, lines: Lines) -> SvtoolsError:
    (number, line), grid = lines[0], find_grid(lines[:_SAMPLE_LINES])
    if grid and (
        grid.dialect.delimiter in (" | ", ",", ";")
        or any(_share_cut(grid, *pair) > 0.5 for pair in permutations(range(grid.width)[:12], 2))
    ):
        return source.error(f"{quote(line)} has {grid.describe()}; {_PICK}", number)
    return source.error(
        f"{quote(line)} is not word<TAB>morphs; run sv-segment on a word list, or give "
        f"{source.format_flag} morphs if each line holds one word's morphs alone",
        number,
    )


def _is_annotation(text: str) -> bool:
    word, _, rest = text.partition(" ")
    first = rest if "," in word else rest.split(",")[0]
    is_columns = rest.startswith("| ") and "|" not in word
    return not is_columns and (first.replace(" ", "") == word or _spelled(word, first) > 0)
