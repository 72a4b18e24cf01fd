"""Describing a word, or one of its morphs, by what stands around it.

Saved glossers name their weights by these features, so a change here needs a new format version.
"""

import re
from collections.abc import Sequence

from svtools.core.segmentation import Morphs
from svtools.glossing.passages.writing import Token

_REMEMBERED_WORDS = 3
_LETTERS = re.compile(r"[^\W\d_]+")


def word_features(tokens: Sequence[Token], at: int) -> list[str]:
    """What can be said before any word has been cut."""
    token = tokens[at]
    left = tokens[at - 1].key if at else "^"
    right = tokens[at + 1].key if at + 1 < len(tokens) else "$"
    return [
        f"word {token.key}",
        f"left {left}",
        f"right {right}",
        f"left end {left[-2:]}",
        f"right end {right[-2:]}",
        f"word, left {token.key} {left}",
        f"word, right {token.key} {right}",
        f"before {token.before[-1:]} {token.is_capitalized} {at > 0}",
        f"after {token.after[:1]} {right == '$'}",
    ]


def sentence_features(
    tokens: Sequence[Token], forms: Sequence[Morphs], glosses: Sequence[Sequence[str]], at: int
) -> list[str]:
    """The same, with the morphs of the sentence and the glosses of the words before this one."""
    found = word_features(tokens, at)
    for side, other in (("left", at - 1), ("right", at + 1)):
        if 0 <= other < len(tokens):
            first, last = forms[other][0], forms[other][-1]
            found += [f"{side} first {first}", f"{side} last {last}"]
            found += [f"{side} shares first {first == forms[at][0]}"]
            found += [f"{side} shares last {last == forms[at][-1]}"]
            found += [f"near {form}" for form in forms[other]]
    found += [f"words left {min(len(tokens) - at, 5)} {tokens[at].after[:1]}"]
    found += [f"sentence ends {forms[-1][-1]}"]
    found += [f"earlier {g}" for word in glosses[max(at - _REMEMBERED_WORDS, 0) : at] for g in word]
    return list(dict.fromkeys(found))


def morph_features(forms: Morphs, at: int, gloss_before: str) -> list[str]:
    """What the word itself says about one of its morphs."""
    before, form, after = ("^", *forms, "$")[at : at + 3]
    return [
        "any",
        f"previous gloss {gloss_before}",
        f"form {form}",
        f"place {form} {at == 0} {after == '$'}",
        f"previous {before}",
        f"next {after}",
        f"with previous {before} {form}",
        f"with next {form} {after}",
        f"with both {before} {form} {after}",
        f"in word {at} {' '.join(forms)}",
        *(f"beside {other}" for other in dict.fromkeys((*forms[:at], *forms[at + 1 :]))),
    ]


def beginnings(text: str) -> frozenset[str]:
    """The first letters of each word but labels such as PST. They match glosses to translations."""
    return frozenset(word[:4].lower() for word in _LETTERS.findall(text) if not word.isupper())
