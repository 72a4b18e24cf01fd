"""The right columns are chosen, and joined files are never misread."""

import pytest
from running import Memory, shell, sv

from svtools import SvtoolsError, SvtoolsWarning
from svtools.files.source import Picked
from svtools.formats.baseline import read_baseline
from svtools.formats.lexicon import read_lexicon
from svtools.formats.morph_list import read_morph_list
from svtools.formats.scores import read_points
from svtools.formats.segmentation.items import read_gold
from svtools.formats.wordlist.entries import read_word_list

LIST = "walk\t5\ntalk\t3\nwalks\t9\n"
ROWS = [("walk", 5, "noun"), ("talk", 3, "verb"), ("walks", 9, "noun")]


def table(header, row):
    rows = (row.format(w=w, c=c, p=p, n=n) for n, (w, c, p) in enumerate(ROWS, 1))
    return "\n".join([header, *rows, ""])


def merged(text):
    return sv("words", "--merge", given=text)


@pytest.mark.parametrize(
    ("header", "row", "taken"),
    [
        ("Type,Word,Count", "{p},{w},{c}", "words from 'Word'"),
        ("Word,Form,Count", "{n}0,{w},{c}", "words from 'Form'"),
        ("Type;Token;Freq", "{p};{w};{c}", "words from 'Token'"),
        ("N\tWord\tFreq.\t%", "{n}\t{w}\t{c}\t0.5", "counts from 'Freq.'"),
        ("word,frequency,count", "{w},0.{c}1,{c}", "counts from 'count'"),
        ("word,n", "{w},{c}", ""),
        (",0,1", "{n},{w},{c}", ""),
    ],
)
def test_the_cells_confirm_the_column(header, row, taken):
    result = merged(table(header, row))
    assert (
        result.out == merged(LIST).out and taken in result.err and bool(taken) == bool(result.err)
    )


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Type,Lexeme,Count", "{p},{w},{c}"),
        ("form,spelling,count", "{w},{w}x,{c}"),
        ("word,count,freq", "{w},{c},{c}0"),
    ],
)
def test_an_unclear_column_is_refused(header, row):
    assert merged(table(header, row)).refused("input:1:", "may be in", "--word-column")


@pytest.mark.parametrize(
    "text",
    [
        "word,split,segmentation\nwalked,train,walk ed\n",
        "word,split,answer\nwalked,train,walk ed\n",
        "lemma\tform\tmorphs\nwalk\twalked\twalk ed\n",
    ],
)
def test_the_morphs_are_in_the_column_that_spells_the_word(text):
    result = sv("tag", given=text)
    assert result.rows[0][:2] == ["walked", "walk ed"] and "morphs from" in result.err


def test_two_columns_of_morphs_are_refused():
    assert sv("tag", given="word,gold,segments\nwalked,walk ed,wal ked\n").refused("not clear")


@pytest.mark.parametrize(
    "text",
    [
        "walked\twalk ed\tpre stm\n",
        "walked\twalk ed\tPREFIX+Root\n",
        "walked\twalk ed\tgloss\tPRE, STM\n",
        "Roles,word,morphs\nPRE STM,walked,walk ed\n",
    ],
)
def test_roles_are_found_and_believed(text):
    assert sv("tag", given=text).out == "walked\twalk ed\tPRE STM\n"


def test_a_bad_role_is_not_replaced_by_a_guess():
    text = "a\ta\tSTM\nb\tb\tSTM\nwalked\twalk ed\tSTM SFX\n"
    assert sv("tag", given=text).refused("input:3:", "not a list of roles")


@pytest.mark.parametrize(
    ("command", "text", "line"),
    [
        ("count", "walk\t5\ntalk,4\n", 2),
        ("count", "walk\t5\nwalks\t5\n 4 talk\n", 3),
        ("count", "walk,5\nwalks,5\nhen,2\ntalk;4\n", 4),
        ("count", "word,gloss\nwalk,go\ngloss,word\nspeak,talk\n", 3),
        ("count", "word\tgloss\nwalk\tgo\nhen\tbird\ntalk,speak\n", 4),
        ("count", "walk\n" * 30 + "word,count\ntalk,4\n", 31),
        ("tag", "dogs\tdog s\n" * 30 + "word\tmorphs\n", 31),
        ("tag", "word\tmorphs\ndogs\tdog s\nmorphs\tword\ncat s\tcats\n", 3),
        ("tag", "\\tx dogs\n\\mb dog-s\n\\ge dog-PL\ncats\tcat s\n", 4),
        ("tag", "ID,Primary_Text,Analyzed_Word\n1,dogs,dog-s\n2;cats;cat-s\n", 3),
        ("tag", "Primary_Text,Analyzed_Word\ndogs,dog-s\nAnalyzed_Word,Primary_Text\n", 3),
    ],
)
def test_a_change_of_layout_is_refused_at_its_line(command, text, line):
    assert sv(command, given=text).refused(f"input:{line}:")


