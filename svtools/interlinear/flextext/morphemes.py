"""The element that holds the drafted morphs of a word."""

from svtools.core.segmentation import PREFIX, STEM, SUFFIX
from svtools.glossing.passages.analyses import HEADWORD, HOMOGRAPH, UNKNOWN, Analysis
from svtools.glossing.passages.signs import MARKS
from svtools.interlinear.flextext.items import (
    OUR_GUESS,
    STATUS,
    new_item,
)
from svtools.interlinear.reading.document import (
    Style,
)
from svtools.interlinear.reading.markup import Element
from svtools.interlinear.reading.notation import ROLE_OF_TYPE

GUESS = {STATUS: OUR_GUESS}
ITEM, ATTRIBUTE = "item ", "morph "
"""The starts of the names under which a morph's other items and its attributes are kept."""
_BEFORE_GLOSS = ("txt", "cf", "hn", "variantTypes")


def new_morphemes(analysis: Analysis, system: str, style: Style) -> Element:
    notation, morphs = style.notation._replace(is_apart=True, form_marks=MARKS), []
    cells = zip(analysis, notation.forms(analysis), notation.glosses(analysis), strict=True)
    for morph, form, gloss in cells:
        if morph.role == STEM:
            form, gloss = morph.form, morph.gloss
        kinds = ("proclitic", "enclitic") if "=" in form else ("prefix", "suffix")
        attributes = {
            "type": dict(zip((PREFIX, SUFFIX), kinds, strict=True)).get(morph.role, "stem")
        }
        notes = dict(morph.notes)
        # The type that a person gave holds only where the morph has the same role.
        if ROLE_OF_TYPE.get(notes.get(f"{ATTRIBUTE}type", ""), morph.role) == morph.role:
            attributes |= {n.split()[1]: v for n, v in notes.items() if n.startswith(ATTRIBUTE)}
        items = [new_item("txt", system, form), new_item("gls", style.gloss, gloss)]
        for name, value in notes.items():
            if name.startswith(ITEM):
                _, kind, language = name.split(" ", 2)
                items.append(new_item(kind, language, value))
        if UNKNOWN not in gloss and not any(item.attributes["type"] == "cf" for item in items):
            # FLEx finds a morph's entry by these, and keeps its gloss only through that.
            headword = form.replace(morph.form, notes.get(HEADWORD, morph.form))
            items.append(new_item("cf", system, headword))
            items += [new_item("hn", system, number)] if (number := notes.get(HOMOGRAPH)) else []
        items.sort(key=lambda item: item.attributes["type"] not in _BEFORE_GLOSS)
        morphs.append(Element("morph", attributes, items))
    return Element("morphemes", GUESS, morphs)
