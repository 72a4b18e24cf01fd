"""Pronouns that are written onto a verb. Dictionaries list few such words, and treat them unevenly.

>>> spanish = Enclitics(["me", "lo"], ["ar"], [""])
>>> spanish.lemma("dámelo", {"da": "dar"}.get), spanish.lemma("dalo", {"da": "dar"}.get)
('dar', None)
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

_UNSTRESSED = str.maketrans("áéíóúâêô", "aeiouaeo")
_NON_FINITE = ("r", "ndo")
_MOST_PRONOUNS = 3


class Enclitics(NamedTuple):
    pronouns: Sequence[str] = ()
    """Each with any hyphen or apostrophe that is written before it."""
    infinitives: Sequence[str] = ()
    """How the lemma of a verb ends."""
    dropped: Sequence[str] = ()
    """What a verb can lose before a pronoun, which may be nothing."""

    def _hosts(self, word: str, most: int) -> Iterator[str]:
        for pronoun in self.pronouns if most else ():
            if len(word) > len(pronoun) + 1 and word.endswith(pronoun):
                yield (host := word[: -len(pronoun)])
                yield from self._hosts(host, most - 1)

    def lemma(self, word: str, entry: Callable[[str], str | None]) -> str | None:
        """The lemma of the verb, if the rest is pronouns. `entry` looks a form up.

        A finite verb needs a mark of the joint: a hyphen, an apostrophe or an added accent.
        """
        for host in self._hosts(word, _MOST_PRONOUNS):
            plain = host.translate(_UNSTRESSED)
            if plain == host and word[len(host)].isalpha() and not host.endswith(_NON_FINITE):
                continue
            for form in (verb + end for end in self.dropped for verb in (plain, host)):
                if (lemma := entry(form)) and lemma.endswith(tuple(self.infinitives)):
                    return lemma
        return None
