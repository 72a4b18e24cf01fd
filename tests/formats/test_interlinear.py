"""Glossed text, as gold and as text."""

import pytest
from running import DATA, Memory, needs_data, shell, sv

from svtools.formats.segmentation.items import read_gold, read_items


def read(text, **settings):
    return {
        word: " ".join(found) for word, [found] in read_gold([Memory(text, **settings)]).items()
    }


def igt(*pairs):
    return "".join(
        f"\\t {text}\n\\m {morphs}\n\\g X\n\\l Free words.\n\n" for text, morphs in pairs
    )


@pytest.mark.parametrize(
    ("text", "morphs", "wanted"),
    [
        ("Dogs barked .", "dog-s bark-ed .", {"dogs": "dog s", "barked": "bark ed"}),
        ("«Dogs», Ann's?", "dog-s Ann='s", {"dogs": "dog s", "Ann's": "Ann 's"}),
        ("DOGS — bark", "dog-s - bark-Ø", {"dogs": "dog s", "bark": "bark"}),
        ("Dogs dogs", "Dog-s dog-s", {"dogs": "dog s"}),
        ("'ama: 'dogs'", "'a-ma: dog-s", {"'ama:": "'a ma:", "dogs": "dog s"}),
        ("undoing it", "un- do -ing it", {"undoing": "un do ing", "it": "it"}),
        ("stopped x-rays", "stop-ed x-ray-s", {"stopped": "stop ed", "x-rays": "x-ray s"}),
        ("sumulat susulat", "s<um>ulat su~sulat", {"sumulat": "s um ulat", "susulat": "su sulat"}),
        ("dog-s bark-ed", "dog-s bark-ed", {"dogs": "dog s", "barked": "bark ed"}),
        ("12 zorks blips dogs", "12 *** *blips dog-s", {"dogs": "dog s"}),
        ("КӀвале", "кӀвал-е", {"кӀвале": "кӀвал е"}),
    ],
)
def test_words_punctuation_and_capitals(text, morphs, wanted):
    assert read(igt((text, morphs))) == wanted


def test_the_commonest_analysis_counts():
    assert read(igt(("abc", "a-bc"), ("Abc abc", "ab-c ab-c"))) == {"abc": "ab c"}
    assert read(igt(("abc abc", "ax-bc ab-c"))) == {"abc": "ab c"}


TOOLBOX = """\\_sh v3.0  400  Text

\\id Birds
\\ref 001
\\tx Čápí   blackbirds    were
\\mb čáp -i black bird -s be  -ed
\\ge stork -PL black bird -PL be -PST

\\tx unseen.
\\mb un- see -n
\\ft A translation that
runs on.

\\ref 002
\\tx Not yet glossed.
"""


@pytest.mark.parametrize("padding", [3, 2], ids=["by characters", "by bytes"])
def test_toolbox_columns(padding):
    text = TOOLBOX.replace("Čápí   ", "Čápí" + " " * padding)
    items = {item.word: (*item.analyses, item.roles) for item in read_items(Memory(text)).lines}
    assert items == {
        "čápí": (("čáp", "i"), ("STM", "SUF")),
        "blackbirds": (("black", "bird", "s"), ("STM", "STM", "SUF")),
        "were": (("be", "ed"), ("STM", "SUF")),
        "unseen": (("un", "see", "n"), ("PRE", "STM", "SUF")),
    }


def test_sentences_that_do_not_align_are_counted():
    good, bad = ("dogs bark", "dog-s bark"), ("cats purr loudly", "cat-s purr")
    result = sv("eval", "-g", "@gold", given="dogs\tdog s\nbark\tbark\n", gold=igt(good, bad, good))
    assert "1.0000" in result.out and "gold:6: 1 of 3 glossed sentences" in result.err
    assert sv("eval", "-g", "@gold", given="a\ta\n", gold=igt(bad)).refused("gold:1:", "not align")


def test_other_markers_can_be_named():
    text = "\\wd dogs\n\\mph dog -s\n"
    options = ("--format", "toolbox")
    assert sv("tag", *options, given=text).refused("\\tx", "--word-column")
    named = ("--word-column", "wd", "--morphs-column", "mph")
    assert sv("tag", *options, *named, given=text).out == "dogs\tdog s\tSTM SUF\n"
    assert sv("tag", given="\\t dogs\n\\g dog-PL\n").refused("no word has an analysis")


