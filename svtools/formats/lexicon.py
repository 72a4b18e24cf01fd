"""A lexicon: LIFT, a Toolbox dictionary, or a list of morphs with optional glosses."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from svtools.core.errors import SvtoolsError, quote, warn
from svtools.core.lexicon import Entry
from svtools.core.segmentation import PREFIX, STEM, SUFFIX
from svtools.core.wordlist import nfc
from svtools.files import sheet
from svtools.files.columns import Wanted, headed_layout, named
from svtools.files.grid import split_lines, usual_dialects
from svtools.files.layout import Layout, Places
from svtools.files.source import Source
from svtools.files.xml import Node
from svtools.formats.interlinear import flextext, lift, toolbox
from svtools.formats.kinds import kind_of, refuse_kind

_MARKS = "-=~\u2010\u2011\u2013"
_ROLE_OF_TYPE = flextext.ROLES | {"pre": PREFIX, "stm": STEM, "suf": SUFFIX}
_FORM_NAMES = ("morph", "morpheme", "morphs", "form", "affix", "lexeme", "headword", "entry", "lx")
_GLOSS_NAMES = ("gloss", "glosses", "meaning", "ge", "english", "translation", "description")
_ROLE_NAMES = ("role", "side", "type", "morph type", "morph_type", "morph-type")


def _entries(written: str, headword: str, role: str, glosses: Sequence[str]) -> Iterator[Entry]:
    """A form's hyphens give its role, unless that is stated. A circumfix is two entries."""
    halves = re.split(rf"(?<=[{_MARKS}])\s*(?:\.\.\.|…|\s)\s*(?=[{_MARKS}])", nfc(written))
    for half in halves:
        if not (form := half.strip(f"{_MARKS}* ")):
            continue
        sides = half[0] in _MARKS, half[-1] in _MARKS
        marked = {(True, False): SUFFIX, (False, True): PREFIX, (True, True): ""}.get(sides, role)
        main = nfc(headword).strip(f"{_MARKS}* ")
        main = main if main and len(halves) == 1 and not re.search(r"\.\.\.|…| ", main) else form
        join = "=" if "=" in (half[0], half[-1]) else "-"
        for gloss in glosses or [""]:
            yield Entry(form, main, marked, " ".join(nfc(gloss).strip(_MARKS).split()), join)


def _lift_role(node: Node, usual: str) -> str:
    kinds = [t.get("value") for t in node.all("trait") if t.get("name") == "morph-type"]
    return flextext.ROLES.get(kinds[0], "") if kinds else usual


def _from_lift(source: Source) -> Iterator[Entry]:
    entries = lift.entries_of(source.whole_text())
    found = {
        e: [g for n in e.walk() if n.tag in ("sense", "subsense") for g in n.all("gloss")]
        for e in entries
    }
    languages = Counter(gloss.get("lang") for glosses in found.values() for gloss in glosses)
    wanted = source.picked.gloss if source.picked.gloss in languages else None
    language = wanted or max(languages, key=languages.__getitem__, default="")
    glosses = {
        e: [lift.text_of(g) for g in own if g.get("lang") == language] for e, own in found.items()
    }
    by_id = {entry.get("id"): entry for entry in entries}
    for entry in entries:
        # A variant may be an entry of its own, which has the glosses of the one that it refers to.
        links = [
            r
            for r in entry.all("relation")
            if any(t.get("name") == "variant-type" for t in r.all("trait"))
        ]
        main = [by_id[link.get("ref")] for link in links if link.get("ref") in by_id]
        own = glosses[entry] or [gloss for other in main for gloss in glosses[other]]
        role = _lift_role(entry, STEM)
        for unit in entry.all("lexical-unit"):
            headword = lift.form_of(unit, source.picked.word)
            yield from _entries(headword, headword, role, own)
            for variant in entry.all("variant"):
                form = lift.form_of(variant, source.picked.word)
                yield from _entries(form, headword, _lift_role(variant, role), own)


def _from_toolbox(source: Source) -> Iterator[Entry]:
    """In the markers of the Multi-Dictionary Formatter, and those that Toolbox parses by."""
    fields = toolbox.read_fields(source.whole_text())
    present = {field.marker for field in fields}
    if toolbox.HEADWORDS not in present:
        raise SvtoolsError("no line starts with \\lx; give each headword that marker")
    named = toolbox.named_marker(source.picked.gloss)
    gloss = next((m for m in (named, "ge", "g", "gl", "gn", "gr") if m in present), None)
    starts = [at for at, field in enumerate(fields) if field.marker in (toolbox.HEADWORDS, "se")]
    for start, stop in pairwise([*starts, len(fields)]):
        record = fields[start:stop]
        glosses = [
            g.strip() for f in record if f.marker == gloss for g in f.text.split(";") if g.strip()
        ]
        for field, following in zip(record, [*record[1:], None], strict=True):
            is_form = field is record[0] or field.marker in ("a", "va")
            underlying = following.text.strip() if following and following.marker == "u" else ""
            # An underlying form of several morphs makes this a whole word, and not a morph.
            for form in re.split("[;,]", field.text) if is_form and " " not in underlying else ():
                yield from _entries(
                    form.strip(), underlying or record[0].text.strip(), STEM, glosses
                )


