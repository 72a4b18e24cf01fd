"""LIFT, the XML in which FieldWorks and WeSay exchange a lexicon."""

from collections.abc import Iterator

from svtools.files.source import Source
from svtools.files.xml import Node, parse_tree
from svtools.formats.interlinear.sentences import Sentence


def entries_of(text: str) -> list[Node]:
    return [entry for entry in parse_tree(text).all("entry") if not entry.get("dateDeleted")]


def text_of(node: Node) -> str:
    return "".join(text.text for text in node.all("text")).strip()


def form_of(parent: Node, system: object) -> str:
    """The element's form in this writing system, or else in its first."""
    forms = parent.all("form")
    return next(map(text_of, [form for form in forms if form.get("lang") == system] or forms), "")


def read_headwords(source: Source, text: str) -> Iterator[Sentence]:
    for entry in entries_of(text):
        for unit in entry.all("lexical-unit"):
            yield Sentence(entry.line, form_of(unit, source.picked.word), [])
