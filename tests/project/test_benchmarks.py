"""What the benchmarks say about noise follows from the figures that they give."""

import re
from statistics import mean

import pytest
from running import ROOT

from bench.noise import gain, show_gains
from training.datasets import DEVELOPMENT, Entry

PAGE = (ROOT / "docs" / "benchmarks.md").read_text()


def table(*names):
    """The rows of the table whose header has these names."""
    for block in re.findall(r"(?:^\|.*\n)+", PAGE, re.MULTILINE):
        header, _, *rows = (
            [c.strip() for c in line.split("|")[1:-1]] for line in block.splitlines()
        )
        if set(names) <= set(header):
            return [dict(zip(header, row, strict=True)) for row in rows]
    raise AssertionError(f"no table with {names}")


def figures(system, group):
    if group.endswith("tokenized"):
        rows = table("size", "sv-tokenizer", "unigram")
        names = dict.fromkeys(row[""] for row in rows)
        names = [n for n in names if "kept" not in group or n not in ("eng", "zul", "tur", "ces")]
        return [mean(float(r[system].split()[0]) for r in rows if r[""] == n) for n in names]
    belongs = {
        "12 kept": lambda row: row["gold"] == "full" and row[""] not in DEVELOPMENT,
        "all 24": lambda row: row["gold"] == "full",
        "8 shallow": lambda row: row["gold"] == "shallow",
    }[group]
    return [float(row[system].split()[0]) for row in table("gold", system) if belongs(row)]


def test_the_tests_over_languages_follow_from_the_tables_by_language():
    rows = table("against", "ahead in")
    assert len(rows) > 5
    for ours, theirs, group, *shown in map(dict.values, rows):
        assert gain(figures(ours, group), figures(theirs, group)) == shown, (ours, theirs, group)


@pytest.mark.filterwarnings("error")
def test_each_group_with_several_languages_is_tested(capsys):
    results = {
        Entry(name, name, "full", False, 0): {"a": {"word": 0.5}, "b": {"word": 0.6}}
        for name in ("eng", "arp", "azd", "bam", "deu", "epo", "ess")
    }
    show_gains(results, [("b", "a")])
    kept, every = (line.split(" | ")[2:] for line in capsys.readouterr().out.splitlines()[5:])
    assert kept[:3] == ["word F1, kept", "6 of 6", "0.100 (0.100 to 0.100)"]
    assert float(kept[3][:-2]) == pytest.approx(2 / 2**6, abs=0.005) and every[1] == "7 of 7"
