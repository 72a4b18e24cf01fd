"""Analysing a word in the spelling of the list, and carrying the cuts back to its own."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from svtools.core.arrays import Ints
from svtools.core.respelling import Respelling
from svtools.core.units import is_attached
from svtools.segmenter.runtime.probabilities import CERTAIN

_NEVER = 1


class Respelled(NamedTuple):
    form: str
    """The case-folded word."""
    clitic_ends: Sequence[int]
    letters: Sequence[str]
    """What the list has for each character after the clitics."""

    @property
    def host(self) -> str:
        return "".join(self.letters)

    def levels(self, of_host: Ints) -> Ints:
        """The probabilities of cuts in the word. One inside a ligature or an ß is lost."""
        start = len(self.form) - len(self.letters)
        levels, offset = np.zeros(len(self.form), np.uint16), 0
        levels[1:start] = _NEVER
        for at, letters in enumerate(self.letters, start):
            if letters and not is_attached(self.form[at]):
                levels[at] = of_host[offset]
            offset += len(letters)
        levels[list(self.clitic_ends)] = CERTAIN
        return levels


def respelled(form: str, respelling: Respelling, is_listed: bool) -> Respelled | None:
    """None if the word is analysed as it is. A listed word only has its clitics taken off."""
    ends = respelling.clitic_ends(form)
    host = form[ends[-1] :] if ends else form
    if not ends and (is_listed or respelling(host) == host):
        return None
    letters = [respelling.letters.get(letter, letter) for letter in host]
    return Respelled(form, ends, letters if any(letters) else list(host))