def test_counts_in_a_list_that_had_none_get_a_warning():
    assert "input:31: 'talk,4'" in merged("walk\n" * 30 + "talk,4\ntalks,2\n").err


@pytest.mark.parametrize(
    "more",
    ["cats\tcat-s\n", "cats\tcat @@s\n", "cats\tcat:cat_N s:+PL\n", "cats\tcat/STM + s/SUF\n"],
)
@pytest.mark.parametrize("first", ["dogs\tdog s\n", "dogs\tdog @@s\n", "dogs\tdog:dog s:+PL\n"])
def test_a_change_of_notation_is_followed(first, more):
    assert sv("tag", given=first * 200 + more).rows[1][:2] == ["cats", "cat s"]


HEADED = {
    "list": ("word\tcount\n", LIST, lambda source: read_word_list([source])),
    "gold": ("word\tmorphs\n", "dogs\tdog s\n", lambda source: read_gold([source])),
    "lexicon": ("morph\tgloss\n", "-ed\tPST\ngo\tgo\n", lambda source: read_lexicon([source])),
    "morphs": (
        "morph\tcount\tside\n",
        "ed\t5\tsuffix\n",
        lambda source: read_morph_list(source, [], "char"),
    ),
    "baseline": (
        "index\tsv\tpv\tse\tpe\n",
        "0\t3\t2\t1.5\t1\n",
        lambda source: read_baseline(source)["se"].tolist(),
    ),
    "scores": ("metric\tprecision\trecall\n", "bpr\t0.5\t0.25\n", read_points),
}


@pytest.mark.parametrize(("header", "rows", "read"), HEADED.values(), ids=HEADED)
def test_every_reader_treats_titles_and_headers_alike(header, rows, read):
    with pytest.warns(SvtoolsWarning, match="skipped 1 title"):
        titled = read(Memory(f"My export\n{header}{header.upper()}{rows}"))
    assert titled and titled == read(Memory(header + rows))
    with pytest.raises(SvtoolsError, match="below rows of data"):
        read(Memory(rows + header + rows))


def test_a_tuned_rule_is_no_title_above_its_scores(recwarn):
    text = "nsv >= 2\n# metric\tprecision\trecall\n# boundary\t0.5\t0.25\n"
    assert read_points(Memory(text)) == {"": [(0.25, 0.5)]} and not recwarn.list


@pytest.mark.parametrize("form", ["\t{}\t{}\n", '\t"{}"\t"{}"\n', ";{};{}\n"])
def test_a_lexicon_may_have_a_margin(form):
    entries = read_lexicon([Memory(form.format("-ed", "PST") + form.format("go", "walk"))])
    assert entries == read_lexicon([Memory("-ed\tPST\ngo\twalk\n")])


@pytest.mark.parametrize(
    ("text", "picked"),
    [
        ("word\tmorphs\n" + "dogs\tdog s\n", Picked(1, morphs=2)),
        ('"dogs"\t"dog s"\t5\n' * 3, None),
    ],
)
def test_gold_has_the_header_and_the_quotes_that_a_list_may_have(text, picked):
    assert read_gold([Memory(text, picked=picked)]) == {"dogs": [("dog", "s")]}


def test_gold_that_misses_a_long_list_gets_a_warning(world):
    gold = "walks\twalk s\nwalk-ed\twalk -ed\ntalk-ed\ttalk -ed\n"
    assert (
        "2 of 3 labelled words" in sv("segment", "-g", "@gold", world / "words.tsv", gold=gold).err
    )


@pytest.mark.parametrize(
    ("line", "kept"),
    [
        ("sv-segment --save kept few", "kept"),
        ("sv-tune -g gold.tsv -r 'nsv>=?' --curve kept --report other table.tsv", "kept other"),
        ("sv-train -g gold.tsv --folds 2 --report kept table.tsv", "kept"),
    ],
)
@pytest.mark.slow
def test_a_second_output_survives_the_failure_of_the_first(line, kept, workspace):
    (workspace / "few").write_text(LIST)
    result = shell(f"{line} -o /dev/full", workspace)
    assert result.status == 1 and "/dev/full: No space" in result.err
    assert all((workspace / name).stat().st_size for name in kept.split())
    for ending in ("-o ./kept", "> kept", "kept"):
        assert shell(f"{line} {ending}", workspace).refused("name the same file", status=2)
