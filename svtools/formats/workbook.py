"""Tables for a spreadsheet, in which a cell such as -PL or =FOC has to stay text.

A workbook says that its cells are text. CSV cannot, so there such a cell starts with an apostrophe.
"""

import csv
import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from typing import IO

from svtools.glossing.review import Row, Table
from svtools.interlinear.reading.markup import escaped

_NOT_TEXT = re.compile(r"[-=+@\t\r\n]|\s+[-=+@]|[\d\s.,:/%eE-]*\d[\d\s.,:/%eE-]*$|(?i:true|false)$")
_CELL_LETTERS, _WIDEST = 32_000, 60
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_PLAIN, _TEXT, _HEADING = range(3)
_STYLES = (
    f'<styleSheet {_MAIN}><fonts count="2"><font/><font><b/></font></fonts><fills count="2">'
    '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/>'
    '</fill></fills><borders count="1"><border/></borders>'
    '<cellStyleXfs count="1"><xf/></cellStyleXfs>'
    '<cellXfs count="3"><xf/><xf numFmtId="49" applyNumberFormat="1"/>'
    '<xf fontId="1" applyFont="1"/></cellXfs><cellStyles count="1">'
    '<cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)
"""Number format 49 is Text, so that a cell stays text when it is edited too."""


def _cell(place: str, value: str | int, style: int) -> str:
    if isinstance(value, int):
        return f'<c r="{place}" s="{_PLAIN}"><v>{value}</v></c>'
    # A workbook takes _x0041_ for the character with that code.
    text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", escaped(value[:_CELL_LETTERS]))
    return (
        f'<c r="{place}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    )


def _sheet(table: Table) -> Iterator[str]:
    rows: list[Row] = [table.header, *table.rows]
    yield f'<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0">'
    yield '<pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews><cols>'
    for number, cells in enumerate(zip(*rows, strict=True), 1):
        width = min(max(len(str(cell)) for cell in cells) + 2, _WIDEST)
        yield f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
    yield "</cols><sheetData>"
    for number, row in enumerate(rows, 1):
        style = _TEXT if number > 1 else _HEADING
        written = (_cell(f"{chr(65 + at)}{number}", cell, style) for at, cell in enumerate(row))
        yield f'<row r="{number}">{"".join(written)}</row>'
    yield "</sheetData></worksheet>"


def _relations(targets: Sequence[tuple[str, str]]) -> str:
    each = (
        f'<Relationship Id="rId{number}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets, 1)
    )
    schema = f"{_SCHEMAS}/package/2006/relationships"
    return f'<Relationships xmlns="{schema}">{"".join(each)}</Relationships>'


def _parts(tables: Sequence[Table]) -> dict[str, str]:
    sheets = {f"worksheets/sheet{number}.xml": table for number, table in enumerate(tables, 1)}
    types = {"workbook.xml": "sheet.main", "styles.xml": "styles"} | dict.fromkeys(
        sheets, "worksheet"
    )
    overrides = (
        f'<Override PartName="/xl/{n}" ContentType="{_TYPE}.{t}+xml"/>' for n, t in types.items()
    )
    listed = (
        f'<sheet name="{table.name}" sheetId="{number}" r:id="rId{number}"/>'
        for number, table in enumerate(tables, 1)
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f"{''.join(overrides)}</Types>",
        "_rels/.rels": _relations([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}">'
        f"<sheets>{''.join(listed)}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _relations(
            [*(("worksheet", name) for name in sheets), ("styles", "styles.xml")]
        ),
        "xl/styles.xml": _STYLES,
    } | {f"xl/{name}": "".join(_sheet(table)) for name, table in sheets.items()}


def _workbook(tables: Sequence[Table]) -> bytes:
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, text in _parts(tables).items():
            # A ZipInfo has a fixed date, so the same tables give the same bytes.
            declared = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{text}'
            archive.writestr(zipfile.ZipInfo(name), declared, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def _as_text(cell: str | int) -> str | int:
    return f"'{cell}" if isinstance(cell, str) and _NOT_TEXT.match(cell) else cell


def _delimited(tables: Sequence[Table], delimiter: str) -> bytes:
    """One table below another. Without a byte-order mark, Excel would not read UTF-8."""
    writer = csv.writer(text := io.StringIO(), delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC)
    for number, table in enumerate(tables):
        writer.writerows([[]] * bool(number) + [[table.name], list(table.header)])
        writer.writerows(map(_as_text, row) for row in table.rows)
    return text.getvalue().encode("utf-8-sig", "replace")


def write_tables(out: IO[bytes], name: str, tables: Sequence[Table]) -> None:
    """The file's name chooses a workbook, CSV, or else tab-separated text."""
    if (name := name.lower()).endswith(".xlsx"):
        out.write(_workbook(tables))
    else:
        out.write(_delimited(tables, "," if ".csv" in name[-8:] else "\t"))
