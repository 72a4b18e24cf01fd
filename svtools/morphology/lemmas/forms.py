"""Forms and their lemmas, stored by paradigm so that millions take a few megabytes.

The forms of a lemma are a start that they share, and a set of endings that many lemmas share.

>>> table = FormTable.of({"go": "go goes went", "city": "cities city"})
>>> table.lemma("cities"), table.lemma("went"), table.lemma("citi")
('city', 'go', None)
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Self

from svtools.core.line_table import LineTable
from svtools.morphology.lemmas.edits import shared_start

_SHARED_LETTERS = 3


@dataclass(frozen=True)
class FormTable:
    starts: LineTable
    """For each start, pairs of a lemma and the number of its set of endings, between tabs.

    A lemma that begins with the start is written as + and the rest, and any other as = and itself.
    """
    endings: Sequence[str]
    """Each set of endings, with a tab before and after every one."""

    @classmethod
    def of(cls, forms_of: Mapping[str, str]) -> Self:
        """A lemma's forms have spaces between them, and each belongs to one lemma only."""
        starts: dict[str, str] = {}
        numbers: dict[str, int] = {}
        for lemma, text in forms_of.items():
            forms = sorted(text.split())
            groups = [forms] * bool(forms)
            if groups and forms[0][:_SHARED_LETTERS] != forms[-1][:_SHARED_LETTERS]:
                groups = [list(g) for _, g in groupby(forms, lambda form: form[:_SHARED_LETTERS])]
            for group in groups:
                start = group[0][: shared_start(group[-1], group[0])]
                endings = ("\t" + "\t".join(group)).replace("\t" + start, "\t") + "\t"
                written = "+" + lemma[len(start) :] if lemma.startswith(start) else "=" + lemma
                entry = f"{written}\t{numbers.setdefault(endings, len(numbers))}"
                starts[start] = f"{starts[start]}\t{entry}" if start in starts else entry
        return cls(LineTable.of(starts), list(numbers))

    def lemma(self, form: str) -> str | None:
        for size in range(len(form), min(len(form), _SHARED_LETTERS) - 1, -1):
            if entries := self.starts.get(form[:size]):
                cells, ending = entries.split("\t"), f"\t{form[size:]}\t"
                for written, number in zip(cells[::2], cells[1::2], strict=True):
                    if ending in self.endings[int(number)]:
                        return str(form[:size] * (written[0] == "+") + written[1:])
        return None
