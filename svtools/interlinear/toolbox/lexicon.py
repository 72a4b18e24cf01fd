"""A Toolbox dictionary, in the markers of the Multi-Dictionary Formatter and of the parser."""

import re
from collections.abc import Iterator, Sequence

from svtools.core.segmentation import STEM
from svtools.files.source import Source
from svtools.files.structure import split_lines
from svtools.interlinear.reading.document import Style
from svtools.interlinear.reading.kind import Article, Dictionary, Kind, Scan, short_definitions
from svtools.interlinear.reading.taken import Taken
from svtools.interlinear.toolbox.fields import (
    Field,
    is_coded,
    markers_of,
    named_marker,
    read_fields,
    scan_fields,
    split_at,
)

_HEADWORD, _SUBENTRY = "lx", "se"
_GLOSSES, _DEFINITIONS = ("ge", "g", "gl", "gn", "gr"), ("de", "dn", "dr")


def has_headwords(lines: Sequence[str]) -> bool:
    return _HEADWORD in markers_of(lines)


def _read_articles(source: Source, styles: Sequence[Style]) -> Dictionary:
    fields = read_fields(source.whole_text())
    present = dict.fromkeys(field.marker for field in fields if field.text.strip())
    named = named_marker(source.picked.gloss)
    gloss = next((m for m in (named, *_GLOSSES, *_DEFINITIONS) if m in present), None)
    is_defined = gloss in _DEFINITIONS and gloss != named
    what = "the short definitions in \\{}, as no entry has a gloss (\\ge)" if is_defined else "\\{}"
    shown = what.format(gloss) * bool(gloss)
    taken = Taken("", f"\\{_HEADWORD}", shown, {"gloss": [gloss]}, [f"\\{m}" for m in present])
    return Dictionary(list(_articles(fields, gloss, is_defined)), taken)


def _articles(fields: Sequence[Field], gloss: str | None, is_defined: bool) -> Iterator[Article]:
    for record in split_at(fields, (_HEADWORD, _SUBENTRY)):
        head, forms = record[0], list[tuple[str, str, str]]()
        for field, following in zip(record, [*record[1:], None], strict=True):
            underlying = following.text.strip() if following and following.marker == "u" else ""
            # An underlying form of several morphs makes this a whole word, and not a morph.
            if (field is head or field.marker in ("a", "va")) and " " not in underlying:
                main = underlying or head.text.strip()
                forms += [(form.strip(), main, STEM) for form in re.split("[;,]", field.text)]
        senses = [one.strip() for f in record if f.marker == gloss for one in f.text.split(";")]
        glosses = short_definitions(senses) if is_defined else list(filter(None, senses))
        homograph = next((field.text.strip() for field in record if field.marker == "hm"), "")
        yield Article(head.text * (head.marker == _HEADWORD), forms, glosses, homograph)


KIND = Kind(
    "toolbox-lexicon",
    "a Toolbox lexicon",
    lambda start: has_headwords(start.lines) and is_coded(start.lines),
    read_articles=_read_articles,
    scan=lambda source, chunks, eager: Scan(scan_fields(split_lines(chunks), [_HEADWORD])),
    to_gloss="give it with --lexicon, or name its examples with --word-column",
)
