"""Finding the columns that a reader wants in a delimited file.

A reader declares them as `Wanted`. It then tries the columns that the user has named
(`picked_layout`), those that a header names (`headed_layout`), and last its own judgement of the
cells in each of `grid.usual_dialects`. Each way gives a `Layout`, which yields the rows.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple, TypeAlias, TypeVar

from svtools.core.errors import quote, warn
from svtools.files import sheet
from svtools.files.grid import Grid, below_comments, find_grid, split_lines
from svtools.files.layout import ABSENT, Layout, Places
from svtools.files.sheet import Dialect, Header, Lines
from svtools.files.source import Source

AnyLayout = TypeVar("AnyLayout", bound=Layout)
Ranks: TypeAlias = Mapping[int, int]
"""The places of the columns whose names could serve, each with its name's rank, lowest first."""


class Column(NamedTuple):
    content: str
    """What the column holds, as a message says it."""
    rank: Callable[[str], int | None]
    """How likely a name in lower case is, from 0 for the likeliest. None if it cannot serve."""
    option: str = ""
    """The field of `Picked` by which the user can name the column, if there is one."""

    def ranks(self, names: Sequence[str]) -> Ranks:
        found = {at: rank for at, name in enumerate(names) if (rank := self.rank(name)) is not None}
        return dict(sorted(found.items(), key=lambda pair: pair[1]))


def named(content: str, *names: str) -> Column:
    """A column with these usual names, the likeliest first."""
    return Column(content, {name: rank for rank, name in enumerate(names or [content])}.get)


WORD_NAMES = {
    **dict.fromkeys(("word", "words"), 0),
    **dict.fromkeys(("form", "wordform", "word form", "word_form", "spelling", "ortho"), 1),
    **dict.fromkeys(("token", "term", "headword", "affix"), 2),
    **dict.fromkeys(("type", "morph"), 3),
    **dict.fromkeys(("lemma", "item"), 4),
}
WORDS = Column("words", WORD_NAMES.get, "word")


class Choice(NamedTuple):
    places: Places
    had_rivals: bool = False
    """Whether other columns had names that could serve."""
    doubt: str | None = None
    """The error to give if the names and the cells leave the choice unclear."""
    warning: str | None = None


def _by_names_alone(header: Header, below: Grid, ranks: Sequence[Ranks]) -> Choice:
    return Choice(tuple(next(iter(own), ABSENT) for own in ranks))


def likeliest(below: Grid, ranks: Mapping[int, float]) -> list[int]:
    """The column of the lowest rank, and then any others of that rank that differ from it."""
    best = min(ranks, key=ranks.__getitem__)
    cells = below.column(best)
    return [best, *(at for at in ranks if ranks[at] == ranks[best] and below.column(at) != cells)]


class Wanted(NamedTuple):
    """What a reader wants of a file."""

    columns: Sequence[Column]
    is_header: Callable[[list[str]], bool]
    """Whether a row's cells, in lower case, are the names of columns."""
    is_data: Callable[[list[str], Places], bool]
    """Whether a row above the header is data, and so cannot be skipped as a title."""
    judge: Callable[[Header, Grid, Sequence[Ranks]], Choice | None] = _by_names_alone
    """Chooses among each column's candidates by their cells. None if the row is no header."""
    dialects: Sequence[Dialect] = sheet.DIALECTS
    sample: int = 1000
    """How many lines below the header are judged."""
    has_row_names: bool = False
    """Whether rows that all have a cell more than the header start with R's row names."""

    def choose(self, header: Header, grid: Grid) -> Choice | None:
        if not self.is_header(names := header.names):
            return None
        return self.judge(header, grid.below(header), [own.ranks(names) for own in self.columns])


def _with_rows(header: Header, lines: Lines, wanted: Wanted, sample: int) -> tuple[Header, Grid]:
    """The header with a cell for any row names, and a grid that starts at it."""
    rest = list(islice((pair for pair in lines if pair[0] >= header.line), 1 + sample))
    grid = split_lines(rest, header.dialect)
    # R writes no empty rows.
    may_be_short = wanted.has_row_names and len(grid.rows) == len(rest)
    return grid.first_row() if may_be_short else header, grid


def _skip_titles(source: Source, lines: Lines, layout: Layout, wanted: Wanted) -> None:
    if header := layout.header:
        sheet.skip_titles(source, lines, header, lambda cells: wanted.is_data(cells, layout.places))


def headed_layout(
    source: Source,
    lines: Lines,
    wanted: Wanted,
    agrees: Callable[[Layout, Header, Grid], bool] = lambda layout, header, below: True,
) -> Layout | None:
    """The layout that a header near the top gives. `agrees` may still take that row for data."""
    for found in sheet.find_headers(lines, wanted.is_header, wanted.dialects):
        header, grid = _with_rows(found, lines, wanted, wanted.sample)
        if not (choice := wanted.choose(header, grid)):
            continue
        layout = Layout(header.dialect, choice.places, len(header.cells), header)
        if not agrees(layout, header, grid.below(header)):
            continue
        _skip_titles(source, lines, layout, wanted)
        if choice.doubt:
            raise source.error(choice.doubt, header.line)
        if choice.had_rivals:
            taken = " and the ".join(
                f"{column.content} from {header.show([at])}"
                for column, at in zip(wanted.columns, choice.places, strict=True)
                if at != ABSENT
            )
            warn(f"{source.name}: took the {taken}; other columns can be named")
        if choice.warning:
            warn(f"{source.name}: {choice.warning}")
        return layout
    return None


def picked_layout(
    source: Source,
    lines: Lines,
    wanted: Wanted,
    complete: Callable[[Source, Grid, Layout], AnyLayout],
) -> AnyLayout | None:
    """The layout with the columns that the user has named. `complete` finds the others.

    There is none if the user named none, or if they suit only another of the command's files.
    """
    picks = [getattr(source.picked, column.option, None) for column in wanted.columns]
    if all(pick is None for pick in picks):
        return None
    names = {pick.casefold() for pick in picks if isinstance(pick, str)}
    header, grid = None, find_grid(below_comments(lines), 0.5)
    if names:
        dialects = (*sheet.DIALECTS, *([grid.dialect] if grid else []))
        if header := next(sheet.find_headers(lines, names.issubset, dialects), None):
            header, grid = _with_rows(header, lines, wanted, len(lines))
    elif grid and source.picked.is_shared and grid.width <= 2 and grid.dialect == sheet.TSV:
        return None
    widest = max(map(len, grid.rows)) if grid else 1
    if (names and not header) or any(isinstance(p, int) and not 0 < p <= widest for p in picks):
        if source.picked.is_shared:
            return None
        asked = " and ".join(quote(str(pick)) for pick in picks if pick is not None)
        found = ", ".join(map(quote, grid.rows[0][:9])) if grid else "one column"
        raise source.error(
            f"no column {asked}; the first row has {found}, so choose among those", lines[0][0]
        )
    if grid is None:
        return None
    top = header or grid.first_row()
    header = top if header or wanted.choose(top, grid) else None
    places = tuple(ABSENT if pick is None else top.place(pick) for pick in picks)
    layout = complete(source, grid, Layout(grid.dialect, places, grid.width, header))
    _skip_titles(source, lines, layout, wanted)
    return layout
