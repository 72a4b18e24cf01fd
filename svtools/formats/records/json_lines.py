"""JSON lines: an object on each line. One field is the text, and the rest is left as it is."""

import json
import re
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from svtools.core.errors import SvtoolsError, quote
from svtools.files.source import Source
from svtools.formats.records import field_of, missing_field, warn_of_nulls
from svtools.text.words.pieces import PIECE_LENGTH, Piece

_BLANK = " \t\r\n\ufeff"
_DECODER = json.JSONDecoder(parse_int=float)
_BETWEEN = re.compile(r"[ \t\r\n]*[,:{]?[ \t\r\n]*")
_SPELLING = re.compile(r"\\u[dD][89abAB]..\\u....|\\u....|\\.|.", re.DOTALL)
_ESCAPED_SURROGATE, _SURROGATE = re.compile(r"\\u[dD][89a-fA-F]"), re.compile("[\ud800-\udfff]")


class _Record(NamedTuple):
    line: str
    text: str | None
    """None for a blank line."""
    keys: Sequence[str] = ()
    """Those that lead to the text, unless it is null."""


def _lines(chunks: Iterable[str]) -> Iterator[str]:
    held: list[str] = []
    for chunk in chunks:
        *whole, rest = chunk.split("\n")
        for line in whole:
            yield "".join([*held, line, "\n"])
            held = []
        held.append(rest)
    yield from filter(None, ["".join(held)])


def _parse(source: Source, line: str) -> _Record:
    if not (bare := line.strip(_BLANK)):
        return _Record(line, None)
    try:
        value: Any = _DECODER.decode(bare)
    except json.JSONDecodeError as error:
        cause = f"{error.msg.lower().removesuffix(' at')} at character {error.pos + 1}"
        raise SvtoolsError(f"the record is not JSON ({cause}); correct or remove it") from None
    except RecursionError:
        raise SvtoolsError("the record is nested too deeply; remove it") from None
    if not isinstance(value, dict):
        raise SvtoolsError("the record is not a JSON object; correct or remove it")
    field = field_of(source)
    for key in (keys := [field] if field in value else field.split(".")):
        if not isinstance(value, dict) or key not in value:
            raise SvtoolsError(missing_field(source, value if isinstance(value, dict) else ()))
        value = value[key]
    if value is None:
        return _Record(line, "")
    if not isinstance(value, str):
        raise SvtoolsError(f"the field {quote(field)} is not a string; name another with --field")
    if _ESCAPED_SURROGATE.search(line) and _SURROGATE.search(value):
        raise SvtoolsError("the text has half of a surrogate pair; correct or remove the record")
    return _Record(line, value, keys)


def _records(source: Source, chunks: Iterable[str]) -> Iterator[_Record]:
    number = nulls = first_null = 0
    with source.blamed(lambda: number):
        for number, line in enumerate(_lines(chunks), 1):
            yield (record := _parse(source, line))
            if record.text is not None and not record.keys:
                nulls, first_null = nulls + 1, first_null or number
    warn_of_nulls(source, nulls, f"line {first_null}")


def read_texts(source: Source, chunks: Iterable[str]) -> Iterator[str]:
    return (record.text for record in _records(source, chunks) if record.text is not None)


def _span(line: str, keys: Sequence[str]) -> tuple[int, int]:
    """Where a valid record has the inside of its string. Of repeated keys, the last one counts."""

    def skip(at: int) -> int:
        found = _BETWEEN.match(line, at)
        return found.end() if found else at

    start = stop = line.index("{")
    for key in keys:
        at = skip(start)
        while line[at] != "}":
            name, at = _DECODER.raw_decode(line, at)
            _, end = _DECODER.raw_decode(line, at := skip(at))
            start, stop = (at, end) if name == key else (start, stop)
            at = skip(end)
    return start + 1, stop - 1


def _escaped(text: str, is_ascii: bool = False) -> str:
    return json.dumps(text, ensure_ascii=is_ascii)[1:-1]


def spelled_like(written: str, old: str, new: str) -> str:
    r"""Write `new` as the inside of a JSON string, with the escapes that `written` has for `old`.

    >>> print(spelled_like(r"a\/b caf\u00E9s", "a/b cafés", "a/b café|s"))
    a\/b caf\u00E9|s
    """
    for is_ascii in (False, True):
        # Only the letters of the old text say whether those beyond ASCII are to be escaped.
        if _escaped(old, is_ascii) == written:
            return _escaped(new, is_ascii)
    ways: dict[str, deque[str]] = defaultdict(deque)
    for letter, spelling in zip(old, _SPELLING.findall(written), strict=True):
        ways[letter].append(spelling)
    return "".join(ways[letter].popleft() if ways[letter] else _escaped(letter) for letter in new)


def _respell(written: Sequence[str], old: Sequence[str], new: Sequence[str]) -> list[str]:
    return list(map(spelled_like, written, old, new))


def _piece(records: Sequence[_Record]) -> Piece:
    """The records with their texts decoded. All else in them is to be spared."""
    parts, written, spared, size = [], [""], [0], 0
    for line, text, keys in records:
        start, stop = _span(line, keys) if text else (0, 0)
        parts += [line[:start], text or "", line[stop:]]
        written.append(line[start:stop])
        spared += [size + start, size + start + len(parts[-2])]
        size = spared[-1] + len(parts[-1])
    respell = partial(_respell, [*written, ""])
    return Piece("".join(parts), spared=(*spared, size), respell=respell)


def read_to_mark(source: Source, chunks: Iterable[str], eager: bool) -> Iterator[Piece]:
    held, size = [], 0
    for record in _records(source, chunks):
        held.append(record)
        if (size := size + len(record.line)) >= PIECE_LENGTH or eager:
            yield _piece(held)
            held, size = [], 0
    if held:
        yield _piece(held)
