"""Glossed text as gold, with each word's commonest analysis, and as plain text."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest

from svtools.core.casing import choose_casing, fold
from svtools.core.errors import warn
from svtools.core.segmentation import Morphs
from svtools.files.source import Source
from svtools.formats.interlinear import cldf, conllu, elan, flextext, lift, toolbox
from svtools.formats.interlinear.sentences import (
    Sentence,
    Token,
)
from svtools.formats.segmentation import separators
from svtools.glossing.passages.orthography import Orthography, find_orthography
from svtools.glossing.passages.signs import JOINS, has_letters

READERS: dict[str, Callable[[Source, str], Iterator[Sentence]]] = {
    "toolbox": toolbox.read_sentences,
    "flextext": flextext.read_sentences,
    "elan": elan.read_sentences,
    "cldf": cldf.read_sentences,
    "conllu": conllu.read_sentences,
    "toolbox-lexicon": toolbox.read_headwords,
    "lift": lift.read_headwords,
}
_MARKS = (*JOINS, "<", ">", "+")
_EDGE_JOIN = re.compile(f"(^[{''.join(JOINS)}]|[{''.join(JOINS)}]$)")

Analysis = tuple[Morphs, tuple[str, ...]]
"""Morphs and their roles."""


def _read(source: Source, kind: str) -> tuple[list[Sentence], Orthography]:
    # The text is not yet in NFC, which would shift Toolbox's columns.
    text = source.whole_text()
    with source.blamed():
        sentences = list(READERS[kind](source, text)) if text.strip() else []
    pairs = [(t.word, "".join(t.parts)) for one in sentences for t in one.tokens or ()]
    return sentences, find_orthography(pairs)


def read_words(source: Source, kind: str) -> Iterator[list[tuple[str, bool]]]:
    """Yield each sentence's text between spaces, and whether it is known to be exactly one word.

    An analysed word is spelled as `read_analyses` spells it, even if it has a sign for a letter.
    """
    sentences, orthography = _read(source, kind)
    pairs = {(t.word, t.parts) for sentence in sentences for t in sentence.tokens or ()}
    known = {
        word: found[0] for word, parts in sorted(pairs) if (found := orthography.pair(word, parts))
    }
    for sentence in sentences:
        yield [
            (known[text], True) if text in known else (orthography.undivided(text), False)
            for text in sentence.text.split()
        ]


def _analysed(token: Token, orthography: Orthography, casing: str) -> tuple[str, Analysis] | None:
    if not (pair := orthography.pair(token.word, token.parts)):
        return None
    word, text = pair
    # A capital that the analysis lacks belongs to the sentence or the heading, and not to the word.
    if text[0].islower() and (casing != "keep" or word[0].lower() == text[0]):
        way = "lower" if casing == "keep" else casing
        word = fold(word, way) if word.isupper() else fold(word[0], way) + word[1:]
    elif word[0] != text[0] and word[0] == text[0].lower():
        text = word[0] + text[1:]
    bare = " ".join(part.strip("".join(JOINS)) or part for part in text.split(" "))
    morphs = (
        separators.spell(word, bare, _MARKS)
        or separators.spell(word, text, _MARKS)
        or separators.split(text, [mark for mark in _MARKS if mark in JOINS or mark not in word])
    )
    roles = token.roles * (len(token.roles) == len(morphs))
    return (word, _with_joins_apart(morphs, roles)) if morphs else None


def _with_joins_apart(morphs: Morphs, roles: tuple[str, ...]) -> Analysis:
    """A hyphen that is written at a boundary is a morph of its own, and no part of the affix."""
    pairs = [
        (piece, role if has_letters(piece) or piece == morph else "SUF")
        for morph, role in zip_longest(morphs, roles, fillvalue="")
        for piece in (_EDGE_JOIN.split(morph) if len(morphs) > 1 else [morph])
        if piece
    ]
    return tuple(piece for piece, _ in pairs), tuple(role for _, role in pairs if roles)


def _lowered(morphs: Morphs, casing: str) -> Morphs:
    return (fold(morphs[0][0], casing) + morphs[0][1:], *morphs[1:])


def _check_pairing(source: Source, sentences: Sequence[Sentence]) -> None:
    glossed = [sentence for sentence in sentences if sentence.tokens != []]
    lost = [sentence.line for sentence in glossed if sentence.tokens is None]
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
    for reason, words in Counter(why for one in sentences for why in one.left_out).items():
        warn(f"{source.name}: left out {words} word(s) {reason}")


def read_analyses(source: Source, kind: str) -> dict[str, Analysis]:
    """Give each word its commonest analysis. Ties go to one that spells it, then to the first."""
    sentences, orthography = _read(source, kind)
    if not sentences and not source.opening().strip():
        return {}
    _check_pairing(source, sentences)
    tokens = [token for sentence in sentences for token in sentence.tokens or ()]
    casing = "turkish" if any("ı" in sentence.text for sentence in sentences) else "lower"
    if choose_casing({part for token in tokens for part in token.parts}) == "keep":
        casing = "keep"
    found: dict[str, Counter[Analysis]] = defaultdict(Counter)
    for token, times in Counter(tokens).items():
        if analysed := _analysed(token, orthography, casing):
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
