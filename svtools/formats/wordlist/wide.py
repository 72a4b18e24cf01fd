"""Word lists with more in them than words and counts: ranks, glosses, flags or pronunciations."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from svtools.core.errors import SvtoolsError, quote, warn
from svtools.files import sheet
from svtools.files.columns import Grid, Lines, find_grid
from svtools.files.source import Source

COUNT_NAMES = {
    **dict.fromkeys(("count", "counts", "freq", "frequency", "occurrences", "token count"), 0),
    **dict.fromkeys(("n", "total", "tokens"), 1),
}
"""The usual names of a column of counts. Where a file has several, the lower rank is likelier."""
_COUNT_LIKE_RANK = 2
_COUNT_LIKE = re.compile(r"freq|count|occur")
_NOT_A_COUNT = re.compile(r"rel|norm|per |million|log|lg|zipf|rank|doc|%|country")
_MORFESSOR = re.compile(r"[0-9]+ \S+(?: \+ \S+)*")
_PHONES = re.compile(r"\S+ +[A-Z]{1,2}[0-2]?(?: [A-Z]{1,2}[0-2]?)*(?: #.*)?")
_FLAGGED = re.compile(r"[^\t/]+/[^\s/]+(?:\s.*)?")
PICK = "name the right ones with --word-column N and, if there are counts, --count-column N"


class Places(NamedTuple):
    word: int
    counts: int | None
    had_rivals: bool = False
    """Whether other columns had names that could serve."""
    doubt: str | None = None
    """What the names and the cells leave unclear, if anything."""


def _are_whole(cells: Sequence[str], dialect: sheet.Dialect) -> bool:
    try:
        return bool([sheet.parse_count(cell, dialect) for cell in cells if cell])
    except SvtoolsError:
        return False


def is_rank(cells: Sequence[str], least: int) -> bool:
    """Whether the numbers go up by one, but for a few jumps such as Leipzig's."""
    if len(cells) < least or not all(cell.isdecimal() and len(cell) < 16 for cell in cells):
        return False
    steps = [after - before for before, after in pairwise(map(int, cells))]
    return min(steps) >= 0 and steps.count(1) > len(steps) / 2


def _best(below: Grid, ranks: dict[int, int]) -> tuple[int, list[int]]:
    """The column of the lowest rank, and any others of that rank that differ from it."""
    best = min(ranks, key=ranks.__getitem__)
    cells = below.column(best)
    return best, [at for at in ranks if ranks[at] == ranks[best] and below.column(at) != cells]


def _word_column(header: sheet.Header, below: Grid, named: Sequence[int]) -> tuple[int, list[int]]:
    """Words are not numbers, and seldom repeat. A column such as `Type` may be a category."""
    texts = [at for at in range(len(header.cells)) if not below.is_numeric(at)]
    distinct = {at: len(set(below.column(at))) for at in texts}
    likely = [at for at in named if at in texts] or named
    most = max(distinct.get(at, 0) for at in likely)
    likely = [at for at in likely if 2 * distinct.get(at, 0) >= most]
    word, rivals = _best(below, {at: sheet.WORD_NAMES[header.names[at]] for at in likely})
    if header.names[word] in ("type", "item") and distinct.get(word, 0) < 0.7 * len(below.rows):
        rivals += [at for at in texts if distinct[at] > distinct.get(word, 0)]
    return word, rivals


def _count_ranks(header: sheet.Header, below: Grid, word: int) -> dict[int, int]:
    """The columns whose names could be those of counts, each with the rank of its name."""
    names = {at: name.rstrip(".") for at, name in enumerate(header.names) if at != word}
    return {
        at: COUNT_NAMES.get(name, _COUNT_LIKE_RANK)
        for at, name in names.items()
        if name in COUNT_NAMES or (_COUNT_LIKE.search(name) and not _NOT_A_COUNT.search(name))
    }


