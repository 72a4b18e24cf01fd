"""Finding each word and its analysis in the lines of a segmentation, whatever else is there."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import permutations
from typing import NamedTuple

from svtools.core.errors import SvtoolsError, quote
from svtools.files import columns, sheet
from svtools.files.columns import WORD_NAMES, WORDS, Choice, Column, Ranks, Wanted, likeliest
from svtools.files.grid import Grid, find_grid, split_lines, usual_dialects
from svtools.files.layout import ABSENT, Layout
from svtools.files.sheet import Header, Lines
from svtools.files.source import Source
from svtools.formats.segmentation import analyses, pieces, separators
from svtools.formats.table.header import refuse_table

_MORFESSOR = re.compile(r"[0-9]+ ([^ ].*)")
_ANALYSIS_NAMES = re.compile(
    r"((gold|morph\w*|surface)[ _])?(seg|morph|analy[sz]|gold|split|piece|pars)\w*"
)
_SAMPLE_LINES, _MOST_COLUMNS = 1000, 40
_FEW_CUT = 0.02
_PICK = "name the right ones with --word-column N and --morphs-column N"


class Entry(NamedTuple):
    line: int
    word: str
    text: str
    roles: str = ""
    raw: str | None = None
    """The text with its stray spaces, if it came from a plain tab-separated line."""


def find_entries(
    source: Source, lines: Lines, allow_empty: bool, expected: Collection[str] = ()
) -> Iterator[Entry]:
    """Lines of morphs alone look like text, and are recognized if they spell `expected` words."""
    refuse_table(source, lines, 3, "a segmentation; run sv-cut on it")
    top = lines[:_SAMPLE_LINES]
    if source.format in (None, "morphs") and pieces.are_pieces(top):
        return _sentencepiece(source, lines)
    if source.format in ("morfessor", "morphs"):
        return _spaced(source, lines)
    picked = columns.picked_layout(source, top, _WANTED, _complete)
    named = picked or columns.headed_layout(source, top, _WANTED)
    if (layout := named or _voted(top)) is None:
        return _spaced(source, lines, () if source.format else expected)
    return _delimited(source, lines, _with_roles(layout, top), named is not None, allow_empty)


def _analysis_rank(name: str) -> int | None:
    return 0 if "gloss" not in name and _ANALYSIS_NAMES.fullmatch(name) else None


_MORPHS = Column("morphs", _analysis_rank, "morphs")


def _named_pairs(names: list[str]) -> list[tuple[int, int]]:
    """Each column named for words with each named for morphs. `morph` can be the name of either."""
    words, morphs = (column.ranks(names[:_MOST_COLUMNS]) for column in (WORDS, _MORPHS))
    return [(w, at) for w in words for at in morphs if names[at].replace(" ", "") != names[w]]


def _fit(grid: Grid, word: int, morphs: int) -> float:
    """How far one column looks like analyses of the other, from 0 to 3."""
    pairs = list(zip(grid.column(word), grid.column(morphs), strict=True))[:200]
    alike = sum(_starts_alike([one.casefold(), other.casefold()]) for one, other in pairs)
    is_copy = all(one == other for one, other in pairs)
    return (alike / len(pairs) + 2 * _share_cut(grid, word, morphs)) / (1 + is_copy) if pairs else 0


def _judge(header: Header, below: Grid, candidates: Sequence[Ranks]) -> Choice:
    """Morphs spell their words. A column such as `split` may be a category."""
    named, width = _named_pairs(header.names), min(len(header.cells), _MOST_COLUMNS)
    words = [at for at in candidates[0] if at < width]
    fits = {(w, at): _fit(below, w, at) for w in words for at in range(width) if at != w}
    word, morphs = best = max(named, key=fits.__getitem__)
    if fits[best] < 0.5 and fits[unnamed := max(fits, key=fits.__getitem__)] > 2:
        return Choice(unnamed, had_rivals=True)
    alike = likeliest(below, {at: -fits[w, at] for w, at in named if w == word})
    kinds, distinct = (len(set(below.column(at))) for at in (morphs, word))
    if alike[1:] or (fits[best] < 0.5 and 0 < 3 * kinds <= distinct):
        doubt = f"it is not clear that the morphs are in {header.show(alike)}; {_PICK}"
        return Choice(best, doubt=doubt)
    return Choice(best, had_rivals=named != [best])


_WANTED = Wanted(
    (WORDS, _MORPHS),
    is_header=lambda names: bool(_named_pairs(names)),
    is_data=lambda cells, _: _starts_alike(cells),
    judge=_judge,
    has_row_names=True,
)


def _with_roles(layout: Layout, lines: Lines) -> Layout:
    """Add the column named for roles, or else the one in which nearly every cell lists some."""
    grid = split_lines(lines, layout.dialect)
    grid = grid.below(layout.header) if layout.header else grid
    names = layout.header.names if layout.header else []
    for at in range(min(max(map(len, grid.rows), default=0), _MOST_COLUMNS)):
        are_roles = (analyses.parse_roles(cell) for cell in grid.column(at) if cell)
        is_named = names[at : at + 1] in (["role"], ["roles"])
        if at not in layout.places and sheet.most(are_roles, 0 if is_named else 0.5):
            return replace(layout, places=(*layout.places, at))
    return replace(layout, places=(*layout.places, ABSENT))


def _complete(source: Source, grid: Grid, picked: Layout) -> Layout:
    """Find the column that the user has not named."""
    word, morphs = picked.places
    pairs = [
        pair
        for pair in permutations(range(max(map(len, grid.rows))), 2)
        if word in (ABSENT, pair[0]) and morphs in (ABSENT, pair[1])
    ]
    if not pairs:
        problem = f"the words and their morphs are in one column; {_PICK}"
        raise source.error(problem, grid.numbers[0])
    best = max(pairs, key=lambda pair: _share_cut(grid, *pair))
    return replace(picked, places=best, header=picked.header or _unnamed_header(grid, *best))


def _unnamed_header(grid: Grid, word: int, morphs: int) -> Header | None:
    """Detect a header in any language: the first row, if it alone is not a word with its
    analysis.
    """
    pairs = list(zip(grid.column(word), grid.column(morphs), strict=True))
    is_unlike = pairs[0][0].casefold() in WORD_NAMES or not _starts_alike(list(pairs[0]))
    others_spell = all(_spelled(*pair) for pair in pairs[1:20])
    is_header = len(pairs) > 1 and is_unlike and others_spell and not _spelled(*pairs[0])
    return grid.first_row() if is_header and grid.width > 2 else None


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
    return sum(map(bool, sizes)) / len(sizes) if max(sizes, default=0) > 1 else 0.0


def _voted(lines: Lines) -> Layout | None:
    """Guess the columns with no header: the first two, unless another pair clearly fits better."""
    for dialect in usual_dialects(lines):
        grid = split_lines(lines, dialect)
        margin = grid.margin
        pairs = list(permutations(range(margin, min(grid.width, margin + 12)), 2))
        if len(pairs) > 1 and _share_cut(grid, margin, margin + 1) < 0.2:
            best = max(pairs, key=lambda pair: _share_cut(grid, *pair))
            if _share_cut(grid, *best) > 0.5:
                return Layout(dialect, best)
        alike = sum(_starts_alike(cells) and " " not in cells[0] for cells in grid.rows)
        if dialect.delimiter == "\t" or alike > len(lines) / 2:
            return Layout(dialect).after_margin(margin)
    return None


def _delimited(
    source: Source, lines: Lines, layout: Layout, is_settled: bool, allow_empty: bool
) -> Iterator[Entry]:
    """If the user or a header has settled the columns, no other cell can be an analysis."""
    dialect, (word_at, morphs_at, roles_at) = layout.dialect, layout.places
    with layout.rows(source, lines) as rows:
        for number, line, cells, (word, text, roles) in rows:
            names = [cell.casefold() for cell in cells]
            has_name = not WORD_NAMES.keys().isdisjoint(names)
            if has_name and _named_pairs(names) and not _starts_alike(cells):
                raise SvtoolsError(sheet.ANOTHER_HEADER)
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
            if roles_at == ABSENT:
                roles = next(
                    (cell for cell in others if "STM" in cell and analyses.parse_roles(cell)), ""
                )
            text = text if "\xa0" in word else text.replace("\xa0", " ")
            yield Entry(number, word, text, roles, raw[0] if raw else None)


def _spaced(source: Source, lines: Lines, expected: Collection[str] = ()) -> Iterator[Entry]:
    """Read Morfessor's space-separated formats: a model, annotations or
    morfessor-segment's output.
    """
    texts = [(number, line.strip(sheet.PADDING + "\t")) for number, line in lines]
    if source.format == "morphs":
        return _lone_column(source, texts)
    texts = [pair for pair in texts if not pair[1].startswith("#") or _is_annotation(pair[1])]
    counted = sum(bool(_MORFESSOR.fullmatch(text)) for _, text in texts)
    annotated = sum(_is_annotation(text) for _, text in texts)
    if max(counted, annotated) > len(texts) / 2:
        return (_spaced_entry(source, number, text, annotated > counted) for number, text in texts)
    if expected and _spell_expected(entries := list(_lone_column(source, texts)), expected):
        return iter(entries)
    raise _unknown_layout(source, texts or lines)


def _spell_expected(entries: Sequence[Entry], expected: Collection[str]) -> bool:
    """Whether the two have most of the words of either in common, and not just a few are cut.

    A word list has the words too, but only a stray one has a space in it.
    """
    words = {entry.word for entry in entries}
    shared = {entry.word: entry.text for entry in entries if entry.word in expected}
    are_cut = (word != text for word, text in shared.items())
    return 2 * len(shared) > min(len(words), len(expected)) and sheet.most(are_cut, _FEW_CUT)


def _sentencepiece(source: Source, lines: Lines) -> Iterator[Entry]:
    for number, text in lines:
        if not pieces.is_encoded(text):
            raise _unlike(source, number, text)
    for number, word, morphs in pieces.words_of(lines):
        yield Entry(number, word, analyses.separator(word).join(morphs))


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
        return source.error(f"{grid.describe(line)}; {_PICK}", number)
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
