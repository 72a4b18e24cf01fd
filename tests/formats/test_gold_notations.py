"""Segmentations as linguists and other tools write them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import Memory, lines, sv

from svtools.files.source import Picked
from svtools.formats.segmentation.items import read_gold, read_items
from svtools.formats.segmentation.separators import spell

GOLD = {
    "walking": [("walk", "ing")],
    "house": [("house",)],
    "walkers": [("walk", "er", "s")],
    "talked": [("talk", "ed")],
}


def written(sep, line="{0}\t{1}", end=""):
    return lines(
        line.format(word, sep.join(found[0]) + end, n)
        for n, (word, found) in enumerate(GOLD.items())
    )


def read(text, **settings):
    return read_gold([Memory(text, **settings)], spelled=True)


@pytest.mark.parametrize(
    "sep",
    ["-", "=", "+", "/", "|", "·", "@@ ", "@@", " ##", "▁", " - ", " -", "\u2011", "- ", "\t"],
)
def test_a_known_separator(sep):
    assert read(written(sep)) == GOLD


@pytest.mark.parametrize("sep", [".", "_", "::", "<b>", " § ", ",", ";", "*"])
def test_whatever_sep_wrote_is_read_back(sep):
    files = {"gold": written(" ")}
    assert read(sv("segment", "-g", "@gold", "--sep", sep, given=lines(GOLD), **files).out) == GOLD


@pytest.mark.parametrize(
    "text",
    [
        written("-", end="-Ø"),
        written(" ", end=" ∅"),
        written(" ", "{0}\t▁{1}"),
        written("-").replace("er-s", "er=s"),
        written("-", "{0}\t{1}\tgloss-{2}\tN"),
        written("-", "{2}\t{0}\tN\t{1}"),
        written("-", "{0}\tsome gloss\t{1}"),
        written("-", "{1}\t{0}\tN"),
        written("-", "{0} {1}"),
        written("-", "{0};{1};x"),
        "Id,POS,Parse,Word\n" + written("-", "{2},N,{1},{0}"),
        '"word" \t"segmentation"\n' + written("-", '"{2}"\t"{0}"\t"{1}"'),
        written("/STM + ", "3 {1}", "/SUF"),
        written("/STM ", end="/SUF"),
        written(":ROOT/", end=":END"),
        written(" ", "{0}\t{1}\t").replace("ing\t\n", "ing\tSTM SUF\n"),
        "#checked\n" + written(" ", "{0} {1}"),
    ],
    ids=repr,
)
def test_other_ways_to_write_gold(text):
    assert read(text) == GOLD


@pytest.mark.parametrize("sep", ["-", "/", "@@ ", " ##", " + ", " "])
def test_morphs_alone(sep):
    assert read(written(sep, "{1}"), format="morphs") == GOLD


@pytest.mark.parametrize(
    ("line", "morphs"),
    [
        ("x-rays\tx-ray-s", ("x-ray", "s")),
        ("x-rays\tx---ray-s", ("x", "-", "ray", "s")),
        ("x-rays\tx/-/ray/s", ("x", "-", "ray", "s")),
        ("x-rays\tx:ROOT/-:HYPH/ray:ROOT/s:END", ("x", "-", "ray", "s")),
        ("'+iya\t'+i-ya", ("'+i", "ya")),
        ("k+me\tk++me", ("k+", "me")),
        ("øl\tøl-Ø", ("øl",)),
        ("ice creams\tice cream-s", ("ice cream", "s")),
        ("ice creams\tice-cream-s", ("ice", "cream", "s")),
    ],
)
def test_a_sign_of_the_word_stays_in_it(line, morphs):
    assert list(read(written("-") + line + "\n").values())[-1] == [morphs]


@pytest.mark.parametrize("text", ["x-ray s\nwalk ing\ncat s\n", "x-ray@@ s\nwalk@@ ing\nyo-yo\n"])
def test_a_hyphen_among_morphs_alone_is_a_letter(text):
    assert read(text, format="morphs")["x-rays"] == [("x-ray", "s")]


@given(
    st.lists(st.text("ab-", min_size=1, max_size=3), min_size=1, max_size=4), st.sampled_from("/=|")
)
def test_any_morphs_come_back(morphs, sep):
    word = "a" + "".join(morphs)
    assert read(f"{word}\ta{sep.join(morphs)}\n")[word] == [("a" + morphs[0], *morphs[1:])]


def test_morphs_that_do_not_spell_the_word_follow_the_file():
    assert read_gold([Memory(written("-") + "cities\tcity-s\n")])["cities"] == [("city", "s")]
    assert read_gold([Memory(written(" ") + "dont\tdo n't\n")])["dont"] == [("do", "n't")]


def test_alternatives():
    expected = {"walking": [("wal", "king"), ("walk", "ing")]}
    assert read("walking wal king,walk ing\n") == read("walking\twal-king, walk-ing\n") == expected


@pytest.mark.parametrize(
    "text", ["undo\tun do\tPRE STM\n", "1 un/PRE + do/STM\n", "undo\tun:PREF/do:ROOT\n"]
)
def test_roles(text):
    assert [item.roles for item in read_items(Memory(text)).lines] == [("PRE", "STM")]


def test_the_remedy_for_unknown_columns_works():
    files = {"gold": written("-", "{0} | {1} | x"), "given": written(" ")}
    assert sv("eval", "-g", "@gold", **files).refused("gold:1:", '" | "', "--morphs-column")
    picked = sv("eval", "-g", "@gold", "--word-column", 1, "--morphs-column", 2, **files)
    assert picked.rows[1][3] == "1.0000"


def test_one_of_two_analyses_is_picked():
    text = "walking\twal king\twalk ing\n"
    assert sv("morphs", given=text).refused("input:1:", "--morphs-column")
    assert read(text, picked=Picked(morphs=3)) == {"walking": [("walk", "ing")]}
    assert read("Wort\tA\tB\n" + text, picked=Picked("wort", None, "B")) == read(
        "walking\twalk ing"
    )
    assert sv("morphs", "--morphs-column", "C", given=text).refused("no column 'C'")


@pytest.mark.parametrize(
    ("gold", "cause"),
    [
        ("cities\tcity s\nmice\tmouse s\nundo\tun do\n", "2 of 3"),
        ("cities\tcity s\nundo\tundo\ncat\tcat\n", "no boundaries"),
    ],
)
@pytest.mark.parametrize("command", ["eval", "segment"])
def test_nothing_comes_from_a_remainder(command, gold, cause):
    given = "undo\tun do\n" if command == "eval" else "undo\n"
    assert sv(command, "-g", "@gold", given=given, gold=gold).refused("gold:", cause)


def test_affixes_with_hyphens():
    def match(listed):
        return sv("match", "-a", "@listed", given="unkindly\nnon-stop\n", listed=listed).mapping

    assert match("un-\n-ly\n")["unkindly"] == "un kind ly"
    assert match("-un\nly-\n")["unkindly"] == "unkindly"
    assert match("non-\t3\tprefix\nly\t9\tsuffix\nun\t4\tprefix\n")["non-stop"] == "non- stop"


def shared_task_scores(gold, predicted):
    """The measure, line by line, as the SIGMORPHON 2022 task defines it."""

    def morphs(line):
        return line.split("\t")[1].replace(" @@", " ").replace("|", " ").split(" ")

    def common(a, b):
        if not a or not b:
            return 0
        return 1 + common(a[1:], b[1:]) if a[0] == b[0] else max(common(a[1:], b), common(a, b[1:]))

    pairs = [(morphs(a), morphs(b)) for a, b in zip(gold, predicted, strict=True)]
    hits = sum(common(*pair) for pair in pairs)
    return [hits / sum(len(pair[side]) for pair in pairs) for side in (1, 0)]


@given(
    st.lists(
        st.lists(st.sampled_from(["a", "b", " ", " @@", "@@", "|"]), max_size=5),
        min_size=4,
        max_size=4,
    ),
    st.booleans(),
)
def test_morph_equals_the_shared_tasks_measure(guesses, by_line):
    gold = ["ab\ta @@b\t100", "a b\ta b @@\t001", "ab\tab\t000", "b\tb\t000", "c\tc @@d\t100"]
    words = ["", "x", "AB", "b"] if by_line else [line.split("\t")[0] for line in gold]
    guessed = [f"{w or 'nan'}\t{''.join(g)}" for w, g in zip(words, guesses, strict=False)]
    guessed.append("c\tc @@d")
    options = ["--metric", "morph", "-g", "@gold", *["--by-line"] * by_line]
    found = sv("eval", *options, given=lines(guessed), gold=lines(gold)).rows[1][1:3]
    assert list(map(float, found)) == pytest.approx(shared_task_scores(gold, guessed), abs=6e-5)


def test_pairing_by_line_needs_as_many_lines():
    result = sv("eval", "--by-line", "-g", "@gold", given="house\thouse\n", gold=written(" "))
    assert result.refused("1 lines against the 4 of gold")


def test_a_long_run_of_hyphens_is_scanned_once():
    class Counting(str):
        looks = 0

        def startswith(self, *arguments):
            Counting.looks += 1
            return super().startswith(*arguments)

    assert spell("walking", Counting("walk" + "-" * 2000 + "ing"), ["-"]) == ("walk", "ing")
    assert Counting.looks < 10 * 2000
