import gzip
import lzma
import os
import signal
import time

import pytest
import toy
from running import ROOT, shell, start

import svtools

pytestmark = pytest.mark.slow

SHARDS = ["make", "-j", "2", "-f", str(ROOT / "examples" / "shards" / "Makefile")]


@pytest.mark.parametrize("when", ["counts/b.txt.xz", "words.tsv"])
def test_the_shards_example_carries_on_after_being_killed(when, workspace):
    finished = workspace / "segmented" / when
    with start(SHARDS, workspace, start_new_session=True) as process:
        while not finished.exists() and process.poll() is None:
            time.sleep(0.005)
        os.killpg(process.pid, signal.SIGKILL)
    assert not list(workspace.glob("segmented/text/*.?z"))
    written = finished.stat().st_mtime_ns
    assert shell(" ".join(SHARDS), workspace).status == 0
    assert finished.stat().st_mtime_ns == written
    parts = [
        codec.open(workspace / "segmented" / "text" / name).read()
        for codec, name in ((gzip, "a.txt.gz"), (lzma, "b.txt.xz"))
    ]
    assert (
        b"".join(parts)
        == shell(
            "sv-words --lower corpus.txt | sv-segment | sv-apply -s - corpus.txt", workspace
        ).data
    )


def test_the_reproduction_runs_on_any_two_languages(workspace):
    for seed, name in enumerate(("one", "two")):
        gold, folder = list(toy.analyses(150, seed).items()), workspace / name
        folder.mkdir()
        (folder / "words.tsv").write_text("".join(f"{word}\n" for word, _ in gold))
        for offset, part in enumerate(("train", "dev")):
            (folder / f"{part}.tsv").write_text(toy.gold_text(dict(gold[offset::8])))
    few = "RULES='letters nsp' MODELS=nsv+npv+index+w FULL=nsv+npv+index+w PRESETS=hw11d"
    line = f"make -j 2 -f '{ROOT}/examples/reproduce/Makefile' {few} "
    line += "DATA=. FIRST=one SECOND=two CORPUS=corpus.txt"
    assert shell(line, workspace).status == 0
    assert min(shell("cat results/across.tsv", workspace).column("f1")) > 0.7
    assert shell("cat results/coltekin-1.tsv", workspace).column("recall")[::2] == [1, 1]
    assert len(list(workspace.glob("results/figure-*.png"))) == 3


def test_the_study_ends_in_a_table_and_a_figure_and_scores_no_training_word(tmp_path):
    language = toy.analyses(60)
    gold = dict(list(language.items())[::3])
    (tmp_path / "words.tsv").write_text("".join(f"{word}\t2\n" for word in list(language)[30:]))
    (tmp_path / "gold.tsv").write_text(toy.gold_text(gold) + "walk\twal k\n")
    result = shell(f"make -s -f '{ROOT}/examples/study/Makefile' PIECES='40 90'", tmp_path)
    assert (result.out, result.err) == ("", "")
    train, test = (svtools.read_gold(tmp_path / f"study/{half}.tsv") for half in ("train", "test"))
    assert train.keys().isdisjoint(test) and train.keys() | test.keys() == gold.keys()
    table = shell("cat study/comparison.tsv", tmp_path)
    assert len(table.rows) == 6 and min(table.column("f1")) > 0.4
    assert (tmp_path / "study/comparison.pdf").read_bytes().startswith(b"%PDF")
