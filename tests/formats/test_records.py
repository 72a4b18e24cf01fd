"""JSON lines and Parquet give the words of their text, and marking changes nothing else."""

import gzip
import io
import json
import os

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import ROOT, shell, sv

SEGMENTATION = "walking\twalk ing\ncafés\tcafé s\n"
TEXTS = ["we talked\nwalking home", "two cafés", ""]
WORDS = sv("words", given="\n".join(TEXTS)).out


def as_lines(records, **style):
    return "".join(json.dumps(record, **style) + "\n" for record in records)


def as_parquet(records):
    pl.DataFrame(records).write_parquet(out := io.BytesIO(), row_group_size=50)
    return out.getvalue()


def apply(text, *options):
    return sv("apply", "-s", "@cuts", *options, given=text, cuts=SEGMENTATION)


both_formats = pytest.mark.parametrize("write", [as_lines, as_parquet])


@both_formats
def test_the_words_are_those_of_the_field(write):
    data = write([{"id": "walking", "text": text, "meta": {"title": "Dogs"}} for text in TEXTS])
    assert sv("words", given=data) == (0, WORDS.encode(), "")
    assert sv("words", "--field", "meta.title", given=data).out == "Dogs\t3\n"
    assert sv("words", "--field", "body", given=data).refused("no field 'body'", "'id', 'text'")
    assert sv("words", "--field", "meta", given=data).refused("'meta' is not a string")
    assert sv("segment", given=data).refused("sv-words")


@both_formats
def test_a_pipe_with_many_records(write, tmp_path):
    data = write([{"text": f"walking w{number % 7}"} for number in range(7000)])
    packed = gzip.compress(data if isinstance(data, bytes) else data.encode())
    assert shell("sv-words --top 2", tmp_path, packed).out == "walking\t7000\nw0\t1000\n"


@both_formats
def test_null_is_counted_and_reported(write):
    found = sv("words", given=write([{"text": "a"}, {"text": None}]))
    assert found.out == "a\t1\n" and "1 record(s)" in found.err and " 2 on" in found.err


@both_formats
def test_terms_come_a_line_for_each_record(write, world):
    options = "apply", "-m", world / "words.model", "--terms"
    plain = "".join(text.replace("\n", " ") + "\n" for text in TEXTS)
    data = write([{"text": text} for text in TEXTS])
    assert sv(*options, given=data).out == sv(*options, given=plain).out


@pytest.mark.parametrize("first", ["# exported today", "```json"])
def test_records_after_a_stray_line_are_not_taken_for_prose(first):
    result = sv("words", given=f"{first}\n" + as_lines({"text": text} for text in TEXTS))
    assert result.status == 1 and ":1: the record is not JSON" in result.err


@pytest.mark.parametrize(
    "line, cause",
    [
        ('{"text": "cut off', "not JSON"),
        ('{"text": "a"}{"text": "b"}', "not JSON"),
        ('["text"]', "not a JSON object"),
        ('{"body": "a"}', "no field 'text'"),
        ('{"text": 5}', "not a string"),
        (r'{"text": "\ud83d"}', "surrogate"),
        ('{"text": ' + "[" * 100_000, "too deeply"),
    ],
    ids=range(7),
)
def test_a_bad_record_is_named(line, cause):
    data = f'{{"text": "a"}}\n\n{line}\n'
    assert sv("words", given=data).refused("input:3: ", cause)
    assert apply(data).refused("input:3: ", cause)


def test_a_bad_parquet_file_is_named():
    data = as_parquet({"text": TEXTS})
    assert sv("words", given=data[:-20]).refused("input", "damaged")
    assert sv("words", given=as_parquet({"text": [b"a", b"\xff"]})).refused("row 2", "UTF-8")
    assert apply(data).refused("cannot be marked")
    assert sv("words", given="PAR1 is a protein").mapping["PAR1"] == "1"


def test_json_with_no_text_field_gets_a_warning():
    assert "--field" in sv("words", given='{"body": "a"}\n').err


def test_marking_leaves_the_rest_as_it_is():
    line = '\ufeff{ "a":"walking", "n": {"text": 1.50}, "text" : "%s" , "z":[] }\r\n\n{"text":null}'
    old, new = r"\/walking\nwalking caf\u00E9s cafés", r"\/walk|ing\nwalk|ing caf\u00E9|s café|s"
    assert apply(line % old, "--marker", "|").out == line % new
    assert apply(line % old, "--format", "text").out.count("walk@@ ing") == 2


