"""Glossed text as gold, with each word's commonest analysis."""

import re
from collections import Counter, defaultdict

from svtools.core.casing import choose_casing, fold
from svtools.core.errors import warn
from svtools.core.segmentation import STEM, SUFFIX, Morphs, Roles
from svtools.files.source import Source
from svtools.formats.glossed import Analysed, Examples, read_examples
from svtools.formats.segmentation import separators
from svtools.glossing.passages.orthography import Orthography
from svtools.glossing.passages.signs import JOINS, MARKS
from svtools.interlinear.reading.kind import Kind
from svtools.interlinear.reading.notation import roles_of

_SIGNS = (*JOINS, "<", ">", "+")
_EDGE_JOIN = re.compile(f"(^[{MARKS}]|[{MARKS}]$)")
_SPACE_AT_JOIN = re.compile(rf"(?<=[^ ][{MARKS}]) | (?=[{MARKS}][^ ])")

Analysis = tuple[Morphs, Roles]
"""Morphs and their roles."""


def _with_roles(words: Counter[Analysed]) -> Counter[Analysed]:
    """Hyphens show the roles that are not stated, but only in a file that marks its affixes."""
    shown = {word: roles_of(" ".join(word.parts).split()) for word in words if not word.roles}
    is_marked = [set(roles) != {STEM} for roles in shown.values() if roles]
    if 2 * sum(is_marked) < len(is_marked):
        return words
    return Counter(word._replace(roles=word.roles or shown[word]) for word in words.elements())


def _as_gold(token: Analysed, orthography: Orthography, casing: str) -> tuple[str, Analysis] | None:
    if not (pair := orthography.pair(_SPACE_AT_JOIN.sub("", token.text), token.parts)):
        return None
    word, text = pair
    # A capital that the analysis lacks belongs to the sentence or the heading, and not to the word.
    if text[0].islower() and (casing != "keep" or word[0].lower() == text[0]):
        way = "lower" if casing == "keep" else casing
        word = fold(word, way) if word.isupper() else fold(word[0], way) + word[1:]
    elif word[0] != text[0] and word[0] == text[0].lower():
        text = word[0] + text[1:]
    bare = " ".join(part.strip(MARKS) or part for part in text.split(" "))
    morphs = (
        separators.spell(word, bare, _SIGNS)
        or separators.spell(word, text, _SIGNS)
        or separators.split(text, [mark for mark in _SIGNS if mark in JOINS or mark not in word])
    )
    return (word, _with_joins_apart(morphs, token.roles)) if morphs else None


def _with_joins_apart(morphs: Morphs, roles: Roles) -> Analysis:
    """A hyphen that is written at a boundary is a morph of its own, and no part of the affix."""
    if len(morphs) > 1:
        morphs = tuple(piece for morph in morphs for piece in _EDGE_JOIN.split(morph) if piece)
    if not (roles and all(roles)) or len(roles) != sum(morph not in JOINS for morph in morphs):
        return morphs, ()
    own = iter(roles)
    return morphs, tuple(SUFFIX if morph in JOINS else next(own) for morph in morphs)


def _lowered(morphs: Morphs, casing: str) -> Morphs:
    return (fold(morphs[0][0], casing) + morphs[0][1:], *morphs[1:])


def _check_pairing(source: Source, examples: Examples) -> None:
    glossed = examples.glossed
    lost = [line for line, pairs_up in glossed if not pairs_up]
    problem = (
        f"{len(lost)} of {len(glossed)} glossed sentences, first this one, do not align: "
        "they have more words than analyses, or fewer"
    )
    if 2 * len(lost) > len(glossed):
        raise source.error(
            f"{problem}; give each word one analysis, with hyphens between its morphs", lost[0]
        )
    if lost:
        warn(f"{source.name}:{lost[0]}: {problem}. They were left out")
    for reason, words in examples.left_out.items():
        warn(f"{source.name}: left out {words} word(s) {reason}")


def read_analyses(source: Source, kind: Kind) -> dict[str, Analysis]:
    """Give each word its commonest analysis. Ties go to one that spells it, then to the first."""
    examples = read_examples(source, kind)
    if not examples.texts and not source.opening().strip():
        return {}
    _check_pairing(source, examples)
    tokens, orthography = _with_roles(examples.analysed), examples.orthography()
    casing = "turkish" if any("ı" in text for text in examples.texts) else "lower"
    if choose_casing({part for token in tokens for part in token.parts}) == "keep":
        casing = "keep"
    found: dict[str, Counter[Analysis]] = defaultdict(Counter)
    for token, times in tokens.items():
        if analysed := _as_gold(token, orthography, casing):
            found[analysed[0]][analysed[1]] += times
    if not found:
        raise source.error(
            "no word has an analysis; export the morphs too (in CoNLL-U, as MSeg=), or name their "
            "marker or column with --morphs-column"
        )
    for word in list(found):
        if (lower := fold(word[0], casing) + word[1:]) != word and lower in found:
            for (morphs, roles), times in found.pop(word).items():
                found[lower][_lowered(morphs, casing), roles] += times
    return {
        word: max(times, key=lambda one: (times[one], "".join(one[0]) == word))
        for word, times in found.items()
    }
