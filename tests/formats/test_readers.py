"""Files as people save them give the result of a clean file, or a message with the remedy."""

import bz2
import gzip
import lzma
import unicodedata
from unittest import mock

import pytest
from running import Memory, shell, sv

from svtools.formats.segmentation.items import read_gold
from svtools.formats.wordlist.entries import read_word_list

LIST = "café\t1234\ncafés\t2\nword\t3\nnan\t1\n"
GOLD = "cafés\tcafé s, ca fés\nword\tword\nnan\tn an\n"


def cells(text, delimiter, change=lambda cell: cell):
    return "".join(
        delimiter.join(map(change, line.split("\t"))) + "\n" for line in text.splitlines()
    )


SAVED = {
    "bom": lambda t: t.encode("utf-8-sig"),
    "utf-16": lambda t: t.encode("utf-16"),
    "utf-16-be": lambda t: ("\ufeff" + t).encode("utf-16-be"),
    "nfd": lambda t: unicodedata.normalize("NFD", t),
    "crlf": lambda t: t.replace("\n", "\r\n"),
    "cr": lambda t: t.replace("\n", "\r"),
    "no final newline": lambda t: t[:-1],
    "blank lines": lambda t: "\n \n" + t.replace("\n", "\n\n") + "\t\t\n",
    "trailing spaces": lambda t: t.replace("\n", " \n"),
    "padded cells": lambda t: cells(t, "\t", lambda cell: f" {cell}\xa0"),
    "empty cells": lambda t: t.replace("\n", "\t\t\n"),
    "an empty first column": lambda t: "".join("\t" + line for line in t.splitlines(True)),
    "comma csv": lambda t: cells(t, ",", lambda cell: f'"{cell}"'),
    "semicolon csv": lambda t: cells(t, ";", lambda cell: cell.replace(".", ",")),
    "gzip members": lambda t: gzip.compress(t[:9].encode()) + gzip.compress(t[9:].encode()),
    "bzip2": lambda t: bz2.compress(t.encode()),
    "xz": lambda t: lzma.compress(t.encode()),
}
HEADED = {
    "upper case": lambda head, t: head.upper() + t,
    "titles": lambda head, t: "My export, 2026\nSheet 1\t\n\n" + head.title() + t,
    "titled csv": lambda head, t: cells("Word frequency list\n" + head + t, ";"),
    "quoted, as R writes": lambda head, t: cells(head + t, "\t", lambda cell: f'"{cell}"'),
}


@pytest.fixture(scope="module")
def kinds():
    """Each kind of file: a header, the rest, and a command whose output shows how it was read."""
    table, baseline = (sv(name, given=LIST).out for name in ("count", "baseline"))

    def split(text):
        return text[: text.index("\n") + 1], text[text.index("\n") + 1 :]

    return {
        "list": ("word\tcount\n", LIST, lambda data: sv("count", given=data)),
        "gold": (
            "word\tsegmentation\n",
            GOLD,
            lambda data: sv(
                "eval",
                "-g",
                "@gold",
                "--errors",
                given="cafés\tca f és\nnan\tnan\nword\tw ord\n",
                gold=data,
            ),
        ),
        "baseline": (
            *split(baseline),
            lambda data: sv("normalize", "-b", "@base", given=table, base=data),
        ),
        "table": (*split(table), lambda data: sv("normalize", given=data)),
    }


@pytest.mark.parametrize("kind", ["list", "gold", "baseline", "table"])
@pytest.mark.parametrize("way", [*SAVED, *HEADED])
def test_the_same_result_as_a_clean_file(kind, way, kinds):
    head, rest, read = kinds[kind]
    clean = rest if kind in ("list", "gold") else head + rest
    assert (
        read(SAVED[way](clean) if way in SAVED else HEADED[way](head, rest)).out == read(clean).out
    )


@pytest.mark.parametrize("size", [1, 2, 3, 7])
@pytest.mark.parametrize("way", ["bom", "utf-16", "nfd", "crlf", "gzip members", "bzip2", "xz"])
def test_chunks_can_end_anywhere(way, size):
    assert read_word_list([Memory(SAVED[way](LIST), size)]) == {
        "café": 1234,
        "cafés": 2,
        "word": 3,
        "nan": 1,
    }


@pytest.mark.parametrize("size", [700, 1000, 5000])
def test_a_table_in_small_blocks(size, world):
    table = "".join((world / "table.tsv").read_text().splitlines(True)[:900])
    commands = [("cut", "-p", "hw11d"), ("normalize",), ("baseline",)]
    whole = [sv(*command, given=table).out for command in commands]
    with mock.patch("svtools.files.source.BLOCK_BYTES", size):
        assert [sv(*command, given=table).out for command in commands] == whole
        assert sv("cut", "-t", 1, given=table + "x\t1\n").refused("input:901:")