def _is_header(names: list[str]) -> bool:
    form, gloss, role = (column.ranks(names) for column in _LIST.columns)
    return bool(form and (gloss or role or "count" in names))


def _is_entry(cells: list[str], places: Places) -> bool:
    """Only an affix is sure to be no title."""
    return any(_is_affix(form) and " " not in form for form in cells[places[0] :][:1])


_LIST = Wanted(
    (
        named("morphs", *_FORM_NAMES, "word"),
        named("glosses", *_GLOSS_NAMES),
        named("roles", *_ROLE_NAMES),
    ),
    _is_header,
    _is_entry,
)


def _is_quoted(lines: sheet.Lines) -> bool:
    """A morph is never in quotes of its own, as a word of a corpus can be."""
    return sheet.most(line.lstrip("\t").startswith('"') for _, line in lines)


def _unheaded(lines: sheet.Lines) -> Layout:
    for dialect in usual_dialects(lines, _is_quoted):
        if dialect.delimiter == "\t" or sheet.most(dialect.delimiter in line for _, line in lines):
            margin = split_lines(lines[: _LIST.sample], dialect).margin
            return Layout(dialect, (0, 1, 2), 3).after_margin(margin)
    if sheet.most(" " in line.strip() for _, line in lines):
        raise SvtoolsError(
            "most lines have a space; write one morph on each line, with a tab before any gloss",
            line=lines[0][0],
        )
    return Layout(sheet.QUOTED_TSV, (0, 1, 2), 3)


def _rows(source: Source) -> Iterator[tuple[str, str, str]]:
    """The form, gloss and role on each line."""
    lines = [(number, line) for number, line in source.lines() if not line.startswith("# ")]
    layout = headed_layout(source, lines, _LIST) or _unheaded(lines)
    with layout.rows(source, lines) as rows:
        for _, line, cells, (form, gloss, role) in rows:
            is_odd = not layout.header and role and role.casefold() not in _ROLE_OF_TYPE
            if is_odd or not form or layout.overflows(cells):
                raise SvtoolsError(
                    f"{quote(line)} is not a morph with an optional gloss; correct it, or head the "
                    "columns morph and gloss"
                )
            yield form, gloss, _ROLE_OF_TYPE.get(role.casefold(), "")


def _is_affix(form: str) -> bool:
    return form.strip(_MARKS) not in ("", form)


def listed_entries(rows: Sequence[tuple[str, str, str]]) -> Iterator[Entry]:
    """From forms, glosses and roles. If some forms have hyphens, those with none are stems."""
    has_roles = any(_is_affix(form) for form, _, _ in rows)
    for form, gloss, role in rows:
        yield from _entries(form, form, role or STEM * has_roles, [gloss])


def _from_list(source: Source) -> Iterator[Entry]:
    rows = list(_rows(source))
    # The second column of what sv-morphs and sv-affixes write is a count.
    if all(gloss.isdecimal() for _, gloss, _ in rows):
        rows = [(form, "", role) for form, _, role in rows]
    forms, glosses = (any(_is_affix(row[at]) for row in rows) for at in (0, 1))
    if glosses and not forms and not any(role for _, _, role in rows):
        raise SvtoolsError(
            "only the glosses are marked as affixes, so the columns may be swapped; put the "
            "morphs first, with their hyphens",
            line=1,
        )
    return listed_entries(rows)


def read_lexicon(sources: Iterable[Source]) -> list[Entry]:
    entries: list[Entry] = []
    for source in sources:
        kind, read = kind_of(source), _from_list
        if kind and kind.name == "lift":
            read = _from_lift
        elif toolbox.HEADWORDS in toolbox.markers_of(source.opening().splitlines()):
            read = _from_toolbox
        elif kind:
            refuse_kind(source, kind, "a lexicon", "give LIFT, a Toolbox dictionary or a list")
        with source.blamed():
            entries += (found := list(read(source)))
        if not found:
            warn(f"{source.name}: the lexicon has no entries")
    return list(dict.fromkeys(entries))
