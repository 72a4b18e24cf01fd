"""JSON lines: an object on each line. One field is the text, and the rest is left as it is."""

import json
import re
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from svtools.core.errors import SvtoolsError
from svtools.files.source import Source
from svtools.formats.records import field_of, missing_field, not_a_string, warn_of_nulls
from svtools.text.words.pieces import PIECE_LENGTH, Piece

_BLANK = " \t\r\n\ufeff"
_DECODER = json.JSONDecoder(parse_int=float)
_BETWEEN = re.compile(r"[ \t\r\n]*[,:]?[ \t\r\n]*")
_SPELLING = re.compile(r"\\u[dD][89abAB]..\\u....|\\u....|\\.|.", re.DOTALL)
_ESCAPED_SURROGATE, _SURROGATE = re.compile(r"\\u[dD][89a-fA-F]"), re.compile("[\ud800-\udfff]")


class _Record(NamedTuple):
    line: str
    texts: Sequence[str] | None
    """Several if the field is in a list, and None for a blank line."""
    keys: Sequence[str] = ()
    """Those that lead to the texts."""
    has_null: bool = False


def _lines(chunks: Iterable[str]) -> Iterator[str]:
    held: list[str] = []
    for chunk in chunks:
        *whole, rest = chunk.split("\n")
        for line in whole:
            yield "".join([*held, line, "\n"])
            held = []
        held.append(rest)
    yield from filter(None, ["".join(held)])


def _values(source: Source, value: Any, keys: Sequence[str]) -> list[str | None]:
    """What the keys lead to, through every item of any list on the way.

    Some records of a list may lack the field, as a call of a tool does in a chat. They give None.
    """
    if isinstance(value, list):
        lacks = [bool(keys) and isinstance(item, dict) and keys[0] not in item for item in value]
        if not all(lacks):
            value = [
                None if is_lacking else item for item, is_lacking in zip(value, lacks, strict=True)
            ]
        return [text for item in value for text in _values(source, item, keys)]
    if value is None or (isinstance(value, str) and not keys):
        return [value]
    names = value if isinstance(value, dict) else {}
    if not keys:
        raise SvtoolsError(not_a_string(source, names))
    if keys[0] not in names:
        raise SvtoolsError(missing_field(source, names))
    return _values(source, value[keys[0]], keys[1:])


def _parse(source: Source, line: str) -> _Record:
    if not (bare := line.strip(_BLANK)):
        return _Record(line, None)
    field = field_of(source)
    try:
        if not isinstance(record := _DECODER.decode(bare), dict):
            raise SvtoolsError("the record is not a JSON object; correct or remove it")
        keys = [field] if field in record else field.split(".")
        values = (
            [text] if isinstance(text := record.get(field), str) else _values(source, record, keys)
        )
    except json.JSONDecodeError as error:
        cause = f"{error.msg.lower().removesuffix(' at')} at character {error.pos + 1}"
        raise SvtoolsError(f"the record is not JSON ({cause}); correct or remove it") from None
    except RecursionError:
        raise SvtoolsError("the record is nested too deeply; remove it") from None
    texts = [value for value in values if value is not None]
    if _ESCAPED_SURROGATE.search(line) and any(map(_SURROGATE.search, texts)):
        raise SvtoolsError("the text has half of a surrogate pair; correct or remove the record")
    return _Record(line, texts, keys, len(texts) < len(values))


def _records(source: Source, chunks: Iterable[str]) -> Iterator[_Record]:
    number = nulls = first_null = 0
    with source.blamed(lambda: number):
        for number, line in enumerate(_lines(chunks), 1):
            yield (record := _parse(source, line))
            if record.has_null:
                nulls, first_null = nulls + 1, first_null or number
    warn_of_nulls(source, nulls, f"line {first_null}")


def read_texts(source: Source, chunks: Iterable[str]) -> Iterator[str]:
    """The text of each record. Those of a list are joined by line feeds."""
    return ("\n".join(own.texts) for own in _records(source, chunks) if own.texts is not None)


def _skip(line: str, at: int) -> int:
    found = _BETWEEN.match(line, at)
    return found.end() if found else at


def _spans(line: str, start: int, stop: int, keys: Sequence[str]) -> list[tuple[int, int]]:
    """The insides of the strings that the keys lead to, in a valid value that spans these places.

    Of repeated keys, the last one counts.
    """
    if line[start] not in "[{":
        return [(start + 1, stop - 1)] if line[start] == '"' else []
    items, at, is_list = [], _skip(line, start + 1), line[start] == "["
    while line[at] not in "]}":
        name, at = (None, at) if is_list else _DECODER.raw_decode(line, at)
        _, end = _DECODER.raw_decode(line, at := _skip(line, at))
        if is_list or name == keys[0]:
            items.append((at, end))
        at = _skip(line, end)
    items, keys = (items, keys) if is_list else (items[-1:], keys[1:])
    return [span for at, end in items for span in _spans(line, at, end, keys)]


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
    for line, texts, keys, _ in records:
        spans, done = _spans(line, line.index("{"), len(line), keys) if texts else [], 0
        for (start, stop), text in zip(spans, texts or (), strict=True):
            parts += [line[done:start], text]
            written.append(line[start:stop])
            spared += [size := size + start - done, size := size + len(text)]
            done = stop
        parts.append(line[done:])
        size += len(line) - done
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