@pytest.mark.parametrize(
    "text",
    [
        "walk 1234\nword 2\n",
        "1234 walk\n2 word\n",
        "   1234 walk\n      2 word\n",
        "1234\twalk\n2\tword\n",
        "Word Count\nwalk 1234\nword 2\n",
        "count,word\n1234,walk\n2,word\n",
        "rank\tword\tfrequency\tnote\n1\twalk\t1234\n2\tword\t2\tx\n",
        'walk,"1,234"\nword,2\n',
        "walk;1.234\nword;2\n",
        "walk;1\xa0234\nword;2,0\n",
        "walk\t1,234\nword\nword\n",
        "walk\t1.234e+03\nword\t2\n",
        '"walk"\t"1234"\n"word"\t"1"\n"word"\t"1"\n',
        "walk,1234,,\nword,2,,\n,,,\n",
        "word\tcount\nwalk\t1000\nword\tcount\nwalk\t234\nword\t2\n",
    ],
)
def test_layouts_of_a_list(text):
    assert read_word_list([Memory(text)]) == {"walk": 1234, "word": 2}


@pytest.mark.parametrize(
    "words",
    [
        ["word", "count"],
        ["nan", "null", "007", "#tag", '"so"', "NA", "1,000", "x^y", "BZh9", "a\x85b", "a\u2028b"],
        ["x^"],
        ["ice cream", "a", "b"],
    ],
)
def test_a_word_is_always_a_string(words):
    table = sv("normalize", given=sv("count", given="\n".join(words)).out).out
    assert sv("cut", "-t", 99, given=table).rows == [[word, word] for word in words]


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("a\t1\ncafé\t2\n".encode("latin-1"), ("input:2:", "--encoding")),
        ("a\t1\n".encode("utf-16-le"), ("input:1:", "binary", "utf-16-le")),
        (b"\x89PNG\r\n\x1a\n\0\0\0", ("binary",)),
        ("1 2\n3 4\n", ("input:1:", "--format word-count or --format count-word")),
        ("a 1\nb\nc\nd\n", ("input:1:", "--format")),
        ('"a"\n"b"\n"c"\n', ("--format csv or --format words",)),
        ('"a"\t1\n"b"\t1\n"c"\t1\n', ("--format tsv-quoted or --format tsv",)),
        ("a\t1\nword,count\nb,2\n", ("input:2:", "below rows")),
        ("a 1\nb 2\nc\n", ("input:3:", "lacks")),
        ("a\t1\nb\t-2\n", ("input:2:", "negative")),
        ("a 1\nb -2\n", ("input:2:", "negative")),
        ("a\t1\nb\tmany\n", ("input:2:", "not a whole number")),
        ("a,1\nb,2\nc,many\n", ("input:3:", "not a whole number")),
        ("a\t2.5\n", ("input:1:", "not a whole number")),
        ("a\t1.234\n", ("input:1:", "fraction")),
        ("a\t" + "9" * 5000, ("input:1:", "over")),
        ("a\t1\n\t2\n", ("input:2:", "no word")),
        ("a\t1\t2\n", ("input:1:", "3 cells")),
        ('a,1\nb,1\n"c,2\n', ("input:3:", "quoting")),
        ("a\t1\nword\tcount\nb\t2\n", ("input:2:", "below rows")),
        ("The jury said so.\nIt did.\n", ("input:1:", "sv-words")),
        ("word\tcount\tat\tpos\na\t1\t0\t0\n", ("a table",)),
        ("ok\n" + "a" * 257, ("input:2:", "257 units", "--max-length")),
        (gzip.compress(b"a\n" * 99, mtime=0)[:-9], ("cut off",)),
        (lzma.compress(b"a\n") + b"lost words here\n", ("damaged",)),
    ],
    ids=lambda value: repr(value)[:25],
)
def test_a_bad_list(text, parts):
    assert sv("count", given=text).refused(*parts)


def test_a_row_of_totals_is_pointed_out():
    assert "remove it if it is a total" in sv("count", given="a\t3\nb\t4\nTotal\t7\n").err
    assert sv("count", given="a\t3\nb\t4\ntotal\t2\n").err == ""


def test_a_sorted_list_is_not_judged_by_its_top():
    words = [f"${n},500" for n in range(300)] + [f"w{n}" for n in range(9000)]
    assert list(read_word_list([Memory("\n".join(words))])) == words


def test_options_settle_what_cannot_be_told():
    assert read_word_list([Memory("1 2\n", format="count-word")]) == {"2": 1}
    assert read_word_list([Memory("a 1\n", format="words")]) == {"a 1": 1}
    assert len(sv("count", "--max-length", 300, given="a" * 300).rows) == 302
    assert len(sv("count", given="ọ̀" * 256).rows) == 258


