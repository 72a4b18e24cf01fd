"""Toolbox's standard format: a field starts with a backslash marker, and may run over lines."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from svtools.core.errors import SvtoolsError, warn
from svtools.files.source import Picked, Source
from svtools.formats.interlinear.guesses import approved_sentence
from svtools.formats.interlinear.sentences import (
    Sentence,
    Token,
    best_pairing,
    grouped,
    likeness,
    paired,
    token,
)
from svtools.glossing.passages.signs import JOINS

FIELD = re.compile(r"\\(\S+)(\s.*)?")
_MARKER = re.compile(r"\\([\w.-]+)(?:\s|$)")
TEXTS, _MORPHS, HEADWORDS = ("tx", "t"), ("mb", "m"), "lx"
GUESSED = "auto"
"""The marker of the note that says what sv-gloss has guessed."""
_GLOSS_LINES = 2
WIDTHS: tuple[Callable[[str], int], ...] = (
    lambda text: len(text.encode()),
    len,
    lambda text: sum(unicodedata.category(letter) not in ("Mn", "Me") for letter in text),
    lambda text: text.count("\t"),
)
"""Toolbox lines its columns up by bytes, and other programs by characters, by what shows
or by tabs.
"""


class Field(NamedTuple):
    line: int
    marker: str
    text: str
    starts_block: bool
    """Whether a blank line stands before it."""
    last_line: int


def markers_of(lines: Sequence[str]) -> list[str]:
    return [found[1] for line in lines if (found := _MARKER.match(line))]


def is_coded(lines: Sequence[str]) -> bool:
    """Whether most lines start with a marker. A text that only quotes an example is not coded."""
    markers = markers_of(lines)
    return markers[:1] == ["_sh"] or (2 * len(markers) > len(lines) and len(set(markers)) > 1)


def is_text(lines: Sequence[str]) -> bool:
    markers = markers_of(lines)
    return not set(markers).isdisjoint(TEXTS) and (is_coded(lines) or len(markers) == len(lines))


def is_lexicon(lines: Sequence[str]) -> bool:
    return HEADWORDS in markers_of(lines) and is_coded(lines)


def named_marker(pick: str | int | None) -> str | None:
    return pick.lstrip("\\") if isinstance(pick, str) else None


def is_named(picked: Picked, start: str) -> bool:
    """Whether the user has named the marker of the text, and means it for this file."""
    name = named_marker(picked.word)
    return bool(name) and (not picked.is_shared or name in markers_of(start.splitlines()))


def read_fields(text: str) -> list[Field]:
    starts: list[tuple[int, str, list[str], bool]] = []
    after_blank, foreign, ends = True, [], {}
    for number, line in enumerate(text.split("\n"), 1):
        if field := FIELD.fullmatch(line.lstrip(" \t\xa0")):
            starts.append((number, field[1], [(field[2] or "")[1:]], after_blank))
        elif "\t" in line.strip() and (not starts or "\t" not in starts[-1][2][0]):
            foreign.append(number)
        elif starts and line.strip():
            starts[-1][2].append(line)
            ends[starts[-1][0]] = number
        after_blank = not line.strip()
    if foreign:
        raise SvtoolsError(
            f"{len(foreign)} line(s), first this one, have tab-separated columns and no marker, as "
            "if another kind of file had been joined on; give the files one by one",
            line=foreign[0],
        )
    return [
        Field(line, marker, " ".join(texts), is_new, ends.get(line, line))
        for line, marker, texts, is_new in starts
    ]


def choose_markers(markers: Sequence[str], picked: Picked) -> tuple[list[str], list[str]]:
    """The markers of the text and of the morphs, from a file's markers in order.

    A file that was joined from two projects may have both usual pairs, and then both are read.
    """
    present = set(markers)
    word, morphs = named_marker(picked.word), named_marker(picked.morphs)
    if picked.is_shared:
        word, morphs = (name if name in present else None for name in (word, morphs))
    of_morphs = [morphs] if morphs else list(_MORPHS)
    if word:
        return [word], of_morphs
    tiers = (marker for marker in markers if marker in (*TEXTS, *of_morphs))
    glossed = {text for text, below in pairwise(tiers) if text in TEXTS and below in of_morphs}
    usual = [marker for marker in TEXTS if marker in present][:1] or [TEXTS[0]]
    return [marker for marker in TEXTS if marker in glossed] or usual, of_morphs


def _by_columns(text: str, morphs: str, spellings: Sequence[str]) -> Iterator[list[Token]]:
    """Pair each word with the morphs aligned below it, if there are any.

    Only the columns show where a compound ends, and which word has not been glossed. The
    words of `text` are returned in their `spellings`.
    """
    words, parts = (list(re.finditer(r"\S+", line)) for line in (text, morphs))
    is_padded = re.search(r"  |\t|^ ", text.rstrip()) or re.search(r"  |\t|^ ", morphs.rstrip())
    for width in WIDTHS if is_padded and words and max(len(words), len(parts)) < 1000 else ():
        starts = [width(text[: word.start()]) for word in words]
        below = [width(morphs[: part.start()]) for part in parts]
        under = [bisect_right(starts, column) - 1 for column in below]
        is_aligned = under[0] >= 0 and {starts[at] for at in under} <= set(below)
        if is_aligned and len(set(starts)) == len(starts):
            found: list[list[str]] = [[] for _ in words]
            for at, part in zip(under, parts, strict=True):
                found[at].append(part[0])
            tokens = [token(word, own) for word, own in zip(spellings, found, strict=True) if own]
            # A line that is not aligned can seem to be, with its last words unglossed.
            unglossed = [word for word, own in zip(spellings, found, strict=True) if not own]
            if not any(_has_morphs_of(one, word) for word in unglossed for one in tokens):
                yield tokens


def _has_morphs_of(one: Token, word: str) -> bool:
    """Whether some of the token's morphs look more like another word than all do like its own."""
    least = max(likeness(one.word, one.parts), 0.7)
    return any(likeness(word, parts) > least for parts in grouped(one.parts))


