"""The measured quality of each ready-made language, which bench/languages.py writes to a file."""

from pathlib import Path

from svtools.languages.dictionaries import WITHOUT_DICTIONARY
from svtools.languages.frequencies import LANGUAGES
from svtools.languages.sources import labels_path

SCORES = Path(__file__).with_name("quality.tsv")
"""Its columns are the code, boundary F1, and what that was measured against."""


def detail_lines() -> list[str]:
    rows = (line.split("\t") for line in SCORES.read_text("utf-8").splitlines())
    scores = {code: cells for code, *cells in rows}
    lines = ["code\tlanguage\tf1\tagainst\tmodel_labelled_words\tlemmas"]
    for code, name in LANGUAGES.items():
        labels = len(path.read_bytes().splitlines()) if (path := labels_path(code)) else 0
        lemmas = "none" if code in WITHOUT_DICTIONARY else "simplemma"
        measured = scores.get(code, ["", "not measured"])
        lines.append("\t".join([code, name, *measured, str(labels), lemmas]))
    return lines
