"""The usual spellings of one word: ligatures, optional marks, apostrophes and elided clitics.

>>> french = Respelling({"œ": "oe"}, frozenset(["l'", "qu'"]))
>>> french("cœur"), french.clitic_ends("qu'l'on"), french.clitic_ends("aujourd'hui")
('coeur', [3, 5], [])
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from svtools.core.alphabet import any_of

_PRESENTATION_FORMS = (
    range(0xFB00, 0xFDD0), range(0xFDF0, 0xFDFC), range(0xFE70, 0xFEFD), range(0xFF10, 0xFF1A),
    range(0xFF41, 0xFF5B), map(ord, "ĳŀſǆǉǌǳ"),
)  # fmt: skip
_COMPATIBLE = tuple(map(chr, chain(*_PRESENTATION_FORMS)))
_OPTIONAL_MARKS = (
    [0x0640], range(0x064B, 0x0653), [0x0670],  # Arabic tatweel and vowel marks
    range(0x0591, 0x05BE), [0x05BF, 0x05C1, 0x05C2, 0x05C4, 0x05C5, 0x05C7],  # Hebrew points
)  # fmt: skip
_VARIANTS = {"ß": "ss", "œ": "oe"} | dict.fromkeys("ʼ´`′＇", "'")
_OWN_LETTER = 1 / 2000
"""A list keeps a letter that is in a larger share of its words than this."""


@dataclass(frozen=True)
class Respelling:
    """How a case-folded word is spelled if the list does not have it as it is written."""

    letters: Mapping[str, str] = field(default_factory=dict)
    """What takes the place of each of some characters, which may be nothing."""
    elisions: frozenset[str] = frozenset()
    """The clitics that end in an apostrophe and are written onto the next word."""

    @cached_property
    def _any_letter(self) -> re.Pattern[str]:
        return re.compile(any_of(self.letters))

    def __call__(self, text: str) -> str:
        """Respell a word, or many at once. One that would vanish is kept."""
        if text.isascii() and "`" not in text:
            return text
        return self._any_letter.sub(lambda found: self.letters[found[0]], text) or text

    def clitic_ends(self, form: str) -> list[int]:
        """The offset after each elided clitic at the start of a case-folded word."""
        ends = [0]
        for at, letter in enumerate(form[:-1] if self.elisions and not form.isalpha() else ""):
            if self.letters.get(letter, letter) == "'":
                if f"{form[ends[-1] : at]}'" not in self.elisions:
                    break
                ends.append(at + 1)
        return ends[1:]


def usual_letters(more: Mapping[str, str]) -> dict[str, str]:
    """The replacements that suit any language, with some more for one of them."""
    plain = dict.fromkeys(map(chr, chain(*_OPTIONAL_MARKS)), "") | _VARIANTS | dict(more)
    table = str.maketrans(plain)
    compatible = {letter: unicodedata.normalize("NFKC", letter) for letter in _COMPATIBLE}
    return {
        letter: letters.translate(table)
        for letter, letters in compatible.items()
        if letters != letter and " " not in letters
    } | plain


def respelling_for(words: Collection[str]) -> Respelling:
    """The usual replacements, but for the letters that this list makes real use of."""
    letters, text = usual_letters({}), "".join(words)
    uses = Counter({letter: text.count(letter) for letter in letters.keys() & set(text)})
    most = max(_OWN_LETTER * len(words), 1)
    # The marks of a pointed text are all its own, though some of them are rare.
    is_pointed = sum(uses[letter] for letter in uses if not letters[letter]) > 0.2 * len(words)
    return Respelling(
        {
            old: new
            for old, new in letters.items()
            if uses[old] <= most and not (is_pointed and not new)
        }
    )
