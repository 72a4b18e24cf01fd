"""Word lists with more in them than words and counts: ranks, glosses, flags or pronunciations."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from svtools.core.errors import SvtoolsError, quote, warn
from svtools.files import sheet
from svtools.files.columns import WORDS, Choice, Column, Ranks, Wanted, likeliest
from svtools.files.grid import Grid, find_grid
from svtools.files.layout import ABSENT, Places
from svtools.files.sheet import NUMBER_LIKE, Header, Lines, most, parse_count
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


def _are_whole(cells: Sequence[str], dialect: sheet.Dialect) -> bool:
    try:
        return bool([parse_count(cell, dialect) for cell in cells if cell])
    except SvtoolsError:
        return False


def is_rank(cells: Sequence[str], least: int) -> bool:
    """Whether the numbers go up by one, but for a few jumps such as Leipzig's."""
    if len(cells) < least or not all(cell.isdecimal() and len(cell) < 16 for cell in cells):
        return False
    steps = [after - before for before, after in pairwise(map(int, cells))]
    return min(steps) >= 0 and steps.count(1) > len(steps) / 2


def _count_rank(name: str) -> int | None:
    is_like = _COUNT_LIKE.search(name) and not _NOT_A_COUNT.search(name)
    return COUNT_NAMES.get(name.rstrip("."), _COUNT_LIKE_RANK if is_like else None)


def _is_header(names: list[str]) -> bool:
    return bool(WORDS.ranks(names)) and len(set(filter(None, names))) > 1


def has_count(cells: Sequence[str], places: Places) -> bool:
    return len(cells) > max(places) and bool(NUMBER_LIKE.fullmatch(cells[places[1]]))


def _word_columns(header: Header, below: Grid, ranks: Ranks) -> list[int]:
    """Words are not numbers, and seldom repeat. A column such as `Type` may be a category."""
    texts = [at for at in range(len(header.cells)) if not below.is_numeric(at)]
    distinct = Counter({at: len(set(below.column(at))) for at in texts})
    likely = [at for at in ranks if at in texts] or list(ranks)
    highest = max(distinct[at] for at in likely)
    word, *rivals = likeliest(below, {a: ranks[a] for a in likely if 2 * distinct[a] >= highest})
    if header.names[word] in ("type", "item") and distinct[word] < 0.7 * len(below.rows):
        rivals += [at for at in texts if distinct[at] > distinct[word]]
    return [word, *rivals]


def _unused_numbers(header: Header, below: Grid) -> str | None:
    """The warning for a list that is read without counts, if a column may hold them."""
    for at, name in enumerate(header.cells):
        if _COUNT_LIKE.search(name.casefold()) or (
            below.is_numeric(at) and not is_rank(below.column(at), 2)
        ):
            return (
                f"each word is counted once; if the column {quote(name)} holds "
                "counts, make them whole numbers and give it as --count-column"
            )
    return None


def _judge(header: Header, below: Grid, candidates: Sequence[Ranks]) -> Choice | None:
    """Counts are whole numbers and no rank. With no name for them, the row may be data."""
    word_ranks, ranks = candidates
    exact = {at for at, rank in ranks.items() if rank < _COUNT_LIKE_RANK}
    is_narrow = sum(len(row) > 1 for row in below.rows) < max(len(below.rows) / 2, 1)
    if not exact and (is_narrow or any(map(NUMBER_LIKE.fullmatch, header.cells))):
        return None
    words = _word_columns(header, below, word_ranks)

    def is_whole(at: int) -> bool:
        # One bad cell is no reason to pass a column over. It is reported when its line is read.
        return most(_are_whole([cell], header.dialect) for cell in below.column(at))

    def is_numbering(at: int) -> bool:
        least = 2 if len(ranks) > 1 or at < words[0] else 10
        return header.names[at] == "n" and is_rank(below.column(at), least)

    usable = [at for at in ranks if not is_numbering(at)]
    usable = list(filter(is_whole, usable)) or [at for at in usable if at in exact]
    counts = likeliest(below, {at: ranks[at] for at in usable}) if usable else [ABSENT]
    doubt = None
    if words[1:] or (counts[1:] and counts[0] in exact):
        what, places = ("words", words) if words[1:] else ("counts", counts)
        doubt = f"the {what} may be in {header.show(places)}; {PICK}"
    had_rivals = len(word_ranks) > 1 or len(usable) > 1 or not exact.issubset(usable)
    warning = None if usable else _unused_numbers(header, below)
    return Choice((words[0], counts[0]), had_rivals, doubt, warning)


WORD_LIST = Wanted(
    (WORDS, Column("counts", _count_rank, "count")),
    _is_header,
    has_count,
    _judge,
    dialects=(*sheet.DIALECTS, sheet.SPACES, sheet.QUOTED_SPACES, sheet.Dialect("|")),
    sample=49,
    has_row_names=True,
)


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
    return (texts[0], counts[0]) if len(texts) == len(counts) == 1 else None


def unnamed_header(source: Source, grid: Grid, places: Places) -> Header | None:
    """Detect a header in any language: a first row whose count is not a number."""
    header, (word, at) = grid.first_row(), places
    if len(grid.rows) < 3 or at >= len(header.cells) or not grid.is_numeric(at):
        return None
    # pandas numbers the columns that have no names, and leaves the cell above its index empty.
    if header.cells == ["", *map(str, range(len(header.cells) - 1))]:
        return header
    if not header.cells[at] or NUMBER_LIKE.fullmatch(header.cells[at]):
        return None
    if name := header.cells[word] if word < len(header.cells) else "":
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
        return most((pattern.fullmatch(line) for _, line in data), 0.9)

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
    is_even = most((len(row) == grid.width for row in grid.rows), 0.9)
    if is_even and any(map(grid.is_numeric, range(grid.width))):
        raise unclear(source, grid)


def unclear(source: Source, grid: Grid) -> SvtoolsError:
    number, row = next(
        p for p in zip(grid.numbers, grid.rows, strict=True) if len(p[1]) >= grid.width
    )
    return source.error(
        f"{grid.describe(grid.dialect.delimiter.join(row))}, and it is not clear "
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
    numbers = sum(bool(NUMBER_LIKE.fullmatch(word)) for word in words)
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
