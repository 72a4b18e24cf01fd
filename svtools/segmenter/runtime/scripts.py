"""Noticing that a model is given words in a script that it does not know."""

import unicodedata
from collections import Counter

from svtools.core.errors import warn
from svtools.segmenter.runtime.model import Model

_SAMPLE, _OWN_SHARE, _STRANGE_SHARE, _FEWEST_LETTERS = 400, 0.1, 0.7, 3
_NAMES = dict.fromkeys(("CJK", "HIRAGANA", "KATAKANA"), "Chinese or Japanese")


def _scripts(text: str) -> Counter[str]:
    letters = filter(str.isalpha, text[:: len(text) // _SAMPLE + 1])
    names = (unicodedata.name(letter, "").partition(" ")[0] for letter in letters)
    return Counter(_NAMES.get(name, name.title()) for name in names if name != "MODIFIER")


def check_script(model: Model, text: str) -> None:
    """Warn if most of a text's letters are of a script that is rare in the model's list."""
    words, respelling = model.listed.words, model.listing.respelling
    known = _scripts("".join(words[:: len(words) // _SAMPLE + 1]))
    sample = text[:: len(text) // (4 * _SAMPLE) + 1].lower()
    found = _scripts(respelling(sample) if respelling else sample)
    for script, letters in found.most_common(1) if known else ():
        is_most = letters >= max(_STRANGE_SHARE * found.total(), _FEWEST_LETTERS)
        if is_most and known[script] < _OWN_SHARE * known.total():
            warn(
                f"most of the input is in {script} letters, but the model is for "
                f"{known.most_common(1)[0][0]} letters; check that it is for the right language"
            )
