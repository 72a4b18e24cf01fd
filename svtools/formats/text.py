"""Running text, read and written with nothing changed: not line ends, not normalization form."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import IO, TypeGuard

from svtools.core.errors import quote, warn
from svtools.files.decoding import KEEP_STRAY
from svtools.files.source import Picked, Source, refuse_binary
from svtools.files.structure import Segments
from svtools.formats.glossed import read_words
from svtools.formats.kinds import RECORDS, kind_of
from svtools.formats.records import json_lines
from svtools.interlinear.reading.kind import Kind
from svtools.text.marking.marker import Marker, Unmarker
from svtools.text.words.pieces import PIECE_LENGTH, Piece, split_text
from svtools.text.words.tokens import split_tokens

_PARTS = 8
"""A block is read in so many chunks, as small pieces keep the workers evenly busy."""


def read_text(source: Source, eager: bool = False, verbatim: bool = False) -> Iterator[str]:
    line, is_first = 1, True
    with source.blamed(lambda: line):
        for chunk in filter(None, source.texts(eager, _PARTS, verbatim)):
            if is_first:
                refuse_binary(chunk)
            yield chunk
            line, is_first = line + chunk.count("\n"), False


def _warn_of_markup(source: Source, kind: Kind, consequence: str) -> None:
    warn(
        f"{source.name}: this is {kind.description}, and {consequence}; {kind.to_get_text}, "
        "or give --format text if that is meant"
    )


def _is_read_whole(kind: Kind | None) -> TypeGuard[Kind]:
    return bool(kind and (kind.document or kind.read_articles) and not kind.stream_prose)


def _blamed(source: Source, texts: Iterator[str]) -> Iterator[str]:
    with source.blamed():
        yield from texts


def _read_records(source: Source, kind: Kind, chunks: Iterator[str]) -> Iterator[str]:
    if kind.name == "jsonl":
        return json_lines.read_texts(source, chunks)
    from svtools.formats.records import parquet

    return parquet.read_texts(source)


def _in_chunks(texts: Iterable[str]) -> Iterator[str]:
    """Join short texts, with a line feed after each, and divide long ones."""
    held, size = [], 0
    for text in texts:
        held += [text, "\n"]
        if (size := size + len(text) + 1) >= PIECE_LENGTH:
            joined, held, size = "".join(held), [], 0
            step = 2 * PIECE_LENGTH
            yield from (joined[at : at + step] for at in range(0, len(joined), step))
    yield "".join(held)


def read_prose(source: Source) -> Iterator[str]:
    """The text to find words in. Of an annotated file, that is only the line or column of text."""
    kind = kind_of(source, parts=_PARTS)
    if _is_read_whole(kind):
        return (" ".join(text for text, _ in words) + "\n" for words in read_words(source, kind))
    if kind and kind.name in RECORDS:
        return _in_chunks(_read_records(source, kind, read_text(source)))
    if kind and kind.stream_prose:
        return _blamed(source, kind.stream_prose(read_text(source)))
    if kind:
        _warn_of_markup(source, kind, "its markup is taken for words")
    return read_text(source)


def read_to_count(source: Source, max_length: int, letters: str) -> Iterator[Piece]:
    """The same in pieces. An analysed word is counted whole even where the usual rule
    would cut it.
    """
    kind = kind_of(source, parts=_PARTS)
    if not _is_read_whole(kind):
        yield from split_text(read_prose(source), max_length, letters=letters)
        return
    texts: list[str] = []
    words: list[str] = []
    for text, is_word in chain.from_iterable(read_words(source, kind)):
        is_odd = (
            is_word and len(text) <= max_length and split_tokens(text, letters) != ["", text, ""]
        )
        (words if is_odd else texts).append(text)
    yield from split_text(["\n".join(texts)], max_length, letters=letters)
    yield Piece("", words=tuple(words))


def _as_pieces(segments: Segments, eager: bool) -> Iterator[Piece]:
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


def _records_to_mark(
    source: Source, kind: Kind, marker: Marker | Unmarker, chunks: Iterator[str], eager: bool
) -> Iterator[Piece]:
    """For index terms, each record becomes one line."""
    if not marker.keeps_text:
        lines = (re.sub("[\r\n]", " ", text) for text in _read_records(source, kind, chunks))
        return marker.pieces((f"{line}\n" for line in lines) if eager else _in_chunks(lines), eager)
    if kind.name == "parquet":
        raise source.error("a Parquet file cannot be marked; convert it to JSON lines")
    return json_lines.read_to_mark(source, chunks, eager)


def read_to_mark(source: Source, marker: Marker | Unmarker, eager: bool = False) -> Iterator[Piece]:
    """The pieces of a text. In a structured file, everything but the text is to be spared."""
    is_named = source.format or source.picked != Picked()
    if eager and not marker.keeps_text and source.path == "-" and not is_named:
        # A query is plain text, whatever the first one happens to look like.
        return marker.pieces(source.texts(eager, _PARTS, False), eager)
    kind, chunks = kind_of(source, eager, _PARTS), read_text(source, eager, marker.keeps_text)
    if kind and kind.name in RECORDS and (marker.column is None or kind.name == "parquet"):
        return _records_to_mark(source, kind, marker, chunks, eager)
    if not marker.keeps_text:
        return marker.pieces(
            read_prose(source) if kind and marker.column is None else chunks, eager
        )
    if not kind or marker.column is not None:
        return marker.pieces(chunks, eager)
    with source.blamed():
        scan = kind.scan and kind.scan(source, chunks, eager)
    if scan and not set(marker.marker).isdisjoint(scan.reserved):
        raise source.error(
            f"the marker {quote(marker.marker)} would break {kind.description}; choose another"
        )
    is_unguarded = isinstance(marker, Marker) and not marker.protection.patterns
    if is_unguarded and (not scan or kind.marks_every_field):
        changed = "all its fields are marked" if scan else "its markup is marked too"
        _warn_of_markup(source, kind, changed)
    return _as_pieces(scan.segments, eager) if scan else marker.pieces(chunks, eager)


def encode_like(source: Source, texts: Iterable[str], end_line: bool = False) -> Iterator[bytes]:
    """The texts in the encoding of their source. `end_line` supplies a missing final line feed."""
    codec, encoder, last = "", None, "\n"
    for text in filter(None, texts):
        # A code page shows itself only at the first letter outside ASCII.
        if encoder is None or codec != source.codec:
            codec, encoder = source.codec, codecs.getincrementalencoder(source.codec)(KEEP_STRAY)
        try:
            yield encoder.encode(text)
        except UnicodeEncodeError:
            raise source.error(
                f"the output cannot be written in {codec}; use an ASCII --marker"
            ) from None
        last = text[-1]
    if encoder:
        yield encoder.encode("\n" * (end_line and last != "\n"), final=True)


def encode_marked(
    source: Source, marker: Marker | Unmarker, texts: Iterable[str], end_line: bool
) -> Iterator[bytes]:
    """Marked text keeps the encoding of its source, and index terms are in UTF-8."""
    return encode_like(source, texts, end_line) if marker.keeps_text else map(str.encode, texts)


def write_text(out: IO[bytes], chunks: Iterable[bytes]) -> None:
    for chunk in chunks:
        out.write(chunk)
        out.flush()


def read_terms(source: Source) -> list[str]:
    return [line.strip(" \t\xa0") for _, line in source.lines()]
