"""The quick ways for large inputs give what the plain ways give."""

import unicodedata
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import sv

from svtools.core.alphabet import normalized
from svtools.text.marking.replacing import Replacer

MARKS = "ae\u0301\u0323\u0328éạ\u212b"
MARKS += "കെ\u0d3e\u0d57\u0d4d\u0958क\u093c\u1100\u1161\u11a8가\u0f71\u0f72\n"
PARTS = [
    *("walking", "Walking", "WALKING", "over-all", "cafe\u0301s", "cafés", "İşık", "ΟΔΟΣ", "a.b"),
    *(
        "കൊ",
        "ക\u0d46\u0d3e",
        "ന\u0d4d\u200d",
        "ൻ",
        "א'",
        'צה"ל',
        "l·l",
        "co\xadop",
        "&amp;",
        "&#39;",
    ),
    *("12", "1a", "x" * 12, "'", "’", "-", "_", ",", "\0", "\r", "\t", "\u202f", "\ufeff", "@@ "),
    *" " * 8,
    *"\n" * 3,
]
texts = st.lists(st.sampled_from(PARTS) | st.text(max_size=2), max_size=30).map("".join)
texts = texts.filter(lambda text: text.count("\0") < 7)


@given(st.text(MARKS, max_size=40) | st.text(max_size=9), st.sampled_from([3, 1000]))
def test_normal_form(text, sampled):
    with mock.patch("svtools.core.alphabet._SAMPLE_LENGTH", sampled):
        assert normalized(text) == unicodedata.normalize("NFC", text)


WORD_OPTIONS = [
    ("--lower",), ("--turkish",), ("--fold-chillus",), ("--drop-capitalized",), ("--top", 3),
    ("--min-count", 2), ("--min-length", 3), ("--max-length", 9), ("--letters", "'_"),
]  # fmt: skip


@given(texts, st.lists(st.sampled_from(WORD_OPTIONS), max_size=3), st.sampled_from([1, 9999]))
@pytest.mark.slow
@pytest.mark.floors
def test_counting_in_polars(text, options, held):
    options = [word for option in options for word in option]
    plain = sv("words", *options, given=text * 2)
    with (
        mock.patch("svtools.cli.words.is_worth_tallying", lambda pieces: (True, pieces)),
        mock.patch.multiple("svtools.text.words.tallying", _BATCH_BYTES=held, _HELD_BYTES=held),
        mock.patch("svtools.text.words.pieces.PIECE_LENGTH", 1),
        mock.patch("svtools.files.source.BLOCK_BYTES", 800),
    ):
        assert sv("words", *options, given=text * 2) == plain


CUTS = [
    "walk ing",
    "over - all",
    "café s",
    "a . b",
    "1 2",
    "1 a",
    "ന \u0d4d\u200d",
    "ക ൊ",
    "xxx " * 4,
]
SEG = "".join(f"{morphs.replace(' ', '')}\t{morphs.strip()}\n" for morphs in CUTS)
APPLY_OPTIONS = [(), ("--marker", "k"), ("--fold-chillus",), ("--max-length", 9)]
APPLY_OPTIONS += [("--letters", "'_"), ("--column", 2), ("--protect-pattern", "a.b"), ("--stems",)]


@given(texts, st.sampled_from(APPLY_OPTIONS), st.sampled_from(["", "went\tgo @@ed\n"]))
def test_marking_a_whole_lexicon_at_once(text, options, more):
    seg = SEG.replace(" ", " @@") + more if more else SEG
    plain = sv("apply", "-s", "@seg", *options, given=text, seg=seg)
    with mock.patch("svtools.text.marking.marker._BULK_LENGTH", 0):
        assert sv("apply", "-s", "@seg", *options, given=text, seg=seg) == plain


@pytest.mark.slow
def test_marking_a_whole_model_at_once(world, tmp_path):
    gold = "walking\twal king\nsnakeflies\tsnake fly s\ndogs\tdog s\n"
    sv("segment", "-g", "@gold", "--save", tmp_path / "model", world / "words.tsv", gold=gold)
    text = (world / "words.tsv").read_text() + "snakeflies Walking unlisted"
    found = []
    for length in (0, 1 << 30):
        with mock.patch("svtools.text.marking.marker._BULK_LENGTH", length):
            found.append(sv("apply", "-m", tmp_path / "model", "-j", 1, given=text).out)
    assert found[0] == found[1] and "wal@@ king" in found[0]


@given(st.lists(st.lists(st.text("abé", max_size=20), max_size=30), max_size=5))
def test_a_table_that_grows_replaces_every_stretch(texts):
    def make(lines):
        return lines.replace(b"ab", b"<ab>").replace(b"bb", b"BB")

    replacer = Replacer()
    for words in texts:
        data = " ".join(words * 2).encode()
        assert replacer.replace(data, data.replace(b" ", b"\n"), make) == make(data)


@pytest.mark.parametrize("other", ["overtalking", "overwalkings"])
def test_words_that_share_a_hash_keep_their_own_cuts(other):
    with (
        mock.patch("svtools.text.marking.marker._BULK_LENGTH", 0),
        mock.patch("svtools.text.marking.replacing._mixed", lambda blocks: blocks * 0),
    ):
        seg, text = "overwalking\tover walk ing\n", f"overwalking {other}"
        assert sv("apply", "-s", "@seg", given=text, seg=seg).out == f"over@@ walk@@ ing {other}"
