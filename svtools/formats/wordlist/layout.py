"""Working out how a word list is laid out, and refusing to guess where two layouts fit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from svtools.core.errors import SvtoolsError, quote, warn
from svtools.files import sheet
from svtools.files.columns import headed_layout, picked_layout
from svtools.files.grid import Grid, below_comments, find_grid, has_tabs, split_lines
from svtools.files.layout import ABSENT, Layout, Places
from svtools.files.sheet import NUMBER_LIKE, PADDING, Dialect, Header, Lines, most
from svtools.files.source import Block, Source
from svtools.formats.kinds import kind_of, refuse_kind
from svtools.formats.table.header import refuse_table
from svtools.formats.wordlist import wide

_SAMPLE_LINES = 1000
_SPACE = sheet.SPACES
_MARKED = (Dialect(":"), Dialect("|"), Dialect("="), Dialect(" - "), Dialect(" – "))
"""Delimiters that are accepted only when a count follows them."""


@dataclass(frozen=True)
class ListLayout(Layout):
    """Its places are those of the word and of the count."""

    is_wide: bool = False
    """Whether there are other columns, which are passed over."""
    is_hunspell: bool = False

    @property
    def is_count_first(self) -> bool:
        return self.places[1] < self.places[0]

    def cells(self, line: str) -> list[str]:
        if self.is_hunspell:
            return list(filter(None, [wide.hunspell_word(line)]))
        if self.dialect in _MARKED and not self.is_wide:
            return [cell.strip(PADDING) for cell in line.rsplit(self.dialect.delimiter, 1)]
        if self.dialect != _SPACE or self.is_wide:
            return self.dialect.cells(line)
        line = line.strip(PADDING + "\t").replace("\t", " ")
        before, space, after = line.partition(" ") if self.places[0] else line.rpartition(" ")
        return [before.rstrip(PADDING), after.lstrip(PADDING)] if space else [line]

    def try_cells(self, line: str) -> list[str]:
        return self.dialect.try_cells(line) if self.dialect.quoted else self.cells(line)

    def fits(self, line: str) -> bool:
        cells, word = self.try_cells(line), self.places[0]
        if self.dialect in (sheet.COMMA, sheet.SEMICOLON):
            if self.dialect.delimiter not in line or NUMBER_LIKE.fullmatch(line):
                return False
            if len(cells) <= word + 1 and not self.is_count_first:
                return bool(cells) and len(cells) != word
        return self.is_data(cells)

    def is_data(self, cells: Sequence[str]) -> bool:
        return wide.has_count(cells, self.places)

    @property
    def needs_count(self) -> bool:
        return self.dialect in (_SPACE, *_MARKED) and not self.is_wide


LAYOUTS = {
    "tsv": ListLayout(),
    "tsv-quoted": ListLayout(sheet.QUOTED_TSV),
    "words": ListLayout(),
    "word-count": ListLayout(_SPACE),
    "count-word": ListLayout(_SPACE, (1, 0)),
    "csv": ListLayout(sheet.COMMA),
    "csv-semicolon": ListLayout(sheet.SEMICOLON),
    "hunspell": ListLayout(is_hunspell=True),
}
_UNTABBED = ("word-count", "count-word", "csv", "csv-semicolon")


def find_layout(source: Source, unit: str) -> ListLayout:
    if source.picked.word is None and (kind := kind_of(source)):
        refuse_kind(source, kind, "a word list", "make one from it with sv-words")
    lines = sheet.top_lines(source)[:_SAMPLE_LINES]
    if source.format == "words" or not lines:
        return ListLayout()
    refuse_table(source, lines, 2, "a word list; give the list it came from")
    if picked := picked_layout(source, lines, wide.WORD_LIST, _complete):
        return picked
    if source.format == "hunspell" or (not source.format and wide.is_hunspell(source, lines)):
        first_line = lines[0][0] + lines[0][1].strip().isdecimal()
        return ListLayout(first_line=first_line, is_hunspell=True)
    if headed := headed_layout(source, lines, wide.WORD_LIST, partial(_agrees, lines)):
        return _as_list(headed)
    if lone := _one_column_header(source, lines):
        return lone
    if source.format:
        return LAYOUTS[source.format]
    wide.refuse_other_kinds(source, lines, unit)
    layout = _with_more_columns(source, lines) or _with_two_columns(source, lines, unit)
    return _checked(source, lines, layout, unit)


def _wide(grid: Grid, places: Places, header: Header | None) -> ListLayout:
    return ListLayout(grid.dialect, places, grid.width, header, grid.numbers[0], is_wide=True)


def _complete(source: Source, grid: Grid, picked: Layout) -> ListLayout:
    """Find the column that the user has not named."""
    (word, count), header = picked.places, picked.header
    choice = header and wide.WORD_LIST.choose(header, grid)
    if guessed := choice.places if choice else wide.clear_places(grid):
        word = guessed[0] if word == ABSENT else word
        count = guessed[1] if count == ABSENT and guessed[1] != word else count
    elif word == ABSENT:
        texts = [at for at in range(grid.width) if at != count and not grid.is_numeric(at)]
        if len(texts) != 1:
            raise wide.unclear(source, grid)
        word = texts[0]
    return _wide(grid, (word, count), header or wide.unnamed_header(source, grid, (word, count)))


def _with_more_columns(source: Source, lines: Lines) -> ListLayout | None:
    """Detect a list of three or more columns, or of two under a header with unknown names."""
    grid = find_grid(below_comments(lines))
    if grid is None or grid.dialect.delimiter in "/_" or len(grid.rows) < 2:
        return None
    filled = sum(any(grid.column(at)) for at in range(grid.width))
    is_spaced = grid.dialect == _SPACE or grid.dialect in _MARKED
    if is_spaced and any(len(row) != grid.width for row in grid.rows):
        return None
    places = wide.clear_places(grid)
    header = wide.unnamed_header(source, grid, places) if places else None
    if places and (filled > 2 or header or grid.dialect == sheet.QUOTED_SPACES):
        # Spaces may stand within a word, so only a rank shows that they divide columns.
        if not is_spaced or filled == 2 or (filled == 3 and grid.is_numeric(0) and places[1]):
            return _wide(grid, places, header)
    elif filled > 2 and grid.dialect.delimiter == "\t":
        raise wide.unclear(source, grid)
    return None


def _checked(source: Source, top: Lines, layout: ListLayout, unit: str) -> ListLayout:
    """Check a guessed layout against the words and counts that it gives."""
    lines = [pair for pair in top if pair[0] >= layout.first_line]
    word, count = layout.places

    def column(at: int, lines: Lines) -> list[str]:
        rows = (layout.try_cells(line) for _, line in lines)
        return [cells[at] for cells in rows if at < len(cells)]

    if unit != "token" and not layout.is_wide:
        words = column(word, [p for p in _sample(source) if p[0] >= layout.first_line])
        name = next((name for name in LAYOUTS if LAYOUTS[name] == layout), "tsv")
        name = name if column(count, lines[:9]) else "words"
        wide.refuse_unsplit(source, words, lines[0][0], name)
    counts, is_first = column(count, lines), layout.is_count_first
    if not (wide.is_rank(counts, 4 if is_first else 10) and len(set(counts)) == len(counts)):
        return layout
    warn(
        f"{source.name}: {'the first column' if is_first else 'the column of counts'} runs "
        f"{', '.join(counts[:3])}... and looks like a rank, not a count; "
        + ("each word is counted once" if is_first else "remove it if it is one")
        + f" (--count-column {count + 1} takes it as counts)"
    )
    return replace(layout, places=(word, ABSENT), is_wide=True) if is_first else layout


def _with_two_columns(source: Source, lines: Lines, unit: str) -> ListLayout:
    if has_tabs(lines):
        uncommented = below_comments(lines)
        first_line = uncommented[0][0] * (len(uncommented) < len(lines))
        texts = [line for _, line in uncommented]
        tabbed = _tabbed(uncommented)
        quoted = [
            sheet.is_quoted([text.split("\t")[at].strip() for text in texts]) for at in (0, -1)
        ]
        if all(quoted):
            return LAYOUTS["tsv-quoted"]
        if quoted[0]:
            raise _ambiguous(source, lines[0], ["tsv-quoted", "tsv"])
        if unit != "token" and not any(map(tabbed.fits, texts)):
            _refuse_running_text(source, [line for line in lines if "\t" not in line[1].strip()])
        return replace(tabbed, first_line=first_line)
    return _by_vote(source, _sample(source) or lines, unit)


def _sample(source: Source) -> Lines:
    """Sample lines from the whole first block, as a sorted list starts with numbers and
    punctuation.
    """
    first, lines = source.head.line, source.head.data.split(b"\n")
    step = (len(lines) // _SAMPLE_LINES + 1) | 1
    drawn = Block(0, b"\n".join(lines[::step])).lines()
    return [(first + index * step, line) for index, line in drawn]


def _as_list(headed: Layout) -> ListLayout:
    """Under two names with a space between them, a word may still hold spaces."""
    is_wide = headed.dialect != _SPACE or headed.width > 2
    return ListLayout(headed.dialect, headed.places, headed.width, headed.header, is_wide=is_wide)


def _agrees(lines: Lines, found: Layout, header: Header, below: Grid) -> bool:
    """Whether a row with the names of columns is a header. `type,kind` among other rows is data."""
    if header.dialect.delimiter == " ":
        layout = _as_list(found)
        is_even = all(len(row) == layout.width for row in below.rows) or not layout.is_wide
        return bool(below.rows) and is_even and layout.fits(dict(lines)[below.numbers[0]])
    above = (header.dialect.try_cells(line) for number, line in lines if number < header.line)
    return found.places[1] != ABSENT or all(len(cells) < found.width for cells in above)


def _one_column_header(source: Source, lines: Lines) -> ListLayout | None:
    """Take a lone `word` for a header only if a title stands above it."""
    texts = [line.strip(PADDING + "\t") for _, line in lines]
    index = next((i for i, text in enumerate(texts) if " " not in text), len(texts))
    if index >= min(sheet.TITLE_LINES, len(texts) - 1) or texts[index].casefold() != "word":
        return None
    if any(" " in text or "\t" in text for text in texts[index:]):
        return None
    if index and all(text.count(" ") > 1 for text in texts[:1]):
        header = Header(lines[index][0], sheet.TSV, [texts[index]])
        sheet.skip_titles(source, lines, header, ListLayout().is_data)
        return ListLayout(header=header)
    if not index and texts[0] != "word" and all(text == text.lower() for text in texts[1:]):
        warn(f"{source.name}: read {quote(texts[0])} as a word; remove it if it is a header")
    return None


def _shifted(layout: ListLayout, lines: Lines) -> ListLayout:
    return layout.after_margin(split_lines(lines, layout.dialect).margin)


def _tabbed(lines: Lines) -> ListLayout:
    usual, swapped = (_shifted(ListLayout(places=places), lines) for places in ((0, 1), (1, 0)))
    texts = [line for _, line in lines]
    if all(map(swapped.fits, texts)) and sum(map(usual.fits, texts)) < len(texts) / 2:
        return swapped
    return usual


def _by_vote(source: Source, lines: Lines, unit: str) -> ListLayout:
    texts = [line for _, line in lines if line.strip(",; ")] or [line for _, line in lines]
    for marked in map(ListLayout, _MARKED):
        is_number = sum(bool(NUMBER_LIKE.fullmatch(marked.cells(text)[0])) for text in texts)
        if most(map(marked.fits, texts), 0.9) and is_number < len(texts) / 2:
            return marked
    layouts = {name: _shifted(LAYOUTS[name], lines) for name in _UNTABBED}
    share = {name: sum(map(layout.fits, texts)) / len(texts) for name, layout in layouts.items()}
    best = max(share.values())
    winners = [name for name in share if share[name] == best]
    if share["count-word"] == 1 and all(text.startswith(" ") for text in texts):
        return layouts["count-word"]
    plain = best < 1 if unit == "token" else best <= 0.1
    if plain and sheet.is_quoted([text.strip() for text in texts]):
        plain, winners = False, ["csv"]
    if unit != "token" and best > 0.5 and _SPACE in [layouts[name].dialect for name in winners]:
        _refuse_spaced_columns(source, lines)
    if unit != "token" and best <= 0.5:
        wide.refuse_columns(source, lines)
        _refuse_running_text(source, lines)
    if plain:
        return _shifted(ListLayout(), lines)
    layout = layouts[winners[0]]
    # A comma or semicolon at the end of one word is no evidence of a second column.
    is_clear = best > 0.5 and (
        len(texts) > 2 or any(layout.is_data(layout.cells(t)) for t in texts if layout.fits(t))
    )
    if len(winners) == 1 and is_clear and not (unit == "token" and layout.needs_count):
        return layout
    example = next((pair for pair in lines if layout.fits(pair[1])), lines[0])
    raise _ambiguous(source, example, [*winners, "words"])


def _refuse_spaced_columns(source: Source, lines: Lines) -> None:
    """Refuse space-separated lines with two numeric columns. With one, they are counted phrases."""
    grid = find_grid(lines)
    if grid and grid.width > 2 and sum(map(grid.is_numeric, range(grid.width))) > 1:
        wide.refuse_columns(source, lines)


def _ambiguous(source: Source, line: tuple[int, str], names: Sequence[str]) -> SvtoolsError:
    choices = " or ".join(f"{source.format_flag} {name}" for name in names)
    return source.error(
        f"{quote(line[1])} can be read in more than one way; choose {choices}", line[0]
    )


def _refuse_running_text(source: Source, lines: Lines) -> None:
    sizes = [len(line.split()) for _, line in lines]
    if not sizes:
        return
    several, many = (sum(size >= least for size in sizes) / len(sizes) for least in (2, 3))
    if several > 0.5 or many > 0.34 or max(sizes) >= 10:
        number, line = lines[sizes.index(max(sizes))]
        raise source.error(
            f"{quote(line)} is not a word or a word and a count; if it is running text, "
            "mark it with sv-apply or make a list of it with sv-words, and otherwise give "
            f"{source.format_flag} words if each line is one entry, or name a column with "
            "--word-column N",
            number,
        )
