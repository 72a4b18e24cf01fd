"""Files saved by a release open in every later one, with the same result.

Never regenerate a file in saved/. A new format version adds files beside them.
"""

import json
import lzma

import pytest
from running import ROOT, sv

import svtools

SAVED = ROOT / "tests" / "saved"


def expected(name):
    rows = [line.split("\t") for line in (SAVED / f"{name}.expected").read_text().splitlines()]
    return [float(row[-1]) for row in rows[1:]]


def table():
    return sv(
        "normalize", "-b", SAVED / "baseline-1.tsv", given=sv("count", SAVED / "words.txt").out
    )


def test_baseline():
    assert table().out == (SAVED / "baseline-1.expected").read_text()


def test_classifier():
    found = sv("predict", "-m", SAVED / "classifier-1.json", given=table().out)
    assert found.column("prob") == pytest.approx(expected("classifier-1"), abs=2e-4)


@pytest.mark.parametrize(
    "name", [f"segmenter-{version}{kind}" for version in (1, 2, 3) for kind in ("", "-labelled")]
)
def test_segmenter(name):
    found = sv("segment", "-m", SAVED / f"{name}.xz", "--scores", SAVED / "words.txt")
    # Processors differ in the last bit of a logarithm, which can move a feature by one step.
    assert found.column("prob") == pytest.approx(expected(name), abs=0.01)


@pytest.mark.parametrize("version", [1, 2, 3])
def test_a_segmenter_can_be_saved_again(version, tmp_path):
    words = svtools.read_words(SAVED / "words.txt")
    model = svtools.load(SAVED / f"segmenter-{version}-labelled.xz")
    model.save(tmp_path / "again")
    assert svtools.load(tmp_path / "again").segment(words) == model.segment(words)


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("command", ["stem", "tag"])
def test_a_segmenter_keeps_its_stems_and_roles(command, version):
    found = sv(command, "-m", SAVED / f"segmenter-{version}.xz", SAVED / "words.txt")
    assert found.out == (SAVED / f"segmenter-{version}.{command}").read_text()


VERSION_4 = json.loads((SAVED / "segmenter-4.json").read_text("utf-8"))


@pytest.mark.parametrize("line", VERSION_4)
def test_a_segmenter_with_lemmas_and_rules_of_spelling(line):
    found = sv(*line.split(), "-m", SAVED / "segmenter-4.xz", SAVED / "segmenter-4.words")
    assert found.out == VERSION_4[line]


def test_glosser():
    found = sv("gloss", "-m", SAVED / "glosser-1.xz", SAVED / "words.txt")
    assert found.out == (SAVED / "glosser-1.expected").read_text()


def test_glosser_2():
    texts = [SAVED / "recorded" / name for name in ("story.txt", "text.txt")]
    found = "".join(sv("gloss", "-m", SAVED / "glosser-2.xz", text).out for text in texts)
    assert found == (SAVED / "glosser-2.expected").read_text()


@pytest.mark.parametrize("name", ["recorded/glosser-1.xz", "glosser-2.xz"])
def test_a_glosser_that_is_saved_again_keeps_its_glosses(name, tmp_path):
    svtools.load_glosser(SAVED / name).save(tmp_path / "again")
    story, models = SAVED / "recorded" / "story.txt", (SAVED / name, tmp_path / "again")
    before, after = (sv("gloss", "-m", model, story).out for model in models)
    assert before == after
    remarked = sv("gloss", "-m", SAVED / name, "--confidence", story).out.splitlines()
    assert [line for line in remarked if "\\confidence" not in line] == before.splitlines()


RECORDED = json.loads(lzma.decompress((SAVED / "recorded" / "outputs.json.xz").read_bytes()))


@pytest.mark.parametrize("line", RECORDED)
def test_a_model_gives_what_its_release_gave(line, monkeypatch):
    monkeypatch.chdir(SAVED / "recorded")
    assert sv(*line.split()).out.split("\n") == RECORDED[line].split("\n")


@pytest.mark.parametrize("name", ["plain-3", "labelled-3", "prefixing-3", "short-3"])
@pytest.mark.slow
def test_a_model_that_is_saved_again_keeps_its_results(name, tmp_path, monkeypatch):
    monkeypatch.chdir(SAVED / "recorded")
    svtools.load(f"{name}.xz").save(tmp_path / "again")
    lines = [line for line in RECORDED if f"-m {name}.xz" in line]
    found = [sv(*line.replace(f"{name}.xz", str(tmp_path / "again")).split()).out for line in lines]
    assert found == [RECORDED[line] for line in lines] != []
