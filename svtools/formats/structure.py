"""Telling the text of a structured file from its markup, so that only the text is changed.

A scanner takes the file in chunks, and yields all of it again in segments. It sees the same
segments in a file that has been marked, which is what lets --undo restore every byte.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from svtools.core import limits
from svtools.core.errors import SvtoolsError
from svtools.files.sheet import Header
from svtools.formats.interlinear import conllu, toolbox
from svtools.text.words.pieces import PIECE_LENGTH, Piece

Segments: TypeAlias = Iterator[tuple[str, bool]]
"""Consecutive parts of a file, each with whether it is text."""

_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")
_MARKUP = re.compile(
    r"""<!--.*?(?:-->|\Z) | <\?.*?(?:\?>|\Z) | <!\[CDATA\[.*?(?:\]\]>|\Z)
    | <!DOCTYPE[^>\[]*+(?:\[.*?(?:\]\s*>|\Z)|>|\Z)
    | <(script|style)[\s>].*?(?:</\1\s*>|\Z)
    | </?[^\W\d](?:[^<>"']++|"[^"<]*+(?:"|\Z)|'[^'<]*+(?:'|\Z)|["'])*+(?:>|\Z)""",
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)
_NAME = re.compile(r"</?([^\s/>]+)")
_TXT = re.compile(r"""\stype\s*=\s*["']txt["']""")


def _lines(chunks: Iterable[str]) -> Iterator[str]:
    """Lines with their ends."""
    held = ""
    for chunk in chunks:
        lines = _LINE.findall(held + chunk)
        held = lines.pop() if lines and not lines[-1].endswith("\n") else ""
        yield from lines
    yield from filter(None, [held])


def scan_toolbox(chunks: Iterable[str], markers: Sequence[str]) -> Segments:
    """A line with no marker goes on with the field above it."""
    is_text = False
    for line in _lines(chunks):
        if field := toolbox.FIELD.match(line, len(line) - len(line.lstrip("\ufeff \t\xa0"))):
            is_text = field[1] in markers
            yield line[: field.end(1)], False
            line = line[field.end(1) :]
        yield line, is_text


def scan_conllu(chunks: Iterable[str]) -> Segments:
    column = conllu.COLUMNS.index("FORM")
    for line in _lines(chunks):
        bare, cells = line.lstrip("\ufeff"), line.split("\t")
        if names := conllu.declared_columns(bare):
            column = names.index("FORM")
        if bare.startswith("#") or len(cells) <= column:
            yield line, False
        else:
            yield "\t".join([*cells[:column], ""]), False
            yield cells[column], True
            yield "\t".join(["", *cells[column + 1 :]]), False


def scan_csv(chunks: Iterable[str], header: Header, column: int | None) -> Segments:
    delimiter, lines = header.dialect.delimiter, _lines(chunks)
    top = [line for _, line in zip(range(header.line), lines, strict=False)]
    yield "".join(top), False
    quoted = r' *"(?:[^"]++|"")*+"|' if header.dialect.quoted else ""
    text, at = "".join(lines), 0
    for cell in re.finditer(
        f"({quoted}[^{delimiter}\\r\\n]*+)([^{delimiter}\\r\\n]*+.?)", text, re.S
    ):
        is_name = cell[1].strip(' "').casefold().replace(" ", "_") in header.names[at : at + 1]
        # A backslash and a t separate the words of a cell.
        for part in re.split(r"(\\t)", cell[1]):
            yield part, at == column and not is_name and part != "\\t"
        yield cell[2], False
        at = at + 1 if cell[2].endswith(delimiter) else 0


def scan_xml(chunks: Iterable[str]) -> Segments:
    """Everything is text but tags, comments, declarations, CDATA, scripts and styles."""
    held = ""
    for chunk in chunks:
        held, done = held + chunk, 0
        for markup in _MARKUP.finditer(held):
            if markup.end() == len(held):  # It may go on in the next chunk.
                stop = markup.start()
                break
            yield held[done : markup.start()], True
            yield markup[0], False
            done = markup.end()
        else:
            stop = len(held)
        if (stop := held.rfind("\n", done, stop) + 1) > done:
            yield held[done:stop], True
        held = held[max(done, stop) :]
        if len(held) > 16 * limits.LINE_BYTES:
            raise SvtoolsError("a tag, comment or line is over 16 MB long; give --format text")
    last = _MARKUP.search(held)
    yield held[: last.start() if last else None], True
    yield last[0] if last else "", False


def scan_flextext(chunks: Iterable[str]) -> Segments:
    """Only the `txt` items of words and phrases are text, and not those of morphs."""
    in_morph = in_text = False
    for segment, is_text in scan_xml(chunks):
        if not is_text and (name := _NAME.match(segment)):
            opens = segment[1] != "/" and not segment.endswith("/>")
            if name[1] == "morph":
                in_morph = opens
            elif name[1] == "item":
                in_text = opens and bool(_TXT.search(segment))
        yield segment, is_text and in_text and not in_morph


def as_pieces(segments: Segments, eager: bool) -> Iterator[Piece]:
    """Gather segments into pieces. With `eager`, each finished line is passed on at once."""
    held: list[str] = []
    spared: list[int] = []
    size = 0
    for segment, is_text in segments:
        if segment and not is_text:
            if spared and spared[-1] == size:
                spared[-1] += len(segment)
            else:
                spared += [size, size + len(segment)]
        held.append(segment)
        size += len(segment)
        if size >= PIECE_LENGTH or (segment.endswith("\n") and eager):
            yield Piece("".join(held), spared=tuple(spared))
            held, spared, size = [], [], 0
    if size:
        yield Piece("".join(held), spared=tuple(spared))
