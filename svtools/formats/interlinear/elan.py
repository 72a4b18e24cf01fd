"""ELAN's annotation format, as sentences and their analysed words."""

from collections.abc import Iterator

from svtools.files.source import Source
from svtools.files.xml import parse_tree
from svtools.formats.interlinear.elan_layout import Layout, find_layouts
from svtools.formats.interlinear.elan_tiers import Annotation, read_tiers
from svtools.formats.interlinear.guesses import UNAPPROVED, guessed_morphs
from svtools.formats.interlinear.sentences import Sentence, token


def words_of(layout: Layout, sentence: Annotation) -> dict[Annotation, str]:
    """The words of a sentence, each under its annotation on the head of the words' level."""
    if (tier := layout.words) is None:
        return {}
    heads = tier.head.under(sentence, layout.sentences)
    return {head: text for head in heads if (text := tier.text_under(head, tier.head))}


def text_of(layout: Layout, sentence: Annotation) -> str:
    return layout.text.text_under(sentence, layout.sentences) if layout.text else ""


def parts_of(layout: Layout, word: Annotation) -> list[str]:
    """A word's morphs. A tier that does not divide the word has them in one annotation."""
    if not (layout.words and layout.morphs):
        return []
    values = [one.value for one in layout.morphs.under(word, layout.words.head) if one.value]
    return values if layout.morphs.head is not layout.words.head else " ".join(values).split()


def note_of(layout: Layout, word: Annotation) -> str:
    tier = layout.guesses
    return tier.text_under(word, tier.head) if tier else ""


def read_sentences(source: Source, text: str) -> Iterator[Sentence]:
    for layout in find_layouts(read_tiers(parse_tree(text)), source.picked):
        for sentence in layout.sentences.annotations:
            words = words_of(layout, sentence)
            kept = [word for word in words if not guessed_morphs([note_of(layout, word)], 1)]
            tokens = [token(words[w], parts) for w in kept if (parts := parts_of(layout, w))]
            yield Sentence(
                sentence.node.line if sentence.node else 1,
                " ".join(words.values()) or text_of(layout, sentence),
                tokens,
                [UNAPPROVED] * (len(words) - len(kept)),
            )
