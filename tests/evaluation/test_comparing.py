"""sv-eval --compare, and the intervals and tests behind it."""

import numpy as np
import pytest
import toy
from running import lines, sv
from scipy import stats

import svtools
from svtools.core.segmentation import boundaries
from svtools.evaluation.metrics import METRICS
from svtools.evaluation.resampling import compare_means, usual_resamples

GOLD = dict(list(toy.analyses(40).items())[:150])
WEIGHTS = {word: 1 + 60 // rank for rank, word in enumerate(GOLD, 1)}
HEADER = ["metric", "precision", "recall", "f1", "system", "low", "high", "difference", "p"]
FIRST, SECOND = toy.spoiled(GOLD, 0.1, 1), toy.spoiled(GOLD, 0.08, 2)


def run(*arguments, **files):
    texts = {"gold": GOLD, "a": FIRST, "b": SECOND}
    texts = {name: toy.gold_text(found) for name, found in texts.items()}
    texts["weights"] = lines(f"{word}\t{count}" for word, count in WEIGHTS.items())
    return sv("eval", "-g", "@gold", *arguments, **texts | files)


def compared(*arguments, **files):
    """Each row without its system's name."""
    header, *rows = run("--compare", *arguments, **files).rows
    assert header == HEADER
    return [row[:4] + row[5:] for row in rows]


@pytest.mark.parametrize("options", [(), ("--weights", "@weights")])
def test_a_row_for_each_system_and_metric_has_the_scores_of_that_file(options):
    options = [*options, *(f"--metric={name}" for name in METRICS)]
    rows = compared(*options, "@a", "@b")
    assert [row[:4] for row in rows] == [r for f in ("@a", "@b") for r in run(*options, f).rows[1:]]
    for first, second in zip(rows[:4], rows[4:], strict=True):
        f1, low, high, difference, _ = map(float, second[3:])
        assert low < f1 < high and difference == pytest.approx(f1 - float(first[3]), abs=2e-4)
        assert first[-2:] == ["0.0000", "1.0000"]


def test_systems_are_named_by_their_labels_or_paths():
    _, first, second = run("--compare", "--label", "mine\t1", "@a", "@b").rows
    assert first[4] == "mine\\t1" and second[4].endswith("/b")


def test_a_row_depends_on_the_seed_and_not_on_other_systems_or_the_order_of_lines():
    _, second = compared("@a", "@b")
    assert compared("@b")[0][:6] == second[:6]
    assert compared("@a", "@gold", "@b", "--metric=word", "--metric=boundary")[-1] == second
    assert compared("@a", "@b", gold=toy.gold_text(dict(reversed(GOLD.items()))))[1] == second
    assert compared("@a", "@b", "--seed", 1)[1] != second


def test_the_same_system_twice_does_not_differ_and_p_is_never_zero():
    assert compared("@a", "@a")[1][-2:] == ["0.0000", "1.0000"]
    assert compared("@a", "@gold", "--resamples", 30_000)[1][-1] == "0.0001"
    assert compared("@a", "@gold", "--resamples", 199)[1][-1] == "0.0050"


def f1_by_hand(metric, weights):
    """F1 as a function of rows, of which the first half are FIRST's and the rest SECOND's."""
    tallies = []
    for word, morphs in [*FIRST.items(), *SECOND.items()]:
        found, wanted = set(boundaries(word, morphs)), set(boundaries(word, GOLD[word]))
        hits = len(found & wanted)
        tally = {
            "boundary": [hits, len(found), hits, len(wanted)],
            "word": [found == wanted, 1, found == wanted, 1],
            "bpr": [hits / len(found) if found else 1, 1, hits / len(wanted) if wanted else 1, 1],
        }[metric]
        tallies.append(np.multiply(tally, weights[word]))

    def f1(rows, axis):
        sums = [part[rows.astype(int)].sum(axis) for part in np.array(tallies).T]
        return 2 / (sums[1] / sums[0] + sums[3] / sums[2])

    return f1


@pytest.mark.parametrize("metric", ["boundary", "bpr", "word"])
@pytest.mark.parametrize("weights", [dict.fromkeys(GOLD, 1), WEIGHTS], ids=["plain", "weighted"])
@pytest.mark.filterwarnings("ignore:with these weights")
def test_intervals_and_tests_agree_with_scipy(metric, weights):
    ours = svtools.compare({"a": FIRST, "b": SECOND}, GOLD, metric, weights=weights)[1]
    f1, (first, second) = f1_by_hand(metric, weights), np.arange(2 * len(GOLD)).reshape(2, -1)
    low, high = stats.bootstrap(
        [second], f1, method="percentile", random_state=1
    ).confidence_interval
    assert (ours.low, ours.high) == pytest.approx((low, high), abs=0.04 * (high - low))
    test = stats.permutation_test(
        [first, second],
        lambda one, other, axis: f1(other, axis) - f1(one, axis),
        permutation_type="samples",
        random_state=1,
    )
    assert (ours.difference, ours.p) == (
        pytest.approx(test.statistic),
        pytest.approx(test.pvalue, abs=0.03),
    )


def test_with_few_units_the_test_is_exact():
    figures = np.random.default_rng(0).random((2, 9))
    exact = stats.permutation_test([figures[1] - figures[0]], np.mean, permutation_type="samples")
    assert compare_means(figures)[1].p == pytest.approx(exact.pvalue)


@pytest.mark.slow
def test_equally_good_systems_differ_in_about_one_test_in_twenty():
    pairs = (
        {"a": toy.spoiled(GOLD, 0.1, 2 * n), "b": toy.spoiled(GOLD, 0.1, 2 * n + 1)}
        for n in range(1000)
    )
    p = [svtools.compare(two, GOLD, resamples=199, seed=n)[1].p for n, two in enumerate(pairs)]
    assert 0.03 < np.mean(np.less(p, 0.05)) < 0.07 and 0.45 < np.mean(p) < 0.55


def test_a_large_gold_standard_gets_fewer_resamples():
    assert list(map(usual_resamples, [1, 10_000, 20_000, 10**6])) == [10_000, 10_000, 5000, 2000]


def test_words_with_no_weight_are_not_resampled():
    few = dict(list(GOLD.items())[:20])
    assert compared("@a", "@b", "--weights", "@weights", weights=lines(few)) == compared(
        "@a", "@b", gold=toy.gold_text(few)
    )


def test_a_few_heavy_words_get_a_warning():
    assert "intervals may be too narrow" in run("--compare", "@a", "--weights", "@weights").err
    assert not run("--compare", "@a", "--weights", "@weights", weights=lines(GOLD)).err


def written(form):
    return lines(map(form, SECOND.values()))


@pytest.mark.parametrize(
    "text",
    [
        "# Output from Morfessor Baseline 2.0.6\n" + written(lambda m: "1 " + " + ".join(m)),
        written(" ".join),
        written("@@ ".join),
        written(lambda morphs: "▁" + " ".join(morphs)),
        written(lambda morphs: "▁ " + " ".join(morphs) + " ▁ 1 2"),
        written(lambda morphs: "▁" + " ".join(morphs)).replace("\n▁", " ▁", 100) * 2
        + "▁a ▁b\n" * 200,
        written(lambda morphs: "".join(morphs) + "\t" + " @@".join(morphs)),
    ],
    ids=["morfessor", "morfessor-segment", "bpe", "pieces", "with counts", "text", "sigmorphon"],
)
def test_each_file_has_a_form_of_its_own(text):
    assert compared("@a", "@b", b=text) == compared("@a", "@b")


def test_sentencepiece_keeps_the_space_of_an_entry_and_spells_out_bytes():
    gold = "ice creams\tice + cream + s\ncafés\tcafé s\nk+me\tk+ me\n"
    pieces = "▁ice ▁cream s\n▁caf <0xC3> <0xA9> s\n▁k + me\n"
    assert run("--errors", "@a", gold=gold, a=pieces).rows == [
        ["cafés", "caf é s", "café s"],
        ["k+me", "k + me", "k+ me"],
    ]
    assert run("@a", gold=gold, a=pieces + "walk\twalk\n").refused("a:4:", "unlike")


@pytest.mark.parametrize(
    "text", [lines(GOLD), lines([*GOLD, "wal k"]), toy.corpus(GOLD, 0), "other word s\n" * 9]
)
def test_a_list_or_a_text_is_not_taken_for_morphs(text):
    assert run("--compare", "@a", "@b", b=text).refused("b:1:", "is not word<TAB>morphs")


def test_a_fault_names_its_system():
    half = toy.gold_text(dict(list(SECOND.items())[:100]))
    assert "50 of 150 gold words are not in b; they" in run("--compare", "@a", "@b", b=half).err
    assert run("--compare", "@a", "@b", b="x\tx\n").refused("no gold word is in b;")
    assert run("--compare", "@a", "@b", b="").refused("b: the file is empty")
    misspelt = toy.gold_text(SECOND).replace(" ", " @@x")
    assert run("--compare", "@a", "@b", b=misspelt).refused("b: the predicted morphs")
    assert run("--compare", "@a", a="").rows == [HEADER]


def test_a_warning_about_the_gold_comes_once():
    gold = toy.gold_text(GOLD) + "cities\tcity s\n"
    assert run("--compare", "@a", "@b", gold=gold).err.count("do not spell") == 1


def test_lines_are_paired_for_each_system_and_a_repeated_word_counts_each_time():
    files = {"gold": "ab\ta @@b\nab\tab\ncd\tc @@d\n", "a": "x\ta @@b\ny\ta @@b\nz\tc @@d\n"}
    rows = compared("--by-line", "--metric=morph", "@a", "@gold", **files)
    assert [row[1:3] for row in rows] == [["0.6667", "0.8000"], ["1.0000", "1.0000"]]
    assert not run("--metric=morph", "@gold", **files).err


def test_without_compare_rival_analyses_get_a_warning():
    joined = run("@a", "@b")
    assert joined.rows == run("@a").rows and "in a and b" in joined.err
    assert "--compare" in run("@a", a=toy.gold_text(FIRST) + toy.gold_text(SECOND)).err
    items = list(FIRST.items())
    halves = run("@a", "@b", a=toy.gold_text(dict(items[:90])), b=toy.gold_text(dict(items[60:])))
    assert halves.rows == joined.rows and not halves.err


def test_errors_shows_the_words_on_which_systems_differ():
    files = {
        "gold": "walkers\twalk er s, walker s\ncat\tcat\nundo\tun do\ndogs\tdog s\n",
        "a": "walkers\twalk er s\ncat\tc at\nundo\tundo\ndogs\tdogs\n",
        "b": "walkers\twalker s\ncat\tca t\nundo\tun do\ndogs\tdogs\n",
        "weights": "undo\t9\ncat\t5\nwalkers\t1\ndogs\t1\n",
    }
    options = ("--compare", "--errors", "--label=A", "--label=B", "--weights", "@weights")
    assert run(*options, "@a", "@b", **files).rows == [
        ["word", "A", "B", "gold", "right"],
        ["undo", "undo", "un do", "un do", "B"],
        ["cat", "c at", "ca t", "cat", "none"],
        ["walkers", "walk er s", "walker s", "walk er s, walker s", "A, B"],
    ]


@pytest.mark.parametrize(
    "options",
    [
        "--seed=1",
        "--label=x",
        "--top=3",
        "--summary --errors",
        "--compare --errors",
        "--compare --resamples=5",
        "--compare --label=x --label=y",
        "--compare --label=",
    ],
)
def test_options_that_do_not_go_together(options):
    assert run(*options.split(), "@a").refused(status=2)
