"""One word with its scores and cuts, ready to be laid out or drawn."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from svtools.core.arrays import run_starts
from svtools.core.errors import printable
from svtools.core.table import Table
from svtools.cutting.interpreter import Evaluator, apply_rule
from svtools.cutting.rules import Rule


def visible(text: str) -> str:
    """Spell out control codes, and give a lone mark the dotted circle that it is shown on."""
    text = printable(text)
    return "◌" + text if text and unicodedata.category(text[0])[0] == "M" else text


@dataclass(frozen=True)
class Profile:
    word: str
    at: list[int]
    scores: dict[str, list[float]]
    is_cut: list[bool]
    rule: str

    @property
    def cuts(self) -> list[int]:
        return [at for at, is_cut in zip(self.at, self.is_cut, strict=True) if is_cut]

    @property
    def pieces(self) -> list[str]:
        """What stands before the first gap, between each two, and after the last."""
        return [self.word[a:b].strip(" ") for a, b in pairwise([0, *self.at, len(self.word)])]


def profiles_of(table: Table, shown: Sequence[Rule], rule: Rule) -> Iterator[Profile]:
    scores = {
        score.text: Evaluator(table, score).value(score.tree).astype(float) for score in shown
    }
    is_cut, at = apply_rule(table, rule), table["at"].astype(int)
    starts = [*np.flatnonzero(run_starts(table.word)).tolist(), len(table)]
    for word, (start, stop) in zip(table.words, pairwise(starts), strict=True):
        rows = slice(start, stop)
        values = {name: column[rows].tolist() for name, column in scores.items()}
        yield Profile(
            word, at[rows].tolist(), values, is_cut[rows].tolist(), " ".join(rule.text.split())
        )
