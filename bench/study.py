"""The worked study on four small languages. Usage: study.py DATA BUILD

It runs the commands, and so the shipped weights. Those have seen the gold of the first three
languages, which flatters sv-segment there. They have seen no Tsez.
"""

import shlex
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

import svtools
from bench.measure import Shell, show
from bench.noise import against_first, with_interval

MAKEFILE = Path(__file__).resolve().parent.parent / "examples" / "study" / "Makefile"
SYSTEMS = ("Morfessor", "SentencePiece", "variety", "sv-segment", "sv-segment+labels")
LANGUAGES = ("hch", "lez", "ntu", "ddo")


def write_inputs(shell: Shell, name: str) -> None:
    """Tsez has only glossed text, of which the analyses that spell their word are the gold."""
    if name != "ddo":
        shell.output(f'cp "$DATA/{name}/words.tsv" {name}.words')
        shell.output(f'cat "$DATA/{name}"/{{train,dev}}.tsv > {name}.gold')
        return
    shell.output('sv-words "$DATA/glossed/ddo/train.igt" > ddo.words')
    analyses = svtools.read_gold(shell.data / "glossed/ddo/train.igt").items()
    lines = (
        f"{word}\t{' '.join(morphs)}\n" for word, (morphs,) in analyses if "".join(morphs) == word
    )
    (shell.folder / "ddo.gold").write_text("".join(sorted(lines)), "utf-8")


def column(shell: Shell, name: str) -> Iterator[object]:
    write_inputs(shell, name)
    makefile = shlex.quote(str(MAKEFILE))
    shell.output(f"make -s -f {makefile} WORDS={name}.words GOLD={name}.gold OUT={name}")
    gold = svtools.read_gold(shell.folder / name / "test.tsv")
    files = {system: shell.folder / name / f"{system}.txt" for system in SYSTEMS}
    rows = svtools.compare(files, gold)
    labelled = svtools.compare({system: files[system] for system in SYSTEMS[-2:]}, gold)[1]
    yield len(gold)
    yield from (with_interval(row.f1, row.low, row.high) for row in rows)
    yield from (against_first(row.difference, row.p) for row in [*rows[1:4], labelled])


def main(data: Path, build: Path) -> None:
    warnings.simplefilter("ignore", svtools.SvtoolsWarning)
    shell = Shell(data, build / "study")
    differences = [f"{system} less Morfessor" for system in SYSTEMS[1:4]]
    names = ["words scored", *SYSTEMS, *differences, "what the labels add"]
    columns = (list(column(shell, name)) for name in LANGUAGES)
    show("Word F1, with its 95% interval", ["", *LANGUAGES], zip(names, *columns, strict=True))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
