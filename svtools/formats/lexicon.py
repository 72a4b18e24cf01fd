"""A lexicon: LIFT, a Toolbox dictionary, or a list of morphs with optional glosses."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from svtools.core.errors import SvtoolsError, quote, warn
from svtools.core.lexicon import Entry
from svtools.core.segmentation import PREFIX, STEM, SUFFIX
from svtools.core.wordlist import nfc
from svtools.files import sheet
from svtools.files.columns import Choice, Column, Wanted, headed_layout, named
from svtools.files.grid import split_lines, usual_dialects
from svtools.files.layout import ABSENT, Layout, Places
from svtools.files.source import Picked, Source
from svtools.formats.kinds import kind_of_lexicon, refuse_kind
from svtools.interlinear.reading.document import Style
from svtools.interlinear.reading.kind import Article
from svtools.interlinear.reading.notation import ROLE_OF_TYPE
from svtools.interlinear.reading.taken import Taken

_MARKS = "-=~\u2010\u2011\u2013"
_ROLE_OF_TYPE = ROLE_OF_TYPE | {"pre": PREFIX, "stm": STEM, "suf": SUFFIX}
_FORM_NAMES = ("morph", "morpheme", "morphs", "form", "affix", "lexeme", "headword", "entry", "lx")
_MORE_FORM_NAMES = ("word", "lemma", "forma", "forme", "morfema", "morphème", "vernacular")
_GLOSS_NAMES = ("gloss", "glosses", "meaning", "ge", "english", "translation", "description")
_MORE_GLOSS_NAMES = ("glosa", "glose", "glosse", "definition", "sense")
_SAMPLE = 1000
_ROLE_NAMES = ("role", "side", "type", "morph type", "morph_type", "morph-type")


class Lexicon(NamedTuple):
    source: Source
    entries: list[Entry]
    taken: Taken

    def __str__(self) -> str:
        glossed = sum(bool(entry.gloss) for entry in self.entries)
        counts = f"{len(self.entries)} form(s) and sense(s), {glossed} with a gloss"
        return f"{self.source.name}: {self.taken}; {counts}"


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
            for entry in _entries(form, headword, role, article.glosses):
                yield entry._replace(homograph=article.homograph)


def _is_entry(cells: list[str], places: Places) -> bool:
    """Only an affix is sure to be no title. Excel's `sep=` is none."""
    forms = cells[places[0] :][:1]
    return any(_is_affix(form) and " " not in form and form != "sep=" for form in forms)


def _column(content: str, pick: str | int | None, *names: str) -> Column:
    """The name that the user gave goes first. One such as `Lexeme Form` goes last."""
    ranks = {name: rank for rank, name in enumerate(names, 1)} | {str(pick).casefold(): 0}

    def rank(name: str) -> int | None:
        words = re.findall(r"[^\W_]+", name)
        inner = [ranks[word] + len(ranks) for word in words if word in names and len(words) < 4]
        return (
            ranks[name] if name in names or (pick and name in ranks) else min(inner, default=None)
        )

    return Column(content, rank)


def _wanted(picked: Picked) -> Wanted:
    morphs, gloss = (p if isinstance(p, str) else None for p in (picked.morphs, picked.gloss))
    columns = (
        _column("morphs", morphs, *_FORM_NAMES, *_MORE_FORM_NAMES),
        _column("glosses", gloss, *_GLOSS_NAMES, *_MORE_GLOSS_NAMES),
        named("roles", *_ROLE_NAMES),
    )

    def places(names: Sequence[str]) -> Places:
        """Each column is taken once. Beside named glosses, the first other one has the morphs."""
        forms, glosses, roles = (list(column.ranks(names)) for column in columns)
        glosses = [at for at in glosses if at not in roles[:1]]
        if gloss and gloss.casefold() in names:
            forms += [at for at, name in enumerate(names) if name]
        forms = [at for at in forms if at not in (*glosses[:1], *roles[:1])]
        return tuple(next(iter(own), ABSENT) for own in (forms, glosses, roles))

    def is_header(names: list[str]) -> bool:
        form, *others = (at != ABSENT for at in places(names))
        is_entry = any(map(_is_affix, names))
        return form and not is_entry and (any(others) or "count" in names)

    return Wanted(columns, is_header, _is_entry, lambda header, *_: Choice(places(header.names)))


