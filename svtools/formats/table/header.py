"""A table's header, and what to say when there is none."""

from typing import NamedTuple

from svtools.core.columns import STANDARD
from svtools.core.errors import quote
from svtools.files import sheet
from svtools.files.source import Source


class TableHeader(NamedTuple):
    row: sheet.Header
    names: list[str]
    places: list[int]
    """Where each named column stands. A column with no name, such as row numbers, is left out."""

    @property
    def is_plain(self) -> bool:
        return self.row.dialect == sheet.TSV and len(self.names) == len(self.row.cells)


def _is_header(names: list[str]) -> bool:
    return "word" in names and not {"at", "rpos", "sv", "pv", "nsv", "prob"}.isdisjoint(names)


def refuse_table(source: Source, lines: sheet.Lines, width: int, wanted: str) -> None:
    """Refuse a table where another stream is wanted, which may have up to `width` columns."""
    if row := sheet.find_header(lines[:1], lambda names: len(names) > width and _is_header(names)):
        raise source.error(f"this is a table, not {wanted}", row.line)


def _is_row(cells: list[str]) -> bool:
    return len(cells) > 2 and sum(bool(sheet.NUMBER_LIKE.fullmatch(cell)) for cell in cells) > 1


def is_table(source: Source) -> bool:
    """Tell a table, with or without its header, from a word list."""
    lines = sheet.top_lines(source)
    if sheet.find_header(lines, lambda names: len(names) > 2 and _is_header(names)):
        return True
    return any(len(cells := sheet.TSV.cells(line)) > 5 and _is_row(cells) for _, line in lines[:1])


def read_header(source: Source) -> TableHeader | None:
    lines = sheet.top_lines(source)
    if not lines:
        return None
    row = sheet.find_header(lines, _is_header)
    if row is None:
        number, line = lines[0]
        cells = max((d.try_cells(line) for d in (sheet.TSV, sheet.SEMICOLON, sheet.COMMA)), key=len)
        if _is_row(cells):
            raise source.error(
                "the table has no header, as after grep or sort; keep its first line, "
                "as in awk 'NR == 1 || /pattern/'",
                number,
            )
        raise source.error(
            f"{quote(line)} is not the header of a table, which names word and at; "
            "if this is a word list, pass it through sv-count first",
            number,
        )
    sheet.skip_titles(source, lines, row, _is_row)
    places = [place for place, cell in enumerate(row.cells) if cell]
    names = [row.names[p] if row.names[p] in STANDARD else row.cells[p] for p in places]
    if len(set(names)) < len(names):
        twice = next(name for index, name in enumerate(names) if name in names[:index])
        raise source.error(f"two columns are named {quote(twice)}; rename one", row.line)
    return TableHeader(row, names, places)
