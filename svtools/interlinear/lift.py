"""LIFT, the XML in which FieldWorks and WeSay exchange a lexicon."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from svtools.files.source import Source
from svtools.files.xml import Node, parse_tree
from svtools.interlinear.reading.document import Style
from svtools.interlinear.reading.kind import (
    Article,
    Dictionary,
    Kind,
    scan_markup,
    short_definitions,
)
from svtools.interlinear.reading.notation import ROLE_OF_TYPE
from svtools.interlinear.reading.taken import Taken

_CLITICS = {"enclitic": "={}", "proclitic": "{}="}
_NOT_SPELLING = re.compile("fonipa|fonxsamp|x-etic|x-emic|Zxxx")


def _text(node: Node) -> str:
    return "".join(text.text for text in node.all("text")).strip()


def _form(parent: Node, system: object) -> str:
    """The element's form in this writing system, or else in its first."""
    return next(map(_text, parent.having("form", lang=system) or parent.all("form")), "")


def _type(node: Node, usual: str) -> str:
    return next((trait.get("value") for trait in node.having("trait", name="morph-type")), usual)


def _written(form: str, kind: str) -> str:
    """LIFT leaves out the sign of a clitic, and gives only its type."""
    return _CLITICS.get(kind, "{}").format(form) if form and "=" not in form else form


def _choose(present: Counter[str], *wanted: object) -> str:
    """The first that is wanted, or else the commonest that is no phonetic transcription."""
    usual = max(
        present, key=lambda name: (not _NOT_SPELLING.search(name), present[name]), default=""
    )
    return next((str(name) for name in wanted if name in present), usual)


def _read_articles(source: Source, styles: Sequence[Style]) -> Dictionary:
    root, picked = parse_tree(source.whole_text()), source.picked
    entries = [entry for entry in root.all("entry") if not entry.get("dateDeleted")]
    senses = {e: [n for n in e.walk() if n.tag in ("sense", "subsense")] for e in entries}
    has_glosses = any(_text(g) for own in senses.values() for n in own for g in n.all("gloss"))
    path = ["gloss"] if has_glosses else ["definition", "form"]
    meanings = {e: [node for sense in senses[e] for node in sense.all(*path)] for e in entries}
    languages = Counter(node.get("lang") for own in meanings.values() for node in own)
    systems = Counter(form.get("lang") for e in entries for form in e.all("lexical-unit", "form"))
    flex = [style for style in styles if style.kind == "flextext"]
    language = _choose(languages, picked.gloss, *(style.gloss for style in flex))
    system = _choose(systems, picked.word, *(style.text for style in flex))
    glosses = {e: [_text(n) for n in meanings[e] if n.get("lang") == language] for e in entries}
    if not has_glosses:
        glosses = {entry: short_definitions(own) for entry, own in glosses.items()}
    what = "the senses" if has_glosses else "the short definitions, as no entry has a gloss,"
    taken = Taken(
        morphs=f"the forms in {system}",
        gloss=f"{what} in {language}" * bool(languages),
        names={"word": [system], "gloss": [language]},
        other_glosses=list(languages),
    )
    return Dictionary(list(_articles(glosses, system)), taken)


def _articles(glosses: Mapping[Node, list[str]], system: str) -> Iterator[Article]:
    by_id = {entry.get("id"): own for entry, own in glosses.items()}
    for entry, own in glosses.items():
        # A variant may be an entry of its own, which has the glosses of the one that it refers to.
        links = [r for r in entry.all("relation") if r.having("trait", name="variant-type")]
        own = own or [gloss for link in links for gloss in by_id.get(link.get("ref"), ())]
        for unit in entry.all("lexical-unit"):
            headword, usual = _form(unit, system), _type(entry, "stem")
            kinds = {unit: usual} | {node: _type(node, usual) for node in entry.all("variant")}
            forms = [
                (_written(_form(node, system), kind), headword, ROLE_OF_TYPE.get(kind, ""))
                for node, kind in kinds.items()
            ]
            yield Article(headword, forms, own, entry.get("order").lstrip("0"))


KIND = Kind(
    "lift",
    "a LIFT lexicon",
    lambda start: start.root == "lift",
    read_articles=_read_articles,
    scan=scan_markup,
    marks_every_field=True,
    to_gloss="give it with --lexicon",
)
