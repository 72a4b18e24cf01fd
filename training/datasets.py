"""The languages of the data folder, and how they are held out."""

import csv
import json
from dataclasses import dataclass
from pathlib import Path

import svtools
from svtools.core.segmentation import Morphs
from svtools.models.shipped import pretrained_from
from svtools.segmenter.learning.pretrained.networks import Pretrained

SIX = ("eng", "fin", "tur", "ces", "rus", "zul")
DEVELOPMENT = (*SIX, "hch", "kor", "lez", "ntu", "quc", "see", "apc", "heb", "khm", "mal")
"""Features and settings are chosen on these and their twins. The rest give only a final score."""
FOLDS = 11


@dataclass(frozen=True)
class Entry:
    """A row of languages.tsv."""

    name: str
    language: str
    """The same for a set and its twin."""
    gold: str
    is_text: bool
    fold: int


@dataclass(frozen=True)
class Language:
    entry: Entry
    words: dict[str, int]
    train: dict[str, list[Morphs]]
    dev: dict[str, list[Morphs]]
    variant: str = "whole"

    @property
    def name(self) -> str:
        return self.entry.name


def read_entries(data: Path) -> dict[str, Entry]:
    with open(data / "languages.tsv", encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    first = {row["language"]: row["folder"] for row in reversed(rows)}
    order = list(dict.fromkeys(row["language"] for row in rows))
    return {
        row["folder"]: Entry(
            row["folder"],
            first[row["language"]],
            row["gold"],
            row["text"] == "yes",
            order.index(row["language"]) % FOLDS,
        )
        for row in rows
    }


def read_language(data: Path, name: str) -> Language:
    train, dev = (svtools.read_gold(data / name / f"{part}.tsv") for part in ("train", "dev"))
    words = svtools.read_words(data / name / "words.tsv")
    return Language(read_entries(data)[name], words, train, dev)


def weights_without(build: Path, entry: Entry) -> Path:
    return build / "base" / f"without-{entry.fold}.json"


def pretrained_without(build: Path, entry: Entry) -> Pretrained:
    """Weights that have seen neither this language nor its twin."""
    return pretrained_from(json.loads(weights_without(build, entry).read_text()))


def pretrained_knowing(build: Path, entry: Entry) -> Pretrained:
    """The same, with a correction for this language that has not seen its dev.tsv."""
    return pretrained_from(json.loads((build / "base" / f"knowing-{entry.fold}.json").read_text()))