def pair_lines(text: str, morphs: str, between: Sequence[str] = ()) -> list[Token] | None:
    """The morphs may be aligned with a line `between` the two, which respells the same words."""
    if not morphs.strip():
        return []
    in_order = paired(["".join(p) for p in grouped(text.split())], [*grouped(morphs.split())])
    words = text.split()
    lines = [line for line in (text, *between) if len(line.split()) == len(words)]
    return best_pairing(
        [*(t for line in lines for t in _by_columns(line, morphs, words)), in_order]
    )


def _is_analysis(above: Field, below: Field) -> bool:
    if not any(join in below.text for join in JOINS) or above.text == below.text:
        return False
    tokens = pair_lines(above.text, below.text) or []
    return sum(likeness(one.word, one.parts) for one in tokens) > 0.8 * len(tokens)


def _unread(fields: Sequence[Field], texts: Sequence[str], morphs: Sequence[str]) -> list[Field]:
    """Find text and morphs under other markers, as where two projects' files were joined."""
    starts = [at for at, field in enumerate(fields) if field.starts_block]
    blocks = [fields[start:stop] for start, stop in pairwise([*starts, len(fields)])]
    usual = {*texts}
    for block in blocks:
        # Without blank lines, the fields after a text's own morphs may start another project.
        read = [at for at, field in enumerate(block) if field.marker in (*texts, *morphs)]
        usual.update(field.marker for field in block[: read[-1] + _GLOSS_LINES if read else 0])
    found = [field for field in fields if field.marker in TEXTS and field.marker not in usual]
    for above, below in pairwise(fields):
        if usual.isdisjoint((above.marker, below.marker)) and _is_analysis(above, below):
            found.append(above)
    is_glossed, between = False, set[str]()
    for bundle in blocks_of(fields, texts, morphs):
        between.update(field.marker for field in bundle.between if bundle.morph_marker)
    for below, above in pairwise(reversed(fields)):
        is_glossed = below.marker in morphs or (is_glossed and below.marker not in texts)
        if (
            above.marker in texts
            and not is_glossed
            and below.marker not in between
            and _is_analysis(above, below)
        ):
            found.append(below)
    return sorted(set(found))


def find_markers(source: Source, fields: Sequence[Field]) -> tuple[list[str], list[str]]:
    """As `choose_markers`, with an error or a warning about text that would not be read."""
    texts, morphs = choose_markers(markers := [field.marker for field in fields], source.picked)
    if texts[0] not in markers:
        raise SvtoolsError(
            f"no line starts with \\{texts[0]}; name the markers of the text and of its morphs "
            "with --word-column and --morphs-column"
        )
    if unread := _unread(fields, texts, morphs):
        names = ", ".join(f"\\{name}" for name in dict.fromkeys(field.marker for field in unread))
        warn(
            f"{source.name}:{unread[0].line}: left out {len(unread)} line(s) marked {names}, which "
            "look like text or morphs; use the same markers throughout, or name them with "
            "--word-column and --morphs-column"
        )
    return texts, morphs


class Block(NamedTuple):
    """A text field, and the fields up to the next."""

    text: Field
    below: Sequence[Field]
    morph_marker: str | None
    between: Sequence[Field]

    def under(self, marker: str | None) -> list[Field]:
        return [field for field in self.below if field.marker == marker]

    def line(self, marker: str | None) -> str:
        return " ".join(field.text for field in self.under(marker))

    @property
    def notes(self) -> list[str]:
        return [field.text for field in self.under(GUESSED)]

    def tokens(self) -> list[Token] | None:
        between = [field.text for field in self.between]
        return pair_lines(self.text.text, self.line(self.morph_marker), between)


def blocks_of(
    fields: Sequence[Field], texts: Sequence[str], morphs: Sequence[str]
) -> Iterator[Block]:
    """A sentence that Toolbox has wrapped has several blocks."""
    starts = [at for at, field in enumerate(fields) if field.marker in texts]
    for start, stop in pairwise([*starts, len(fields)]):
        field, *below = fields[start:stop]
        own = [*(["m"] if field.marker == "t" and "m" in morphs else []), *morphs]
        present = {other.marker for other in below}
        between = list(takewhile(lambda other: other.marker not in morphs, below))
        yield Block(
            field, below, next((marker for marker in own if marker in present), None), between
        )


def read_sentences(source: Source, text: str) -> Iterator[Sentence]:
    fields = read_fields(text)
    for block in blocks_of(fields, *find_markers(source, fields)):
        yield approved_sentence(block.text.line, block.text.text, block.tokens(), block.notes)


def read_headwords(source: Source, text: str) -> Iterator[Sentence]:
    return (Sentence(f.line, f.text, []) for f in read_fields(text) if f.marker == HEADWORDS)
