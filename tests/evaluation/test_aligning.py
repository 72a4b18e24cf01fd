"""Analyses that do not spell their word."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import lines, sv

import svtools
from svtools.evaluation.aligning import align


def shown(word, morphs):
    """A bar for each certain cut, and a question mark for each gap that is unsure."""
    if (label := align(word, tuple(morphs.split()))) is None:
        return None
    marks = dict.fromkeys(label.cuts, "|") | dict.fromkeys(label.unsure, "?")
    return "".join(marks.get(at, "") + letter for at, letter in enumerate(word))


@pytest.mark.parametrize(
    ("morphs", "wanted"),
    [
        ("stop ed", "stopp|ed"),
        ("hope ing", "hop|ing"),
        ("hope ed", "hop|ed"),
        ("happy ness", "happi|ness"),
        ("in possible", "im|possible"),
        ("kitap ı", "kitab|ı"),
        ("walk ing", "Walk|ing"),
        ("má ta", "ma|tá"),
        ("x ray s", "x|-|ray|s"),
        ("ice cream s", "Ice| cream|s"),
        ("snake fly s", "snake|fli?e?s"),
        ("un do", "un|do?i?n?g"),
        ("гьатун на", "гьат|на"),
    ],
)
def test_boundaries_are_carried_over(morphs, wanted):
    assert shown(wanted.replace("|", "").replace("?", ""), morphs) == wanted


@pytest.mark.parametrize(
    ("word", "morphs"),
    [("went", "go ed"), ("walking", "walk"), ("walking", "go PROG"), ("boxes", "box s")],
)
def test_an_analysis_with_no_certain_boundary_is_left_out(word, morphs):
    assert shown(word, morphs) is None


@given(
    st.text("abe\u0331 -", min_size=1, max_size=8), st.lists(st.text("abe", min_size=1, max_size=3))
)
def test_every_offset_is_a_gap_between_units(word, morphs):
    if label := align(word := word.strip(" "), tuple(morphs)):
        assert len({*label.cuts, *label.unsure}) == len(label.cuts) + len(label.unsure)
        assert all(0 < at < len(word) and word[at] != "\u0331" for at in label.cuts + label.unsure)


GOLD = "stopped\tstop ed\nsnakeflies\tsnake fly s\nwent\tgo ed\nwalks\twalk s\ndogs\tdog s\n"
GOLD += "cats\tcat s\n"


def test_sv_eval_aligns_only_when_asked():
    cut = "stopped\tstop ped\nsnakeflies\tsnake fli es\nwalks\twalk s\ndogs\tdog s\ncats\tcat s\n"
    plain = sv("eval", "-g", "@gold", given=cut, gold=GOLD)
    assert plain.rows[1] == ["boundary", *["1.0000"] * 3] and "--align" in plain.err
    metrics = ("--metric", "boundary", "--metric", "word", "--metric", "bpr")
    aligned = sv("eval", "-g", "@gold", "--align", *metrics, given=cut, gold=GOLD)
    assert [row[1:] for row in aligned.rows[1:]] == [["0.8000"] * 3] * 3
    assert "1 were aligned to the spelling, 1 only in part, and 1 left out" in aligned.err


@pytest.mark.slow
def test_the_segmenter_learns_from_what_is_certain(language, tmp_path):
    options = ("-g", "@gold", "--save", tmp_path / "model")
    words = lines([*language, "stopped", "snakeflies"])
    found = sv("segment", *options, given=words, gold=GOLD).mapping
    assert found["stopped"] == "stopp ed" and found["snakeflies"].startswith("snake fli")
    model = svtools.load(tmp_path / "model")
    assert model.segment(["snakeflies"], 0) == {"snakeflies": ("snake", "fli", "e", "s")}
    prob = model.probabilities(["snakeflies"])["snakeflies"]
    assert (prob[4], prob[5]) == (0, 1) and 0 < prob[8] + prob[9] < 2


def test_a_later_gold_file_adds_to_an_earlier_one(language):
    files = {"one": "walks\twalk s\ndogs\td ogs\n", "two": "dogs\tdo gs\n"}
    found = sv("segment", "-g", "@one", "-g", "@two", given="walks\ndogs\n", **files).mapping
    assert found == {"walks": "walk s", "dogs": "do gs"}


def test_tuning_scores_as_sv_eval_does_when_it_aligns():
    words = "stopped snakeflies snakeflied snakeflit walks walk dogs dog cats cat stop stops"
    table = sv("count", given=lines(words.split())).out
    tuned = sv("tune", "-g", "@gold", "-r", "sv >= ?", "--folds", 1, given=table, gold=GOLD)
    cut = sv("cut", "-r", tuned.out, given=table).out
    scored = sv("eval", "-g", "@gold", "--align", given=cut, gold=GOLD)
    assert tuned.rows[-1][1:] == scored.rows[1][1:] and "fli e s" in cut
    assert "weights" in sv("train", "-g", "@gold", "--features", "sv", given=table, gold=GOLD).out
