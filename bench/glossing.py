"""Word glosses from raw text, and underlying forms. Usage: glossing.py DATA BUILD [PART]

A word is right if its whole gloss is that at the same place in the gold line. Punctuation counts,
as in the SIGMORPHON 2023 shared task.
PART is `test`, `dev`, `fieldwork` or `speed`. The default is all but `dev`.
"""

import re
import sys
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from pathlib import Path
from statistics import mean

from bench.measure import Shell, show
from svtools.core.errors import SvtoolsWarning
from svtools.files.source import Source
from svtools.formats.corpus import read_corpus
from svtools.formats.glossed import open_to_gloss
from svtools.glossing.checking import accuracies, score_passages
from svtools.glossing.passages.analyses import UNKNOWN, Passage, Word
from svtools.glossing.passages.signs import has_letters, trimmed
from svtools.interlinear.drafting.draft import Requests, draft_document
from svtools.interlinear.reading.document import AnyDocument
from svtools.models.lessons import lessons_of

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


def measure(
    data: Path, build: Path, name: str, part: str
) -> tuple[dict[str, list[float]], list[float]]:
    """The scores of each system, and the figures for confidence and for --check."""
    folder = data / "glossed" / name
    corpus, test = (
        read_corpus([Source(folder / "train.igt")], []),
        (folder / f"{part}.igt").read_text("utf-8"),
    )
    seen = Counter(
        (key(w), gloss) for pairs in paired(corpus.glossed[0].text) for w, gloss in pairs
    )
    commonest = {word: gloss for (word, gloss), _ in reversed(seen.most_common())}
    gold, known = list(paired(test)), set(commonest)
    looked_up = [[commonest.get(key(word), UNKNOWN) for word, _ in pairs] for pairs in gold]
    found = {"look-up": scores(gold, looked_up, known)}
    glosser, styles = (lessons := lessons_of(corpus, [])).learn()
    for system, markers in (
        ("sv-gloss", "mgl"),
        ("with translations", "mg"),
        ("given the morphs too", "g"),
    ):
        text = covered(test, markers, build / "covered.igt")
        written = draft_document(text, glosser.draft, styles, glosser.writing, Requests()).data
        found[system] = scores(gold, lines_of(written.decode(), "g"), known)
    outcomes = list(score_passages(glosser, open_to_gloss(Source(folder / f"{part}.igt")).passages))
    fifth = next(row for row in accuracies(outcomes) if row.words == "least confident fifth")
    return found, [fifth.share_of_errors, lessons.check()[0].accuracy, found["sv-gloss"][0]]


def last_fifth(path: Path) -> list[object]:
    """Learn from four fifths of the glossed sentences, and gloss the rest without translations."""
    corpus = read_corpus([Source(path, "cp1252")], [])
    lessons = lessons_of(corpus, [])
    glossed = [p for p in lessons.passages if any(m.gloss for w in p.words for m in w.analysis)]
    first, last = glossed[: len(glossed) * 4 // 5], glossed[len(glossed) * 4 // 5 :]
    raw = [Passage([Word(word.text, is_open=True) for word in one.words]) for one in last]
    glosser = lessons._replace(passages=[*first, *raw]).learn().glosser
    rows = {row.words: row for row in accuracies(list(score_passages(glosser, last)))}
    _, words, accuracy, look_up, _ = rows.get("all but punctuation", rows["all"])
    uses, forms = glosser.inventory.uses, glosser.inventory.forms
    gold = [glosser.writing.bare(w) for one in last for w in one.words if has_letters(w.text)]
    possible = mean(
        all(uses[form, morph.gloss] for form, morph in zip(forms(own), own, strict=True))
        for own in gold
        if own and all(morph.gloss and UNKNOWN not in morph.gloss for morph in own)
    )
    learned = sum(has_letters(word.text) for passage in first for word in passage.words)
    return [
        path.name,
        learned,
        words,
        rows["new"].count / words,
        look_up,
        accuracy,
        accuracy - look_up,
        float(possible),
    ]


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


def shared_task(data: Path, build: Path, part: str) -> None:
    results, trust = zip(*(measure(data, build, name, part) for name in LANGUAGES), strict=True)
    for at, title in enumerate(
        ("All words", "The share that is new", "New words", f"New words with {UNKNOWN}")
    ):
        rows = (
            [s, *(r[s][at] for r in results), mean(r[s][at] for r in results)] for s in results[0]
        )
        show(f"{title}, in {part}.igt", ["", *LANGUAGES, "mean"], rows)
    header = ["", "errors in the least confident fifth", "--check", "accuracy"]
    show("Trust", header, ([name, *own] for name, own in zip(LANGUAGES, trust, strict=True)))


def main(data: Path, build: Path, *parts: str) -> None:
    warnings.simplefilter("ignore", SvtoolsWarning)
    for part in parts or ("test", "fieldwork", "speed"):
        if part == "fieldwork":
            paths = [path for path in sorted((data / part).iterdir()) if path.suffix != ".lift"]
            header = [
                "",
                "words learned",
                "scored",
                "new",
                "look-up",
                "sv-gloss",
                "gain",
                "all morphs seen",
            ]
            show("The last fifth of each file", header, map(last_fifth, paths))
        elif part == "speed":
            shell = Shell(data, build / "glossing")
            show("Mongolian", ["", "precision", "recall", "morph F1"], underlying(shell))
            header = ["", "time, over that of sv-segment -g", "MB", "MB of sv-segment"]
            show("Speed", header, (speed(shell, name) for name in LANGUAGES), 2)
        else:
            shared_task(data, build, part)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), *sys.argv[3:])
