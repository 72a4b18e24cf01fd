"""LIFT, the XML in which FieldWorks and WeSay exchange a lexicon."""

from collections import Counter
from collections.abc import Iterator

from svtools.core.segmentation import STEM
from svtools.files.source import Source
from svtools.files.xml import Node, parse_tree
from svtools.interlinear.reading.kind import Article, Kind, scan_markup
from svtools.interlinear.reading.notation import ROLE_OF_TYPE


def _text(node: Node) -> str:
    return "".join(text.text for text in node.all("text")).strip()


def _form(parent: Node, system: object) -> str:
    """The element's form in this writing system, or else in its first."""
    return next(map(_text, parent.having("form", lang=system) or parent.all("form")), "")


def _role(node: Node, usual: str) -> str:
    traits = node.having("trait", name="morph-type")
    return ROLE_OF_TYPE.get(traits[0].get("value"), "") if traits else usual


def _read_articles(source: Source) -> Iterator[Article]:
    root, picked = parse_tree(source.whole_text()), source.picked
    glosses = {
        entry: [g for n in entry.walk() if n.tag in ("sense", "subsense") for g in n.all("gloss")]
        for entry in root.all("entry")
        if not entry.get("dateDeleted")
    }
    languages = Counter(gloss.get("lang") for own in glosses.values() for gloss in own)
    wanted = picked.gloss if picked.gloss in languages else None
    language = wanted or max(languages, key=languages.__getitem__, default="")
    senses = {e: [_text(g) for g in glosses[e] if g.get("lang") == language] for e in glosses}
    by_id = {entry.get("id"): own for entry, own in senses.items()}
    for entry, own in senses.items():
        # A variant may be an entry of its own, which has the glosses of the one that it refers to.
        links = [r for r in entry.all("relation") if r.having("trait", name="variant-type")]
        own = own or [gloss for link in links for gloss in by_id.get(link.get("ref"), ())]
        role = _role(entry, STEM)
        for unit in entry.all("lexical-unit"):
            headword = _form(unit, picked.word)
            forms = [(headword, headword, role)]
            for variant in entry.all("variant"):
                forms.append((_form(variant, picked.word), headword, _role(variant, role)))
            yield Article(headword, forms, own)


KIND = Kind(
    "lift",
    "a LIFT lexicon",
    lambda start: start.root == "lift",
    read_articles=_read_articles,
    scan=scan_markup,
    marks_every_field=True,
    to_gloss="give it with --lexicon",
)
