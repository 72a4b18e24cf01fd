"""A lexicon: LIFT, a Toolbox dictionary, or a list of morphs with optional glosses."""

import re
from collections.abc import Iterable, Iterator, Sequence

from svtools.core.errors import SvtoolsError, quote, warn
from svtools.core.lexicon import Entry
from svtools.core.segmentation import PREFIX, STEM, SUFFIX
from svtools.core.wordlist import nfc
from svtools.files import sheet
from svtools.files.columns import Wanted, headed_layout, named
from svtools.files.grid import split_lines, usual_dialects
from svtools.files.layout import Layout, Places
from svtools.files.source import Source
from svtools.formats.kinds import kind_of_lexicon, refuse_kind
from svtools.interlinear.reading.kind import Article
from svtools.interlinear.reading.notation import ROLE_OF_TYPE

_MARKS = "-=~\u2010\u2011\u2013"
_ROLE_OF_TYPE = ROLE_OF_TYPE | {"pre": PREFIX, "stm": STEM, "suf": SUFFIX}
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


def _from_articles(articles: Iterable[Article]) -> Iterator[Entry]:
    for article in articles:
        for form, headword, role in article.forms:
            yield from _entries(form, headword, role, article.glosses)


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
        read = (kind := kind_of_lexicon(source)) and kind.read_articles
        if kind and not read:
            refuse_kind(source, kind, "a lexicon", "give LIFT, a Toolbox dictionary or a list")
        with source.blamed():
            entries += (found := list(_from_articles(read(source)) if read else _from_list(source)))
        if not found:
            warn(f"{source.name}: the lexicon has no entries")
    return list(dict.fromkeys(entries))
