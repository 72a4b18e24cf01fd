"""Tables in data frames, and the functions that must give what their commands give."""

import copy
import io
import pickle

import numpy as np
import polars as pl
import pytest
from running import sv

import svtools
from svtools.formats.comparison import write_comparison

WORDS = ["read", "reads", "nan", "007", "naïve"]


@pytest.fixture(params=["polars", "pandas"])
def library(request):
    return pytest.importorskip(request.param)


@pytest.fixture(scope="module")
def table(world):
    return svtools.normalize(svtools.count(svtools.read_words(world / "words.tsv")))


@pytest.fixture(scope="module")
def gold(world):
    return svtools.read_gold(world / "gold.tsv")


@pytest.mark.floors
def test_a_table_goes_into_a_frame_with_its_words(library):
    table = svtools.count(WORDS)
    frame = library.DataFrame(table)
    assert list(frame.columns) == ["word", *table.columns] and len(frame) == len(table) == 25
    assert list(frame["word"]) == [word for word in WORDS for _ in range(len(word) + 1)]
    assert all(list(frame[name]) == table[name].tolist() for name in table.columns)
    assert library.DataFrame(svtools.count([])).shape == (0, 11)


def test_a_frame_comes_back_with_the_users_columns(library):
    table = svtools.count(WORDS)
    mine = {"mine": table["rpos"] == 1, "note": ["x"] * len(table)}
    frame = library.DataFrame({**table, **mine})
    assert svtools.cut(frame, rule="mine and pw")["reads"] == ("read", "s")
    for back in (svtools.normalize(frame), svtools.normalize(table.with_columns(frame))):
        assert isinstance(back, svtools.Table) and back.words == WORDS
        assert back["note"].tolist() == mine["note"]
        assert np.array_equal(back["nsv"], svtools.normalize(table)["nsv"])
    assert table.with_columns({"again": frame["sv"]})["again"].tolist() == table["sv"].tolist()
    with pytest.raises(svtools.SvtoolsError, match="'note' holds more than numbers"):
        svtools.cut(frame, rule="note")


def test_rows_may_be_filtered_out():
    frame = pl.DataFrame(svtools.count(WORDS)).filter(pl.col("word") == "reads", pl.col("at") > 3)
    assert svtools.cut(frame, rule="1") == {"reads": ("read", "s")}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda frame: frame.sort("at"), "in row 5, '.*' has rows out of order"),
        (lambda frame: frame.drop("word"), "no column 'word'"),
        (lambda frame: frame.drop("at"), "no column 'at'"),
        (lambda frame: frame.with_columns(at=pl.col("at") + 1), "has no gap at this `at`"),
        (lambda frame: frame.with_columns(pl.col("word").replace("nan", None)), "row 11 is None"),
        (lambda frame: frame.with_columns(sv=None), "'sv' (has no finite|holds more)"),
        (lambda frame: frame.rows(), "of type list"),
    ],
)
def test_a_spoiled_frame_is_refused(change, message):
    with pytest.raises(svtools.SvtoolsError, match=message):
        svtools.normalize(change(pl.DataFrame(svtools.count(WORDS))))


def test_columns_must_fit_the_rows():
    table = svtools.count(WORDS)
    with pytest.raises(svtools.SvtoolsError, match="each of the 25 rows"):
        table.with_columns({"mine": [1, 2]})
    with pytest.raises(svtools.SvtoolsError, match="not in the rows"):
        table.with_columns(pl.DataFrame(table).reverse())


def test_a_table_is_copied_whole_and_never_changed():
    table = svtools.count(WORDS)
    for other in (pickle.loads(pickle.dumps(table)), copy.deepcopy(table)):
        assert pl.DataFrame(other).equals(pl.DataFrame(table)) and other.words == WORDS
    with pytest.raises(TypeError, match="with_columns"):
        table["mine"] = table["sv"]
    assert repr(table).startswith("<svtools.Table: 5 words, 25 rows of word count at ")


def test_tune_gives_what_its_command_gives(table, gold, world):
    tuning = svtools.tune(pl.DataFrame(table), gold, "nsv>=?")
    rule, _, *scores = (world / "best.txt").read_text().splitlines()
    assert tuning.rule == rule
    assert [f"{s.f1:.4f}" for s in (tuning.held_out, tuning.fitted)] == [s[-6:] for s in scores]
    curve = pl.read_csv(world / "curve.tsv", separator="\t")
    assert pl.DataFrame(tuning.curve).columns == curve.columns
    assert [point.f1 for point in tuning.curve] == pytest.approx(list(curve["f1"]), abs=6e-5)


@pytest.mark.parametrize("way", ["gold", "mixture", "tail"])
def test_train_and_predict_give_what_their_commands_give(way, table, gold, world, tmp_path):
    settings, options = {
        "gold": ({"gold": gold, "folds": 3}, ["-g", world / "gold.tsv", "--folds", 3]),
        "mixture": ({"mixture": True}, ["--mixture"]),
        "tail": ({"tail": 1, "features": ["nsv", "pw"]}, ["--tail", 1, "--features", "nsv,pw"]),
    }[way]
    classifier = svtools.train(table, **settings)
    classifier.save(path := tmp_path / "model.json")
    trained = sv("train", *options, world / "table.tsv")
    assert path.read_text() == trained.out
    assert trained.err[-7:-1] == (f"{classifier.held_out.f1:.4f}" if way == "gold" else "")
    expected = sv("predict", "-m", path, world / "table.tsv").column("prob")
    for given in (classifier, path, pickle.loads(pickle.dumps(classifier))):
        assert svtools.predict(table, given)["prob"].tolist() == expected


def test_compare_gives_what_its_command_gives(table, gold, world, library):
    systems = {"rule": svtools.cut(table, 1.5), "segmenter": world / "seg.tsv"}
    rows = svtools.compare(systems, gold, ["boundary", "word"], resamples=500, seed=3)
    write_comparison(out := io.BytesIO(), rows)
    options = "--label=rule --label=segmenter --metric=boundary --metric=word --resamples=500"
    files = ("-g", world / "gold.tsv", world / "rule.tsv", world / "seg.tsv")
    result = sv("eval", "--compare", "--seed=3", *options.split(), *files)
    assert out.getvalue() == result.data and list(library.DataFrame(rows).columns) == result.rows[0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda table, gold: svtools.compare([gold], gold), "need names"),
        (lambda table, gold: svtools.compare({"a": gold}, "gold.tsv"), "as read_gold returns"),
        (lambda table, gold: svtools.compare({"a": gold}, gold, "f1"), "no metric 'f1'"),
        (lambda table, gold: svtools.compare({"a": gold}, gold, resamples=0), "from 100 to"),
        (lambda table, gold: svtools.compare({"a": {"x": ["x"]}}, gold), "no gold word is in a;"),
        (lambda table, gold: svtools.tune(table, gold, "mine > ?"), "no column 'mine'"),
        (lambda table, gold: svtools.tune(table, gold, "sv > ?", folds=0), "folds is 0"),
        (lambda table, gold: svtools.train(table), "exactly one"),
        (lambda table, gold: svtools.train(table, mixture=True, folds=3), "give gold"),
        (lambda table, gold: svtools.predict(table, None), "of type NoneType"),
    ],
)
def test_a_mistake_gets_a_clear_error(call, message, table, gold):
    with pytest.raises(svtools.SvtoolsError, match=message):
        call(table, gold)
