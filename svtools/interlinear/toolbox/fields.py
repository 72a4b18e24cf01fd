"""Toolbox's standard format: a field starts with a backslash marker, and may run over lines."""

import re
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.files.source import Picked
from svtools.files.structure import Segments, split_lines

FIELD_START = re.compile(r"([\ufeff \t\xa0]*+)\\(\S+)")
_MARKER = re.compile(r"\\([\w.-]+)(?:\s|$)")
"""To recognize the format, only plain names count, so that LaTeX is not taken for it."""


class Field(NamedTuple):
    line: int
    marker: str
    text: str
    starts_block: bool
    """Whether a blank line stands before it."""
    start: int
    stop: int
    """The offset at which its last line ends."""


def markers_of(lines: Sequence[str]) -> list[str]:
    return [found[1] for line in lines if (found := _MARKER.match(line))]


def is_coded(lines: Sequence[str]) -> bool:
    """Whether most lines start with a marker. A text that only quotes an example is not coded."""
    markers = markers_of(lines)
    return markers[:1] == ["_sh"] or (2 * len(markers) > len(lines) and len(set(markers)) > 1)


def named_marker(pick: str | int | None) -> str | None:
    return pick.lstrip("\\") if isinstance(pick, str) else None


def named_text(picked: Picked, start: str) -> str | None:
    """The marker of the text, if the user has named one and means it for this file."""
    name = named_marker(picked.word)
    return name if not picked.is_shared or name in markers_of(start.splitlines()) else None


def read_fields(text: str) -> list[Field]:
    fields: list[Field] = []
    more: dict[int, list[str]] = {}
    start, after_blank, foreign = 0, True, []
    for number, written in enumerate(split_lines([text]), 1):
        line = written.rstrip("\r\n")
        stop, bare = start + len(line), line.lstrip("\ufeff")
        if found := FIELD_START.match(line):
            own = line[found.end() + 1 :]
            fields.append(Field(number, found[2], own, after_blank, start + found.end(1), stop))
        elif "\t" in bare.strip() and not (fields and "\t" in fields[-1].text):
            foreign.append(number)
        elif fields and bare.strip():
            more.setdefault(len(fields) - 1, []).append(bare)
            fields[-1] = fields[-1]._replace(stop=stop)
        start, after_blank = start + len(written), not bare.strip()
    if foreign:
        raise SvtoolsError(
            f"{len(foreign)} line(s), first this one, have tab-separated columns and no marker, as "
            "if another kind of file had been joined on; give the files one by one",
            line=foreign[0],
        )
    for at, lines in more.items():
        fields[at] = fields[at]._replace(text=" ".join([fields[at].text, *lines]))
    return fields


def split_at(fields: Sequence[Field], markers: Container[str]) -> list[list[Field]]:
    """Each field with one of these markers, and the fields up to the next."""
    records: list[list[Field]] = []
    for field in fields:
        if field.marker in markers:
            records.append([])
        if records:
            records[-1].append(field)
    return records


def scan_fields(lines: Iterable[str], markers: Container[str]) -> Segments:
    """The fields with these markers are text. No line waits for the next, as a field would."""
    is_text = False
    for line in lines:
        if found := FIELD_START.match(line):
            is_text, line = found[2] in markers, line[found.end() :]
            yield found[0], False
        yield line, is_text
