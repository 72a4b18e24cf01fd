"""Fit the weights of glossing/weighing.py to the development sets. Usage: glossing_weights.py DATA

Each language counts equally, with its translations and without them.
"""

import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, logsumexp

from svtools.core.errors import SvtoolsWarning
from svtools.files.source import Source
from svtools.formats.glossed import open_to_gloss
from svtools.glossing.fitting import fit_glosser
from svtools.glossing.glosser import Candidate, Glosser, Setting
from svtools.glossing.passages.analyses import Passage, Word, count_unknown
from svtools.glossing.senses.candidates import glosses_of
from svtools.glossing.weighing import Evidence, Signs, probabilities
from svtools.models.fitting import fit_segmenter

LANGUAGES = ("ddo", "lez", "ntu")
_PENALTY = 3e-4


@dataclass(frozen=True)
class Recording(Glosser):
    log: list[tuple[Setting, list[Candidate]]] = field(default_factory=list)

    def candidates(self, setting: Setting) -> Iterator[Candidate]:
        self.log.append((setting, found := list(super().candidates(setting))))
        return iter(found)


class Example(NamedTuple):
    glosser: Glosser
    setting: Setting
    candidates: list[Candidate]
    is_right: list[bool]
    weight: float


def examples_of(folder: Path) -> list[Example]:
    train, dev = (open_to_gloss(Source(folder / f"{n}.igt")).passages for n in ("train", "dev"))
    glosser = Recording(**vars(fit_glosser(train, [], partial(fit_segmenter, warns=False))))
    words = [[Word(word.text, is_open=True) for word in passage.words] for passage in dev]
    translated = [Passage(own, one.translation) for own, one in zip(words, dev, strict=True)]
    glosser.draft([*map(Passage, words), *translated])
    bare, tokens = glosser.writing.bare, glosser.writing.tokens
    gold = [glosses_of(bare(one.words[token.place])) for one in dev for token in tokens(one)] * 2
    return [
        Example(
            glosser, setting, own, [glosses_of(c.analysis) == right for c in own], 1 / len(gold)
        )
        for (setting, own), right in zip(glosser.log, gold, strict=True)
        if right
    ]


def fit_evidence(examples: list[Example]) -> Evidence:
    useful = [one for one in examples if any(one.is_right) and not all(one.is_right)]
    shape = len(useful), max(len(one.candidates) for one in useful)
    values = np.zeros((*shape, len(Evidence._fields)))
    exists, is_right = np.zeros(shape), np.zeros(shape)
    for at, one in enumerate(useful):
        size = len(one.candidates)
        values[at, :size] = [candidate.evidence for candidate in one.candidates]
        exists[at, :size], is_right[at, :size] = 1, one.is_right
    weight = np.array([one.weight for one in useful])

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        scores = values @ weights
        every, right = (logsumexp(scores, 1, mask, keepdims=True) for mask in (exists, is_right))
        errors = np.exp(scores - every) * exists - np.exp(scores - right) * is_right
        slope = np.einsum("w,wc,wcf->f", weight, errors, values) + 2 * _PENALTY * weights
        return weight @ (every - right)[:, 0] + _PENALTY * weights @ weights, slope

    return Evidence(*minimize(loss, np.zeros(values.shape[2]), jac=True).x.round(2).tolist())


def fit_confidence(examples: list[Example], weights: Evidence) -> Signs:
    rows = []
    for glosser, setting, candidates, is_right, weight in examples:
        shares = probabilities(weights, [one.evidence for one in candidates])
        best = shares.index(max(shares))
        if not count_unknown(candidates[best].analysis):
            signs = glosser.signs(setting.token, candidates[best], shares[best])
            rows.append([*signs, is_right[best], weight])
    table = np.array(rows)
    values, target, counted = table[:, :-2], table[:, -2], table[:, -1]

    def loss(own: np.ndarray) -> tuple[float, np.ndarray]:
        odds = values @ own
        value = counted @ (np.logaddexp(0, odds) - target * odds) + _PENALTY * own @ own
        return value, counted * (expit(odds) - target) @ values + 2 * _PENALTY * own

    return Signs(*minimize(loss, np.zeros(values.shape[1]), jac=True).x.round(2).tolist())


def main(data: Path) -> None:
    warnings.simplefilter("ignore", SvtoolsWarning)
    examples = [one for name in LANGUAGES for one in examples_of(data / "glossed" / name)]
    print(weights := fit_evidence(examples))
    print(fit_confidence(examples, weights))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
