"""Weighted variety, Malayalam and phonemes. Usage: context.py DATA BUILD"""

import sys
from collections.abc import Iterator
from pathlib import Path

import svtools
from bench.measure import Shell, show
from bench.scoring import fit, segment
from training.datasets import read_language

WHOLE = "plsv_l * fw_l * ib_l + plsv_r * fw_r * ib_r"
PAPER_SET = "log(nsv),log(npv),pos,rpos,pw,sw"
WEIGHTED_SET = "log(plsv_l),log(plsv_r),fw_l,fw_r,ib_l,log(lsv)"
LISTS = {
    "English": ("eng", "eng-brown", "--min-count 2 --min-length 3 --drop-capitalized"),
    "English, every word": ("eng", "eng-brown", ""),
    "Zulu": ("zul", "zul", ""),
    "Malayalam": ("mal", "mal", "--min-count 2"),
}


def prepare(shell: Shell, name: str) -> int:
    """Tables with and without context, and the gold words that the text's list has."""
    code, text, filters = LISTS[name]
    lines = f"""sv-words {filters} "$DATA/text/{text}.txt.xz" > words 2> /dev/null
        sv-similar "$DATA/text/{text}.txt.xz" > similar 2> /dev/null
        sv-weight -s similar words 2> /dev/null | sv-normalize > context
        sv-weight -s similar --blend words > blended 2> /dev/null
        sv-weight words > plain
        awk -F '\\t' 'NR == FNR {{ listed[$1]; next }} $1 in listed' \\
            words "$DATA/{code}"/{{train,dev}}.tsv > gold
        rm similar; wc -l < gold"""
    return int(shell.output(lines))


def held_out(shell: Shell, line: str) -> float:
    shell.output(f"{line} -g gold --folds 10 --report report")
    return float((shell.folder / "report").read_text().split()[7])


def ablation(shell: Shell) -> Iterator[list[object]]:
    rules = {
        "the whole method": ("context", WHOLE),
        "without context": ("plain", WHOLE),
        "without overlap": ("context", "plsv_l * ib_l + plsv_r * ib_r"),
        "without bigram weight": ("context", "plsv_l * fw_l + plsv_r * fw_r"),
        "with --blend": ("blended", "lsv"),
    }
    for name in LISTS:
        label = f"{name} ({prepare(shell, name)} gold words)"
        for variant, (table, score) in rules.items():
            precision, recall, _ = shell.scores(f"sv-cut -r '{score} >= 5' {table}", "gold")
            yield [
                label,
                variant,
                precision,
                recall,
                held_out(shell, f"sv-tune -r '{score} >= ?' {table}"),
            ]
            label = ""
        for variant, features in (
            ("the paper's classifier", PAPER_SET),
            ("the classifier with these columns too", f"{PAPER_SET},{WEIGHTED_SET}"),
        ):
            yield [
                "",
                variant,
                "",
                "",
                held_out(shell, f"sv-train --features '{features}' context"),
            ]


def malayalam(shell: Shell, build: Path) -> Iterator[list[object]]:
    """Thresholds are tuned on train.tsv. The segmenter's weights have seen no Malayalam gold."""
    words, train, dev = (f'"$DATA/mal/{name}.tsv"' for name in ("words", "train", "dev"))
    shell.output(
        f"""sv-weight {words} | sv-normalize > plain
        sv-similar "$DATA/text/mal.txt.xz" 2> /dev/null |
            sv-weight -s - {words} > context 2> /dev/null"""
    )
    for label, table, rule in (
        ("plain variety", "plain", "sv >= ? and pv >= ?"),
        ("normalized variety", "plain", "nsv >= ? and npv >= ?"),
        ("weighted variety, whole list", "plain", "lsv >= ?"),
        ("weighted variety, in context", "context", "lsv >= ?"),
    ):
        yield [
            f"{label}: `{rule}`",
            *shell.scores(
                f"""sv-cut -r "$(sv-tune -g {train} -r '{rule}' {table})" {table}""", dev
            ),
        ]
    language = read_language(shell.data, "mal")
    for label, labelled in (("sv-segment", {}), ("sv-segment, 1,000 labels", language.train)):
        found = segment(fit(build, language, labelled), language)
        yield [label, *svtools.evaluate(found, language.dev)[1:]]
    yield ["Morfessor", *shell.scores("cat ../peers/mal.morfessor.tsv", dev)]


def phonemes(shell: Shell) -> Iterator[list[object]]:
    """Every other distinct utterance is for tuning, and the rest for scoring."""
    shell.output(
        r"""awk '{ line = $0; gsub(/ /, ""); if (!seen[$0]++) print $0 "\t" line }' \
            "$DATA/text/eng-phonemes.txt" > gold
        awk 'NR % 2' gold > train; awk 'NR % 2 == 0' gold > dev; cut -f 1 gold > utterances
        sv-count --format words utterances | sv-normalize > table"""
    )
    yield ["cut everywhere", *shell.scores("sv-cut -t 0 table", "dev")]
    yield [
        "Harris's peaks: `peak(sv) and sv > 1`",
        *shell.scores("sv-cut -r 'peak(sv) and sv > 1' table", "dev"),
    ]
    for rule in ("sv >= ? or pv >= ?", "nsv >= ? or npv >= ?"):
        yield [
            f"`{rule}`",
            *shell.scores(f"""sv-cut -r "$(sv-tune -g train -r '{rule}' table)" table""", "dev"),
        ]
    yield ["sv-segment", *shell.scores("sv-segment --format words utterances", "dev")]
    shell.output("awk 'NR % 29 == 0' train | head -n 100 > few")
    yield [
        "sv-segment, 100 labels",
        *shell.scores("sv-segment -g few --format words utterances", "dev"),
    ]


def main(data: Path, build: Path) -> None:
    shell = Shell(data, build / "context")
    header = ["list", "score", "precision at 5", "recall at 5", "ten-fold F1"]
    show("Weighted variety", header, ablation(shell))
    show("Malayalam", ["", "precision", "recall", "F1"], malayalam(shell, build))
    show("Phonemes into words", ["", "precision", "recall", "F1"], phonemes(shell))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
