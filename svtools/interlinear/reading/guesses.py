"""The note that says which analyses of a sentence sv-gloss has guessed.

It is `all`, or `glosses` if a person gave the morphs, or `words` and their numbers from 1.
"""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from svtools.glossing.passages.signs import has_letters
from svtools.interlinear.reading.document import ALL, GLOSSES, WrittenWord


def note_for(words: Sequence[WrittenWord[Any]]) -> str:
    lettered = [at for at, word in enumerate(words) if has_letters(word.text)]
    guessed = [at for at in lettered if words[at].draft]
    if guessed == lettered:
        return GLOSSES if all(words[at].parts for at in guessed) else ALL
    return "words " + " ".join(str(at + 1) for at in guessed)


def read_notes(notes: Iterable[str], words: int = 1) -> list[str]:
    """What was guessed of each word: ALL, GLOSSES or nothing. An unclear note covers everything.

    >>> read_notes(["words 1 3"], 3), read_notes(["glosses"], 2)
    (['all', '', 'all'], ['glosses', 'glosses'])
    """
    found = [""] * words
    for note in filter(None, map(str.strip, notes)):
        if re.fullmatch(r"words(\s+[0-9]{1,9})+", note):
            numbers = set(map(int, note.split()[1:]))
            found = [ALL if number in numbers else old for number, old in enumerate(found, 1)]
        else:
            found = [old or GLOSSES if note == GLOSSES else ALL for old in found]
    return found
