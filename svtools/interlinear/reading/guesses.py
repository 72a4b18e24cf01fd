"""The notes that say which analyses of a sentence sv-gloss has guessed, and how sure it was.

The first is `all`, or `glosses` if a person gave the morphs. If it holds only for some words, it
gives their numbers from 1, as in `words 1 3; glosses 4; filled 5`.
"""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from svtools.glossing.passages.signs import has_letters
from svtools.interlinear.reading.document import ALL, FILLED, GLOSSES, WrittenWord

_NAMES = {ALL: "words", GLOSSES: GLOSSES, FILLED: FILLED}
_MARKS = {name: mark for mark, name in _NAMES.items()}
_NUMBERED = re.compile(rf"({'|'.join(_MARKS)})((?:\s+[0-9]{{1,9}})+)")
_REMARK = re.compile(r"([0-9]{1,9}) .*?: ((?:seen|ambiguous|new|kept)\b.*)")


def note_for(words: Sequence[WrittenWord[Any]]) -> str:
    marks = {at: word.guessed for at, word in enumerate(words, 1) if has_letters(word.text)}
    if len(kinds := set(marks.values())) == 1:
        return kinds.pop()
    numbers = {mark: [str(at) for at in marks if marks[at] == mark] for mark in _NAMES}
    return "; ".join(" ".join([_NAMES[mark], *own]) for mark, own in numbers.items() if own)


def read_notes(notes: Iterable[str], words: int = 1) -> list[str]:
    """What was guessed of each word, if anything. An unclear note covers everything.

    >>> read_notes(["words 1; filled 3"], 3), read_notes(["glosses"], 2)
    (['all', '', 'filled'], ['glosses', 'glosses'])
    """
    found = [""] * words
    for clause in filter(None, (part.strip() for note in notes for part in note.split(";"))):
        mark, numbers = clause if clause in _NAMES else ALL, set(range(1, words + 1))
        if numbered := _NUMBERED.fullmatch(clause):
            mark, numbers = _MARKS[numbered[1]], set(map(int, numbered[2].split()))
        for at in (number - 1 for number in numbers if 0 < number <= words):
            found[at] = ALL if mark == ALL else found[at] or mark
    return found


def numbered_remarks(words: Sequence[WrittenWord[Any]]) -> list[str]:
    """For a format that keeps the remarks with the sentence, and not with each word."""
    return [f"{at} {w.text}: {w.remark}" for at, w in enumerate(words, 1) if w.remark]


def is_remark(note: str) -> bool:
    return bool(_REMARK.fullmatch(" ".join(note.split())))


def read_remarks(notes: Iterable[str], words: int) -> list[str]:
    matches = (_REMARK.fullmatch(" ".join(note.split())) for note in notes)
    remarks = {int(found[1]): found[2] for found in matches if found}
    return [remarks.get(number, "") for number in range(1, words + 1)]
