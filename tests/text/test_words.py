from unittest import mock

import pytest
from running import sv

import svtools


def words(text, *options):
    return {word: int(count) for word, count in sv("words", *options, given=text).rows}


def test_the_token_rule():
    found = words("\ufeff“Don't”--over-all, l’eau 'tis x_y 1999 mp3 3.5 -a- b\u2028b\0b\r\n")
    assert found == {"b": 3} | dict.fromkeys(
        ["Don't", "a", "l’eau", "mp3", "over-all", "tis", "x", "y"], 1
    )
    assert list(found) == sorted(found, key=lambda word: (-found[word], word))


def test_woods_and_katzs_clean_up():
    text = "The the the of of once McCoy McCoy iPod iPod cat cat cat"
    assert words(text, "--min-count", 2, "--min-length", 3, "--drop-capitalized") == {
        "cat": 3,
        "the": 2,
    }
    assert words(text, "--top", 1, "--lower") == {"cat": 3}
    assert svtools.words(text, lower=True, min_count=3) == {"cat": 3, "the": 3}


def test_case_changes_only_when_asked():
    assert list(words("IŞIK İz")) == ["IŞIK", "İz"]
    assert list(words("IŞIK I\u0307z", "--lower", "--turkish")) == ["iz", "ışık"]
    assert list(words("IŞIK", "--lower")) == ["işik"]


def test_merged_shards_equal_the_whole(world):
    shards = {path.stem[0]: sv("words", path).out for path in (world / "shards").iterdir()}
    whole = sv("words", "--min-count", 3, "--lower", world / "corpus.txt").out
    assert sv("words", "--merge", "--min-count", 3, "--lower", "@a", "@b", **shards).out == whole


@pytest.mark.parametrize("jobs", [1, 3])
@pytest.mark.parametrize("line_end", ["\n", " ", "，"])
@pytest.mark.slow
def test_neither_cores_nor_piece_size_change_the_counts(jobs, line_end, world):
    text = (
        (world / "corpus.txt")
        .read_text()
        .replace("\n", line_end)
        .replace(" ", " " if line_end != "，" else "，")
    )
    text += "x-" * 60_000 + "x" + line_end + "y" * 300
    whole = sv("words", given=text)
    with (
        mock.patch("svtools.text.words.pieces.PIECE_LENGTH", 999),
        mock.patch("svtools.files.source.BLOCK_BYTES", 4999),
    ):
        assert sv("words", "--jobs", jobs, given=text) == whole
    assert "skipped 2 token(s) of over 256 characters" in whole.err


def test_a_real_list_needs_no_corpus():
    found = sv("words", "--language", "tr", "--top", 500).mapping
    assert len(found) == 500 and {"ve", "için"} <= set(found)


@pytest.mark.parametrize("code", ["ml", "nn-NO", "xx", ""])
def test_no_nearest_language_is_substituted(code):
    assert sv("words", "--language", code).refused("no list for", status=2)


@pytest.mark.parametrize(
    "word",
    ["novel·la", "ինչո՞ւ", "צה״ל", 'צה"ל', "ג׳ירפה", "וכו'", "re‐read", "co‑op", "Hawai‘i"]
    + ["ᠬᠠᠷ\u180eᠠ", "ᠮᠣᠩᠭᠣᠯ\u202fᠤᠨ", "ma˥˩"],
)
def test_what_a_script_keeps_whole(word):
    assert words(f"({word}), {word}") == {word: 2}


def test_what_only_looks_like_a_joiner():
    assert set(words('a"b c· ·d 约·翰 e\u202ff')) == set("abcdef约翰")


def test_invisible_characters_and_a_dotted_capital_make_no_new_word():
    assert words("walk\xading walking wal\u2060king") == {"walking": 3}
    assert words("İstanbul istanbul", "--lower") == {"istanbul": 2}


def test_a_languages_own_letters():
    assert words("'ama esa' k+ ' 'ama.", "--letters", "'+]") == {"'ama": 2, "esa'": 1, "k+": 1}
    assert svtools.words("'ama", letters="'") == {"'ama": 1}
    assert sv("words", "--letters", "a b", given="").refused("space", status=2)


def test_entities_are_no_words():
    assert set(words("dog &apos;s &#x27; &amp;quot; R&D;")) == {"dog", "s", "R", "D"}


def conllu(*rows):
    return "# text = a b\n" + "".join("\t".join([*row.split(), *"_" * 7]) + "\n" for row in rows)


def test_conllu_gives_its_words_as_they_were_written():
    text = conllu("1-2 del _", "1 de de", "2 el el", "2.1 x x", "3 Gatos gato") + "\n"
    assert words(text + conllu("1 de de")) == {"Gatos": 1, "de": 1, "del": 1}
    assert words(text.replace("\n", "\r")) == words(text.replace("\n", "\r\n")) == words(text)
    assert sv("words", given=text + "stray\n").refused("input:8:", "ten columns")


def test_json_lines_with_no_field_of_text_are_pointed_out():
    assert "--field" in sv("words", given='{"body": "a b"}\n').err
    assert sv("words", given="{a} b\n").err == ""


def test_greek_is_spelled_with_its_final_sigma():
    found = sv("words", "--language", "el", "--top", 2000).mapping
    assert "της" in found and not [word for word in found if word.endswith("σ") and word != "σ"]


def test_a_final_sigma_after_a_combining_accent():
    found = sv("words", "--language", "el").mapping
    assert "τῆς" in found and "τῆσ" not in found