@given(
    st.lists(st.sampled_from(["walking", "cafés", " ", "\n", '"', "\\", "😀", "@@ ", "·"])),
    st.booleans(),
    st.sampled_from(["@@ ", '"', "\\", "·"]),
)
def test_marking_equals_that_of_plain_text_and_can_be_undone(parts, is_ascii, marker):
    text = "".join(parts)
    data = as_lines([{"id": "walking", "text": text}] * 2, ensure_ascii=is_ascii)
    marked = apply(data, "--marker", marker).out
    expected = {"id": "walking", "text": apply(text, "--marker", marker).out}
    assert list(map(json.loads, marked.splitlines())) == [expected] * 2
    assert sv("apply", "--undo", "--marker", marker, given=marked).out == data


CHATS = [
    {
        "messages": [
            {"role": "walking", "content": "two cafés"},
            {"role": "bot", "content": "walking"},
        ]
    },
    {"messages": []},
    {"messages": [{"role": "user", "content": "walking"}]},
]


@both_formats
def test_a_field_leads_through_lists(write, world):
    expected = sv("words", given="two cafés walking walking").out.encode()
    field = "--field", "messages.content"
    assert sv("words", *field, given=write(CHATS)) == (0, expected, "")
    nested = write([{"a": [{"b": [["two", "cafés"], []]}, {"b": [["walking", "walking"]]}]}])
    assert sv("words", "--field", "a.b", given=nested).out.encode() == expected
    terms = "apply", "-m", world / "words.model", "--terms"
    plain = "two cafés walking\n\nwalking\n"
    assert sv(*terms, *field, given=write(CHATS)).out == sv(*terms, given=plain).out


@both_formats
def test_a_wrong_field_in_a_list_is_named(write):
    data = write(CHATS)
    assert sv("words", "--field", "messages", given=data).refused("'messages.content'")
    assert sv("words", "--field", "messages.text", given=data).refused("no field", "'content'")
    assert sv("words", "--field", "a", given=write([{"a": [1]}])).refused("not a string")


@both_formats
def test_a_message_with_no_text_is_reported(write):
    data = write([{"messages": [{"role": "a", "content": "dogs"}, {"role": "tool"}, None]}])
    found = sv("words", "--field", "messages.content", given=data)
    assert found.out == "dogs\t1\n" and "1 record(s)" in found.err


def test_marking_changes_every_string_of_a_list_and_nothing_else():
    line = '{"m":[ {"c":"walking", "c" : "%s","r":["walking"]},null,{}, [{"c":["%s",""]}] ],"c":"walking"}'  # noqa: E501
    old, new = line % ("walking", r"caf\u00E9s"), line % ("walk|ing", r"caf\u00E9|s")
    assert apply(old, "--field", "m.c", "--marker", "|").out == new
    assert sv("apply", "--undo", "--field", "m.c", "--marker", "|", given=new).out == old


@pytest.mark.parametrize("first", [["aaa"], []], ids=["alike", "empty"])
def test_joined_parquet_files_are_refused(first):
    data = as_parquet(pl.DataFrame({"text": first}, {"text": pl.String}))
    data += as_parquet({"text": ["bbb"]})
    for given_as in (data, gzip.compress(data)):
        assert sv("words", given=given_as).refused("input: several Parquet files", "one by one")


def test_the_magic_number_of_parquet_may_be_in_its_text():
    table = pl.DataFrame({"text": ["a PAR1PAR1 b"], "file": [as_parquet({"text": ["c"]})]})
    table.write_parquet(out := io.BytesIO(), compression="uncompressed")
    assert sv("words", given=out.getvalue()).mapping.keys() == {"a", "PAR1PAR1", "b"}


def test_a_time_zone_in_another_column_does_no_harm():
    """PyArrow wrote this file, with timestamps in the zone +05:30 beside both fields."""
    path, before = ROOT / "tests/formats/offset_time_zone.parquet", dict(os.environ)
    assert sv("words", path) == (0, b"a\t1\nb\t1\nc\t1\n", "")
    nested = sv("words", "--field", "messages.content", path)
    if nested.status and pl.__version__.startswith("1."):
        assert nested.refused("upgrade Polars")
    else:
        assert nested.out == "p\t1\nq\t1\n"
    assert dict(os.environ) == before
