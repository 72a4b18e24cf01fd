"""The note that says which analyses of a sentence sv-gloss has guessed.

It is `all`, or `glosses` if a person gave the morphs, or `words` and their numbers from 1.
"""

import re
from collections.abc import Iterable, Sequence

from svtools.formats.interlinear.sentences import Sentence, Token, places_of
from svtools.glossing.passages.analyses import Guesses, Word
from svtools.glossing.passages.signs import has_letters

UNAPPROVED = "whose analysis is an unapproved guess"
ALL, GLOSSES = "all", "glosses"


def note_for(words: Sequence[Word], guesses: Guesses) -> str:
    lettered = [at for at, word in enumerate(words) if has_letters(word.text)]
    guessed = [at for at in lettered if guesses[at]]
    if guessed == lettered:
        return GLOSSES if all(words[at].analysis for at in guessed) else ALL
    return "words " + " ".join(str(at + 1) for at in guessed)


def guessed_morphs(notes: Iterable[str], words: int) -> set[int]:
    """The places of the words whose morphs are guesses. A note that is unclear covers them all."""
    found: set[int] = set()
    for note in filter(None, map(str.strip, notes)):
        if re.fullmatch(r"words(\s+[0-9]{1,9})+", note):
            found.update(int(number) - 1 for number in note.split()[1:])
        elif note != GLOSSES:
            found.update(range(words))
    return found


def approved(words: Sequence[Word], notes: Sequence[str]) -> list[Word]:
    """The words without what was guessed. Those stay closed, as they may have been corrected."""
    guessed = guessed_morphs(notes, len(words))
    has_glosses = GLOSSES not in map(str.strip, notes)
    return [
        Word(word.text) if at in guessed else word if has_glosses else without_glosses(word)
        for at, word in enumerate(words)
    ]


def without_glosses(word: Word) -> Word:
    return Word(word.text, tuple(m._replace(gloss="", notes=()) for m in word.analysis))


def approved_sentence(
    line: int, text: str, tokens: Sequence[Token] | None, notes: Sequence[str]
) -> Sentence:
    if not (guessed := guessed_morphs(notes, len(text.split()))):
        return Sentence(line, text, tokens)
    places = places_of(text.split(), tokens or ()) or []
    kept = [one for at, one in zip(places, tokens or (), strict=False) if at not in guessed]
    return Sentence(line, text, kept, [UNAPPROVED] * (len(tokens or ()) - len(kept)))