def flex_word(text, *morphs, status=""):
    items = "".join(
        f'<morph type="{kind}"><item type="txt" lang="x-ipa">?</item>'
        f'<item type="txt" lang="x">{form}</item><item type="cf" lang="x">other</item></morph>\n'
        for kind, form in morphs
    )
    analysis = f"<morphemes{status}>{items}</morphemes>" if morphs else ""
    return f'<word><item type="txt" lang="x">{text}</item>{analysis}</word>\n'


FLEX = (
    '<?xml version="1.0" encoding="utf-8"?>\n<document version="2"><interlinear-text>\n'
    '<item type="title" lang="en">Title</item><paragraphs><paragraph><phrases><phrase><words>\n'
    + flex_word("Untied", ("prefix", "un-"), ("bound root", "*tie"), ("suffix", "-d"))
    + '<word><item type="punct" lang="x">,</item></word>\n'
    + flex_word("Ann&apos;s", ("stem", "Ann"), ("enclitic", "=&apos;s"))
    + flex_word("unanalysed")
    + flex_word("bus", ("stem", "bu"), ("suffix", "-s"), status=' analysisStatus="guess"')
    + '</words><item type="gls" lang="en">Free words</item></phrase></phrases></paragraph>\n'
    "</paragraphs></interlinear-text></document>\n"
)


def test_flextext():
    result = sv("tag", given=FLEX)
    assert result.out == "untied\tun tie d\tPRE STM SUF\nAnn's\tAnn 's\tSTM SUF\n"
    assert "1 word(s) whose analysis is an unapproved guess" in result.err
    assert sv("tag", given=FLEX[:-30]).refused("input:", "damaged or cut off")
    declared = FLEX.replace("<document", '<!DOCTYPE d [<!ENTITY a "b">]>\n<document')
    assert sv("tag", given=declared).refused("input:2:", "entities")
    assert sv("tag", given=FLEX + FLEX).refused("a second XML document")
    assert sv("tag", given=f"{FLEX}\ufeff{FLEX}").refused("a second XML document")


CLDF = (
    "ID,Language_ID,Primary_Text,Analyzed_Word,Gloss,Translated_Text,Grammaticality_Judgement\n"
    '1,en,"Dogs, it seems, barked.",dog-s\\tit\\t…\\tbark-ed,dog-PL\\tit\\t…\\tbark-PST,"Two\n'
    'lines",\n'
    "2,en,Goed,go-ed,go-PST,Free words,*\n"
    "3,en,Unglossed,,,Free words,\n"
)


@pytest.mark.parametrize("separator", ["\\t", "\t", " "])
def test_cldf(separator):
    wanted = {"dogs": "dog s", "it": "it", "barked": "bark ed"}
    assert read(CLDF.replace("\\t", separator)) == wanted


def test_cldf_faults():
    assert "2 languages" in sv("tag", given=CLDF + "4,de,Hunde,Hund-e,,,\n").err
    assert "input:6: 1 of 2" in sv("tag", given=CLDF + "4,en,Cats purr,cat-s,,,\n").err
    assert sv("tag", given=CLDF + '4,en,"Cats,cat-s\n').refused("input:6:", "quotes")


def test_cldf_words_and_entries_with_spaces():
    assert read("Primary_Text,Analyzed_Word\nblackbird,black bird\n") == {"blackbird": "black bird"}


def test_cldf_with_its_text_in_another_script():
    text = "ID,Primary_Text,Analyzed_Word\n1,псы,ps-y\n2,коты,kot-y\n"
    found = sv("tag", "--word-column", "Analyzed_Word", given=text)
    assert [row[:2] for row in found.rows] == [["psy", "ps y"], ["koty", "kot y"]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TOOLBOX, "Not blackbirds glossed unseen were yet Čápí"),
        (FLEX, "Ann's Untied bus unanalysed"),
        (CLDF, "Dogs Unglossed barked it seems"),
    ],
)
def test_only_the_text_is_counted(text, words):
    assert list(sv("words", given=text).mapping) == words.split()


def test_only_the_text_of_toolbox_is_marked():
    marked = sv("apply", "-s", "@seg", given=igt(("words", "words")), seg="words\tword s\n").out
    assert marked == igt(("word@@ s", "words"))


def test_prose_that_quotes_a_marker_is_prose():
    assert "gloss" in sv("words", given="A gloss\nlooks so:\n\\t dogs\nand so on\n").mapping


@pytest.mark.parametrize(
    "command", ["sv-tune -r 'sv >= ?'", "sv-train", "sv-plot -o x.png", "sv-eval", "sv-segment"]
)
@pytest.mark.slow
def test_a_fault_in_the_gold_is_found_before_any_wait(command, tmp_path):
    (tmp_path / "gold").write_text("dogs\tdog s\ncats\n")
    line = f"mkfifo never; exec 3<> never; timeout 100 {command} -g gold <&3"
    assert shell(line, tmp_path).refused("gold:2:")


