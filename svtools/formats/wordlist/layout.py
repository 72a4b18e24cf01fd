"""Working out how a word list is laid out, and refusing to guess where two layouts fit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from svtools.core.errors import SvtoolsError, quote, warn
from svtools.files import sheet
from svtools.files.columns import Grid, Lines, below_comments, find_grid, pick_columns
from svtools.files.sheet import NUMBER_LIKE, PADDING, Dialect, Header
from svtools.files.source import Block, Source
from svtools.formats.kinds import kind_of, refuse_kind
from svtools.formats.wordlist import wide

_SAMPLE_LINES = 1000
_SPACE = sheet.SPACES
_MARKED = (Dialect(":"), Dialect("|"), Dialect("="), Dialect(" - "), Dialect(" – "))
"""Delimiters that are accepted only when a count follows them."""
_NO_COLUMN = 1 << 30


@dataclass(frozen=True)
class Layout:
    dialect: Dialect = sheet.TSV
    word: int = 0
    count: int = 1
    width: int = 2
    header: Header | None = None
    is_wide: bool = False
    """Whether there are other columns, which are passed over."""
    first_line: int = 0
    is_hunspell: bool = False

    def cells(self, line: str) -> list[str]:
        if self.is_hunspell:
            return list(filter(None, [wide.hunspell_word(line)]))
        if self.dialect in _MARKED and not self.is_wide:
            return [cell.strip(PADDING) for cell in line.rsplit(self.dialect.delimiter, 1)]
        if self.dialect != _SPACE or self.is_wide:
            return self.dialect.cells(line)
        line = line.strip(PADDING + "\t").replace("\t", " ")
        before, space, after = line.partition(" ") if self.word else line.rpartition(" ")
        return [before.rstrip(PADDING), after.lstrip(PADDING)] if space else [line]

    def try_cells(self, line: str) -> list[str]:
        try:
            return self.cells(line)
        except SvtoolsError:
            return []

    def fits(self, line: str) -> bool:
        cells = self.try_cells(line)
        if self.dialect in (sheet.COMMA, sheet.SEMICOLON):
            if self.dialect.delimiter not in line or NUMBER_LIKE.fullmatch(line):
                return False
            if len(cells) <= self.word + 1 and self.word < self.count:
                return bool(cells) and len(cells) != self.word
        return self.is_data(cells)

    def is_data(self, cells: Sequence[str]) -> bool:
        return len(cells) > max(self.word, self.count) and bool(
            NUMBER_LIKE.fullmatch(cells[self.count])
        )

    @property
    def needs_count(self) -> bool:
        return self.dialect in (_SPACE, *_MARKED) and not self.is_wide


LAYOUTS = {
    "tsv": Layout(),
    "tsv-quoted": Layout(sheet.QUOTED_TSV),
    "words": Layout(),
    "word-count": Layout(_SPACE),
    "count-word": Layout(_SPACE, word=1, count=0),
    "csv": Layout(sheet.COMMA),
    "csv-semicolon": Layout(sheet.SEMICOLON),
    "hunspell": Layout(is_hunspell=True),
}


_UNTABBED = ("word-count", "count-word", "csv", "csv-semicolon")


def is_table_header(names: list[str]) -> bool:
    return "word" in names and not {"at", "rpos", "sv", "pv", "nsv", "prob"}.isdisjoint(names)


def _wide(grid: Grid, places: wide.Places, header: Header | None) -> Layout:
    count = _NO_COLUMN if places.counts is None else places.counts
    return Layout(grid.dialect, places.word, count, grid.width, header, True, grid.numbers[0])


def find_layout(source: Source, unit: str) -> Layout:
    if source.picked.word is None and (kind := kind_of(source)):
        refuse_kind(source, kind, "a word list", "make one from it with sv-words")
    lines = sheet.top_lines(source)[:_SAMPLE_LINES]
    if source.format == "words" or not lines:
        return Layout()
    if table := sheet.find_header(
        lines[:1], lambda names: len(names) > 2 and is_table_header(names)
    ):
        raise source.error(
            "this is a table, not a word list; give the list it came from", table.line
        )
    if picked := _picked(source, lines):
        return picked
    if source.format == "hunspell" or (not source.format and wide.is_hunspell(source, lines)):
        return Layout(first_line=lines[0][0] + lines[0][1].strip().isdecimal(), is_hunspell=True)
    if headed := _headed(source, lines):
        return headed
    if source.format:
        return LAYOUTS[source.format]
    wide.refuse_other_kinds(source, lines, unit)
    layout = _with_more_columns(source, lines) or _with_two_columns(source, lines, unit)
    return _checked(source, lines, layout, unit)


def _picked(source: Source, lines: Lines) -> Layout | None:
    if not (found := pick_columns(source, lines, [source.picked.word, source.picked.count])):
        return None
    grid, header, (word, count) = found
    top = header or sheet.with_row_names(grid.header(), grid.rows[1:])
    if named := wide.named_places(top, grid.rows[1:]):
        header = top
    guessed = named or wide.clear_places(grid)
    if word is None and (word := guessed and guessed.word) is None:
        texts = [at for at in range(grid.width) if at != count and not grid.is_numeric(at)]
        if len(texts) != 1:
            raise wide.unclear(source, grid)
        word = texts[0]
    if count is None and guessed and guessed.counts != word:
        count = guessed.counts
    places = wide.Places(word, count)
    if header:
        sheet.skip_titles(source, header, _wide(grid, places, header).is_data)
    return _wide(grid, places, header or wide.unnamed_header(source, grid, places))


def _with_more_columns(source: Source, lines: Lines) -> Layout | None:
    """Detect a list of three or more columns, or of two under a header with unknown names."""
    grid = find_grid(below_comments(lines))
    if grid is None or grid.dialect.delimiter in "/_" or len(grid.rows) < 2:
        return None
    filled = sum(any(grid.column(at)) for at in range(grid.width))
    is_spaced = grid.dialect == _SPACE or grid.dialect in _MARKED
    if is_spaced and any(len(row) != grid.width for row in grid.rows):
        return None
    places = wide.clear_places(grid)
    header = places and wide.unnamed_header(source, grid, places)
    if places and (filled > 2 or header or grid.dialect == sheet.QUOTED_SPACES):
        # Spaces may stand within a word, so only a rank shows that they divide columns.
        if not is_spaced or filled == 2 or (filled == 3 and grid.is_numeric(0) and places.counts):
            return _wide(grid, places, header)
    elif filled > 2 and grid.dialect.delimiter == "\t":
        raise wide.unclear(source, grid)
    return None


def _checked(source: Source, top: Lines, layout: Layout, unit: str) -> Layout:
    """Check a guessed layout against the words and counts that it gives."""
    lines = [pair for pair in top if pair[0] >= layout.first_line]

    def column(at: int, lines: Lines) -> list[str]:
        rows = (layout.try_cells(line) for _, line in lines)
        return [cells[at] for cells in rows if at < len(cells)]

    if unit != "token" and not layout.is_wide:
        words = column(layout.word, [p for p in _sample(source) if p[0] >= layout.first_line])
        name = next((name for name in LAYOUTS if LAYOUTS[name] == layout), "tsv")
        name = name if column(layout.count, lines[:9]) else "words"
        wide.refuse_unsplit(source, words, lines[0][0], name)
    counts, is_first = column(layout.count, lines), layout.count < layout.word
    if not (wide.is_rank(counts, 4 if is_first else 10) and len(set(counts)) == len(counts)):
        return layout
    warn(
        f"{source.name}: {'the first column' if is_first else 'the column of counts'} runs "
        f"{', '.join(counts[:3])}... and looks like a rank, not a count; "
        + ("each word is counted once" if is_first else "remove it if it is one")
        + f" (--count-column {layout.count + 1} takes it as counts)"
    )
    return replace(layout, count=_NO_COLUMN, is_wide=True) if is_first else layout


def _with_two_columns(source: Source, lines: Lines, unit: str) -> Layout:
    texts = [line for _, line in lines]
    if any("\t" in line.strip(PADDING + "\t") for line in texts):
        uncommented = below_comments(lines)
        first_line = uncommented[0][0] * (len(uncommented) < len(lines))
        texts = [line for _, line in uncommented]
        tabbed = _tabbed(texts)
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


def _headed(source: Source, lines: Lines) -> Layout | None:
    """The layout that a header gives, if the row below it agrees."""
    for index, (number, line) in enumerate(lines[: sheet.TITLE_LINES]):
        below = [text for _, text in lines[index + 1 : index + 50] if text.strip(",; ")]
        for dialect in (*sheet.DIALECTS, _SPACE, sheet.QUOTED_SPACES, Dialect("|")):
            if len(cells := dialect.try_cells(line)) < 2:
                continue
            rows = [dialect.try_cells(text) for text in below]
            header = sheet.with_row_names(Header(number, dialect, cells), rows)
            if not (places := wide.named_places(header, rows)):
                continue
            layout = _wide(Grid(dialect, [number], [header.cells]), places, header)
            if dialect.delimiter == " ":
                layout = replace(layout, is_wide=dialect.quoted or len(cells) > 2)
                is_even = all(len(row) == len(header.cells) for row in rows) or not layout.is_wide
                if not (below and is_even and layout.fits(below[0])):
                    continue
            elif places.counts is None and not _heads_the_file(header, lines[:index]):
                continue
            sheet.skip_titles(source, header, layout.is_data)
            if places.doubt:
                raise source.error(f"{places.doubt}; {wide.PICK}", number)
            if places.had_rivals:
                sheet.report_choice(source, header, words=places.word, counts=places.counts)
            if places.counts is None:
                wide.warn_of_numbers(source, header, rows)
            return layout
    return _one_column_header(source, lines)


def _heads_the_file(header: Header, above: Lines) -> bool:
    """Whether only titles precede the header. A row such as `type,kind` among others is data."""
    return all(len(header.dialect.try_cells(line)) < len(header.cells) for _, line in above)


def _one_column_header(source: Source, lines: Lines) -> Layout | None:
    """Take a lone `word` for a header only if a title stands above it."""
    texts = [line.strip(PADDING + "\t") for _, line in lines]
    index = next((i for i, text in enumerate(texts) if " " not in text), len(texts))
    if index >= min(sheet.TITLE_LINES, len(texts) - 1) or texts[index].casefold() != "word":
        return None
    if any(" " in text or "\t" in text for text in texts[index:]):
        return None
    if index and all(text.count(" ") > 1 for text in texts[:1]):
        header = Header(lines[index][0], sheet.TSV, [texts[index]])
        sheet.skip_titles(source, header, Layout().is_data)
        return Layout(header=header)
    if not index and texts[0] != "word" and all(text == text.lower() for text in texts[1:]):
        warn(f"{source.name}: read {quote(texts[0])} as a word; remove it if it is a header")
    return None


def _margin(dialect: Dialect, texts: Sequence[str]) -> int:
    """How many empty columns a spreadsheet left before the data."""
    filled = [text for text in texts if text.strip(PADDING + dialect.delimiter)]
    return min((len(text) - len(text.lstrip(dialect.delimiter)) for text in filled), default=0)


def _shifted(layout: Layout, texts: Sequence[str]) -> Layout:
    by = 0 if layout.dialect == _SPACE else _margin(layout.dialect, texts)
    return replace(layout, word=layout.word + by, count=layout.count + by, width=layout.width + by)


def _tabbed(texts: Sequence[str]) -> Layout:
    usual, swapped = _shifted(Layout(), texts), _shifted(Layout(word=1, count=0), texts)
    if all(map(swapped.fits, texts)) and sum(map(usual.fits, texts)) < len(texts) / 2:
        return swapped
    return usual


def _by_vote(source: Source, lines: Lines, unit: str) -> Layout:
    texts = [line for _, line in lines if line.strip(",; ")] or [line for _, line in lines]
    for marked in map(Layout, _MARKED):
        is_number = sum(bool(NUMBER_LIKE.fullmatch(marked.cells(text)[0])) for text in texts)
        if sum(map(marked.fits, texts)) > 0.9 * len(texts) and is_number < len(texts) / 2:
            return marked
    layouts = {name: _shifted(LAYOUTS[name], texts) for name in _UNTABBED}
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
        return _shifted(Layout(), texts)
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
            f"{quote(line)} is not a word or a word and a count; make a list from running text "
            f"with sv-words, give {source.format_flag} words if each line is one entry, "
            "or name a column with --word-column N",
            number,
        )
