import json
import random
from itertools import product

import numpy as np
import pytest
from running import shell, sv

import svtools
from svtools.core.segmentation import split_at
from svtools.core.table import keep_words
from svtools.cutting.rules import parse_rule
from svtools.cutting.tuning import tune_rule
from svtools.evaluation.gold import gold_labels
from svtools.evaluation.labels import Labels


@pytest.fixture(scope="module")
def noisy(language):
    """Gold with random alternatives, so that the choice among them matters."""
    draw = random.Random(0)
    gold = {
        word: [morphs, split_at(word, sorted(draw.sample(range(1, len(word)), 2)))]
        for word, morphs in list(language.items())[::40]
    }
    return keep_words(svtools.count(list(language)), gold), gold


@pytest.mark.parametrize(
    "rule",
    [
        "sv >= ?",
        "? > pv",
        "sv > ? and pv >= ?",
        "not pv <= ? or (pw and sv >= ?)",
        "prev(sv >= ?)",
        "thin(pv > ?, sv)",
        "sv == ?",
    ],
)
def test_tuning_finds_what_brute_force_finds(rule, noisy):
    table, gold = noisy

    def f1(text):
        return svtools.evaluate(svtools.cut(table, rule=text), gold).f1

    values = product(range(22), repeat=rule.count("?"))
    best = max(f1(rule.replace("?", "{}").format(*point)) for point in values)
    tuning = tune_rule(Labels(table, gold_labels(gold)), parse_rule(rule))
    assert tuning.fitted.f1 == pytest.approx(best) == f1(tuning.rule)
    for blank, value, _, _, found in tuning.curve if rule.count("?") == 1 else ():
        assert (blank, found) == (1, pytest.approx(f1(rule.replace("?", str(value)))))


def test_a_blank_can_be_a_coefficient(noisy):
    table, gold = noisy
    labels = Labels(table, gold_labels(gold))
    free, fixed = (
        tune_rule(labels, parse_rule(rule)).fitted.f1
        for rule in ("sv + ? * pv >= ?", "sv + pv >= ?")
    )
    assert free >= fixed > 0.4


def test_each_fold_is_cut_with_thresholds_that_never_saw_it(noisy):
    table, gold = noisy
    table = table.with_columns({"noise": np.random.default_rng(0).random(len(table)).round(3)})
    labels, rule = Labels(table, gold_labels(gold)), parse_rule("noise * sv >= ?")
    fold, predicted = labels.folds(3, 0), {}
    for index in range(3):
        seen = {
            word: gold[word]
            for word, at in zip(labels.table.words, fold, strict=True)
            if at != index
        }
        best = tune_rule(Labels(table, gold_labels(seen)), rule, 1).rule
        predicted |= {
            word: cut for word, cut in svtools.cut(table, rule=best).items() if word not in seen
        }
    tuning = tune_rule(labels, rule, 3)
    assert tuning.held_out.f1 == pytest.approx(svtools.evaluate(predicted, gold).f1, abs=0.01)
    assert tuning.held_out.f1 < tuning.fitted.f1


def test_what_tune_prints_goes_straight_to_cut(world):
    printed = (world / "best.txt").read_text()
    cut = sv("cut", "-r", printed, world / "table.tsv").out
    assert (
        sv("eval", "-g", world / "gold.tsv", given=cut).rows[1][1:]
        == printed.splitlines()[-1].split("\t")[1:]
    )


@pytest.mark.parametrize(
    ("how", "least"), [("-g gold.tsv", 0.8), ("--mixture", 0.6), ("--tail 1", 0.6)]
)
@pytest.mark.slow
@pytest.mark.floors
def test_half_is_a_sensible_cut(how, least, world):
    line = f"sv-train {how} table.tsv | sv-predict -m - table.tsv | sv-cut -t 0.5"
    assert shell(f"{line} | sv-eval -g gold.tsv", world).column("f1")[0] > least


def test_folds_report_held_out_scores(world):
    table = (world / "table.tsv").read_text()
    result = sv("train", "-g", world / "gold.tsv", "--folds", 5, given=table)
    assert result.out == (world / "model.json").read_text()
    assert float(result.err.split()[-1]) > 0.8
    assert sv("train", "-g", "@gold", "--folds", 5, given=table, gold="walks\twalk s\n").refused(
        "lower --folds"
    )


MODEL = {"format": "svtools-classifier", "version": 1, "intercept": -1, "weights": {"log(x)": 2}}
TABLE = "word\tat\tx\nabc\t0\t5\nabc\t1\t1\nabc\t2\t3\n"


def predict(model):
    return sv(
        "predict",
        "-m",
        "@model",
        given=TABLE,
        model=model if isinstance(model, str | bytes) else json.dumps(model),
    )


def test_prob_is_the_logistic_of_the_written_weights():
    assert predict(MODEL).column("prob") == [0, 0.2689, 0.768]


def test_predicting_imports_no_training_library(world):
    imported = shell("sv-predict -m model.json table.tsv", world, PYTHONPROFILEIMPORTTIME="1").err
    assert "polars" in imported and "sklearn" not in imported and "scipy" not in imported


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (MODEL | {"version": 2}, "newer"),
        (MODEL | {"version": "1"}, "damaged"),
        (MODEL | {"format": []}, "damaged"),
        (MODEL | {"format": "svtools-segmenter"}, "sv-segment -m"),
        (MODEL | {"intercept": float("nan")}, "damaged"),
        (MODEL | {"weights": {}}, "damaged"),
        (MODEL | {"weights": {"x": "1"}}, "damaged"),
        (MODEL | {"weights": {"x +": 1}}, "damaged"),
        (MODEL | {"weights": {"y": 1}}, "no column 'y'"),
        (MODEL | {"weights": {"log(-x)": 1}}, "undefined"),
        (json.dumps(MODEL)[:-9], "model:1: the model is damaged"),
        ('{"a":' * 100_000, "damaged"),
        (b"\x80\x04pickle", "not an svtools model"),
        ("{" + " " * (2 << 20), "over the limit"),
        ("", "empty"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_a_bad_model_is_refused(model, message):
    assert predict(model).refused(message)
