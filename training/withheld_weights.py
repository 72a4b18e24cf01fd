"""Train weights that have seen no dev.tsv of a ready-made language, for scoring those languages.

Usage: python -m training.withheld_weights DATA FOLDER

Writes FOLDER/withheld.json. Unlike the shipped weights, these have only the words of train.tsv in
those languages, and none that is also in the dev.tsv of the language or of its twin.
"""

import json
import sys
from dataclasses import replace
from pathlib import Path

from svtools.core.casing import CASINGS, fold
from svtools.models.shipped import pretrained_data
from training.datasets import read_entries, read_language
from training.lists import TrainingList, prepare
from training.segmenter_weights import fit_pretrained
from training.variants import from_corpus, variants

READY_MADE = {
    "eng": "en", "eng-text": "en", "fin": "fi", "tur": "tr", "ces": "cs", "ces-text": "cs",
    "rus": "ru", "deu": "de", "fas": "fa", "kor": "ko", "ukr": "uk", "heb": "he",
}  # fmt: skip
"""The code of the ready-made language for each folder of gold."""


def main(data: Path, folder: Path) -> None:
    languages = [read_language(data, name) for name in read_entries(data)]
    withheld = {
        (READY_MADE[one.name], fold(word, casing))
        for one in languages
        if one.name in READY_MADE
        for word in one.dev
        for casing in CASINGS
    }
    lists: list[TrainingList] = []
    for one in languages:
        if code := READY_MADE.get(one.name):
            train = {w: gold for w, gold in one.train.items() if (code, w.lower()) not in withheld}
            one = replace(one, train=train, dev={})
        lists += map(prepare, [*variants(one), *from_corpus(data, one)])
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "withheld.json").write_text(json.dumps(pretrained_data(fit_pretrained(lists))))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
