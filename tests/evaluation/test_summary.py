import pytest
import toy
from running import lines, sv

import svtools
from svtools.core.segmentation import boundaries

GOLD = toy.analyses(20)
FIRST = toy.spoiled(GOLD, 0.1, 1)
WEIGHTS = {word: 1 + 60 // rank for rank, word in enumerate(GOLD, 1)}
SMALL_GOLD = "walking\twalk ing\nwalked\twalk ed\ntalking\ttalk ing\ngoing\tgo ing\nring\tring\n"
SMALL = "walking\twalking\nwalked\twalked\ntalking\ttalking\ngoing\tgoing\nring\tr ing\n"


def summary(*options, given=SMALL, gold=SMALL_GOLD, **files):
    text = sv("eval", "-g", "@gold", "--summary", *options, given=given, gold=gold, **files).out
    return [[line.split("\t") for line in part.splitlines()] for part in text.split("\n\n")]


def test_wrong_cuts_are_grouped_by_the_morph_that_they_share():
    assert summary()[0] == [
        ["error", "left", "right", "count", "share", "examples"],
        ["missed", "*", "ing", "3", "0.7500", "go|ing, talk|ing, walk|ing"],
        ["missed", "walk", "ed", "1", "0.2500", "walk|ed"],
        ["false", "r", "ing", "1", "1.0000", "r|ing"],
    ]
    assert [row[0] for row in summary("--top", 1)[0][1:]] == ["missed", "false"]


def test_weights_count_tokens_and_add_bands_of_frequency():
    weights = "walked\t100\nwalking\t9\ntalking\t2\ngoing\t1\n"
    mistakes, scores = summary("--weights", "@weights", weights=weights)
    assert [row[:4] + row[5:] for row in mistakes[1:]] == [
        ["missed", "walk", "*", "109", "walk|ed, walk|ing"],
        ["missed", "*", "ing", "3", "talk|ing, go|ing"],
    ]
    bands = [row[1:4] for row in scores if row[0] == "frequency"]
    assert bands == [["1", "1", "1"], ["2", "9", "2"], ["100", "999", "1"]]


def test_every_wrong_cut_is_counted_once():
    mistakes, _ = summary("--top", 999, given=toy.gold_text(FIRST), gold=toy.gold_text(GOLD))
    for error, has, lacks in (("missed", GOLD, FIRST), ("false", FIRST, GOLD)):
        wrong = sum(len({*boundaries(w, has[w])} - {*boundaries(w, lacks[w])}) for w in GOLD)
        counts = [int(row[3]) for row in mistakes if row[0] == error]
        assert sum(counts) == wrong and counts == sorted(counts, reverse=True)


def test_a_band_has_the_score_of_its_words_alone():
    files = {"given": toy.gold_text(FIRST), "gold": toy.gold_text(GOLD)}
    weights = lines(f"{word}\t{count}" for word, count in WEIGHTS.items())
    options = ("--weights", "@weights", "--metric=boundary", "--metric=bpr")
    _, (header, *rows) = summary(*options, weights=weights, **files)
    assert header == ["by", "from", "to", "words", "metric", "precision", "recall", "f1"]
    for by, first, last, words, metric, *figures in rows:
        measure = len if by == "length" else WEIGHTS.get
        gold = {word: GOLD[word] for word in GOLD if int(first) <= measure(word) <= int(last)}
        expected = svtools.evaluate(FIRST, gold, metric, weights=WEIGHTS)[1:]
        assert list(map(float, figures)) == pytest.approx(expected, abs=6e-5)
        assert int(words) == len(gold) and (by != "length" or len(gold) >= len(GOLD) / 10)
    assert sum(int(row[3]) for row in rows) == 4 * len(GOLD)


def test_a_cut_where_aligned_gold_is_unsure_is_no_mistake():
    gold = SMALL_GOLD + "unhappiness\tun happy o ness\n"
    for morphs, wrong in (("un happi ness", False), ("un h appi ness", True)):
        mistakes, _ = summary("--align", gold=gold, given=f"{SMALL_GOLD}unhappiness\t{morphs}\n")
        assert [row[-1] for row in mistakes[1:]] == ["un h|appi ness"] * wrong


def test_with_morph_alone_the_mistakes_are_morphs():
    mistakes, _ = summary("--metric=morph", gold="cities\tcity s\n", given="cities\tcitie s\n")
    assert mistakes == [
        ["error", "morph", "count", "share", "examples"],
        ["missed", "city", "1", "1.0000", "cities"],
        ["false", "citie", "1", "1.0000", "cities"],
    ]


def test_compared_systems_are_summarized_in_turn():
    mistakes, scores = summary("--compare", "--label=right", "--label=wrong", "@gold")
    assert [row[0] for row in mistakes] == ["system", "wrong", "wrong", "wrong"]
    assert {row[-1] for row in scores if row[0] == "right"} == {"1.0000"}
