"""Writing a word's draft on the tiers of its speaker."""

from svtools.glossing.passages.analyses import UNKNOWN
from svtools.glossing.passages.signs import MARKS, is_hyphenated
from svtools.glossing.senses.inventory import with_roles
from svtools.interlinear.elan.additions import Additions
from svtools.interlinear.elan.contents import GUESSED
from svtools.interlinear.elan.layout import Layout
from svtools.interlinear.elan.tiers import Annotation, Tier
from svtools.interlinear.reading.document import (
    ALL,
    WrittenWord,
)
from svtools.interlinear.reading.guesses import read_notes
from svtools.interlinear.reading.notation import Notation

_BOTH = "morphs and glosses"
TIER = "tier "
"""The start of the names under which what other tiers say of a morph is kept."""
_Word = WrittenWord[Annotation]


def _word_glosses(gloss: Tier, own: Tier, word: _Word, cells: list[str]) -> list[str]:
    """A word's glosses in one annotation, or in one for each morph if the tier has them so."""
    if gloss.head is own or is_hyphenated(gloss.values):
        return [" ".join(cells)]
    is_marked = not gloss.values or any(value != value.strip(MARKS) for value in gloss.values)
    return Notation(True, MARKS, MARKS * is_marked).glosses(with_roles(word.draft))


def write_draft(layout: Layout, word: _Word, notation: Notation, additions: Additions) -> None:
    guesses = layout.ours(GUESSED)
    assert layout.words and layout.morphs and layout.gloss and guesses
    own, head = layout.words.head, layout.morphs.head
    notation = notation._replace(is_apart=head is not own)
    forms, glosses = word.cells(notation)
    lines = {layout.gloss: glosses}
    if not (word.kept_parts or layout.is_whole):
        lines[layout.morphs] = forms
        lines |= {t: notation.notes(word.draft, TIER + t.base_name) for t in layout.notes}
        if head is not own:
            if word.replaces:
                additions.clear(head, own, word.place)
            cells = zip(forms, lines[head], strict=True)
            additions.put(head, own, word.place, [f if c == UNKNOWN else c for f, c in cells])
    put = additions.overwrite if word.replaces else additions.put
    for tier in filter(lines.__contains__, head.walk()):
        if head is own:
            is_gloss, values = tier is layout.gloss, lines[tier]
            put(
                tier,
                own,
                word.place,
                _word_glosses(tier, own, word, values) if is_gloss else [" ".join(values)],
            )
            continue
        for above, value in zip(head.under(word.place, own), lines[tier], strict=False):
            is_wanted = value and (value != UNKNOWN or tier is layout.gloss)
            if is_wanted and value != tier.text_under(above, head, "."):
                put(tier, head, above, [value])
    if read_notes([guesses.text_under(word.place, own)]) != [word.guessed]:
        additions.overwrite(
            guesses, own, word.place, [_BOTH if word.guessed == ALL else word.guessed]
        )