def test_one_encoding_serves_files_of_which_some_are_utf8():
    result = sv(
        "eval",
        "--encoding",
        "cp1254",
        "-g",
        "@gold",
        given="ışık\tış ık\n",
        gold="ışık\tış ık\n".encode("cp1254"),
    )
    assert result.rows[1][3] == "1.0000"


HEAD = "word\tat\tsv\n"


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("walk\t3\n", ("input:1:", "sv-count")),
        ("ab\t0\t1\nab\t1\t1\n", ("input:1:", "no header", "grep")),
        ("ab\t0\t1\n" + HEAD, ("input:2:", "sort")),
        (HEAD + "ab\t0\t1\nab\t1", ("input:3:", "cut off")),
        (HEAD + "a\t0\t1\na\t1\t1\nab\t0\t1\nab\t1\t1", ("input:5:", "cut off")),
        (HEAD + "ab\t0\t1\t1\nab\t1\n", ("input:2:", "4 cells")),
        (HEAD + "ab\t0\t1\nab\t1\tNA\n", ("input:3:", "'NA' in column sv")),
        (HEAD + "ab\t1\tnan\n", ("input:2:", "not a number")),
        (HEAD + "ab\t1\t\n", ("input:2:", "not a number")),
        (HEAD + "ab\t3\t1\n", ("input:2:", "no gap")),
        (HEAD + "ab\t0.5\t1\n", ("input:2:", "no gap")),
        (HEAD + "ab\t1\t1\nab\t0\t1\n", ("input:3:", "out of order")),
        (HEAD + "ab\t0\t1\nc\t0\t1\nab\t1\t1\n", ("input:4:", "apart")),
        ("word\tat\tsv\tsv\n", ("two columns",)),
    ],
)
def test_a_bad_table(text, parts):
    assert sv("cut", "-t", 1, given=text).refused(*parts)


BASE = "index\tsv\tpv\tse\tpe\n"


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("walk\t3\n", ("base:1:", "sv-baseline")),
        (BASE + "0\t1\t1\t1\t1\n2\t1\t1\t1\t1\n", ("base:3:", "index 2")),
        (BASE + "0\t1\t1\n", ("base:2:", "cut off")),
        (BASE + "0\t1\t-1\t1\t1\n", ("base:2:", "'-1'")),
        (BASE + "0\t1.5\t1,5\t1\t1\n", ("base:2:", "one decimal mark")),
        (BASE, ("base:", "empty")),
    ],
)
def test_a_bad_baseline(text, parts):
    assert sv("normalize", "-b", "@base", given=sv("count", given="a\n").out, base=text).refused(
        *parts
    )


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("a:bs\ta\\:b:x_N ~:+GEN s:+PL\ncat\tcat:cat_N\n", None),
        ("a:bs\ta:b @@s\t100\ncat\tcat\t000\n", None),
        ("# Output from Morfessor\n3 a:b + s\n1 cat\n", None),
        ("a:bs a:b s\ncat cat\n", None),
        ("a:b s\ncat\n", "morphs"),
        ("a:bs\ta:b s \ncat\tcat \n", None),
        ("a:bs\ta:b  s\ncat\tcat\n", None),
        ("a:bs\t a:b s\ncat\tcat\n", None),
        ('"a:bs"\t"a:b\xa0s"\n"cat"\t"cat"\n', None),
        ("word\tmorphs\tnote\na:bs\ta:b s\tchecked\ncat\tcat\n", None),
        ("a:bs\ta:b + s\ncat\tcat\n", None),
    ],
)
def test_forms_of_gold(text, form):
    assert read_gold([Memory(text, format=form)]) == {"a:bs": [("a:b", "s")], "cat": [("cat",)]}


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("a\ta\nwalking\twal", ("input:2:", "cut off")),
        ("a\ta\nwalking\n", ("input:2:", "lacks")),
        ("walking\twalk-ed\n", ("input:1:", "does not spell")),
        ("walk ing\ncat\n", ("--format morphs",)),
        ("walk\t3\n", ("word list",)),
        ("a\ta\n" + "b" * 300 + "\t" + "b" * 300, ("input:2:", "--max-length")),
        ("abc\ta bc\tab c\n", ("3 cells",)),
        ("ab\ta @@b\ncd\tc:x d:y\n", ("mixes", "--format")),
    ],
)
def test_a_bad_segmentation(text, parts):
    assert sv("stem", given=text).refused(*parts)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("yes a | tr -d '\\n' | sv-count", "a line of over"),
        ("yes 'some running text here' | sv-count", "sv-words"),
        ("sv-count /dev/zero", "binary"),
        ("sv-words /dev/zero", "binary"),
        ("(echo {; yes) | sv-segment -m - /dev/null", "over the limit"),
    ],
)
def test_endless_input_is_refused_under_a_memory_cap(line, message, tmp_path):
    assert shell(f"set +o pipefail; ulimit -v 1000000; {line}", tmp_path).refused(message)
