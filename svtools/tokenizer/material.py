r"""What a tokenizer learns from: each word as its morphs, and the signs and white space between.

No piece will reach beyond one of these parts. A word takes the space or the lone sign before it.

>>> list(PartRule().parts("\n\n    self.walk(12):"))
['\n\n▁▁▁', '▁self', '.walk', '(', '12', '):']
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from svtools.core import limits
from svtools.core.errors import warn
from svtools.core.segmentation import Morphs, split_at
from svtools.text.marking.cut_sources import CutSource, Spelling, surface_cuts
from svtools.text.words.pieces import PIECE_LENGTH, Piece
from svtools.text.words.tokens import WordCounter, is_word, split_tokens
from svtools.tokenizer.vocabulary import ESCAPE, SPACE, WHITE

_STRETCH = re.compile(f"[{WHITE}]*+[^{WHITE}]++|[{WHITE}]++")
_WHITE_RUN = re.compile(f"[{WHITE}]*+")
_LAST_RUN = re.compile(f"(?s).*[^{WHITE}](?=[{WHITE}])")
_UNSPELLED = re.compile(f"[\0{SPACE}{ESCAPE}]")
_DIGIT = re.compile(r"(\d)")
_HALVES = 2
"""Counts are kept in halves, because the first word of a line is shared between two forms."""


@dataclass(frozen=True)
class PartRule:
    """How text is divided into the parts that pieces are taken from."""

    specials: Sequence[str] = ()
    letters: str = ""
    max_length: int = limits.WORD_LENGTH
    split_digits: bool = False
    prefix_space: bool = True

    @cached_property
    def _special(self) -> re.Pattern[str]:
        longest_first = sorted(self.specials, key=len, reverse=True)
        return re.compile("|".join(map(re.escape, longest_first)) or "(?!)")

    def stretches(self, text: str) -> Iterator[list[str]]:
        """The runs between white space, each with the white space before it."""
        return map(_STRETCH.findall, self._special.split(text))

    def parts(self, stretch: str) -> Iterator[str]:
        if stretch[0] == " " and stretch[1:].isalpha() and len(stretch) <= self.max_length:
            yield SPACE + stretch[1:]
            return
        for part in self._unbounded_parts(stretch):
            for run in _DIGIT.split(part) if self.split_digits else [part]:
                step = self.max_length + 1
                yield from (run[at : at + step] for at in range(0, len(run), step))

    def _unbounded_parts(self, stretch: str) -> Iterator[str]:
        white = stretch[: len(stretch) - len(rest := _WHITE_RUN.sub("", stretch, 1))]
        lead = SPACE * (white.endswith(" ") and bool(rest))
        yield white[: len(white) - len(lead)].replace(" ", SPACE)
        for run in _UNSPELLED.split(rest):
            signs_and_tokens = [*split_tokens(run, self.letters), ""]
            for signs, token in zip(signs_and_tokens[::2], signs_and_tokens[1::2], strict=True):
                signs, lead = lead + signs, ""
                if signs == SPACE or (len(signs) == 1 and token[:1].isalpha()):
                    yield signs + token
                else:
                    yield from (signs, token)


class TextCounter(WordCounter):
    """Counts the parts of a text, in halves."""

    def __init__(self, rule: PartRule) -> None:
        super().__init__(rule.max_length, rule.letters)
        self.rule = rule

    def add(self, text: str) -> None:
        for stretches in self.rule.stretches(text):
            self.stretches.update(stretches)
        self._unchecked += len(text)

    def take(self) -> tuple[dict[str, int], int]:
        counts: dict[str, int] = {}
        for stretch, count in self.stretches.items():
            forms, (_, line_feed, first) = [stretch], stretch.rpartition("\n")
            # A line may later be encoded by itself, and then its first word follows a space.
            if line_feed and self.rule.prefix_space and first and not first[0].isspace():
                forms.append(f"{stretch[: -len(first)]} {first}")
            for form in forms:
                for part in self.rule.parts(form):
                    counts[part] = counts.get(part, 0) + count * _HALVES // len(forms)
        self.stretches.clear()
        return counts, 0


def split_before_white_space(chunks: Iterable[str], rule: PartRule) -> Iterator[Piece]:
    """Divide a text for counting, at places that do not depend on the sizes of its chunks."""
    held, lead = "", " " * rule.prefix_space
    for chunk in filter(None, chunks):
        held, lead, done = held + (lead + chunk.removeprefix("\ufeff") if lead else chunk), "", 0
        while len(held) - done > PIECE_LENGTH:
            last = _LAST_RUN.match(held, done, done + PIECE_LENGTH)
            stop = last.end() if last else done + PIECE_LENGTH
            yield Piece(held[done:stop])
            done = stop
        held = held[done:]
    yield Piece(held)


def from_list(words: Mapping[str, int], rule: PartRule) -> Counter[str]:
    """Each entry stands after a space, as in text."""
    counts: Counter[str] = Counter()
    for entry, count in words.items():
        for stretches in rule.stretches(f" {entry}"):
            for stretch in stretches:
                for part in rule.parts(stretch):
                    counts[part] += max(count, 1) * _HALVES
    return counts


def _word_of(part: str, letters: str) -> str:
    """The part without the space or sign that leads it, if that leaves a word."""
    bare = part if part[0].isalnum() or part[0] in letters else part[1:]
    return bare if is_word(bare) else ""


def analyse(
    counts: Mapping[str, int], lexicon: CutSource, spelling: Spelling, rule: PartRule
) -> dict[str, Morphs]:
    """The morphs of each part that is a word. They leave out the space or sign that leads it."""
    words = {part: word for part in counts if (word := _word_of(part, rule.letters))}
    distinct = [word for word in dict.fromkeys(words.values()) if len(word) <= rule.max_length]
    forms = list(map(spelling.listed_form, distinct))
    if forms and not any(map(lexicon.known.__contains__, forms)):
        warn("no word of the input is in the list that gives the cuts; check that the two match")
    morphs = {
        word: split_at(word, surface_cuts(word, form, cuts)) if cuts else (word,)
        for word, form, cuts in zip(distinct, forms, lexicon.cuts(forms), strict=True)
    }
    return {part: morphs.get(word, (word,)) for part, word in words.items()}