def _is_quoted(lines: sheet.Lines) -> bool:
    """A morph is never in quotes of its own, as a word of a corpus can be."""
    return sheet.most(line.lstrip("\t").startswith('"') for _, line in lines)


def _unheaded(lines: sheet.Lines) -> Layout:
    for dialect in usual_dialects(lines, _is_quoted):
        if dialect.delimiter == "\t" or sheet.most(dialect.delimiter in line for _, line in lines):
            margin = split_lines(lines[:_SAMPLE], dialect).margin
            return Layout(dialect, (0, 1, 2), 3).after_margin(margin)
    if sheet.most(" " in line.strip() for _, line in lines):
        raise SvtoolsError(
            "most lines have a space; write one morph on each line, with a tab before any gloss",
            line=lines[0][0],
        )
    return Layout(sheet.QUOTED_TSV, (0, 1, 2), 3)


def _without_titles(source: Source, lines: sheet.Lines) -> sheet.Lines:
    """With no header, a title is a phrase in a row of its own, above rows of several cells."""
    for separator in "\t;,":
        if sheet.most(separator in line.strip(separator) for _, line in lines):
            cells = (line.strip(separator) for _, line in lines[: sheet.TITLE_LINES])
            titles = list(takewhile(bool, (separator not in c and " " in c for c in cells)))
            if titles:
                warn(f"{source.name}: skipped {len(titles)} title line(s) above the entries")
            return lines[len(titles) :]
    return lines


def _layout(source: Source, lines: sheet.Lines) -> tuple[Layout, sheet.Lines]:
    """The layout, and the lines that it is for."""
    if not (layout := headed_layout(source, lines, _wanted(source.picked))):
        layout = _unheaded(lines := _without_titles(source, lines))
    width = max((len(layout.dialect.try_cells(line)) for _, line in lines[:_SAMPLE]), default=0)
    if isinstance(pick := source.picked.gloss, int) and layout.places[0] < pick - 1 < width:
        role = layout.places[2] if layout.header else ABSENT
        layout = replace(layout, places=(layout.places[0], pick - 1, role), width=width)
    return layout, lines


def _taken(layout: Layout) -> Taken:
    cells, places = layout.header.cells if layout.header else [], layout.places[:2]
    morphs, gloss = (
        "" if at == ABSENT else quote(cells[at]) if at < len(cells) else f"column {at + 1}"
        for at in places
    )
    names = {
        key: [*cells[at : at + 1], at + 1]
        for key, at in zip(("morphs", "gloss"), places, strict=True)
    }
    return Taken("", morphs, gloss, names, list(map(quote, filter(None, cells))))


def _rows(source: Source, layout: Layout, lines: sheet.Lines) -> Iterator[tuple[str, str, str]]:
    """The form, gloss and role on each line."""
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


def _from_list(source: Source) -> Lexicon:
    uncommented = [(at, line) for at, line in source.lines() if not line.startswith("# ")]
    layout, lines = _layout(source, uncommented)
    rows = list(_rows(source, layout, lines))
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
    return Lexicon(source, list(listed_entries(rows)), _taken(layout))


def _read(source: Source, styles: Sequence[Style]) -> Lexicon:
    read = (kind := kind_of_lexicon(source)) and kind.read_articles
    if kind and not read:
        refuse_kind(source, kind, "a lexicon", "give LIFT, a Toolbox dictionary or a list")
    with source.blamed():
        if read:
            articles, taken = read(source, styles)
            lexicon = Lexicon(source, list(_from_articles(articles)), taken)
        else:
            lexicon = _from_list(source)
    if not lexicon.entries:
        warn(f"{source.name}: the lexicon has no entries")
    return lexicon


def read_lexicons(sources: Iterable[Source], styles: Sequence[Style] = ()) -> list[Lexicon]:
    """The styles of the texts choose among a lexicon's writing systems and languages."""
    return [_read(source, styles) for source in sources]


def read_lexicon(sources: Iterable[Source]) -> list[Entry]:
    return list(dict.fromkeys(entry for one in read_lexicons(sources) for entry in one.entries))
