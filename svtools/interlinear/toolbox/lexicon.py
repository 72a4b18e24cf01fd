"""A Toolbox dictionary, in the markers of the Multi-Dictionary Formatter and of the parser."""

import re
from collections.abc import Iterator, Sequence

from svtools.core.segmentation import STEM
from svtools.files.source import Source
from svtools.files.structure import split_lines
from svtools.interlinear.reading.kind import Article, Kind, Scan
from svtools.interlinear.toolbox.fields import (
    is_coded,
    markers_of,
    named_marker,
    read_fields,
    scan_fields,
    split_at,
)

_HEADWORD, _SUBENTRY = "lx", "se"


def has_headwords(lines: Sequence[str]) -> bool:
    return _HEADWORD in markers_of(lines)


def _read_articles(source: Source) -> Iterator[Article]:
    fields = read_fields(source.whole_text())
    present, named = {field.marker for field in fields}, named_marker(source.picked.gloss)
    gloss = next((m for m in (named, "ge", "g", "gl", "gn", "gr") if m in present), None)
    for record in split_at(fields, (_HEADWORD, _SUBENTRY)):
        head, forms = record[0], list[tuple[str, str, str]]()
        for field, following in zip(record, [*record[1:], None], strict=True):
            underlying = following.text.strip() if following and following.marker == "u" else ""
            # An underlying form of several morphs makes this a whole word, and not a morph.
            if (field is head or field.marker in ("a", "va")) and " " not in underlying:
                main = underlying or head.text.strip()
                forms += [(form.strip(), main, STEM) for form in re.split("[;,]", field.text)]
        senses = [one.strip() for f in record if f.marker == gloss for one in f.text.split(";")]
        yield Article(head.text * (head.marker == _HEADWORD), forms, list(filter(None, senses)))


KIND = Kind(
    "toolbox-lexicon",
    "a Toolbox lexicon",
    lambda start: has_headwords(start.lines) and is_coded(start.lines),
    read_articles=_read_articles,
    scan=lambda source, chunks, eager: Scan(scan_fields(split_lines(chunks), [_HEADWORD])),
    to_gloss="give it with --lexicon, or name its examples with --word-column",
)
