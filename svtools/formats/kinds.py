"""What kind of file an input is. Every command that reads text, lists or gold decides it here."""

import re
from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from svtools.files.source import Source
from svtools.formats.interlinear import cldf, conllu, toolbox
from svtools.formats.records import USUAL_FIELD

GLOSSED = ("toolbox", "flextext", "elan", "cldf", "conllu")
"""The kinds that have words with analyses, and that --format can name."""
TEXT_FORMS = ("text", *GLOSSED)
RECORDS = ("jsonl", "parquet")
CORPUS_FORMS = (*TEXT_FORMS, "jsonl")
XML = ("flextext", "lift", "elan", "html", "xml")
_TOP_LINES = 200

_PROLOG = r"\s*+(?:(?:<\?[^>]*+>|<!--(?s:.*?)-->|<!DOCTYPE[^>\[]*+(?:\[[^\]]*+\]\s*)?>)\s*+)*+"
_ROOT = re.compile(_PROLOG + r"<([A-Za-z_][\w:.-]*+)(\s[^<>]*+)?/?>", re.IGNORECASE)
_TAG = re.compile(r"</[A-Za-z][\w:.-]*+>|<[A-Za-z][\w:.-]*+(?:\s++[\w:-]++=[\"']|\s*+/>)")
_JSON = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:')
_TEXT_FIELD = re.compile(rf'"{USUAL_FIELD}"\s*+:')
_LATEX = re.compile(
    r"^\s*\\(?:documentclass|usepackage|begin\{|(?:sub)*section\*?\{|chapter\{)", re.M
)
_COMMAND = re.compile(r"\\[A-Za-z]{2,}+[{\[]")
_LONE_TOKEN = re.compile(r"[<{]?[^\s<>{}]*+[>}]?")


class Kind(NamedTuple):
    name: str
    description: str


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


def _is_json_lines(start: str) -> bool:
    """Whether objects stand one to a line, and there is a field of text. A stray first line, such
    as a comment, must not make the records pass for prose.
    """
    first, line_feed, _ = start.lstrip().partition("\n")
    is_object = first.startswith("{") and (first.rstrip().endswith("}") or not line_feed)
    has_second = bool(re.match(r'\s*+\{"[^\n]*+\n\s*+\{"', start))
    lines = _top_lines(start)
    records = sum(line[0] + line[-1] == "{}" and bool(_JSON.match(line)) for line in lines)
    is_records = ((is_object or has_second) and _JSON.match(first)) or records > len(lines) / 2
    return bool(is_records and _TEXT_FIELD.search(start))


def _is_common(pattern: re.Pattern[str], start: str) -> bool:
    lines = _top_lines(start)
    return sum(bool(pattern.search(line)) for line in lines) > 0.2 * len(lines)


_TESTS: dict[Kind, Callable[[str], object]] = {
    Kind("flextext", "a FLEx text"): lambda s: _root(s) and re.search(r"<interlinear-text[\s>]", s),
    Kind("lift", "a LIFT lexicon"): lambda s: _root(s) == "lift",
    Kind("elan", "an ELAN file"): lambda s: _root(s) == "ANNOTATION_DOCUMENT",
    Kind("html", "HTML"): lambda s: _root(s) and re.search(r"(?i)<(?:!doctype )?html|<p>|<div", s),
    Kind("xml", "XML"): _root,
    Kind("conllu", "CoNLL-U"): conllu.is_conllu,
    Kind("jsonl", "JSON lines"): _is_json_lines,
    Kind("json", f"JSON, or JSON lines with no field {USUAL_FIELD}"): _JSON.match,
    Kind("toolbox", "a Toolbox text"): lambda s: toolbox.is_text(_top_lines(s)),
    Kind("toolbox-lexicon", "a Toolbox lexicon"): lambda s: toolbox.is_lexicon(_top_lines(s)),
    Kind("latex", "LaTeX"): lambda s: _LATEX.search(s) or _is_common(_COMMAND, s),
    Kind("backslash-coded", "a Toolbox file with no \\t or \\tx"): (
        lambda s: toolbox.is_coded(_top_lines(s))
    ),
    Kind("cldf", "a CLDF table of examples"): cldf.is_cldf,
    Kind("tagged", "text with XML or HTML tags"): lambda s: _is_common(_TAG, s),
}
_BY_NAME = {kind.name: kind for kind in _TESTS}


def detect(start: str) -> Kind | None:
    """Return None for plain text, and for lists and tables."""
    return next((kind for kind, is_it in _TESTS.items() if is_it(start)), None)


def kind_of(source: Source, eager: bool = False, parts: int = 1) -> Kind | None:
    """The kind that the user has named, or else the one that the start of the file shows."""
    if source.is_parquet(eager, parts):
        return Kind("parquet", "a Parquet file")
    start = source.opening(eager, parts)
    if source.format:
        return _BY_NAME.get(source.format)
    if source.picked.field:
        return _BY_NAME["jsonl"]
    kind = detect(start)
    # Once the marker of its text is named, any backslash-coded file is a Toolbox text.
    is_coded = kind and kind.name in ("backslash-coded", "toolbox-lexicon")
    return _BY_NAME["toolbox"] if is_coded and toolbox.is_named(source.picked, start) else kind


def refuse_kind(source: Source, kind: Kind, wanted: str, remedy: str) -> None:
    """Refuse a structured file where a list or a segmentation is wanted.

    A list that was made from such a file holds some of its markup as words, and is let through.
    """
    lines = [""] if kind.name == "parquet" else _top_lines(source.opening())
    if kind.name not in ("conllu", "cldf") and all("\t" in line for line in lines):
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
