"""Finding a sentence that shows a word in use.

>>> Concordance(["Dogs ran. The dogs barked at night, and then they slept."]).around("barked", 30)
'The dogs [barked] at night,…'
"""

import re
from collections.abc import Iterable

from svtools.text.marking.cut_sources import loosely
from svtools.text.words.tokens import split_tokens

_SENTENCE_END = re.compile(r"(?<=[.!?।։؟。])\s+|\n")
_BEST_WORDS = 8


class Concordance:
    """Keeps one sentence for each word: the one that is nearest to a readable length."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._best: dict[str, tuple[int, list[str], int]] = {}
        for text in texts:
            for sentence in _SENTENCE_END.split(text):
                pieces = split_tokens(" ".join(sentence.split()), "")
                distance = abs(len(pieces) // 2 - _BEST_WORDS)
                for at in range(1, len(pieces) if len(pieces) > 3 else 0, 2):
                    key = loosely(pieces[at])
                    if key not in self._best or distance < self._best[key][0]:
                        self._best[key] = distance, pieces, at

    def around(self, word: str, letters: int) -> str:
        """The word in brackets within about so many letters of its sentence, or nothing."""
        if not (found := self._best.get(loosely(word).strip("'"))):
            return ""
        _, pieces, at = found
        before, after = "".join(pieces[:at]), "".join(pieces[at + 1 :])
        room = max(letters - len(word) - 2, 2)
        if len(before) > (left := max(room // 2, room - len(after))):
            before = "…" + before[-left:].partition(" ")[2]
        if len(after) > (right := max(room - len(before), 1)):
            after = after[:right].rpartition(" ")[0] + "…"
        return f"{before}[{pieces[at]}]{after}"
