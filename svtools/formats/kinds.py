"""What kind of file an input is. Every command that reads text, lists or gold decides it here."""

import re
from functools import cache
from itertools import islice

from svtools.files.source import Source
from svtools.formats.records import USUAL_FIELD
from svtools.interlinear import GLOSSED, LEXICONS, load_kind
from svtools.interlinear.reading.kind import Kind, Opening, scan_markup

TEXT_FORMS = ("text", *GLOSSED)
RECORDS = ("jsonl", "parquet")
CORPUS_FORMS = (*TEXT_FORMS, "jsonl")
_TOP_LINES = 200

_PROLOG = r"\s*+(?:(?:<\?[^>]*+>|<!--(?s:.*?)-->|<!DOCTYPE[^>\[]*+(?:\[[^\]]*+\]\s*)?>)\s*+)*+"
_ROOT = re.compile(_PROLOG + r"<([A-Za-z_][\w:.-]*+)(\s[^<>]*+)?/?>", re.IGNORECASE)
_TAG = re.compile(r"</[A-Za-z][\w:.-]*+>|<[A-Za-z][\w:.-]*+(?:\s++[\w:-]++=[\"']|\s*+/>)")
_JSON = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:')
_TEXT_FIELD = re.compile(rf'"{USUAL_FIELD}"\s*+:')
_LATEX = re.compile(
    r"^\s*\\(?:documentclass|usepackage|begin\{|(?:sub)*section\*?\{|chapter\{)", re.M
)
_HTML = re.compile(r"(?i)<(?:!doctype )?html|<p>|<div")
_COMMAND = re.compile(r"\\[A-Za-z]{2,}+[{\[]")
_LONE_TOKEN = re.compile(r"[<{]?[^\s<>{}]*+[>}]?")


def _top_lines(start: str) -> list[str]:
    """A fixed number of lines, so that a text is of the same kind after it has been marked."""
    return list(islice(filter(None, map(str.strip, re.split("[\r\n]", start))), _TOP_LINES))


def _root(start: str) -> str:
    """The name of the first element, if the text is XML or HTML. A lone `<s>` is only a token."""
    found = _ROOT.match(start)
    if not found:
        return "?" * start.lstrip().startswith("<?xml")
    is_declared = start.lstrip()[1] in "?!"
    return found[1] if is_declared or "=" in (found[2] or "") or _TAG.search(start) else ""


def _is_json_lines(opening: Opening) -> bool:
    """Whether objects stand one to a line, and there is a field of text. A stray first line, such
    as a comment, must not make the records pass for prose.
    """
    start, lines, _ = opening
    first, line_feed, _ = start.lstrip().partition("\n")
    is_object = first.startswith("{") and (first.rstrip().endswith("}") or not line_feed)
    has_second = bool(re.match(r'\s*+\{"[^\n]*+\n\s*+\{"', start))
    records = sum(line[0] + line[-1] == "{}" and bool(_JSON.match(line)) for line in lines)
    is_records = ((is_object or has_second) and _JSON.match(first)) or records > len(lines) / 2
    return bool(is_records and _TEXT_FIELD.search(start))


def _is_common(pattern: re.Pattern[str], start: Opening) -> bool:
    return sum(bool(pattern.search(line)) for line in start.lines) > 0.2 * len(start.lines)


@cache
def _kinds() -> dict[str, Kind]:
    """In the order in which they are tried. A linguist's format goes before mere markup."""
    from svtools.interlinear.toolbox.fields import is_coded

    pandoc = "convert it first, as with pandoc -t plain"
    name_it = "name the marker of its text with --word-column"
    kinds = [
        Kind("jsonl", "JSON lines", _is_json_lines),
        Kind(
            "json",
            f"JSON, or JSON lines with no field {USUAL_FIELD}",
            lambda start: _JSON.match(start.text),
            to_get_text="put each record on one line and name its text with --field",
        ),
        *map(load_kind, (*GLOSSED, *LEXICONS)),
        Kind(
            "html",
            "HTML",
            lambda start: start.root and _HTML.search(start.text),
            scan=scan_markup,
            to_get_text=pandoc,
        ),
        Kind("xml", "XML", lambda start: start.root, scan=scan_markup),
        Kind(
            "latex",
            "LaTeX",
            lambda start: _LATEX.search(start.text) or _is_common(_COMMAND, start),
            to_get_text=pandoc,
        ),
        Kind(
            "backslash-coded",
            "a Toolbox file with no \\t or \\tx",
            lambda start: is_coded(start.lines),
            to_get_text=name_it,
            to_gloss=name_it,
        ),
        Kind("tagged", "text with XML or HTML tags", lambda start: _is_common(_TAG, start)),
    ]
    return {kind.name: kind for kind in kinds}


def detect(start: str) -> Kind | None:
    """Return None for plain text, and for lists and tables."""
    opening = Opening(start, _top_lines(start), _root(start))
    return next((kind for kind in _kinds().values() if kind.recognizes(opening)), None)


def kind_of(source: Source, eager: bool = False, parts: int = 1) -> Kind | None:
    """The kind that the user has named, or else the one that the start of the file shows."""
    from svtools.interlinear.toolbox.fields import named_text

    if source.is_parquet(eager, parts):
        return Kind("parquet", "a Parquet file", lambda start: False, to_gloss="extract its text")
    start = source.opening(eager, parts)
    if source.format:
        return _kinds().get(source.format)
    if source.picked.field:
        return _kinds()["jsonl"]
    kind = detect(start)
    # Once the marker of its text is named, any backslash-coded file is a Toolbox text.
    is_coded = kind and kind.name in ("backslash-coded", "toolbox-lexicon")
    return _kinds()["toolbox"] if is_coded and named_text(source.picked, start) else kind


def kind_to_gloss(source: Source, is_glossed: bool) -> Kind | None:
    """For sv-gloss, a file of no known kind may yet be a table of examples, or unmarked lines."""
    from svtools.interlinear.cldf.table import is_table
    from svtools.interlinear.unmarked import KIND, is_unmarked

    if (kind := kind_of(source)) or source.format:
        return kind
    if is_table(source.opening(), source.picked):
        return _kinds()["cldf"]
    return KIND if is_unmarked(source.opening(), is_glossed) else None


def is_glossed(source: Source) -> bool:
    return bool((kind := kind_of(source)) and kind.document)


def kind_of_lexicon(source: Source) -> Kind | None:
    """Where a lexicon is wanted, a headword makes it one of Toolbox's, whatever else it has."""
    from svtools.interlinear.toolbox.lexicon import KIND, has_headwords

    if (kind := kind_of(source)) and (kind.read_articles or kind.name == "parquet"):
        return kind
    return KIND if has_headwords(source.opening().splitlines()) else kind


def refuse_kind(source: Source, kind: Kind, wanted: str, remedy: str) -> None:
    """Refuse a structured file where a list or a segmentation is wanted.

    A list that was made from such a file holds some of its markup as words, and is let through.
    """
    lines = [""] if kind.name == "parquet" else _top_lines(source.opening())
    if not kind.has_tabs and all("\t" in line for line in lines):
        return
    if kind.name == "tagged" and any(all(mark in line for line in lines) for mark in ",;"):
        return
    if kind.name in ("latex", "tagged", "xml", "html") and all(map(_LONE_TOKEN.fullmatch, lines)):
        return
    if kind.name == "backslash-coded":
        remedy = (
            "name the markers of its text and its morphs with --word-column and --morphs-column"
        )
    raise source.error(f"this is {kind.description}, not {wanted}; {remedy}", 1)
