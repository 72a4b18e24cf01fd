"""Finding the markers of a Toolbox text's lines, and how those are lined up."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from svtools.core.errors import SvtoolsError, warn
from svtools.files.source import Picked, Source
from svtools.glossing.passages.signs import JOINS
from svtools.interlinear.reading.codes import has_codes, is_named_for_codes
from svtools.interlinear.reading.document import Style
from svtools.interlinear.reading.notation import Notation
from svtools.interlinear.reading.pairing import likeness, spans_from
from svtools.interlinear.toolbox.blocks import PADDED, Block, lined_up, pair_lines
from svtools.interlinear.toolbox.columns import SPACINGS
from svtools.interlinear.toolbox.fields import Field, named_marker

USUAL = Style("toolbox", Notation(True), "tx", "", "mb", "ge", ("ge",), (), "bytes")
TEXTS, _MORPHS, _GLOSSES = ("tx", "t"), ("mb", "m"), ("g", "ge", "gl", "gls", "gn")
TRANSLATIONS = ("l", "ft", "f", "fte", "tr")
GUESSED = "auto"
"""The marker of the note that says what sv-gloss has guessed."""
REMARK = "confidence"
_NOT_OF_MORPHS = (*TRANSLATIONS, GUESSED, REMARK, "ref", "id", "nt")
_GLOSS_LINES, _SAMPLE = 2, 200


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


def _is_analysis(above: Field, below: Field) -> bool:
    if not any(join in below.text for join in JOINS) or above.text == below.text:
        return False
    pairs = pair_lines(above.text, below.text) or []
    scores = [likeness(word, parts) for word, parts, _ in pairs if parts]
    return sum(scores) > 0.8 * len(scores)


def warn_of_unread(
    source: Source, fields: Sequence[Field], blocks: Sequence[Block], morphs: Sequence[str]
) -> None:
    """Point out text and morphs under other markers, as where two projects' files were joined."""
    texts = {block.text.marker for block in blocks}
    usual, starts = {*texts}, [at for at, field in enumerate(fields) if field.starts_block]
    for span in spans_from(starts, len(fields)):
        # Without blank lines, the fields after a text's own morphs may start another project.
        if read := [at for at in span if fields[at].marker in (*texts, *morphs)]:
            usual.update(fields[at].marker for at in span if at < read[-1] + _GLOSS_LINES)
    found = {field for field in fields if field.marker in TEXTS and field.marker not in usual}
    for above, below in pairwise(fields):
        if usual.isdisjoint((above.marker, below.marker)) and _is_analysis(above, below):
            found.add(above)
    between = {field.marker for block in blocks if block.morph_marker for field in block.between}
    for block in blocks:
        for below in [] if block.morph_marker else block.below[:1]:
            if below.marker not in between and _is_analysis(block.text, below):
                found.add(below)
    if unread := sorted(found):
        names = ", ".join(f"\\{name}" for name in dict.fromkeys(field.marker for field in unread))
        warn(
            f"{source.name}:{unread[0].line}: left out {len(unread)} line(s) marked {names}, which "
            "look like text or morphs; use the same markers throughout, or name them with "
            "--word-column and --morphs-column"
        )


def find_style(text: str, blocks: Sequence[Block], present: set[str], picked: Picked) -> Style:
    """The markers that go with a marker of text. One that its blocks lack is left empty."""
    blocks = [block for block in blocks if block.text.marker == text]
    if (gloss := named_marker(picked.gloss)) not in present:
        if gloss and not picked.is_shared:
            raise SvtoolsError(f"no line starts with \\{gloss}; check --gloss-column")
        gloss = None
    gloss = gloss or next((name for name in _GLOSSES if any(name in b.under for b in blocks)), "")
    morphs = next((block.morph_marker for block in blocks if block.morph_marker), "")
    if not morphs and any(block.line(gloss).strip() for block in blocks):
        morphs = text
    full = [block for block in blocks if block.line(morphs).strip()][:_SAMPLE]
    before: dict[str, None] = {}
    after: dict[str, None] = {}
    for block in full:
        markers = [text, *(field.marker for field in block.below)]
        at = markers.index(morphs)
        before |= dict.fromkeys(markers[1:at])
        after |= dict.fromkeys(markers[at + 1 : at + 9])
    between = [marker for marker in before if _has_a_cell_each(full, marker, text)]
    below = [
        marker
        for marker in after
        if marker == gloss
        or (marker not in _NOT_OF_MORPHS and _has_a_cell_each(full, marker, morphs))
    ]
    gloss = gloss or next((marker for marker in below if not is_named_for_codes(marker)), "")
    codes = [m for m in below if m != gloss and has_codes(m, _values(full, m, morphs, gloss))]
    below = [gloss] * bool(gloss and gloss not in below) + below
    style = Style(USUAL.kind, Notation(), text, "", morphs, gloss, tuple(below), tuple(between))
    # In plain ASCII the counts agree, and only Toolbox itself counts bytes.
    usual = "bytes" if "_sh" in present else "letters"
    return style._replace(spacing=_find_spacing(full, style, usual), codes=tuple(codes))


def _values(blocks: Sequence[Block], marker: str, *keys: str) -> list[tuple[object, str]]:
    """The cells of a line, each after those that stand above it in some others."""
    cells = ([block.line(own).split() for own in (marker, *keys)] for block in blocks)
    even = (lines for lines in cells if len(set(map(len, lines))) == 1)
    return [(own[1:], own[0]) for lines in even for own in zip(*lines, strict=True)]


def _has_a_cell_each(blocks: Sequence[Block], marker: str, other: str) -> bool:
    """Whether a line has as many cells as another in most blocks, as a translation does not."""
    alike = sum(len(b.line(marker).split()) == len(b.line(other).split()) > 0 for b in blocks)
    return alike > 0.6 * len(blocks)


def _find_spacing(blocks: Sequence[Block], style: Style, usual: str) -> str:
    """The way of counting by which most of the sentences line up, if most do."""
    votes: Counter[str] = Counter()
    long = [block.lines(style) for block in blocks if len(block.text.text.split()) > 1]
    for lines in long:
        for spacing in SPACINGS if any(map(PADDED.search, lines.values())) else ():
            found = lined_up(lines, style, spacing)
            votes[spacing] += len(found[0].cells) if found else 0
    best = max(votes, key=lambda spacing: (votes[spacing], spacing == usual), default="")
    return best if votes[best] > len(long) else ""