@needs_data
def test_lezgi():
    found = read((DATA / "native" / "lez-interlinear.igt").read_bytes())
    assert found["фена"] == "фе на" and "Бешир" in found and "Фу" not in found
    assert len(found) > 1500 and not any(word[-1] in ",.»" for word in found)


def test_a_no_break_space_after_a_marker_and_spaces_in_column_names():
    assert read("\\t\xa0dogs\n\\m dog-s\n\n\\t cats\n\\m\xa0cat-s\n") == {
        "dogs": "dog s",
        "cats": "cat s",
    }
    assert len(read("Primary_Text,Analyzed_Word\ndogs\xa0bark,dog-s\\tbark\n")) == 2
    assert read("ID,Primary Text,Analyzed Word\n1,Stopped.,stop-ed\n") == {"stopped": "stop ed"}


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("\\tx um  dogs\n\\mb     dog -s\n", {"dogs": "dog s"}),
        ("\\tx um\tdogs\n\\mb \tdog -s\n", {"dogs": "dog s"}),
        ("\\tx hens    er\n\\mb hen -s\n", {"hens": "hen s"}),
        ("\\tx um  blackbirds\n\\mb     black bird -s\n", {"blackbirds": "black bird s"}),
        ("\\tx ɛ dogs\n\\ph eee dogz\n\\mb     dog -s\n", {"dogs": "dog s"}),
        ("\\tx `dogs    ran?'\n\\mb `dog -s  ran?'\n", {"dogs": "dog s", "ran": "ran"}),
        ("\\tx said: 'dogs.'\n\\mb said: 'dog-s.'\n", {"said": "said", "dogs": "dog s"}),
        ("\\tx cow-s   cats\n\\mb cow -s  cat -s\n", {"cow-s": "cow - s", "cats": "cat s"}),
        ("\\tx adi\n\\mb ad -(s)I(n)\n", {"adi": "ad (s)I(n)"}),
        ("\\tx dogs\n\\mb dog-s\n\n\\t cats\n\\m cat-s\n", {"dogs": "dog s", "cats": "cat s"}),
        ("Primary_Text,Analyzed_Word\num dogs,\\tdog-s\n", {"dogs": "dog s"}),
        (
            "Primary_Text,Analyzed_Word\nPort Said cats.,Port Said\\tcat\\t-s\\t.\n",
            {"Port": "Port", "Said": "Said", "cats": "cat s"},
        ),
    ],
)
def test_words_are_paired_with_their_own_morphs(text, wanted):
    assert read(text) == wanted


def test_a_line_that_pairs_up_only_by_chance_is_left_out():
    shifted = ("um walked home", "walk ed home")
    result = sv("tag", given=igt(shifted, ("dogs", "dog-s"), ("cats", "cat-s")))
    assert [row[0] for row in result.rows] == ["dogs", "cats"] and "1 of 3" in result.err


@pytest.mark.parametrize(
    "more", ["\\po cats\n\\mo cat-s\n", "\\tx cats\n\\mo cat-s\n", "\\t cats\n"]
)
def test_a_change_of_markers_is_pointed_out(more):
    assert (
        "left out 1 line(s) marked \\" in sv("words", given="\\tx dogs\n\\mb dog-s\n\n" + more).err
    )


def test_the_list_and_the_gold_have_the_same_words():
    text = igt(("'a-ma: do:g-s", "'a-ma: do:g-s"), ("walk-ed", "walk-ed"), ("jump-ed", ""))
    assert set(sv("words", given=text).mapping) == {*read(text), "jumped"}
    assert list(read(text)) == ["'ama:", "do:gs", "walked"]


def conllu(*rows):
    return "".join("\t".join([*row.split()[:2], *"_" * 7, row.split()[2]]) + "\n" for row in rows)


def test_conllu_as_gold():
    text = conllu("1 Dogs MSeg=dog-s|MGloss=x", "2-3 dels _", "2 de _", "3 els MSeg=el-s", "4 a _")
    assert read(text) == {"dogs": "dog s", "dels": "de el s"}
    with pytest.warns(UserWarning, match="no word has MSeg="):
        assert read(conllu("1-2 dame _", "1 da _", "2 me _", "3 a _")) == {
            "dame": "da me",
            "a": "a",
        }
    assert sv("tag", given=conllu("1 a _")).refused("MSeg=")
    assert read("# global.columns = FORM MISC\ndogs\tMSeg=dog-s\n") == {"dogs": "dog s"}
