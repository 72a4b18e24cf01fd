"""What a writer writes, its reader reads back, and so do the tools whose formats we write."""

import io
import json

import morfessor
import morphoeval
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import Memory, sv

import svtools
from svtools.core.segmentation import mark_at, split_at
from svtools.core.wordlist import nfc
from svtools.cutting.classifier import Classifier
from svtools.cutting.rules import parse_features
from svtools.formats.baseline import read_baseline, write_baseline
from svtools.formats.morph_list import read_morph_list, write_morph_list
from svtools.formats.scores import read_points, write_scores
from svtools.formats.segmentation.items import read_segmentation, write_segmentation
from svtools.formats.table.blocks import TableReader, write_table
from svtools.formats.wordlist.entries import read_word_list, write_word_list
from svtools.models.classifier import read_classifier, write_classifier
from svtools.morphology.affixes.dejean import SIDES, Affix

AWKWARD = [
    "word",
    "count",
    "at",
    "nan",
    "1",
    "007",
    "#",
    '"',
    ",",
    ";",
    ":",
    "@@",
    "+",
    "\\",
    "~",
    " ",
    "a",
    "é",
    "x^",
]
letters = st.sampled_from(AWKWARD) | st.characters(
    exclude_categories=["Cs"], exclude_characters="\0\t\r\n\ufeff\xa0"
)
words = (
    st.lists(letters, min_size=1, max_size=4)
    .map(lambda parts: nfc("".join(parts)).strip(" "))
    .filter(bool)
)
word_lists = st.dictionaries(words, st.integers(0, 10**12), max_size=6)
shares = st.integers(0, 10_000).map(lambda n: n / 10_000)


def written(write, *arguments):
    write(out := io.BytesIO(), *arguments)
    return Memory(out.getvalue())


@given(word_lists)
def test_word_list(counts):
    assert list(read_word_list([written(write_word_list, counts)]).items()) == list(counts.items())


@given(word_lists)
def test_table(counts):
    table = svtools.normalize(svtools.count(counts))
    back = TableReader([written(write_table, iter([table]))]).whole(table.columns)
    assert back.words == table.words and back.word.tolist() == table.word.tolist()
    assert all(np.array_equal(back[name], table[name]) for name in table.columns)


@given(word_lists)
def test_baseline(counts):
    baseline = svtools.baseline(svtools.count(counts))
    back = read_baseline(written(write_baseline, baseline))
    assert all(np.array_equal(back[name], baseline[name]) for name in baseline)


@pytest.mark.parametrize("form", ["plain", "sigmorphon", "morfessor"])
@given(st.dictionaries(words, st.sets(st.integers(1, 6)), max_size=5))
def test_segmentation(form, cuts):
    # Each foreign form has a few words that it cannot spell.
    unspellable = {"plain": [" +", "+ "], "sigmorphon": [" "], "morfessor": ["+"]}[form]
    cuts = {w: sorted(at) for w, at in cuts.items() if not any(part in w for part in unspellable)}
    source = written(
        write_segmentation, list(cuts), [mark_at(*pair) for pair in cuts.items()], form
    )
    assert read_segmentation([source]) == {word: split_at(word, at) for word, at in cuts.items()}


@given(st.lists(st.builds(Affix, words, st.integers(0, 999), st.sampled_from(SIDES)), max_size=4))
def test_morph_list(affixes):
    assert read_morph_list(written(write_morph_list, affixes), SIDES, "char") == affixes


@given(shares, shares)
def test_scores(precision, recall):
    source = written(write_scores, [svtools.Score("bpr", precision, recall, 0.5)])
    assert read_points(source) == {"bpr": [(recall, precision)]}


@given(st.lists(st.floats(-1e9, 1e9), min_size=3, max_size=3))
def test_classifier(numbers):
    classifier = Classifier("logistic", parse_features("log(nsv), `é, b`"), numbers[:2], numbers[2])
    source = written(write_classifier, classifier)
    assert read_classifier(source) == classifier
    assert list(json.loads(source.data)["weights"]) == ["log(nsv)", "`é, b`"]


def test_morfessor_loads_what_we_write(world, tmp_path):
    expected = {
        word: list(found[0]) for word, found in svtools.read_gold(world / "seg.tsv").items()
    }
    (tmp_path / "model.txt").write_text(
        sv("segment", "--output-format", "morfessor", world / "words.tsv").out
    )
    files, model = morfessor.MorfessorIO("utf-8"), morfessor.BaselineModel()
    loaded = list(files.read_segmentation_file(str(tmp_path / "model.txt")))
    model.load_segmentations(loaded)
    assert {word: list(morphs) for _, word, morphs in loaded} == expected
    assert files.read_annotations_file(str(world / "seg.tsv")) == {
        word: [morphs] for word, morphs in expected.items()
    }
    files.write_segmentation_file(str(tmp_path / "theirs.txt"), model.get_segmentations())
    assert svtools.read_gold(tmp_path / "theirs.txt")["walking"] == [("walk", "ing")]


def test_morphoeval_loads_what_we_write(world):
    with open(world / "seg.tsv") as ours:
        assert morphoeval.AnalysisSet.from_file(ours).analyses["walking"] == [["walk", "ing"]]
