"""Reading the files that a segmenter learns from."""

from collections.abc import Sequence

from svtools.core import limits
from svtools.core.segmentation import Label, Morphs, Roles
from svtools.core.teaching import Taught
from svtools.core.wordlist import check_length
from svtools.evaluation.gold import first_labels, unspelled
from svtools.files.source import Source
from svtools.formats.lemmas import read_lemmas
from svtools.formats.lexicon import read_lexicon
from svtools.formats.segmentation.items import merged, read_items
from svtools.formats.segmentation.roles import known_roles


def read_to_learn(
    golds: Sequence[Source],
    lexicons: Sequence[Source] = (),
    unit: str = "char",
    max_length: int = limits.WORD_LENGTH,
    lemmas: Sequence[Source] = (),
) -> Taught:
    """Read gold, lexicons and lemmas. If two gold files differ on a word, the later one wins."""
    labels, roles, underlying = dict[str, Label](), dict[Morphs, Roles](), dict[str, Morphs]()
    for gold in golds:
        with gold.blamed():
            lines = list(read_items(gold, False, max_length).lines)
            labels |= (found := first_labels(analyses := merged(lines)))
            roles |= known_roles(lines)
            for word in found:
                check_length(word, unit, max_length)
                underlying.pop(word, None)
            underlying |= unspelled(analyses)
    return Taught(labels, roles, underlying, read_lexicon(lexicons), read_lemmas(lemmas))