def named_places(header: sheet.Header, rows: Sequence[list[str]]) -> Places | None:
    """Choose the columns by their usual names, and check the choice against their cells."""
    rows = [row for row in rows if row and not header.is_repeated_by(row)]
    names, below = header.names, Grid(header.dialect, [], rows)
    words = [at for at, name in enumerate(names) if name in sheet.WORD_NAMES]
    if not words or len(set(filter(None, names))) < 2:
        return None
    word, rivals = _word_column(header, below, words)
    ranks = _count_ranks(header, below, word)
    exact = {at: rank for at, rank in ranks.items() if rank < _COUNT_LIKE_RANK}
    is_narrow = sum(len(row) > 1 for row in rows) < max(len(rows) / 2, 1)
    if not exact and (is_narrow or any(map(sheet.NUMBER_LIKE.fullmatch, names))):
        return None

    def is_whole(at: int) -> bool:
        # One bad cell is no reason to pass a column over. It is reported when its line is read.
        return 2 * sum(_are_whole([cell], header.dialect) for cell in below.column(at)) > len(rows)

    def is_numbering(at: int) -> bool:
        return names[at] == "n" and is_rank(
            below.column(at), 2 if len(ranks) > 1 or at < word else 10
        )

    usable = {at: rank for at, rank in ranks.items() if not is_numbering(at)}
    usable = {at: r for at, r in usable.items() if is_whole(at)} or {
        at: rank for at, rank in usable.items() if at in exact
    }
    counts, other_counts = _best(below, usable) if usable else (None, [])
    doubt = None
    if rivals or (other_counts and counts in exact):
        what, columns = (
            ("words", [word, *rivals]) if rivals else ("counts", [counts or 0, *other_counts])
        )
        doubt = f"the {what} may be in {' or '.join(quote(header.cells[at]) for at in columns)}"
    return Places(
        word, counts, len(words) > 1 or len(usable) > 1 or bool(exact.keys() - usable.keys()), doubt
    )


def warn_of_numbers(source: Source, header: sheet.Header, rows: Sequence[list[str]]) -> None:
    """Warn if a list that is read without counts has a column that may hold them."""
    below = Grid(header.dialect, [], list(rows))
    for at, name in enumerate(header.cells):
        if _COUNT_LIKE.search(name.casefold()) or (
            below.is_numeric(at) and not is_rank(below.column(at), 2)
        ):
            warn(
                f"{source.name}: each word is counted once; if the column {quote(name)} holds "
                "counts, make them whole numbers and give it as --count-column"
            )
            return


def clear_places(grid: Grid) -> Places | None:
    """With no header, find the only column of counts and the only column of mostly
    distinct text.
    """
    columns = [at for at in range(grid.width) if any(grid.column(at))]
    numeric = [at for at in columns if grid.is_numeric(at)]
    # Leipzig's lists start with a hundred numbers and signs, so words need only be the most.
    texts = [at for at in columns if at not in numeric]
    if len(texts) > 1:
        texts = [at for at in texts if len(set(grid.column(at))) > 0.7 * len(grid.rows)]
    if numeric[:1] == columns[:1] and len(columns) > 2 and is_rank(grid.column(columns[0])[1:], 2):
        numeric = numeric[1:]
    counts = [at for at in numeric if _are_whole(grid.column(at)[1:], grid.dialect)]
    return Places(texts[0], counts[0]) if len(texts) == len(counts) == 1 else None


def unnamed_header(source: Source, grid: Grid, places: Places) -> sheet.Header | None:
    """Detect a header in any language: a first row whose count is not a number."""
    header = sheet.with_row_names(grid.header(), grid.rows[1:])
    at = places.counts
    if at is None or len(grid.rows) < 3 or at >= len(header.cells) or not grid.is_numeric(at):
        return None
    # pandas numbers the columns that have no names, and leaves the cell above its index empty.
    if header.cells == ["", *map(str, range(len(header.cells) - 1))]:
        return header
    if not header.cells[at] or sheet.NUMBER_LIKE.fullmatch(header.cells[at]):
        return None
    if name := header.cells[places.word] if places.word < len(header.cells) else "":
        warn(f"{source.name}:{header.line}: read the row of {quote(name)} as a header")
    return header


