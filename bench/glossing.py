"""Word glosses from raw text, and underlying forms. Usage: glossing.py DATA BUILD [dev]

A word is right if its whole gloss is that at the same place in the gold line. Punctuation counts,
as in the SIGMORPHON 2023 shared task. The segmenter's weights have not seen the language.
"""

import re
import sys
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import zip_longest
from pathlib import Path
from statistics import mean

from bench.measure import Shell, show
from svtools.core.errors import SvtoolsWarning
from svtools.files.source import Source
from svtools.formats.glossed import open_to_gloss
from svtools.glossing.fitting import fit_glosser
from svtools.glossing.passages.analyses import UNKNOWN
from svtools.glossing.passages.signs import has_letters, trimmed
from svtools.interlinear.reading.document import AnyDocument
from svtools.models.fitting import fit_segmenter
from svtools.models.shipped import shipped_pretrained
from training.datasets import pretrained_without, read_entries

LANGUAGES = ("ddo", "lez", "ntu")


def lines_of(text: str, marker: str) -> list[list[str]]:
    """The cells of one line in each record, or none where the record lacks that line."""
    pattern = re.compile(rf"^\\{marker} (.*)$", re.MULTILINE)
    return [" ".join(pattern.findall(record)).split() for record in text.strip().split("\n\n")]


def covered(text: str, markers: str, path: Path) -> AnyDocument:
    path.write_text(re.sub(rf"^\\[{markers}] .*\n?", "", text, flags=re.MULTILINE), "utf-8")
    return open_to_gloss(Source(path))


def key(word: str) -> str:
    return trimmed(word, "'’").lower() or word


def paired(text: str) -> Iterator[list[tuple[str, str]]]:
    """Each line's words with their glosses. Some texts do not gloss lone punctuation."""
    for words, glosses in zip(lines_of(text, "t"), lines_of(text, "g"), strict=True):
        words = words if len(words) == len(glosses) else list(filter(has_letters, words))
        yield list(zip_longest(words, glosses, fillvalue=""))[: len(glosses)]


def scores(
    gold: Sequence[list[tuple[str, str]]], found: list[list[str]], known: set[str]
) -> list[float]:
    results = [
        (key(word) in known, own[at : at + 1] == [gloss], UNKNOWN in "".join(own[at : at + 1]))
        for pairs, own in zip(gold, found, strict=True)
        for at, (word, gloss) in enumerate(pairs)
    ]
    new = [result for result in results if not result[0]]
    shares = [mean(result[at] for result in new) for at in (1, 2)]
    return list(
        map(float, [mean(result[1] for result in results), len(new) / len(results), *shares])
    )


def measure(data: Path, build: Path, name: str, part: str) -> dict[str, list[float]]:
    folder, entry = data / "glossed" / name, read_entries(data).get(name)
    train, test = (
        open_to_gloss(Source(folder / "train.igt")),
        (folder / f"{part}.igt").read_text("utf-8"),
    )
    seen = Counter((key(word), gloss) for pairs in paired(train.text) for word, gloss in pairs)
    commonest = {word: gloss for (word, gloss), _ in reversed(seen.most_common())}
    gold, known = list(paired(test)), set(commonest)
    looked_up = [[commonest.get(key(word), UNKNOWN) for word, _ in pairs] for pairs in gold]
    found = {"look-up": scores(gold, looked_up, known)}
    weights = pretrained_without(build, entry) if entry else shipped_pretrained(False)
    passages = [*train.passages, *covered(test, "mgl", build / "covered.igt").passages]
    glosser = fit_glosser(passages, [], partial(fit_segmenter, warns=False, pretrained=weights))
    assert train.style
    for system, markers in (
        ("sv-gloss", "mgl"),
        ("with translations", "mg"),
        ("given the morphs too", "g"),
    ):
        text = covered(test, markers, build / "covered.igt")
        written = text.with_guesses(glosser.gloss(text.passages), [train.style], glosser.writing)
        found[system] = scores(gold, lines_of(written.decode(), "g"), known)
    return found


def speed(shell: Shell, name: str) -> list[object]:
    folder = f"$DATA/glossed/{name}"
    shell.output(f"grep -E '^(.t |$)' {folder}/test.igt > raw.igt")
    shell.output(f"sv-words {folder}/train.igt raw.igt > words")
    ours, base = shell.in_turn(
        [
            f"sv-gloss -g {folder}/train.igt raw.igt > out 2> log",
            f"sv-segment -g {folder}/train.igt words > out 2> log",
        ],
        runs=3,
    )
    return [name, ours.seconds / base.seconds, round(ours.megabytes), round(base.megabytes)]


def underlying(shell: Shell) -> Iterator[list[object]]:
    train, dev = (f"$DATA/native/mon.word.{part}.tsv" for part in ("train", "dev"))
    shell.output(f"cut -f 1 {train} {dev} > words; cut -f 1 {dev} > new")
    shell.output(f"cut -f 1 {train} | sv-segment -g {train} --save model > out 2> log")
    for name, line in {
        "surface cuts": f"sv-segment -g {train} words",
        "--underlying": f"sv-segment --underlying -g {train} words",
        "from a model that lacks the words": "sv-segment --underlying -m model new",
    }.items():
        yield [name, *shell.scores(f"{line} 2> log", f"{dev} --metric morph")]


def main(data: Path, build: Path, part: str = "test") -> None:
    warnings.simplefilter("ignore", SvtoolsWarning)
    results = [measure(data, build, name, part) for name in LANGUAGES]
    for at, title in enumerate(
        ("All words", "The share that is new", "New words", f"New words with {UNKNOWN}")
    ):
        rows = (
            [s, *(r[s][at] for r in results), mean(r[s][at] for r in results)] for s in results[0]
        )
        show(f"{title}, in {part}.igt", ["", *LANGUAGES, "mean"], rows)
    if part == "test":
        shell = Shell(data, build / "glossing")
        show("Mongolian", ["", "precision", "recall", "morph F1"], underlying(shell))
        header = ["", "time, over that of sv-segment -g", "MB", "MB of sv-segment"]
        show("Speed", header, (speed(shell, name) for name in LANGUAGES), 2)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), *sys.argv[3:])