def is_hunspell(source: Source, lines: Lines) -> bool:
    flagged = sum(bool(_FLAGGED.fullmatch(line)) for _, line in lines)
    is_named = ".dic" in source.name.lower().rpartition("/")[2]
    return lines[0][1].strip().isdecimal() and flagged > (0 if is_named else 0.2 * len(lines))


def hunspell_word(line: str) -> str:
    """What stands before the flags and the morphological fields. An indented line is a comment."""
    if line.startswith(("\t", "#", "/", " ")):
        return ""
    return re.split(r"(?<!\\)/|\t| (?=\w\w:)", line)[0].replace("\\/", "/").strip(" ")


def refuse_other_kinds(source: Source, lines: Lines, unit: str) -> None:
    data = [(number, line.strip()) for number, line in lines if not line.startswith(("# ", ";;;"))]

    def are_all(pattern: re.Pattern[str]) -> bool:
        return sum(bool(pattern.fullmatch(line)) for _, line in data) > 0.9 * len(data)

    if are_all(_MORFESSOR) and any(" + " in line for _, line in data):
        raise source.error(
            "this is a Morfessor segmentation, not a word list; give the list that it came from, "
            "or give it where a segmentation is read, as with -g or -s",
            next(number for number, line in data if " + " in line),
        )
    if are_all(_PHONES) and any(line.count(" ") > 1 and line[-1:] != line for _, line in data):
        first = data[0][1].split()[0]
        if unit != "token" or not re.fullmatch(r"[A-Z]{1,2}[0-2]?", first):
            raise source.error(
                "each line is a word and its phonemes; give --word-column 1 for the spellings, or "
                "cut off the first column (cut -d ' ' -f 2-) and give --unit token",
                data[0][0],
            )


def refuse_columns(source: Source, lines: Lines) -> None:
    """Refuse space-separated lines that look like columns, by their even width and their
    numbers.
    """
    grid = find_grid(lines)
    if grid is None or grid.width < 2 or len(grid.rows) < 2:
        return
    is_even = sum(len(row) == grid.width for row in grid.rows) > 0.9 * len(grid.rows)
    if is_even and any(map(grid.is_numeric, range(grid.width))):
        raise unclear(source, grid)


def unclear(source: Source, grid: Grid) -> SvtoolsError:
    number, row = next(
        p for p in zip(grid.numbers, grid.rows, strict=True) if len(p[1]) >= grid.width
    )
    return source.error(
        f"{quote(grid.dialect.delimiter.join(row))} has {grid.describe()}, and it is not clear "
        f"which is which; {PICK}",
        number,
    )


def refuse_unsplit(source: Source, words: Sequence[str], line: int, layout: str) -> None:
    """Refuse a reading in which nearly every word is a number or holds the same delimiter."""
    if len(words) < 3:
        return
    shapes = Counter(
        (delimiter, word.count(delimiter))
        for word in words
        for delimiter in ",;|:/=_"
        if delimiter in word
    )
    numbers = sum(bool(sheet.NUMBER_LIKE.fullmatch(word)) for word in words)
    (delimiter, _), times = shapes.most_common(1)[0] if shapes else (("", 0), 0)
    if max(numbers, times) > 0.9 * len(words):
        cause = "is a number" if numbers >= times else f'holds "{delimiter}"'
        raise source.error(
            f"nearly every word {cause}, as {quote(words[len(words) // 2])} does; "
            + (
                f"if those are columns, {PICK}, or else "
                if layout == "words" or numbers >= times
                else "remove what is not the word, or "
            )
            + f"give {source.format_flag} {layout} to keep them as words",
            line,
        )
